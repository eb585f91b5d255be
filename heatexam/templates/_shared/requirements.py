"""Requirements that many problems have, in one wording."""

from heatexam.authoring import Expr, Sheet, Symbol, constant

_FASTEST_WATER = 6  # m/s; piped water seldom passes 3


def require_difference(sheet: Sheet, T_1: Symbol, T_2: Symbol) -> None:
    sheet.require(abs(T_1 - T_2) > 0, f"{T_1.name} must differ from {T_2.name}, or no heat flows")


def require_between(sheet: Sheet, given: Symbol, first: Symbol, last: Symbol) -> None:
    """Either end may be the greater."""
    between = min(first, last) < given < max(first, last)
    sheet.require(between, f"{given.name} must lie between {first.name} and {last.name}, and equal neither")


def prefer_telling_log_mean(sheet: Sheet, dT_1: Expr, dT_2: Expr) -> None:
    """From this ratio of the end differences, their arithmetic mean is 5 % above their log mean."""
    smaller, larger = sorted(abs(dT.value) for dT in (dT_1, dT_2))
    sheet.prefer(
        larger > 2.2 * smaller,
        "one end difference must be over 2.2 times the other, or their arithmetic mean comes near the log mean",
    )


def prefer_usual_water_speed(sheet: Sheet, m_dot: Expr, area: Expr) -> None:
    speed = m_dot / (constant("1000 kg/m^3") * area)
    sheet.prefer(speed.value < _FASTEST_WATER, f"the duct must be wide enough to keep water below {_FASTEST_WATER} m/s")
