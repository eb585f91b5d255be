"""Write heatexam/solvers/properties/fluid_tables.py from CoolProp, which is too slow to import when an exam is built.

Run from anywhere: python scripts/make_fluid_tables.py
"""

from pathlib import Path

import CoolProp
from CoolProp.CoolProp import PropsSI

TARGET = Path(__file__).resolve().parents[1] / "heatexam" / "solvers" / "properties" / "fluid_tables.py"
ATMOSPHERE = 101325.0
COLUMNS = ("T", "rho", "c", "k", "mu", "nu", "alpha", "Pr", "beta")
AIR_CELSIUS = (*range(-50, 200, 10), *range(200, 400, 20), *range(400, 701, 50))
WATER_CELSIUS = tuple(range(0, 101, 5))


def row(fluid: str, phase: str, celsius: int) -> str:
    """One line of the table, in the order of COLUMNS."""
    T = celsius + 273.15
    # Naming the phase keeps water liquid at 0 and 100 °C, each a few hundredths of a kelvin past a phase change.
    rho, c, k, mu, beta = (
        PropsSI(name, f"T|{phase}", T, "P", ATMOSPHERE, fluid)
        for name in ("Dmass", "Cpmass", "conductivity", "viscosity", "isobaric_expansion_coefficient")
    )
    values = (rho, c, k, mu, mu / rho, k / (rho * c), mu * c / k, beta)
    return f"    ({T:.2f}, {', '.join(repr(float(f'{value:.4g}')) for value in values)}),"


def main() -> None:
    lines = [
        f'"""Air and liquid water at 1 atm. Written by scripts/{Path(__file__).name} from CoolProp '
        f'{CoolProp.__version__}; do not edit."""',
        "",
        f"COLUMNS = {COLUMNS}".replace("'", '"'),
        "",
        "AIR_ROWS = (",
        *(row("Air", "gas", celsius) for celsius in AIR_CELSIUS),
        ")",
        "",
        "WATER_ROWS = (",
        *(row("Water", "liquid", celsius) for celsius in WATER_CELSIUS),
        ")",
    ]
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
