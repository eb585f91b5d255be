"""The pages of an exam's formula sheet."""

import copy
from dataclasses import dataclass, field
from functools import lru_cache

from heatexam.notation.prose import split_blocks
from heatexam.output.pdf.excerpts import Folded, folded, heading_lines
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.weasy import Leaf, PageSize
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.displays import SIZE, lone_display
from heatexam.output.typeset.maths import set_math, set_prose
from heatexam.output.typeset.tables import set_table
from heatexam.paper import SheetSection

_FORMULA_SHARE = 0.64  # of the text's width, beside the words; as in formula_sheet.css
_NARROWEST_FOR_COLUMNS = 400  # points
_MOST_LINES_BESIDE = 4
_WORDS_SIZE = 9.5
_DISPLAY_MARGINS = 52  # points that a display leaves clear, at its two ends


@dataclass
class _Entry:
    """Words, and the formulas that they lead to."""

    words: str
    formulas: list[str] = field(default_factory=list)

    def fits_columns(self, width: float) -> bool:
        if not self.formulas or width < _NARROWEST_FOR_COLUMNS:
            return False
        lines = set_prose(self.words, _WORDS_SIZE).width / ((1 - _FORMULA_SHARE) * width)
        widest = max(set_math(formula, SIZE).width for formula in self.formulas)
        return lines <= _MOST_LINES_BESIDE and widest <= _FORMULA_SHARE * width - _DISPLAY_MARGINS / 2


def formula_sheet_leaves(sheet: tuple[SheetSection, ...], size: PageSize) -> list[Leaf]:
    """Copies, since each paper adds its own running heads."""
    leaves = list(map(copy.copy, _laid_out(sheet, size))) if sheet else []
    for leaf in leaves:
        vars(leaf).update({name: copy.copy(contents) for name, contents in vars(leaf).items()})
    return leaves


@lru_cache(maxsize=4)
def _laid_out(sheet: tuple[SheetSection, ...], size: PageSize) -> list[Leaf]:
    return Flow(size).leaves(
        "formula_sheet.html",
        ["formula_sheet.css"],
        sheet=sheet,
        entries=_entries,
        folded=folded,
        picture_of=_picture_of,
        display=lone_display,
        column=_FORMULA_SHARE * size.text_width + _DISPLAY_MARGINS / 2,
    )


def _picture_of(table: Folded, width: float) -> Picture:
    return set_table([heading_lines(heading) for heading in table.headings], table.folds, table.rows, width)


def _entries(text: str) -> list[_Entry]:
    entries: list[_Entry] = []
    for piece, is_display in split_blocks(text):
        if not is_display or not entries:
            entries.append(_Entry("" if is_display else piece))
        if is_display:
            entries[-1].formulas.append(piece)
    return entries
