"""How the options of a multiple choice are arranged across a page. Lengths are points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.output.markup.inline_html import width_in_ems
from heatexam.output.typeset.boxes import POINTS_PER_MM, Picture
from heatexam.output.typeset.figures import set_figure
from heatexam.paper import Figure, Option

_EM = 11
_HANG = 30  # for the box and the letter, as in print.css
_GUTTER = 10
_LEAST_SCALE = 0.7  # of a drawing, before fewer are put across
_TALLEST_DRAWINGS = 0.6  # of the page, for all rows together


@dataclass(frozen=True)
class Grid:
    across: int
    pictures: tuple[Picture | None, ...]  # for each option


def arranged(options: Sequence[Option], width: float, page_height: float) -> Grid:
    """As many across as fit, in rows that are equally full."""
    widest_words = _EM * max(width_in_ems(option.text) for option in options)
    counts = [across for across in _even_counts(len(options)) if _HANG + widest_words + _GUTTER <= width / across]
    figures = [option.figure for option in options]
    if not any(figures):
        return Grid(max(counts, default=1), (None,) * len(options))
    grids = [_drawn(figures, across, width, page_height) for across in counts or [1]]
    large_enough = [grid for grid in grids if _scale(grid.pictures) >= _LEAST_SCALE * POINTS_PER_MM]
    return large_enough[0] if large_enough else max(grids, key=lambda grid: _scale(grid.pictures))


def _even_counts(count: int) -> list[int]:
    """Most first."""
    return [across for across in (5, 4, 3, 2, 1) if count % across == 0 or (across < count and count > 4 > across)]


def _drawn(figures: Sequence[Figure | None], across: int, width: float, page_height: float) -> Grid:
    """All at the scale of the one that must shrink most, so that slopes and sizes can be compared."""
    widest = width / across - _GUTTER
    tallest = _TALLEST_DRAWINGS * page_height / math.ceil(len(figures) / across)
    scale = _scale([set_figure(figure, widest, tallest) for figure in figures if figure])
    return Grid(across, tuple(set_figure(figure, scale=scale) if figure else None for figure in figures))


def _scale(pictures: Sequence[Picture | None]) -> float:
    return min(picture.shape_scale for picture in pictures if picture)
