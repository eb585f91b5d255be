"""Short texts of the grader's sheet as boxes to stamp. What needs shaping is left to WeasyPrint."""

import re
import unicodedata
from functools import lru_cache
from itertools import takewhile

from heatexam.notation import tex
from heatexam.notation.prose import runs
from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.boxes import Box
from heatexam.output.typeset.fonts import covers
from heatexam.output.typeset.maths import Style, set_prose, set_row
from heatexam.paper import Answer

# Lengths are points.
LINES = ((9.5, 9.5), (7.5, 18.0))  # the type size and baseline of a row's two lines
PAD = 4.0  # on each side of a cell
WIDEST = 110.0  # an answer's column, unless its text needs more
OPTION_WIDTH = 76.0  # the column of a multiple choice, whose words are cut to fit
# Latin, Greek and Cyrillic letters need no shaping.
_UNSHAPED = re.compile("[ -~\u00a1-\u00ac\u00ae-\u024f\u0386-\u045f\u1e00-\u1eff\u2010-\u2027]*")


def listed(answer: Answer) -> tuple[str, ...]:
    """The options of a choice, if they cannot all be stamped in a column. The heading then numbers them."""
    (large, _), _ = LINES
    fit = all(can_stamp(option) and set_prose(option, large).width <= WIDEST for option in answer.options)
    return () if fit else answer.options


def answer_cell(answer: Answer) -> tuple[Box, Box]:
    """The answer, and its accepted range or its option's words."""
    (large, _), (small, _) = LINES
    if answer.lettered:
        return literal(answer.shown, large), _option_words(answer, small)
    if answer.kind == "derivation":
        return literal("see steps", large), Box()
    if answer.kind == "choice":
        shown = f"option {answer.options.index(answer.shown) + 1}" if listed(answer) else answer.shown
        return set_prose(shown, large), Box()
    number = answer.shown.replace(rf"\ {answer.unit_tex}$", "$")  # the heading has the unit
    return set_number(number, large), set_number(answer.accepted, small)


def _option_words(answer: Answer, size: float) -> Box:
    """As much as fits. Of words that cannot be stamped, that is what comes before the first such character."""
    prose = "; ".join(option.words for option in answer.lettered if option.is_right)
    text = " ".join(plain(prose).split())
    room = OPTION_WIDTH - 2 * PAD
    if "$" in prose and all(can_stamp(run.text) for run in runs(prose) if not run.is_math):
        whole = set_prose(prose, size)
        if whole.width <= room:
            return whole
    opening = "".join(takewhile(_can_stamp_alone, text))
    return cut_to(room, text if opening == text else f"{opening}…", size)


def set_number(prose: str, size: float) -> Box:
    """Only a power of ten needs setting as mathematics, which costs several times as much."""
    if "\\" in prose:
        return set_prose(prose, size)
    return literal(prose.replace("$", "").replace("-", "−"), size)


def literal(text: str, size: float) -> Box:
    return set_row((tex.Atom(text, "text"),), Style(size, 1))


def cut_to(width: float, text: str, size: float) -> Box:
    box = literal(text, size)
    while box.width > width:
        fitting = int(len(text) * width / box.width)
        text = text[: min(fitting, len(text) - 1)]
        box = literal(f"{text}…", size)
    return box


@lru_cache(maxsize=256)
def can_stamp(text: str) -> bool:
    return bool(_UNSHAPED.fullmatch(text)) and covers(text)


def _can_stamp_alone(character: str) -> bool:
    """Mathematical signs and raised digits need no shaping either."""
    is_sign = unicodedata.category(character) in ("Sm", "No")
    return covers(character) if is_sign else can_stamp(character)


def can_stamp_prose(prose: str) -> bool:
    words = "".join(run.text for run in runs(prose) if not run.is_math)
    return can_stamp(words) or all(map(_can_stamp_alone, words))
