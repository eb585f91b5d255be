"""A newcomer's mistakes stop with their line and their fix, and what only looks like one still works."""

import re

import pytest

import heatexam
from heatexam.catalogue import find
from heatexam.generator.checks.audit import audit
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler, rebuild
from tests.support import ROOT

START = """import math
import numpy as np
from heatexam.authoring import *
def second(given):
    return {"Pr_air": given.Pr} if hasattr(given, "Pr") else {}
@template("t", "T", topic="conduction", second_method=second)
def worksheet(sheet):
    L = sheet.given("L", "in", 6)
    k = sheet.given("k", "Btu/(h*ft*degF)", 0.4)
    h = sheet.given("h", "W/(m^2*K)", 20)
    T = sheet.given("T", "degC", 230)
    T_inf = sheet.given("T_inf", "degC", 20)
    dT = sheet.given("dT", "degC", 10)
    gap = sheet.given("gap", "degC", 10)
    rise = sheet.given("rise", "degF", 18, difference=True)
    margin = sheet.given("margin", "K", 10)
    sheet.statement("A wall.")
    with sheet.part("a", "Find it.", points=1):
"""


def written(folder, line):
    path = folder / "mine.py"
    path.write_text(f"{START}        {line}\n", encoding="utf-8")
    return find(str(path))


def worked(template, **pins):
    return compose(template, lone_sampler(template, pins, "1").standard())


def answer(formula, unit):
    return f'sheet.answer("y", {formula}, "{unit}", "So")'


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        (answer("math.sqrt(L)", "m"), "from heatexam.authoring"),
        (answer("np.exp(L / L)", ""), "from heatexam.authoring"),
        (answer("float(L)", ""), "L.value"),
        (answer("round(L)", "m"), "round(L.value)"),
        (answer("L ^ 2", "m^2"), "L**2"),
        (answer("L if h == 20 else L", "m"), "math.isclose"),
        (answer("L if h in (10, 20) else L", "m"), "math.isclose"),
        (answer("SIGMA * (T - 273.15 * KELVIN) ** 4", "W/m^2"), "kelvin already"),
        (answer("h * (T - 273.15 * KELVIN - T_inf)", "W/m^2"), "kelvin already"),
        (answer("L if 20 == h else L", "m"), "math.isclose"),
        (answer("log(L / L)", ""), "Import ln"),
        (answer("1.42 * ((T - T_inf) / L) ** 0.25", "W/(m^2*K)"), 'constant("1.42 W/(m^1.75*K^1.25)")'),
        (answer("h * dT", "W/m^2"), "difference=True"),
        (answer("k * gap / L", "W/m^2"), "difference=True"),
        (answer("GRAVITY / T * dT", "m/s^2"), "difference=True"),
        (answer('constant("9 W/m^2") / gap', "W/(m^2*K)"), "difference=True"),
        (answer("T + gap", "degC"), 'sheet.given("gap"'),
        (answer("T - dT", "degC"), 'sheet.given("dT"'),
        (answer("SIGMA * (T + 273.15 * KELVIN) ** 4", "W/m^2"), "kelvin already"),
        (answer("T - 273 * KELVIN", "degC"), "kelvin already"),
        (answer("1 / (T - 273 * KELVIN)", "1/K"), "kelvin already"),
        (answer("-273.15 * KELVIN + T", "degC"), "kelvin already"),
        (answer("T + 459.67 * KELVIN", "K"), "kelvin already"),
        (answer("T + 273.15", "K"), "kelvin already"),
        ('sheet.answer("y", L, "So it is")', "sheet.answer(name, formula, unit, why)"),
        ('sheet.answer(L, "y", "m", "So")', "`name` of sheet.answer must be text"),
        ('sheet.given("D", 1, 5)', "A unit is text"),
        ('sheet.anser("y", L, "m", "So")', "Did you mean 'answer'"),
        ('sheet.answer("y", L, "m", "So", slip={})', "Did you mean 'slips'"),
        ('sheet.answer("y", L, "m", "So", slips=[2 * L])', "a dictionary"),
        ('sheet.equation(L, L, "So", slips={"doubled": 2 * L})', "must be a pair"),
        ('sheet.solve(sheet.equation(L, L, "So"), L, "So")', "square brackets"),
        *[
            (f'sheet.answer("y", L, "m", {text})', "{{ L }}")
            for text in ('f"{L}"', 'f"{L:.2f}"', '"%s" % L', '"%g" % L', '"{}".format(L)', 'f"{L!r}"', 'f"{{ L }}"')
        ],
    ],
)
def test_a_mistake_stops_with_its_line_and_its_fix(tmp_path, line, fix):
    with pytest.raises(heatexam.HeatexamError) as error:
        worked(written(tmp_path, line))
    assert fix in str(error.value)
    assert f"mine.py, line {len(START.splitlines()) + 1}:" in str(error.value)


@pytest.mark.parametrize(
    ("formula", "unit", "value", "is_temperature"),
    [
        ("T - T_inf", "degC", 210, False),
        ("T - T_inf", "degF", 378, False),
        ('constant("100 W/m^2") / h', "degC", 5, False),
        ("h * rise", "W/m^2", 200, False),
        ("h * margin", "W/m^2", 200, False),
        ("T + rise", "degC", 240, True),
        ("T - margin", "degC", 220, True),
        ("(T + T_inf) / 2", "degC", 125, True),
        ("(h * T + 2 * h * T_inf) / (3 * h)", "degC", 90, True),
        ('h * T - sheet.step("b", h * T_inf, "W/m^2", "So")', "W/m^2", 4200, False),
        ("SIGMA * T**4", "W/m^2", 5.67e-8 * 503.15**4, False),
        ("(h * (T - T_inf) / SIGMA) ** 0.25", "degC", (4200 / 5.67e-8) ** 0.25 - 273.15, True),
        ("1 / T", "1/K", 1 / 503.15, False),
        ('constant("1e5 Pa") / (constant("287 J/(kg*K)") * T)', "kg/m^3", 1e5 / 287 / 503.15, False),
        ('constant("1e5 Pa") / constant("250 J/(m^3*K)")', "degC", 126.85, True),
        ('h * (1 + constant("0.001 1/K") * T)', "W/(m^2*K)", 30.063, False),
        ('h * (1 + constant("0.001 1/K") * (T - 273.15 * KELVIN))', "W/(m^2*K)", 24.6, False),
        ("2 * math.pi * L * math.sqrt(2)", "in", 53.3146, False),
        ("L / k", "h*ft^2*degF/Btu", 1.25, False),
        ("k / L", "Btu/(h*ft^2*degF)", 0.8, False),
    ],
)
def test_a_right_formula_gets_a_right_short_key_that_recomputes(tmp_path, formula, unit, value, is_temperature):
    template = written(tmp_path, answer(formula, unit))
    problem = worked(template)
    (found,) = problem.parts[0].answers
    assert (found.value, found.is_temperature) == (pytest.approx(value, rel=1e-5), is_temperature)
    assert found.low < value < found.high
    printed = " ".join([*problem.assumptions, *(e.tex for step in problem.parts[0].steps for e in step.equations)])
    assert not re.search(r"\d{8}|J/\(s|s·|3\.14", printed)
    assert audit(template, 1).faults == []


@pytest.mark.parametrize(
    ("line", "value", "fix"),
    [
        ('sheet.answer("y", L, "in", "So", slips={"squared": L**2})', 6, "the slip 'squared' gives m^2"),
        (answer("h * (T - 273.15 * KELVIN)", "W/m^2"), 4600, 'constant("0 degC")'),
        (answer("T - 273.15 * KELVIN", "K"), 230, 'constant("0 degC")'),
        (answer("h * ((T - 273 * KELVIN) - (T_inf - 273 * KELVIN))", "W/m^2"), 4200, "leave it out"),
        (answer("(T - 273.15 * KELVIN) / (T_inf - 273.15 * KELVIN)", ""), 11.5, "leave it out"),
        (answer("2 * L if dT == gap else L", "in"), 6, "use `is`"),
        ('sheet.decide("c", {"a": T > T_inf and L > 0, "b": True}, "So", label=""); ' + answer("L", "in"), 6, "one co"),
    ],
)
def test_a_mistake_that_leaves_the_key_right_is_a_warning_and_a_fault(tmp_path, line, value, fix):
    template = written(tmp_path, line)
    assert worked(template).answers[-1].value == pytest.approx(value)
    (warning,) = heatexam.solve(tmp_path / "mine.py", seed=1).warnings
    assert fix in warning
    assert f"mine.py, line {len(START.splitlines()) + 1}:" in warning
    (fault,) = audit(template, 2).faults
    assert fix in fault.cause


@pytest.mark.parametrize("condition", ["0 < h * L / k < 99", "T > T_inf and L > 0"])
def test_a_chained_check_is_printed_whole(tmp_path, condition):
    template = written(tmp_path, f'assert h > 0; sheet.check({condition}, "So"); ' + answer("L", "m"))
    assert len(worked(template).parts[0].steps[0].equations) == 2
    assert audit(template, 1).faults == []


def test_symbols_are_told_apart_by_identity(tmp_path):
    template = written(tmp_path, answer("2 * L if T == T_inf or T in [T_inf, L] else L", "in"))
    assert worked(template).answers[0].value == pytest.approx(6)
    assert audit(template, 1).faults == []


@pytest.mark.parametrize(("pin", "option"), [("TRUE", "yes"), (False, "no")])
def test_a_choice_is_pinned_by_a_truth(tmp_path, pin, option):
    written(tmp_path, 'sheet.pick("lagged", ["yes", "no"]); ' + answer("L", "m"))
    assert heatexam.solve(tmp_path / "mine.py", {"lagged": pin}).givens["lagged"].value == option


def test_an_implausible_material_gets_a_warning():
    (warning, *_) = heatexam.solve("wire-generation", {"material": "fused silica"}, seed=1).warnings
    assert "fused silica has 1.38" in warning
    assert "must suit" not in " ".join(heatexam.solve("fin-array", {"material": "pure copper"}, seed=1).warnings)


def test_a_second_method_sees_what_is_looked_up(tmp_path):
    template = written(tmp_path, 'sheet.answer("Pr_air", sheet.lookup(AIR, T_inf, "Pr", why="So")[0], "", "So")')
    assert audit(template, 1).worst_disagreement == 0


@pytest.mark.parametrize(
    ("template", "pin", "name", "k"),
    [
        ("fin-array", "Pure Copper", "pure copper", 401),
        ("fin-array", "pure aluminum", "pure aluminium", 237),
        ("plate-annealing", "plain carbon steel", "plain carbon steel", 48),
    ],
)
def test_any_known_material_may_be_pinned_and_is_rebuilt(template, pin, name, k):
    problem = worked(find(template), material=pin)
    values = {given.name: given.value for given in problem.givens}
    assert (values["material"], values["k"]) == (name, k)
    again = rebuild(find(template), {given.name: given.printed for given in problem.givens})
    assert compose(find(template), again) == problem


def test_an_unknown_material_gets_a_suggestion():
    with pytest.raises(heatexam.HeatexamError, match="Did you mean 'pure copper'"):
        worked(find("fin-array"), material="copper")


def test_the_examples_of_the_reference_pass_check(tmp_path):
    page = (ROOT / "docs" / "authoring-reference.md").read_text(encoding="utf-8")
    path = tmp_path / "heater.py"
    path.write_text("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), encoding="utf-8")
    result = audit(find(str(path)), 3)
    assert (result.faults, result.draws, result.proofs) == ([], 3, 2)


def test_a_linear_system_in_fahrenheit_is_printed_in_celsius(tmp_path):
    mean = 'y = sheet.variable("y", "degF"); mean = sheet.equation(2 * y, T + T_inf, "So")'
    line = f'{mean}; sheet.solve([mean], [y], "So"); sheet.ask(y)'
    (part,) = worked(written(tmp_path, line)).parts
    assert part.answers[0].value == pytest.approx(257)
    assert "125" in part.steps[1].equations[0].sides[-1]
