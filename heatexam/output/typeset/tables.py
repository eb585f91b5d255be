"""A table of numbers as a picture. A formula sheet has a thousand cells, which are slow to lay out as HTML."""

from collections.abc import Sequence
from itertools import accumulate

from heatexam.output.typeset.boxes import Passage, Picture, Placed
from heatexam.output.typeset.maths import set_prose
from heatexam.paper import Point, Shape

# Lengths are points.
SIZE, HEADING_SIZE = 9.5, 8.5
_LEADING, _HEADING_LEADING = 11.5, 10.5
_BASELINE = 0.74  # of the leading, from the top of a line
_PADDING, _HEADING_PADDING = 5, 2  # at each side of a cell; above and below the headings
_FOLD_PADDING = 9  # more, after the rule between two folds
_ROWS_A_GROUP, _GROUP_GAP = 5, 3.5
_THICK, _THIN = 0.8, 0.4


def set_table(headings: Sequence[Sequence[str]], folds: int, rows: Sequence[Sequence[str]], width: float) -> Picture:
    """Centred in `width`. Each heading is given as its lines, and is repeated for every fold."""
    fold_starts = range(len(headings), folds * len(headings), len(headings))
    headings = [*headings] * folds
    heading_boxes = [[set_prose(line, HEADING_SIZE) for line in lines] for lines in headings]
    cell_boxes = [[set_prose(cell, SIZE) for cell in row] for row in rows]
    widths = []
    for column, lines in enumerate(heading_boxes):
        widest = max(box.width for box in (*lines, *(row[column] for row in cell_boxes)))
        widths.append(widest + 2 * _PADDING + (_FOLD_PADDING if column in fold_starts else 0))
    edges = list(accumulate(widths, initial=(width - sum(widths)) / 2))
    text_ends = [edge - _PADDING for edge in edges[1:]]

    placed: list[Placed] = []
    passages = []
    depth = _THICK + _HEADING_PADDING + max(map(len, headings)) * _HEADING_LEADING
    for heading, lines, end in zip(headings, heading_boxes, text_ends, strict=True):
        first_baseline = depth - (len(lines) - _BASELINE) * _HEADING_LEADING
        placed += [(end - box.width, -first_baseline - i * _HEADING_LEADING, box) for i, box in enumerate(lines)]
        passages.append(Passage("prose", " ".join(heading), len(lines)))
    depth += _HEADING_PADDING
    under_headings = depth
    depth += _HEADING_PADDING
    for index, (row, boxes) in enumerate(zip(rows, cell_boxes, strict=True)):
        if index and index % _ROWS_A_GROUP == 0:
            depth += _GROUP_GAP
        baseline = depth + _BASELINE * _LEADING
        placed += [(end - box.width, -baseline, box) for end, box in zip(text_ends, boxes, strict=True)]
        passages += [Passage("prose", cell, 1) for cell in row]
        depth += _LEADING
    depth += _THICK

    across = ((_THICK / 2, _THICK), (under_headings, _THIN), (depth, _THICK))
    rules = [_line((edges[0], -y), (edges[-1], -y), thickness) for y, thickness in across]
    rules += [_line((edges[column], 0), (edges[column], -depth), _THIN) for column in fold_starts]
    height = round(depth + _THICK, 1)
    return Picture(
        width, height, tuple(placed), tuple(rules), shape_scale=1, passages=tuple(passages), columns=len(headings)
    )


def _line(start: Point, end: Point, thickness: float) -> Shape:
    return Shape((((start,), (end,)),), width=thickness)
