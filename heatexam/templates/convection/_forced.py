"""What the forced-convection problems share: fluid properties, and a surface in a free stream."""

from heatexam.authoring import AIR, GRAVITY, Givens, Sheet, Symbol, constant
from heatexam.solvers import fluids

SIGN_OF_LOSS = "{% if not loses %} Count a gain of heat as negative.{% endif %}"


def fluid_of(given: Givens, table: fluids.Table, T: float, *names: str) -> dict[str, float]:
    """For second methods: each property as it was pinned, or else from the table at T."""
    return {name: given.get(name) or fluids.properties(table, T)[name] for name in names}


def film_of(given: Givens) -> dict[str, float]:
    return fluid_of(given, fluids.AIR, (given.T_s + given.T_inf) / 2, "nu", "k", "Pr")


def draw_surface_temperature(sheet: Sheet, T_inf: Symbol, least: float, most: float) -> Symbol:
    """From `least` to `most` kelvin above the stream."""
    kelvin = constant("1 K")
    T_s = sheet.given("T_s", "degC", T_inf + least * kelvin, T_inf + most * kelvin, step=5)
    sheet.require(T_s.value != T_inf.value, "T_s must differ from T_inf, or no heat flows")
    sheet.prefer(abs(T_s - T_inf) >= 10 * kelvin, "T_s and T_inf must differ by 10 K or more")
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
