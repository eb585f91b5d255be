"""Writes a typed question on a worksheet, by the same methods that a template in Python calls."""

import math
from collections.abc import Callable, Mapping

from heatexam.errors import Refused, UnitMismatch
from heatexam.generator.exam.settings import Entry, TypedStep
from heatexam.generator.formula.tree import Expr, Symbol
from heatexam.generator.problem.fields import Fields
from heatexam.generator.problem.own_text import own_passage, own_prose
from heatexam.generator.questions.formulas import Scope, unitless_advice
from heatexam.generator.questions.givens import Amounts, declared_difference, read_given
from heatexam.generator.questions.names import symbol_tex
from heatexam.generator.questions.parsing import parse, parse_step
from heatexam.generator.questions.points import asked_steps, step_points, total_points
from heatexam.generator.questions.rules import at, named_in, rights_of, slip_formula
from heatexam.generator.worksheet.choice_step import Choice
from heatexam.generator.worksheet.record import DEFAULT_TOLERANCE
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.generator.worksheet.text import OwnWords
from heatexam.notation.units import DIMENSIONLESS, Unit, describe, read_unit, same_dims

_ANSWER = "answer"  # the name of one that is not a number
_WEIGHT_OF_A_POINT = 100
_RADIANT_SPAN = 0.25  # of a temperature that has no other to differ from: it goes as a fourth root


class TypedWorksheet:
    def __init__(self, question: Entry) -> None:
        self._question = question
        self._givens = {}
        for name in question.givens:
            with at(f"given {name}"):
                self._givens[name] = read_given(name, question)
        self.step_names = [parse_step(step.formula)[0] for step in question.step]
        self._points = step_points(question)
        self._only_in_options = named_in([*rights_of(question), *question.wrong]) - named_in([question.question])

    def __call__(self, sheet: Sheet) -> None:
        question = self._question
        scope = Scope(self.step_names)
        for name, given in self._givens.items():
            if isinstance(given, Amounts):
                scope.symbols[name] = given.declare(sheet, is_listed=name not in self._only_in_options)
            else:
                scope.words[name] = own_prose(sheet.pick(name, given))
        public: dict[str, Symbol | str] = {**scope.symbols, **scope.words}
        sheet.statement(self._text("question", question.question or "", lambda: public, own_passage))
        solution = self._key_text("solution", question.solution or "", scope)
        with sheet.part("a", "", points=total_points(question)):
            if question.step:
                self._calculate(sheet, scope)
                if question.solution:
                    sheet.note(solution)
            elif isinstance(question.right, bool):
                sheet.decide(_ANSWER, {"True": question.right, "False": True}, solution, label="")
            elif question.right is None:
                sheet.explain(_ANSWER, solution)
            else:
                self._choose(sheet, public, scope, solution)

    def _choose(self, sheet: Sheet, public: Mapping[str, Symbol | str], scope: Scope, solution: str) -> None:
        """Each option is named by its text as typed."""
        question = self._question
        reasons = question.wrong if isinstance(question.wrong, dict) else {}
        options = {}
        for text in (*rights_of(question), *question.wrong):
            why_not = self._key_text("wrong", reasons.get(text, ""), scope)
            options[text] = Choice(self._text("an option", text, lambda: public), why_not)
        right = question.right if isinstance(question.right, str) else rights_of(question)
        sheet.choose(_ANSWER, options, right, solution)

    def _calculate(self, sheet: Sheet, scope: Scope) -> None:
        question = self._question
        for index, (step, is_asked) in enumerate(zip(question.step, asked_steps(question), strict=True)):
            where = f"step {index + 1} ({self.step_names[index]})"
            with at(where):
                symbol = self._work(sheet, scope, step, self._key_text(where, step.why, scope))
            if is_asked:
                tolerance = step.tolerance or question.tolerance or DEFAULT_TOLERANCE
                sheet.ask(symbol, tolerance=tolerance, span=_lone_temperature_span(symbol, scope))
            if self._points:
                sheet.weigh(round(_WEIGHT_OF_A_POINT * self._points[index]))

    def _work(self, sheet: Sheet, scope: Scope, step: TypedStep, why: str) -> Symbol:
        name, tree = parse_step(step.formula)
        formula = scope.formula(tree)
        unit = _unit_of(step, formula)
        if not math.isfinite(formula.value):
            raise Refused(f"it has no value{_with_values(formula)}")
        slips = {}
        for text, slip in step.slips.items():
            with at(f"the slip '{text}'"):
                slips[own_prose(text)] = scope.slip(parse(slip_formula(slip, name)), formula)
        difference = declared_difference(name, unit, self._question)
        symbol = sheet.step(name, formula, step.unit, why, tex=symbol_tex(name), slips=slips, difference=difference)
        if symbol.is_temperature and symbol.number < 0:
            raise Refused(f"it is below absolute zero{_with_values(formula)}")
        scope.symbols[name] = symbol
        return symbol

    def _key_text(self, where: str, text: str, scope: Scope) -> OwnWords:
        return self._text(where, text, lambda: {**scope.symbols, **scope.words})

    def _text(
        self,
        where: str,
        text: str,
        names: Callable[[], Mapping[str, Symbol | str]],
        read: Callable[[str, Fields], str] = own_prose,
    ) -> OwnWords:
        """It is filled in only when a paper is composed, by when every step has its value."""

        def fill(stated: set[Symbol]) -> str:
            fields = Fields(names(), secret=self.step_names)
            with at(where):
                prose = read(text, fields)
            stated.update(fields.stated)
            return prose

        return OwnWords(fill)


def _unit_of(step: TypedStep, formula: Expr) -> Unit:
    with at("unit"):
        unit = read_unit(step.unit)
    if same_dims(unit.dims, formula.dims):
        return unit
    found = describe(formula.dims)
    if not step.unit:
        raise UnitMismatch(f'its unit is missing. Add one, such as unit = "{found}".{unitless_advice(formula)}')
    is_fitted = formula.dims != DIMENSIONLESS and any(power != round(power) for power in formula.dims)
    fix = "Give the correlation's coefficient, with its unit, as a given." if is_fitted else "Check both."
    raise UnitMismatch(
        f"units do not agree: the formula gives {found}, but its unit is {step.unit}. {fix}{unitless_advice(formula)}"
    )


def _with_values(formula: Expr) -> str:
    symbols = dict.fromkeys(symbol for symbol in formula.symbols() if symbol.role != "constant")
    values = [f"{symbol.name} = {symbol.quantity.number:.6g} {symbol.quantity.unit.text}".strip() for symbol in symbols]
    return f" with {', '.join(values)}" if values else ""


def _lone_temperature_span(symbol: Symbol, scope: Scope) -> float | None:
    """A temperature's tolerance is a share of the spread of those given, so it needs another where there is none."""
    given = [other for other in scope.symbols.values() if other.role == "given" and other.is_temperature]
    if not symbol.is_temperature or any(other.number != symbol.number for other in given):
        return None
    return _RADIANT_SPAN * symbol.number
