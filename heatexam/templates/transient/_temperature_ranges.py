"""Draws a process's temperatures and times so as to leave room for whichever of them are pinned."""

from collections.abc import Iterable

from heatexam.authoring import Expr, Sheet, Symbol
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates._shared.requirements import require_between

ROOM = (15, 35)  # °C
_EUTECTOID = 727  # °C, where carbon and low-alloy steels transform


def end_temperatures(
    sheet: Sheet, starts: Range, final: str, finals: Range, *, around: str, steps: tuple[float, float] = (5, 5)
) -> tuple[Symbol, Symbol]:
    """`T_i` and the temperature named `final`, from ranges in °C, on opposite sides of any pin of `around`."""
    pin = sheet.pinned(around, "degC")
    final_pin = sheet.pinned(final, "degC")
    if pin and final_pin:
        # A target typed beyond the furnace's temperature is a mistake, not a wish for a cooling problem.
        is_usual = (pin - final_pin).value * (sum(starts) - sum(finals)) > 0
        side = "above" if sum(starts) > sum(finals) else "below"
        sheet.require(
            is_usual or sheet.pinned("T_i", "degC") is not None,
            f"{around} must be {side} {final}, which it can only approach (to reverse the process, pin T_i as well)",
        )
        starts = _beyond(starts, pin, final_pin.number_in("degC"))
    elif pin and (pin.number_in("degC") - finals[0]) * (starts[0] - finals[0]) > 0:
        starts = _beyond(starts, pin, finals[0])  # so that the process can still run the usual way
    T_i = sheet.given("T_i", "degC", *starts, step=steps[0], about="initial temperature")
    if pin:
        finals = _beyond(finals, pin, T_i.number_in("degC"))
    about = "temperature of the held surface" if final == "T_s" else "fluid temperature"
    return T_i, sheet.given(final, "degC", *finals, step=steps[1], about=about)


def target_temperature(
    sheet: Sheet, name: str, T_i: Symbol, T_final: Symbol, left: Iterable[float], *, step: float, tex: str = ""
) -> Symbol:
    """A temperature on the way. `left` is the range of the share of the whole change that is still to come."""
    low, high = (T_final + share * (T_i - T_final) for share in left)
    target = sheet.given(name, "degC", low, high, step=step, about="target temperature", tex=tex)
    require_between(sheet, target, T_i, T_final)
    return target


def neglect_transformation(sheet: Sheet, T_i: Symbol, T_final: Symbol) -> None:
    """Says so on the paper, if it names a steel that takes up or gives off latent heat on the way."""
    name = sheet.called("material")
    coldest, hottest = sorted(T.number_in("degC") for T in (T_i, T_final))
    if name.endswith("steel") and "stainless" not in name and coldest < _EUTECTOID < hottest:
        text = (
            f"Take the properties as constant, and neglect the heat of the steel's transformation near {_EUTECTOID} °C."
        )
        sheet.supply(text, is_data=True)


def excess_span(theta: Expr, T_i: Expr, T_final: Expr) -> Expr:
    """The span for a temperature: the share `theta` of the change that is still to come, unless little is left."""
    return max(theta.value, 0.25) * (T_i - T_final)


def two_times(sheet: Sheet, scale: Expr, firsts: Range, gaps: Range) -> tuple[Symbol, Symbol]:
    """`t1` and a later `t2`. The ranges of the first, and of the gap between them, are in multiples of `scale`."""
    low, high = (share * scale for share in firsts)
    if (latest := pinned_positive(sheet, "t2", "s")) and latest <= high:
        low, high = 0.5 * latest, 0.75 * latest
    t1 = sheet.given("t1", "s", low, high, step=10, about="first time", sign="nonnegative")
    t2 = sheet.given("t2", "s", *(t1 + share * scale for share in gaps), step=10, about="second time")
    sheet.require(t1 < t2, "t2 must be later than t1")
    return t1, t2


def _beyond(usual: Range, pin: Symbol, origin: float) -> Range:
    """The usual range if it reaches past the pin as seen from `origin`, and else one that does. Both are in °C."""
    target = pin.number_in("degC")
    if any((end - target) * (target - origin) > 0 for end in usual):
        return usual
    most = 0.4 * pin.number_in("K")  # keeps well clear of absolute zero
    reach = min(max(target - origin, -most), most)
    return target + 0.25 * reach, target + 0.75 * reach
