"""Explicit finite differences: node equations from energy balances, the stability limit, and a few steps in time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import CARBON_STEELS, KELVIN, MASONRY, STAINLESS_STEELS, Expr, Material, Sheet, Symbol, template
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.named_fluids import ANY_AIR, ANY_OIL, Fluid
from heatexam.templates._shared.ranges import Range, SteppedRange, pinned_positive, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.transient import TIME_STEPS
from heatexam.templates.transient._diffusivity import Solid, pick_properties, solid
from heatexam.templates.transient._grid_crosscheck import second_method
from heatexam.templates.transient._grid_figures import figure
from heatexam.templates.transient._node_equations import Film, Grid, Node, longest_step
from heatexam.templates.transient._node_parts import equations_part, marching_part, stability_part


class Setting(NamedTuple):
    body: str  # what a wall is called
    materials: Sequence[Material]
    dx: SteppedRange  # mm
    T_i: Range  # °C
    T_outside: Range  # °C, of a fluid or a held face
    fluid: Fluid
    h: SteppedRange  # W/(m² K)
    generation_unit: str


SETTINGS = {
    "quenched-plate": Setting(
        body="plate",
        materials=(*STAINLESS_STEELS, *CARBON_STEELS),
        dx=(10, 25, 5),
        T_i=(170, 230),
        T_outside=(30, 70),
        fluid=ANY_OIL,
        h=(500, 1200, 50),
        generation_unit="MW/m^3",
    ),
    "heated-wall": Setting(
        body="wall",
        materials=MASONRY,
        dx=(20, 50, 5),
        T_i=(10, 30),
        T_outside=(70, 140),
        fluid=ANY_AIR,
        h=(20, 50, 5),
        generation_unit="kW/m^3",
    ),
}
FACES = {
    "insulated": "is insulated, or is a plane of symmetry",
    "held": "is held at {{{{ T_{side} }}}}",
    "flux": "absorbs a flux {{{{ flux }}}}",
    "convecting": "meets {fluid} at {{{{ T_inf{suffix} }}}}, with a coefficient {{{{ h{suffix} }}}}",
}
SQUARE_NODES = {
    "inner-node": (Node("0", 1, [(1, "1"), (1, "2"), (1, "3"), (1, "4")]), "inside the bar"),
    "edge-node": (
        Node("0", 2, [(1, "1"), (2, "2"), (1, "3")], exposure=2),
        "on a flat surface, between nodes 1 and 3, with node 2 beneath it",
    ),
    "corner-node": (
        Node("0", 4, [(2, "1"), (2, "2")], exposure=4),
        "at an outer corner, with nodes 1 and 2 on the faces that meet there",
    ),
}
# The givens that tell one member from another, with their units.
WALL_GIVENS = {"L": "mm", "t": "s", "T_i": "degC", "T_left": "degC", "T_right": "degC", "flux": "kW/m^2"}
START_GIVENS = {"uniform": {"T_i": "degC"}, "listed": {"T_1": "degC"}}
FACE_GIVENS: dict[str, dict[str, dict[str, str]]] = {
    "left": {
        "insulated": {},
        "held": {"T_left": "degC"},
        "flux": {"flux": "kW/m^2"},
        "convecting": {"h_0": "W/(m^2*K)", "T_inf_0": "degC"},
    },
    "right": {"convecting": {"h": "W/(m^2*K)", "T_inf": "degC"}, "held": {"T_right": "degC"}, "insulated": {}},
}
GENERATES = "{% if generation == 'uniform' %} Heat is generated uniformly in it at {{ q_gen }}.{% endif %}"
USUAL_LINES = 9  # of marching, in a key
MOST_LINES = 120


@template(
    "transient-grid",
    "Explicit steps in time",
    topic="transient",
    level=2,
    covers="The explicit finite-difference method in a wall with insulated, held, heated or convecting faces, or at "
    "one node of a square grid, with or without generation: node equations, the stability limit and a few steps.",
    figure=figure,
    figure_description="""
        {% if grid == "wall" %}A wall of thickness {{ L }}, with evenly spaced nodes numbered from 0 on its left face.
        {% else %}Node 0 of a square grid, with its share of the solid shaded. Its neighbours are numbered from the
        left, anticlockwise.{% endif %}
    """,
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TIME_STEPS)
    kind = pick_by_pins(sheet, "grid", {"wall": WALL_GIVENS} | {kind: {} for kind in SQUARE_NODES})
    setting = sheet.pick("setting", SETTINGS)
    properties = pick_properties(sheet, "")
    body = solid(sheet, setting.materials, properties)
    sheet.assume("Properties are constant.", "Each heat flow is taken at the start of the time step.")
    sheet.supply(r"Use $\mathrm{Fo} = \alpha\,\Delta t/\Delta x^2$, and at a fluid $\mathrm{Bi} = h\,\Delta x/k$.")
    if kind == "wall":
        wall(sheet, setting, body)
    else:
        square_node(sheet, setting, body, kind)


def wall(sheet: Sheet, setting: Setting, body: Solid) -> None:
    if thickness := pinned_positive(sheet, "L", "mm"):
        dx = sheet.given(
            "dx", "mm", round_parts(thickness.number_in("mm"), range(2, 6))[:2], about="node spacing", tex=r"\Delta x"
        )
    else:
        dx = stepped(sheet, "dx", "mm", setting.dx, about="node spacing", tex=r"\Delta x")
    is_listed = pick_by_pins(sheet, "start", START_GIVENS) == "listed"
    cells = (3, 4, 5) if is_listed else (2, 3)
    L = sheet.given("L", "mm", [count * dx.number_in("mm") for count in cells], about="thickness")
    last = whole_count(sheet, L / dx, "dx must divide L")
    sheet.require(last < MOST_LINES / 2, f"L must hold fewer than {MOST_LINES // 2} cells")
    nodes = [Node(str(n), 1, [(1, str(n - 1)), (1, str(n + 1))]) for n in range(1, last)]
    start: dict[str, Symbol] = {}
    told = []
    for side, label, inner in (("left", 0, 1), ("right", last, last - 1)):
        surface, text = face(sheet, setting, side, Node(str(label), 2, [(2, str(inner))], exposure=2), body.k / dx)
        told.append(text)
        if surface:
            nodes.append(surface)
        else:
            start[str(label)] = sheet[f"T_{side}"]
    nodes.sort(key=lambda node: int(node.label))
    sheet.require(bool(nodes), "dx must leave a node between two held faces")
    if is_listed:
        start |= listed_temperatures(sheet, setting, [node.label for node in reversed(nodes)])
        opening = "the nodes are at " + ", ".join(f"{{{{ T_{node.label} }}}}" for node in nodes)
    else:
        T_i = sheet.given("T_i", "degC", *setting.T_i, step=5, about="initial temperature")
        start |= {node.label: T_i for node in nodes}
        opening = "it is at a uniform {{ T_i }}"
    q_gen = generation(sheet, setting, body, dx)
    limit = stable_limit(nodes, dx, body)
    if duration := pinned_positive(sheet, "t", "s"):
        fewest = math.ceil((duration / limit).value / 0.95)
        dt = sheet.given(
            "dt",
            "s",
            round_parts(duration.value, range(fewest, 2 * fewest + 3))[:1],
            about="time step",
            tex=r"\Delta t",
        )
    else:
        dt = sheet.given("dt", "s", 0.6 * limit, 0.9 * limit, about="time step", tex=r"\Delta t")
    usual_steps = min(max(USUAL_LINES // len(nodes), 1), 3)
    t = sheet.given("t", "s", [usual_steps * dt.value], about="time")
    steps = whole_count(sheet, t / dt, "t must be a whole number of steps dt")
    sheet.require(steps * len(nodes) <= MOST_LINES, f"steps times nodes must be at most {MOST_LINES}, to work by hand")
    sheet.regime(f"{steps} steps")
    sheet.statement(
        "A wide {{ body }} of {{ material }} has thickness {{ L }}. It is modelled by the explicit method with nodes "
        "{{ dx }} apart, from 0 on its left face to {{ last }} on its right. "
        + f"At first {opening}. From $t = 0$, the left face {told[0]}, and the right face {told[1]}."
        + GENERATES,
        body=setting.body,
        last=str(last),
    )

    surfaces = [node for node in nodes if node.exposure]
    inner_node = [Node("m", 1, [(1, "m-1"), (1, "m+1")])] if last > 1 else []
    named = ["an inner node $m$"] * len(inner_node) + [f"node {node.label}" for node in surfaces]
    grid = Grid(dx, dt, body.k, unmarked_diffusivity(sheet, body), q_gen)
    equations_part(sheet, [*inner_node, *surfaces], named, grid)
    Bi = stability_part(sheet, nodes, grid, "the whole grid")
    prompt = "With {{ dt }}, find the temperature of each node at {{ t }}."
    if len(surfaces) < 2:
        prompt += " Leave out a held face, and take it to have its new temperature from the start of the first step."
    marching_part(sheet, nodes, grid, Bi, start, steps, prompt)


def unmarked_diffusivity(sheet: Sheet, body: Solid) -> Symbol:
    """Its line opens the derivation, which a student can finish without the number, so it earns nothing."""
    alpha = body.diffusivity(sheet)
    if alpha is not body.alpha:
        sheet.weigh(0)
    return alpha


def square_node(sheet: Sheet, setting: Setting, body: Solid, kind: str) -> None:
    node, where = SQUARE_NODES[kind]
    dx = stepped(sheet, "dx", "mm", setting.dx, about="node spacing", tex=r"\Delta x")
    outside = ""
    if node.exposure:
        film, fluid = convection(sheet, setting, "")
        node = node._replace(film=film)
        outside = " The surface " + FACES["convecting"].format(fluid=fluid, suffix="") + "."
    labels = [node.label, *(label for _, label in node.links)]
    start = listed_temperatures(sheet, setting, labels)
    q_gen = generation(sheet, setting, body, dx)
    limit = stable_limit([node], dx, body)
    dt = sheet.given("dt", "s", 0.6 * limit, 0.9 * limit, about="time step", tex=r"\Delta t")
    temperatures = ", ".join(f"{{{{ T_{label} }}}}" for label in labels)
    sheet.statement(
        "A long bar of {{ material }} is modelled by the explicit method, on a square grid of spacing {{ dx }}."
        + GENERATES
        + f" Node 0 lies {where}.{outside} At one moment the nodes are at {temperatures}."
    )
    grid = Grid(dx, dt, body.k, unmarked_diffusivity(sheet, body), q_gen)
    equations_part(sheet, [node], ["node 0"], grid)
    Bi = stability_part(sheet, [node], grid, "node 0")
    prompt = "Find the temperature $T_0^{(1)}$ of node 0 one step {{ dt }} later."
    marching_part(sheet, [node], grid, Bi, start, 1, prompt)


def face(sheet: Sheet, setting: Setting, side: str, node: Node, conductance: Expr) -> tuple[Node | None, str]:
    """The node on a face, unless it is held, and what the statement says of it."""
    kind = pick_by_pins(sheet, side, FACE_GIVENS[side], ["insulated"] if is_stated(sheet) else None)
    sheet.prefer(side == "left" or kind != "insulated" or sheet["left"] != "insulated", "heat must cross a face")
    suffix = "_0" if side == "left" else ""
    fluid = ""
    if kind == "held":
        sheet.withstand(sheet.given(f"T_{side}", "degC", *setting.T_outside, step=5, about=f"{side} face"))
    elif kind == "flux":
        low, high = (rise * KELVIN * conductance for rise in (20, 50))
        node = node._replace(flux=sheet.given("flux", "kW/m^2", low, high, about="heat flux", tex="q''"))
    elif kind == "convecting":
        film, fluid = convection(sheet, setting, suffix)
        node = node._replace(film=film)
    return None if kind == "held" else node, FACES[kind].format(side=side, suffix=suffix, fluid=fluid)


def convection(sheet: Sheet, setting: Setting, suffix: str) -> tuple[Film, str]:
    """With what the fluid is called."""
    h = stepped(sheet, "h" + suffix, "W/(m^2*K)", setting.h, about="heat transfer coefficient")
    tex = r"T_{\infty 0}" if suffix else ""
    T_inf = sheet.given("T_inf" + suffix, "degC", *setting.T_outside, step=5, about="fluid temperature", tex=tex)
    sheet.assume(f"Any radiation is included in ${h.tex}$.")
    return Film(h, T_inf), setting.fluid.called(h, T_inf)


def listed_temperatures(sheet: Sheet, setting: Setting, labels: Sequence[str]) -> dict[str, Symbol]:
    """Part way through the process: the first node has changed most, and each of the others less."""
    towards = 1 if setting.T_outside > setting.T_i else -1
    low, high = (T + 35 * towards for T in setting.T_i)
    temperatures = {}
    for label in labels:
        T = temperatures[label] = sheet.given(f"T_{label}", "degC", low, high, step=1, about=f"node {label}")
        low, high = (T.number_in("degC") - gap * towards for gap in (3, 9))
    return temperatures


def generation(sheet: Sheet, setting: Setting, body: Solid, dx: Symbol) -> Symbol | None:
    usual = ["none"] if is_stated(sheet) else None
    option = pick_by_pins(sheet, "generation", {"none": {}, "uniform": {"q_gen": "W/m^3"}}, usual)
    if option == "none":
        return None
    low, high = (rise * KELVIN * body.k / dx**2 for rise in (8, 20))
    return sheet.given("q_gen", setting.generation_unit, low, high, about="rate of heat generation", tex=r"\dot q")


def is_stated(sheet: Sheet) -> bool:
    """A problem that is pinned this far gains no source of heat by chance."""
    return all(sheet.pinned(name, unit) for name, unit in (("k", "W/(m*K)"), ("dx", "mm"), ("dt", "s")))


def stable_limit(nodes: Sequence[Node], dx: Symbol, body: Solid) -> Expr:
    """For drawing the time step, before the key has a line."""
    return min(longest_step(node, dx, body.alpha, node.film.h * dx / body.k if node.film else None) for node in nodes)


def round_parts(whole: float, counts: range) -> list[float]:
    """The equal parts of `whole` that three figures hold, or else the largest."""
    parts = [float(f"{whole / count:.12g}") for count in counts]
    return [part for part in parts if part == float(f"{part:.3g}")] or parts[:1]


def whole_count(sheet: Sheet, ratio: Expr, otherwise: str) -> int:
    count = round(ratio.value)
    sheet.require(count >= 1 and math.isclose(count, ratio.value, rel_tol=1e-6), otherwise)
    return count
