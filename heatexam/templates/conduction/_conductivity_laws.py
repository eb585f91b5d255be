"""The ways to state a conductivity that is linear in temperature."""

import math
from dataclasses import dataclass

from heatexam.authoring import (
    Expr,
    Symbol,
    constant,
)
from heatexam.templates._shared.members import implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates.conduction._members import Story

K_UNIT = "W/(m*K)"
SLOPE_UNIT = "W/(m*K^2)"
LAW_SIGNS = {
    "proportional": {"beta": "1/K"},
    "slope": {"k_slope": SLOPE_UNIT},
    "two-values": {"k_1": K_UNIT, "k_2": K_UNIT},
}
ICE = constant("0 degC")


@dataclass(frozen=True)
class Law:
    """A conductivity that is linear in temperature."""

    clause: str  # for the statement
    k_1: Symbol  # at each face
    k_2: Symbol
    slope: Expr
    k_0: Symbol | None


def _fine_step(value: float) -> float:
    """One that leaves two or three figures."""
    return 10.0 ** math.floor(math.log10(abs(value) / 30))


def draw_law(story: Story, k_0_range: SteppedRange, beta_range: SteppedRange, T_1: Symbol, T_2: Symbol) -> Law:
    """Writes the steps that give the conductivity at each face."""
    sheet = story.sheet
    form = pick_among(sheet, "law", LAW_SIGNS, implied(sheet, LAW_SIGNS) or LAW_SIGNS)
    sheet.regime(form)
    usual_k = sum(k_0_range[:2]) / 2
    if form == "two-values":
        ends = []
        for face, T in ((1, T_1), (2, T_2)):
            k = usual_k * max(1 + beta_range[0] * T.number_in("degC"), 0.2)
            ends.append(
                story.given(f"k_{face}", K_UNIT, (0.93 * k, 1.07 * k, _fine_step(k)), f"conductivity at surface {face}")
            )
        clause = "is linear in temperature, and is {{ k_1 }} at $T_1$ and {{ k_2 }} at $T_2$"
        return Law(clause, ends[0], ends[1], (ends[0] - ends[1]) / (T_1 - T_2), None)

    is_celsius = sheet.pick("scale", ["celsius", "kelvin"], only_pinned=["kelvin"]) == "celsius"
    k_0 = story.given("k_0", K_UNIT, k_0_range, "conductivity at the zero of the scale")
    low, high, step = beta_range
    if form == "proportional":
        factor = sheet.given("beta", "1/K", low, high, step=step, about="temperature coefficient", sign="any")
        slope = k_0 * factor
        clause = r"is $k = k_0(1 + \beta T)$, with {{ k_0 }}, {{ beta }}"
    else:
        ends_of_slope = (usual_k * low, usual_k * high)
        slope = sheet.given(
            "k_slope",
            SLOPE_UNIT,
            *ends_of_slope,
            step=_fine_step(usual_k * low),
            about="slope of k",
            tex="a",
            sign="any",
        )
        clause = "is $k = k_0 + aT$, with {{ k_0 }}, {{ k_slope }}"
    story.fits &= 0.5 < (slope / k_0).value / low < 2

    def k_at(reading: Expr) -> Expr:
        return k_0 * (1 + factor * reading) if form == "proportional" else k_0 + slope * reading

    ends = []
    for face, T in ((1, T_1), (2, T_2)):
        slips = {"put kelvin into a law for degrees Celsius": k_at(T)} if is_celsius else {}
        why = f"At surface {face}, the conductivity is"
        ends.append(
            sheet.step(
                f"k_at_{face}", k_at(T - ICE if is_celsius else T), K_UNIT, why, tex=f"k_{face}", minor_slips=slips
            )
        )
        sheet.require(ends[-1] > 0, "the conductivity must be positive at both surfaces")
    return Law(f"{clause} and $T$ in {'°C' if is_celsius else 'kelvin'}", ends[0], ends[1], slope, k_0)
