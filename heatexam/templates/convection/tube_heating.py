"""Water heated in a duct with an isothermal wall: the length that it needs."""

from typing import NamedTuple

from heatexam.authoring import (
    KELVIN,
    Expr,
    Givens,
    Sheet,
    Sketch,
    Symbol,
    constant,
    correlations,
    exchangers,
    pi,
    template,
)
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film, march_to
from heatexam.templates._shared.named_fluids import BOILING, FREEZING
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._shared.requirements import prefer_telling_log_mean, prefer_usual_water_speed
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import DUCTS
from heatexam.templates._sheet.properties import WATER_PROPERTIES
from heatexam.templates.convection import _ducts
from heatexam.templates.convection._crosscheck_properties import bulk_of


class Flow(NamedTuple):
    """Ranges that keep a duct in one regime."""

    D: SteppedRange  # mm
    width: SteppedRange  # mm
    speed: Range  # of water, in m/s
    left: Range  # the share of the inlet's difference from the wall that is left at the outlet


TURBULENT = Flow(D=(15, 32, 1), width=(22, 44, 2), speed=(0.9, 2.4), left=(0.22, 0.42))
# So little is left that the entry length is a small share of the whole.
LAMINAR = Flow(D=(2, 4, 0.5), width=(3, 5, 0.5), speed=(0.12, 0.3), left=(0.06, 0.105))


class Setting(NamedTuple):
    place: str  # where the duct is, to open a sentence
    holder: str  # what keeps its wall isothermal
    flow: Flow = TURBULENT


SETTINGS = {
    "dairy": Setting(place="In a dairy's washing plant", holder="A jacket"),
    "brewery": Setting(place="In a brewery", holder="A fluid in an outer shell"),
    "dye-works": Setting(place="In the supply line of a dye works", holder="A pumped jacket"),
    "analyser": Setting(place="In a chemical analyser", holder="A stirred bath", flow=LAMINAR),
    "laboratory": Setting(place="In a laboratory rig", holder="A thermostatted metal block", flow=LAMINAR),
}


def figure(sketch: Sketch, given: Givens) -> None:
    length = 40
    outside = _ducts.draw_side_view(sketch, length, 4)
    sketch.leader((7, -4), (11, 0), "{{ T_wall }}", "right")
    sketch.dimension((0, -outside), (length, -outside), "$L$", offset=(0, -3.5))
    x, y = 14, -22.0
    if given.section == "circle":
        sketch.circle((x, y), 6, fill="dark")
        sketch.circle((x, y), 5, fill="white")
        sketch.dimension((x, y - 5), (x, y + 5), "{{ D }}", offset=(9, 0))
        return
    a, b = (max(2.6, 8 * side / max(given.width, given.height)) for side in (given.width, given.height))
    y += 5 - b
    sketch.rectangle((x - a - 1, y - b - 1), (x + a + 1, y + b + 1), fill="dark")
    sketch.rectangle((x - a, y - b), (x + a, y + b), fill="white")
    sketch.dimension((x - a, y - b), (x + a, y - b), "{{ width }}", offset=(0, -4))
    sketch.dimension((x + a, y - b), (x + a, y + b), "{{ height }}", offset=(4, 0))


def second_method(given: Givens) -> dict[str, float | str]:
    duct = Duct.circle(given.D) if given.section == "circle" else Duct.rectangle(given.width, given.height)
    fluid = bulk_of(given, (given.T_in + given.T_out) / 2)
    flow = film(duct, given.m_dot, fluid, heated=given.T_wall > given.T_in)
    hP = flow.h * duct.perimeter
    L, q = march_to(given.T_out, given.T_in, given.T_wall, given.m_dot * fluid["c"], hP)
    asked = {} if given.section == "circle" else {"D_h": flow.D_h}
    return {**asked, "Re": flow.Re, "regime": flow.regime, "h": flow.h, "q": q, "dT_lm": q / (hP * L), "L": L}


def laminar_nusselt(width: Symbol, height: Symbol) -> float:
    """Shah and London's fit for a rectangle with an isothermal wall, as the page prints it."""
    aspect = min(width.value, height.value) / max(width.value, height.value)
    return round(correlations.laminar_rectangle(aspect), 2)


def pick_section(sheet: Sheet) -> str:
    """The section that the pinned sizes belong to, so that a refusal is about that one."""
    unfit = []
    if sheet.pinned("width", "mm") or sheet.pinned("height", "mm"):
        unfit.append("circle")
    if sheet.pinned("D", "mm"):
        unfit.append("rectangle")
    section = sheet.pick("section", ("rectangle", "circle"), only_pinned=unfit[:1])
    sheet.require(section not in unfit, "section must be a circle with D alone, or a rectangle with width and height")
    return section


def beyond(T: Expr, *, hotter: bool) -> tuple[Expr, Expr]:
    """A range of temperatures on one side of T, in which water is liquid if it can be."""
    room = BOILING - T if hotter else T - FREEZING
    distance = room if room > 0 else 50 * KELVIN
    reach = distance if hotter else -distance
    return T + 0.3 * reach, T + 0.85 * reach


def draw_temperatures(sheet: Sheet, left: Range) -> tuple[Symbol, Symbol, Symbol]:
    """Heating, unless the pinned temperatures call for cooling."""
    outlet = sheet.pinned("T_out", "degC")
    wall = sheet.pinned("T_wall", "degC")
    ahead = outlet or wall
    inlets: tuple[Expr | float, Expr | float] = (10, 34)
    if outlet and wall and not sheet.pinned("T_in", "degC"):
        sheet.require(outlet < wall, "T_out must be below T_wall, which it can only approach (to cool, pin T_in too)")
    if ahead and not (outlet and wall) and ahead < constant("30 degC"):
        inlets = beyond(ahead, hotter=True)
    elif ahead and ahead < constant("50 degC"):
        inlets = beyond(ahead, hotter=False)
    T_in = sheet.given("T_in", "degC", *inlets, step=2, about="inlet temperature")
    usual_reach = 55 if T_in < constant("60 degC") else -55
    if wall:
        # However hot the wall, the stream is drawn to leave as a liquid.
        reach = min(wall, BOILING) - T_in if T_in < BOILING else wall - T_in
        first, last = (T_in + (1 - share) * reach for share in left)
    else:
        first, last = (T_in + share * usual_reach * KELVIN for share in (0.4, 0.7))
    T_out = sheet.given("T_out", "degC", first, last, step=1, about="outlet temperature")
    nearest, furthest = (T_out + share / (1 - share) * (T_out - T_in) for share in left)
    if furthest < FREEZING < T_out < T_in:
        nearest, furthest = beyond(T_out, hotter=False)
    T_wall = sheet.given("T_wall", "degC", nearest, furthest, step=1, about="wall temperature")
    sheet.require(
        (T_out - T_in) * (T_wall - T_out) > 0,
        "T_out must lie between T_in and T_wall, since the stream can only approach the wall's temperature",
    )
    return T_in, T_out, T_wall


@template(
    "tube-heating",
    "Flow through a duct with an isothermal wall",
    topic="convection",
    level=2,
    figure=figure,
    figure_description="A stream flows along a straight duct of length $L$ with its wall at {{ T_wall }}. "
    "The cross-section, a {{ section }}, is drawn below it.",
    second_method=second_method,
    covers="Water in a round or rectangular duct with an isothermal wall, in any regime: h, log mean and length.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, DUCTS, WATER_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    flow = setting.flow
    section = pick_section(sheet)
    sheet.regime(section)
    if section == "circle":
        D = stepped(sheet, "D", "mm", flow.D, about="inside diameter")
        area = pi * D**2 / 4
        perimeter = pi * D
        laminar = correlations.LAMINAR_TUBE_ISOTHERMAL
    else:
        width = stepped(sheet, "width", "mm", flow.width, about="inside width", tex="a")
        height = sheet.given("height", "mm", 0.4 * width, 0.75 * width, step=flow.D[2], about="inside height", tex="b")
        area = width * height
        perimeter = 2 * (width + height)
        laminar = laminar_nusselt(width, height)
        # Textbooks list only a few shapes of rectangle.
        text = r"{% if open_book %}Laminar flow in this duct would have $\mathrm{Nu} = {{ Nu }}$.{% endif %}"
        sheet.supply(text, is_data=True, Nu=laminar)
    brisk = constant("1000 kg/(m^2*s)") * area  # water at 1 m/s
    slowest, fastest = flow.speed
    m_dot = sheet.given("m_dot", "kg/s", slowest * brisk, fastest * brisk, about="mass flow rate", tex=r"\dot m")
    T_in, T_out, T_wall = draw_temperatures(sheet, flow.left)
    heated = bool(T_out > T_in)
    sheet.regime("heated" if heated else "cooled")
    sheet.given("thickness", "mm", 1, 3, step=0.5, about="wall thickness", tex="t", decoy=True)

    prompt = "Find the Reynolds number $\\mathrm{Re}$, and say which regime the flow is in."
    if section == "rectangle":
        prompt = prompt.replace("Find", "Find the hydraulic diameter $D_h$ and")
    with sheet.part("a", prompt, points=7):
        if section == "rectangle":
            A = sheet.step("A", area, "m^2", "The stream fills the cross-section.")
            sheet.weigh(0)
            P = sheet.step("P", perimeter, "m", "The stream wets the whole perimeter.")
            sheet.weigh(0)
            why = "A duct that is not round is treated as a tube of its hydraulic diameter."
            slips = {"used the width as the hydraulic diameter": width}
            D = sheet.answer("D_h", 4 * A / P, "mm", why, slips=slips)
        c, k, mu = _ducts.bulk_properties(sheet, T_in, T_out, "c", "k", "mu")
        _ducts.require_liquid(sheet, [T_in, T_wall], "T_in and T_wall")
        if sheet.called("fluid") == "water":
            prefer_usual_water_speed(sheet, m_dot, area)
        if section == "circle":
            Re = _ducts.tube_reynolds(sheet, m_dot, D, mu)
        else:
            why = r"The mass flux $\dot m/A$ equals $\rho u$, so the Reynolds number needs no density."
            Re = sheet.answer("Re", m_dot * D / (A * mu), "", why)
        regime = _ducts.decide_regime(sheet, Re)

    sheet.statement(
        """
        {{ place }}, {{ "water" if fluid == "water" else "a fluid" }} flowing at a rate {{ m_dot }} is to be
        {{ change }} from {{ T_in }} to {{ T_out }} in a straight {% if section == "circle" %}tube of inside diameter
        {{ D }}. {% else %}rectangular duct that measures {{ width }} by {{ height }} inside. {% endif %}{{ holder }}
        keeps the whole inner wall at a temperature {{ T_wall }}. Treat the flow as fully
        developed{% if hints or open_book %}, with its properties at the mean bulk temperature{% endif %}.
        Neglect buoyancy.
        """
        + _ducts.PRESSURISED,
        place=setting.place,
        holder=setting.holder,
        change="heated" if heated else "cooled",
        above_100=T_in > BOILING or T_wall > BOILING,
    )
    sheet.assume(*_ducts.ASSUMPTIONS)

    with sheet.part("b", "Find the convection coefficient $h$ between the wall and the {{ fluid }}.", points=6):
        Pr = _ducts.prandtl(sheet, c, k, mu)
        sheet.weigh(0 if regime == "laminar" else 1)  # a laminar h does not need it
        h = _ducts.coefficient(sheet, regime, Re, Pr, k, D, laminar=laminar, heated=heated)

    prompt = r"""
        Find the rate $q$ at which the {{ fluid }} gains heat, the log-mean temperature difference
        $\Delta T_\mathrm{lm}$ between the wall and the {{ fluid }}, and the length $L$ needed.
        {% if change == "cooled" %}Count $q$ and $\Delta T_\mathrm{lm}$ as negative if the wall is the colder.
        {% endif %}Check that the duct is long enough for the flow to be treated as fully developed.
    """
    with sheet.part("c", prompt, points=9):
        unit = "W" if regime == "laminar" else "kW"
        q = sheet.answer("q", m_dot * c * (T_out - T_in), unit, "An energy balance on the stream gives the heat rate.")
        why = "Wall and stream differ most at the inlet."
        dT_in = sheet.step("dT_in", T_wall - T_in, "K", why, tex=r"\Delta T_\mathrm{in}")
        sheet.weigh(0)
        why = "Wall and stream differ least at the outlet."
        dT_out = sheet.step("dT_out", T_wall - T_out, "K", why, tex=r"\Delta T_\mathrm{out}")
        sheet.weigh(0)
        dT_lm = sheet.answer(
            "dT_lm",
            exchangers.log_mean_difference(dT_in, dT_out),
            "K",
            "Along an isothermal wall the difference decays exponentially, so its average is the log mean.",
            tex=r"\Delta T_\mathrm{lm}",
            bounds=(dT_in, dT_out),
            slips={
                "used the inlet difference throughout": dT_in,
                "used the arithmetic mean for the log mean": (dT_in + dT_out) / 2,
            },
        )
        prefer_telling_log_mean(sheet, dT_in, dT_out)
        sheet.weigh(3)
        around, wall_area = (perimeter, r"\pi DL") if section == "circle" else (P, "PL")
        why = f"All of the heat passes by convection at the wall, whose area is ${wall_area}$."
        L = sheet.answer("L", q / (h * around * dT_lm), "m", why, main=True)
        sheet.weigh(3)
        _ducts.check_entry(sheet, regime, L, D, Re, Pr, "bring T_out nearer to T_wall")
        if regime == "laminar":
            sheet.note("The coefficient is higher in the entry region, so this length errs on the long side.")
            entry_length = correlations.laminar_entry_diameters(Re, Pr) * D
            sheet.prefer(entry_length < L / 3, "the laminar entry length must be under a third of L")
        x = sheet.variable("x", "m")
        curves = {"Wall": T_wall, "Bulk": T_wall - dT_in * (dT_out / dT_in) ** (x / L)}
        sheet.plot("Temperatures along the duct.", x, (0, L), curves, label="$T$", unit="degC", marks=[(L, T_out)])

    length = "The duct has length {{ L }}. Find the "
    sheet.reversible(T_wall, L, length + r"wall temperature $T_\mathrm{wall}$ that it needs.")
    if regime == "turbulent":  # a laminar flow can need the same length
        assuming = " Assume turbulent flow, and check that it is."
        sheet.reversible(m_dot, L, length + r"mass flow rate $\dot m$ that it can treat." + assuming, tolerance=0.05)
        if section == "circle":
            sheet.reversible(D, L, length + "diameter $D$ that it needs." + assuming)
