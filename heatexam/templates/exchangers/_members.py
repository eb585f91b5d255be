"""The members of exchanger-rating, and the draws that fix the duty of each."""

from collections.abc import Set

from heatexam.authoring import Sheet, Symbol
from heatexam.templates._shared.members import pick_member
from heatexam.templates._shared.ranges import Range
from heatexam.templates.exchangers import _streams
from heatexam.templates.exchangers._methods import Exchanger
from heatexam.templates.exchangers._settings import Setting
from heatexam.templates.exchangers._surface import COEFFICIENT, RESISTANCE

ARRANGEMENTS = {
    "counterflow": "a concentric-tube heat exchanger works in counterflow",
    "parallel": "a concentric-tube heat exchanger works in parallel flow",
    "shell-and-tube": """a shell-and-tube heat exchanger has {{ shells.amount }} shell
        {{ "passes" if several else "pass" }} and {{ tube_passes.amount }} tube passes""",
    "cross-flow-unmixed": "a finned cross-flow heat exchanger works with both streams unmixed",
    "cross-flow-hot-mixed": "a cross-flow heat exchanger works with the hot stream mixed and the cold one unmixed",
    "cross-flow-cold-mixed": "a cross-flow heat exchanger works with the cold stream mixed and the hot one unmixed",
    "condenser": "a shell-and-tube heat exchanger serves as a condenser",
    "evaporator": "a shell-and-tube heat exchanger serves as an evaporator",
}
CONCENTRIC = ("counterflow", "parallel")
CHANGES_PHASE = ("condenser", "evaporator")
TUBE_SIDES = {"cross-flow-hot-mixed": "cold", "cross-flow-cold-mixed": "hot", "condenser": "cold", "evaporator": "hot"}

# The givens that tell members apart, by what they settle, each with its unit.
KINDS = {
    "size": {"A": "m^2", "L": "m"},
    "coefficient": dict.fromkeys(("U", "U_clean", "h_inner", "h_outer"), COEFFICIENT)
    | dict.fromkeys(("R_fouling", "R_fouling_inner", "R_fouling_outer"), RESISTANCE)
    | {"D_inner": "mm", "D_outer": "mm", "k_wall": "W/(m*K)"},
    "flows": {"m_dot_hot": "kg/s", "m_dot_cold": "kg/s", "q": "kW"},
    "outlets": {"T_hot_out": "degC", "T_cold_out": "degC", "q": "kW", "F": ""},
    "inlets": {"T_hot_in": "degC", "T_cold_in": "degC", "T_sat": "degC"},
    "others": {"c_hot": "J/(kg*K)", "c_cold": "J/(kg*K)", "h_fg": "kJ/kg", "D": "mm", "N": ""},
}
UNITS = {name: unit for units in KINDS.values() for name, unit in units.items()}
TASKS = {  # each finds the kind that it lacks
    "rating": {"size", "coefficient", "flows"},
    "sizing": {"coefficient", "flows", "outlets"},
    "testing": {"size", "flows", "outlets"},
    "duty": {"size", "coefficient", "outlets"},
}
HOT = {"m_dot_hot", "c_hot", "T_hot_out"}
COLD = {"m_dot_cold", "c_cold", "T_cold_out"}
OUTLETS = {"T_hot_out", "T_cold_out"}
BALANCES = {  # the givens of the energy balance. The first four are named for what it finds
    "hot-outlet": (HOT | COLD) - {"T_hot_out"},
    "cold-outlet": (HOT | COLD) - {"T_cold_out"},
    "hot-flow": (HOT | COLD) - {"m_dot_hot"},
    "cold-flow": (HOT | COLD) - {"m_dot_cold"},
    "hot-stream-known": HOT | OUTLETS,
    "cold-stream-known": COLD | OUTLETS,
    "q-and-flows-known": (HOT | COLD | {"q"}) - OUTLETS,
    "q-and-outlets-known": OUTLETS | {"q"},
}
DUTY_BALANCES = {"both-flows": OUTLETS | {"c_hot", "c_cold"}, "none": OUTLETS}
USUAL_NTU = (0.9, 2.2)


def suits(setting: Setting, pinned: Set[str]) -> bool:
    """Whether the same stream changes phase in the setting as in the pins, if any does."""
    if setting.hot.saturated:
        return not pinned & {"T_hot_in", "T_hot_out", "c_hot"}
    if setting.cold.saturated:
        return not pinned & {"T_cold_in", "T_cold_out", "c_cold"}
    return not pinned & {"T_sat", "h_fg"}


def pick_arrangement(sheet: Sheet, setting: Setting) -> str:
    usual = setting.arrangements[0]
    options = [usual] if usual in CHANGES_PHASE else [name for name in ARRANGEMENTS if name not in CHANGES_PHASE]
    arrangement = sheet.pick("arrangement", options, only_pinned=[name for name in options if name != usual])
    sheet.regime(arrangement)
    sheet.prefer(arrangement in setting.arrangements, "the arrangement must suit the setting")
    return arrangement


def draw_passes(sheet: Sheet, setting: Setting) -> tuple[Symbol | None, float]:
    """The shell passes, if there are several, and the number of tube passes."""
    shells = sheet.given("shells", "", [setting.shells], about="number of shell passes", tex="n")
    sheet.require(shells.value == round(shells.value), "shells must be a whole number")
    passes = sheet.given(
        "tube_passes", "", [2 * shells.value, 4 * shells.value], about="number of tube passes", tex="n_t"
    )
    sheet.require(passes.value % (2 * shells.value) == 0, "tube_passes must give each shell an even number of passes")
    sheet.regime(shells.value > 1)
    return (shells if shells.value > 1 else None), passes.value


def pick_balance(sheet: Sheet, setting: Setting, task: str, pinned: Set[str], *, as_stated: bool) -> Set[str]:
    """The streams' givens. For one that changes phase, c stands for its latent heat, and its outlet is not a given."""
    side = next((side for side in ("hot", "cold") if getattr(setting, side).saturated), "")
    if task == "rating":
        return (HOT | COLD) - OUTLETS - {f"m_dot_{side}"}
    options = dict(DUTY_BALANCES if task == "duty" else BALANCES)
    if side:
        for meaningless in (f"{side}-outlet", f"{side}-stream-known"):
            options.pop(meaningless, None)
        options = {name: givens - {f"T_{side}_out"} for name, givens in options.items()}
        if task != "duty":
            options["q-and-flows-known"] -= {f"m_dot_{side}", f"c_{side}"}
    known = (pinned | {f"c_{side}"} if "h_fg" in pinned else pinned) & (HOT | COLD | {"q"})
    sheet.require(
        side != "" or any(known <= givens for givens in options.values()),
        "a flow rate, an outlet temperature or q must go unpinned, for the energy balance to find",
    )
    return options[pick_member(sheet, "balance", options, known, [setting.balance, "both-flows"], as_stated=as_stated)]


def draw_duty(exchanger: Exchanger, setting: Setting, given: Set[str]) -> Symbol | None:
    """Draws whatever fixes the duty, to suit a usual NTU: outlets, a rate of phase change, or q, which it returns."""
    sheet, hot, cold = exchanger.sheet, exchanger.hot, exchanger.cold
    ratios = setting.ratio
    if hot.m_dot and cold.m_dot:
        ratios = ((hot.capacity / cold.capacity).value,) * 2
    is_hot_smaller = cold.changes_phase or (not hot.changes_phase and ratios[0] < 1)
    smaller, larger = (hot, cold) if is_hot_smaller else (cold, hot)
    least, most = (0, 0) if larger.changes_phase else sorted(min(ratio, 1 / ratio) for ratio in ratios)
    low, high = (exchanger.reach(smaller.side, NTU, most) * exchanger.span.value for NTU in USUAL_NTU)
    if f"T_{smaller.side}_out" in given:
        _streams.draw_outlet(sheet, smaller, larger, (low, high))
        low = high = smaller.change.value
    if f"T_{larger.side}_out" in given:
        _streams.draw_outlet(sheet, larger, smaller, (least * low, most * high))
    usual_capacity = setting.m_dot[1] * (setting.hot.c[1] or setting.cold.c[1])
    capacity = smaller.capacity.value if smaller.m_dot else usual_capacity
    if larger.changes_phase and larger.c and f"m_dot_{larger.side}" in given:
        per_kelvin = capacity / larger.c.value
        _streams.draw_flow(sheet, larger, (0.8 * low * per_kelvin, high * per_kelvin))
    if "q" in given:
        return sheet.given("q", "kW", 0.8 * low * capacity / 1000, high * capacity / 1000, about="heat rate")
    return None


def usual_areas(exchanger: Exchanger, setting: Setting, U: Symbol | None, q: Symbol | None) -> Range:
    """In m²."""
    rates = [s.capacity.value for s in (exchanger.hot, exchanger.cold) if s.m_dot and not s.changes_phase]
    if q:
        rates = [(q / exchanger.by_change()[0].change).value]
    C_min = min(rates, default=setting.m_dot[1] * (setting.hot.c[1] or setting.cold.c[1]))
    coefficient = U.value if U else sum(setting.U) / 2
    return USUAL_NTU[0] * C_min / coefficient, USUAL_NTU[1] * C_min / coefficient


def pick_method(sheet: Sheet, setting: Setting, task: str, pinned: Set[str], *, has_factor: bool) -> str:
    methods: dict[str, set[str]] = {"log-mean": set()}
    if task != "duty":
        methods["ntu"] = set()
    if has_factor:
        methods["log-mean-with-F-given"] = {"F"}
    return pick_member(sheet, "method", methods, pinned, [setting.method])
