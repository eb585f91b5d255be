"""What Python lets an author do to a symbol, though no key could print it. Each stops with its fix."""

import ast
import dis
import linecache
import math
import sys
from functools import lru_cache
from itertools import islice
from types import CodeType
from typing import NoReturn

from heatexam.errors import TemplateError

Origin = tuple[CodeType, int]  # compiled code, and the offset of an instruction in it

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
_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)


class Guarded:
    """The base of formulas and conditions."""

    def _name(self) -> str:
        name = getattr(self, "name", "")
        return name if name.isidentifier() else "x"

    def _as_text(self, *_: object) -> NoReturn:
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
        is_written = dis.opname[frame.f_code.co_code[frame.f_lasti]] == "COMPARE_OP"
        is_engine = frame.f_globals.get("__name__", "").startswith("heatexam.generator.")
        is_comparison = is_written and not is_engine and isinstance(other, Guarded | int | float)
        # A helper may test whether it was handed a number or a variable, which has no value to compare.
        if is_comparison and self is not other and not math.isnan(getattr(self, "value", 0)):
            raise TemplateError(
                "== and != do not compare the values of symbols. Use <, <=, > or >=, "
                "or branch on math.isclose(a.value, b.value)"
            )
        return self is other


# numpy applies a function to an object by calling its method of that name.
for _method in _NUMPY_METHODS:
    setattr(Guarded, _method, Guarded._as_number)


def is_partial(origin: Origin) -> bool:
    """Whether a comparison is one of several, as in `a < x < b`, of which Python hands on only one."""
    code, offset = origin
    line, _, column, _ = next(islice(code.co_positions(), offset // 2, None))
    return (line, column) in _joined_comparisons("".join(linecache.getlines(code.co_filename)))


@lru_cache(maxsize=64)
def _joined_comparisons(source: str) -> set[tuple[int, int]]:
    """The line and column at which each starts."""
    joined: list[ast.Compare] = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare) and len(node.ops) > 1:
            joined.append(node)
        elif isinstance(node, ast.BoolOp):
            comparisons = [value for value in node.values if isinstance(value, ast.Compare)]
            orderings = [comparison for comparison in comparisons if isinstance(comparison.ops[0], _ORDERINGS)]
            if len(orderings) > 1:
                joined += orderings
    return {(node.lineno, node.col_offset) for node in joined}
