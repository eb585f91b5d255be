"""The worksheet that a template writes on. This last layer adds equations, derivations and plots."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from heatexam.errors import TemplateError
from heatexam.generator.formula.calculus import Profile
from heatexam.generator.formula.temperatures import kind_of
from heatexam.generator.formula.tree import Expr, Operand, Symbol, as_expr, common_dims
from heatexam.generator.worksheet.equation_steps import LinearSystem, Root
from heatexam.generator.worksheet.figure import Sketch
from heatexam.generator.worksheet.mistakes import checks_calls, require_among
from heatexam.generator.worksheet.pins import Source
from heatexam.generator.worksheet.plot_step import Drawing, Plot
from heatexam.generator.worksheet.record import Asked, Claim, Reversal, Working
from heatexam.generator.worksheet.sheet_steps import StepSheet, limits_of, require_pair
from heatexam.generator.worksheet.steps import Relation
from heatexam.generator.worksheet.text import caller, require_words, written
from heatexam.material import Material
from heatexam.notation.units import read_unit


@checks_calls
class Sheet(StepSheet):
    """Givens first, then parts. In a part, each line is a formula and a sentence on why."""

    def __init__(self, source: Source, working: Working, known_materials: Sequence[Material] = ()) -> None:
        super().__init__(source, working, known_materials)
        self._solutions: dict[Profile, Expr] = {}

    def __getitem__(self, name: str) -> Any:
        """A given or a step so far, as its symbol, or a choice, as its option. It serves with `based_on`."""
        working = self._working
        known: dict[str, Symbol | str] = {name: pick.option for name, pick in working.picks.items()}
        known |= {name: given.symbol for name, given in working.givens.items()} | working.steps
        require_among(name, known, "given, choice or step")
        return known[name]

    def answers(self) -> list[Symbol]:
        """The numbers asked for so far, in order, a bonus aside. It serves with `based_on`."""
        asked = [asked for part in self._working.parts if not part.bonus for asked in part.asked]
        return [each.symbol for each in asked if each.symbol and each.kind == "number"]

    def drop(self, letter: str) -> None:
        """Takes out a part of the problem that this one is `based_on`. Parts that need its steps print them."""
        if not self._working.inherited:
            raise TemplateError("sheet.drop takes out a part of the problem named by `based_on`, and there is none")
        require_among(letter, sorted(self._working.inherited), "inherited part")
        self._working.drop_part(letter)

    def variable(self, name: str, unit: str, *, tex: str = "", difference: bool | None = None) -> Symbol:
        """A symbol with no value yet: a coordinate, a constant of integration, or an unknown to `solve` for."""
        symbol = self._new_symbol(name, unit, tex)
        symbol.role = "variable"
        symbol.declare(difference)
        return symbol

    def profile(self, tex: str, unit: str, variable: Symbol) -> Profile:
        """An unknown function, such as T(x), for a derivation."""
        return Profile(Symbol(tex, read_unit(unit), "variable", tex=tex), variable)

    def equation(
        self, left: Operand, right: Operand, why: str, *, slips: Mapping[str, tuple[Operand, Operand]] | None = None
    ) -> Relation:
        """States a balance, a differential equation or a boundary condition."""
        require_words(slips or (), "A slip")
        for text, sides in (slips or {}).items():
            require_pair(sides, f"The slip '{text}'", "(left, right), the two sides of the student's equation")
        wrong = {text: [as_expr(side) for side in sides] for text, sides in (slips or {}).items()}
        return self._relate(why, left, right, slips=wrong)

    def solve(
        self,
        equations: Sequence[Relation],
        unknowns: Sequence[Symbol],
        why: str,
        *,
        between: tuple[Operand, Operand] | None = None,
    ) -> None:
        """Gives `unknowns` their values: from linear equations, or from any one equation with a root `between`."""
        if not all(isinstance(relation, Relation) for relation in equations):
            raise TemplateError("sheet.solve takes a list of what sheet.equation returns, then a list of unknowns")
        if not all(isinstance(unknown, Symbol) and unknown.role != "given" for unknown in unknowns):
            raise TemplateError("The unknowns of sheet.solve must be symbols from sheet.variable")
        if len(equations) != len(unknowns) or (between and len(unknowns) != 1):
            raise TemplateError("Give as many equations as unknowns, and `between=` only with one of each")
        for relation in equations:
            relation.defines = unknowns
        if between:
            require_pair(between, "`between`", "(low, high)")
            self._work(Root(written(why), equations, unknowns, (as_expr(between[0]), as_expr(between[1]))))
        else:
            system = LinearSystem(written(why), equations, unknowns)
            self._work(system)
            system.require_linear()
        for unknown in unknowns:
            unknown.role = "step"

    def solution(
        self, profile: Profile, formula: Expr, why: str, *, satisfies: Sequence[Relation], answer: str = ""
    ) -> None:
        """States a profile's formula. `heatexam check` proves that it `satisfies` those equations.

        `answer` names it as something that the part asks for.
        """
        variable = profile.variable
        left = Symbol(profile.symbol.name, profile.symbol.unit, "variable", tex=f"{profile.symbol.tex}({variable.tex})")
        line = self._relate(why, left, formula)
        for relation in (*satisfies, line):
            relation.defines = [*relation.defines, profile.symbol]
        profile.solution = self._solutions[profile] = formula
        for relation in satisfies:
            self._claim(relation.sides[0], relation.sides[-1])
        if answer:
            self._ask(Asked(answer, "derivation", line, label=f"${left.tex}$"))

    def define(self, variable: Symbol, formula: Operand, why: str, *, satisfies: Sequence[Relation] = ()) -> None:
        """Gives a constant of integration its formula. `heatexam check` proves that it `satisfies` those."""
        line = self._relate(why, variable, formula)
        line.defines = [variable]
        self._definitions[variable] = as_expr(formula)
        for relation in satisfies:
            self._claim(relation.sides[0], relation.sides[-1])

    def identity(self, tex: str, start: Expr, result: Expr, why: str, *, answer: str = "") -> Expr:
        """Prints `tex = start = result`, and gives back `result`. `heatexam check` proves the two equal."""
        left = Symbol(tex, read_unit(""), "variable", tex=tex)
        left.dims = result.dims
        sides = [left, start, result] if tex else [start, result]
        line = self._relate(why, *sides)
        self._claim(start, result)
        if answer:
            self._ask(Asked(answer, "derivation", line, label=f"${tex}$"))
        return result

    def plot(
        self,
        caption: str,
        variable: Symbol,
        between: tuple[Operand, Operand],
        curves: Mapping[str, Expr],
        *,
        label: str,
        unit: str,
        marks: Sequence[tuple[Operand, Operand]] = (),
    ) -> None:
        """A plot in the key: named `curves` against `variable`, with dots at `marks`. `label` names the y axis."""
        require_pair(between, "`between`", "(low, high)")
        for mark in marks:
            require_pair(mark, "Each of `marks`", "(x, y)")
        ends = (as_expr(between[0]), as_expr(between[1]))
        formulas = {name: as_expr(curve) for name, curve in curves.items()}
        y_unit = read_unit(unit)
        at_end = {variable: ends[1].value}
        if y_unit.zero and all(kind_of(curve, at_end) == "difference" for curve in formulas.values()):
            y_unit = y_unit.as_difference
        dots = [(as_expr(x), as_expr(y)) for x, y in marks]
        plot = Plot(
            written(caption),
            variable=variable,
            between=ends,
            curves=formulas,
            label=label,
            unit=y_unit,
            marks=dots,
            weight=0,
        )
        self._add(plot)

    def draw(self, caption: str, drawing: Callable[[Sketch], None]) -> None:
        """A figure in the key, such as a thermal circuit or the curve that a sketch should show."""
        self._add(Drawing(written(caption), drawing, weight=0))

    def reversible(
        self,
        unknown: Symbol,
        stated: Symbol,
        prompt: str,
        *,
        points: float | None = None,
        tolerance: float | None = None,
        bounds: tuple[Operand, Operand] | None = None,
        parts: Sequence[str] = (),
        reword: Mapping[str, str] | None = None,
    ) -> None:
        """Lets an exam ask for the given `unknown`, by stating a result that has been worked out.

        `prompt` states it and asks. The key keeps the derivations and checks of `parts`, by their letters.
        `reword` changes what would not fit the reversed key: it maps a step's name to
        another sentence, or a slip's words to others. With "", a slip or a decision is left out.
        """
        working = self._working
        if unknown.role != "given" or working.steps.get(stated.name) is not stated or stated.role != "step":
            raise TemplateError("sheet.reversible takes the given to ask for, and then the step or answer to state")
        if unknown.name in working.reversals:
            raise TemplateError(f"{unknown.name} is made reversible twice. Each draw can state one result for it")
        if any(amount is not None and not amount > 0 for amount in (points, tolerance)):
            raise TemplateError("The points and the tolerance of sheet.reversible must be positive")
        for letter in parts:
            require_among(letter, [part.letter for part in working.parts], "part yet called")
        reword = reword or {}
        require_words([*reword, *reword.values()], "What `reword` changes")
        working.reversals[unknown.name] = Reversal(
            unknown,
            stated,
            written(prompt),
            points=points,
            tolerance=tolerance,
            bounds=limits_of(bounds),
            parts=parts,
            reword=reword,
        )

    def _relate(self, why: str, *sides: Operand, slips: Mapping[str, Sequence[Expr]] | None = None) -> Relation:
        formulas = [as_expr(side) for side in sides]
        for left, right in pairwise(formulas):
            common_dims(left, right, "equate")
        relation = Relation(written(why), formulas, slips or {})
        self._add(relation)
        return relation

    def _claim(self, left: Expr, right: Expr) -> None:
        claim = Claim(left, right, solutions=dict(self._solutions), definitions=dict(self._definitions), place=caller())
        self._working.claims.append(claim)
