"""The relations of heat exchangers: effectiveness from NTU and back, the log mean, and its factor F.

Each `@formula` prints on a paper. The plain functions below them choose one, or its limit, by the values given.
Source, where no other is named: Bergman, Lavine, Incropera and DeWitt, Introduction to Heat Transfer, 6th edition.
"""

import math
from typing import Literal, get_args

from heatexam.generator.formula.functions import exp, ln, sqrt
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Expr, Function, Operand, as_expr
from heatexam.generator.worksheet.mistakes import require_among

# "shell" is one shell pass. The last three are cross-flow, by which capacity rate's stream is mixed.
Arrangement = Literal["counterflow", "parallel", "shell", "unmixed", "larger-mixed", "smaller-mixed"]

_BALANCED = 0.001  # this near to C_r = 1, a limit is right to 0.05 %
_EQUAL_ENDS = 0.01  # this near to each other, the ends' arithmetic mean is their log mean to five figures
_PHASE_CHANGE = 1e-9  # below this, C_r is zero
_EPSILON = r"\varepsilon"
_NTU = r"\mathrm{NTU}"


@formula(_EPSILON)
def parallel_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    return (1 - exp(-NTU * (1 + C_r))) / (1 + C_r)


@formula(_EPSILON)
def counterflow_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For C_r below 1."""
    decay = exp(-NTU * (1 - C_r))
    return (1 - decay) / (1 - C_r * decay)


@formula(_EPSILON, slashed=True)
def balanced_effectiveness(NTU: Expr) -> Expr:
    """The limit of counterflow at C_r = 1."""
    return NTU / (1 + NTU)


@formula(_EPSILON)
def phase_change_effectiveness(NTU: Expr) -> Expr:
    """The limit of every arrangement at C_r = 0."""
    return 1 - exp(-NTU)


@formula(_EPSILON)
def one_shell_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """Exact for two tube passes, and used for any even number."""
    root = sqrt(1 + C_r**2)
    decay = exp(-NTU * root)
    return 2 * (1 + C_r + root * (1 + decay) / (1 - decay)) ** -1


@formula(_EPSILON)
def unmixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """The usual fit for cross-flow with neither stream mixed. From NTU = 1 to 5 it is within 2 % of the exact value."""
    return 1 - exp(NTU**0.22 / C_r * (exp(-C_r * NTU**0.78) - 1))


@formula(_EPSILON)
def larger_mixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    return (1 - exp(-C_r * (1 - exp(-NTU)))) / C_r


@formula(_EPSILON)
def smaller_mixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    return 1 - exp((exp(-C_r * NTU) - 1) / C_r)


@formula(_NTU, eps=_EPSILON)
def parallel_units(eps: Expr, C_r: Expr) -> Expr:
    return -ln(1 - eps * (1 + C_r)) / (1 + C_r)


@formula(_NTU, eps=_EPSILON)
def counterflow_units(eps: Expr, C_r: Expr) -> Expr:
    """For C_r below 1."""
    return 1 / (1 - C_r) * ln((1 - eps * C_r) / (1 - eps))


@formula(_NTU, slashed=True, eps=_EPSILON)
def balanced_units(eps: Expr) -> Expr:
    return eps / (1 - eps)


@formula(_NTU, eps=_EPSILON)
def phase_change_units(eps: Expr) -> Expr:
    return -ln(1 - eps)


@formula(_NTU, eps=_EPSILON)
def one_shell_units(eps: Expr, C_r: Expr) -> Expr:
    return _shell_logarithm(eps, C_r) / sqrt(1 + C_r**2)


@formula(_NTU, eps=_EPSILON)
def larger_mixed_units(eps: Expr, C_r: Expr) -> Expr:
    return -ln(1 + ln(1 - eps * C_r) / C_r)


@formula(_NTU, eps=_EPSILON)
def smaller_mixed_units(eps: Expr, C_r: Expr) -> Expr:
    return -ln(1 + C_r * ln(1 - eps)) / C_r


@formula(_EPSILON, eps_1=r"\varepsilon_1")
def shells_in_series(eps_1: Expr, C_r: Expr, n: Expr) -> Expr:
    """For n equal shells in overall counterflow, and C_r other than 1."""
    growth = ((1 - eps_1 * C_r) / (1 - eps_1)) ** n
    return (growth - 1) / (growth - C_r)


@formula(_EPSILON, slashed=True, eps_1=r"\varepsilon_1")
def balanced_shells(eps_1: Expr, n: Expr) -> Expr:
    return n * eps_1 / (1 + (n - 1) * eps_1)


@formula(r"\Delta T_\mathrm{lm}", dT_1=r"\Delta T_1", dT_2=r"\Delta T_2")
def log_mean_difference(dT_1: Expr, dT_2: Expr) -> Expr:
    """The mean of a difference that varies exponentially between these unequal ends."""
    return (dT_1 - dT_2) / ln(dT_1 / dT_2)


@formula("F")
def one_shell_factor(P: Expr, R: Expr) -> Expr:
    """For R other than 1. Source: Fakheri, Journal of Heat Transfer 125 (2003), 527-530, doi:10.1115/1.1571078."""
    return sqrt(1 + R**2) * ln((1 - P * R) / (1 - P)) / ((1 - R) * _shell_logarithm(P, R))


@formula("F")
def balanced_shell_factor(P: Expr) -> Expr:
    """The limit at R = 1."""
    return sqrt(2) * P / ((1 - P) * ln((2 - P * (2 - sqrt(2))) / (2 - P * (2 + sqrt(2)))))


def _shell_logarithm(eps: Expr, C_r: Expr) -> Expr:
    root = sqrt(1 + C_r**2)
    return ln((2 - eps * (1 + C_r - root)) / (2 - eps * (1 + C_r + root)))


def _invert_unmixed(eps: float, C_r: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(lambda NTU: unmixed_effectiveness(NTU, C_r).value - eps, 1e-12, 1e9, maxiter=200))


_EFFECTIVENESS = {
    "counterflow": counterflow_effectiveness,
    "parallel": parallel_effectiveness,
    "shell": one_shell_effectiveness,
    "unmixed": unmixed_effectiveness,
    "larger-mixed": larger_mixed_effectiveness,
    "smaller-mixed": smaller_mixed_effectiveness,
}
_UNITS = {
    "counterflow": counterflow_units,
    "parallel": parallel_units,
    "shell": one_shell_units,
    "larger-mixed": larger_mixed_units,
    "smaller-mixed": smaller_mixed_units,
}
_unmixed_units = Function(r"\operatorname{NTU}(#1, #2)", _invert_unmixed)


def is_balanced(C_r: Operand) -> bool:
    """Whether the relations take their limits for equal capacity rates."""
    return abs(as_expr(C_r).value - 1) < _BALANCED


def effectiveness(arrangement: Arrangement, NTU: Operand, C_r: Operand) -> Expr:
    if _changes_phase(arrangement, C_r):
        return phase_change_effectiveness(NTU)
    if arrangement == "counterflow" and is_balanced(C_r):
        return balanced_effectiveness(NTU)
    return _EFFECTIVENESS[arrangement](NTU, C_r)


def transfer_units(arrangement: Arrangement, eps: Operand, C_r: Operand) -> Expr:
    """For an effectiveness below the greatest. "unmixed" has no closed form, so it is found numerically."""
    if _changes_phase(arrangement, C_r):
        return phase_change_units(eps)
    if arrangement == "counterflow" and is_balanced(C_r):
        return balanced_units(eps)
    if arrangement == "unmixed":
        return _unmixed_units(eps, C_r)
    return _UNITS[arrangement](eps, C_r)


def greatest_effectiveness(arrangement: Arrangement, C_r: Operand) -> float:
    """That of an endless exchanger."""
    return effectiveness(arrangement, 1e12, C_r).value


def in_series(eps_1: Operand, C_r: Operand, n: Operand) -> Expr:
    """The effectiveness of n shells from that of one. With 1/n it goes back, and it holds for P and R too."""
    return balanced_shells(eps_1, n) if is_balanced(C_r) else shells_in_series(eps_1, C_r, n)


def log_mean(dT_1: Expr, dT_2: Expr) -> Expr:
    if math.isclose(dT_1.value, dT_2.value, rel_tol=_EQUAL_ENDS):
        return (dT_1 + dT_2) / 2
    return log_mean_difference(dT_1, dT_2)


def correction_factor(arrangement: Arrangement, P: Operand, R: Operand) -> Expr:
    """F, on the log mean for counterflow.

    P is either stream's change over the difference of the inlets, and R the other's change over that one's.
    """
    P = as_expr(P)
    R = as_expr(R)
    if _changes_phase(arrangement, R) or arrangement == "counterflow":
        return as_expr(1)
    if arrangement == "shell":
        return balanced_shell_factor(P) if is_balanced(R) else one_shell_factor(P, R)
    eps, C_r = (P, R) if R <= 1 else (P * R, 1 / R)
    return transfer_units("counterflow", eps, C_r) / transfer_units(arrangement, eps, C_r)


def _changes_phase(arrangement: str, C_r: Operand) -> bool:
    require_among(arrangement, get_args(Arrangement), "arrangement")
    return as_expr(C_r).value < _PHASE_CHANGE
