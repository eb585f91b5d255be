"""The temperatures of both streams along an exchanger: picked, read, sketched and written as equations."""

import math
from dataclasses import replace

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.exchangers.double_pipe import DoublePipe
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features

HOT_IN = 0.95  # the heights at which the inlet temperatures are drawn
COLD_IN = 0.08
RATES = {"hot": (1.0, 3.0), "cold": (3.0, 1.0)}  # C_hot and C_cold, by the stream that has the smaller
UA = 2.2  # in the same units


def _streams(flow: str, C_hot: float, C_cold: float, *, labelled: bool = False) -> tuple[Curve, Curve]:
    """The hot and cold temperatures in closed form, from the hot inlet."""
    cold_slope = -1 / C_cold if flow == "counter" else 1 / C_cold
    decay = UA * (1 / C_hot + cold_slope)

    def passed(x: float) -> float:
        """The heat passed up to x, for a unit difference between the streams at x = 0."""
        return UA * x if decay == 0 else -UA * math.expm1(-decay * x) / decay

    gap = HOT_IN - COLD_IN
    if flow == "counter":
        gap /= 1 + passed(1) / C_cold
    hot = Curve(lambda x: HOT_IN - gap * passed(x) / C_hot, "hot" if labelled else "", label_at=0.3, side="above right")
    cold = Curve(
        lambda x: HOT_IN - gap + gap * passed(x) * cold_slope,
        "cold" if labelled else "",
        style="hidden",
        label_at=0.3,
        side="below left" if flow == "counter" else "below right",
    )
    return hot, cold


def pick_model(given: Givens) -> dict[str, str]:
    """The graph whose hot stream ends, and whose cold stream starts, where marching puts them."""
    is_counter = given.flow == "counter"
    duty = DoublePipe(is_counter, *RATES[given.smaller], 1, HOT_IN, COLD_IN).rate(UA)
    cold_start = duty.T_cold_out if is_counter else COLD_IN
    for flow in ("parallel", "counter"):
        for smaller, rates in RATES.items():
            hot, cold = _streams(flow, *rates)
            if math.dist((hot.height(1), cold.height(0)), (duty.T_hot_out, cold_start)) < 1e-6:
                return {"graph": f"{flow} {smaller}"}
    return {"graph": "none"}


def _described(flow: str, smaller: str) -> str:
    cold = "falls too" if flow == "counter" else "rises"
    return f"The hot curve falls and the cold one {cold}. The {smaller} one changes three times as much as the other."


def _why(flow: str, smaller: str) -> str:
    if flow == "counter":
        direction = "In counterflow the cold stream warms towards $x = 0$, so both curves fall with $x$."
    else:
        direction = "In parallel flow the cold stream warms as $x$ grows, so the curves close on each other."
    sizes = rf"As $q = C\,\Delta T$ for each stream, the smaller $C$ goes with the larger change: the {smaller} one."
    return f"{direction} {sizes}"


def _not_smaller(stream: str) -> str:
    return f"The {stream} stream would change more only if it had the smaller capacity rate."


@concept(
    "exchanger-curves", "Both streams along an exchanger", topic="exchangers", kind="pick a curve", model=pick_model
)
def exchanger_curves(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["parallel", "counter"])
    smaller = sheet.pick("smaller", list(RATES))
    question = r"""
        In a {{ kind }} exchanger, the {{ smaller }} stream has a third of the other's capacity rate $C = \dot{m}c$.
        Which graph shows the hot stream (solid) and the cold stream (dashed) against the distance $x$ from the hot
        inlet?
    """
    axes = Axes("$x$", "$T$")
    with asking(sheet, question, kind="counterflow" if flow == "counter" else "parallel-flow"):
        options = {}
        for shown_flow in ("parallel", "counter"):
            for shown_smaller, rates in RATES.items():
                is_other_flow = shown_flow != flow
                not_flow = "That is counterflow." if shown_flow == "counter" else "That is parallel flow."
                options[f"{shown_flow} {shown_smaller}"] = Choice(
                    _described(shown_flow, shown_smaller),
                    not_flow if is_other_flow else _not_smaller(shown_smaller),
                    figure=axes.option(*_streams(shown_flow, *rates)),
                )
        sheet.choose("graph", options, f"{flow} {smaller}", _why(flow, smaller))


def read_figure(sketch: Sketch, given: Givens) -> None:
    axes = Axes("$x$", "$T$", x_ticks={0: "0", 1: "$L$"}, uprights=[1])
    axes.draw(sketch, PROFILE, *_streams(given.flow, *RATES[given.smaller], labelled=True))


def read_model(given: Givens) -> dict[str, str]:
    """Reads the drawn curves: a stream flows the way in which it nears the other's temperature."""
    hot, cold = _streams(given.flow, *RATES[given.smaller])
    hot_change = hot.height(1) - hot.height(0)
    cold_change = cold.height(1) - cold.height(0)
    flow = "counter" if hot_change * cold_change > 0 else "parallel"
    return {"exchanger": f"{flow} {'hot' if abs(hot_change) > abs(cold_change) else 'cold'}"}


@concept(
    "read-an-exchanger",
    "Arrangement and capacity rates from the profiles",
    topic="exchangers",
    kind="read a profile",
    figure=read_figure,
    figure_description="Temperature against $x$. {{ described }}",
    model=read_model,
)
def read_an_exchanger(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["parallel", "counter"])
    smaller = sheet.pick("smaller", list(RATES))
    question = r"""
        The figure shows both temperatures along an insulated concentric-tube exchanger. What is its arrangement, and
        how do the capacity rates $C = \dot{m}c$ of the hot and cold streams compare?
    """
    names = {"parallel": "Parallel flow", "counter": "Counterflow"}
    comparisons = {"hot": "$C_h < C_c$", "cold": "$C_h > C_c$"}
    slopes = {"parallel": "The curves would then slope opposite ways.", "counter": "Both would then slope one way."}
    with asking(sheet, question, described=_described(flow, smaller)):
        options = {
            f"{offered} {stream}": Choice(
                f"{name}, {comparison}",
                f"The {stream} stream would then change more." if offered == flow else slopes[offered],
            )
            for offered, name in names.items()
            for stream, comparison in comparisons.items()
        }
        sheet.choose("exchanger", options, f"{flow} {smaller}", _why(flow, smaller))


STREAM_AXES = Axes(
    "$x$", "$T$", x_ticks={0: "0", 1: "$L$"}, y_ticks={HOT_IN: "$T_{h,i}$", COLD_IN: "$T_{c,i}$"}, uprights=[1]
)


@concept(
    "exchanger-sketch",
    "Sketch both streams of an exchanger",
    topic="exchangers",
    kind="sketch",
    figure=STREAM_AXES.blank,
    figure_description="Blank axes of temperature against distance, with both inlet temperatures marked.",
)
def exchanger_sketch(sheet: Sheet) -> None:
    setting = sheet.pick("setting", ["condenser", "evaporator", "balanced"])
    question = """
        {{ exchanger }} The overall coefficient is uniform, and pressure drops are negligible. Sketch and label the
        temperatures of the hot and cold streams from $x = 0$ to $L$.
    """
    if setting == "condenser":
        exchanger = "Saturated steam condenses, without subcooling, on a tube. Cooling water enters it at $x = 0$."
        curves = _streams("parallel", math.inf, 1, labelled=True)
        first = "The hot stream stays at $T_{h,i}$, since it gives up only latent heat."
        second = "The cold stream rises from $T_{c,i}$ at $x = 0$, and stays below the hot one."
        third = "It is steepest at its inlet, and flattens as the difference decays exponentially."
    elif setting == "evaporator":
        exchanger = "A saturated liquid boils, without superheating, outside a tube. Hot oil enters it at $x = 0$."
        hot, cold = _streams("parallel", 1, math.inf, labelled=True)
        curves = hot, replace(cold, side="above")
        first = "The cold stream stays at $T_{c,i}$, since it takes up only latent heat."
        second = "The hot stream falls from $T_{h,i}$ at $x = 0$, and stays above the cold one."
        third = "It is steepest at its inlet, and flattens as the difference decays exponentially."
    else:
        exchanger = "Two liquids with equal capacity rates pass in counterflow. The hot one enters at $x = 0$."
        curves = _streams("counter", 1, 1, labelled=True)
        first = "The hot stream falls from $T_{h,i}$ at $x = 0$, and the cold one has $T_{c,i}$ at $x = L$."
        second = "Both change by the same amount, and the hot stream is above the cold one everywhere."
        third = "The difference, and so the flux, is uniform: the lines are straight and parallel."
    with asking(sheet, question, points=3, exchanger=exchanger):
        sheet.draw("The two streams.", STREAM_AXES.answer(*curves))
        credit_features(sheet, [first, second, third])


def balance_model(given: Givens) -> dict[str, str]:
    is_counter = given.flow == "counter"
    duty = DoublePipe(is_counter, 1, 2, 1, HOT_IN, COLD_IN).rate(1)
    way = 1 if given.origin == "enters" else -1
    hot_change = way * (duty.T_hot_out - HOT_IN)
    cold_change = way * (COLD_IN - duty.T_cold_out if is_counter else duty.T_cold_out - COLD_IN)
    return {"signs": " ".join("rises" if change > 0 else "falls" for change in (hot_change, cold_change))}


@concept(
    "exchanger-balances",
    "The energy balances on a slice of an exchanger",
    topic="exchangers",
    kind="reduce the equation",
    model=balance_model,
)
def exchanger_balances(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["parallel", "counter"])
    origin = sheet.pick("origin", ["enters", "leaves"])
    question = """
        In an insulated {{ kind }} exchanger, $x$ runs from the end where the hot stream {{ origin }} to the other end.
        The capacity rates $C_h$ and $C_c$ are positive, and $q' > 0$ is the heat that passes from hot to cold per unit
        length. Which energy balances hold?
    """
    hot_follows_x = origin == "enters"
    cold_follows_x = hot_follows_x == (flow == "parallel")
    hot = "falls" if hot_follows_x else "rises"
    cold = "rises" if cold_follows_x else "falls"
    signs = {"rises": "+", "falls": "-"}
    with asking(sheet, question, kind="counterflow" if flow == "counter" else "parallel-flow"):
        options = {
            f"{hot_trend} {cold_trend}": Choice(
                rf"$C_h\,dT_h/dx = {hot_sign}q'$ and $C_c\,dT_c/dx = {cold_sign}q'$",
                "This has the cold stream cooling as it flows." if hot_trend == hot else "This warms the hot stream.",
            )
            for hot_trend, hot_sign in signs.items()
            for cold_trend, cold_sign in signs.items()
        }
        why = f"""
            The hot stream cools as it flows, which is {"along" if hot_follows_x else "against"} $x$, so $T_h$ {hot}
            with $x$. The cold stream warms as it flows, which is {"along" if cold_follows_x else "against"} $x$, so
            $T_c$ {cold} with $x$.
        """
        sheet.choose("signs", options, f"{hot} {cold}", why)
