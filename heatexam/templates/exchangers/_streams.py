"""The two streams of exchanger-rating: their givens, their sentences and their energy balances."""

import math
from collections.abc import Set
from dataclasses import dataclass

from heatexam.authoring import KELVIN, Expr, Sheet, Symbol, Table
from heatexam.solvers.properties import fluids
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates.exchangers._settings import Fluid, Setting

_SAME_FLUID = 0.06  # a pinned property this close to a fluid's range still fits it


@dataclass
class Stream:
    """What is known of a stream so far. The worksheet fills in the rest as it finds it."""

    side: str  # "hot" or "cold"
    fluid: Fluid
    T_in: Symbol
    T_out: Symbol | None = None
    m_dot: Symbol | None = None
    c: Symbol | None = None  # the latent heat, for a stream that changes phase

    @property
    def changes_phase(self) -> bool:
        return self.fluid.saturated is not None

    @property
    def outlet(self) -> Symbol:
        assert self.T_out is not None
        return self.T_out

    @property
    def change(self) -> Expr:
        return self.T_in - self.outlet if self.side == "hot" else self.outlet - self.T_in

    @property
    def capacity(self) -> Expr:
        assert self.m_dot is not None
        assert self.c is not None
        return self.m_dot * self.c

    @property
    def outlet_tex(self) -> str:
        return f"T_{{{self.side[0]},o}}"

    @property
    def flow_tex(self) -> str:
        return rf"\dot m_{self.side[0]}"

    def after(self, change: Expr) -> Expr:
        return self.T_in - change if self.side == "hot" else self.T_in + change


def draw_inlets(sheet: Sheet, setting: Setting) -> tuple[Stream, Stream]:
    """The hot stream and the cold. Each inlet makes room for the temperatures that are pinned."""
    names = ("T_hot_in", "T_hot_out", "T_cold_in", "T_cold_out", "T_sat")
    pins = [pin.number_in("degC") for name in names if (pin := sheet.pinned(name, "degC"))]
    room = (setting.T_hot[0] - setting.T_cold[1]) / 4
    lower = min([0, *(pin - room - setting.T_cold[1] for pin in pins)])
    lift = max([0, *(pin + room - setting.T_hot[0] for pin in pins)])
    hot = _draw_inlet(sheet, "hot", setting.hot, setting.T_hot, lift)
    cold = _draw_inlet(sheet, "cold", setting.cold, setting.T_cold, lower)
    sheet.require(hot.T_in > cold.T_in, f"{hot.T_in.name} must be above {cold.T_in.name}")
    return hot, cold


def _draw_inlet(sheet: Sheet, side: str, fluid: Fluid, usual: Range, shift: float) -> Stream:
    name = "T_sat" if fluid.saturated else f"T_{side}_in"
    low, high = usual if sheet.pinned(name, "degC") else (end + shift for end in usual)
    if fluid.saturated:
        T_sat = sheet.given(name, "degC", low, high, step=1, about="saturation temperature")
        return Stream(side, fluid, T_sat, T_out=T_sat)
    T_in = sheet.given(name, "degC", low, high, step=1, about=f"{side} inlet temperature", tex=f"T_{{{side[0]},i}}")
    return Stream(side, fluid, T_in)


def draw_property(sheet: Sheet, stream: Stream) -> None:
    if stream.fluid.saturated:
        listed = round(_latent_heat(stream.fluid.saturated, stream.T_in) / 1000)
        stream.c = sheet.given("h_fg", "kJ/kg", listed, about="latent heat", tex="h_{fg}")
        return
    about = f"specific heat of the {stream.side} stream"
    low, high = stream.fluid.c
    stream.c = sheet.given(f"c_{stream.side}", "J/(kg*K)", low, high, step=10, about=about, tex=f"c_{stream.side[0]}")


def _latent_heat(table: Table, T: Symbol) -> float:
    columns = {column.name: tuple(column.values) for column in table.columns}
    within = min(max(T.value, columns["T"][0]), columns["T"][-1])
    return fluids.properties(columns, within)["h_fg"]


def draw_flow(sheet: Sheet, stream: Stream, within: Range) -> None:
    """In kg/s, to two figures or so."""
    low, high = within
    step = 10.0 ** math.floor(math.log10(high / 6))
    about = f"flow rate of the {stream.side} stream"
    stream.m_dot = sheet.given(f"m_dot_{stream.side}", "kg/s", low, high, step=step, about=about, tex=stream.flow_tex)


def draw_flows(sheet: Sheet, setting: Setting, hot: Stream, cold: Stream, given: Set[str]) -> None:
    """Those that are `given`, of streams that keep their phase. Their capacity rates are in the setting's ratio."""
    if hot.changes_phase and "m_dot_cold" in given:
        draw_flow(sheet, cold, setting.m_dot)
    if hot.changes_phase:
        return
    c_hot, c_cold = (stream.c.value if stream.c else stream.fluid.c[1] for stream in (hot, cold))
    cold_pin = None if cold.changes_phase else pinned_positive(sheet, "m_dot_cold", "kg/s")
    least, most = setting.ratio
    if "m_dot_hot" in given:
        matched = cold_pin.value * c_cold / c_hot if cold_pin else 0
        draw_flow(sheet, hot, (least * matched, most * matched) if matched else setting.m_dot)
    if "m_dot_cold" in given and not cold.changes_phase:
        low, high = (hot.m_dot.value, hot.m_dot.value) if hot.m_dot else setting.m_dot
        draw_flow(sheet, cold, (low * c_hot / c_cold / most, high * c_hot / c_cold / least))


def draw_outlet(sheet: Sheet, stream: Stream, other: Stream, changes: Range) -> None:
    """`changes` is the range of the stream's change of temperature, in kelvin."""
    name = f"T_{stream.side}_out"
    low, high = (stream.after(change * KELVIN) for change in changes)
    about = f"{stream.side} outlet temperature"
    stream.T_out = sheet.given(name, "degC", low, high, step=1, about=about, tex=stream.outlet_tex)
    between = min(stream.T_in, other.T_in) < stream.T_out < max(stream.T_in, other.T_in)
    sheet.require(between, f"{name} must lie between {stream.T_in.name} and {other.T_in.name}")


def sentence(stream: Stream, passage: str) -> str:
    """All that is given of it. Call this before any of the rest is found."""
    side = stream.side
    flow = f" at a rate {{{{ m_dot_{side} }}}}" if stream.m_dot else ""
    opening = f"{{{{ {side} | sentence }}}}"
    if stream.changes_phase:
        before, verb, after = ("vapour", "condenses", "liquid") if side == "hot" else ("liquid", "boils", "vapour")
        latent = ", with latent heat {{ h_fg }}" if stream.c else ""
        change = f"{verb} on the {{{{ tubes }}}} at {{{{ T_sat }}}}{latent}"
        return f"{opening} enters as saturated {before}{flow}, {change}, and leaves as saturated {after}."
    heat = f" has specific heat {{{{ c_{side} }}}}. It" if stream.c else ""
    leaving = f" and leaving at {{{{ T_{side}_out }}}}" if stream.T_out else ""
    return f"{opening}{heat} flows {passage}{flow}, entering at {{{{ T_{side}_in }}}}{leaving}."


def is_named(stream: Stream) -> bool:
    """Whether the numbers suit the setting's fluid."""
    fluid = stream.fluid
    low, high = (_latent_heat(fluid.saturated, stream.T_in),) * 2 if fluid.saturated else fluid.c
    fits = stream.c is None or (1 - _SAME_FLUID) * low <= stream.c.value <= (1 + _SAME_FLUID) * high
    return fits and all(fluid.stands[0] <= T.number_in("degC") <= fluid.stands[1] for T in (stream.T_in, stream.outlet))


def wanted(stream: Stream) -> str:
    """What a known heat rate still tells of it, in the words of a prompt; or nothing."""
    if stream.T_out is None:
        return f"the outlet temperature ${stream.outlet_tex}$ of the {stream.side} stream"
    if stream.m_dot or stream.c is None:
        return ""
    if stream.changes_phase:
        return f"the rate ${stream.flow_tex}$ of {'condensation' if stream.side == 'hot' else 'evaporation'}"
    return f"the flow rate ${stream.flow_tex}$ of the {stream.side} stream"


def close_balance(sheet: Sheet, stream: Stream, other: Stream, q: Symbol) -> None:
    """Asks for what is `wanted`."""
    if stream.c is None or not wanted(stream):
        return
    why = f"The {stream.side} stream {'gives up' if stream.side == 'hot' else 'takes up'} all of this heat."
    name = f"m_dot_{stream.side}"
    if stream.changes_phase:
        why = "Each kilogram that changes phase accounts for its latent heat."
        stream.m_dot = sheet.answer(name, q / stream.c, "kg/s", why, tex=stream.flow_tex)
        return
    mistaken = {} if other.c is None or other.changes_phase else {"used the other stream's specific heat": other.c}
    if stream.m_dot is None:
        slips = {slip: q / (c * stream.change) for slip, c in mistaken.items()}
        flow = q / (stream.c * stream.change)
        stream.m_dot = sheet.answer(name, flow, "kg/s", why, tex=stream.flow_tex, minor_slips=slips)
        return
    change = q / stream.capacity
    stream.T_out = sheet.answer(
        f"T_{stream.side}_out",
        stream.after(change),
        "degC",
        why,
        tex=stream.outlet_tex,
        span=change,
        bounds=(stream.T_in, other.T_in),
        minor_slips={slip: stream.after(q / (stream.m_dot * c)) for slip, c in mistaken.items()},
    )
