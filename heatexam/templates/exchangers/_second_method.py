"""The second method of exchanger-rating."""

import math

from heatexam.authoring import Givens
from heatexam.solvers.crosscheck.exchangers.streams import Streams

_SIGNS = {"hot": -1, "cold": 1}  # of each stream's change of temperature
_WALL_LAYERS = 400


def second_method(given: Givens) -> dict[str, float]:
    """All that any member asks for."""
    inlets = {side: given.get(f"T_{side}_in") or given.T_sat for side in _SIGNS}
    span = inlets["hot"] - inlets["cold"]
    shells = round(given.get("shells", 1))
    U = _coefficient(given)
    perimeter = math.pi * given.get("D_outer", given.get("D", 0)) * given.get("N", 1)
    A = given.get("A") or perimeter * given.get("L", 0)
    if given.task == "rating":
        rates = [_capacity(given, side) or math.inf for side in _SIGNS]
        q = span * Streams(given.arrangement, rates[0], rates[1], shells).conductance(U * A)
    else:
        q = _duty(given)
    changes = {side: _change(given, side, q) for side in _SIGNS}
    per_watt = [1 / change if change else math.inf for change in changes.values()]
    mean = 1 / Streams(given.arrangement, per_watt[0], per_watt[1], shells).size(1 / span)
    simple = "parallel" if given.arrangement == "parallel" else "counterflow"
    log_mean = 1 / Streams(simple, per_watt[0], per_watt[1]).size(1 / span)
    if given.get("F"):
        mean = given.F * log_mean
    if given.task == "duty":
        q = U * A * mean
    elif given.task == "sizing":
        A = q / (U * mean)
    elif given.task == "testing":
        U = q / (A * mean)
    widest = max(changes.values())
    answers = {"q": q, "U": U, "A": A, "dT_lm": log_mean, "F": mean / log_mean}
    answers |= {"NTU": widest / mean, "effectiveness": widest / span}
    if perimeter:
        answers["L"] = A / perimeter
    for side, change in changes.items():
        answers[f"T_{side}_out"] = inlets[side] + _SIGNS[side] * change
        per_kilogram = change * given.get(f"c_{side}", 0) if change else given.get("h_fg")
        if per_kilogram:
            answers[f"m_dot_{side}"] = q / per_kilogram
    return answers


def _coefficient(given: Givens) -> float:
    """Follows a watt through each square metre of the outer surface, and adds up the falls of temperature."""
    if given.get("U_clean"):
        return float(given.U_clean / (1 + given.U_clean * given.R_fouling))
    if not given.get("h_inner"):
        return float(given.get("U", 0))
    outer = given.get("D_outer", 1)
    inner = given.get("D_inner", 1)
    fall = 1 / given.h_outer + given.get("R_fouling_outer", 0)
    fall += outer / inner * (1 / given.h_inner + given.get("R_fouling_inner", 0))
    thickness = (outer - inner) / 2 / _WALL_LAYERS
    for layer in range(_WALL_LAYERS if thickness else 0):
        flux = outer / (inner + (2 * layer + 1) * thickness)
        fall += flux * thickness / given.k_wall
    return float(1 / fall)


def _capacity(given: Givens, side: str) -> float:
    """Zero where the paper does not give it."""
    return float(given.get(f"m_dot_{side}", 0) * given.get(f"c_{side}", 0))


def _duty(given: Givens) -> float:
    """Zero where it follows only from UA."""
    for side in _SIGNS:
        if _capacity(given, side) and given.get(f"T_{side}_out"):
            return _capacity(given, side) * _change(given, side, 0)
    for side in _SIGNS:
        if given.get(f"m_dot_{side}") and not given.get(f"T_{side}_in"):
            return float(given.get(f"m_dot_{side}") * given.h_fg)
    return float(given.get("q", 0))


def _change(given: Givens, side: str, q: float) -> float:
    inlet = given.get(f"T_{side}_in")
    if inlet is None:
        return 0
    outlet = given.get(f"T_{side}_out")
    return q / _capacity(given, side) if outlet is None or given.task == "rating" else float(abs(outlet - inlet))
