"""Formulas as TeX: in symbols, or with the numbers put in."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from fractions import Fraction

from heatexam.generator.formula.calculus import Applied, Derivative, Integral, Series
from heatexam.generator.formula.functions import pi
from heatexam.generator.formula.tree import (
    Call,
    Expr,
    Magnitude,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    SquareRoot,
    Sum,
    Symbol,
)
from heatexam.notation.numbers import RESULT_FIGURES, as_printed, exponent, figures_needed, tex_number
from heatexam.notation.tex import ends_in_power

_MOST_TERMS_SHOWN = 6
MOST_TYPED_FIGURES = 8  # a number with more was computed, not typed


class Binding(IntEnum):
    """How tightly a piece of TeX holds together, which decides where brackets go."""

    SUM = 0
    SIGNED = 1
    SLASHED = 2
    PRODUCT = 3
    STACKED = 4
    POWER = 5
    ATOM = 6


Piece = tuple[str, Binding]


def symbolic(formula: Expr) -> str:
    return Printer().piece(formula)[0]


def bracket(tex: str) -> str:
    return f"[{tex}]" if "(" in tex and "[" not in tex else f"({tex})"


@dataclass(frozen=True)
class Printer:
    """Symbols that are in `numbers` print as those numbers, and a series then prints its terms."""

    numbers: Mapping[Symbol, float] = field(default_factory=dict)
    figures: int = 0  # carried in what is worked out while printing; 0 prints the formula in symbols
    slashed: bool = False  # fractions are a/b, as inside another fraction or an exponent

    def piece(self, formula: Expr) -> Piece:
        parts = formula.operands
        match formula:
            case Number():
                return (formula.tex, Binding.ATOM) if formula.tex else self.literal(formula.number)
            case Symbol():
                if formula in self.numbers:
                    return _number(tex_number(self.numbers[formula]))
                return formula.tex, Binding.POWER if re.search(r"[\^' ]", formula.tex) else Binding.ATOM
            case Sum():
                sign = "+" if formula.sign > 0 else "-"
                return f"{self.piece(parts[0])[0]} {sign} {self.at_least(parts[1], Binding.SLASHED)}", Binding.SUM
            case Product():
                return self.product(formula)
            case Quotient():
                return self.quotient(*parts)
            case SquareRoot():
                return rf"\sqrt{{{self.piece(parts[0])[0]}}}", Binding.POWER
            case Power():
                return self.power(*parts)
            case Negative():
                return "-" + self.at_least(parts[0], Binding.SLASHED), Binding.SIGNED
            case Magnitude():
                return rf"\left|{self.piece(parts[0])[0]}\right|", Binding.ATOM
            case Call():
                return self.call(formula)
            case Series():
                return self.series(formula)
            case Integral():
                low, high = (replace(self, slashed=True).piece(limit)[0] for limit in parts[1:])
                body = self.at_least(parts[0], Binding.PRODUCT)
                return rf"\int_{{{low}}}^{{{high}}} {body}\,d{formula.variable.tex}", Binding.PRODUCT
            case Derivative():
                return rf"\frac{{d}}{{d{formula.variable.tex}}}{bracket(self.piece(parts[0])[0])}", Binding.PRODUCT
            case Applied():
                return self.applied(formula)
        raise TypeError(formula)

    def at_least(self, formula: Expr, needed: Binding) -> str:
        tex, binding = self.piece(formula)
        return tex if binding >= needed else bracket(tex)

    def literal(self, number: float) -> Piece:
        if figures_needed(number) <= MOST_TYPED_FIGURES:
            return _number(tex_number(number))
        if multiple := multiple_of_pi(number):
            return self.piece(multiple)
        if ratio := _simple_ratio(number):
            sign = "-" if number < 0 else ""
            tex, binding = self.quotient(Number(abs(ratio.numerator)), Number(ratio.denominator))
            return sign + tex, Binding.SIGNED if sign else binding
        return _number(tex_number(number, self.figures or RESULT_FIGURES))

    def product(self, formula: Expr) -> Piece:
        factors = _factors(formula)
        first = factors[0]
        signed = isinstance(first, Negative) or (isinstance(first, Number) and first.number < 0)
        if signed:
            factors[0] = Number(-first.number) if isinstance(first, Number) else first.operands[0]
        tex = ""
        after_word = False
        for factor in factors:
            text, binding = self.piece(factor)
            is_numeral = re.match(r"[\d.]", text) is not None
            if binding < Binding.PRODUCT or (is_numeral and (tex or not isinstance(factor, Number))):
                text = bracket(text)
            # Side by side, numbers and a stacked fraction would read as a mixed number.
            elif tex and text.startswith(r"\frac") and (self.figures or re.search(r"^[\d.]+$", tex)):
                text = r"\times " + text
            # A name of several letters, such as Nu, must not run into its neighbours.
            is_word = text.startswith(r"\mathrm")
            is_apart = (is_word or after_word) and not text.startswith(("(", "[", r"\frac", r"\times"))
            if tex:
                tex += r"\," if is_apart else " "
            tex += text
            after_word = is_word
        return ("-" + tex, Binding.SIGNED) if signed else (tex, Binding.PRODUCT)

    def quotient(self, above: Expr, below: Expr) -> Piece:
        if isinstance(above, Negative):
            return "-" + self.quotient(above.operands[0], below)[0], Binding.SIGNED
        inner = replace(self, slashed=True)
        if not self.slashed:
            return rf"\frac{{{inner.piece(above)[0]}}}{{{inner.piece(below)[0]}}}", Binding.STACKED
        top, binding = inner.piece(above)
        top = top if binding >= Binding.PRODUCT else bracket(top)
        return f"{top}/{inner.at_least(below, Binding.POWER)}", Binding.SLASHED

    def power(self, base: Expr, power: Expr) -> Piece:
        text, binding = self.piece(base)
        if binding < Binding.ATOM or ends_in_power(text) or (text[0].isdigit() and not isinstance(base, Number)):
            text = bracket(text)
        ratio = _simple_ratio(power.number) if isinstance(power, Number) else None
        is_fraction = ratio and ratio.denominator % 5 != 0  # 1/3 and 1/4 stay fractions, but 4/5 is written 0.8
        raised = str(ratio) if is_fraction else replace(self, slashed=True).piece(power)[0]
        return f"{text}^{{{raised}}}", Binding.POWER

    def call(self, formula: Call) -> Piece:
        name = formula.function.tex
        if self.figures and not formula.function.sympy_name:  # no calculator has this key
            return _number(tex_number(formula.evaluate(self.numbers), self.figures))
        arguments = [self.piece(operand)[0] for operand in formula.operands]
        if "#" in name or not arguments:
            return re.sub(r"#(\d)", lambda match: arguments[int(match[1]) - 1], name), Binding.ATOM
        return name + bracket(", ".join(arguments)), Binding.POWER

    def series(self, formula: Series) -> Piece:
        if not self.figures:
            term = self.at_least(formula.operands[0], Binding.PRODUCT)
            return rf"\sum_{{{formula.index.tex}=1}}^{{\infty}} {term}", Binding.SLASHED
        terms = formula.terms(self.numbers)
        largest = max(map(abs, terms))
        places = self.figures - 1 - exponent(largest)
        rounded_terms = [round(term, places) for term in terms]
        shown = [term for term in rounded_terms if term] or [0.0]
        if len(shown) > _MOST_TERMS_SHOWN:
            rest = round(math.fsum(terms) - math.fsum(shown[: _MOST_TERMS_SHOWN - 1]), places)
            shown[_MOST_TERMS_SHOWN - 1 :] = [rest]
            remark = r"\ \text{(all later terms)}"
        else:
            remark = ""
        if len(shown) == 1:
            return _number(tex_number(shown[0]))
        signed = [("- " if term < 0 else "+ ") + tex_number(abs(term)) for term in shown]
        return " ".join(signed).removeprefix("+ ") + remark, Binding.SUM

    def applied(self, formula: Applied) -> Piece:
        name = formula.profile.symbol.tex
        variable = formula.profile.variable
        (at,) = formula.operands
        if self.figures and formula.solution is not None:
            point = as_printed(at.evaluate(self.numbers), self.figures + 2)
            return replace(self, numbers={**self.numbers, variable: point}).piece(formula.solution)
        point_tex = replace(self, slashed=True).piece(at)[0]
        if not formula.order:
            return (name if at is variable else f"{name}({point_tex})"), Binding.ATOM
        order = "^2" if formula.order == 2 else ""
        tex = rf"\frac{{d{order} {name}}}{{d {variable.tex}{order}}}"
        return (tex if at is variable else rf"\left.{tex}\right|_{{{variable.tex}={point_tex}}}"), Binding.STACKED


def multiple_of_pi(number: float) -> Expr | None:
    """`math.pi`, `4 * math.pi / 3` and the like, as they would be written with `pi`."""
    ratio = Fraction(abs(number) / math.pi).limit_denominator(360)
    if not 0 < ratio.numerator <= 360 or not math.isclose(ratio * math.pi, abs(number), rel_tol=1e-14):
        return None
    multiple = pi if ratio.numerator == 1 else ratio.numerator * pi
    if ratio.denominator > 1:
        multiple /= ratio.denominator
    return multiple if number > 0 else -multiple


def _number(tex: str) -> Piece:
    if tex[0] == "-":
        return tex, Binding.SIGNED
    return tex, Binding.SLASHED if "times" in tex else Binding.ATOM


def _factors(formula: Expr) -> list[Expr]:
    if isinstance(formula, Product):
        return [factor for operand in formula.operands for factor in _factors(operand)]
    if isinstance(formula, Number) and not formula.tex and (multiple := multiple_of_pi(formula.number)):
        return _factors(multiple)
    return [formula]


def _simple_ratio(number: float) -> Fraction | None:
    if number == int(number):
        return None
    ratio = Fraction(number).limit_denominator(30)
    return ratio if abs(ratio - number) < 1e-13 else None
