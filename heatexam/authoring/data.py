"""The solvers' fluid tables, in the form that worksheets take."""

from heatexam.generator.worksheet.lookup_tables import Column, Table
from heatexam.generator.worksheet.sheet_givens import PROPERTIES
from heatexam.solvers.properties import fluids

# The shares by which the tables of Incropera and of Çengel differ from ours, at the temperatures that problems use.
_AIR_IN_TEXTBOOKS = {
    "rho": 0.015,
    "c": 0.005,
    "k": 0.03,
    "alpha": 0.04,
    "mu": 0.01,
    "nu": 0.015,
    "beta": 0.005,
    "Pr": 0.035,
}
_WATER_IN_TEXTBOOKS = {"rho": 0.002, "c": 0.003, "k": 0.02, "alpha": 0.02, "mu": 0.02, "nu": 0.02, "Pr": 0.03}


def _fluid(columns: fluids.Table, title: str, substance: str, in_textbooks: dict[str, float]) -> Table:
    properties = [
        Column(name, unit, columns[name], about=about, in_textbooks=in_textbooks.get(name))
        for name, (unit, about) in PROPERTIES.items()
    ]
    return Table(title, [Column("T", "degC", columns["T"], about="temperature"), *properties], substance=substance)


AIR = _fluid(fluids.AIR, "Properties of air at 1 atm", "air", _AIR_IN_TEXTBOOKS)
WATER = _fluid(fluids.WATER, "Properties of liquid water at 1 atm", "water", _WATER_IN_TEXTBOOKS)
