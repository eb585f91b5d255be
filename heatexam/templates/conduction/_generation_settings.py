"""The bodies that `generation-boundaries` draws."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import CERAMICS, MASONRY, OTHER_METALS, POLYMERS, STAINLESS_STEELS, Expr, Material, Sheet
from heatexam.templates._shared.named_fluids import ANY_AIR, ANY_WATER, Fluid
from heatexam.templates._shared.ranges import Range, SteppedRange


class Setting(NamedTuple):
    shapes: Sequence[str]
    source: str  # what generates the heat
    materials: Sequence[Material]
    size: SteppedRange  # mm, right across a body that is cooled all round
    rise: Range  # K, from its surface to its centre
    unit: str  # of the generation
    fluid: Fluid
    h: SteppedRange  # W/(m² K)
    T_s: Range  # °C, of a held face
    claddings: Sequence[Material]
    clad_thickness: SteppedRange  # mm


# The givens that tell one member from another, with their units.
ROUND = {"D": "mm", "R": "mm", "r": "mm", "power": "W"}
FLAT = {"thickness": "mm", "x": "mm"}
SHAPE_GIVENS = {
    "slab": FLAT | {"T_1": "degC", "T_2": "degC", "h_1": "W/(m^2*K)", "h_2": "W/(m^2*K)"},
    "insulated-slab": FLAT,
    "cylinder": ROUND | {"length": "m", "current": "A", "resistivity": "ohm*m"},
    "sphere": ROUND,
}
SURFACE_GIVENS = {"held": {"T_s": "degC"}, "convecting": {"h": "W/(m^2*K)", "T_inf": "degC"}}
SOURCE_GIVENS = {
    "per-volume": {"q_gen": "W/m^3"},
    "power": {"power": "W"},
    "current": {"current": "A", "resistivity": "ohm*m"},
}
CLADDING_GIVENS = {"bare": {}, "clad": {"clad_thickness": "mm", "k_clad": "W/(m*K)"}}
SLABS = ("slab", "insulated-slab")
CONCRETE = [solid for solid in MASONRY if solid.name == "concrete"]
SETTINGS = {
    "heater": Setting(
        shapes=(*SLABS, "cylinder"),
        source="An electric current",
        materials=(*STAINLESS_STEELS, *(metal for metal in OTHER_METALS if metal.k < 15)),
        size=(8, 20, 2),
        rise=(15, 35),
        unit="MW/m^3",
        fluid=ANY_WATER,
        h=(2500, 6000, 100),
        T_s=(50, 120),
        claddings=[solid for solid in CERAMICS if 5 < solid.k < 20],
        clad_thickness=(1.5, 3, 0.5),
    ),
    "waste": Setting(
        shapes=(*SLABS, "cylinder", "sphere"),
        source="Radioactive decay",
        materials=[solid for solid in CERAMICS if solid.name == "borosilicate glass"],
        size=(240, 600, 20),
        rise=(60, 150),
        unit="kW/m^3",
        fluid=ANY_AIR,
        h=(15, 40, 1),
        T_s=(40, 100),
        claddings=CONCRETE,
        clad_thickness=(50, 120, 10),
    ),
    "curing": Setting(
        shapes=(*SLABS, "cylinder"),
        source="The curing of its cement",
        materials=CONCRETE,
        size=(600, 1400, 50),
        rise=(12, 25),
        unit="W/m^3",
        fluid=ANY_AIR,
        h=(8, 20, 1),
        T_s=(15, 35),
        claddings=[solid for solid in POLYMERS if solid.name in ("polypropylene", "phenolic resin")],
        clad_thickness=(12, 24, 2),
    ),
}


def generates(sheet: Sheet, setting: Setting) -> str:
    """Opens a sentence. The cause is named only while the material is one that suits it."""
    is_usual = sheet.named_material() in setting.materials
    return f"{setting.source} generates heat uniformly in it" if is_usual else "Heat is generated uniformly in it"


def flux_unit(flux: Expr) -> str:
    return "kW/m^2" if flux.value >= 1e4 else "W/m^2"
