"""A stream in a round tube that exchanges heat with a fluid outside, or with an isothermal wall."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import (
    INSULATIONS,
    KELVIN,
    POLYMERS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Material,
    Sheet,
    Sketch,
    Symbol,
    constant,
    exp,
    ln,
    pi,
    template,
)
from heatexam.solvers.crosscheck.convection import stream
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film
from heatexam.templates._shared.members import OwnGivens, has_pin, pick_among, pick_by_pins
from heatexam.templates._shared.ranges import Range, SteppedRange, stepped
from heatexam.templates._shared.requirements import require_between, require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES
from heatexam.templates._sheet.convection import DUCTS
from heatexam.templates._sheet.convection_shapes import ENTRY_REGION
from heatexam.templates._sheet.properties import AIR_PROPERTIES, WATER_PROPERTIES
from heatexam.templates.convection import _ducts, _fluids, _tube_film
from heatexam.templates.convection._tube_crosscheck import second_method


class Setting(NamedTuple):
    place: str  # to open a sentence
    tube: str  # what it is called
    outside: str  # the fluid round it
    D: SteppedRange  # mm
    u: Range  # m/s
    L: SteppedRange  # m
    T_in: Range  # °C
    T_outside: Range  # °C
    h_out: SteppedRange  # W/(m² K)
    walls: Sequence[Material]
    thickness: SteppedRange  # mm


PROBLEMS = ("outlet temperature", "length", "outlet flux")
WALL_GIVENS: OwnGivens = {
    "thin": {},
    "thickness": {"thickness": "mm", "k_wall": "W/(m*K)"},
    "outside diameter": {"D_out": "mm", "k_wall": "W/(m*K)"},
}
GAS_SETTINGS = {
    "duct": Setting(
        "In an unheated warehouse", "duct", "air", (100, 200, 10), (3, 8), (10, 30, 1), (65, 98), (0, 15), (6, 14, 1),
        [material for material in INSULATIONS if "fibre" in material.name or "wool" in material.name], (10, 20, 5),
    ),
}  # fmt: skip
WATER_SETTINGS = {
    "coil": Setting(
        "In a calorifier", "tube", "hot water", (12, 25, 1), (0.6, 1.6), (3, 10, 0.5), (10, 25), (70, 90),
        (800, 2000, 100), STAINLESS_STEELS, (1, 2, 0.5),
    ),
    "lake-loop": Setting(
        "In a cooling loop on a lake bed", "pipe", "lake water", (20, 32, 1), (0.4, 0.9), (40, 90, 5), (45, 65),
        (6, 14), (300, 600, 50), [material for material in POLYMERS if material.T_max >= 340], (2, 3, 0.5),
    ),
}  # fmt: skip
OIL_SETTINGS = {
    "cooler": Setting(
        "In a small cooler", "tube", "a stirred bath", (5, 10, 1), (0.1, 0.4), (3, 8, 0.5), (120, 150), (60, 70),
        (400, 900, 50), STAINLESS_STEELS, (0.5, 1.5, 0.5),
    ),
}  # fmt: skip
STATEMENT = r"""
    {{ place }}, {{ mention }} enters a {{ "thin-walled " if wall == "thin" and outside == "fluid" }}{{ tube }} of
    inside diameter {{ D }}{% if problem != "length" %} and length {{ L }}{% endif %} at {{ T_in }}, with
    {% if flow == "speed" %}a mean speed {{ u }}{% else %}a mass flow rate {{ m_dot }}{% endif %}.
    {% if problem == "length" %}It is to leave at {{ T_out }}.
    {% elif problem == "outlet flux" %}It is measured to leave at {{ T_out }}.
    {% endif %}{% if wall != "thin" %}The wall is of {{ material_wall }}, with conductivity {{ k_wall }} and
    {% if wall == "thickness" %}thickness {{ thickness }}{% else %}outside diameter {{ D_out }}{% endif %}.
    {% endif %}{% if outside == "fluid" %}Outside is {{ surroundings }} at {{ T_inf }}, with a coefficient {{ h_out }}
    {{- " that includes radiation" if surroundings == "air" }}.
    {% else %}The inner surface is kept at {{ T_wall }}.
    {% endif %}{% if inside == "given" %}The coefficient inside is {{ h }}.
    {% elif entry == "fully developed" %}Treat the flow as fully developed{{ as_isothermal }}.
    {% else %}If the flow is laminar, allow for the entry region with the {{ entry | replace("-", "–") }} correlation;
    otherwise treat it as fully developed.
    {% endif %}{% if is_stated %}Take the properties of the {{ medium }} at {{ T_ref }}.
    {% elif looks_up and (hints or open_book) %}Take properties at the mean bulk temperature.{% endif %}
"""


def figure(sketch: Sketch, given: Givens) -> None:
    length = 44
    outside = _ducts.draw_side_view(sketch, length, 4)
    sketch.dimension((0, -outside), (length, -outside), "$L$", offset=(0, -3.5))
    sketch.dimension((12, -4), (12, 4), "$D$", side="right")
    if given.outside == "fluid":
        sketch.flow((length / 2, 14), (length / 2, 7), count=4, spacing=6)
        sketch.label((length / 2, 14), r"$T_\infty$, $h_\mathrm{out}$", "above")
    else:
        sketch.leader((24, 4), (27, 0), r"$T_\mathrm{wall}$", "right")


def draw_wall(sheet: Sheet, setting: Setting, wall: str, D: Symbol) -> None:
    if wall == "thin":
        return
    if wall == "thickness":
        stepped(sheet, "thickness", "mm", setting.thickness, about="thickness of the wall", tex="t")
    else:
        least, most = (D.number_in("mm") + 2 * thickness for thickness in setting.thickness[:2])
        D_out = sheet.given("D_out", "mm", least, most, step=1, about="outside diameter")
        sheet.require(D_out > D, "D_out must exceed D")
    sheet.material(setting.walls, "k", suffix="_wall", otherwise="one material")


def outer_diameter(sheet: Sheet, wall: str, D: Symbol) -> Expr:
    D_out: Expr = D + 2 * sheet["thickness"] if wall == "thickness" else sheet["D_out"]
    return D_out


def resistances_beyond(sheet: Sheet, D: Symbol, D_out: Expr) -> tuple[Expr, Expr]:
    """Of a thick wall and of the film outside it, for a unit of inner area."""
    return D * ln(D_out / D) / (2 * sheet["k_wall"]), D / (D_out * sheet["h_out"])


def ask_overall_coefficient(sheet: Sheet, wall: str, h: Symbol, D: Symbol) -> Symbol:
    with sheet.part("c", "Find the overall coefficient $U$, based on the inner surface.", points=3):
        total = 1 / h + 1 / sheet["h_out"]
        minor_slips = {}
        if wall != "thin":
            D_out = outer_diameter(sheet, wall, D)
            if wall == "thickness":
                D_out = sheet.step("D_o", D_out, "mm", "The wall adds its thickness on each side.")
                sheet.weigh(0)
            of_wall, of_film = resistances_beyond(sheet, D, D_out)
            why = "For a unit of inner area, the wall has the resistance"
            R_wall = sheet.step("R_wall", of_wall, "m^2*K/W", why, tex=r"R''_\mathrm{wall}")
            why = "The outer film acts on a larger area, so its resistance is"
            R_out = sheet.step("R_out", of_film, "m^2*K/W", why, tex=r"R''_\mathrm{out}")
            total = 1 / h + R_wall + R_out
            minor_slips["left out the wall's resistance"] = 1 / (1 / h + R_out)
        why = "The resistances from the stream to the fluid outside are in series."
        slips = {"used the inner coefficient alone": h}
        return sheet.answer("U", 1 / total, "W/(m^2*K)", why, slips=slips, minor_slips=minor_slips)


def rough_transfer_units(sheet: Sheet, fluid: dict[str, float], m_dot: float, beyond: float) -> float:
    """For the ranges of givens only."""
    D, L = sheet["D"].value, sheet["L"].value
    flow = film(Duct.circle(D), m_dot, fluid, heated=True)
    h = flow.h
    if sheet["inside"] == "given":
        h = sheet["h"].value
    elif flow.regime == "laminar" and sheet["entry"] != "fully developed":
        h = stream.entry_nusselt("Hausen", L / (D * flow.Re * fluid["Pr"]), 1) * fluid["k"] / D
    return float(math.pi * D * L / (1 / h + beyond) / (m_dot * fluid["c"]))


def ask_heat_rate(sheet: Sheet, capacity: Expr, T_in: Symbol, T_out: Symbol) -> Symbol:
    # A measured outlet agrees with U and L only to a few per cent, so the log mean would give another answer.
    find = "From an energy balance on the stream, find" if sheet["problem"] == "outlet flux" else "Find"
    prompt = find + " the rate $q$ at which the {{ medium }} in the {{ tube }} {{ exchange }} heat."
    with sheet.part("e", prompt, points=2):
        change = T_out - T_in if T_out > T_in else T_in - T_out
        unit = "kW" if (capacity * change).value > 5000 else "W"
        return sheet.answer("q", capacity * change, unit, "An energy balance on the stream gives it.", tolerance=0.03)


@template(
    "tube-outside-fluid",
    "A tube in surroundings at one temperature",
    topic="convection",
    level=2,
    covers="A stream in a round tube with a thin or thick wall and an outer fluid, or an isothermal wall: the outlet "
    "temperature, the length, or the flux and wall temperature at the outlet. Laminar entry by Hausen or Sieder–Tate.",
    figure=figure,
    figure_description="A stream flows along a tube of inside diameter $D$ and length $L$, seen in section.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES, DUCTS, ENTRY_REGION, AIR_PROPERTIES, WATER_PROPERTIES)
    fluid = _fluids.pick_fluid(sheet, "air", "water", "thermal oil")
    liquid_settings = OIL_SETTINGS if sheet["fluid"] == "thermal oil" else WATER_SETTINGS
    setting = sheet.pick("setting", GAS_SETTINGS if fluid.is_gas else liquid_settings)
    # A tube that is stated in full gains no wall, and no measured outlet, by chance.
    is_sized = has_pin(sheet, "mm", "D") and has_pin(sheet, "m", "L")
    lacks_outlet = is_sized and not has_pin(sheet, "degC", "T_out")
    problem = pick_among(sheet, "problem", PROBLEMS, ["outlet temperature"] if lacks_outlet else PROBLEMS)
    outside = sheet.pick("outside", ("fluid",) if problem == "outlet flux" else ("fluid", "isothermal wall"))
    is_stated = has_pin(sheet, "mm", "D") and has_pin(sheet, "W/(m^2*K)", "h_out")
    walls = WALL_GIVENS if outside == "fluid" else {"thin": {}}
    wall = pick_by_pins(sheet, "wall", walls, ["thin"] if is_stated else None)
    inside = pick_by_pins(sheet, "inside", {"correlation": {}, "given": {"h": "W/(m^2*K)"}}, ["correlation"])
    flow = pick_by_pins(sheet, "flow", {"mass flow rate": {}, "speed": {"u": "m/s"}}, ["mass flow rate"])
    entry = _tube_film.pick_entry(sheet, may_develop=problem == "outlet temperature" and inside == "correlation")
    sheet.regime((problem, outside, wall, inside, flow, entry))

    D = stepped(sheet, "D", "mm", setting.D, about="inside diameter")
    T_in = sheet.given("T_in", "degC", *setting.T_in, step=1, about="inlet temperature")
    far = "T_inf" if outside == "fluid" else "T_wall"
    T_far = sheet.given(far, "degC", *setting.T_outside, step=1, about="temperature outside the stream")
    require_difference(sheet, T_in, T_far)
    heated = bool(T_far > T_in)
    rough = fluid.near((3 * T_in.value + T_far.value) / 4)
    per_speed = rough["rho"] * constant("1 kg/m^3") * pi * D**2 / 4
    if flow == "speed":
        u = sheet.given("u", "m/s", *setting.u, about="mean speed")
        rough_flow = (per_speed * u).value
    else:
        least, most = (per_speed.value * speed for speed in setting.u)
        m_dot = sheet.given("m_dot", "kg/s", least, most, about="mass flow rate", tex=r"\dot m")
        rough_flow = m_dot.value
    sheet.prefer(rough_flow / per_speed.value < (60 if fluid.is_gas else 8), "the flow must have a usual speed")
    if inside == "given":
        usual = film(Duct.circle(D.value), rough_flow, rough, heated=heated).h
        h = sheet.given("h", "W/(m^2*K)", 0.85 * usual, 1.15 * usual, about="coefficient inside")
    beyond = 0.0  # the resistance outside the inner film, for a unit of inner area
    if outside == "fluid":
        draw_wall(sheet, setting, wall, D)
        h_out = stepped(sheet, "h_out", "W/(m^2*K)", setting.h_out, about="coefficient outside")
        layers = [1 / h_out] if wall == "thin" else resistances_beyond(sheet, D, outer_diameter(sheet, wall, D))
        beyond = sum(layer.value for layer in layers)
    reach = T_far - T_in
    shares = (0.35, 0.6)  # of the way from the inlet's temperature to that outside
    if problem != "length":
        L = stepped(sheet, "L", "m", setting.L, about="length")
        share = 1 - math.exp(-rough_transfer_units(sheet, rough, rough_flow, beyond))
        shares = (0.96 * share, min(1.04 * share, 0.99))
        sheet.prefer(share < 0.95, "L must be short enough for the stream to stay clear of the temperature outside")

    properties = _fluids.Properties(sheet, fluid)
    wanted = ["c"] if inside == "given" else ["c", "k", "mu", "Pr"]
    has_viscosity = inside == "given" or properties.is_pinned("mu") or properties.is_pinned("nu")
    looks_up = not (has_viscosity and properties.is_pinned(*wanted[:2]))
    looks_up |= flow == "speed" and not properties.is_pinned("rho")
    if problem == "outlet temperature":
        estimate = T_in.value + share * reach.value / 2
        needs_T_ref = looks_up or sheet.pinned("T_ref", "degC") is not None
        T_mean = _fluids.round_temperature(properties, estimate) if needs_T_ref else T_in
        where = "the stated temperature"
    else:
        ends = (T_in + shares[0] * reach, T_in + shares[1] * reach)
        T_out = sheet.given("T_out", "degC", *ends, step=1, about="outlet temperature")
        require_between(sheet, T_out, T_in, T_far)
        T_mean = sheet.step("T_m", (T_in + T_out) / 2, "degC", "The mean bulk temperature is midway between the ends.")
        where = "the mean bulk temperature"
    found = _tube_film.read_properties(properties, T_mean, where, [*wanted, *(["rho"] if flow == "speed" else [])])
    if flow == "speed":
        why = "The mass flow rate follows from the mean speed."
        m_dot = sheet.step("m_dot", found["rho"] * u * pi * D**2 / 4, "kg/s", why, tex=r"\dot m")
    capacity = m_dot * found["c"]
    if inside == "correlation":
        inner = _tube_film.find_film(properties, found, m_dot, heated=heated)
        h = inner.h

    U = ask_overall_coefficient(sheet, wall, h, D) if outside == "fluid" else h

    decays = (
        "The difference between the stream and {{ 'the fluid outside' if outside == 'fluid' else 'the wall' }} decays"
    )
    decays += " exponentially along the {{ tube }}."
    if problem == "outlet temperature":
        with sheet.part("d", r"Find the outlet temperature $T_\mathrm{out}$.", points=5):
            why = "The number of transfer units is the conductance over the capacity rate."
            NTU = sheet.step("NTU", U * pi * D * L / capacity, "", why)
            T_out = sheet.answer(
                "T_out",
                T_far - (T_far - T_in) * exp(-NTU),
                "degC",
                decays,
                span=reach * (1 - exp(-NTU)),
                bounds=(T_in, T_far),
                slips={"used the inlet difference throughout": T_in + (T_far - T_in) * NTU},
                main=True,
            )
        _fluids.confirm_stated(sheet, T_mean, (T_in.value + T_out.value) / 2)
        sheet.reversible(
            T_far, T_out, f"The stream is to leave at {{{{ T_out }}}}. Find the temperature {{{{ {far} }}}}."
        )
        if entry != "fully developed":  # otherwise the member "length" asks this
            sheet.reversible(L, T_out, "The stream is to leave at {{ T_out }}. Find the length $L$.", tolerance=0.04)
    elif problem == "length":
        with sheet.part("d", "Find the length $L$ needed.", points=5):
            per_unit = capacity / (U * pi * D)
            slips = {"used the inlet difference throughout": per_unit * (T_out - T_in) / reach}
            L = sheet.answer("L", per_unit * ln(reach / (T_far - T_out)), "m", decays, slips=slips, main=True)
        sheet.prefer(L.value < 2 * setting.L[1], "T_out must need a length that suits the setting")
        sheet.reversible(T_out, L, r"The {{ tube }} has length {{ L }}. Find the outlet temperature $T_\mathrm{out}$.")
    else:
        prompt = r"""
            At the outlet, find the heat flux $q''_\mathrm{out}$ through the inner surface, and the temperature
            $T_\mathrm{wall,out}$ of that surface.
        """
        with sheet.part("d", prompt, points=5):
            at_outlet, at_inlet = (T_far - T if heated else T - T_far for T in (T_out, T_in))
            why = "The local flux is driven by the local difference."
            slips = {"used the inlet's temperature at the outlet": U * at_inlet}
            flux = sheet.answer(
                "flux_out", U * at_outlet, "W/m^2", why, tex=r"q''_\mathrm{out}", slips=slips, main=True
            )
            T_surface = T_out + flux / h if heated else T_out - flux / h
            why = "The same flux crosses the inner film."
            sheet.answer("T_wall_out", T_surface, "degC", why, span=max(flux / h, 10 * KELVIN), tolerance=0.03)
    ask_heat_rate(sheet, capacity, T_in, T_out)
    if inside == "correlation":
        inner.require_developed(sheet, L, D)
    properties.keep_phase(T_in, T_out)
    sheet.prefer(abs(T_out - T_in) >= 5 * KELVIN, "the stream must change by 5 K or more")
    if wall != "thin":
        sheet.withstand(T_in, T_far, suffix="_wall")

    outer = sheet["h_out"].value if beyond else setting.h_out[0]
    is_usual = heated == (setting.T_outside > setting.T_in) and setting.h_out[0] / 2 <= outer <= 2 * setting.h_out[1]
    is_usual &= setting.T_outside[0] - 15 <= T_far.number_in("degC") <= setting.T_outside[1] + 10
    sheet.statement(
        STATEMENT,
        place=setting.place if is_usual and beyond else "In a process line",
        tube=setting.tube,
        surroundings=setting.outside if is_usual else "a fluid",
        mention=properties.mention,
        medium=properties.name,
        exchange="gains" if heated else "loses",
        as_isothermal=", with the Nusselt number of an isothermal wall" if beyond else "",
        is_stated=T_mean.name == "T_ref",
        looks_up=looks_up,
    )
    sheet.assume(
        "The flow is steady, the wall is smooth, and the properties are the same all along it.",
        "Viscous heating, buoyancy and conduction along the {{ tube }} are negligible.",
    )
