"""Properties of air and liquid water at 1 atm, to the four figures that an exam prints.

A table is a dict of columns: T in K, rho in kg/m³, c in J/(kg K) at constant pressure, k in W/(m K),
mu in Pa s, nu and alpha in m²/s, Pr, and beta in 1/K (negative for water below 4 °C).
"""

from bisect import bisect_right

from heatexam.solvers.properties.fluid_tables import AIR_ROWS, COLUMNS, WATER_ROWS

Table = dict[str, tuple[float, ...]]

AIR: Table = dict(zip(COLUMNS, zip(*AIR_ROWS, strict=True), strict=True))
WATER: Table = dict(zip(COLUMNS, zip(*WATER_ROWS, strict=True), strict=True))

_ROUNDING = 1e-9  # K; converting from °C can land this side or that of an end row


def properties(table: Table, T: float) -> dict[str, float]:
    """Every column at T, by linear interpolation: y = y0 + (y1 - y0) (T - T0) / (T1 - T0).

    Valid from the first row to the last: -50 to 700 °C for AIR, 0 to 100 °C for WATER.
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
