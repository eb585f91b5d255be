"""The figures of `transient-grid`: a row of nodes through a wall, or one node of a square grid."""

from heatexam.authoring import Givens, Sketch

# The cells that are solid, by their lower left corners, and where each neighbour is.
NODE_CELLS = {
    "inner-node": ([(-1, -1), (-1, 0), (0, -1), (0, 0)], [(-1, 0), (0, -1), (1, 0), (0, 1)]),
    "edge-node": ([(-1, -1), (0, -1)], [(-1, 0), (0, -1), (1, 0)]),
    "corner-node": ([(-1, -1)], [(-1, 0), (0, -1)]),
}
_MOST_LABELLED = 8


def figure(sketch: Sketch, given: Givens) -> None:
    if given.grid == "wall":
        _wall(sketch, given)
    else:
        _node(sketch, given)


def _wall(sketch: Sketch, given: Givens) -> None:
    width, height = 36, 20
    cells = round(given.L / given.dx)
    pitch = width / cells
    sketch.rectangle((0, 0), (width, height), style="none", fill="light")
    for node in range(cells + 1):
        sketch.circle((node * pitch, 8), 0.7, fill="black")
        if cells <= _MOST_LABELLED or node in (0, cells):
            sketch.label((node * pitch, height + 0.4), str(node), "above")
        if node < cells:
            sketch.line(((node + 0.5) * pitch, 0), ((node + 0.5) * pitch, height), style="hidden")
    sketch.dimension((0, 0), (pitch, 0), r"$\Delta x$", offset=(0, -3))
    sketch.dimension((0, 0), (width, 0), "{{ L }}", offset=(0, -10))
    for x, outward, side in ((0, -1, "left"), (width, 1, "right")):
        sketch.line((x, 0), (x, height))
        kind = given.get(side)
        if kind == "insulated":
            sketch.hatch((x, 0), (x + 3 * outward, height))
        elif kind == "held":
            sketch.leader((x, 14), (x + 6 * outward, 16), rf"$T_\mathrm{{{side}}}$")
        elif kind == "flux":
            sketch.flow((x + 10 * outward, 8), (x + outward, 8), wavy=True)
            sketch.label((x + 6 * outward, 12.5), "$q''$", "above")
        else:
            sketch.flow((x + 10 * outward, 3), (x + 10 * outward, 11))
            is_left = side == "left"
            sketch.label((x + 10 * outward, 11.5), r"$h_0$, $T_{\infty 0}$" if is_left else r"$h$, $T_\infty$", "above")


def _node(sketch: Sketch, given: Givens) -> None:
    pitch = 15
    cells, neighbours = NODE_CELLS[given.grid]
    for i, j in cells:
        sketch.rectangle((i * pitch, j * pitch), ((i + 1) * pitch, (j + 1) * pitch), style="thin", fill="light")
    for i, j in cells:
        sketch.rectangle((0, 0), ((i + 0.5) * pitch, (j + 0.5) * pitch), style="thin", fill="mid")
    if given.grid != "inner-node":
        end = (pitch, 0) if given.grid == "edge-node" else (0, -pitch)
        sketch.line((-pitch, 0), (0, 0), end, style="thick")
        sketch.flow((-pitch, 8), (-4, 8), count=2)
        sketch.label((-3, 8), r"$h$, $T_\infty$", "right")
    for number, (i, j) in enumerate([(0, 0), *neighbours]):
        sketch.circle((i * pitch, j * pitch), 0.8, fill="black")
        sketch.label((i * pitch, j * pitch + 0.2), str(number), "above left" if i < 0 else "above right")
    sketch.dimension((-pitch, -pitch), (0, -pitch), "{{ dx }}", offset=(0, -4))
