"""The worksheet that a template writes on."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise

from heatexam.errors import Refused, TemplateError, UnitMismatch
from heatexam.generator.formula.substitution import in_celsius
from heatexam.generator.formula.tree import Condition, Expr, Operand, Profile, Symbol, as_expr, common_dims
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.equation_steps import LinearSystem, Root
from heatexam.generator.worksheet.lookup_tables import Table
from heatexam.generator.worksheet.pins import Source
from heatexam.generator.worksheet.plot_step import Plot
from heatexam.generator.worksheet.record import DEFAULT_TOLERANCE, Asked, Claim, PartPlan, Working
from heatexam.generator.worksheet.sheet_givens import GivenSheet
from heatexam.generator.worksheet.steps import Calculation, Check, Decision, Line, Lookup, Manner, Relation, Result
from heatexam.generator.worksheet.text import caller, written
from heatexam.notation.units import TEMPERATURE, describe, read_unit, same_dims

Slips = Mapping[str, Operand]
_SAME_FLUID = 0.03  # a pinned property this close to the table's still fits the substance
_ANSWER_WEIGHT = 2


class Sheet(GivenSheet):
    """Givens first, then parts. In a part, each line is a formula and a sentence on why."""

    def __init__(self, source: Source, working: Working) -> None:
        super().__init__(source, working)
        self._open: PartPlan | None = None  # the part being written
        self._waiting: list[Line] = []  # lines outside any part, which join the next
        self._solutions: dict[Profile, Expr] = {}
        self._definitions: dict[Symbol, Expr] = {}

    @contextmanager
    def part(self, letter: str, prompt: str, *, points: float, bonus: bool = False) -> Iterator[None]:
        """A lettered part. Its prompt must make sense without the others, since an exam may ask it alone."""
        if self._open or any(part.letter == letter for part in self._working.parts):
            raise TemplateError(f"Part '{letter}' is inside another part, or its letter is used twice")
        if not points > 0:
            raise TemplateError(f"Part '{letter}' must be worth some points")
        part = PartPlan(letter, written(prompt), points=points, bonus=bonus, lines=self._waiting)
        self._open = part
        self._working.parts.append(part)
        self._waiting = []
        yield
        self._open = None
        if not part.asked:
            raise TemplateError(f"Part '{letter}' asks for nothing: end it with sheet.answer")

    def step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        why: str,
        *,
        tex: str = "",
        slips: Slips | None = None,
        minor_slips: Slips | None = None,
    ) -> Symbol:
        """Works out a formula, and shows the result in `unit`.

        A slip maps what a student did ("used the full thickness") to the formula that they then have here. Draws
        keep each of `slips` clear of some accepted range; `minor_slips` are listed when they happen to be.
        """
        formula = as_expr(formula)
        symbol = self._new_symbol(name, unit, tex)
        if not same_dims(symbol.dims, formula.dims):
            raise UnitMismatch(
                f"Units do not agree: {name} is said to be in {describe(symbol.dims)}, "
                f"but its formula gives {describe(formula.dims)}"
            )
        all_slips = {**(slips or {}), **(minor_slips or {})}
        wrong = {text: as_expr(slip) for text, slip in all_slips.items()}
        self._working.minor_slips.update(minor_slips or ())
        self._work(Calculation(written(why), symbol, formula, wrong))
        if symbol.dims == TEMPERATURE:
            # A difference comes out the same in Celsius as in kelvin.
            from_celsius = formula.value_with(in_celsius(formula.symbols()))
            if not math.isclose(from_celsius, symbol.number, abs_tol=1e-7):
                symbol.is_temperature = True
        self._definitions[symbol] = formula
        return symbol

    def answer(
        self,
        name: str,
        formula: Operand,
        unit: str,
        why: str,
        *,
        tex: str = "",
        slips: Slips | None = None,
        minor_slips: Slips | None = None,
        tolerance: float = DEFAULT_TOLERANCE,
        span: Operand | None = None,
        bounds: tuple[Operand, Operand] | None = None,
        main: bool = False,
    ) -> Symbol:
        """A `step` that the part asks for. See `ask` for the rest."""
        symbol = self.step(name, formula, unit, why, tex=tex, slips=slips, minor_slips=minor_slips)
        self.ask(symbol, tolerance=tolerance, span=span, bounds=bounds, main=main)
        return symbol

    def ask(
        self,
        symbol: Symbol,
        *,
        tolerance: float = DEFAULT_TOLERANCE,
        span: Operand | None = None,
        bounds: tuple[Operand, Operand] | None = None,
        main: bool = False,
    ) -> None:
        """Makes an answer of a value already found.

        It is accepted within `tolerance` times `span`. That is its own size, or for a temperature the spread of the
        problem's temperatures. Outside `bounds` a response is absurd and earns no follow-through. The `main` answer
        is kept apart between versions.
        """
        if symbol.role != "step" or not tolerance > 0:
            raise TemplateError(f"{symbol.name} must be worked out before it is asked for, with a positive tolerance")
        line = self._working.lines[-1]
        if not isinstance(line, Calculation | Root) or line.outputs != [symbol]:
            line = self._add(Result(written(""), symbol))
        scale = self._natural_span(symbol) if span is None else abs(as_expr(span).value)
        limits = None
        if bounds:
            ends = sorted(as_expr(end).value for end in bounds)
            limits = (ends[0], ends[1])
        asked = Asked(
            symbol.name,
            "number",
            line,
            symbol=symbol,
            label=f"${symbol.tex}$",
            scale=scale,
            tolerance=tolerance,
            bounds=limits,
            main=main,
        )
        self._ask(asked)

    def decide(self, name: str, options: Mapping[str, Condition | bool], why: str, *, label: str) -> str:
        """Asks for one of `options`: the first whose condition holds. `label` stands beside them on the paper."""
        symbol = self._new_symbol(name, "", "")
        line = Decision(written(why), symbol, options)
        self._work(line)
        self._ask(Asked(name, "choice", line, symbol=symbol, label=label))
        return list(options)[int(symbol.number)]

    def explain(self, name: str, model_answer: str, *, label: str = "Explanation") -> None:
        """Asks for a few words, which a person marks."""
        line = self._add(Line(written(model_answer)))
        self._ask(Asked(name, "derivation", line, label=label))

    def note(self, text: str) -> None:
        """A remark in the key that earns no points."""
        self._add(Line(written(text), weight=0))

    def weigh(self, weight: int) -> None:
        """Sets the last line's share of its part's points. Lines weigh 1, answers 2, and notes and checks 0."""
        if not self._working.lines or not isinstance(weight, int) or weight < 0:
            raise TemplateError("sheet.weigh follows a line, and takes a whole number that is not negative")
        self._working.lines[-1].weight = weight

    def check(self, condition: Condition, why: str, *, otherwise: str = "") -> None:
        """Shows in the key that the method is valid. Where it is not, this is a `require` that says `otherwise`."""
        self.require(condition, otherwise or f"this check must hold: {why}")
        self._add(Check(written(why), condition, weight=0))

    def lookup(self, table: Table, key: Symbol, *names: str, why: str, suffix: str = "") -> list[Symbol]:
        """Reads columns of a table at `key`. The paper prints the rows around it.

        Texts name a table's substance as `{{ fluid }}`. Its pinned columns are givens, and are not looked up.
        """
        common_dims(Symbol("key", read_unit(table.columns[0].unit), "step"), key, "look up a table by")
        symbols = []
        found = {}
        pins_fit = True
        for column_name in names:
            column = lookup_tables.column_of(table, column_name)
            name = column.name + suffix
            unit = read_unit(column.unit)
            in_table = lookup_tables.covers(table, key.number)
            if table.substance and (pin := self._source.pinned(name, unit)):
                given = Symbol(name, unit, "given", tex=column.tex)
                symbols.append(self._add_given(given, pin, column.about, ends=None))
                listed = lookup_tables.interpolate(table, column, key.number) if in_table else 0
                pins_fit &= math.isclose(pin.si, listed, rel_tol=_SAME_FLUID)
                continue
            symbol = self._new_symbol(name, column.unit, column.tex)
            symbols.append(symbol)
            found[symbol] = column
            if table.substance:
                self._working.pinnable[name] = symbol
            self.require(bool(column.exact) or in_table, f"{key.name} must lie within the table '{table.title}'")
        if table.substance:
            self._working.words["fluid" + suffix] = table.substance if pins_fit else table.otherwise
        if found:
            self._work(Lookup(written(why), table, key, found))
        return symbols

    def variable(self, name: str, unit: str, *, tex: str = "") -> Symbol:
        """A symbol with no value yet: a coordinate, a constant of integration, or an unknown to `solve` for."""
        symbol = self._new_symbol(name, unit, tex)
        symbol.role = "variable"
        return symbol

    def profile(self, tex: str, unit: str, variable: Symbol) -> Profile:
        """An unknown function, such as T(x), for a derivation."""
        return Profile(Symbol(tex, read_unit(unit), "variable", tex=tex), variable)

    def equation(
        self, left: Operand, right: Operand, why: str, *, slips: Mapping[str, tuple[Operand, Operand]] | None = None
    ) -> Relation:
        """States a balance, a differential equation or a boundary condition."""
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
        if len(equations) != len(unknowns) or (between and len(unknowns) != 1):
            raise TemplateError("Give as many equations as unknowns, and `between=` only with one of each")
        for relation in equations:
            relation.defines = unknowns
        if between:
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
        ends = (as_expr(between[0]), as_expr(between[1]))
        dots = [(as_expr(x), as_expr(y)) for x, y in marks]
        plot = Plot(
            written(caption),
            variable=variable,
            between=ends,
            curves=curves,
            label=label,
            unit=read_unit(unit),
            marks=dots,
            weight=0,
        )
        self._add(plot)

    def _natural_span(self, symbol: Symbol) -> float:
        """An answer's own size, or for a temperature the spread of the problem's temperatures."""
        if not symbol.is_temperature:
            return abs(symbol.number)
        givens = [given.symbol for given in self._working.givens.values() if not given.decoy]
        temperatures = [other.number for other in (*givens, symbol) if other.is_temperature]
        return max(temperatures) - min(temperatures)

    def _new_symbol(self, name: str, unit: str, tex: str) -> Symbol:
        self._claim_name(name)
        symbol = self._working.steps[name] = Symbol(name, read_unit(unit), "step", tex=tex)
        return symbol

    def _add(self, line: Line) -> Line:
        self._working.lines.append(line)
        part_lines = self._open.lines if self._open else self._waiting
        part_lines.append(line)
        return line

    def _work(self, line: Line) -> None:
        self._add(line)
        for symbol, value in line.work({}, Manner()).items():
            if not math.isfinite(value):
                raise Refused(f"{symbol.name} must have a real, finite value")
            symbol.number = value

    def _ask(self, asked: Asked) -> None:
        if not self._open:
            raise TemplateError(f"The answer {asked.name} must stand inside `with sheet.part(...)`")
        if any(asked.name == other.name for part in self._working.parts for other in part.asked):
            raise TemplateError(f"The answer {asked.name} is asked for twice")
        self._open.asked.append(asked)
        asked.line.weight = _ANSWER_WEIGHT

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
