"""Papers test what they ask, describe things that exist, and print each number once."""

import math
import re

import pytest

import heatexam
from heatexam.catalogue import find
from heatexam.generator.exam.manifest import read_manifest
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import Sampler, rebuild
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.steps import Calculation
from tests.support import DATA, solved

RECORDS = [record for paper in read_manifest(DATA / "format-1").papers for record in paper.problems[1:]]


def many(template, count=20, **pins):
    return [solved(template, seed, **pins) for seed in range(count)]


def page(drawn):
    return " ".join(" ".join([drawn.problem.statement, *(part.prompt for part in drawn.problem.parts)]).split())


def rebuilt(record):
    return rebuild(find(record.template), {name: given.printed for name, given in record.givens.items()})


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.template)
def test_an_issued_problem_keeps_its_answers_parts_points_and_symbols(record):
    working = rebuilt(record)
    parts = compose(find(record.template), working, Terms(scheme=record.scheme)).parts
    assert [(part.points, [answer.name for answer in part.answers]) for part in parts] == [
        (part.points, part.answers) for part in record.parts
    ]
    for name, answer in record.answers.items():
        assert [working.answers[name]] == pytest.approx([answer.value])
    for name in {"U", "area"} & working.givens.keys():
        assert f"${working.givens[name].symbol.tex} = " in record.statement


def test_a_late_paper_follows_an_issued_setting_that_is_no_longer_drawn():
    issued = rebuilt(next(record for record in RECORDS if record.template == "block-heating"))
    sampler = Sampler(find("block-heating"), {}, ("late",))
    sampler.follow(issued)
    sampler.reserve(issued)
    late = sampler.draw("late")
    assert late.method == issued.method
    assert late.fingerprint != issued.fingerprint


@pytest.mark.parametrize(
    ("template", "ends"), [("heat-exchanger", ("dT_1", "dT_2")), ("tube-heating", ("dT_in", "dT_out"))]
)
def test_the_arithmetic_mean_does_not_pass_for_the_log_mean(template, ends):
    for drawn in many(template):
        assert not drawn.working.accepts("dT_lm", sum(getattr(drawn.step, end) for end in ends) / 2, margin=0.5)
        assert drawn.answer.L < 20


def test_an_uncorrected_fin_length_does_not_pass():
    for sink in many("fin-array"):
        mL = sink.step.m * sink.given.L
        assert not sink.working.accepts("eta_fin", math.tanh(mL) / mL)


@pytest.mark.parametrize(
    ("template", "choice"), [("wire-generation", "last_step"), ("flat-plate", "regime"), ("tube-heating", "regime")]
)
def test_a_choice_varies_with_the_seed(template, choice):
    assert len({drawn.working.answers[choice] for drawn in many(template)}) > 1


@pytest.mark.parametrize(
    ("template", "choice", "options"),
    [
        ("wire-generation", "last_step", 2),
        ("insulated-pipe", "effect", 2),
        ("sphere-metal-choice", "choice", 2),
        ("free-convection-plate", "regime", 2),
        ("flat-plate", "regime", 1),
    ],
)
def test_two_versions_differ_in_a_choice_only_where_the_work_is_the_same(template, choice, options):
    for seed in range(5):
        sampler = Sampler(find(template), {}, (seed,))
        assert len({sampler.draw(name, apart=True).answers[choice] for name in "AB"}) == options


@pytest.mark.parametrize("template", ["insulated-pipe", "composite-wall", "wall-generation", "bar-grid", "fin-array"])
def test_a_given_coefficient_includes_radiation(template):
    assert re.search("includes? (any )?radiation", page(solved(template)))


@pytest.mark.parametrize(
    ("template", "setting"), [("sphere-transient", "quench"), ("cylinder-transient", "salt-quench")]
)
def test_a_steel_that_transforms_is_said_to(template, setting):
    assert "727" in page(solved(template, setting=setting, material="plain carbon steel"))
    assert "727" not in page(solved(template, setting=setting, material="AISI 304 stainless steel"))


@pytest.mark.parametrize(
    ("template", "pins", "warning"),
    [
        ("heat-exchanger", {"D": "1.9 mm"}, "keep water below"),
        ("tube-heating", {"D": "5 mm", "m_dot": "1 kg/s"}, "keep water below"),
        ("lumped-cylinder", {"D": "10 mm", "t": "3600 s"}, "five time constants"),
        ("tube-heating", {"c": "2000 J/kgK"}, "k and mu must be pinned too"),
        ("tube-uniform-flux", {"c": "2000 J/kgK"}, "k and mu must be pinned too"),
    ],
)
def test_a_silly_pin_gets_a_warning(template, pins, warning):
    assert warning in " ".join(heatexam.solve(template, pins, seed=1).warnings)


def test_words_fit_the_pins():
    assert "kiln" not in page(solved("composite-wall", setting="kiln", T_inf_A="20 C", T_inf_B="0 C"))
    assert page(solved("plate-annealing", k="33 W/mK")).startswith("A large plate has")
    assert "as that of water" in page(solved("tube-heating", c="2000 J/kgK"))


@pytest.mark.parametrize("template", ["fin-array", "heat-exchanger", "radiation-enclosure", "insulated-pipe"])
def test_a_step_is_the_same_number_wherever_it_is_put_in(template):
    for drawn in many(template, 8):
        steps = [step for part in drawn.problem.parts for step in part.steps]
        printed = {}
        for line, step in zip(drawn.working.lines, steps, strict=True):
            if not isinstance(line, Calculation) or step.equations[0].substitution is None:
                continue
            (equation,) = step.equations
            put_in, result = (numbers_in(side) for side in equation.sides[equation.substitution :][:2])
            assert {printed[symbol] for symbol in line.inputs if symbol in printed} <= set(put_in), equation.tex
            if not line.symbol.is_temperature:
                printed[line.symbol] = result[0]


def numbers_in(tex):
    found = re.findall(r"(\d+\.?\d*)(?:\\times10\^\{(-?\d+)\})?", tex)
    return [float(f"{digits}e{power or 0}") for digits, power in found]


def test_a_boxed_answer_has_no_more_figures_than_suit_its_range():
    for drawn in many("semi-infinite", 60):
        (step,) = (step for step in drawn.problem.parts[0].steps if step.answer)
        assert f"${step.equations[-1].sides[-1]}$" == step.answer.shown
        boxed = numbers_in(step.answer.shown)[0]
        assert boxed == float(f"{boxed:.4g}") or boxed > 1e4
        assert boxed == pytest.approx(drawn.answer.t, rel=0.005)


def test_the_error_function_is_tabulated_under_its_argument():
    assert solved("semi-infinite").problem.tables[0].headings[0] == r"$\eta$"


def test_show_lists_the_members_of_a_family():
    assert "shape = sphere\n      Givens: D\n" in heatexam.show("lumped-part")
