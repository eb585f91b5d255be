"""What Python lets an author do to a symbol, though no key could print it. Each is told with its fix."""

import ast
import dis
import linecache
import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import islice
from types import CodeType
from typing import NoReturn

from heatexam.errors import TemplateError
from heatexam.notation.leniency import is_lenient

Origin = tuple[CodeType, int]  # compiled code, and the offset of an instruction in it
Position = tuple[int, int]  # a line and a column

IN_TEXT = (
    "A symbol cannot go into text by an f-string, % or .format. In a plain string, write {{{{ {name} }}}}; "
    "a slip or an option takes words alone. Its bare number is {name}.value"
)
_NO_NUMBER = (
    "A symbol is not a plain number, so float(), %g and the functions of math and numpy cannot take it. "
    "In a formula, use sqrt, exp, ln, sin and the others from heatexam.authoring, or make one with Function. "
    "In text, write {{{{ {name} }}}}. To branch on its number, use {name}.value"
)
_NUMPY_METHODS = (
    *("sqrt", "cbrt", "exp", "exp2", "expm1", "log", "log2", "log10", "log1p", "fabs", "rint", "hypot", "radians"),
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "arctan2", "sinh", "cosh", "tanh", "degrees"),
    *("arcsinh", "arccosh", "arctanh", "deg2rad", "rad2deg"),
)
_BY_VALUE = (
    "==, != and `in` do not compare the values of symbols. Use <, <=, > or >=, or branch on "
    "math.isclose(a.value, b.value). To tell one symbol from another, use `is`"
)
_CAUTIONS: ContextVar[list[TemplateError] | None] = ContextVar("cautions", default=None)
_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)


@contextmanager
def collecting(cautions: list[TemplateError]) -> Iterator[None]:
    """Gathers the misuses that leave a key's numbers right."""
    token = _CAUTIONS.set(cautions)
    try:
        yield
    finally:
        _CAUTIONS.reset(token)


class Guarded:
    """The base of formulas and conditions."""

    def _name(self) -> str:
        name = getattr(self, "name", "")
        return name if name.isidentifier() else "x"

    def _as_text(self, *_: object) -> str:
        if is_lenient():
            return self._name()
        raise TemplateError(IN_TEXT.format(name=self._name()))

    def _as_number(self, *_: object) -> NoReturn:
        raise TemplateError(_NO_NUMBER.format(name=self._name()))

    def _as_whole(self, *_: object) -> NoReturn:
        raise TemplateError(
            "A symbol cannot be rounded or counted with, by round(), int(), range(), //, % or %d. The key rounds "
            f"what it prints. For a whole number to branch or loop on, use round({self._name()}.value); "
            f"in text, write {{{{ {self._name()} }}}}"
        )

    def _caret(self, other: object) -> NoReturn:
        raise TemplateError("A power is written with **, as in L**2, and not with ^")

    def _joined(self, other: object) -> NoReturn:
        raise TemplateError("Comparisons cannot be joined with & or |. Give each its own sheet.check or sheet.require")

    __str__ = __format__ = _as_text
    __float__ = _as_number
    __round__ = __int__ = __trunc__ = __floor__ = __ceil__ = _as_whole
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _as_whole
    __xor__ = __rxor__ = _caret
    __and__ = __rand__ = __or__ = __ror__ = _joined
    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return f"<heatexam symbol {self._name()}>"  # debuggers need this not to raise, so texts look for it

    def __eq__(self, other: object) -> bool:
        """Lists and dictionaries find a symbol by identity. An author who writes `==` means its value."""
        frame = sys._getframe(1)
        is_written = dis.opname[frame.f_code.co_code[frame.f_lasti]] in ("COMPARE_OP", "CONTAINS_OP")
        is_engine = frame.f_globals.get("__name__", "").startswith("heatexam.generator.")
        if self is other or is_engine or not is_written or is_lenient():
            return self is other
        # Where the values differ too, the answer is right whichever was meant.
        if math.isclose(_value_of(self), _value_of(other)):
            # A test against zero skips a term that vanishes anyway. Any other number chooses a method.
            if isinstance(other, int | float) and other:
                raise TemplateError(_BY_VALUE)
            if (cautions := _CAUTIONS.get()) is not None:
                cautions.append(TemplateError(_BY_VALUE, f"{frame.f_code.co_filename}, line {frame.f_lineno}"))
        return False


def _value_of(operand: object) -> float:
    """NaN for what has none."""
    if isinstance(operand, int | float):
        return operand
    try:
        return getattr(operand, "value", math.nan) if isinstance(operand, Guarded) else math.nan
    except TemplateError:  # a derivative, say
        return math.nan


# numpy applies a function to an object by calling its method of that name.
for _method in _NUMPY_METHODS:
    setattr(Guarded, _method, Guarded._as_number)


@lru_cache(maxsize=1024)
def _joint_in(file: str, origin: Origin) -> Position | None:
    """The file is in the key because equal code may come from two."""
    code, offset = origin
    line, _, column, _ = next(islice(code.co_positions(), offset // 2, None))
    return _joined_comparisons("".join(linecache.getlines(file))).get((line or 0, column or 0))


def joint_of(origin: Origin) -> Position | None:
    """Where the whole starts, if a comparison is one of several, as in `a < x < b`. Python hands on only one."""
    return _joint_in(origin[0].co_filename, origin)


@lru_cache(maxsize=64)
def _joined_comparisons(source: str) -> dict[Position, Position]:
    """The start of each, to that of the outermost expression that joins it to others."""
    joints: dict[Position, Position] = {}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare) and len(node.ops) > 1:
            joined = [node]
        elif isinstance(node, ast.BoolOp):
            comparisons = [value for value in node.values if isinstance(value, ast.Compare)]
            orderings = [comparison for comparison in comparisons if isinstance(comparison.ops[0], _ORDERINGS)]
            joined = orderings if len(orderings) > 1 else []
        else:
            continue
        for comparison in joined:
            joints.setdefault((comparison.lineno, comparison.col_offset), (node.lineno, node.col_offset))
    return joints
