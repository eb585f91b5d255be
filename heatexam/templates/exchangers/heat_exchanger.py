"""A fouled concentric-tube exchanger: sized by the log-mean difference, then rated at a new flow."""

import math
from dataclasses import replace
from typing import NamedTuple

from heatexam.authoring import KELVIN, Givens, Sheet, Sketch, Symbol, pi, template
from heatexam.authoring.exchangers import (
    balanced_effectiveness,
    counterflow_effectiveness,
    log_mean_difference,
    parallel_effectiveness,
)
from heatexam.solvers.crosscheck.exchangers.double_pipe import DoublePipe
from heatexam.templates._shared.named_fluids import BOILING, FREEZING
from heatexam.templates._shared.ranges import Range, pinned_positive
from heatexam.templates._shared.requirements import prefer_telling_log_mean, prefer_usual_water_speed
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.exchangers import EXCHANGERS


class Setting(NamedTuple):
    liquid: str  # the hot stream, which the other fields describe
    c: Range  # J/(kg K)
    m_dot: Range  # kg/s
    h: Range  # W/(m² K)
    fouling: Range  # m² K/W


SETTINGS = {
    "oil-cooler": Setting(
        liquid="a gearbox's lubricating oil",
        c=(1950, 2150),
        m_dot=(0.06, 0.16),
        h=(700, 1200),
        fouling=(0.0002, 0.0005),
    ),
    "engine": Setting(
        liquid="an engine's water–glycol coolant",
        c=(3500, 3750),
        m_dot=(0.06, 0.2),
        h=(1500, 3000),
        fouling=(0.0002, 0.0004),
    ),
    "heat-recovery": Setting(
        liquid="a dye house's rinse water", c=(4180, 4200), m_dot=(0.06, 0.22), h=(2500, 5000), fouling=(0.0002, 0.0005)
    ),
}
WATER_C = 4180  # J/(kg K)
WATER_MU = 8e-4  # Pa s, near 30 °C
NOTATION = r"""
        Let $C_r = C_\mathrm{min}/C_\mathrm{max}$ be the smaller capacity rate divided by the larger, and NTU the number
        of transfer units."""
EFFECTIVENESS = {
    "counterflow": r"""
        In counterflow, the effectiveness is
        ${{ balanced.right }}$ if $C_r = 1$, and otherwise
        $${{ counterflow }}$$
    """,
    "parallel": r"""
        In parallel flow, the effectiveness is
        $${{ parallel }}$$
    """,
}


def figure(sketch: Sketch, given: Givens) -> None:
    length, shell, tube, port = 40, 6, 2.2, 11
    inlet = 5
    outlet = length - 5
    sketch.rectangle((0, -shell), (length, shell), fill="mid")
    for x, side in ((inlet, 1), (outlet, -1)):
        sketch.rectangle((x - 2, side * (shell - 0.5)), (x + 2, side * port), style="none", fill="mid")
        for wall in (x - 2, x + 2):
            sketch.line((wall, side * shell), (wall, side * port))
        sketch.arrow((x, side * port + 4), (x, side * port - 4))
        sketch.arrow((15, side * 4.1), (25, side * 4.1))
    sketch.rectangle((-5, -tube), (length + 5, tube), style="none", fill="white")
    for y in (tube, -tube):
        sketch.line((-5, y), (length + 5, y))
    way = -1 if given.arrangement == "counterflow" else 1
    for x in (-4, length + 4):
        sketch.arrow((x - 4 * way, 0), (x + 4 * way, 0))
    cold_in = "Cold,\n{{ T_cold_in.amount }}"
    cold_out = "$T_{c,o}$"
    left, right = (cold_in, cold_out) if way == 1 else (cold_out, cold_in)
    sketch.label((inlet, port + 4), "Hot, {{ T_hot_in.amount }}", "above")
    sketch.label((outlet, -port - 4), "{{ T_hot_out.amount }}", "below")
    sketch.label((-8, 0), left, "left")
    sketch.label((length + 8, 0), right, "right")
    sketch.leader((10, -tube), (10, -port - 1), "{{ D }}", "below")


def second_method(given: Givens) -> dict[str, float]:
    fixed = given.R_fouling_inner + given.R_fouling_outer + 1 / given.h_outer
    C_hot = given.m_dot_hot * given.c_hot
    C_cold = given.m_dot_cold * given.c_cold
    inlets = (given.T_hot_in, given.T_cold_in)
    built = DoublePipe(given.arrangement == "counterflow", C_hot, C_cold, fixed + 1 / given.h_inner, *inlets)
    design = built.size(given.T_hot_out)
    change = given.m_dot_cold_new / given.m_dot_cold
    changed = replace(built, C_cold=change * C_cold, resistance=fixed + change**-given.n / given.h_inner)
    new = changed.rate(design.area)
    widest_change = max(given.T_hot_in - new.T_hot_out, new.T_cold_out - given.T_cold_in)
    return {
        "q": design.q,
        "T_cold_out": design.T_cold_out,
        "U": 1 / built.resistance,
        "dT_lm": design.mean_difference,
        "L": design.area / (math.pi * given.D),
        "U_new": 1 / changed.resistance,
        "NTU": widest_change / new.mean_difference,
        "effectiveness": widest_change / (given.T_hot_in - given.T_cold_in),
        "q_new": new.q,
        "T_hot_out_new": new.T_hot_out,
    }


def temperatures(sheet: Sheet, cooling: Range) -> tuple[Symbol, Symbol, Symbol]:
    """Cold inlet, hot inlet and hot outlet. The hot stream cools by these shares of the gap between the inlets."""
    outlet = sheet.pinned("T_hot_out", "degC")
    hot = outlet or sheet.pinned("T_hot_in", "degC")
    warmest = min(25, (0.95 * hot).number_in("degC")) if hot else 25
    T_ci = sheet.given(
        "T_cold_in", "degC", warmest - 15, warmest, step=1, about="cold inlet temperature", tex="T_{c,i}"
    )
    low, high = [(outlet - T_ci) / (1 - share) for share in cooling] if outlet else (50 * KELVIN, 70 * KELVIN)
    T_hi = sheet.given(
        "T_hot_in", "degC", T_ci + low, T_ci + high, step=1, about="hot inlet temperature", tex="T_{h,i}"
    )
    least, most = (T_hi - share * (T_hi - T_ci) for share in cooling)
    T_ho = sheet.given("T_hot_out", "degC", most, least, step=1, about="hot outlet temperature", tex="T_{h,o}")
    sheet.require(T_ci < T_ho < T_hi, "T_hot_out must lie between T_cold_in and T_hot_in")
    return T_ci, T_hi, T_ho


def log_mean(sheet: Sheet, dT_1: Symbol, dT_2: Symbol) -> Symbol:
    """The log mean is 0/0 for equal ends. Within 1 % of them, the arithmetic mean is right to five figures."""
    arithmetic = (dT_1 + dT_2) / 2
    tex = r"\Delta T_\mathrm{lm}"
    prefer_telling_log_mean(sheet, dT_1, dT_2)
    if math.isclose(dT_1.value, dT_2.value, rel_tol=0.01):
        sheet.regime("equal end differences")
        why = "The end differences are equal, or so nearly that the log mean reduces to their arithmetic mean."
        return sheet.answer("dT_lm", arithmetic, "K", why, tex=tex)
    why = "The difference varies exponentially along the tube, so its mean is the log mean."
    slips = {"used the arithmetic mean of the end differences": arithmetic}
    return sheet.answer("dT_lm", log_mean_difference(dT_1, dT_2), "K", why, tex=tex, slips=slips)


def effectiveness(sheet: Sheet, counterflow: bool, NTU: Symbol, C_r: Symbol) -> Symbol:
    """The counterflow relation is 0/0 at C_r = 1. Above 0.999, its limit is right to 0.05 %."""
    if not counterflow:
        relation = parallel_effectiveness(NTU, C_r)
        why = "The streams are in parallel flow."
    elif C_r > 0.999:
        sheet.prefer(False, "the capacity rates must differ at m_dot_cold_new, for the full relation to be tested")
        sheet.regime("equal capacity rates")
        relation = balanced_effectiveness(NTU)
        why = "With equal capacity rates, the relation for counterflow takes its limit."
    else:
        sheet.prefer(C_r < 0.9, "C_r at m_dot_cold_new must be below 0.9, or the relation is nearly 0/0")
        relation = counterflow_effectiveness(NTU, C_r)
        why = "The streams are in counterflow, with unequal capacity rates."
    return sheet.answer("effectiveness", relation, "", why, tex=r"\varepsilon", bounds=(0, 1))


@template(
    "heat-exchanger",
    "Sizing and rating a heat exchanger",
    topic="exchangers",
    level=3,
    figure=figure,
    figure_description="""
        A tube with {{ D }} runs through a shell. The cold stream enters the tube at {{ T_cold_in.amount }}. The hot
        stream flows around it in {{ flow }}, from {{ T_hot_in.amount }} to {{ T_hot_out.amount }}.
    """,
    second_method=second_method,
    covers="A fouled double pipe in parallel flow or counterflow: sized by the log mean, then rated by effectiveness.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, EXCHANGERS)
    setting = sheet.pick("setting", SETTINGS)
    arrangement = sheet.pick("arrangement", list(EFFECTIVENESS))
    sheet.regime(arrangement)
    counterflow = arrangement == "counterflow"
    c_h = sheet.given("c_hot", "J/(kg*K)", *setting.c, step=10, about="specific heat of the hot stream", tex="c_h")
    c_c = sheet.given("c_cold", "J/(kg*K)", [WATER_C], about="specific heat of the cold stream", tex="c_c")
    hot_flow, cold_flow = (pinned_positive(sheet, name, "kg/s") for name in ("m_dot_hot", "m_dot_cold"))
    reach = min(1, (cold_flow * c_c / (hot_flow * c_h)).value) if hot_flow and cold_flow else 1
    # In counterflow the ends differ enough to test the log mean only if one stream changes far more than the other.
    least_cooling, most_cooling = (0.6, 0.75) if counterflow else (0.3, 0.5)
    T_ci, T_hi, T_ho = temperatures(sheet, (least_cooling * reach, most_cooling * reach))
    span = T_hi - T_ci
    greatest_rise = span if counterflow else T_ho - T_ci
    least = c_h * (T_hi - T_ho) / (c_c * greatest_rise)  # cold flow per hot, if endless
    is_well_cooled = counterflow and T_hi - T_ho > span / 2
    scant, ample = (3.5 * least, 7 * least) if is_well_cooled else (1.2 * least, 3 * least)
    hot_flows = (cold_flow / ample, cold_flow / scant) if cold_flow else setting.m_dot
    m_h = sheet.given("m_dot_hot", "kg/s", *hot_flows, step=0.01, about="hot flow rate", tex=r"\dot m_h")
    m_c = sheet.given(
        "m_dot_cold", "kg/s", scant * m_h, ample * m_h, step=0.01, about="cold flow rate", tex=r"\dot m_c"
    )
    m_new = sheet.given(
        "m_dot_cold_new",
        "kg/s",
        0.3 * m_c,
        2.2 * m_c,
        step=0.01,
        about="new cold flow rate",
        tex=r"\dot m_{c,\mathrm{new}}",
    )
    # The bore lets water flow at about 1 m/s, and h is near what Dittus-Boelter gives for that.
    bore = 36 * math.sqrt(m_c.value)
    D = sheet.given("D", "mm", 0.85 * bore, 1.1 * bore, step=1, about="diameter of the inner tube")
    typical = 10 * m_c.value**0.8 / D.value**1.8
    h_i = sheet.given(
        "h_inner",
        "W/(m^2*K)",
        0.9 * typical,
        1.1 * typical,
        step=100,
        about="convection coefficient inside the tube",
        tex="h_i",
    )
    h_o = sheet.given("h_outer", "W/(m^2*K)", *setting.h, about="convection coefficient outside the tube", tex="h_o")
    R_i = sheet.given(
        "R_fouling_inner",
        "m^2*K/W",
        [0.0001, 0.0002, 0.0003],
        about="fouling factor inside the tube",
        tex="R_{f,i}",
        sign="nonnegative",
    )
    R_o = sheet.given(
        "R_fouling_outer",
        "m^2*K/W",
        *setting.fouling,
        step=0.0001,
        about="fouling factor outside the tube",
        tex="R_{f,o}",
        sign="nonnegative",
    )
    n = sheet.given("n", "", [0.8], about="exponent of the flow rate in $h_i$", sign="nonnegative")
    Re = 4 * min(m_c.value, m_new.value) / (math.pi * D.value * WATER_MU)
    sheet.prefer(
        Re > 1e4 or n < 0.5, "both cold flows must be turbulent in a tube of diameter D, to suit the exponent n"
    )
    sheet.given("k_wall", "W/(m*K)", [401], about="conductivity of the tube", decoy=True)
    stay_liquid = T_ci > FREEZING and T_hi < BOILING
    is_water = stay_liquid and math.isclose(c_c.value, WATER_C, rel_tol=0.01)
    if is_water:
        prefer_usual_water_speed(sheet, max(m_c, m_new), pi * D**2 / 4)
    sheet.statement(
        """
        A concentric-tube heat exchanger in {{ flow }} is to cool {{ hot }} from {{ T_hot_in }} to {{ T_hot_out }}. This
        hot stream flows at {{ m_dot_hot }} and has specific heat {{ c_hot }}. {{ cold }} of specific heat {{ c_cold }}
        enters the inner tube at a rate {{ m_dot_cold }} and at {{ T_cold_in }}. This tube has diameter {{ D }} and a
        thin wall of negligible resistance. The convection coefficients are {{ h_inner }} inside it and {{ h_outer }}
        outside, and the fouling factors are {{ R_fouling_inner }} inside and {{ R_fouling_outer }} outside.
        """,
        flow="counterflow" if counterflow else "parallel flow",
        hot=setting.liquid if stay_liquid and 0.97 * setting.c[0] < c_h.value < 1.03 * setting.c[1] else "a hot fluid",
        cold="Water" if is_water else "A cold fluid",
    )
    sheet.supply(
        "{% if not find %}" + NOTATION + EFFECTIVENESS[arrangement] + "{% endif %}",
        parallel=parallel_effectiveness,
        counterflow=counterflow_effectiveness,
        balanced=balanced_effectiveness,
    )
    sheet.assume(
        "Conditions are steady, no heat is lost to the surroundings, and neither stream changes phase.",
        "Specific heats and coefficients are uniform along the exchanger, and conduction along it is negligible.",
    )

    prompt = "Find the heat rate $q$ between the streams, and the outlet temperature $T_{c,o}$ of the cold one."
    with sheet.part("a", prompt, points=4):
        C_h = sheet.step("C_h", m_h * c_h, "W/K", "The hot stream's capacity rate is its flow times its specific heat.")
        sheet.weigh(0)
        q = sheet.answer("q", C_h * (T_hi - T_ho), "kW", "An energy balance on the hot stream gives the duty.")
        rise = q / (m_c * c_c)
        why = "The cold stream takes up all the heat that the hot one gives."
        T_co = sheet.answer("T_cold_out", T_ci + rise, "degC", why, tex="T_{c,o}", span=rise, bounds=(T_ci, T_hi))
        limit, name = (T_hi, "T_hot_in") if counterflow else (T_ho, "T_hot_out")
        sheet.require(
            (limit - T_co).value > 1e-6,
            f"the cold stream must leave below {name}, since arrangement = {arrangement} cannot give that temperature "
            "cross (raise m_dot_cold or T_hot_out)",
        )

    with sheet.part("b", "Find the overall heat transfer coefficient $U$ of the fouled exchanger.", points=3):
        U = sheet.answer(
            "U",
            1 / (1 / h_i + R_i + R_o + 1 / h_o),
            "W/(m^2*K)",
            "Two films and two layers of fouling lie in series, and a thin wall gives them all the same area.",
            slips={"left out the fouling": 1 / (1 / h_i + 1 / h_o)},
        )

    prompt = r"Find the log-mean temperature difference $\Delta T_\mathrm{lm}$, and the length $L$ of tube needed."
    with sheet.part("c", prompt, points=6):
        first, second = (T_co, T_ci) if counterflow else (T_ci, T_co)
        mispaired = f"paired the end temperatures as in {'parallel flow' if counterflow else 'counterflow'}"
        why = f"The hot stream enters at the end where the cold one {'leaves' if counterflow else 'enters'}."
        dT_1 = sheet.step("dT_1", T_hi - first, "K", why, tex=r"\Delta T_1", minor_slips={mispaired: T_hi - second})
        why = f"The hot stream leaves at the end where the cold one {'enters' if counterflow else 'leaves'}."
        dT_2 = sheet.step("dT_2", T_ho - second, "K", why, tex=r"\Delta T_2", minor_slips={mispaired: T_ho - first})
        dT_lm = log_mean(sheet, dT_1, dT_2)
        A = sheet.step("A", q / (U * dT_lm), "m^2", r"The area follows from $q = UA\,\Delta T_\mathrm{lm}$.")
        sheet.weigh(2)
        why = "The area is that of the tube's wall."
        slips = {"used the diameter as the radius of the tube": A / (2 * pi * D)}
        L = sheet.answer("L", A / (pi * D), "m", why, slips=slips, main=True)
        sheet.weigh(1)
        longest = 60 if hot_flow or cold_flow else 15  # m; pinned flows may need a bank of hairpins
        sheet.prefer(
            L.value < longest, f"the tube must be short enough (L below {longest} m) to be built as a double pipe"
        )
        x = sheet.variable("x", "m")
        ratio = dT_2 / dT_1
        passed = x / L if math.isclose(ratio.value, 1) else (1 - ratio ** (x / L)) / (1 - ratio)  # share of the heat
        curves = {"Hot": T_hi - passed * (T_hi - T_ho), "Cold": first + passed * (second - first)}
        sheet.plot("Both temperatures, from the hot inlet onwards.", x, (0, L), curves, label="$T$", unit="degC")

    prompt = r"""
        The exchanger is built just long enough for the stated duty. The cold flow is later set to
        {{ m_dot_cold_new }}; the hot flow, both inlet temperatures, $h_o$ and the fouling stay the same. Take $h_i$ as
        proportional to the cold flow raised to the power {{ n }}. Find the new overall coefficient $U_\mathrm{new}$,
        number of transfer units NTU, effectiveness $\varepsilon$, heat rate $q_\mathrm{new}$ and hot outlet
        temperature $T_{h,o,\mathrm{new}}$.
    """
    with sheet.part("d", prompt, points=10):
        why = "Of the four resistances, only the film inside the tube feels the new flow."
        slips = {"kept the old $U$ at the new flow": h_i}
        h_new = sheet.step("h_new", h_i * (m_new / m_c) ** n, "W/(m^2*K)", why, tex=r"h_{i,\mathrm{new}}", slips=slips)
        why = "The overall coefficient at the new flow has the new film in place of the old."
        U_new = sheet.answer("U_new", 1 / (1 / U - 1 / h_i + 1 / h_new), "W/(m^2*K)", why)
        C_c = sheet.step(
            "C_c",
            m_new * c_c,
            "W/K",
            "The cold stream's capacity rate changes with its flow.",
            tex=r"C_{c,\mathrm{new}}",
        )
        sheet.weigh(0)
        smaller, C_min, C_max = ("hot", C_h, C_c) if C_h <= C_c else ("cold", C_c, C_h)
        why = rf"The {smaller} stream has the smaller capacity rate, so $C_\mathrm{{min}} = {C_min.tex}$."
        if math.isclose(C_h.value, C_c.value):
            why = r"The capacity rates are equal, so either serves as $C_\mathrm{min}$."
        C_r = sheet.step("C_r", C_min / C_max, "", why)
        NTU = sheet.answer(
            "NTU",
            U_new * A / C_min,
            "",
            "Neither outlet is known now, so use effectiveness and NTU. The area is unchanged.",
            minor_slips={"based NTU on the larger capacity rate": U_new * A / C_max},
            tolerance=0.03,
        )
        eps = effectiveness(sheet, counterflow, NTU, C_r)
        q_new = sheet.answer(
            "q_new",
            eps * C_min * span,
            "kW",
            r"The greatest possible heat rate is $C_\mathrm{min}$ times the difference between the inlet temperatures, "
            "and the effectiveness is the fraction of it that is achieved.",
        )
        sheet.prefer(abs(q_new - q) > 0.03 * q, "m_dot_cold_new must change the heat rate clearly")
        drop = q_new / C_h
        why = "An energy balance on the hot stream gives its new outlet temperature."
        sheet.answer(
            "T_hot_out_new", T_hi - drop, "degC", why, tex=r"T_{h,o,\mathrm{new}}", span=drop, bounds=(T_ci, T_hi)
        )

    prompt = r"The cold stream is to leave at {{ T_cold_out }}. Find its flow rate $\dot m_c$."
    sheet.reversible(m_c, T_co, prompt)
    built = "A tube of length {{ L }} is found to just meet this duty. Find the "
    reword = {"A": r"The area and the duty are related by $q = UA\,\Delta T_\mathrm{lm}$."}
    sheet.reversible(h_o, L, built + "convection coefficient $h_o$ outside it.", reword=reword)
    sheet.reversible(R_o, L, built + "fouling factor $R_{f,o}$ outside it.", tolerance=0.05, reword=reword)
