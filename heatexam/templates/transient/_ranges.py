"""Draws a process's temperatures and times so as to leave room for whichever of them are pinned."""

from heatexam.authoring import Expr, Sheet, Symbol

Range = tuple[float, float]
ZERO_CELSIUS = 273.15


def end_temperatures(
    sheet: Sheet, starts: Range, final: str, finals: Range, *, around: str, step: float
) -> tuple[Symbol, Symbol]:
    """`T_i` and the temperature named `final`, from ranges in °C, on opposite sides of any pin of `around`."""
    target = sheet.pinned(around, "degC")
    T_i = sheet.given("T_i", "degC", *_beyond(starts, target, sheet.pinned(final, "degC")), step=step)
    return T_i, sheet.given(final, "degC", *_beyond(finals, target, T_i.value), step=step)


def two_times(sheet: Sheet, scale: Expr, firsts: Range, gaps: Range) -> tuple[Symbol, Symbol]:
    """`t1` and a later `t2`. The ranges of the first, and of the gap between them, are in multiples of `scale`."""
    latest = sheet.pinned("t2", "s")
    low, high = (share * scale.value for share in firsts)
    if latest is not None and latest <= high:
        low, high = 0.5 * latest, 0.75 * latest
    t1 = sheet.given("t1", "s", low, high, step=10, sign="nonnegative")
    t2 = sheet.given("t2", "s", *(t1 + share * scale for share in gaps), step=10)
    sheet.require(t1 < t2, "t2 must be later than t1")
    return t1, t2


def _beyond(usual: Range, target: float | None, origin: float | None) -> Range:
    """The usual range if it reaches past `target` as seen from `origin` (both in kelvin), and else one that does."""
    if target is None or origin is None or any((end + ZERO_CELSIUS - target) * (target - origin) > 0 for end in usual):
        return usual
    reach = max(target - origin, -target)  # never as far as absolute zero
    return target + 0.25 * reach - ZERO_CELSIUS, target + 0.75 * reach - ZERO_CELSIUS
