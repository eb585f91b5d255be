"""Steady conduction in a bar's cross-section, by node balances on a square grid."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import product
from operator import add
from typing import NamedTuple

from heatexam.authoring import (
    MASONRY,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Material,
    Sheet,
    Sketch,
    Symbol,
    constant,
    template,
)
from heatexam.solvers.crosscheck.bar import relax_bar
from heatexam.templates._shared.named_fluids import ANY_FLUE_GAS, ANY_OIL, Fluid
from heatexam.templates._shared.ranges import SteppedRange, pinned_positive, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS

REFRACTORIES = [solid for solid in MASONRY if solid.T_max >= 1000]


class Setting(NamedTuple):
    body: str  # what the bar is called
    materials: Sequence[Material]
    fluid: Fluid
    h_step: float  # W/(m² K)
    dx: SteppedRange  # mm
    T_inf: SteppedRange  # °C
    T_s: SteppedRange  # °C


SETTINGS = {
    "flue": Setting(
        body="ledge",
        materials=REFRACTORIES,
        fluid=ANY_FLUE_GAS,
        h_step=2,
        dx=(10, 20, 1),
        T_inf=(200, 400, 10),
        T_s=(40, 100, 5),
    ),
    "oil-channel": Setting(
        body="bar",
        materials=STAINLESS_STEELS,
        fluid=ANY_OIL,
        h_step=10,
        dx=(6, 16, 1),
        T_inf=(140, 210, 5),
        T_s=(15, 40, 1),
    ),
}
CELL_BIOT = (0.4, 0.7)  # any lower leaves the deep nodes at T_s; any higher puts the grid's q far above the true one
# Columns and rows of cells that leave 3 or 4 unknowns, none so deep that it is all but at T_s.
DRAWN_GRIDS = ((2, 3), (3, 3), (3, 4), (4, 2), (5, 2))
MOST_UNKNOWNS = 400
MOST_CELLS_A_SIDE = 100
MICRON = constant("0.001 mm")
BY_HAND = 8  # the most unknowns that a student can be asked to solve for
NUMBERED_PITCH = 6  # mm on the page between nodes, to leave room for their numbers


def unknown_nodes(columns: int, rows: int) -> list[tuple[int, int]]:
    """The row and column of T1, T2, ...: the left half, row by row from the convecting face."""
    return list(product(range(rows), range(1, columns // 2 + 1)))


def cells(given: Givens) -> tuple[int, int]:
    return round(given.width / given.dx), round(given.height / given.dx)


def figure(sketch: Sketch, given: Givens) -> None:
    columns, rows = cells(given)
    pitch = max(min(12, 36 / columns, 40 / rows), min(NUMBERED_PITCH, 120 / columns, 150 / rows))
    width = max(pitch * columns, 14)
    height = max(pitch * rows, 7)

    def at(row: int, column: int) -> tuple[float, float]:
        return width * column / columns, -height * row / rows

    sketch.rectangle((0, 0), (width, -height), fill="light")
    for column in range(1, columns):
        sketch.line(at(0, column), at(rows, column), style="thin")
    for row in range(1, rows):
        sketch.line(at(row, 0), at(row, columns), style="thin")
    sketch.line((0, 0), (0, -height), (width, -height), (width, 0), style="thick")
    sketch.line((width / 2, 3.5), (width / 2, -height - 2.5), style="centre")
    nodes = unknown_nodes(columns, rows)
    for number, node in enumerate(nodes, 1):
        sketch.circle(at(*node), min(0.7, pitch / 4), fill="black")
        if pitch >= NUMBERED_PITCH:
            sketch.label(at(*node), str(number), "below left")
    if pitch < NUMBERED_PITCH:
        sketch.leader(at(*nodes[0]), (-3, 6), "node 1", "left")
    sketch.flow((width / 2 - 5, 7), (width / 2 + 5, 7), count=2, spacing=2.5)
    sketch.label((width / 2 + 5.5, 7), r"$h$, $T_\infty$", "right")
    sketch.leader((0, -height + 1), (-4, -height - 3.5), "$T_s$", "left")
    sketch.dimension(at(0, 0), at(1, 0), "{{ dx.symbol }} =\n{{ dx.amount }}", offset=(-4, 0))
    sketch.dimension((0, -height), (width, -height), "{{ width }}", offset=(0, -5))
    sketch.dimension((width, 0), (width, -height), "{{ height }}", offset=(4, 0))
    if not math.isclose(width / columns, height / rows):
        sketch.label((width / 2, -height - 11), "not to scale", "below")


def second_method(given: Givens) -> dict[str, float]:
    columns, rows = cells(given)
    bar = relax_bar(columns, rows, given.dx, given.k, given.h, given.T_inf, given.T_s)
    nodes = enumerate(unknown_nodes(columns, rows), 1)
    return {f"T{number}": bar.T[row][column] for number, (row, column) in nodes} | {"q": bar.q}


def draw_grid(sheet: Sheet, dx_range: SteppedRange) -> tuple[Symbol, Symbol, Symbol]:
    """Draws dx, width and height so that they fit together, whichever of them are pinned."""
    sides = [pinned_positive(sheet, name, "mm") for name in ("width", "height")]
    if microns := [round((side / MICRON).value) for side in sides if side]:
        common = math.gcd(*microns) or 1
        # The coarsest spacings, in round numbers, that leave some unknowns.
        fewest = 2 if microns[0] == common else 1
        counts = [fewest] if all(sides) else [count for count in (2, 3, 4) if common % count == 0 or count == 2]
        dx = sheet.given(
            "dx",
            "mm",
            [(common / count * MICRON).number_in("mm") for count in counts],
            about="grid spacing",
            tex=r"\Delta x",
        )
    else:
        dx = stepped(sheet, "dx", "mm", dx_range, about="grid spacing", tex=r"\Delta x")
    width = sheet.given(
        "width", "mm", [(columns * dx).number_in("mm") for columns, _ in DRAWN_GRIDS], about="width", tex="W"
    )
    fitting = [rows for columns, rows in DRAWN_GRIDS if columns == round((width / dx).value)] or [2]
    height = sheet.given("height", "mm", [(rows * dx).number_in("mm") for rows in fitting], about="height", tex="H")
    return dx, width, height


def count_cells(sheet: Sheet, dx: Symbol, width: Symbol, height: Symbol) -> tuple[int, int]:
    across = (width / dx).value
    down = (height / dx).value
    columns = round(across)
    rows = round(down)
    sheet.require(
        max(columns, rows) <= MOST_CELLS_A_SIDE and columns // 2 * rows <= MOST_UNKNOWNS,
        f"dx must be coarse enough to leave at most {MOST_UNKNOWNS} unknowns, and {MOST_CELLS_A_SIDE} cells a side",
    )
    # A third or a sixth of a side can be typed only to a few figures.
    fits = math.isclose(across, columns, rel_tol=2e-4) and math.isclose(down, rows, rel_tol=2e-4)
    sheet.require(fits, "dx must divide both width and height a whole number of times")
    sheet.require(columns >= 2, "width must be at least twice dx, or no node has an unknown temperature")
    return columns, rows


def describe_unknowns(columns: int, rows: int) -> str:
    count = columns // 2 * rows
    lead = "The" if columns == 2 else "By symmetry, the"
    if columns == 2:
        place = "on the centre line"
    elif columns % 2:
        place = "left of the centre line"
    else:
        place = "on or left of the centre line"
    if count == 1:
        return f"{lead} only unknown temperature is $T_1$, at the top node {place}."
    link = "and" if count == 2 else "to"
    names = f"$T_1$ {link} $T_{{{count}}}$"
    order = "downwards" if columns < 4 else "from left to right, row by row"
    return f"{lead} unknown temperatures are {names}, at the nodes {place}, numbered {order} from the top face."


def total(terms: Sequence[Expr]) -> Expr:
    """Their sum, with a repeated term written once, as in 2 T_s."""
    counts = Counter(terms)
    return reduce(add, (count * term if count > 1 else term for term, count in counts.items()))


@template(
    "bar-grid",
    "A bar on a finite-difference grid",
    topic="conduction",
    level=2,
    figure=figure,
    figure_description="A section of {{ width }} and {{ height }} under a fluid, with a square grid of {{ dx }}.",
    second_method=second_method,
    covers="Steady two-dimensional conduction by finite differences: node equations, temperatures and heat rate.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS)
    setting = sheet.pick("setting", SETTINGS)
    dx, width, height = draw_grid(sheet, setting.dx)
    columns, rows = count_cells(sheet, dx, width, height)
    (k,) = sheet.material(setting.materials, "k", otherwise="a solid material", decoys=("rho", "c"))
    h = sheet.given(
        "h",
        "W/(m^2*K)",
        CELL_BIOT[0] * k / dx,
        CELL_BIOT[1] * k / dx,
        step=setting.h_step,
        about="heat transfer coefficient",
    )
    T_inf = stepped(sheet, "T_inf", "degC", setting.T_inf, about="fluid temperature")
    T_s = stepped(sheet, "T_s", "degC", setting.T_s, about="temperature of the held faces")
    sheet.withstand(T_inf, T_s)
    nodes = unknown_nodes(columns, rows)
    sheet.regime(f"{columns} by {rows} cells")
    require_difference(sheet, T_inf, T_s)
    sheet.prefer(len(nodes) <= BY_HAND, "the grid must have few enough unknowns to solve by hand")
    sheet.statement(
        """
        A long {{ body }}{{ of_material }}, with {{ k }}, has a rectangular section of width {{ width }} and height
        {{ height }}. Its top face meets {{ fluid }} at {{ T_inf }}, with {{ h }}, which includes any radiation. Its
        other three faces, and all four corners, are held at {{ T_s }}. Conditions are steady. Use a square grid of
        spacing {{ dx }}. {{ unknowns }}
        """,
        body=setting.body,
        fluid=setting.fluid.called(h, T_inf, max(T_inf, T_s)),
        unknowns=describe_unknowns(columns, rows),
    )
    sheet.assume("Conduction is two-dimensional, with constant $k$ and no generation.")
    T = {node: sheet.variable(f"T{number}", "degC") for number, node in enumerate(nodes, 1)}

    def at(row: int, column: int) -> Symbol:
        return T.get((row, min(column, columns - column)), T_s)

    with sheet.part("a", "From an energy balance on its cell, write the equation of each unknown node.", points=8):
        why = """
            In the steady state, the heat flows into each node's cell add up to zero. That balance gives the equations
            below, or any rearrangement of them.
        """
        sheet.explain("node_equations", why, label="Node equations")
        sheet.weigh(1)
        Bi = sheet.step("Bi", h * dx / k, "", "Convection enters through the Biot number of one cell.")
        sheet.weigh(0)
        own = sheet.variable("T", "degC")
        left, right, above, below = (
            sheet.variable(f"T_{side}", "degC") for side in ("left", "right", "above", "below")
        )
        sheet.identity(
            "",
            k / 2 * (left - own) + k / 2 * (right - own) + k * (below - own) + h * dx * (T_inf - own),
            k * ((left + right) / 2 + below + Bi * T_inf - (2 + Bi) * own),
            "A top node has a half-cell, with sides half as tall. The heat into it per metre, which must be zero, is",
        )
        sheet.weigh(3)
        if rows > 1:
            why = "An inner node has a whole cell, with the same conductance $k$ to each of its four neighbours."
            sheet.equation(left + right + above + below, 4 * own, why)
        mirror = "mirrors the node itself" if columns % 2 else "mirrors its left one"
        balances = []
        for number, (row, column) in enumerate(nodes, 1):
            node = at(row, column)
            beside = [at(row, column - 1), at(row, column + 1)]
            under = at(row + 1, column)
            why = f"Node {number} is {'inside' if row else 'on the top face'}."
            if column == columns // 2 and columns > 2:
                why += f" By symmetry, its right neighbour {mirror}."
            if row:
                balances.append(sheet.equation(total([*beside, at(row - 1, column), under]), 4 * node, why))
            else:
                sideways = beside[0] if beside[0] is beside[1] else total(beside) / 2
                whole_cell = (total([*beside, under]) + Bi * T_inf, (3 + Bi) * node)
                slips = {"gave each top node a whole cell, with full-height sides": whole_cell}
                neighbours = total([sideways, under])
                balances.append(sheet.equation(neighbours + Bi * T_inf, (2 + Bi) * node, why, slips=slips))
            sheet.weigh(3 if row else 4)

    prompt = "Set out the node equations as a linear system, and solve it for each unknown temperature."
    with sheet.part("b", prompt, points=6):
        sheet.solve(balances, list(T.values()), "The node equations are linear, and are solved together in °C.")
        sheet.weigh(max(2, 12 - 2 * len(nodes)))  # leaves one point for each temperature
        for node in T.values():
            # A deep node is close to T_s, and the usual range would accept that as a guess.
            span = max(abs(node - T_s).value, abs(T_inf - T_s).value / 4)
            sheet.ask(node, span=span, bounds=(T_s, T_inf))
        if len(nodes) <= BY_HAND:
            least = min(((node - T_s) / (T_inf - T_s)).value for node in T.values())
            sheet.prefer(least > 0.01, "every node must differ noticeably from T_s")

    prompt = r"""
        From the grid, find the heat rate $q'$ from the fluid into the {{ body }}, per metre of length. Count the whole
        top face, including the strip of width $\Delta x/2$ at each corner.
    """
    with sheet.part("c", prompt, points=5):
        top = [T[0, column] for column in range(1, columns // 2 + 1)]
        terms = [T_inf - node if 2 * column == columns else 2 * (T_inf - node) for column, node in enumerate(top, 1)]
        corners = T_inf - T_s
        mirrored = ", and each one left of the centre line counts twice, for its mirror image" if columns > 2 else ""
        theta = sheet.step(
            "theta_sum",
            reduce(add, terms, corners),
            "K",
            rf"""
            An unknown node on the top face convects over a width $\Delta x${mirrored}. The two corners, at $T_s$, have
            half that width each, and so count once together.
            """,
            tex=r"\theta_\mathrm{sum}",
            slips={
                "left out the half-widths at the corners": total(terms),
                "gave each corner a whole cell's width": reduce(add, terms, 2 * corners),
            },
        )
        sheet.weigh(3)
        why = "Newton's law of cooling, summed along the top face, gives the heat taken in."
        slips_q = {"counted only the left half of the section": h * theta * dx / 2}
        sheet.answer("q", h * theta * dx, "W/m", why, tex="q'", slips=slips_q, main=True)
        sheet.note("""
            This is the grid's value, as asked. A coarse grid overestimates the size of the true heat rate, mainly
            because it puts the whole of each corner cell at $T_s$, where the flux is largest.
        """)
