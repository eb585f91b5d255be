"""A slab, cylinder or sphere that generates heat uniformly: its profile, its heat rate and where it is hottest."""

from typing import NamedTuple

from heatexam.authoring import KELVIN, Expr, Network, Sheet, Symbol, constant, derivative, ln, pi, template
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import pinned_positive, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import HEAT_EQUATION, RESISTANCES
from heatexam.templates.conduction._generation_crosscheck import second_method
from heatexam.templates.conduction._generation_figures import figure
from heatexam.templates.conduction._generation_settings import (
    CLADDING_GIVENS,
    SETTINGS,
    SHAPE_GIVENS,
    SLABS,
    SOURCE_GIVENS,
    SURFACE_GIVENS,
    Setting,
    flux_unit,
    generates,
)
from heatexam.templates.conduction._unequal_faces import UNEQUAL, unequal_faces


class Shape(NamedTuple):
    dimensions: int  # in which heat spreads
    noun: str
    opening: str
    outside: str  # the subject and verb of the sentence on its boundary
    centre: str  # from where position is measured
    heat: str  # what is asked for
    law: str  # its heat equation, but for the generation


SIZE = '{% if size == "diameter" %}diameter {{ D }} (radius $R$){% else %}radius {{ R }}{% endif %}'
SHAPES = {
    "slab": Shape(
        dimensions=1,
        noun="slab",
        opening="A wide slab of {{ material }} has thickness {{ thickness }} (half-thickness $L$)",
        outside="Each outer face",
        centre="the mid-plane",
        heat="the heat flux $q''$ that leaves each face",
        law="d^2T/dx^2",
    ),
    "insulated-slab": Shape(
        dimensions=1,
        noun="slab",
        opening="A wide slab of {{ material }}, insulated at the back, has thickness {{ thickness }}",
        outside="The exposed face",
        centre="the insulated back",
        heat="the heat flux $q''$ that leaves the exposed face",
        law="d^2T/dx^2",
    ),
    "cylinder": Shape(
        dimensions=2,
        noun="cylinder",
        opening="A long cylinder of {{ material }} has " + SIZE,
        outside="The outer surface",
        centre="the axis",
        heat="the heat rate $q'$ that leaves per unit length",
        law=r"(1/r)\,d(r\,dT/dr)/dr",
    ),
    "sphere": Shape(
        dimensions=3,
        noun="sphere",
        opening="A sphere of {{ material }} has " + SIZE,
        outside="The outer surface",
        centre="the centre",
        heat="the heat rate $q$ that leaves the sphere",
        law=r"(1/r^2)\,d(r^2\,dT/dr)/dr",
    ),
}
SOURCES = {
    "per-volume": "at a rate {{ q_gen }}",
    "power": 'at a total rate {{ power }}{% if shape == "cylinder" %} over a length {{ length }}{% endif %}',
    "current": "at a rate set by the current {{ current }} and the electrical resistivity {{ resistivity }}",
}
CLADDING = """
    {{ covered }} clad with {{ material_clad }}, of thickness {{ clad_thickness }} and conductivity {{ k_clad }}, which
    generates no heat and is in perfect contact.
"""
COVERED = {"slab": "Both faces are", "insulated-slab": "Its front is"}
METRE = constant("1 m")
USED_WHOLE = {"slab": "used the full thickness for the half-thickness", "round": "used the diameter as the radius"}


@template(
    "generation-boundaries",
    "A body that generates heat",
    topic="conduction",
    level=2,
    covers="A slab, cylinder or sphere with uniform generation and held, convecting, insulated or unequal faces, bare "
    "or clad: its profile, its heat rate, and where and how hot its peak is.",
    figure=figure,
    figure_description=r"""
        A section through the {{ shape | replace("-", " ") }}, which generates $\dot q$, with the conditions at its
        surfaces marked.
    """,
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES, HEAT_EQUATION)
    shape = pick_by_pins(sheet, "shape", SHAPE_GIVENS)
    surfaces = SURFACE_GIVENS | UNEQUAL if shape == "slab" else SURFACE_GIVENS
    surface = pick_by_pins(sheet, "surface", surfaces)
    setting = sheet.pick("setting", {name: setting for name, setting in SETTINGS.items() if shape in setting.shapes})
    sheet.assume("Conditions are steady, and heat flows in one direction.", r"$k$ and $\dot q$ are uniform.")
    if surface in UNEQUAL:
        unequal_faces(sheet, setting, surface)
    else:
        one_surface(sheet, setting, shape, is_held=surface == "held")


def one_surface(sheet: Sheet, setting: Setting, name: str, *, is_held: bool) -> None:
    """All the heat flows one way, out from a centre or an insulated back."""
    shape = SHAPES[name]
    n = shape.dimensions
    coordinate = "x" if n == 1 else "r"
    size, depth = dimension(sheet, setting, name, coordinate)
    (k,) = sheet.material(setting.materials, "k", otherwise="solid material", decoys=("rho", "c"))
    usual = [2 * n * k * rise * KELVIN / depth**2 for rise in setting.rise]
    source, generation = heat_source(sheet, setting, name, depth, usual)
    # A body that is stated in full gains no cladding by chance.
    is_stated = sheet.pinned("k", "W/(m*K)") and sheet.pinned(size.name, "mm")
    is_clad = pick_by_pins(sheet, "cladding", CLADDING_GIVENS, ["bare"] if is_stated else None) == "clad"
    if is_clad:
        stepped(sheet, "clad_thickness", "mm", setting.clad_thickness, about="thickness of the cladding", tex="t_c")
        sheet.material(setting.claddings, "k", suffix="_clad", otherwise="another solid")
    if is_held:
        T_out = sheet.given("T_s", "degC", *setting.T_s, step=5, about="surface temperature")
        boundary = "is held at {{ T_s }}"
    else:
        stepped(sheet, "h", "W/(m^2*K)", setting.h, about="heat transfer coefficient")
        T_out = sheet.given("T_inf", "degC", 10, 35, step=1, about="fluid temperature")
        boundary = "meets {{ coolant }} at {{ T_inf }}, with a coefficient {{ h }} that includes any radiation"
    point = sheet.given(coordinate, "mm", 0.45 * depth, 0.8 * depth, about="position", sign="nonnegative")
    sheet.require(point <= depth, f"{coordinate} must lie within the body that generates heat")
    sheet.supply(rf"With constant $k$, the heat equation is ${shape.law} + \dot q/k = 0$.")
    r = sheet.variable("along", "mm", tex=coordinate)
    edge, where = ("T_j", "under the cladding") if is_clad else ("T_s", "of its surface")

    prompt = rf"""
        Derive $T({coordinate})$ in the {shape.noun}, with ${coordinate}$ measured from {shape.centre}, in terms of
        $\dot q$, $k$, ${"L" if n == 1 else "R"}$ and the temperature ${edge}$ {where}.
    """
    with sheet.part("a", prompt, points=6):
        R = size
        if depth is not size:
            slips: dict[str, Expr] = {USED_WHOLE["slab" if n == 1 else "round"]: size}
            R = sheet.step("L" if n == 1 else "R", depth, "mm", f"From {shape.centre} to the edge is", slips=slips)
            sheet.weigh(0)
        symbolic = generation or sheet.variable("rate", setting.unit, tex=r"\dot q")
        derive(sheet, n, r, R, symbolic, k, edge)

    rate = "" if source == "per-volume" else r"the generation $\dot q$ per unit volume, and "
    with sheet.part("b", f"Find {rate}{shape.heat}.", points=5 if rate else 3):
        q_gen = generation or ask_generation(sheet, source, n, R, setting.unit)
        q = heat_leaving(sheet, n, q_gen, R)

    wanted = [] if is_held else ["$T_s$ of the outer surface"]
    wanted += ["$T_j$ under the cladding"] if is_clad else []
    others = "".join(f"the temperature {temperature}, " for temperature in wanted)
    prompt = f"Find {others}{'and ' if others else ''}the highest temperature $T_\\mathrm{{max}}$."
    with sheet.part("c", prompt, points=3 + 3 * len(wanted)):
        T_surface, T_edge = outer_temperatures(sheet, n, q, R, T_out, is_held=is_held, is_clad=is_clad)
        rise = q_gen * R**2 / (2 * n * k)
        slips = {"used the rise of a slab": T_edge + q_gen * R**2 / (2 * k)}
        if n == 1:
            slips = {"carried all the heat across the whole of $L$": T_edge + q_gen * R**2 / k}
        why = f"The heat equation gives a parabola, with its peak at {shape.centre}."
        T_max = sheet.answer("T_max", T_edge + rise, "degC", why, slips=slips, main=True)
        sheet.withstand(T_max)
        if is_clad:
            sheet.withstand(T_edge, suffix="_clad")

    prompt = f"Find the temperature $T_{coordinate}$ at {{{{ {coordinate} }}}} from {shape.centre}."
    with sheet.part("d", prompt, points=3):
        slips = {"took the profile as a straight line": T_max - (T_max - T_edge) * point / R}
        why = "The temperature falls from the peak with the square of the distance."
        fall = q_gen * point**2 / (2 * n * k)
        T_x = sheet.answer("T_x", T_max - fall, "degC", why, tex=f"T_{coordinate}", span=T_max - T_out, slips=slips)
        curve = {"": T_max - q_gen * r**2 / (2 * n * k)}
        caption = f"Temperature in the {shape.noun}."
        sheet.plot(caption, r, (0, R), curve, label="$T$", unit="degC", marks=[(point, T_x)])

    sheet.statement(
        shape.opening
        + " and conductivity {{ k }}. {{ generates }}, "
        + SOURCES[source]
        + ". "
        + (" ".join(CLADDING.split()) if is_clad else "")
        + f" {shape.outside} {boundary}. Conditions are steady.",
        generates=generates(sheet, setting),
        covered=COVERED.get(name, "It is"),
        coolant="" if is_held else setting.fluid.called(sheet["h"], T_out, T_surface),
    )
    limit = "No point may be hotter than {{ T_max }}. Find the "
    if source == "per-volume":
        sheet.reversible(q_gen, T_max, limit + r"greatest $\dot q$ allowed.")
    elif source == "current":
        sheet.reversible(sheet["current"], T_max, limit + "greatest current $I$ allowed.")
    if not is_held:
        sheet.reversible(sheet["h"], T_max, limit + "least coefficient $h$ that will do.")
    sheet.reversible(k, T_max, "The highest temperature is {{ T_max }}. Find the conductivity $k$.")


def dimension(sheet: Sheet, setting: Setting, name: str, coordinate: str) -> tuple[Symbol, Expr]:
    """The size that is given, and the distance from the centre to the edge."""
    low, high, step = setting.size
    if (farthest := pinned_positive(sheet, coordinate, "mm")) and 2 * farthest.number_in("mm") > low:
        low, high = 2.4 * farthest.number_in("mm"), 4 * farthest.number_in("mm")
    halves = (low / 2, high / 2, step / 2)
    if name == "insulated-slab":
        L = stepped(sheet, "thickness", "mm", halves, about="thickness", tex="L")
        return L, L
    if name == "slab":
        b = stepped(sheet, "thickness", "mm", (low, high, step), about="thickness", tex="b")
        return b, b / 2
    if pick_by_pins(sheet, "size", {"diameter": {"D": "mm"}, "radius": {"R": "mm"}}) == "radius":
        R = stepped(sheet, "R", "mm", halves, about="radius")
        return R, R
    D = stepped(sheet, "D", "mm", (low, high, step), about="diameter")
    return D, D / 2


def heat_source(sheet: Sheet, setting: Setting, name: str, R: Expr, usual: list[Expr]) -> tuple[str, Symbol | None]:
    """How the generation is given, and its symbol if that is outright. `usual` is its range."""
    sources = ["per-volume"] if name in SLABS else ["per-volume", "power"]
    if name == "cylinder" and setting is SETTINGS["heater"]:
        sources.append("current")
    source = pick_by_pins(sheet, "source", {source: SOURCE_GIVENS[source] for source in sources})
    least, most = usual
    if source == "per-volume":
        return source, sheet.given("q_gen", setting.unit, least, most, about="rate of heat generation", tex=r"\dot q")
    if source == "current":
        rho_e = sheet.given("resistivity", "ohm*m", 7e-7, 12e-7, step=5e-8, about="resistivity", tex=r"\rho_e")
        low, high = (pi * R**2 * (rate / rho_e) ** 0.5 for rate in usual)
        sheet.given("current", "A", low, high, about="current", tex="I")
        return source, None
    volume = 4 * pi * R**3 / 3
    if name == "cylinder":
        volume = (
            pi
            * R**2
            * sheet.given("length", "m", max(20 * R, 0.5 * METRE), max(30 * R, 2 * METRE), about="length", tex=r"\ell")
        )
    sheet.given("power", "W", least * volume, most * volume, about="total rate of generation", tex=r"\dot E_g")
    return source, None


def derive(sheet: Sheet, n: int, r: Symbol, R: Symbol, q_gen: Symbol, k: Symbol, edge_tex: str) -> None:
    T = sheet.profile("T", "degC", r)
    T_edge = sheet.variable("T_edge", "degC", tex=edge_tex)
    C_1 = sheet.variable("C_1", ("K/m", "K", "K*m")[n - 1])
    C_2 = sheet.variable("C_2", "K")
    why = "With steady flow in one direction and constant $k$, the heat equation is"
    if n == 1:
        law = sheet.equation(T.d2(r), -q_gen / k, why)
    else:
        area = r if n == 2 else r**2
        law = sheet.equation(derivative(area * T.d(r), r), -q_gen * area / k, why)
    without_generation = (C_1 * r, C_1 * ln(r / R), C_1 / r)[n - 1]
    sheet.solution(T, -q_gen * r**2 / (2 * n * k) + without_generation + C_2, "Integrating twice,", satisfies=[law])
    sheet.define(C_1, 0, "No heat crosses $x = 0$, so" if n == 1 else "The temperature at $r = 0$ is finite, so")
    edge = sheet.equation(T(R), T_edge, "At the boundary of the part that generates heat,")
    sheet.weigh(0)
    sheet.define(C_2, T_edge + q_gen * R**2 / (2 * n * k), "This fixes the other constant.", satisfies=[edge])
    profile = T_edge + q_gen * (R**2 - r**2) / (2 * n * k)
    sheet.solution(T, profile, "The profile is", satisfies=[law, edge], answer="T_of_x")


def ask_generation(sheet: Sheet, source: str, n: int, R: Symbol, unit: str) -> Symbol:
    if source == "current":
        rate = sheet["resistivity"] * (sheet["current"] / (pi * R**2)) ** 2
        why = "Joule heating per unit volume is the resistivity times the square of the current density."
    else:
        rate = sheet["power"] / (pi * R**2 * sheet["length"]) if n == 2 else 3 * sheet["power"] / (4 * pi * R**3)
        why = "The power is spread evenly over the volume."
    return sheet.answer("q_gen", rate, unit, why, tex=r"\dot q")


def heat_leaving(sheet: Sheet, n: int, q_gen: Symbol, R: Symbol) -> Symbol:
    why = "In the steady state, all that is generated leaves."
    if n == 1:
        return sheet.answer("q", q_gen * R, flux_unit(q_gen * R), why, tex="q''")
    if n == 2:
        return sheet.answer("q", q_gen * pi * R**2, "W/m", why, tex="q'")
    return sheet.answer("q", q_gen * 4 * pi * R**3 / 3, "W", why)


def outer_temperatures(
    sheet: Sheet, n: int, q: Symbol, R: Symbol, T_out: Symbol, *, is_held: bool, is_clad: bool
) -> tuple[Symbol, Symbol]:
    """Those of the outer surface and of the generating body's edge. Resistances serve only outside that body."""
    network = Network(sheet)
    outer = R
    if is_clad and n > 1:
        outer = sheet.step("R_o", R + sheet["clad_thickness"], "mm", "The cladding has the outer radius")
    T_surface = T_out
    if not is_held:
        h = sheet["h"]
        slips = {}
        if outer is not R:
            slips["used the area under the cladding for convection"] = 1 / (2 * (n - 1) * pi * R ** (n - 1) * h)
        film = network.convection("R_conv", h, (None, 2 * pi * outer, 4 * pi * outer**2)[n - 1], slips=slips)
        why = "All of the heat crosses it to the fluid."
        slips = {"took the surface to be at the temperature of the fluid": T_out}
        T_surface = network.temperature("T_surface", T_out, q, [film], upstream=True, why=why, tex="T_s", slips=slips)
        sheet.ask(T_surface, span=q * film)
    if not is_clad:
        return T_surface, T_surface
    if n == 1:
        layer = network.plane("R_clad", sheet["clad_thickness"], sheet["k_clad"])
    else:
        shell = network.cylinder if n == 2 else network.sphere
        layer = shell("R_clad", R, outer, sheet["k_clad"])
    why = "The cladding generates nothing, so all of the heat crosses it."
    slips = {"left out the cladding": T_surface}
    T_joint = network.temperature("T_joint", T_surface, q, [layer], upstream=True, why=why, tex="T_j", slips=slips)
    sheet.ask(T_joint)
    return T_surface, T_joint
