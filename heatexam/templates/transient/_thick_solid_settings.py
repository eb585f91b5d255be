"""The solids that `semi-infinite-surface` draws, and their figure."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    CARBON_STEELS,
    COPPER_ALLOYS,
    MASONRY,
    POLYMERS,
    STAINLESS_STEELS,
    Givens,
    Material,
    Sketch,
)
from heatexam.templates._shared.material_sets import GLASSES, STONES, WARM_POLYMERS
from heatexam.templates._shared.named_fluids import ANY_AIR, ANY_FLUE_GAS, ANY_WATER, Fluid
from heatexam.templates._shared.ranges import Range, SteppedRange


class Setting(NamedTuple):
    surfaces: Sequence[str]  # the conditions that suit it
    body: str  # what the solid is called
    materials: Sequence[Material]
    t: SteppedRange
    time_unit: str
    T_i: Range = (15, 30)  # °C
    T_far: Range = (0, 0)  # °C, of the fluid, the held surface or the other solid
    rise: Range = (0, 0)  # K, of a surface that absorbs a given heat
    heater: str = ""  # what supplies that heat
    fluid: Fluid = ANY_AIR
    h: SteppedRange = (0, 0, 0)  # W/(m² K)
    others: Sequence[Material] = ()  # of the solid that is pressed against it


STEELS = (*CARBON_STEELS, *STAINLESS_STEELS)
SETTINGS = {
    "flue": Setting(
        surfaces=("convection", "held"),
        body="wall",
        materials=MASONRY,
        t=(15, 60, 5),
        time_unit="min",
        T_far=(180, 320),
        fluid=ANY_FLUE_GAS,
        h=(25, 60, 5),
    ),
    "spray": Setting(
        surfaces=("convection", "held"),
        body="slab",
        materials=STEELS,
        t=(30, 120, 5),
        time_unit="s",
        T_i=(80, 95),
        T_far=(10, 25),
        fluid=ANY_WATER,
        h=(800, 1800, 50),
    ),
    "radiant-heater": Setting(
        surfaces=("flux",),
        body="wall",
        materials=MASONRY,
        t=(10, 45, 5),
        time_unit="min",
        rise=(40, 110),
        heater="a radiant heater",
    ),
    "laser": Setting(
        surfaces=("flux",),
        body="block",
        materials=(*STEELS, *COPPER_ALLOYS),
        t=(2, 12, 1),
        time_unit="s",
        rise=(60, 200),
        heater="a broad laser beam",
    ),
    "laser-pulse": Setting(
        surfaces=("pulse",),
        body="block",
        materials=STEELS,
        t=(0.5, 3, 0.25),
        time_unit="s",
        rise=(10, 25),
        heater="a broad laser beam",
    ),
    "flash-lamp": Setting(
        surfaces=("pulse",),
        body="block",
        materials=POLYMERS,
        t=(5, 30, 1),
        time_unit="s",
        rise=(2, 5),
        heater="a flash lamp",
    ),
    "platen": Setting(
        surfaces=("contact",),
        body="block",
        materials=(*STONES, *GLASSES),
        t=(40, 240, 10),
        time_unit="s",
        T_far=(120, 250),
        others=STEELS,
    ),
    "hot-stone": Setting(
        surfaces=("contact",),
        body="block",
        materials=WARM_POLYMERS,
        t=(2, 12, 1),
        time_unit="min",
        T_far=(80, 120),
        others=STONES,
    ),
}
_ARRIVALS = {"flux": "$q''_0$", "pulse": "$E''$, at $t = 0$"}


def figure(sketch: Sketch, given: Givens) -> None:
    width, height, depth = 42, 20, 11
    edge = [(x, -height + math.sin(x * math.pi / 7)) for x in range(width + 1)]
    sketch.polygon((0, 0), *edge, (width, 0), style="none", fill="light")
    sketch.line(*edge, style="thin")
    start = "At first $T_i$"
    if given.surface == "contact":
        top = [(x, y + height + 11) for x, y in edge]
        sketch.polygon((0, 0), *top, (width, 0), style="none", fill="mid")
        sketch.line(*top, style="thin")
        sketch.label((width - 1, 5), "A, at first $T_A$", "left")
        start = "B, at first $T_B$"
    elif given.surface == "convection":
        sketch.flow((4, 4), (16, 4), count=2)
        sketch.label((18, 4), r"$h$, $T_\infty$", "right")
    elif given.surface == "held":
        sketch.label((width / 2, 0.6), "Surface held at $T_s$", "above")
    else:
        sketch.flow((width / 2, 9), (width / 2, 0.6), count=5, spacing=7, wavy=True)
        sketch.label((width / 2, 9.5), _ARRIVALS[given.surface], "above")
    sketch.line((0, 0), (width, 0), style="thick")
    sketch.circle((8, -depth), 0.6, fill="black")
    sketch.label((7.4, -depth), "P", "left")
    sketch.line((9.4, -depth), (15, -depth), style="thin")
    sketch.dimension((14, 0), (14, -depth), "{{ x }}", side="right")
    sketch.label((width - 1, -height + 4.5), start, "left")
