"""Write heatexam/solvers/properties/fluid_tables.py from CoolProp, which is too slow to import when an exam is built.

Run from anywhere: python scripts/make_fluid_tables.py
"""

from collections.abc import Iterable
from pathlib import Path

import CoolProp
from CoolProp.CoolProp import PropsSI

TARGET = Path(__file__).resolve().parents[1] / "heatexam" / "solvers" / "properties" / "fluid_tables.py"
ATMOSPHERE = 101325.0
COLUMNS = ("T", "rho", "c", "k", "mu", "nu", "alpha", "Pr", "beta")
SATURATION_COLUMNS = ("T", "p_sat", "rho_l", "rho_v", "c", "k", "mu", "Pr", "h_fg", "surface_tension")
GAS_CELSIUS = (*range(-20, 200, 20), *range(200, 601, 50))
# CoolProp's name, how to give it the temperature, and the rows in °C. Naming the phase keeps water liquid at 0 and
# 100 °C, each a few hundredths of a kelvin past a phase change.
AT_ONE_ATMOSPHERE = {
    "AIR": ("Air", "T|gas", (*range(-50, 200, 10), *range(200, 400, 20), *range(400, 701, 50))),
    "WATER": ("Water", "T|liquid", range(0, 101, 5)),
    "CARBON_DIOXIDE": ("CO2", "T|gas", GAS_CELSIUS),
    "HELIUM": ("Helium", "T|gas", GAS_CELSIUS),
    "GLYCOL_SOLUTION": ("INCOMP::MEG-50%", "T", range(0, 101, 5)),
    "THERMAL_OIL": ("INCOMP::T66", "T", (*range(60, 150, 5), *range(150, 301, 10))),
}
SATURATED = {
    "SATURATED_WATER": ("Water", (*range(10, 120, 5), *range(120, 301, 10))),
    "SATURATED_R134A": ("R134a", range(-30, 71, 5)),
}


def row(fluid: str, temperature: str, T: float) -> tuple[float, ...]:
    """The properties, in the order of COLUMNS."""

    def look_up(name: str, T: float = T) -> float:
        return float(PropsSI(name, temperature, T, "P", ATMOSPHERE, fluid))

    rho, c, k, mu = map(look_up, ("Dmass", "Cpmass", "conductivity", "viscosity"))
    is_fitted_liquid = fluid.startswith("INCOMP")  # which has the slope of its density, but no coefficient
    beta = -look_up("d(Dmass)/d(T)|P") / rho if is_fitted_liquid else look_up("isobaric_expansion_coefficient")
    return rho, c, k, mu, mu / rho, k / (rho * c), mu * c / k, beta


def saturation_row(fluid: str, T: float) -> tuple[float, ...]:
    """In the order of SATURATION_COLUMNS. c, k, mu and Pr are the liquid's."""

    def look_up(name: str, quality: int = 0) -> float:
        return float(PropsSI(name, "T", T, "Q", quality, fluid))

    liquid = map(look_up, ("Cpmass", "conductivity", "viscosity", "Prandtl"))
    h_fg = look_up("Hmass", 1) - look_up("Hmass")
    return look_up("P"), look_up("Dmass"), look_up("Dmass", 1), *liquid, h_fg, look_up("surface_tension")


def table(name: str, rows: Iterable[tuple[float, tuple[float, ...]]]) -> list[str]:
    lines = [f"    ({T:.2f}, {', '.join(repr(float(f'{value:.4g}')) for value in values)})," for T, values in rows]
    return ["", f"{name}_ROWS = (", *lines, ")"]


def main() -> None:
    lines = [
        f'"""Fluids. Written by scripts/{Path(__file__).name} from CoolProp {CoolProp.__version__}; do not edit."""',
        "",
        f"COLUMNS = {COLUMNS}".replace("'", '"'),
        f"SATURATION_COLUMNS = {SATURATION_COLUMNS}".replace("'", '"'),
    ]
    for name, (fluid, temperature, celsius) in AT_ONE_ATMOSPHERE.items():
        lines += table(name, ((t + 273.15, row(fluid, temperature, t + 273.15)) for t in celsius))
    for name, (fluid, celsius) in SATURATED.items():
        lines += table(name, ((t + 273.15, saturation_row(fluid, t + 273.15)) for t in celsius))
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
