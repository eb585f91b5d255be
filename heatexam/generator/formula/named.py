"""A law or correlation that is typed once: the paper prints it, and the key computes with it."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from heatexam.errors import TemplateError, suggest
from heatexam.generator.formula.to_tex import Printer
from heatexam.generator.formula.tree import Expr, Operand, Symbol, as_expr
from heatexam.notation.units import read_unit


@dataclass(frozen=True, eq=False)
class Formula:
    """Called with symbols, it gives an expression. Named in a text, it prints as `left = right`."""

    left: str  # TeX; empty for a formula that prints as its right side alone
    function: Callable[..., Operand]
    symbols: dict[str, str]  # TeX for those parameters whose names do not print as wanted
    slashed: bool  # fractions print as a/b

    def __call__(self, *arguments: Operand, **named: Operand) -> Expr:
        expressions = {name: as_expr(operand) for name, operand in named.items()}
        return as_expr(self.function(*map(as_expr, arguments), **expressions))

    @cached_property
    def right(self) -> str:
        """The right side as TeX, in the symbols of its own parameters."""
        names = inspect.signature(self.function).parameters
        placeholders = [Symbol(name, read_unit(""), "variable", tex=self.symbols.get(name, "")) for name in names]
        tex, _ = Printer(slashed=self.slashed).piece(self(*placeholders))
        return tex

    def __str__(self) -> str:
        return f"{self.left} = {self.right}" if self.left else self.right


def formula(left: str, /, *, slashed: bool = False, **symbols: str) -> Callable[[Callable[..., Operand]], Formula]:
    """Makes a `Formula` of a function of symbols. `left` and `symbols` are TeX."""

    def decorate(function: Callable[..., Operand]) -> Formula:
        parameters = inspect.signature(function).parameters
        for name in symbols.keys() - parameters.keys():
            raise TemplateError(f"The formula has no parameter '{name}'. {suggest(name, parameters)}")
        return Formula(left, function, symbols, slashed)

    return decorate
