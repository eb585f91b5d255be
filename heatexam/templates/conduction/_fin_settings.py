"""The fins that `single-fin` draws, and what its two kinds, straight and annular, have in common."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    CARBON_STEELS,
    OTHER_METALS,
    STAINLESS_STEELS,
    Expr,
    Material,
    Sheet,
    Symbol,
)
from heatexam.templates._shared.material_sets import BRASS_AND_BRONZES, COMMON_METALS
from heatexam.templates._shared.named_fluids import ANY_AIR, Fluid
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._shared.requirements import require_difference


class Setting(NamedTuple):
    shapes: Sequence[str]
    tips: Sequence[str]
    body: str  # what the fin is called
    base: str  # what it stands on
    materials: Sequence[Material]
    size: SteppedRange  # mm: a pin's diameter, a plate's thickness, or 4 A_c/P
    h: SteppedRange  # W/(m² K)
    T_b: Range  # °C
    T_inf: SteppedRange = (15, 35, 1)  # °C
    fluid: Fluid = ANY_AIR
    D: SteppedRange = (20, 60, 5)  # mm, of what an annular fin encircles
    reach: Range = (0.35, 0.8)  # its radial length, over D


class Surroundings(NamedTuple):
    k: Symbol
    h: Symbol
    T_b: Symbol
    T_inf: Symbol
    words: dict[str, str]  # for the statement


FREE_TIPS = ("convecting", "insulated", "corrected-length")
SETTINGS = {
    "gearbox": Setting(
        shapes=("pin", "strip", "wide-strip", "section"),
        tips=FREE_TIPS,
        body="fin",
        base="the casing of a gearbox",
        materials=(*CARBON_STEELS, *BRASS_AND_BRONZES),
        size=(5, 12, 1),
        h=(50, 120, 5),
        T_b=(70, 120),
    ),
    "heat-sink": Setting(
        shapes=("pin", "strip", "wide-strip"),
        tips=("insulated",),
        body="fin",
        base="the base of a heat sink",
        materials=ALUMINIUM_ALLOYS,
        size=(1.5, 4, 0.5),
        h=(60, 120, 5),
        T_b=(60, 95),
    ),
    "oven": Setting(
        shapes=("pin", "strip", "section", "wide-strip"),
        tips=("long", "held"),
        body="support",
        base="the wall of an oven",
        materials=COMMON_METALS,
        size=(5, 16, 1),
        h=(15, 50, 1),
        T_b=(120, 250),
    ),
    "turbine-blade": Setting(
        shapes=("section",),
        tips=("insulated",),
        body="turbine blade",
        base="a cooled disc",
        materials=(*STAINLESS_STEELS, *(metal for metal in OTHER_METALS if "Inconel" in metal.name)),
        size=(10, 16, 1),
        h=(80, 150, 10),
        T_b=(300, 450),
        T_inf=(700, 850, 10),
        fluid=Fluid("combustion gas", (100, 500), (400, 1600)),
    ),
    "steam-tube": Setting(
        shapes=("annular",),
        tips=("corrected-length", "insulated"),
        body="fin",
        base="a steam tube",
        materials=(*ALUMINIUM_ALLOYS, *CARBON_STEELS),
        size=(0.6, 2, 0.2),
        h=(40, 100, 5),
        T_b=(110, 180),
    ),
    "engine": Setting(
        shapes=("annular",),
        tips=("corrected-length", "insulated"),
        body="fin",
        base="the cylinder of an engine",
        materials=ALUMINIUM_ALLOYS,
        size=(1.5, 3, 0.5),
        h=(70, 125, 5),
        T_b=(160, 230),
        D=(60, 100, 5),
        reach=(0.25, 0.45),
    ),
}
THICKEST = 0.2  # h A_c/(kP), beyond which the temperature varies too much across a fin
_STORY_REACH = 40  # K beyond a setting's base temperatures, at which its base goes unnamed


def surroundings(sheet: Sheet, setting: Setting, plain_base: str) -> Surroundings:
    h = stepped(sheet, "h", "W/(m^2*K)", setting.h, about="heat transfer coefficient")
    T_b = sheet.given("T_b", "degC", *setting.T_b, step=5, about="base temperature")
    T_inf = stepped(sheet, "T_inf", "degC", setting.T_inf, about="fluid temperature")
    require_difference(sheet, T_b, T_inf)
    (k,) = sheet.material(setting.materials, "k", otherwise="solid material", decoys=("rho", "c"))
    sheet.withstand(T_b, T_inf)
    fits = setting.T_b[0] - _STORY_REACH <= T_b.number_in("degC") <= setting.T_b[1] + _STORY_REACH
    words = {
        "body": setting.body if fits else "fin",
        "base": setting.base if fits else plain_base,
        "medium": setting.fluid.called(h, T_inf),
        "convention": "" if T_b > T_inf else " Count heat that leaves the base as positive.",
    }
    sheet.assume(
        "Conditions are steady, and the temperature is uniform over each cross-section.",
        r"$k$, $h$ and $T_\infty$ are uniform, and there is no contact resistance at the base.",
    )
    return Surroundings(k, h, T_b, T_inf, words)


def require_thin(sheet: Sheet, biot: Expr) -> None:
    """`biot` is on the section's area over its perimeter."""
    sheet.require(biot < THICKEST, f"the fin must be thin (h A_c/(kP) below {THICKEST}) to be one-dimensional")
    sheet.prefer(biot < THICKEST / 2, f"h A_c/(kP) must be below {THICKEST / 2} for a one-dimensional fin to be close")


def ask_effectiveness(sheet: Sheet, q: Symbol, root: Expr, around: Surroundings) -> Symbol:
    return sheet.answer(
        "effectiveness",
        q / (around.h * root * (around.T_b - around.T_inf)),
        "",
        "The effectiveness compares the heat rate with that of the bare base which the root covers.",
        tex=r"\varepsilon_f",
    )


def fin_count(sheet: Sheet, low: int, high: int, step: int) -> Symbol:
    N = sheet.given("N", "", low, high, step=step, about="number of fins")
    sheet.require(N.value % 1 == 0, "N must be a whole number of fins")
    return N
