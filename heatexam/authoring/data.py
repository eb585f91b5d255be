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
_AT_SATURATION = (  # name, unit, symbol, and what a list of data calls it
    ("p_sat", "kPa", "", "pressure"),
    ("rho_l", "kg/m^3", "", "liquid density"),
    ("rho_v", "kg/m^3", "", "vapour density"),
    ("c", "J/(kg*K)", "c_l", "liquid specific heat"),
    ("k", "W/(m*K)", "k_l", "liquid conductivity"),
    ("mu", "Pa*s", r"\mu_l", "liquid viscosity"),
    ("Pr", "", r"\mathrm{Pr}_l", "liquid Prandtl number"),
    ("h_fg", "kJ/kg", "h_{fg}", "latent heat"),
    ("surface_tension", "N/m", r"\sigma", "surface tension"),
)


def _fluid(columns: fluids.Table, title: str, substance: str, in_textbooks: dict[str, float]) -> Table:
    properties = [
        Column(name, unit, columns[name], about=about, in_textbooks=in_textbooks.get(name))
        for name, (unit, about) in PROPERTIES.items()
    ]
    return Table(title, [Column("T", "degC", columns["T"], about="temperature"), *properties], substance=substance)


def _saturated(columns: fluids.Table, substance: str) -> Table:
    properties = [Column(name, unit, columns[name], tex=tex, about=about) for name, unit, tex, about in _AT_SATURATION]
    temperature = Column("T", "degC", columns["T"], about="temperature")
    return Table(f"Properties of saturated {substance}", [temperature, *properties], substance=substance)


AIR = _fluid(fluids.AIR, "Properties of air at 1 atm", "air", _AIR_IN_TEXTBOOKS)
WATER = _fluid(fluids.WATER, "Properties of liquid water at 1 atm", "water", _WATER_IN_TEXTBOOKS)
# Textbooks differ too much over these for an open-book exam, so a paper always prints their rows.
CARBON_DIOXIDE = _fluid(fluids.CARBON_DIOXIDE, "Properties of carbon dioxide at 1 atm", "carbon dioxide", {})
HELIUM = _fluid(fluids.HELIUM, "Properties of helium at 1 atm", "helium", {})
GLYCOL_SOLUTION = _fluid(fluids.GLYCOL_SOLUTION, "Properties of 50 % ethylene glycol in water", "glycol solution", {})
THERMAL_OIL = _fluid(fluids.THERMAL_OIL, "Properties of a synthetic thermal oil", "thermal oil", {})
SATURATED_WATER = _saturated(fluids.SATURATED_WATER, "water")
SATURATED_R134A = _saturated(fluids.SATURATED_R134A, "R-134a")
