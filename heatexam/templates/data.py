"""The solvers' materials and fluid tables, in the form that worksheets take."""

from collections.abc import Iterable
from dataclasses import astuple

from heatexam.generator.givens import PROPERTIES, Material
from heatexam.generator.tables import Column, Table
from heatexam.solvers import fluids, materials


def _materials(solids: Iterable[materials.Solid]) -> tuple[Material, ...]:
    return tuple(Material(*astuple(solid)) for solid in solids)


def _fluid(columns: fluids.Table, title: str, substance: str) -> Table:
    properties = [Column(name, unit, columns[name], about=about) for name, (unit, about) in PROPERTIES.items()]
    return Table(title, [Column("T", "degC", columns["T"], about="temperature"), *properties], substance=substance)


AIR = _fluid(fluids.AIR, "Properties of air at 1 atm", "air")
WATER = _fluid(fluids.WATER, "Properties of liquid water at 1 atm", "water")

ALUMINIUM_ALLOYS = _materials(materials.ALUMINIUM_ALLOYS)
CARBON_STEELS = _materials(materials.CARBON_STEELS)
CERAMICS = _materials(materials.CERAMICS)
COPPER_ALLOYS = _materials(materials.COPPER_ALLOYS)
HOT_STEELS = _materials(materials.HOT_STEELS)
INSULATIONS = _materials(materials.INSULATIONS)
MASONRY = _materials(materials.MASONRY)
OTHER_METALS = _materials(materials.OTHER_METALS)
POLYMERS = _materials(materials.POLYMERS)
STAINLESS_STEELS = _materials(materials.STAINLESS_STEELS)
