"""The solvers' fluid tables, in the form that worksheets take."""

from heatexam.generator.worksheet.lookup_tables import Column, Table
from heatexam.generator.worksheet.sheet_givens import PROPERTIES
from heatexam.solvers.properties import fluids


def _fluid(columns: fluids.Table, title: str, substance: str) -> Table:
    properties = [Column(name, unit, columns[name], about=about) for name, (unit, about) in PROPERTIES.items()]
    return Table(title, [Column("T", "degC", columns["T"], about="temperature"), *properties], substance=substance)


AIR = _fluid(fluids.AIR, "Properties of air at 1 atm", "air")
WATER = _fluid(fluids.WATER, "Properties of liquid water at 1 atm", "water")
