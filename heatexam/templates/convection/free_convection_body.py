"""Free convection from a horizontal cylinder, a sphere or a horizontal plate, or across a vertical cavity."""

import math
from typing import NamedTuple

from heatexam.authoring import GRAVITY, KELVIN, SIGMA, Expr, Givens, Sheet, Symbol, celsius, correlations, pi, template
from heatexam.solvers.crosscheck.convection import buoyant_bodies
from heatexam.solvers.crosscheck.convection.vertical_panel import black_emission
from heatexam.templates._shared.ranges import SteppedRange, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import FREE_CONVECTION
from heatexam.templates._sheet.convection_shapes import FREE_BODIES, STILL_CAVITY, entries
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection import _fluids
from heatexam.templates.convection._free_figures import figure


class Setting(NamedTuple):
    body: str  # to open a sentence
    size: SteppedRange  # mm: a diameter, a side or a gap
    is_cold: bool = False  # colder than the fluid round it
    in_gas: bool = True


CYLINDER, SPHERE, UP, DOWN, CAVITY = "horizontal cylinder", "sphere", "plate facing up", "plate facing down", "cavity"
SETTINGS = {
    CYLINDER: {
        "pipe": Setting("A bare horizontal pipe", (40, 200, 5)),
        "immersion-heater": Setting("A horizontal immersion heater", (8, 20, 1), in_gas=False),
    },
    SPHERE: {
        "lamp": Setting("The spherical globe of a lamp", (80, 300, 10)),
        "probe": Setting("A heated spherical probe", (15, 40, 1), in_gas=False),
    },
    UP: {
        "oven-top": Setting("The top of an oven", (300, 1200, 50)),
        "cold-shelf": Setting("The top of a chilled counter", (500, 1200, 50), is_cold=True),
        "tank-heater": Setting("The top of a flat heater", (80, 200, 10), in_gas=False),
    },
    DOWN: {
        "heating-panel": Setting("The underside of a hanging heater", (400, 1200, 50)),
        "cooling-panel": Setting("The underside of a hanging chilled panel", (500, 1500, 50), is_cold=True),
        "tank-plate": Setting("The underside of a flat heater", (80, 200, 10), in_gas=False),
    },
    CAVITY: {
        "wall-cavity": Setting("A sealed vertical cavity in a wall", (30, 90, 5)),
        "test-cell": Setting("A vertical test cell", (15, 30, 1), in_gas=False),
    },
}
STATEMENT = r"""
    {% if shape == "cavity" %}{{ body }} has height {{ H }} and width {{ width }}, and is filled with {{ mention }}. Its
    two faces are {{ gap }} apart, and are at {{ T_1 }} and {{ T_2 }}. Its edges are insulated.
    {% else %}{{ body }}{% if outline == "rectangle" %} is a horizontal rectangle, {{ L }} by {{ width }}.
    {% elif outline == "disc" %} is a horizontal disc of diameter {{ D }}.
    {% else %} has outside diameter {{ D }}{% if extent == "whole length" %} and length {{ L }}{% endif %}.
    {% endif %}Its surface is at {{ T_s }}, in {{ "still " ~ mention if mention != "a fluid" else "a still fluid" }} at
    {{ T_inf }}.
    {% endif %}{% if radiation == "included" %}The surface is grey, with emissivity {{ emissivity }}, and its large
    surroundings are at {{ T_sur }}.
    {% elif is_gas %}Consider convection only.
    {% endif %}{% if is_ideal %}Treat the {{ medium }} as an ideal gas.
    {% endif %}{% if author %}Use the {{ author }} correlation.{% endif %}
"""


def second_method(given: Givens) -> dict[str, float]:
    T_s, T_inf = (given.T_1, given.T_2) if given.shape == CAVITY else (given.T_s, given.T_inf)
    T_f = (T_s + T_inf) / 2
    fluid = _fluids.listed_or_pinned(given, T_f)
    beta = given.get("beta", 1 / T_f) if _fluids.FLUIDS[given.fluid].is_gas else fluid["beta"]
    if given.shape == CAVITY:
        size, area = given.gap, given.H * given.width
    elif given.outline == "rectangle":
        size, area = 0.5 / (1 / given.L + 1 / given.width), given.L * given.width
    elif given.outline == "disc":
        size, area = given.D / 4, math.pi * (given.D / 2) ** 2
    else:
        size, area = given.D, math.pi * given.D * (given.D if given.shape == SPHERE else given.get("L", 1))
    Ra = buoyant_bodies.rayleigh(size, beta * (T_s - T_inf), fluid["nu"], fluid["Pr"])
    if given.shape == CAVITY:
        Nu = buoyant_bodies.cavity(Ra, fluid["Pr"], given.H, size)
    elif given.shape == CYLINDER:
        Nu = buoyant_bodies.cylinder(Ra, fluid["Pr"], given.correlation)
    elif given.shape == SPHERE:
        Nu = buoyant_bodies.sphere(Ra, fluid["Pr"])
    else:
        Nu = buoyant_bodies.horizontal_face(Ra, given.correlation, is_open=(given.shape == UP) == (T_s > T_inf))
    h = Nu * fluid["k"] / size
    answers = {"Ra": Ra, "h": h, "q_conv": h * area * abs(T_s - T_inf)}
    if given.radiation == "included":
        outwards = given.emissivity * area * (black_emission(T_s) - black_emission(given.T_sur))
        answers["q_rad"] = outwards if T_s > T_inf else -outwards
        answers["q"] = answers["q_conv"] + answers["q_rad"]
    return answers


class Body(NamedTuple):
    size: Symbol  # that Ra and Nu are on
    wrong_size: dict[str, Expr]  # by the slip that leads to it
    area: Expr  # for a unit length, where no length is given
    stretch: Symbol | None = None  # a given that the area alone depends on


def draw_body(sheet: Sheet, shape: str, setting: Setting) -> Body:
    is_plate = shape in (UP, DOWN)
    outline = sheet.pick("outline", ("rectangle", "disc") if is_plate else ("as the shape",))
    extent = sheet.pick("extent", ("whole length", "per metre") if shape == CYLINDER else ("whole body",))
    sheet.regime((shape, outline, extent))
    if shape == CAVITY:
        gap = stepped(sheet, "gap", "mm", setting.size, about="gap", tex="L")
        H = sheet.given("H", "m", 4 * gap, 20 * gap, step=0.05, about="height")
        width = sheet.given("width", "m", H, 2 * H, step=0.05, about="width", tex="w")
        return Body(gap, {"based Nu on the height": H}, H * width, width)
    why = "A horizontal plate's length is its area over its perimeter."
    if outline == "rectangle":
        L = sheet.given(
            "L", "m", setting.size[0] / 1000, setting.size[1] / 1000, step=setting.size[2] / 1000, about="length"
        )
        width = sheet.given("width", "m", 0.5 * L, L, step=setting.size[2] / 1000, about="width", tex="w")
        size = sheet.step("L_c", L * width / (2 * (L + width)), "m", why)
        return Body(size, {"based Nu on the side": L}, L * width)
    D = stepped(sheet, "D", "mm", setting.size, about="diameter")
    if outline == "disc":
        return Body(sheet.step("L_c", D / 4, "m", why), {"based Nu on the diameter": D}, pi * D**2 / 4)
    radius = {"based Nu on the radius": D / 2}
    if shape == SPHERE:
        return Body(D, radius, pi * D**2)
    if extent == "per metre":
        return Body(D, radius, pi * D)
    lengths = (2, 10, 0.5) if setting.in_gas else (0.2, 0.6, 0.05)
    L = stepped(sheet, "L", "m", lengths, about="length")
    return Body(D, radius, pi * D * L, L)


def pick_correlation(sheet: Sheet, shape: str, *, is_open: bool) -> str:
    """Gives what the statement must name, where there are rivals."""
    if shape == CYLINDER:
        return sheet.pick("correlation", {"Churchill-Chu": "Churchill–Chu", "Morgan": "Morgan"})
    if shape in (UP, DOWN):
        rivals = ("McAdams",) if is_open else ("McAdams", "fifth-root")
        return sheet.pick("correlation", rivals, only_pinned=["fifth-root"])
    return ""


def face_nusselt(sheet: Sheet, Ra: Symbol, Pr: Symbol, *, is_open: bool) -> Symbol:
    sheltered = (
        correlations.sheltered_face if sheet["correlation"] == "McAdams" else correlations.sheltered_face_fifth_root
    )
    sheet.supply(entries(correlations.open_face_laminar, correlations.open_face_turbulent, sheltered))
    is_laminar = Ra.value <= correlations.OPEN_FACE_TRANSITION_RA
    opened = correlations.open_face_laminar if is_laminar else correlations.open_face_turbulent
    right, wrong = (opened, sheltered) if is_open else (sheltered, opened)
    sheet.regime((is_open, is_open and is_laminar))
    is_clear = not is_open or abs(Ra.value / correlations.OPEN_FACE_TRANSITION_RA - 1) > 0.1
    sheet.prefer(is_clear, "Ra must be clear of the change of correlation at 1e7")
    right.check(sheet, "the size and T_s", Ra=Ra, Pr=Pr)
    if is_open:
        why = "Buoyancy carries the fluid away from a hot face that looks up, or a cold one that looks down."
    else:
        why = "Buoyancy holds the fluid against a hot face that looks down, or a cold one that looks up."
    return sheet.step("Nu", right(Ra), "", why, slips={"used the correlation for the opposite face": wrong(Ra)})


def cavity_nusselt(sheet: Sheet, Ra: Symbol, Pr: Symbol) -> Symbol:
    sheet.supply(entries(correlations.squat_cavity, correlations.cavity, correlations.tall_cavity))
    sheet.supply(STILL_CAVITY)
    if Ra < correlations.CAVITY_STILL_RA:
        sheet.regime("still")
        return sheet.step("Nu", 1, "", "Buoyancy is too weak to stir the fluid, so heat crosses by conduction alone.")
    aspect = sheet["H"] / sheet["gap"]
    rounded = aspect.number_in("")  # so that a ratio of just 10 is not taken for more
    forms = (correlations.squat_cavity, correlations.cavity, correlations.tall_cavity)
    form = next((form for form in forms if rounded <= form.limits[1].high), forms[-1])
    sheet.regime(forms.index(form))
    sheet.prefer(rounded not in (2, 10), "H over gap must not be 2 or 10, where two correlations meet")
    form.check(sheet, "gap, H and the temperatures", Ra=Ra, aspect=aspect)
    Nu = form(Ra, Pr) if form is correlations.squat_cavity else form(Ra, Pr, aspect)
    return sheet.step("Nu", Nu, "", "It gives the mean Nusselt number.", slips={"took the fluid as still": 1})


def body_nusselt(sheet: Sheet, shape: str, Ra: Symbol, Pr: Symbol) -> Symbol:
    correlation = correlations.free_sphere
    if shape == CYLINDER:
        correlation = correlations.morgan if sheet["correlation"] == "Morgan" else correlations.free_cylinder
    sheet.supply(correlation.entry)
    sheet.regime(correlation.name)
    correlation.check(sheet, "D and T_s", Ra=Ra, Pr=Pr)
    if not correlation.bands:
        return sheet.step("Nu", correlation(Ra, Pr), "", "It gives the mean Nusselt number.")
    band = _fluids.band_of(sheet, correlation, Ra)
    why = f"At this Rayleigh number, $C = {band.C}$ and $m = {band.m}$."
    return sheet.step("Nu", correlation(Ra, band.C, band.m), "", why)


def add_radiation(sheet: Sheet, area: Expr, T_s: Symbol, T_inf: Symbol, q_conv: Symbol, unit: str, q: str) -> Symbol:
    eps = sheet.given("emissivity", "", 0.6, 0.95, step=0.05, about="emissivity", tex=r"\varepsilon")
    sheet.require(eps <= 1, "emissivity must not exceed 1")
    T_sur = sheet.given("T_sur", "degC", T_inf - 4 * KELVIN, T_inf, step=1, about="temperature of the surroundings")
    source, sink = (T_s, T_sur) if T_s > T_inf else (T_sur, T_s)
    prompt = rf"Find the net rate ${q}_\mathrm{{rad}}$ at which the surface {{{{ exchange }}}} heat by radiation"
    with sheet.part("d", prompt + f"{{{{ per }}}}, and the total rate ${q}$ by both modes.", points=4):
        grey = eps * SIGMA * area
        why = "A grey surface exchanges radiation with its large surroundings. Temperatures must be in kelvin."
        slips = {"used °C in the fourth powers": grey * (celsius(source) ** 4 - celsius(sink) ** 4)}
        q_rad = sheet.answer("q_rad", grey * (source**4 - sink**4), unit, why, tex=rf"{q}_\mathrm{{rad}}", slips=slips)
        total = sheet.answer("q", q_conv + q_rad, unit, "The two modes act side by side.", tex=q, main=True)
    prompt = (
        "The surface {{ exchange }} {{ q }} by convection and radiation together. Find its emissivity {{ emissivity }}."
    )
    sheet.reversible(eps, total, prompt, tolerance=0.04, bounds=(0, 1))
    return total


@template(
    "free-convection-body",
    "Free convection in a still fluid",
    topic="convection",
    level=2,
    covers="A horizontal cylinder, a sphere, a hot or cold plate facing up or down, or a vertical cavity, in a gas "
    "or a liquid: Ra, h and the heat rate, with or without radiation.",
    figure=figure,
    figure_description="A {{ shape }} and the still fluid beside it, seen from the side. Gravity acts downwards.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, FREE_CONVECTION, FREE_BODIES, AIR_PROPERTIES)
    fluid = _fluids.pick_fluid(sheet, "air")
    shape = sheet.pick("shape", tuple(SETTINGS))
    suitable = {name: setting for name, setting in SETTINGS[shape].items() if setting.in_gas == fluid.is_gas}
    setting = sheet.pick("setting", suitable)
    radiates = fluid.is_gas and shape != CAVITY
    radiation = sheet.pick("radiation", ("included", "left out") if radiates else ("left out",))
    body = draw_body(sheet, shape, setting)
    names = ("T_1", "T_2") if shape == CAVITY else ("T_s", "T_inf")
    ambient = (20, 28) if fluid.is_gas and shape != CAVITY else fluid.ambient
    T_inf = sheet.given(
        names[1], "degC", *ambient, step=1, about="cooler face" if shape == CAVITY else "fluid temperature"
    )
    least, most = (-16, -10) if setting.is_cold else fluid.excess
    if shape == CAVITY:
        least, most = 12, 30
    T_s = sheet.given(
        names[0], "degC", T_inf + least * KELVIN, T_inf + most * KELVIN, step=1, about="surface temperature"
    )
    require_difference(sheet, T_s, T_inf)
    is_warm = bool(T_s > T_inf)
    is_open = (shape == UP) == is_warm
    excess = T_s - T_inf if is_warm else T_inf - T_s
    author = pick_correlation(sheet, shape, is_open=is_open)
    properties = _fluids.Properties(sheet, fluid)
    is_ideal = fluid.is_gas and not properties.is_pinned("beta")

    with sheet.part("a", "Find the Rayleigh number Ra, on the length that the correlation uses.", points=5):
        why = "Properties are taken midway between the two temperatures."
        T_f = sheet.step("T_f", (T_s + T_inf) / 2, "degC", why)
        found = properties.read_with_nu(T_f, "that temperature", "k", "Pr", *([] if is_ideal else ["beta"]))
        nu, k, Pr = found["nu"], found["k"], found["Pr"]
        if is_ideal:
            sheet.require(Pr < 1.5, "beta must be pinned too, for a fluid that is not a gas")
            why = "The expansion coefficient of an ideal gas is the reciprocal of its absolute temperature."
            found["beta"] = sheet.step("beta", 1 / T_f, "1/K", why)
        is_past_densest = properties.name != "water" or min(T_s, T_inf).number_in("degC") > 4
        sheet.require(is_past_densest, "water must be above 4 °C, where it is densest, for these correlations")
        grashof = GRAVITY * found["beta"] * excess * body.size**3 / nu**2
        why = "The Rayleigh number is the Grashof number times the Prandtl number."
        Ra = sheet.answer("Ra", grashof * Pr, "", why, tolerance=0.03)

    with sheet.part("b", "Find the mean convection coefficient $h${{ across }}.", points=5):
        if shape == CAVITY:
            Nu = cavity_nusselt(sheet, Ra, Pr)
        elif shape in (UP, DOWN):
            Nu = face_nusselt(sheet, Ra, Pr, is_open=is_open)
        else:
            Nu = body_nusselt(sheet, shape, Ra, Pr)
        sheet.weigh(3)
        slips = {slip: Nu * k / size for slip, size in body.wrong_size.items()}
        h = sheet.answer("h", Nu * k / body.size, "W/(m^2*K)", "Nu is based on the same length as Ra.", slips=slips)

    unit, q = ("W/m", "q'") if sheet["extent"] == "per metre" else ("W", "q")
    what = "heat crosses the cavity" if shape == CAVITY else "the surface {{ exchange }} heat"
    with sheet.part("c", rf"Find the rate ${q}_\mathrm{{conv}}$ at which {what} by convection{{{{ per }}}}.", points=2):
        why = "Newton's law of cooling gives the heat rate."
        slips = {"took the difference from the mean temperature": h * body.area * excess / 2}
        q_conv = sheet.answer("q_conv", h * body.area * excess, unit, why, tex=rf"{q}_\mathrm{{conv}}", slips=slips)
    if radiation == "included":
        add_radiation(sheet, body.area, T_s, T_inf, q_conv, unit, q)
    else:
        stated = "Convection carries {{ q_conv }}. Find the "
        if body.stretch:
            sheet.reversible(body.stretch, q_conv, stated + f"{body.stretch.about} {{{{ {body.stretch.name} }}}}.")
        if is_warm and shape != CAVITY:
            sheet.reversible(T_s, q_conv, stated + "temperature $T_s$ of the surface, which is the warmer.")
    properties.keep_phase(T_s, T_inf)

    plain = {CYLINDER: "A horizontal cylinder", SPHERE: "A sphere", CAVITY: "A vertical cavity"}
    plain |= {UP: "The top face of a plate", DOWN: "The bottom face of a plate"}
    is_usual = shape == CAVITY or is_warm != setting.is_cold
    is_usual &= setting.size[0] / 10 <= body.size.number_in("mm") <= 3 * setting.size[1]
    sheet.statement(
        STATEMENT,
        body=setting.body if is_usual else plain[shape],
        mention=properties.mention,
        medium=properties.name,
        is_gas=fluid.is_gas,
        is_ideal=is_ideal,
        author=author,
        exchange="loses" if is_warm else "gains",
        per=", per metre of length" if unit == "W/m" else "",
        across=", from one face to the other" if shape == CAVITY else "",
    )
    sheet.assume("Conditions are steady, and each surface is isothermal.", "Only buoyancy moves the {{ medium }}.")
