"""Units and quantities, read as people type them."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise, product

from heatexam.errors import HeatexamError
from heatexam.limits import require_short_quantity
from heatexam.notation import rare_units
from heatexam.notation.numbers import EXACT_FIGURES, figures_needed, plain_number, rounded, tex_number
from heatexam.notation.typed_numbers import Number, read_number, tidy
from heatexam.notation.unit_words import DEGREE, Word, caseless_meanings, exact_meanings, only, split_words
from heatexam.notation.vocabulary import DIMENSIONLESS as DIMENSIONLESS
from heatexam.notation.vocabulary import LENGTH, MASS, METRIC, MILLISECOND, PRESSURE, SIZES, SPELLINGS, TIME, Factors
from heatexam.notation.vocabulary import TEMPERATURE as TEMPERATURE
from heatexam.notation.vocabulary import Dims as Dims

_BASE_UNITS = ("m", "kg", "s", "K", "A")
ZERO_CELSIUS = 273.15
_SCALE_ZEROS = {"°C": ZERO_CELSIUS, "°F": ZERO_CELSIUS - 32 / 1.8}
_METRIC = {symbol: SIZES[symbol] for symbol in METRIC}
_MOST_READINGS = 2000
_MOST_DECIMAL_FIGURES = 6  # a fraction that needs more stays a fraction
_LATER_AMOUNT = re.compile(r"(?<=[^\W\d]|['\"])\.?,? ?(?:and )?(?=\d)")  # the gap in "15 min 57 s"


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
        if powers.get("J") and powers.get("s") == -powers["J"] and "W" not in powers:  # Btu/h gives W
            del powers["s"]
            powers = {"W" if name == "J" else name: power for name, power in powers.items()}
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
        def joined(factors: list[tuple[str, float]]) -> str:
            return dot.join(name if power == 1 else raised.format(name, f"{power:g}") for name, power in factors)

        above = [(name, power) for name, power in self.factors if power > 0]
        below = [(name, -power) for name, power in self.factors if power < 0]
        if not above or not below:
            return joined(list(self.factors))
        return f"{joined(above)}/{joined(below)}" if len(below) == 1 else f"{joined(above)}/({joined(below)})"


@dataclass(frozen=True)
class Quantity:
    """A number in the unit that it is printed in."""

    number: float
    unit: Unit
    figures: int = field(default=0, compare=False)  # zeros are added up to this many, so that 5.00 stays 5.00
    denominator: int = field(default=1, compare=False)  # of a typed fraction

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number)

    @property
    def text(self) -> str:
        """Reading this gives the same quantity, which prints in the same way."""
        number = self._fraction or plain_number(self.number, at_least=self.figures)
        return f"{number} {self.unit.text}".strip()

    def tex(self, figures: int = EXACT_FIGURES) -> str:
        return with_unit(self._fraction or tex_number(self.number, figures, at_least=self.figures), self.unit)

    @property
    def is_fraction(self) -> bool:
        """Whether it prints as one."""
        return self.denominator > 1 and figures_needed(self.number) > _MOST_DECIMAL_FIGURES

    @property
    def _fraction(self) -> str:
        return f"{round(self.number * self.denominator)}/{self.denominator}" if self.is_fraction else ""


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
    """A unit as a template declares it: each word in its likeliest meaning, and any unit that pint knows."""
    require_short_quantity(text)
    cleaned = tidy(text)
    words = [] if cleaned == "1" else split_words(cleaned)
    factors: list[tuple[str, float]] = []
    for word in words:
        if word.text == DEGREE and any(_is_scale(other) for other in words):
            raise HeatexamError(f"'{text}' is not a unit that can be read. Write degrees as degC, degF or K.")
        name = {DEGREE: "deg", '"': "in", "'": "ft"}.get(word.text, word.text)
        meanings = exact_meanings(word, is_alone=cleaned == word.text)
        factors += word.raised(meanings[0] if meanings else only(name))
    return _unit_of(tuple(factors))


def read_quantity(text: str) -> Quantity:
    """A number with a unit as `read_unit` takes it, for when nothing says what it should measure."""
    require_short_quantity(text)
    number = read_number(tidy(text))
    return _quantity(number, read_unit(number.rest))


def read_quantity_like(text: str, expected: Unit, *, difference: bool = False, bare: str = "") -> Quantity:
    """A typed quantity that must measure the same thing as `expected`, which settles any doubt about its unit.

    A temperature `difference` comes back in a unit with no zero. `bare` is the unit of a number that has none.
    """
    require_short_quantity(text)
    number = read_number(tidy(text))
    typed_unit = number.rest if number.rest.strip(".-() ") else tidy(bare)
    if bare and expected.dims == TEMPERATURE:
        expected = _typed_unit(tidy(bare), expected, difference) or expected  # the scale of a lone degree sign
    wanted = f"a unit like {expected.text}" if expected.factors else "a pure number"
    example = Quantity(number.value, expected, number.figures, number.denominator).text
    quantity = _compound(number, expected)
    if not quantity:
        try:
            unit = _typed_unit(typed_unit, expected, difference)
        except HeatexamError as error:
            raise HeatexamError(f"{error} '{text}' needs {wanted}, as in '{example}'.") from None
        if not unit and not typed_unit:
            raise HeatexamError(f"'{text}' has no unit. Write it with one, like '{example}'.")
        if not unit:
            raise HeatexamError(f"'{text}' has the wrong kind of unit: it needs {wanted}, as in '{example}'.")
        quantity = _quantity(number, unit)
    return replace(quantity, unit=quantity.unit.as_difference) if difference else quantity


def _quantity(number: Number, unit: Unit) -> Quantity:
    return Quantity(number.value, unit, number.figures, number.denominator)


@lru_cache(maxsize=1024)
def _typed_unit(text: str, expected: Unit, difference: bool) -> Unit | None:
    """The one meaning of the text that measures what `expected` does, or None if it measures something else."""
    if text == expected.text:
        return read_unit(text)
    if any(name not in SIZES and name != "ms" for name, _ in expected.factors):
        return _in_rare_field(text, expected)
    words = split_words(text)
    for ignore_case in (False, True):
        choices = [_meanings(word, text, expected, difference, ignore_case) for word in words]
        if math.prod(map(len, choices)) > _MOST_READINGS:
            raise HeatexamError(f"'{text}' can be read in too many ways.")
        readings = [_unit_of(sum(chosen, ())) for chosen in product(*choices)]
        readings = [unit for unit in readings if len(unit.factors) <= len(words) or _count_degrees(unit) < 2]
        fitting = {unit.scale: unit for unit in reversed(readings) if same_dims(unit.dims, expected.dims)}
        if len(fitting) > 1:
            raise HeatexamError(f"'{text}' may mean {' or '.join(sorted(unit.text for unit in fitting.values()))}.")
        for unit in fitting.values():
            if any(word.text == DEGREE for word in words) and len(words) > 1 and not unit.is_metric:
                raise HeatexamError(f"'{text}' does not say which degrees.")
            return unit
    return None


def _count_degrees(unit: Unit) -> int:
    """Two of them, where a word was cut, show that it was cut wrongly: `Kw/Cm` is not K·W/(°C·m)."""
    return sum(_look_up(name)[1] == TEMPERATURE for name, _ in unit.factors)


def _in_rare_field(text: str, expected: Unit) -> Unit | None:
    """A template that declares an angle, say, is given its values in the words that it could have declared."""
    unit = read_unit(text)
    return unit if same_dims(unit.dims, expected.dims) else None


def _meanings(word: Word, text: str, expected: Unit, difference: bool, ignore_case: bool) -> list[Factors]:
    """What one word of a unit's `text` may stand for."""
    if word.text.lower() == "mbtu":
        raise HeatexamError(f"'{word.text}' may mean a thousand Btu or a million. Write Btu, or MMBtu for a million.")
    if word.text == DEGREE:
        return [word.raised(only(symbol)) for symbol in _lone_degree(text, expected, difference)]
    meanings = exact_meanings(word, is_alone=text == word.text)
    # Among capitals that are wrong, MW is no longer sure to be megawatts.
    if ignore_case and (word.text not in SPELLINGS or text.isupper()):
        meanings += caseless_meanings(word)
    others = {"'": ["ft", "min"], '"': ["in", "s"], "ton": ["TR"], "tons": ["TR"]}
    if expected.dims == PRESSURE:
        others |= {"kg": ["kgf"], **{pound: ["lbf"] for pound in ("lb", "lbs", "pound", "pounds")}}
    meanings += [only(symbol) for symbol in others.get(word.text.lower(), ())]
    if ignore_case and not meanings and rare_units.is_unmistakable(word.text):
        meanings = [only(word.text)]
    if ignore_case and not meanings:
        raise HeatexamError(f"'{word.text}' is not a known unit.")
    return [word.raised(meaning) for meaning in dict.fromkeys(meanings)]


def _lone_degree(text: str, expected: Unit, difference: bool) -> list[str]:
    """The scale of a degree that names none."""
    if expected.dims != TEMPERATURE:
        return ["K" if expected.is_metric else "°F"] if expected.dims[3] else []
    scale = expected.factors[0][0]
    if scale not in _SCALE_ZEROS and not difference:
        raise HeatexamError(f"'{text}' does not say which degrees.")
    return [scale]


def _is_scale(word: Word) -> bool:
    return word.text.startswith(DEGREE) and word.text != DEGREE


def _compound(first: Number, expected: Unit) -> Quantity | None:
    """`15 min 57 s` or `5'3"`, in its smallest unit. Each amount must be less than one of the unit before it."""
    first_unit, *later = _LATER_AMOUNT.split(first.rest)
    if not later or expected.dims not in (LENGTH, MASS, TIME):
        return None
    amounts: list[Quantity] = []
    try:
        for number in (first._replace(rest=first_unit), *map(read_number, later)):
            name = number.rest.rstrip(".")
            if expected.dims == TIME and name.lower() == "m":
                name = "min"
            if not name and first_unit == "'" and len(amounts) == 1:
                name = '"'
            unit = _typed_unit(name, expected, False)
            if not unit:
                return None
            amounts.append(Quantity(abs(number.value), unit))
    except HeatexamError:
        return None
    for larger, smaller in pairwise(amounts):
        if larger.number % 1 or max(smaller.si, smaller.unit.scale) >= larger.unit.scale:
            return None
    smallest = amounts[-1].unit
    total = smallest.from_si(sum(amount.si for amount in amounts))
    return Quantity(math.copysign(rounded(total, EXACT_FIGURES), first.value), smallest)


def _unit_of(factors: Factors) -> Unit:
    scale = 1.0
    dims = DIMENSIONLESS
    for name, power in factors:
        if not 0 < abs(power) <= 9:
            raise HeatexamError(f"'{name}' has the power {power:g}, which no unit has.")
        factor, factor_dims = _look_up(name)
        scale *= factor**power
        dims = combine(dims, factor_dims, power)
    is_single = len(factors) == 1 and factors[0][1] == 1
    zero = _SCALE_ZEROS.get(factors[0][0], 0) if is_single else 0
    if factors == ((MILLISECOND, 1),):
        factors = (("ms", 1),)
    return Unit(factors, rounded(scale, 15), dims, zero)


def _look_up(name: str) -> tuple[float, Dims]:
    return SIZES.get(MILLISECOND if name == "ms" else name) or rare_units.look_up(name)


KELVIN = read_unit("K")
CELSIUS = read_unit("degC")
