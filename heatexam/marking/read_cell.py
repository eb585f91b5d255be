"""Reads what is typed in one cell of a response sheet."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from heatexam.errors import HeatexamError
from heatexam.limits import MAX_QUANTITY_LENGTH, require_short_quantity
from heatexam.marking.read_option import read_letters
from heatexam.marking.sheet_format import NOT_ASKED, points_in_title
from heatexam.notation.numbers import plain_number, rounded
from heatexam.notation.spelling import folded
from heatexam.notation.units import read_quantity_like, read_unit
from heatexam.paper import Answer

_NOTHING_WRITTEN = ("-", "–", "—", "blank")
_SAME_TRUTH = {"true": "yes", "false": "no", "yes": "true", "no": "false"}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # as typed with an East Asian keyboard
_LEAD = re.compile(r"(?:[^\W\d][\w,()]*\s*[=≈]|[≈~])\s*")  # "T = ", "≈"
# The sign, the digits with any marks between them, and the rest: an exponent and a unit.
_DIGITS = re.compile(r"([-+−–]?)\s*([\d.,]*\d(?:[ \u00a0\u202f\u2009'’]\d{3}(?!\d))*[\d.,]*)(.*)", re.DOTALL)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # 1,234 or 1.234: the mark may be decimal, or group thousands
# 1,234,567.8 or 1.234.567,8
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?:(?!(?P=mark))[.,]\d*)?")
# "2 pt", or "41.5 (2 pt)" with what the student wrote.
_AWARDED = re.compile(r"(?:(.*?)\s*\(\s*)?([\d.,]+)\s*(?:pts?|points?)\s*\)?", re.IGNORECASE)


@dataclass(frozen=True)
class Response:
    """A blank has neither a value nor points."""

    value: float | str | None = None  # a number in the answer's unit, or one of its options
    awarded: float | None = None  # points that the marker gave


def decimal_marks(cells: Iterable[str]) -> str:
    """Which of the comma and the point are beyond doubt a decimal mark in some cell."""
    found = set()
    for cell in cells:
        if len(cell) > MAX_QUANTITY_LENGTH:
            continue
        if match := _DIGITS.fullmatch(_without_lead(cell.translate(_FULL_WIDTH))):
            digits = match[2]
            marks = re.findall(r"[.,](?=\d)", digits)
            if marks and marks.count(marks[-1]) == 1 and not _EITHER_WAY.fullmatch(digits):
                found.add(marks[-1])
    return "".join(sorted(found))


def read_response(text: str, answer: Answer, *, unit: str, marks: str, is_workbook: bool = False) -> Response:
    """`unit` is that of a bare number, and `marks` are the file's `decimal_marks`."""
    offered = [*answer.options, *(f"({option.letter}) {option.text}" for option in answer.lettered)]
    if len(text) > max(map(len, offered), default=0):
        require_short_quantity(text)
    text = text.translate(_FULL_WIDTH)
    if text.casefold() in _NOTHING_WRITTEN or (not text and answer.kind != "derivation"):
        return Response()
    if text.casefold() == NOT_ASKED:
        raise HeatexamError(f"This paper does ask for it, so '{text}' does not fit. Check the version, or type '-'.")
    out_of = points_in_title(unit) if answer.kind == "derivation" else None
    if out_of and out_of != answer.points:  # the sheet is from when this answer had another share of its part
        as_titled = read_response(text, replace(answer, points=out_of), unit="", marks=marks, is_workbook=is_workbook)
        return Response(awarded=round((as_titled.awarded or 0) * answer.points / out_of, 6))
    reader = _Reader(answer, unit=unit, marks=marks, is_workbook=is_workbook)
    text = re.sub(r"(?<=[^.])\.$", "", text)  # a full stop
    if awarded := _AWARDED.fullmatch(text):
        written, points = awarded.groups()
        value = reader.value(written) if written and answer.kind != "derivation" else None
        return Response(value, awarded=reader.points(points))
    if answer.kind == "derivation":
        return Response(awarded=reader.points(text.removesuffix(f"/{plain_number(answer.points)}")))
    return Response(reader.value(text))


def _without_lead(text: str) -> str:
    lead = _LEAD.match(text)
    return text[lead.end() :] if lead else text


@dataclass(frozen=True)
class _Reader:
    answer: Answer
    unit: str  # of a bare number
    marks: str  # the file's `decimal_marks`
    is_workbook: bool

    def value(self, text: str) -> float | str:
        if self.answer.lettered:
            return read_letters(text, self.answer)
        return self._choice(text) if self.answer.kind == "choice" else self._number(text)

    def points(self, text: str) -> float:
        fix = f"Type the points earned, from 0 to {plain_number(self.answer.points)}."
        if not text:
            raise HeatexamError(f"No points have been given yet. {fix}")
        if not re.fullmatch(r"\d*[.,]?\d+([eE][-+]\d+)?", text) or float(text.replace(",", ".")) > self.answer.points:
            raise HeatexamError(f"'{text}' is not a possible number of points. {fix}")
        return float(text.replace(",", "."))

    def _choice(self, text: str) -> str:
        def key(words: str) -> str:
            return re.sub(r"[\s_-]+", " ", folded(words).replace("’", "'")).strip(" .'\"‘“”")

        options = self.answer.options
        typed = key(text)
        exact = [option for option in options if key(option) == typed]
        exact = exact or [option for option in options if key(option) == _SAME_TRUTH.get(typed)]
        fitting = exact or [option for option in options if typed[:1].isalpha() and key(option).startswith(typed)]
        # "no" must not pass for the start of "not lumped" or "none".
        if len(fitting) != 1 or (not exact and typed in ("no", "yes")):
            raise HeatexamError(f"'{text}' is not one of the choices. Type one of: {', '.join(options)}.")
        return fitting[0]

    def _number(self, text: str) -> float:
        amount = _without_lead(re.sub("^[“‘](.+)[”’]$", r"\1", text))
        match = _DIGITS.fullmatch(amount)
        if not match:  # such as ½
            return self._converted(amount)
        sign, digits, rest = match.groups()
        plain = self._with_decimal_point(digits)
        number = self._converted(f"{sign}{plain}{rest}")
        if self.is_workbook and self.unit == "%" and not rest and self._accepts(100 * number):
            raise HeatexamError(f"A spreadsheet stores a typed percentage as {text}. Type it without the % sign.")
        if rest.replace(" ", "") == f"/{plain_number(self.answer.points)}" and not self._accepts(number):
            raise HeatexamError(f"'{text}' may be a fraction or points. Type a decimal number, or '{digits} pt'.")
        if _EITHER_WAY.fullmatch(digits) and not self.is_workbook:
            other_digits = re.sub("[.,]", "", digits) if "." in plain else digits.replace(",", ".")
            other = self._converted(f"{sign}{other_digits}{rest}")
            is_habit_sure = "." in plain and len(self.marks) < 2
            if self._is_likelier(other, than=number, only_if_right=is_habit_sure):
                raise _ambiguous(digits)
        return number

    def _converted(self, text: str) -> float:
        """The number in the answer's unit."""
        wanted = read_unit(self.answer.unit)
        is_difference = not self.answer.is_temperature
        try:
            quantity = read_quantity_like(text, wanted, difference=is_difference, bare=self.unit)
        except HeatexamError as error:
            raise HeatexamError(f"{error} Correct it, or type points such as '0 pt'.") from None
        number = wanted.from_si(quantity.si, difference=is_difference)
        return rounded(number, 12)  # so that a converted end of the range is still inside it

    def _is_likelier(self, other: float, *, than: float, only_if_right: bool) -> bool:
        """Whether the reading of `1,234` or `1.234` that the file speaks against is the one that fits the key."""
        if self._accepts(than):
            return False
        if only_if_right or self._accepts(other):
            return self._accepts(other)
        key = abs(float(self.answer.value))
        halfway = math.sqrt(abs(other * than))
        return key > halfway if abs(other) > abs(than) else key < halfway

    def _accepts(self, number: float) -> bool:
        return (self.answer.low or 0) <= number <= (self.answer.high or 0)

    def _with_decimal_point(self, digits: str) -> str:
        if not (either := _EITHER_WAY.fullmatch(digits)):
            digits = re.sub(r"[^\d.,]", "", digits)
            if (grouped := _GROUPED.fullmatch(digits)) and not _EITHER_WAY.fullmatch(digits):
                digits = digits.replace(grouped["mark"], "")
            return digits.replace(",", ".")
        mark = either[1]
        # A workbook's own numbers are read with a point, whatever its owner types.
        point_is_decimal = self.is_workbook or self.marks != ","
        if mark == self.marks or (mark == "." and point_is_decimal):
            return digits.replace(",", ".")
        if self.marks == "." and not self.is_workbook:
            return digits.replace(",", "")
        raise _ambiguous(digits)


def _ambiguous(digits: str) -> HeatexamError:
    whole = re.sub("[.,]", "", digits)
    return HeatexamError(f"'{digits}' may mean {whole} or {digits.replace(',', '.')}. Type {whole} or {digits}0.")
