"""Where a row of mathematics may break, and how its parts are packed into lines. Every output breaks by these rules."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import pairwise

from heatexam.notation import tex

EQUALS = tex.Atom("=", "relation")
_TIMES = tex.Atom("×", "binary")
_WIDE_SPACE = 1  # em: a \quad, which parts two formulas


class Break(Enum):
    """The kinds of place at which a row may break, best first. Nothing breaks inside a bracket or a fraction."""

    FORMULA = auto()  # after a wide space or a comma
    RELATION = auto()  # before =, <, ⇒ and the like
    TERM = auto()  # before a + or − that follows an operand
    FACTOR = auto()  # within a product


def split(row: tex.Row, kind: Break) -> list[tex.Row]:
    """The parts between all the breaks of one kind. Joined, they are the row again."""
    cuts = [i for i in range(1, len(row)) if _break_between(row[i - 1], row[i]) is kind]
    return [row[start:end] for start, end in pairwise([0, *cuts, len(row)])]


def sides(row: tex.Row) -> list[tex.Row]:
    """What stands between the equals signs of a row, without them."""
    signs = [i for i, node in enumerate(row) if node == EQUALS]
    return [row[sign + 1 : next_sign] for sign, next_sign in pairwise([-1, *signs, len(row)])]


def pack(
    row: tex.Row, measure: Callable[[tex.Row], float], room: float, kinds: Sequence[Break] = tuple(Break)
) -> list[tex.Row]:
    """Lines, each filled with as many parts as `measure` says fit in `room`.

    A later one of `kinds` is used only within a part that is too long for a line. A product that goes on to a new
    line gains a ×. A part that cannot break is left too long, for the caller to shrink or scroll.
    """
    if not kinds or measure(row) <= room:
        return [row]
    kind, *worse_kinds = kinds
    lines: list[tex.Row] = []
    for part in split(row, kind):
        if lines and measure(lines[-1] + part) <= room:
            lines[-1] += part
            continue
        if lines and kind is Break.FACTOR and tex.kind_of(part[0]) != "binary":
            part = (_TIMES, *part)
        lines += pack(part, measure, room, worse_kinds)
    return lines


def _break_between(before: tex.Node, after: tex.Node) -> Break | None:
    if isinstance(after, tex.Space):
        return None
    if tex.kind_of(after) == "relation":
        return None if tex.kind_of(before) in tex.OPERATORS else Break.RELATION
    is_wide_space = isinstance(before, tex.Space) and before.em >= _WIDE_SPACE
    if is_wide_space or before == tex.Atom(",", "punctuation"):
        return Break.FORMULA
    if tex.kind_of(before) in (*tex.OPERATORS, "function", "large"):  # these wait for what follows them
        return None
    if isinstance(after, tex.Atom) and after.kind == "binary":
        return Break.TERM if after.text in ("+", "−", "±", "∓") else Break.FACTOR
    return Break.FACTOR if _is_product(before, after) else None


def _is_product(before: tex.Node, after: tex.Node) -> bool:
    """Whether a × between two neighbours would leave their meaning as it is."""
    closed = tex.Fenced | tex.Fraction | tex.Scripts
    if not isinstance(before, closed) or not isinstance(after, closed):
        return False
    if _is_derivative_sign(before) or _is_matrix(before):
        return False
    may_name_a_function = tex.kind_of(before) in ("variable", "upright")  # as J₀ does
    return not (may_name_a_function and isinstance(tex.nucleus(after), tex.Fenced))


def _is_derivative_sign(node: tex.Node) -> bool:
    """As d/dx and ∂²/∂x² are, and dT/dx is not."""
    if not isinstance(node, tex.Fraction) or len(node.above) != 1:
        return False
    letter = tex.nucleus(node.above[0])
    return isinstance(letter, tex.Atom) and letter.text in ("d", "D", "∂")


def _is_matrix(node: tex.Node) -> bool:
    brackets = tex.nucleus(node)
    return isinstance(brackets, tex.Fenced) and any(isinstance(inner, tex.Matrix) for inner in brackets.body)
