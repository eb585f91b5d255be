"""A folder survives being killed, interrupted or written twice at once, and its code never runs unseen."""

import json
import os
import pty
import shutil
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

import heatexam
from heatexam.commands.build import write
from heatexam.files.staging import SCRATCH_FOLDER, recover
from tests.dying import run_until
from tests.marking_support import FILM
from tests.support import DATA, run

EXAM = 'title = "Quiz"\nseed = "s"\n[[problem]]\ntemplate = "film.py"\n'
HEATEXAM = [sys.executable, "-m", "heatexam"]
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and sets the folder of a user's state")


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "home"))
    Path("film.py").write_text(FILM)
    Path("exam.toml").write_text(EXAM)
    Path("changed.toml").write_text(EXAM.replace('"s"', '"t"'))
    enrol("roster.csv", "007", "010")


def enrol(file, *ids):
    rows = "".join(f"{student},Student {student.lstrip('0')}\n" for student in ids)
    Path(file).write_text("ID,Name\n" + rows, encoding="utf-8")


def build(exam="exam.toml", out="out", **options):
    return heatexam.build(exam, out, jobs=1, **({"roster": "roster.csv"} | options))


def contents(folder="out"):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def visible(folder="out"):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".heatexam")}


def numbers(folder="out"):
    papers = json.loads(Path(folder, "manifest.json").read_text(encoding="utf-8"))["papers"]
    return {paper["version"]: paper["problems"][0]["givens"]["h"]["value"] for paper in papers}


def restore(saved):
    shutil.rmtree("out", ignore_errors=True)
    if Path(saved).exists():
        shutil.copytree(saved, "out")


JOBS = {
    "first build": {},
    "late student": {"roster": "late.csv"},
    "make-up": {"make_up": "007"},
    "replace": {"exam": "changed.toml", "roster": "fewer.csv", "replace": True},
}


@pytest.fixture
def rendered_once(monkeypatch):
    """Each death repeats a build, whose files are the same every time, so they are made once and then copied."""
    made = {}
    real = write.write_files_of

    def copying(plan, staging, jobs, progress):
        key = (plan.blueprint.exam.seed, *(paper.version for paper in plan.assignments), *sorted(plan.to_render))
        if key not in made:
            manifest = real(plan, staging, jobs, progress)
            made[key] = (manifest, {name: staging.current(name).read_bytes() for name in staging.names})
        manifest, files = made[key]
        for name, data in files.items():
            staging.write(name, data)
        return manifest.model_copy()

    monkeypatch.setattr(write, "write_files_of", copying)


@pytest.mark.parametrize("sent", [signal.SIGKILL, signal.SIGINT], ids=["kill", "ctrl-c"])
@pytest.mark.parametrize("job", JOBS)
def test_after_death_at_any_step_the_next_command_finds_the_old_folder_or_the_new(job, sent, rendered_once):
    enrol("late.csv", "007", "010", "011")
    enrol("fewer.csv", "007")
    if job != "first build":
        build(out="before")
        Path("before/responses.csv").write_text("filled in")
    if job == "replace":
        Path("before/keys/007.pdf").write_text("annotated")
    restore("before")
    old = contents()
    build(**JOBS[job])
    new = contents()
    outcomes = []
    for step in count(1):
        restore("before")
        status = run_until(step, sent, lambda: build(**JOBS[job]))
        if status == 0:
            break
        assert status in (-signal.SIGKILL, 130)
        assert not old or Path("out/manifest.json").read_bytes() in (old["manifest.json"], new["manifest.json"])
        if sent == signal.SIGKILL:
            recover(Path("out"))
        assert visible() in (old, new), step
        outcomes.append(visible() == new)
        if job != "make-up":  # which would add another
            build(**JOBS[job])
            assert contents() == new, step
    assert outcomes == sorted(outcomes) and outcomes[-1] and len(outcomes) > 10


def killed_between_two_moves():
    build(out="before")
    enrol("late.csv", "007", "010", "011")
    for step in count(1):
        restore("before")
        run_until(step, signal.SIGKILL, lambda: build(roster="late.csv"))
        if Path("out/exams/011.pdf").exists():
            return


def test_a_sheet_filled_in_after_a_kill_is_left_alone_and_marking_finishes_the_build(rendered_once):
    killed_between_two_moves()
    Path("out/responses.csv").write_text("student_id,version,1a T_s [degC]\n011,011,0\n")
    assert heatexam.mark("out", "out/responses.csv").totals == {"011": 0}
    assert "011" in Path("out/responses.new-1.csv").read_text()


def test_a_journal_from_elsewhere_moves_nothing_outside_its_folder():
    build()
    Path("out", SCRATCH_FOLDER).mkdir()
    Path("out", SCRATCH_FOLDER, "x").write_text("planted")
    Path("out", SCRATCH_FOLDER, "journal.json").write_text('[{"name": "../x", "source": "x", "replaces": null}]')
    with pytest.raises(heatexam.HeatexamError, match="is damaged"):
        build()
    assert not Path("x").exists()


@pytest.mark.parametrize(("moment", "says"), [("os.link", "is unchanged"), ("os.rmdir", "new files were written")])
def test_the_message_after_repeated_ctrl_c_is_true(moment, says):
    build()
    before = contents()
    script = f"""
import signal, sys
from heatexam.cli import main
def hook(event, arguments):
    if event == {moment!r}:
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(hook)
main()
"""
    command = [sys.executable, "-c", script, "build", "changed.toml", "-o", "out", "--replace", "--jobs", "1"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 130 and says in done.stderr and "Traceback" not in done.stderr
    assert (contents() == before) == (says == "is unchanged")


def test_two_builds_at_once_both_leave_their_papers_on_record():
    build()
    commands = [[*HEATEXAM, "build", "exam.toml", "-o", "out", "--make-up", student] for student in ("007", "010")]
    processes = [subprocess.Popen([*command, "--jobs", "1"], stderr=subprocess.DEVNULL) for command in commands]
    assert [process.wait() for process in processes] == [0, 0]
    assert set(numbers()) == {"007", "010", "007-makeup", "010-makeup"}
    assert {path.stem for path in Path("out/exams").iterdir()} == set(numbers())


def test_one_file_is_written_only_over_our_own():
    Path("notes.pdf").write_text("mine")
    Path("bank.xml").write_text("<quiz/>")
    with pytest.raises(heatexam.HeatexamError, match="not written by heatexam"):
        heatexam.solve("film.py", pdf="notes.pdf")
    with pytest.raises(heatexam.HeatexamError, match="not written by heatexam"):
        heatexam.export("exam.toml", "bank.xml", to="moodle")
    assert (Path("notes.pdf").read_text(), Path("bank.xml").read_text()) == ("mine", "<quiz/>")
    Path("key.pdf").touch()  # as a script's temporary file is
    keys = set()
    for seed in (1, 2):
        heatexam.solve("film.py", seed=seed, pdf="key.pdf")
        keys.add(Path("key.pdf").read_bytes())
    assert len(keys) == 2


def test_the_last_releases_key_and_banks_may_still_be_replaced():
    shutil.copytree(DATA / "release-2f0b66d" / "unrecorded", "old")
    before = contents("old")
    heatexam.solve("film.py", pdf="old/key.pdf")
    heatexam.export("exam.toml", "old/bank.xml", to="moodle")
    heatexam.export("exam.toml", "old/bank.zip", to="canvas")
    assert all(contents("old")[name] != data for name, data in before.items())


@pytest.mark.parametrize("student", ["007", "A"])
def test_a_reprint_with_no_manifest_says_so(student):
    build()
    Path("out/manifest.json").unlink()
    with pytest.raises(heatexam.HeatexamError, match=r"manifest\.json is missing"):
        build(roster=None, only=student)


def test_an_id_that_lost_its_zeros_is_the_same_student():
    build()
    before = numbers()
    enrol("roster.csv", "7", "10", "11")
    result = build()
    assert result.papers == ("11",) and "7 for 007" in " ".join(result.notes)
    assert numbers() == before | {"11": numbers()["11"]}
    assert build(roster=None, only="7").papers == ("007",)


def test_the_order_of_a_roster_changes_no_paper_even_where_draws_collide():
    Path("exam.toml").write_text(EXAM + '[problem.givens]\nh = {from = "10 W/m2K", to = "17 W/m2K", step = "1 W/m2K"}')
    students = [str(number) for number in range(101, 109)]
    enrol("roster.csv", *students)
    warnings = build().warnings
    enrol("roster.csv", *reversed(students))
    build(out="reversed")
    assert numbers("reversed") == numbers() and list(numbers("reversed")) == students[::-1]
    assert any("who else is on the roster" in warning for warning in warnings)


def from_someone_else(monkeypatch):
    """A built folder whose template leaves a trace when it runs, and a user who has never run it."""
    Path("film.py").write_text(FILM + "\nopen('ran', 'w').close()\n")
    build()
    Path("ran").unlink(missing_ok=True)
    Path("filled.csv").write_text("student_id,version,1a T_s [degC]\n007,007,0\n")
    monkeypatch.setenv("XDG_STATE_HOME", str(Path("another-home").absolute()))
    return next(Path("out/templates").glob("*/film.py"))


@pytest.mark.parametrize("tampering", ["edited copy", "link", "unlisted file", "file named by one paper"])
def test_code_that_is_not_the_issued_copy_is_refused(monkeypatch, tampering):
    copy = from_someone_else(monkeypatch)
    manifest = json.loads(Path("out/manifest.json").read_text())
    if tampering == "edited copy":
        copy.write_text(copy.read_text() + "# changed\n")
    elif tampering == "link":
        copy.unlink()
        copy.symlink_to(Path("film.py").absolute())
    elif tampering == "unlisted file":
        manifest["templates"] = {}
    else:
        manifest["papers"][0]["problems"][0]["template"] = "./film.py"
    Path("out/manifest.json").write_text(json.dumps(manifest))
    for command in (lambda: heatexam.mark("out", "filled.csv"), lambda: build(roster=None, only="007")):
        with pytest.raises(heatexam.HeatexamError, match="not run"):
            command()
    assert not Path("ran").exists()


def test_without_a_terminal_new_code_is_named_once_and_our_own_never(monkeypatch):
    copy = from_someone_else(monkeypatch)
    first, second = (run("mark", "out", "filled.csv") for _ in range(2))
    assert (first.returncode, second.returncode) == (0, 0)
    assert str(copy) in first.stderr and str(copy) not in second.stderr
    monkeypatch.setenv("XDG_STATE_HOME", str(Path("home").absolute()))
    assert str(copy) not in run("mark", "out", "filled.csv").stderr


@pytest.mark.parametrize(("reply", "status"), [(b"n\n", 2), (b"y\n", 0)])
def test_on_a_terminal_new_code_is_asked_about_first(monkeypatch, reply, status):
    copy = from_someone_else(monkeypatch)
    keyboard, terminal = pty.openpty()
    os.write(keyboard, reply)
    done = subprocess.run([*HEATEXAM, "mark", "out", "filled.csv"], stdin=terminal, stderr=terminal)
    assert str(copy) in os.read(keyboard, 10_000).decode(errors="replace")
    assert (done.returncode, Path("ran").exists()) == (status, status == 0)


def test_spawned_workers_leave_no_temporary_folder():
    Path("temporary").mkdir()
    script = "import multiprocessing as m, heatexam; m.set_start_method('spawn'); "
    script += "heatexam.build('exam.toml', 'out', versions=2, jobs=2)"
    subprocess.run([sys.executable, "-c", script], env=os.environ | {"TMPDIR": "temporary"}, check=True)
    assert list(Path("temporary").iterdir()) == []


def test_an_id_that_is_not_ascii_works_in_an_ascii_locale():
    enrol("roster.csv", "Zoë", "样本")
    locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for flags in (["--roster", "roster.csv"], ["--only", "Zoë"]):
        done = run("build", "exam.toml", "-o", "out", "--jobs", "1", *flags, env=locale)
        assert done.returncode == 0 and "Zoe" in done.stdout, done.stderr
    assert {path.name for path in Path("out/exams").iterdir()} == {"Zoë.pdf", "样本.pdf"}


def test_files_get_the_rights_that_their_folder_gives():
    Path("out").mkdir()
    Path("out").chmod(0o2775)
    rights = []
    build(progress=lambda done, total: rights.append(Path("out", SCRATCH_FOLDER).stat().st_mode))
    Path("out/plain").mkdir()
    assert set(rights) == {Path("out/plain").stat().st_mode}
