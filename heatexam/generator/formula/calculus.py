"""Series, integrals, derivatives and unknown functions: the formulas of derivations."""

import math

from heatexam.errors import TemplateError
from heatexam.generator.formula.tree import Expr, Operand, Symbol, Values, as_expr, common_dims
from heatexam.notation.units import combine

_MOST_TERMS = 20_000


class Series(Expr):
    """The sum of a term over index = 1, 2, 3, ..."""

    def __init__(self, term: Expr, index: Symbol) -> None:
        self.operands = (term,)
        self.index = index
        self.dims = term.dims

    def terms(self, values: Values) -> list[float]:
        scope = dict(values)
        terms: list[float] = []
        while len(terms) < _MOST_TERMS:
            scope[self.index] = len(terms) + 1
            terms.append(self.operands[0].evaluate(scope))
            # One term may vanish by symmetry, so three in a row must be negligible.
            if len(terms) > 2:
                latest = sum(map(abs, terms[-3:]))
                leading = max(map(abs, terms[:3]))
                if not latest > 1e-13 * leading:  # NaN ends it too
                    return terms
        raise ValueError("the series does not converge")

    def evaluate(self, values: Values) -> float:
        return math.fsum(self.terms(values))

    def symbols(self) -> list[Symbol]:
        return [symbol for symbol in super().symbols() if symbol is not self.index]


class Integral(Expr):
    """For derivations: it is printed and proved, and has no number."""

    def __init__(self, integrand: Expr, variable: Symbol, low: Expr, high: Expr) -> None:
        for limit in (low, high):
            common_dims(variable, limit, "integrate between limits in")
        self.operands = (integrand, low, high)
        self.variable = variable
        self.dims = combine(integrand.dims, variable.dims, 1)

    def evaluate(self, values: Values) -> float:
        raise TemplateError("An integral has no number. Give its closed form with sheet.identity, and use that")


class Profile:
    """An unknown function of one variable, such as T(x). `T(x)` is its value, `T.d(x)` and `T.d2(x)` derivatives."""

    def __init__(self, symbol: Symbol, variable: Symbol) -> None:
        self.symbol = symbol
        self.variable = variable
        self.solution: Expr | None = None  # its formula, once `sheet.solution` has stated it

    def __call__(self, at: Operand) -> Expr:
        return Applied(self, as_expr(at), 0)

    def d(self, at: Operand) -> Expr:
        return Applied(self, as_expr(at), 1)

    def d2(self, at: Operand) -> Expr:
        return Applied(self, as_expr(at), 2)


class Applied(Expr):
    """A profile, or one of its derivatives, at a point. It keeps the solution known when it was written."""

    def __init__(self, profile: Profile, at: Expr, order: int) -> None:
        common_dims(profile.variable, at, f"evaluate {profile.symbol.name} with")
        self.profile = profile
        self.operands = (at,)
        self.order = order  # of the derivative; 0 is the profile itself
        self.solution = profile.solution
        self.dims = combine(profile.symbol.dims, profile.variable.dims, -order)

    def evaluate(self, values: Values) -> float:
        if self.order or self.solution is None:
            raise TemplateError(
                f"{self.profile.symbol.name} has no number here: give its formula first with sheet.solution, "
                "and that of a derivative with sheet.identity"
            )
        return self.solution.evaluate({**values, self.profile.variable: self.operands[0].evaluate(values)})

    def symbols(self) -> list[Symbol]:
        inside = self.solution.symbols() if self.solution else []
        return [*super().symbols(), self.profile.symbol, *(s for s in inside if s is not self.profile.variable)]


class Derivative(Expr):
    """For derivations: it is printed and proved, and has no number."""

    def __init__(self, body: Expr, variable: Symbol) -> None:
        self.operands = (body,)
        self.variable = variable
        self.dims = combine(body.dims, variable.dims, -1)

    def evaluate(self, values: Values) -> float:
        raise TemplateError("A derivative has no number. Give its closed form with sheet.identity, and use that")
