"""The drawing of a thermal circuit. Lengths are millimetres on the page."""

from collections.abc import Mapping, Sequence

from heatexam.generator.worksheet.figure import Sketch

_WIDEST = 148
_PITCH = 24  # from node to node, where there is room
_ZIGZAG = 8
_BRANCH_GAP = 10
_FORK = 0.3  # of a pitch: the wire on each side of parallel branches, which leaves room for the nodes' labels


Branches = Sequence[Sequence[str]]  # side by side, each the labels of a series


def draw_circuit(
    sketch: Sketch, *, links: Sequence[Branches], nodes: Sequence[str], inflows: Mapping[int, str]
) -> None:
    spans = [max(map(len, link)) + (2 * _FORK if len(link) > 1 else 0) for link in links]
    pitch = min(_PITCH, _WIDEST / max(sum(spans), 1))
    places = [0.0]
    for link, span in zip(links, spans, strict=True):
        start = places[-1]
        places.append(start + span * pitch)
        if len(link) == 1:
            _branch(sketch, link[0], start, places[-1], 0)
        else:
            _fork(sketch, link, start, places[-1], _FORK * pitch)
    for x, label in zip(places, nodes, strict=True):
        sketch.circle((x, 0), 0.6, fill="black")
        if label:
            sketch.label((x, -1.4), label, "below")
    for node, label in inflows.items():
        sketch.arrow((places[node], 9), (places[node], 1), style="solid")
        sketch.label((places[node], 9), label, "above")


def _fork(sketch: Sketch, branches: Branches, start: float, end: float, lead: float) -> None:
    top = _BRANCH_GAP * (len(branches) - 1) / 2
    for node, x in ((start, start + lead), (end, end - lead)):
        sketch.line((node, 0), (x, 0))
        sketch.line((x, -top), (x, top))
    for row, branch in enumerate(branches):
        _branch(sketch, branch, start + lead, end - lead, top - row * _BRANCH_GAP)


def _branch(sketch: Sketch, labels: Sequence[str], start: float, end: float, y: float) -> None:
    points = [(start, y)]
    for place, label in enumerate(labels):
        middle = start + (end - start) * (place + 0.5) / len(labels)
        left = middle - _ZIGZAG / 2
        teeth = [(left + _ZIGZAG * (tooth + 0.5) / 6, y + 1.2 * (-1) ** tooth) for tooth in range(6)]
        points += [(left, y), *teeth, (left + _ZIGZAG, y)]
        sketch.label((middle, y + 1.4), label, "above")
    sketch.line(*points, (end, y))
