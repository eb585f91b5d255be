"""The settings of `surface-balance`, and the choices that they are made of."""

from typing import NamedTuple

from heatexam.templates._shared.ranges import Range, SteppedRange

# Each option, with the givens that call for it.
BACKS = {
    "insulated": {},
    "heater": {"flux": "W/m^2", "power": "W", "power_per_length": "W/m"},
    "coolant": {},
    "wall": {"L": "m", "k": "W/(m*K)", "T_in": "K"},
    "wall and inner fluid": {"h_in": "W/(m^2*K)"},
}
SUNS = {"no": {}, "yes": {"G_solar": "W/m^2", "absorptivity": ""}}
CONVECTIONS = {"given h": {"h": "W/(m^2*K)"}, "third-power law": {"h_factor": ""}, "quarter-power law": {}, "none": {}}
EXTENTS = {
    "unit area": {"flux": "W/m^2"},
    "area": {"A": "m^2"},
    "cylinder": {"length": "m"},
    "long cylinder": {"power_per_length": "W/m"},
    "sphere": {},
}


class Setting(NamedTuple):
    surface: str  # opens a sentence
    surroundings: str
    back: str
    T_s: SteppedRange  # K, as are the other temperatures
    emissivity: Range
    h: Range = (6, 20)
    T_inf: SteppedRange = (291, 300, 1)
    T_sur: SteppedRange = (290, 297, 1)  # a room's walls are within a few degrees of its air
    fluid: str = "air"
    sun: str = "no"
    convection: tuple[str, ...] = ("given h",)
    extent: str = "unit area"
    size: Range = (0.05, 0.15)  # a diameter in m, or an area in m²
    flux: Range = (500, 2000)  # from a heater
    G_solar: Range = (600, 1000)
    absorptivity: Range = (0.6, 0.95)
    L: Range = (0.1, 0.25)
    k: Range = (0.7, 1.4)
    T_in: SteppedRange = (750, 1200, 10)


ROOM = "the walls of a large room"
SKY = (245, 275, 1)
SETTINGS = {
    "solar collector": Setting(
        "The uncovered absorber of a solar collector",
        "the sky",
        "coolant",
        T_s=(325, 375, 1),
        emissivity=(0.08, 0.25),
        h=(3, 7),
        T_sur=SKY,
        sun="yes",
        convection=("given h", "third-power law"),
        absorptivity=(0.86, 0.96),
    ),
    "roof": Setting("A flat roof", "the sky", "insulated", (310, 350, 1), (0.6, 0.92), h=(6, 14), T_sur=SKY, sun="yes"),
    "clear night": Setting(
        "On a clear night, the roof of a parked car",
        "the sky",
        "insulated",
        T_s=(255, 280, 1),
        emissivity=(0.8, 0.95),
        h=(3, 9),
        T_inf=(275, 285, 1),
        T_sur=(230, 250, 1),
    ),
    "thermocouple": Setting(
        "The bead of a thermocouple in a flue",
        "the walls of the flue",
        "insulated",
        T_s=(600, 950, 5),
        emissivity=(0.4, 0.85),
        h=(60, 160),
        T_inf=(750, 1050, 10),
        T_sur=(420, 580, 10),
        fluid="gas",
    ),
    "furnace wall": Setting("The outer face of a furnace", ROOM, "wall", (360, 420, 1), (0.6, 0.92), h=(10, 22)),
    "oven door": Setting(
        "The outer face of an oven door",
        ROOM,
        "wall and inner fluid",
        T_s=(320, 340, 1),
        emissivity=(0.6, 0.92),
        h=(4, 9),
        L=(0.02, 0.04),
        k=(0.06, 0.1),
        T_in=(470, 570, 5),
    ),
    "hot pipe": Setting(
        "The surface of a bare, heated pipe",
        ROOM,
        "heater",
        (380, 480, 5),
        (0.6, 0.9),
        extent="cylinder",
        flux=(1800, 5000),
    ),
    "heating element": Setting(
        "The sheath of an electric heating element",
        ROOM,
        "heater",
        T_s=(650, 1000, 10),
        emissivity=(0.6, 0.9),
        h=(25, 70),
        extent="long cylinder",
        size=(0.006, 0.016),
        flux=(25_000, 70_000),
    ),
    "electronics case": Setting(
        "The case of a power supply",
        ROOM,
        "heater",
        T_s=(325, 355, 1),
        emissivity=(0.6, 0.92),
        h=(4, 10),
        convection=("given h", "quarter-power law"),
        extent="area",
        size=(0.04, 0.2),
        flux=(400, 800),
    ),
    "spacecraft": Setting(
        "The radiator panel of a spacecraft",
        "deep space",
        "heater",
        T_s=(310, 370, 1),
        emissivity=(0.78, 0.92),
        T_sur=(3, 3, 1),
        sun="yes",
        convection=("none",),
        flux=(200, 600),
        G_solar=(600, 1360),
        absorptivity=(0.12, 0.28),
    ),
}
