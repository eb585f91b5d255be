"""The guarantees that drawing gives, and the exam file."""

import itertools

import pytest

from heatexam.catalogue import find
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam
from heatexam.generator.exam.versions import ExamSampler, version_name
from tests.support import opened, papers_of, solved

ROD, PLATE, PART = ({"template": name} for name in ("rod-generation", "plate-annealing", "lumped-part"))
TEXT = 'title = "Wärme 2"\nseed = 7\ndate = 2027-03-12\n\n[[problem]]\ntemplate = "plate-annealing"\n'


def drawn(*problems, count=4, seed="s", **keys):
    exam = opened(*problems, seed=seed, **keys)
    return papers_of(exam, count), exam.warnings


def givens(papers, index=0):
    return [{given.name: given.printed for given in paper.problems[index].givens} for paper in papers]


def test_versions_are_lettered_like_spreadsheet_columns():
    assert [version_name(i) for i in (0, 25, 26, 27, 701, 702)] == ["A", "Z", "AA", "AB", "ZZ", "AAA"]


def test_a_draw_depends_on_the_seed_the_version_and_its_own_entry_alone():
    alone = givens(drawn(PLATE)[0])
    assert givens(drawn(ROD, PLATE | {"points": 7}, PART, count=10, title="Other")[0], 1)[:4] == alone
    assert givens(drawn(PLATE, seed="t")[0]) != alone


def test_one_template_twice_gives_two_different_problems():
    papers, _ = drawn(PLATE, PLATE)
    assert all(first != second for first, second in zip(givens(papers, 0), givens(papers, 1), strict=True))


def test_versions_share_their_shape_parts_and_points_whichever_the_seed_chose():
    shapes = set()
    for seed in "abcdefgh":
        papers, _ = drawn(PART | {"points": 17}, seed=seed)
        (shape,) = {given["shape"] for given in givens(papers)}
        shapes.add(shape)
        assert len({tuple((a.name, a.points) for a in paper.problems[0].answers) for paper in papers}) == 1
        assert papers[0].problems[0].points == 17
    assert shapes == {"stepped-block", "bushing"}


def test_papers_never_repeat_while_there_is_room_and_warn_when_there_is_none():
    pins = solved("rod-generation").pins | {"T_inf": {"from": "20 C", "to": "29 C", "step": "1 K"}}
    papers, warnings = drawn(ROD | {"givens": pins}, count=10)
    assert sorted(given["T_inf"] for given in givens(papers)) == [f"{t} degC" for t in range(20, 30)]
    assert not any("same numbers" in warning for warning in warnings)
    assert any("nearly the same answer" in warning for warning in warnings)
    assert any("same numbers" in warning for warning in drawn(ROD | {"givens": pins}, count=11)[1])


def test_every_value_of_a_pinned_range_is_drawn_even_beyond_the_templates_own():
    papers, _ = drawn(ROD | {"givens": {"T_inf": {"from": "30 C", "to": "50 C", "step": "10 K"}}}, count=24)
    assert {given["T_inf"] for given in givens(papers)} == {"30 degC", "40 degC", "50 degC"}


def test_a_copied_main_answer_is_wrong_in_the_first_eight_versions():
    times = [next(a for a in paper.problems[0].answers if a.name == "t") for paper in drawn(PLATE, count=8)[0]]
    assert not any(a.low <= b.value <= a.high for a, b in itertools.permutations(times, 2))


def test_a_later_part_alone_is_worked_from_the_givens_and_is_lettered_a():
    (problem,) = drawn(ROD | {"parts": ["c"], "points": 10}, count=1)[0][0].problems
    (part,) = problem.parts
    worked = [equation.sides[0] for step in part.steps for equation in step.equations]
    assert (part.letter, part.points) == ("a", 10)
    assert {"m", "M", r"\beta", r"\theta_{0}"} <= set(worked)
    assert [result.name for result in problem.results] == ["q_gen_zero"]
    assert "MW" not in problem.statement  # the bonus part's given


def test_templates_picked_from_a_list_are_worth_the_same():
    papers, _ = drawn({"template": ["rod-generation", "sphere-radiation"]}, count=10)
    assert {paper.problems[0].template for paper in papers} == {"rod-generation", "sphere-radiation"}
    assert {paper.problems[0].points for paper in papers} == {25}


def test_decoys_add_to_the_statement_and_change_no_number():
    (plain,), (padded,) = (drawn(PLATE, count=1, decoys=decoys)[0][0].problems for decoys in (False, True))
    assert len(padded.statement) > len(plain.statement)
    assert (padded.givens, padded.results) == (plain.givens, plain.results)


def test_a_pinned_property_takes_the_materials_name_away_unless_it_fits():
    assert "AISI 304 stainless steel" in solved("rod-generation", k="14.9 W/mK").problem.statement
    assert " of metal " in solved("rod-generation", k="75 W/mK", material="AISI 304 stainless steel").problem.statement


def test_the_solver_sees_exactly_what_is_printed():
    rod = solved("rod-generation", D="0.5 in", T0="300 °F", L="0.1 m")
    assert (rod.pins["D"], rod.pins["T0"], rod.pins["L"]) == ("0.5 in", "300 degF", "100 mm")
    assert (0.0127, pytest.approx(422.038889)) == (rod.given.D, rod.given.T0)
    assert "148.889" in rod.problem.assumptions[-1]


def test_a_temperatures_range_follows_the_temperature_difference():
    for T_inf, T0 in (("20 C", "120 C"), ("420 C", "520 C")):
        low, high = solved("rod-generation", T_inf=T_inf, T0=T0).working.ranges["T_mid"]
        assert high - low == pytest.approx(4, abs=0.25)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_exam_file_reads_the_same_however_notepad_saved_it(tmp_path, encoding):
    (tmp_path / "exam.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    exam = read_exam(tmp_path / "exam.toml", [])
    assert (exam.title, exam.seed, exam.date) == ("Wärme 2", "7", "12 March 2027")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("verions = 3\n" + TEXT, "unknown key 'verions'. Did you mean 'versions'"),
        (TEXT + "point = 3", "problem 1: unknown key 'point'. Did you mean 'points'"),
        (TEXT + "versions = 3", "Move it above"),
        ("versions = 0\n" + TEXT, "versions = 0 cannot be used"),
        ("versions = 5001\n" + TEXT, "5000"),
        (TEXT.replace("seed = 7", ""), "'seed' is missing"),
        (TEXT.split("[[")[0], "there is no problem"),
        (TEXT + "[problem.givens]\nthickness = 125 mm", "line 8"),
        (TEXT + "[problem.givens]\nthickness = 125", "problem 1: thickness: '125' has no unit"),
        (TEXT + '[problem.givens]\nthicknes = "1 mm"', "Did you mean 'thickness'"),
        (TEXT + '[problem.givens]\nthickness = "-5 mm"', "must be positive"),
        (TEXT + '[problem.givens]\nthickness = {from = "5 mm"}', "needs both"),
        (TEXT + '[problem.givens]\nthickness = {from = "9 mm", to = "5 mm"}', "runs backwards"),
        (TEXT + '[problem.givens]\nthickness = {from = "5 mm", to = "9 mm", step = "0 mm"}', "above zero"),
        (
            TEXT + '[problem.givens]\nT_i = "20 C"\nT_inf = "800 C"\nT_end = {from = "900 C", to = "950 C"}',
            "T_end must",
        ),
        (TEXT + '[problem.givens]\nsetting = "moon"', "setting cannot be 'moon'"),
        (TEXT + 'parts = ["z"]', "there is no part 'z'"),
        (TEXT.replace("annealing", "anealing"), "Did you mean 'plate-annealing'"),
    ],
)
def test_a_bad_exam_file_is_named_with_its_field_and_cause(tmp_path, text, message):
    path = tmp_path / "exam.toml"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(HeatexamError, match=message) as error:
        ExamSampler(read_exam(path, []), find, path)
    assert str(error.value).startswith(str(path))
