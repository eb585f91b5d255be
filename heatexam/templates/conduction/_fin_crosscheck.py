"""The second method of `single-fin`: finite volumes, with a tip that really convects in place of a corrected length."""

import math
from typing import Any

from heatexam.authoring import Givens

_ENDLESS = 12  # decay lengths


def second_method(given: Givens) -> dict[str, float]:
    return _annular(given) if given.shape == "annular" else _straight(given)


def _straight(given: Givens) -> dict[str, float]:
    from scipy.optimize import brentq

    from heatexam.solvers.crosscheck.solids.steady_line import End, Field, Stretch, steady_line

    perimeter, area = _section(given)
    excess = given.T_b - given.T_inf
    tip = End(0 if given.tip in ("insulated", "long") else given.h)
    if given.tip == "held":
        tip = End(math.inf, given.T_L - given.T_inf)

    def fin(length: float) -> Field:
        stretches = [Stretch(length, given.k)]
        base = End(math.inf, excess)
        return steady_line(stretches, lambda _: area, base, tip, perimeter=lambda _: perimeter, side_h=given.h)

    length = given.get("L") or _ENDLESS * math.sqrt(given.k * area / (given.h * perimeter))
    field = fin(length)
    q = -field.out_of_start
    answers = {"q": q, "T_x": given.T_inf + field.at(given.x)}
    if given.tip == "held":
        return answers | {"q_end": field.out_of_end, "q_fluid": field.out_of_side}
    answers["effectiveness"] = q / (given.h * area * excess)
    if given.tip == "long":
        enough = brentq(lambda cut: -fin(cut).out_of_start / q - given.share, length / 1000, length, rtol=1e-6)
        return answers | {"L_min": enough}
    answers["T_tip"] = given.T_inf + field.at(length)
    answers["eta_fin"] = q / (excess * (given.h * field.side_area + tip.h * area))
    if count := given.get("N"):
        answers["q_total"] = given.h * given.A_base * excess + count * (q - given.h * area * excess)
    return answers


def _section(given: Givens) -> tuple[float, float]:
    if given.shape == "pin":
        return math.pi * given.D, math.pi * (given.D / 2) ** 2
    if given.shape == "strip":
        return 2 * given.width + 2 * given.thickness, given.width * given.thickness
    if given.shape == "wide-strip":
        return 2, given.thickness
    return given.P, given.A_c


def _annular(given: Givens) -> dict[str, float]:
    from heatexam.solvers.crosscheck.solids.steady_line import End, Stretch, steady_line

    def ring(r: Any) -> Any:
        return 2 * math.pi * r * given.thickness

    root = given.D / 2
    length = given.get("L") or given.D_fin / 2 - root
    excess = given.T_b - given.T_inf
    rim = End(0 if given.tip == "insulated" else given.h)
    base = End(math.inf, excess)
    field = steady_line(
        [Stretch(length, given.k)], ring, base, rim, origin=root, perimeter=lambda r: 4 * math.pi * r, side_h=given.h
    )
    q = -field.out_of_start
    covered = given.h * ring(root) * excess
    increase = given.N * (q - covered)
    return {
        "q": q,
        "eta_fin": q / (excess * (given.h * field.side_area + rim.h * ring(root + length))),
        "effectiveness": q / covered,
        "increase": increase,
        "q_total": increase + covered * given.H / given.thickness,
    }
