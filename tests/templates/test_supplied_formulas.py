"""What a statement prints, keyed into a calculator with numbers put in, against ht or a second method."""

import math
import re
from dataclasses import replace

import ht
import pytest
from fluids.friction import friction_factor
from scipy.special import j0, j1

from heatexam.authoring import correlations, sqrt
from heatexam.authoring.correlations import crossflow
from heatexam.generator.formula.calculator import calculate
from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from heatexam.solvers.exact.eigen import coefficient, eigenvalue
from heatexam.templates.transient._series import CYLINDER, SPHERE, WALL
from tests.support import solved

NU = r"\mathrm{Nu}"
TRANSITIONAL = {"D": "25 mm", "m_dot": "0.08 kg/s"}


def printed(template, left, **pins):
    """The right side of each equation in the statement that begins with `left`."""
    statement = solved(template, **pins).problem.statement
    mathematics = re.findall(r"\$+([^$]+)\$+", statement)
    equations = [piece.strip(", \n") for text in mathematics for piece in re.split(r"\\q?quad", text)]
    return [equation.split(" = ")[-1] for equation in equations if equation.startswith(f"{left} = ")]


def keyed(tex, **numbers):
    tex = tex.replace("C_{r}", "C_r")
    for name, number in numbers.items():
        symbol = rf"\\mathrm\{{{name}\}}|(\\|(?<![\\A-Za-z])){name}(?![A-Za-z])"
        tex = re.sub(symbol, f"({number:.12f})", tex)
    return calculate(tex)


def assert_cylinder_agrees_with_ht():
    (tex,) = printed("cylinder-crossflow", NU)
    for Re, Pr in ((40, 0.7), (6e3, 7), (4e5, 0.7)):
        assert keyed(tex, Re=Re, Pr=Pr) == pytest.approx(ht.Nu_cylinder_Churchill_Bernstein(Re, Pr))


def test_churchill_bernstein():
    assert_cylinder_agrees_with_ht()


def test_a_planted_coefficient_reaches_the_page_and_is_caught(monkeypatch):
    monkeypatch.setattr(crossflow, "cylinder_nusselt", lambda Re, first, last: 0.3 + 0.26 * sqrt(Re) * first * last)
    unprinted = replace(correlations.churchill_bernstein)  # a formula keeps its TeX once printed
    monkeypatch.setattr(correlations, "churchill_bernstein", unprinted)
    assert "0.26" in printed("cylinder-crossflow", NU)[0]
    with pytest.raises(AssertionError):
        assert_cylinder_agrees_with_ht()


def test_churchill_chu():
    (tex,) = printed("free-convection-plate", NU)
    for Gr, Pr in ((1e4, 0.7), (1e10, 6)):
        assert keyed(tex, Ra=Gr * Pr, Pr=Pr) == pytest.approx(ht.Nu_vertical_plate_Churchill(Pr, Gr))


def test_flat_plate():
    laminar, mixed = printed("flat-plate", NU)
    (transition,) = map(calculate, printed("flat-plate", r"\mathrm{Re}"))
    for Re, Pr in ((1e4, 0.7), (3e5, 6)):
        assert keyed(laminar, Re=Re, Pr=Pr) == pytest.approx(ht.Nu_horizontal_plate_laminar_Baehr(Re, Pr))
    # ht has no mixed layer: it must join the laminar one at the transition, and tend to ht's turbulent one.
    assert keyed(mixed, Re=transition, Pr=3) == pytest.approx(keyed(laminar, Re=transition, Pr=3), rel=1e-3)
    turbulent = 0.037 / 0.036 * ht.Nu_horizontal_plate_turbulent_Kreith(1e11, 3)
    assert keyed(mixed, Re=1e11, Pr=3) == pytest.approx(turbulent, rel=1e-4)


@pytest.mark.parametrize(("action", "heating"), [("heated", True), ("cooled", False)])
def test_dittus_boelter(action, heating):
    _, tex = printed("tube-heating", NU)
    n = float(re.search(rf"(0\.\d) for (?:a fluid|one) being {action}", solved("tube-heating").problem.statement)[1])
    assert keyed(tex, Re=4e4, Pr=5, n=n) == pytest.approx(ht.turbulent_Dittus_Boelter(4e4, 5, heating=heating))


def test_gnielinski():
    *_, tex = printed("tube-heating", NU, **TRANSITIONAL)
    (friction,) = printed("tube-heating", "f", **TRANSITIONAL)
    f = keyed(friction, Re=8000)
    assert f == pytest.approx(friction_factor(8000), rel=0.03)  # Petukhov's fit against Colebrook's equation
    assert keyed(tex, Re=8000, Pr=5, f=f) == pytest.approx(ht.turbulent_Gnielinski(8000, 5, f))


def test_laminar_tubes():
    assert float(printed("tube-heating", NU, section="circle")[0]) == ht.laminar_T_const()
    assert float(printed("tube-uniform-flux", NU)[0]) == round(ht.laminar_Q_const(), 2)


@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
def test_effectiveness(arrangement):
    (tex,) = printed("heat-exchanger", r"\varepsilon", arrangement=arrangement)
    assert keyed(tex, NTU=1.7, C_r=0.4) == pytest.approx(ht.effectiveness_from_NTU(1.7, 0.4, arrangement))


def test_one_term_solution_of_a_wall():
    (tex,) = printed("plate-annealing", r"\theta")[-1:]
    zeta = eigenvalue("wall", 0.8)
    theta = keyed(tex, zeta_1=zeta, C_1=coefficient("wall", zeta), Fo=1.5, x=3, L=5)
    assert theta == pytest.approx(NumericTransient("wall", 0.8).theta(0.6, 1.5), rel=1e-4)


@pytest.mark.parametrize("geometry", [WALL, CYLINDER, SPHERE], ids=lambda geometry: geometry.shape)
@pytest.mark.parametrize("n", [1, 2])
def test_the_printed_eigenvalue_equation_and_coefficient_are_the_solver_s(geometry, n):
    zeta = eigenvalue(geometry.shape, 1.7, n)

    def at_root(tex):
        tex = tex.replace(r"\cot\zeta_n", f"({1 / math.tan(zeta):.12f})")
        for name, bessel in (("J_0", j0), ("J_1", j1)):
            tex = re.sub(rf"{name}(\^2)?\(\\zeta_n\)", rf"({bessel(zeta):.12f})\1", tex)
        return keyed(tex, zeta_n=zeta)

    assert at_root(geometry.roots_tex) == pytest.approx(1.7)
    assert at_root(geometry.coefficient_tex) == pytest.approx(coefficient(geometry.shape, zeta))


@pytest.mark.parametrize(
    ("limit", "tex"), [(2300, "2300"), (10_000, r"10\,000"), (5e5, r"5 \times 10^{5}"), (1e12, "10^{12}")]
)
def test_limits_are_set_as_in_a_textbook(limit, tex):
    assert correlations.limit_tex(limit) == tex
