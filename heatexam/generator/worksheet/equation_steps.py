"""Worksheet lines that solve equations: one root, or a linear system."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.errors import TemplateError
from heatexam.generator.formula.substitution import calculation, carry_enough, result_figures
from heatexam.generator.formula.tree import Expr, Symbol, Values
from heatexam.generator.worksheet.steps import HAND_FIGURES, Line, Manner, Relation, anonymous
from heatexam.notation.numbers import RESULT_FIGURES, rounded, tex_number
from heatexam.notation.units import CELSIUS, ZERO_CELSIUS, with_unit
from heatexam.paper import Equation

_LARGEST_MATRIX_SHOWN = 8


@dataclass(eq=False)
class Solving(Line):
    """Finds the unknowns that satisfy equations stated earlier."""

    relations: Sequence[Relation]
    unknowns: Sequence[Symbol]

    @property
    def inputs(self) -> list[Symbol]:
        unknowns = set(self.unknowns)
        return [symbol for relation in self.relations for symbol in relation.inputs if symbol not in unknowns]

    @property
    def outputs(self) -> list[Symbol]:
        return list(self.unknowns)

    @property
    def slip_names(self) -> list[str]:
        return [name for relation in self.relations for name in relation.slips]


@dataclass(eq=False)
class Root(Solving):
    between: tuple[Expr, Expr]  # the root lies between these
    by_trial = True

    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        from scipy.optimize import brentq

        (relation,), (unknown,) = self.relations, self.unknowns
        low, high = (end.value_with(values) for end in self.between)

        def residual(trial: float) -> float:
            return relation.residual({**values, unknown: trial}, manner)

        if not residual(low) * residual(high) <= 0:
            return {unknown: math.nan}
        try:
            return {unknown: float(brentq(residual, low, high, xtol=1e-300, rtol=1e-13, maxiter=500))}
        except (RuntimeError, ValueError):
            return {unknown: math.nan}

    def settle_figures(self) -> None:
        for side in self._confirming_sides():
            carry_enough(anonymous(side), side)

    def equations(self, figures: int) -> list[Equation]:
        """The root put back into each side, so that a reader can confirm it, and then the root."""
        (unknown,) = self.unknowns
        confirmed = [calculation(anonymous(side), side, RESULT_FIGURES) for side in self._confirming_sides()]
        return [*confirmed, Equation((unknown.tex, unknown.quantity.tex(figures)))]

    def _confirming_sides(self) -> list[Expr]:
        """A side that the root makes vanish has no figures to confirm."""
        (relation,) = self.relations
        sides = (relation.sides[0], relation.sides[-1])
        return [side for side in sides if side.operands] if all(side.value for side in sides) else []


@dataclass(eq=False)
class LinearSystem(Solving):
    def work(self, values: Values, manner: Manner) -> dict[Symbol, float]:
        import numpy as np

        matrix, right = self._coefficients(values, manner)
        if manner.by_hand:
            matrix = [[rounded(entry, HAND_FIGURES) for entry in row] for row in matrix]
            right = [rounded(entry, HAND_FIGURES) for entry in right]
        try:
            solved = np.linalg.solve(np.array(matrix), np.array(right))
        except np.linalg.LinAlgError:
            return dict.fromkeys(self.unknowns, math.nan)
        return {unknown: float(x) + _zero(unknown) for unknown, x in zip(self.unknowns, solved, strict=True)}

    def require_linear(self) -> None:
        matrix, _ = self._coefficients({}, Manner())
        for relation, row in zip(self.relations, matrix, strict=True):
            size = sum(abs(entry * unknown.number) for entry, unknown in zip(row, self.unknowns, strict=True))
            if abs(relation.residual({}, Manner())) > 1e-7 * size:
                raise TemplateError("These equations are not linear in their unknowns. Solve one with `between=`")

    def equations(self, figures: int) -> list[Equation]:
        if len(self.unknowns) > _LARGEST_MATRIX_SHOWN:
            return []
        matrix, right = self._coefficients({}, Manner())
        unknowns = _matrix([[unknown.tex] for unknown in self.unknowns])
        system = _matrix([[tex_number(entry, 6) for entry in row] for row in matrix]) + unknowns
        constants = _matrix([[tex_number(entry, 6)] for entry in right])
        found = _matrix([[tex_number(u.number - _zero(u), result_figures(u))] for u in self.unknowns])
        if all(unknown.unit.zero for unknown in self.unknowns):
            found = with_unit(found, CELSIUS)
        return [Equation((system, constants, unknowns, found), relations=("=", "⇒", "="))]

    def _coefficients(self, values: Values, manner: Manner) -> tuple[list[list[float]], list[float]]:
        """Unknown temperatures count from 0 °C unless they are absolute, as they would on paper."""
        origin = {**values, **{unknown: _zero(unknown) for unknown in self.unknowns}}
        matrix, right = [], []
        for relation in self.relations:
            constant = relation.residual(origin, manner)
            sides = relation.slips.get(manner.slip, relation.sides)
            present = {symbol for side in sides for symbol in side.symbols()}
            local = {symbol: origin[symbol] for symbol in present if symbol in origin}
            # An unknown's coefficient is what one unit of it adds to the residual.
            row = [
                relation.residual({**local, u: origin[u] + 1}, manner) - constant if u in present else 0.0
                for u in self.unknowns
            ]
            sign = -1 if max(row, key=abs) < 0 else 1  # the largest coefficient is printed positive
            noise = 1e-9 * max(map(abs, row))
            matrix.append([rounded(sign * entry, 10) if abs(entry) > noise else 0.0 for entry in row])
            right.append(rounded(-sign * constant, 10) if abs(constant) > noise else 0.0)
        return matrix, right


def _zero(unknown: Symbol) -> float:
    """The key works in SI units, so an unknown in °F is found in °C."""
    return ZERO_CELSIUS if unknown.unit.zero else 0


def _matrix(rows: list[list[str]]) -> str:
    return r"\begin{bmatrix}" + r" \\ ".join(" & ".join(row) for row in rows) + r"\end{bmatrix}"
