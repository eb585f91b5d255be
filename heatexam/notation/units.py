"""Units and quantities, read as people type them."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from heatexam.errors import HeatexamError
from heatexam.notation.numbers import EXACT_FIGURES, plain_number, rounded, tex_number

Dims = tuple[float, ...]  # powers of m, kg, s, K and A
_BASE_UNITS = ("m", "kg", "s", "K", "A")
DIMENSIONLESS: Dims = (0, 0, 0, 0, 0)
TEMPERATURE: Dims = (0, 0, 0, 1, 0)
ZERO_CELSIUS = 273.15

# Metric units are known here, since loading pint costs more than solving a problem. All others go to pint.
_PREFIXED: dict[str, tuple[float, Dims, str]] = {
    "m": (1, (1, 0, 0, 0, 0), "kcmµ"),
    "g": (1e-3, (0, 1, 0, 0, 0), "k"),
    "s": (1, (0, 0, 1, 0, 0), ""),
    "min": (60, (0, 0, 1, 0, 0), ""),
    "h": (3600, (0, 0, 1, 0, 0), ""),
    "K": (1, TEMPERATURE, ""),
    "°C": (1, TEMPERATURE, ""),
    "A": (1, (0, 0, 0, 0, 1), "km"),
    "L": (1e-3, (3, 0, 0, 0, 0), "m"),
    "N": (1, (1, 1, -2, 0, 0), "k"),
    "Pa": (1, (-1, 1, -2, 0, 0), "Mkmµ"),
    "J": (1, (2, 1, -2, 0, 0), "GMk"),
    "W": (1, (2, 1, -3, 0, 0), "GMkm"),
    "V": (1, (2, 1, -3, 0, -1), "km"),
    "Ω": (1, (2, 1, -3, 0, -2), "kmµ"),
    "%": (0.01, DIMENSIONLESS, ""),
}
_PREFIXES = {"": 1, "G": 1e9, "M": 1e6, "k": 1e3, "c": 1e-2, "m": 1e-3, "µ": 1e-6}
_METRIC = {
    prefix + name: (_PREFIXES[prefix] * factor, dims)
    for name, (factor, dims, prefixes) in _PREFIXED.items()
    for prefix in ("", *prefixes)
}
_SPELLINGS = {
    **dict.fromkeys(("C", "degC", "oC", "°c", "celsius", "Celsius"), "°C"),
    **dict.fromkeys(("F", "degF", "oF", "°f", "fahrenheit", "Fahrenheit"), "°F"),
    **dict.fromkeys(("R", "degR"), "°R"),
    **dict.fromkeys(("°K", "kelvin", "Kelvin", "degK"), "K"),
    **dict.fromkeys(("sec", "secs", "second", "seconds"), "s"),
    **dict.fromkeys(("mins", "minute", "minutes"), "min"),
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), "h"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("kw", "KW"), "kW"),
    **dict.fromkeys(("kj", "KJ"), "kJ"),
    **{"BTU": "Btu", "btu": "Btu", "lbm": "lb", "ohm": "Ω", "um": "µm", "uPa": "µPa", "l": "L", "Kg": "kg"},
    **{"w": "W", "j": "J"},
}
_PINT_NAMES = {"°F": "delta_degF", "°R": "degR"}
_GLUEABLE = {*_METRIC, *_SPELLINGS, "°F", "°R", "in", "ft", "lb", "Btu", "cal", "kcal"}
_SCALE_ZEROS = {"°C": ZERO_CELSIUS, "°F": ZERO_CELSIUS - 32 / 1.8}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FACTOR = re.compile(r"([^\W\d_]+|°[^\W\d_]|%)(?:\^?\(?(-?\d+(?:\.\d+)?)(?:/(\d+)\))?)?")
_NUMBER = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+))(?:\s*(?:[eE]|[x×*·]\s*10\s*\^)\s*\(?([-+]?\d+)\)?)?")


@dataclass(frozen=True)
class Unit:
    factors: tuple[tuple[str, float], ...]
    scale: float
    dims: Dims
    zero: float  # where a thermometer scale starts, in kelvin

    @property
    def text(self) -> str:
        """As it stands in tables and exam files: `W/(m^2*K)`, `degC`."""
        return self._written("*", "{}^{}").replace("°", "deg")

    @property
    def tex(self) -> str:
        return rf"\mathrm{{{self._written('·', '{}^{{{}}}')}}}" if self.factors else ""

    @property
    def is_metric(self) -> bool:
        return all(name in _METRIC for name, _ in self.factors)

    @property
    def si(self) -> "Unit":
        """The same unit without prefixes: kJ/(kg K) gives J/(kg K)."""
        powers: dict[str, float] = {}
        for name, power in self.factors:
            dims = _look_up(name)[1]
            coherent = next((n for n, entry in _METRIC.items() if entry == (1, dims)), None)
            for part, count in [(coherent, 1)] if coherent else zip(_BASE_UNITS, dims, strict=True):
                powers[part] = powers.get(part, 0) + count * power
        return Unit(tuple((name, power) for name, power in powers.items() if power), 1, self.dims, 0)

    @property
    def as_difference(self) -> "Unit":
        """The same unit with no zero, in which 10 °C is 10 K."""
        return replace(self, zero=0)

    def to_si(self, number: float, *, difference: bool = False) -> float:
        return rounded(number * self.scale + (0 if difference else self.zero), 15)

    def from_si(self, value: float, *, difference: bool = False) -> float:
        if self.zero and not difference:
            return round((value - self.zero) / self.scale, 10)
        return value / self.scale

    def _written(self, dot: str, raised: str) -> str:
        def product(factors: list[tuple[str, float]]) -> str:
            return dot.join(name if power == 1 else raised.format(name, f"{power:g}") for name, power in factors)

        above = [(name, power) for name, power in self.factors if power > 0]
        below = [(name, -power) for name, power in self.factors if power < 0]
        if not above or not below:
            return product(list(self.factors))
        return f"{product(above)}/{product(below)}" if len(below) == 1 else f"{product(above)}/({product(below)})"


@dataclass(frozen=True)
class Quantity:
    """A number in the unit that it is printed in."""

    number: float
    unit: Unit

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number)

    @property
    def text(self) -> str:
        return f"{plain_number(self.number)} {self.unit.text}".strip()

    def tex(self, figures: int = EXACT_FIGURES) -> str:
        return with_unit(tex_number(self.number, figures), self.unit)


def with_unit(number: str, unit: Unit) -> str:
    return rf"{number}\ {unit.tex}" if unit.factors else number


def combine(first: Dims, second: Dims, power: float) -> Dims:
    """The dimensions of first * second**power."""
    if second == DIMENSIONLESS:
        return first
    if power in (1, -1):
        return tuple([a + b * power for a, b in zip(first, second, strict=True)])
    return tuple([round((a + b * power) * 5040) / 5040 for a, b in zip(first, second, strict=True)])


def same_dims(first: Dims, second: Dims) -> bool:
    return first == second or all(abs(a - b) < 1e-6 for a, b in zip(first, second, strict=True))


def describe(dims: Dims) -> str:
    """Dimensions as a unit, in watts where that is how an engineer would write it."""
    watts = dims[1] if dims[1] and dims[2] == -3 * dims[1] else 0
    rest = combine(dims, _METRIC["W"][1], -watts)
    factors = [("W", watts), *zip(_BASE_UNITS, rest, strict=True)]
    return Unit(tuple(f for f in factors if f[1]), 1, dims, 0).text or "a pure number"


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    """All that follows a slash is below the line, so `W/m2K` and `W/m/K` mean what their writers meant."""
    cleaned = _tidy(text).replace("**", "^")
    factors: list[tuple[str, float]] = []
    sign, position = 1, 1 if cleaned.startswith("1/") or cleaned in ("1", "-") else 0
    while position < len(cleaned):
        if match := _FACTOR.match(cleaned, position):
            *leading, last = _unglue(match[1])
            power = float(match[2] or 1) / int(match[3] or 1)
            factors += [(name, sign) for name in leading] + [(last, sign * power)]
            position = match.end()
        elif cleaned[position] in "/*·⋅•×.-() ":
            sign = -1 if cleaned[position] == "/" else sign
            position += 1
        else:
            raise HeatexamError(f"'{text}' is not a unit that can be read. Write it like 'W/(m^2*K)'.")
    scale, dims = 1.0, DIMENSIONLESS
    for name, power in factors:
        if not 0 < abs(power) <= 9:
            raise HeatexamError(f"'{text}' has the power {power:g}, which no unit has.")
        factor, factor_dims = _look_up(name)
        scale, dims = scale * factor**power, combine(dims, factor_dims, power)
    zero = _SCALE_ZEROS.get(factors[0][0], 0) if len(factors) == 1 and factors[0][1] == 1 else 0
    return Unit(tuple(factors), rounded(scale, 15), dims, zero)


def read_quantity(text: str) -> Quantity:
    """`125mm`, `850 °C`, `2.5e-3 kg/s`, `2×10^5 W/m³`, `0,5 m`. A comma that may group thousands is refused."""
    cleaned = _tidy(text)
    match = _NUMBER.match(cleaned)
    if not match:
        raise HeatexamError(f"'{text}' does not start with a number.")
    digits = match[1]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise HeatexamError(
            f"'{digits}' may mean {digits.replace(',', '')} or {digits.replace(',', '.')}. Write one of those."
        )
    grouped = re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits)
    try:
        number = float(f"{digits.replace(',', '' if grouped else '.')}e{match[2] or 0}")
    except ValueError:
        raise HeatexamError(f"'{digits}' is not a number.") from None
    if not math.isfinite(number):
        raise HeatexamError(f"'{text}' is too large a number.")
    return Quantity(number, read_unit(cleaned[match.end() :].strip()))


def read_quantity_like(text: str, expected: Unit) -> Quantity:
    """A quantity that must measure the same thing as `expected`."""
    quantity = read_quantity(text)
    if same_dims(quantity.unit.dims, expected.dims):
        return quantity
    example = Quantity(quantity.number, expected).text
    if not quantity.unit.factors:
        raise HeatexamError(f"'{text}' has no unit. Write it with one, like '{example}'.")
    wanted = f"a unit like {expected.text}" if expected.factors else "a pure number"
    raise HeatexamError(f"'{text}' has the wrong kind of unit: it needs {wanted}, as in '{example}'.")


def _tidy(text: str) -> str:
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).replace("μ", "µ")
    text = re.sub(r"(?:°|\bdeg(?:rees?)?)\s*(?=[CFKRcf]\b)", "°", re.sub("[−–]", "-", text))
    return re.sub(r"\s+", " ", text.replace('"', " in")).strip()


def _unglue(word: str) -> list[str]:
    """`kgK` is kg and K; `mK` is metre and kelvin, since nobody here means millikelvin."""
    if word in _GLUEABLE:
        return [_SPELLINGS.get(word, word)]
    for cut in range(min(len(word) - 1, 4), 0, -1):
        if word[:cut] in _GLUEABLE and word[cut:] in _GLUEABLE:
            return [*_unglue(word[:cut]), *_unglue(word[cut:])]
    return [word]


@lru_cache(maxsize=256)
def _look_up(name: str) -> tuple[float, Dims]:
    if name in _METRIC:
        return _METRIC[name]
    import pint

    try:
        base = _registry().Quantity(1.0, _PINT_NAMES.get(name, name)).to_base_units()
    except (pint.PintError, ValueError):
        raise HeatexamError(f"'{name}' is not a known unit.") from None
    powers = dict(base.dimensionality)
    dims = tuple(powers.pop(f"[{kind}]", 0) for kind in ("length", "mass", "time", "temperature", "current"))
    if powers:
        raise HeatexamError(f"'{name}' is not a unit of heat transfer.")
    return float(base.magnitude), dims


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


KELVIN = read_unit("K")
CELSIUS = read_unit("degC")
