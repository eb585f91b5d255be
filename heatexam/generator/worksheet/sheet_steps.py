"""The second layer of a worksheet: its parts, steps and answers."""

import math
from collections.abc import Iterator, Mapping, Sequence, Sized
from contextlib import contextmanager

from heatexam.errors import Refused, TemplateError, UnitMismatch
from heatexam.generator.formula.substitution import in_celsius
from heatexam.generator.formula.temperatures import kind_of
from heatexam.generator.formula.tree import (
    Condition,
    Expr,
    Number,
    Operand,
    Product,
    Quotient,
    Symbol,
    as_expr,
    common_dims,
)
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.choice_step import Choice, Selection
from heatexam.generator.worksheet.equation_steps import Root
from heatexam.generator.worksheet.lookup_tables import Table
from heatexam.generator.worksheet.mistakes import checks_calls, require_among
from heatexam.generator.worksheet.pins import Source
from heatexam.generator.worksheet.record import DEFAULT_TOLERANCE, Asked, PartPlan, Working
from heatexam.generator.worksheet.sheet_givens import GivenSheet, unit_of
from heatexam.generator.worksheet.steps import Calculation, Check, Decision, Line, Lookup, Manner, Result
from heatexam.generator.worksheet.text import require_words, written
from heatexam.limits import MAX_OPTIONS
from heatexam.material import Material
from heatexam.notation.units import TEMPERATURE, combine, describe, read_unit, same_dims

Slips = Mapping[str, Operand]
_SAME_FLUID = 0.03  # a pinned property this close to the table's still fits the substance
_ANSWER_WEIGHT = 2


@checks_calls
class StepSheet(GivenSheet):
    def __init__(self, source: Source, working: Working, known_materials: Sequence[Material] = ()) -> None:
        super().__init__(source, working, known_materials)
        self._open: PartPlan | None = None  # the part being written
        self._waiting: list[Line] = []  # lines outside any part, which join the next
        self._definitions: dict[Symbol, Expr] = {}

    @contextmanager
    def part(self, letter: str, prompt: str, *, points: float, bonus: bool = False) -> Iterator[None]:
        """A lettered part. Its prompt must make sense without the others, since an exam may ask it alone."""
        taken = {part.letter for part in self._working.parts} - self._working.inherited
        if self._open or letter in taken:
            raise TemplateError(f"Part '{letter}' is inside another part, or its letter is used twice")
        if not points > 0:
            raise TemplateError(f"Part '{letter}' must be worth some points")
        part = PartPlan(letter, written(prompt), points=points, bonus=bonus, lines=self._waiting)
        self._open = part
        self._working.place_part(part)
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
        difference: bool | None = None,
    ) -> Symbol:
        """Works out a formula, and shows the result in `unit`.

        A slip maps what a student did ("used the full thickness") to the formula that they then have here. Draws
        keep each of `slips` clear of some accepted range; `minor_slips` are listed when they happen to be.
        `difference` says whether a result in kelvin is one, where the formula does not show it.
        """
        formula = as_expr(formula)
        symbol = self._new_symbol(name, unit, tex)
        if not same_dims(symbol.dims, formula.dims):
            raise UnitMismatch(
                f"Units do not agree: {name} is said to be in {describe(symbol.dims)}, "
                f"but its formula gives {describe(formula.dims)}{_coefficient_advice(symbol, formula)}"
            )
        all_slips = {**(slips or {}), **(minor_slips or {})}
        require_words(all_slips, "A slip")
        wrong = {text: as_expr(slip) for text, slip in all_slips.items()}
        self._working.minor_slips.update(minor_slips or ())
        self._work(Calculation(written(why), symbol, formula, wrong))
        symbol.declare(difference)
        if symbol.dims == TEMPERATURE and not symbol.is_declared:
            _settle_kind(symbol, formula)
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
        difference: bool | None = None,
    ) -> Symbol:
        """A `step` that the part asks for. See `ask` for the rest."""
        symbol = self.step(
            name, formula, unit, why, tex=tex, slips=slips, minor_slips=minor_slips, difference=difference
        )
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
        is_in_part = self._open is not None and line in self._open.lines
        if not is_in_part or not isinstance(line, Calculation | Root) or line.outputs != [symbol]:
            line = self._add(Result(written(""), symbol))
        scale = self._natural_span(symbol) if span is None else abs(as_expr(span).value)
        asked = Asked(
            symbol.name,
            "number",
            line,
            symbol=symbol,
            label=f"${symbol.tex}$",
            scale=scale,
            tolerance=tolerance,
            bounds=limits_of(bounds),
            main=main,
        )
        self._ask(asked)

    def decide(
        self, name: str, options: Mapping[str, Condition | bool], why: str, *, label: str, fixed: bool = False
    ) -> str:
        """Asks for one of `options`: the first whose condition holds. `label` stands beside them on the paper.

        `heatexam check` wants the answer to vary between draws, unless it is declared `fixed`.
        """
        require_words(options, "An option")
        if any(isinstance(condition, Expr | str) for condition in options.values()):
            raise TemplateError('Each option needs a comparison or True, as in {"yes": Bi < 0.1, "no": True}')
        symbol = self._new_symbol(name, "", "")
        line = Decision(written(why), symbol, options)
        self._work(line)
        self._ask(Asked(name, "choice", line, symbol=symbol, label=label, is_fixed=fixed))
        return list(options)[int(symbol.number)]

    def choose(
        self,
        name: str,
        options: Mapping[str, Choice],
        right: str | Sequence[str],
        why: str,
        *,
        label: str = "",
        fixed: bool = False,
    ) -> None:
        """A multiple choice, lettered and shuffled for each paper. A list as `right` asks for all that apply."""
        if not 2 <= len(options) <= MAX_OPTIONS or not all(isinstance(option, Choice) for option in options.values()):
            raise TemplateError(f'sheet.choose needs 2 to {MAX_OPTIONS} options, as in {{"up": Choice("It rises.")}}')
        rights = [right] if isinstance(right, str) else list(right)
        if not rights:
            raise TemplateError("sheet.choose needs at least one right option")
        for option in rights:
            require_among(option, options, "option")
        in_order = tuple(option for option in options if option in rights)
        line = self._add(Selection(written(why), options, in_order, takes_several=not isinstance(right, str)))
        self._ask(Asked(name, "choice", line, label=label, is_fixed=fixed))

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
        if found and not pins_fit:
            rest = " and ".join(symbol.name for symbol in found)
            self.prefer(False, f"{rest} must be pinned too, since the other pins do not fit {table.substance}")
            self.supply(f"Take any property that is not stated as that of {table.substance}.", is_data=True)
        if found:
            self._work(Lookup(written(why), table, key, found))
        return symbols

    def _natural_span(self, symbol: Symbol) -> float:
        """An answer's own size, or for a temperature the spread of the problem's temperatures."""
        if not symbol.is_temperature:
            return abs(symbol.number)
        givens = [given.symbol for given in self._working.givens.values() if not given.decoy]
        temperatures = [other.number for other in (*givens, symbol) if other.is_temperature]
        return max(temperatures) - min(temperatures)

    def _new_symbol(self, name: str, unit: str, tex: str) -> Symbol:
        self._claim_name(name)
        symbol = self._working.steps[name] = Symbol(name, unit_of(name, unit), "step", tex=tex)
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


def limits_of(bounds: tuple[Operand, Operand] | None) -> tuple[float, float] | None:
    if not bounds:
        return None
    require_pair(bounds, "`bounds`", "(lowest, highest)")
    lowest, highest = sorted(as_expr(end).value for end in bounds)
    return lowest, highest


def require_pair(pair: object, what: str, form: str) -> None:
    if not isinstance(pair, Sized) or isinstance(pair, str) or len(pair) != 2:
        raise TemplateError(f"{what} must be a pair: {form}")


def _settle_kind(symbol: Symbol, formula: Expr) -> None:
    """Whether a result in kelvin is a temperature or a difference. Where its formula cannot tell, its unit does."""
    kind = kind_of(formula)
    if kind == "difference":
        symbol.set_difference(True)
        return
    from_celsius = formula.value_with(in_celsius(formula.symbols()))
    if not math.isclose(from_celsius, symbol.number, abs_tol=1e-7):
        symbol.is_temperature = True
    symbol.kind = "temperature" if symbol.is_temperature else kind


def _coefficient_advice(symbol: Symbol, formula: Expr) -> str:
    """For a dimensional correlation, such as h = 1.42 (dT/L)^(1/4), whose coefficient hides a unit."""
    leading = formula
    while isinstance(leading, Product | Quotient):
        leading = leading.operands[0]
    if not isinstance(leading, Number) or leading.tex:
        return ""
    if leading.number == round(leading.number) and all(power == round(power) for power in formula.dims):
        return ""
    amount = f"{leading.number:g} {describe(combine(symbol.dims, formula.dims, -1))}"
    return f'. If {leading.number:g} has a unit, as in a correlation for SI units, write it as constant("{amount}")'
