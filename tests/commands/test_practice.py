import re
from collections import Counter

import pikepdf
import pytest

from heatexam import catalogue
from heatexam.commands.practice import MAX_COUNT, practice
from heatexam.errors import HeatexamError
from heatexam.generator.exam.practice_set import DrawnSet, spread
from heatexam.generator.exam.settings import read_exam
from heatexam.generator.exam.versions import ExamSampler
from heatexam.generator.problem.compose import given_values
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.output.pdf import practice as practice_pdf
from heatexam.output.pdf.weasy import complaints
from tests.practice_support import pdf_pages, wall_template, walls_in
from tests.support import run


def test_the_command_prints_a_seed_that_gives_the_same_files_and_is_in_none(tmp_path):
    wall = wall_template(tmp_path)
    done = run("practice", wall, "--count", 2, "--paper", "letter", "--title", "Week <5>", "-o", tmp_path / "first")
    assert done.returncode == 0, done.stderr
    seed = re.search(r"with seed (\S+)", done.stdout)[1]
    with complaints() as messages:
        again = practice(tmp_path / "again", [wall], count=2, seed=seed, paper="letter", title="Week <5>")
    assert [message for message in messages if "HarfBuzz" not in message] == []
    assert sorted(path.name for path in (tmp_path / "first").glob("[!.]*")) == sorted(path.name for path in again.files)
    for path in again.files:
        assert path.read_bytes() == (tmp_path / "first" / path.name).read_bytes()
        assert seed.encode() not in path.read_bytes()
    for path in again.files[:2]:
        assert "Week <5>" in pdf_pages(path)[0]
        assert seed not in "".join(pdf_pages(path))
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            assert [round(edge) for edge in pdf.pages[0].MediaBox] == [0, 0, 612, 792]


def test_answers_at_the_back_follow_from_the_problems_across_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(practice_pdf, "_PROBLEMS_A_CHUNK", 3)
    monkeypatch.setattr(practice_pdf, "_ANSWERS_A_CHUNK", 4)
    sheet, solutions, _ = practice(tmp_path, [wall_template(tmp_path)], count=7, seed=1).files
    pages = pdf_pages(sheet)
    problems, answers = "".join(pages[:3]), "".join(pages[3:])
    assert re.findall(r"Problem (\d+)\.", problems) == list("1234567")
    assert not re.search(r"U\s*=", problems)
    printed = [float(value) for value in re.findall(r"U\s*=\s*([\d.]+)", answers)]
    assert printed == pytest.approx([1000 * k / L for L, k in walls_in(problems)], rel=1e-3)
    assert len(printed) == 7
    worked = "".join(pdf_pages(solutions))
    assert walls_in(worked) == walls_in(problems)
    assert "Fourier" in worked
    assert not re.search(r"accept|half the thickness|\d (pt|point)", worked)


def test_a_mixed_set_covers_the_topics_from_easier_to_harder():
    pool = catalogue.built_in()
    sets = [spread([], pool, None, seed) for seed in "abcdef"]
    for chosen in sets:
        assert len(set(chosen)) == 10
        assert {template.topic for template in chosen} == {template.topic for template in pool}
        assert [template.level for template in chosen] == sorted(template.level for template in chosen)
    assert len({frozenset(chosen) for chosen in sets}) > 1


def test_templates_are_used_evenly_and_named_ones_first():
    pool = catalogue.built_in()
    assert sorted(Counter(spread(pool[:3], [], 8, "s")).values()) == [2, 3, 3]
    assert set(spread(pool[-2:], pool, 2, "s")) == set(pool[-2:])
    assert set(spread(pool, [], None, "s")) == set(pool)


def test_a_topic_gives_only_its_own_templates(tmp_path):
    (chosen,) = practice(tmp_path, topic="Radiation", count=1, seed=0).templates
    assert catalogue.find(chosen).topic == "radiation"


def test_a_named_template_that_finds_no_room_is_reported(tmp_path):
    result = practice(tmp_path, [wall_template(tmp_path), "composite-wall"], count=1, seed=0)
    (left_out,) = {"my-wall", "composite-wall"} - set(result.templates)
    assert result.warnings == (f"--count 1 leaves no room for {left_out}.",)


def test_no_problem_repeats_even_when_the_template_has_few(tmp_path):
    wall = catalogue.find(str(wall_template(tmp_path, thickest=130, best=3)))  # 4 thicknesses and 2 conductivities
    statements = [problem.statement for variants in DrawnSet([wall] * 6, "s").variants() for problem in variants]
    assert len(statements) == len(set(statements)) >= 6
    assert [len(variants) for variants in DrawnSet([wall] * 8, "s").variants()] == [1] * 8
    with pytest.raises(HeatexamError, match=r"wall\.py.*only 8 different.*needs 9\. Lower --count"):
        list(DrawnSet([wall] * 9, "s").variants())


def test_practice_does_not_give_away_an_exam_with_the_same_seed(tmp_path):
    source = tmp_path / "exam.toml"
    source.write_text('title = "T"\nseed = "same"\n[[problem]]\ntemplate = "rod-generation"\n', encoding="utf-8")
    exam = ExamSampler(read_exam(source, []), catalogue.find, source)
    rod = catalogue.find("rod-generation")
    (variants,) = DrawnSet([rod], "same").variants()
    secret = [dict(variant.givens) for _, (variant,) in exam.versions(4)]
    secret.append({given.name: given.printed for given in given_values(lone_sampler(rod, {}, "same").standard())})
    practised = [{given.name: given.printed for given in problem.givens} for problem in variants]
    assert len(practised) == 5
    assert practised[0].keys() == secret[0].keys()
    assert not any(givens in secret for givens in practised)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"count": 0}, f"from 1 to {MAX_COUNT}"),
        ({"count": 10**12}, f"from 1 to {MAX_COUNT}"),
        ({"topic": "radation"}, "Did you mean 'radiation'"),
        ({"templates": ["rod-generaton"]}, "Did you mean 'rod-generation'"),
        ({"templates": "missing.py"}, "missing.py"),
        ({"paper": "a3"}, "a4, letter"),
        ({"title": "x" * 500}, "--title"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(tmp_path, options, message):
    with pytest.raises(HeatexamError, match=message):
        practice(tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()


def test_only_our_own_unedited_files_are_replaced(tmp_path):
    wall, out = wall_template(tmp_path), tmp_path / "out"
    first = [path.read_bytes() for path in practice(out, [wall], count=1, seed=1).files]
    files = practice(out, [wall], count=1, seed=2).files
    second = [path.read_bytes() for path in files]
    assert all(old != new for old, new in zip(first, second, strict=True))
    for path, data in zip(files, second, strict=True):
        for theirs in (b"my own notes", data + b"an annotation"):
            path.write_bytes(theirs)
            with pytest.raises(HeatexamError, match=f"{path.name} has been edited"):
                practice(out, [wall], count=1, seed=3)
            assert path.read_bytes() == theirs
        path.write_bytes(data)
    assert [path.read_bytes() for path in files] == second
