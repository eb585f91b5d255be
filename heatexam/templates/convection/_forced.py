"""What the problems on a surface in a free stream share."""

from heatexam.authoring import AIR, GRAVITY, KELVIN, Sheet, Symbol
from heatexam.templates._shared.requirements import require_difference

SIGN_OF_LOSS = "{% if not loses %} Count a gain of heat as negative.{% endif %}"


def draw_surface_temperature(sheet: Sheet, T_inf: Symbol, least: float, most: float) -> Symbol:
    """From `least` to `most` kelvin above the stream, or more if that would leave the film too cold for the table."""
    lift = max(0, 2 * (AIR.columns[0].values[0] - T_inf.value) - least)
    T_s = sheet.given(
        "T_s",
        "degC",
        T_inf + (least + lift) * KELVIN,
        T_inf + (most + lift) * KELVIN,
        step=5,
        about="surface temperature",
    )
    require_difference(sheet, T_s, T_inf)
    sheet.prefer(abs(T_s - T_inf) >= 10 * KELVIN, "T_s and T_inf must differ by 10 K or more")
    return T_s


def film_properties(sheet: Sheet, T_s: Symbol, T_inf: Symbol, U: Symbol, size: Symbol) -> list[Symbol]:
    """nu, k and Pr at the film temperature, for a stream in which forced convection rules."""
    sheet.require(U.value <= 100, "U must not be above 100 m/s, where compression and viscous heating matter")
    T_f = sheet.step(
        "T_f",
        (T_s + T_inf) / 2,
        "degC",
        "The boundary layer is represented by the film temperature, midway between surface and stream.",
        minor_slips={"took the properties at the temperature of the stream": T_inf},
    )
    why = "The table gives the properties at the film temperature."
    nu, k, Pr = sheet.lookup(AIR, T_f, "nu", "k", "Pr", why=why)
    buoyancy = GRAVITY * abs(T_s - T_inf) / T_f * size / U**2  # Gr/Re² for a gas
    sheet.prefer(Pr > 1 or buoyancy < 0.3, "U must be high enough for free convection to be negligible")
    return [nu, k, Pr]
