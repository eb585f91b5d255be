"""Reads the number at the start of what someone typed."""

import math
import re
import unicodedata
from typing import NamedTuple

from heatexam.errors import HeatexamError
from heatexam.notation.numbers import EXACT_FIGURES

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOK_ALIKES = str.maketrans("μ−–‐‑⁄∕’‘′”“", "µ----//'''\"\"")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)(?!\d|[.,]\d)")
_EXPONENT = r" ?(?:[({] ?([-+]?\d+) ?[)}]|([-+]?\d+))"
_DIGITS = r"[1-9]\d{0,2}(?: \d{3})+(?!\d)[\d.,]*|\d[\d.,]*|[.,]\d+"
_DECIMAL = re.compile(rf"({_DIGITS})(?: ?(?:[eE]|[xX×*·⋅∙] ?10 ?\^){_EXPONENT})?")


class Number(NamedTuple):
    value: float
    rest: str  # what follows it
    figures: int = 0  # how many were typed, if the last is a zero after the decimal mark
    denominator: int = 1  # of a fraction


def tidy(text: str) -> str:
    """The text with one way to write each mark: powers, degrees, dashes, quotes and spaces."""
    text = re.sub(r"[º˚]|(?<=[\d\s])⁰(?=\s?[CF]\b)", "°", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)  # or 4½ would become 41/2
    text = unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)
    text = text.replace("''", '"').replace("**", "^").replace("^^", "^")
    text = re.sub(r"\s+", " ", text).strip()
    quoted = re.fullmatch(r"""(["'])(.*)\1""", text)
    return quoted[2] if quoted else text


def read_number(text: str) -> Number:
    """`0,5`, `2.5e-3`, `2×10^5`, `10^5` or `4 1/2`, in `tidy` text. A comma that may group thousands is refused."""
    sign = -1 if text.startswith("-") else 1
    unsigned = re.sub(r"^[-+] ?", "", text)
    number = _fraction(unsigned) or _decimal(re.sub(r"^(?=10 ?\^)", "1x", unsigned))
    if not number:
        raise HeatexamError(f"'{text}' does not start with a number.")
    if not math.isfinite(number.value):
        raise HeatexamError(f"'{text}' is too large a number.")
    return number._replace(value=sign * number.value, rest=number.rest.strip())


def _fraction(text: str) -> Number | None:
    match = _FRACTION.match(text)
    if not match:
        return None
    whole, top, bottom = (int(digits or 0) for digits in match.groups())
    if not bottom or (match[1] and top >= bottom):
        raise HeatexamError(f"'{match[0]}' is not a number.")
    return Number(whole + top / bottom, text[match.end() :], denominator=bottom)


def _decimal(text: str) -> Number | None:
    match = _DECIMAL.match(text)
    if not match:
        return None
    typed = match[1]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", typed):
        raise HeatexamError(
            f"'{typed}' may mean {typed.replace(',', '')} or {typed.replace(',', '.')}. Write one of those."
        )
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?\.?", typed)
    digits = typed.removesuffix(".").replace(" ", "").replace(",", "" if is_grouped else ".")
    try:
        value = float(f"{digits}e{match[2] or match[3] or 0}")
    except ValueError:
        raise HeatexamError(f"'{typed}' is not a number.") from None
    figures = 0
    if "." in digits and digits.endswith("0"):
        significant = digits.replace(".", "").lstrip("0")
        decimals = digits.partition(".")[2]
        figures = min(len(significant) or len(decimals) + 1, EXACT_FIGURES)
    return Number(value, text[match.end() :], figures)
