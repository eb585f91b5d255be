"""The things that problems on a rate law are about."""

from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    COPPER_ALLOYS,
    Material,
)
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates.conduction._building_materials import BRICK_AND_CONCRETE, FOAMS, REFRACTORIES
from heatexam.templates.conduction._rate_surfaces import FLAT


@dataclass(frozen=True)
class Setting:
    law: str
    noun: str  # what it is, to open a sentence
    T_first: SteppedRange  # °C: of face 1, of the surface, at the start or at the inlet
    T_second: SteppedRange  # °C: of face 2, of the fluid and the surroundings, at the end or at the outlet
    shapes: Sequence[str] = ()
    size: SteppedRange = (0, 0, 0)  # a side or a diameter in mm; a mass in kg; or a flow in kg/s
    materials: Sequence[Material] = ()
    L: SteppedRange = (0, 0, 0)  # mm
    h: SteppedRange = (0, 0, 0)  # W/(m² K)
    emissivity: SteppedRange = (0.6, 0.95, 0.01)
    minutes: SteppedRange = (0, 0, 0)  # that the heating takes


BOTH = "convection-and-radiation"
WATER = [Material("water", rho=998, c=4180, k=0.6, T_max=373)]
AIR = [Material("air", rho=1.16, c=1007, k=0.026, T_max=450)]
WALLS = ("rectangle", "area", "per-area")
SETTINGS = {
    "furnace-wall": Setting(
        "conduction",
        "A furnace wall",
        (800, 1150, 5),
        (300, 600, 5),
        WALLS,
        (500, 3000, 100),
        REFRACTORIES,
        (110, 250, 5),
    ),
    "house-wall": Setting(
        "conduction",
        "A house wall",
        (12, 20, 0.5),
        (-12, 5, 0.5),
        WALLS,
        (2500, 8000, 100),
        BRICK_AND_CONCRETE,
        (100, 300, 5),
    ),
    "cold-room": Setting(
        "conduction", "A cold-room panel", (15, 32, 0.5), (-28, -5, 0.5), WALLS, (1000, 3000, 100), FOAMS, (50, 150, 5)
    ),
    "chip": Setting(
        "convection", "The top of a chip", (55, 90, 0.5), (15, 35, 0.5), FLAT[:1], (5, 30, 1), h=(40, 200, 5)
    ),
    "heater-rod": Setting(
        "convection", "A heater rod", (90, 300, 5), (15, 40, 1), ["cylinder"], (8, 30, 1), h=(40, 150, 2)
    ),
    "hot-ball": Setting("radiation", "An oxidised steel ball", (300, 700, 5), (120, 250, 5), ["sphere"], (20, 150, 2)),
    "radiant-panel": Setting(
        "radiation", "The face of a radiant panel", (60, 160, 1), (10, 25, 1), WALLS, (400, 1500, 50)
    ),
    "bare-pipe": Setting(
        BOTH, "A bare steam pipe", (110, 250, 5), (10, 30, 1), ["cylinder", "long-cylinder"], (40, 170, 5), h=(7, 20, 1)
    ),
    "oven-door": Setting(
        BOTH, "The outside of an oven door", (42, 70, 1), (15, 28, 1), WALLS, (400, 900, 10), h=(4, 8, 0.5)
    ),
    "water-tank": Setting(
        "storage", "A tank", (8, 20, 1), (50, 80, 1), ["mass"], (50, 300, 5), WATER, minutes=(60, 240, 5)
    ),
    "metal-ball": Setting(
        "storage",
        "A ball",
        (15, 100, 1),
        (150, 350, 5),
        ["sphere"],
        (40, 150, 2),
        (*COPPER_ALLOYS, *ALUMINIUM_ALLOYS),
        minutes=(10, 45, 1),
    ),
    "water-heater": Setting(
        "stream", "a heater", (6, 20, 0.5), (38, 75, 0.5), size=(0.03, 0.4, 0.002), materials=WATER
    ),
    "air-duct": Setting("stream", "a heated duct", (-5, 18, 0.5), (28, 60, 0.5), size=(0.1, 1.5, 0.005), materials=AIR),
}
