"""Conduction in two dimensions: isotherms, and the nodes of a grid."""

import math

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import balanced

# The steps across and up from node 0 to nodes 1, 2 and 3, by the edge on which it lies.
NEIGHBOURS = {
    "left": ((0, 1), (1, 0), (0, -1)),
    "right": ((0, 1), (0, -1), (-1, 0)),
    "bottom": ((0, 1), (1, 0), (-1, 0)),
}
INWARDS = {"left": (1, 0), "right": (-1, 0), "bottom": (0, 1)}
_SPACING = 11  # in millimetres on the page


def edge_figure(sketch: Sketch, given: Givens) -> None:
    in_x, in_y = INWARDS[given.edge]

    def at(inwards: float, along: float) -> tuple[float, float]:
        return _SPACING * (inwards * in_x + along * in_y), _SPACING * (inwards * in_y + along * in_x)

    sketch.rectangle(at(0, -1.5), at(1.7, 1.5), style="none", fill="light")
    sketch.hatch(at(0, -1.5), at(-0.2, 1.5))
    sketch.line(at(0, -1.5), at(0, 1.5))
    sketch.line(at(1, -1.5), at(1, 1.5), style="thin")
    for along in (-1, 0, 1):
        sketch.line(at(0, along), at(1.7, along), style="thin")
    for number, (across, up) in enumerate([(0, 0), *NEIGHBOURS[given.edge]]):
        node = (_SPACING * across, _SPACING * up)
        sketch.circle(node, 0.7, fill="black")
        sketch.label(node, str(number), "above left" if given.edge == "right" else "above right")
    if given.edge == "bottom":
        sketch.label(at(-0.3, 0), "Insulated", "below")
    else:
        sketch.label(at(-0.3, 0), "Insulated", given.edge)


def edge_model(given: Givens) -> dict[str, str]:
    """Tries each equation on an exact field that has no gradient across the edge."""
    in_x, in_y = INWARDS[given.edge]
    step = 0.05

    def temperature(across: int, up: int) -> float:
        inwards = step * (across * in_x + up * in_y)
        along = step * (across * in_y + up * in_x)
        return math.cos(inwards) * math.exp(along)

    excesses = [(temperature(*node) - temperature(0, 0)) / step**2 for node in NEIGHBOURS[given.edge]]
    residuals = {f"node {number}": sum(excesses) + excess for number, excess in enumerate(excesses, 1)}
    return {"equation": balanced(residuals | {"mean": sum(excesses)})}


@concept(
    "insulated-edge-node",
    "The equation of a node on an insulated edge",
    topic="conduction",
    kind="reduce the equation",
    figure=edge_figure,
    figure_description="Node 0 lies on the insulated {{ edge }} edge of a square grid. From it, {{ places }}.",
    model=edge_model,
)
def insulated_edge_node(sheet: Sheet) -> None:
    edge = sheet.pick("edge", list(NEIGHBOURS))
    directions = {(0, 1): "up", (0, -1): "down", (1, 0): "right", (-1, 0): "left"}
    places = ", ".join(f"node {i} is one step {directions[node]}" for i, node in enumerate(NEIGHBOURS[edge], 1))
    question = """
        Node 0 lies on an insulated edge of a square grid, as shown. Conduction is steady and two-dimensional, with
        constant conductivity and no generation. Which equation does an energy balance on the cell of node 0 give?
    """
    with asking(sheet, question, places=places):
        on_edge = "The doubled node here lies on the edge, and conducts through only half a face."
        options = {
            "node 1": Choice("$4T_0 = 2T_1 + T_2 + T_3$", on_edge),
            "node 2": Choice("$4T_0 = T_1 + 2T_2 + T_3$", on_edge),
            "node 3": Choice("$4T_0 = T_1 + T_2 + 2T_3$", on_edge),
            "mean": Choice("$3T_0 = T_1 + T_2 + T_3$", "This gives all three neighbours a whole face of the cell."),
        }
        inner = f"node {NEIGHBOURS[edge].index(INWARDS[edge]) + 1}"
        why = f"""
            The cell of node 0 is half a square. It has a whole face towards {inner}, and half a face towards each node
            on the edge, so {inner} counts twice as much.
        """
        sheet.choose("equation", options, inner, why)


@concept("isotherms-at-insulation", "How isotherms meet an insulated edge", topic="conduction", kind="meaning")
def isotherms_at_insulation(sheet: Sheet) -> None:
    question = """
        Heat is conducted steadily in two dimensions through an isotropic plate. One straight edge is perfectly
        insulated, and heat flows in the plate beside it. What must be true of the isotherms at that edge?
    """
    with asking(sheet, question):
        options = {
            "normal": Choice("They meet the edge at right angles."),
            "parallel": Choice(
                "They run parallel to the edge.", "That would mean a gradient, and so a flux, across the edge."
            ),
            "crowded": Choice(
                "They are closest together at the edge.",
                "Heat does not pile up at insulation. The spacing depends on the flux along it.",
            ),
            "even": Choice(
                "They are evenly spaced along the edge.",
                "Insulation fixes the flux across the edge, and not the flux along it.",
            ),
        }
        why = "No heat crosses the edge, so the flux there runs along it. Isotherms cross the flux at right angles."
        sheet.choose("isotherms", options, "normal", why)
