"""A wire, pipe or sphere in a cross-flow, with its power, current, inner temperature or surface temperature known."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    INSULATIONS,
    KELVIN,
    Expr,
    Givens,
    Network,
    Sheet,
    Sketch,
    Symbol,
    constant,
    correlations,
    pi,
    sqrt,
    template,
)
from heatexam.solvers.crosscheck.convection import bluff_bodies
from heatexam.templates._shared.ranges import SteppedRange, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES
from heatexam.templates._sheet.convection import EXTERNAL_FLOW
from heatexam.templates._sheet.convection_shapes import BODIES_IN_CROSSFLOW
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection import _fluids


class Setting(NamedTuple):
    body: str  # to open a sentence
    noun: str  # what it is called from then on
    D: SteppedRange  # mm, under any lagging
    known: tuple[str, ...] = ("power", "surface temperature")  # what a problem on it may give


LAGGED = ("inner temperature",)
SETTINGS = {
    "cylinder": {
        "wire": Setting("A long, bright resistance wire", "wire", (0.5, 3, 0.1), ("current", "power")),
        "heater": Setting("A polished rod heater", "heater", (8, 25, 1)),
        "pipe": Setting("A pipe", "pipe", (40, 110, 5), LAGGED),
    },
    "sphere": {
        "probe": Setting("A polished spherical probe", "probe", (10, 40, 1)),
        "vessel": Setting("A small spherical vessel", "vessel", (60, 110, 5), LAGGED),
    },
}
CORRELATIONS = {
    "cylinder": {
        "Hilpert": correlations.hilpert,
        "Zukauskas": correlations.zukauskas,
        "Churchill-Bernstein": correlations.churchill_bernstein,
    },
    "sphere": {"Whitaker": correlations.whitaker},
}
AT_SURFACE = {"Zukauskas": "Pr", "Whitaker": "mu"}  # these two take all other properties at the stream's temperature
RATIOS = {"Pr": r"\mathrm{Pr}/\mathrm{Pr}_s", "mu": r"\mu/\mu_s"}
LAGGING = tuple(material for material in INSULATIONS if material.T_max >= 450)
STATEMENT = r"""
    {{ body }} of {{ "outside " if known == "inner temperature" }}diameter {{ D }}
    {%- if extent == "whole length" %} and length {{ L }}{% endif %}
    {% if known == "power" %}dissipates {{ power_per_length if extent == "per metre" else power }}.
    {%- elif known == "current" %}has a resistance per unit length {{ resistance }}, and carries a current
    {{ current }}.
    {%- elif known == "surface temperature" %}has its surface at {{ T_s }}.
    {%- else %}has its wall at {{ T_inner }}. It is lagged with a thickness {{ thickness }} of {{ material_lagging }},
    of conductivity {{ k_lagging }}, under a thin, bright jacket.{% endif %}
    {{ mention | sentence }} at {{ T_inf }} flows {{ "past it" if shape == "sphere" else "across its axis" }} at a speed
    {{ U }}. Use the {{ author }} correlation{% if is_stated %}, with properties at {{ T_ref }}{% endif %}
    {%- if unit_ratio %}, and take ${{ unit_ratio }}$ as 1{% endif %}. Neglect radiation
    {{- ", free convection and the ends" if extent == "whole length" else " and free convection" }}.
"""


def figure(sketch: Sketch, given: Givens) -> None:
    radius = 8
    sketch.flow((-24, 0), (-13, 0), count=5, spacing=3.5)
    sketch.label((-19, 8), r"$u_\infty$, $T_\infty$", "above")
    inner = float(radius)
    if given.known == "inner temperature":
        inner = max(radius * given.D / (given.D + 2 * given.thickness), 2)
        sketch.circle((0, 0), radius, fill="light")
        sketch.leader((inner * 0.7, inner * 0.7), (11, 10), r"$T_\mathrm{inner}$", "right")
    sketch.circle((0, 0), inner, fill="mid")
    sketch.leader((radius, 0), (radius + 6, 2), "$T_s$", "right")
    sketch.dimension((-inner, 0), (inner, 0), "{{ D }}", offset=(0, -radius - 3))
    sketch.label((0, radius + 5), "Sphere" if given.shape == "sphere" else "Seen end on", "above")


def second_method(given: Givens) -> dict[str, float]:
    T_s = given.T_s if given.known == "surface temperature" else None
    at_surface = AT_SURFACE.get(given.correlation)
    T_film = (T_s + given.T_inf) / 2 if T_s else given.get("T_ref", given.T_inf)
    fluid = _fluids.listed_or_pinned(given, given.T_inf if at_surface else T_film)
    ratio = 1.0
    if at_surface:
        listed = _fluids.FLUIDS[given.fluid].near(T_s) if T_s else fluid
        ratio = fluid[at_surface] / given.get(f"{at_surface}_s", listed[at_surface])
    D = given.D + 2 * given.get("thickness", 0)
    h = bluff_bodies.body_coefficient(given.correlation, given.U, D, fluid, ratio)
    conductance = h * math.pi * D * (D if given.shape == "sphere" else given.get("L", 1))
    answers = {"Re": D / (fluid["nu"] / given.U), "h": h}
    if T_s:
        return answers | {"q": conductance * abs(T_s - given.T_inf)}
    if given.known == "inner temperature":
        power = 2 if given.shape == "sphere" else 1
        T_s = bluff_bodies.surface_temperature(
            given.T_inner, given.T_inf, (given.D / 2, D / 2), given.k_lagging, h, power
        )
        return answers | {"q": conductance * abs(T_s - given.T_inf), "T_s": T_s}
    heat = given.get("power") or given.get("power_per_length") or given.current * (given.current * given.resistance)
    return answers | {"T_s": given.T_inf + heat / conductance}


def nusselt(sheet: Sheet, correlation: correlations.Correlation, Re: Symbol, Pr: Symbol, ratio: Expr | float) -> Symbol:
    correlation.check(sheet, "U, D and the fluid", Re=Re, Pr=Pr)
    why = "It gives the mean Nusselt number"
    slips = {}
    if correlation.bands:
        band = _fluids.band_of(sheet, correlation, Re)
        why += f", with $C = {band.C}$ and $m = {band.m}$ at this Reynolds number"
        rest = [ratio, correlations.zukauskas_exponent(Pr)] if correlation is correlations.zukauskas else []
        Nu = correlation(Re, Pr, *rest, C=band.C, m=band.m)
        slips["left out the Prandtl factor"] = band.C * Re**band.m
    elif correlation is correlations.whitaker:
        Nu = correlation(Re, Pr, ratio)
    else:
        why_factor = "The correlation's terms in the Prandtl number make one factor."
        F_Pr = sheet.step("F_Pr", correlations.cylinder_prandtl_factor(Pr), "", why_factor)
        sheet.weigh(0)
        F_Re = sheet.step("F_Re", correlations.cylinder_wake_factor(Re), "", "Its last bracket allows for the wake.")
        sheet.weigh(0)
        Nu = correlations.cylinder_nusselt(Re, F_Pr, F_Re)
        why = "With these two factors, the correlation gives the mean Nusselt number"
    found = sheet.step("Nu", Nu, "", why + ".", slips=slips)
    sheet.weigh(3)
    return found


def surface_ratio(properties: _fluids.Properties, name: str, in_stream: Symbol, T_s: Symbol | None) -> Expr | None:
    """A property in the stream over that at the surface. None where nothing tells the latter."""
    if T_s is None and not properties.is_pinned(name, suffix="_s"):
        return None
    T = T_s or properties.sheet["T_inf"]  # a pinned value needs no temperature
    (at_surface,) = properties.read(T, "the surface's temperature", name, suffix="_s")
    return in_stream / at_surface


def through_lagging(sheet: Sheet, h: Symbol, area: Expr, L: Symbol | None, heat_unit: str, q_tex: str) -> Symbol:
    D, D_out, k, T_inner, T_inf = (sheet[name] for name in ("D", "D_out", "k_lagging", "T_inner", "T_inf"))
    is_warm = bool(T_inner > T_inf)
    network = Network(sheet)
    with sheet.part("c", "Find the rate {{ rate }} at which the {{ noun }} {{ exchange }} heat{{ per }}.", points=5):
        r_1 = sheet.step("r_1", D / 2, "mm", "The lagging has the inner radius")
        sheet.weigh(0)
        r_2 = sheet.step("r_2", D_out / 2, "mm", "Its outer radius is")
        sheet.weigh(0)
        if sheet["shape"] == "sphere":
            R_lagging = network.sphere("R_lag", r_1, r_2, k)
        else:
            R_lagging = network.cylinder("R_lag", r_1, r_2, k, L)
        R_film = network.convection("R_conv", h, area)
        drive = T_inner - T_inf if is_warm else T_inf - T_inner
        slips = {"took the jacket to be at the wall's temperature": drive / R_film}
        why = "The lagging and the film outside it are in series."
        q = sheet.answer("q", drive / (R_lagging + R_film), heat_unit, why, tex=q_tex, slips=slips, main=True)
    with sheet.part("d", "Find the temperature $T_s$ of the jacket, to one decimal place.", points=2):
        drop = q * R_film
        why = "The same heat crosses the film."
        T_s = sheet.answer("T_s", T_inf + drop if is_warm else T_inf - drop, "degC", why, span=max(2 * drop.value, 5))
    sheet.withstand(T_inner, suffix="_lagging")
    sheet.reversible(
        T_inner, q, "The {{ noun }} {{ exchange }} {{ q }}. Find the temperature {{ T_inner }} of its wall."
    )
    return T_s


@template(
    "heated-body-crossflow",
    "A heated body in cross-flow",
    topic="convection",
    level=2,
    covers="A wire, heater, lagged pipe or sphere in a stream, by Hilpert, Zukauskas, Churchill–Bernstein or Whitaker: "
    "its surface temperature from its power, current or inner temperature, or its heat rate.",
    figure=figure,
    figure_description="A stream flows past a {{ shape }} of diameter {{ D }}"
    "{{ ', which is lagged' if known == 'inner temperature' }}.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES, EXTERNAL_FLOW, BODIES_IN_CROSSFLOW, AIR_PROPERTIES)
    fluid = _fluids.pick_fluid(sheet, "air")
    shape = sheet.pick("shape", tuple(SETTINGS))
    setting = sheet.pick("setting", SETTINGS[shape])
    bare = ("power", "surface temperature", "current") if shape == "cylinder" else ("power", "surface temperature")
    possible = LAGGED if setting.known == LAGGED else bare
    known = sheet.pick("known", possible, only_pinned=[option for option in possible if option not in setting.known])
    name = sheet.pick("correlation", tuple(CORRELATIONS[shape]))
    correlation = CORRELATIONS[shape][name]
    extents = ("per metre",) if known == "current" else ("per metre", "whole length")
    extent = sheet.pick("extent", ("whole body",) if shape == "sphere" else extents)
    sheet.regime((known, name, extent))
    D = stepped(sheet, "D", "mm", setting.D, about="diameter")
    L = sheet.given("L", "m", 0.3, 2, step=0.1, about="length") if extent == "whole length" else None
    fastest = 7 if setting.noun == "vessel" else 20
    speeds = (2.5, fastest, 0.5) if fluid.is_gas else (0.2, 1.5, 0.05)
    U = stepped(sheet, "U", "m/s", speeds, about="speed of the stream", tex=r"u_\infty")
    _fluids.require_slow(sheet, U)
    T_inf = sheet.given("T_inf", "degC", *fluid.ambient, step=1, about="temperature of the stream")
    least, most = (excess * KELVIN for excess in fluid.excess)
    heat_unit, q_tex = ("W/m", "q'") if extent == "per metre" else ("W", "q")

    D_out = D
    if known == "inner temperature":
        T_inner = sheet.given("T_inner", "degC", 120, 175, step=5, about="temperature of the wall")
        require_difference(sheet, T_inner, T_inf)
        thickness = sheet.given("thickness", "mm", 10, 25, step=1, about="thickness of the lagging", tex="t")
        sheet.material(LAGGING, "k", suffix="_lagging", otherwise="insulation")
        D_out = sheet.step("D_out", D + 2 * thickness, "mm", "The stream meets the outside of the lagging.")
    area = pi * D_out**2 if shape == "sphere" else pi * D_out
    if L:
        area = area * L

    # A rough h sets the range of the power, and the temperature that is stated for properties.
    rough = bluff_bodies.body_coefficient(name, U.value, D_out.value, fluid.near(T_inf.value + least.value))
    conductance = rough * constant("1 W/(m^2*K)") * area
    T_s = None
    heat: Expr | None = None
    if known == "surface temperature":
        T_s = sheet.given("T_s", "degC", T_inf + least, T_inf + most, step=5, about="surface temperature")
        require_difference(sheet, T_s, T_inf)
    elif known == "power":
        supply = "power_per_length" if extent == "per metre" else "power"
        heat = sheet.given(supply, heat_unit, conductance * least, conductance * most, about="power", tex=q_tex)
    elif known == "current":
        nichrome = constant("1.1e-6 ohm*m") / (pi * D**2 / 4)
        resistance = sheet.given("resistance", "ohm/m", 0.5 * nichrome, 1.2 * nichrome, about="resistance", tex="R'_e")
        amperes = [sqrt(conductance * excess / resistance) for excess in (least, most)]
        current = sheet.given("current", "A", amperes[0], amperes[1], about="current", tex="I")
        supply = "current"
        heat = current**2 * resistance

    properties = _fluids.Properties(sheet, fluid)
    at_surface = AT_SURFACE.get(name)
    with sheet.part("a", "Find the Reynolds number Re of the flow past the {{ noun }}.", points=3):
        if at_surface:
            T_properties, where = T_inf, "the stream's temperature, as this correlation asks"
        elif T_s:
            T_properties, where = _fluids.film_temperature(sheet, T_s, T_inf), "the film temperature"
        else:
            rise = (heat / conductance).value if heat else 0
            T_properties = _fluids.stated_temperature(properties, T_inf.value + rise / 2, T_inf)
            where = "the stated temperature"
        has_mu = T_s is not None or properties.is_pinned("mu") or properties.is_pinned("mu", suffix="_s")
        for_ratio = ["mu"] if at_surface == "mu" and has_mu else []
        found = properties.read_with_nu(T_properties, where, "k", "Pr", *for_ratio)
        Re = sheet.answer("Re", U * D_out / found["nu"], "", "The Reynolds number is based on the outer diameter.")

    with sheet.part("b", "Find the mean convection coefficient $h$.", points=5):
        ratio = None
        if at_surface and at_surface in found:
            ratio = surface_ratio(properties, at_surface, found[at_surface], T_s)
        if ratio:
            sheet.prefer(
                0.5 < ratio.value < 3.2, f"{at_surface} in the stream must be 0.5 to 3.2 times that at the surface"
            )
        factor: Expr | float = ratio or 1
        if at_surface and not ratio:
            why = "The surface's temperature is not yet known, so the problem sets"
            factor = sheet.step("ratio", 1, "", why, tex=f"({RATIOS[at_surface]})")
            sheet.weigh(0)
        Nu = nusselt(sheet, correlation, Re, found["Pr"], factor)
        slips = {"based Nu on the radius": Nu * found["k"] / (D_out / 2)}
        h = sheet.answer("h", Nu * found["k"] / D_out, "W/(m^2*K)", "Nu is based on the outer diameter.", slips=slips)

    frontal = area / 4 if shape == "sphere" else area / pi
    if heat:
        with sheet.part("c", "Find the temperature $T_s$ of the {{ noun }}'s surface.", points=4):
            if known == "current":
                heat = sheet.step("q", heat, heat_unit, "The current heats each metre at this rate.", tex=q_tex)
            why = "In the steady state all of the power leaves by convection, from the whole surface."
            slips = {"used the frontal area": T_inf + heat / (h * frontal)}
            T_s = sheet.answer("T_s", T_inf + heat / (h * area), "degC", why, slips=slips, main=True)
        limit = "The surface may reach {{ T_s }}. Find the greatest "
        sheet.reversible(sheet[supply], T_s, limit + f"{known} {{{{ {supply} }}}} allowed.")
        if not correlation.bands and name != "Whitaker":
            prompt = r"The surface is measured to be at {{ T_s }}. Find the speed $u_\infty$ of the stream."
            sheet.reversible(U, T_s, prompt, tolerance=0.04)
    elif T_s:
        with sheet.part(
            "c", "Find the rate {{ rate }} at which the {{ noun }} {{ exchange }} heat{{ per }}.", points=3
        ):
            excess = T_s - T_inf if T_s > T_inf else T_inf - T_s
            why = "Newton's law of cooling applies over the whole surface."
            slips = {"used the frontal area": h * frontal * excess}
            sheet.answer("q", h * area * excess, heat_unit, why, tex=q_tex, slips=slips, main=True)
    else:
        T_s = through_lagging(sheet, h, area, L, heat_unit, q_tex)
    _fluids.confirm_stated(sheet, T_properties, (T_s.value + T_inf.value) / 2)
    _fluids.prefer_forced(properties, U, D_out, T_s, T_inf)
    properties.keep_phase(T_s, T_inf)

    is_usual = setting.D[0] / 3 <= D.number_in("mm") <= 2 * setting.D[1] and bool(T_s > T_inf)
    sheet.statement(
        STATEMENT,
        body=setting.body if is_usual else f"A {shape}",
        noun=setting.noun if is_usual else shape,
        mention=properties.mention,
        author=correlation.name,
        is_stated=T_properties.name == "T_ref",
        unit_ratio=RATIOS[at_surface] if at_surface and not ratio else "",
        exchange="loses" if T_s > T_inf else "gains",
        rate=f"${q_tex}$",
        per=" per metre of its length" if extent == "per metre" else "",
    )
    sheet.supply(correlation.entry)
    sheet.assume("Conditions are steady, and the approaching stream is uniform.", "The surface is isothermal.")
