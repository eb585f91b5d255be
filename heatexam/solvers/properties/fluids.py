"""Properties of fluids at 1 atm, and at saturation, to the four figures that an exam prints.

A table is a dict of columns: T in K, rho in kg/m³, c in J/(kg K) at constant pressure, k in W/(m K),
mu in Pa s, nu and alpha in m²/s, Pr, and beta in 1/K (negative for water below 4 °C). A table at saturation has the
liquid's c, k, mu and Pr, with p_sat in Pa, rho_l and rho_v, h_fg in J/kg and surface_tension in N/m.
"""

from bisect import bisect_right
from collections.abc import Sequence

from heatexam.solvers.properties import fluid_tables

Table = dict[str, tuple[float, ...]]


def _table(rows: Sequence[Sequence[float]], columns: Sequence[str] = fluid_tables.COLUMNS) -> Table:
    return dict(zip(columns, zip(*rows, strict=True), strict=True))


AIR = _table(fluid_tables.AIR_ROWS)
WATER = _table(fluid_tables.WATER_ROWS)
CARBON_DIOXIDE = _table(fluid_tables.CARBON_DIOXIDE_ROWS)
HELIUM = _table(fluid_tables.HELIUM_ROWS)
GLYCOL_SOLUTION = _table(fluid_tables.GLYCOL_SOLUTION_ROWS)  # half ethylene glycol by mass, in water
THERMAL_OIL = _table(fluid_tables.THERMAL_OIL_ROWS)  # Therminol 66
SATURATED_WATER = _table(fluid_tables.SATURATED_WATER_ROWS, fluid_tables.SATURATION_COLUMNS)
SATURATED_R134A = _table(fluid_tables.SATURATED_R134A_ROWS, fluid_tables.SATURATION_COLUMNS)

_ROUNDING = 1e-9  # K; converting from °C can land this side or that of an end row


def properties(table: Table, T: float) -> dict[str, float]:
    """Every column at T, by linear interpolation: y = y0 + (y1 - y0) (T - T0) / (T1 - T0).

    Valid from the first row to the last.
    """
    rows = table["T"]
    if not rows[0] - _ROUNDING <= T <= rows[-1] + _ROUNDING:
        raise ValueError(
            f"{T - 273.15:g} °C is outside the property table, "
            f"which runs from {rows[0] - 273.15:g} to {rows[-1] - 273.15:g} °C"
        )
    above = bisect_right(rows, T, lo=1, hi=len(rows) - 1)
    share = (T - rows[above - 1]) / (rows[above] - rows[above - 1])
    return {name: (1 - share) * column[above - 1] + share * column[above] for name, column in table.items()}
