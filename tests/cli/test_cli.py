import json
import os
import re
import subprocess
import sys
import tomllib

import pytest

import heatexam
from tests.pdf import page_texts
from tests.support import ROOT, run


def test_the_demo_writes_three_papers_and_keys_and_says_where(tmp_path):
    result = run("demo", "-o", tmp_path)
    assert result.returncode == 0
    assert "Warning" not in result.stderr
    assert str(tmp_path) in result.stdout and "print/exams.pdf" in result.stdout
    for folder in ("exams", "keys"):
        assert sorted(path.name for path in (tmp_path / folder).iterdir()) == ["A.pdf", "B.pdf", "C.pdf"]
        assert "Problem 4." in "".join(page_texts(tmp_path / folder / "C.pdf"))


def test_init_writes_a_fresh_seed_that_builds_and_never_overwrites(tmp_path):
    heatexam.init(tmp_path / "other.toml")
    assert run("init", cwd=tmp_path).returncode == 0
    written = (tmp_path / "exam.toml").read_text()
    assert tomllib.loads(written)["seed"] != tomllib.loads((tmp_path / "other.toml").read_text())["seed"]
    assert run("init", cwd=tmp_path).returncode == 2
    assert (tmp_path / "exam.toml").read_text() == written
    result = heatexam.build(tmp_path / "exam.toml", tmp_path / "out", jobs=1)
    assert (result.papers, result.warnings) == (tuple("ABCD"), ())


def test_the_version_is_the_projects():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert run("--version").stdout == f"heatexam {version}\n"


def test_list_and_show():
    listed = json.loads(run("list", "--json").stdout)
    rod = {"id": "rod-generation", "title": "A rod that generates heat", "topic": "conduction", "points": 25}
    assert len(listed) == 46
    assert any(rod.items() <= row.items() for row in listed)
    shown = run("show", "rod-generation").stdout
    assert all(text in shown for text in ("6 to 20 mm", "q_gen_zero", "[12 points]"))


def test_solve_gives_si_json_and_a_key(tmp_path):
    pins = ["D=10mm", "L=15 cm", "k=50 W/mK", "h=25 W/m²·K", "T0=248 °F", "T_inf=20 C", "q_gen=200 kW/m3"]
    solution = json.loads(run("solve", "rod-generation", *pins, "--json", "-o", tmp_path / "key.pdf").stdout)
    assert list(solution) == ["template", "givens", "answers"]
    assert solution["givens"]["T0"] == {"value": pytest.approx(393.15), "unit": "K"}
    assert solution["answers"]["q_total"] == {"value": pytest.approx(6.69066, rel=1e-5), "unit": "W"}
    assert "6.691 W" in page_texts(tmp_path / "key.pdf")[0]


def test_a_solutions_givens_can_be_pinned_again():
    for info in heatexam.list_templates():
        first = heatexam.solve(info.id, seed=1)
        again = heatexam.solve(info.id, {name: f"{g.value} {g.unit}".strip() for name, g in first.givens.items()})
        for name, answer in first.answers.items():
            assert [again.answers[name].value] == pytest.approx([answer.value]), (info.id, name)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "rod-genration"], "Did you mean 'rod-generation'?"),
        (["solve", "rod-generation", "L=-1 m"], "must be positive"),
        (["solve", "rod-generation", "L"], "not NAME=VALUE"),
        (["solve", "plate-annealing", "T_i=20 C", "T_inf=850 C", "T_end=900 C"], "T_end must"),
        (["solve", "plate-annealing", "T_inf=850 C", "T_end=900 C"], "T_end must be below T_inf"),
        (["solve", "tube-heating", "T_wall=90 C", "T_out=95 C"], "T_out must"),
        (["build", "missing.toml", "-o", "out"], "missing.toml"),
        (["demo", "-o", "file/out"], "Cannot write to file/out"),
        (["demo", "--jobs", "0"], "at least 1"),
    ],
)
def test_bad_input_exits_with_2_and_no_traceback(tmp_path, arguments, message):
    (tmp_path / "file").touch()
    result = run(*arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr and "Traceback" not in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_missing_pango_gives_the_install_lines(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError(\"cannot load library 'libpango-1.0-0'\")")
    result = run("demo", cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert result.returncode == 2
    assert all(line in result.stderr for line in ("apt install libpango", "brew install pango", "pacman -S"))
    assert "DYLD_FALLBACK_LIBRARY_PATH" in result.stderr and "WEASYPRINT_DLL_DIRECTORIES" in result.stderr


def test_on_macos_the_library_search_covers_homebrew_before_weasyprint_loads(tmp_path):
    (tmp_path / "weasyprint.py").write_text(
        "from ctypes.macholib.dyld import dyld_default_search\nplaces = list(dyld_default_search('libpango-1.0.dylib'))"
    )
    script = "import platform; platform.system = lambda: 'Darwin'\n"
    script += "from heatexam.output.pdf.weasy import weasyprint; print(weasyprint().places)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=tmp_path)
    assert "/opt/homebrew/lib/libpango-1.0.dylib" in done.stdout


def test_help_loads_no_heavy_library():
    script = (
        "import sys, heatexam.cli; print({'numpy', 'weasyprint', 'pydantic', 'jinja2', 'rich'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"


def test_every_exported_name_exists_and_is_documented():
    manual = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))
    for module in (heatexam, heatexam.authoring):
        for name in module.__all__:
            assert getattr(module, name) is not None
            assert f"`{name}`" in manual or f"`{name}(" in manual, name
    for kind in (heatexam.authoring.Sheet, heatexam.authoring.Sketch):
        assert [
            name for name in dir(kind) if not name.startswith("_") and not re.search(rf"`(sheet\.)?{name}\(", manual)
        ] == []


def test_a_legacy_console_gets_words_for_the_signs_that_it_lacks():
    result = run("show", "plate-annealing", env=os.environ | {"PYTHONIOENCODING": "cp1252"}, encoding="cp1252")
    assert result.returncode == 0
    assert "T_inf = " in result.stdout and "rho = " in result.stdout and "\\u" not in result.stdout
