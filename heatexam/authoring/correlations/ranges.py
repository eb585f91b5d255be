"""A correlation with its range, from which both a key's check and a paper's note come."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import mul
from typing import NamedTuple

from heatexam.errors import TemplateError
from heatexam.generator.formula.named import Formula
from heatexam.generator.formula.symbol_names import default_tex
from heatexam.generator.formula.tree import Condition, Expr, Operand
from heatexam.generator.worksheet.sheet import Sheet

AIR_LIKE_PR = 0.65  # sources say "from about 0.7", and mean to admit air and helium


def limit_tex(limit: float) -> str:
    """A limit as a textbook sets it: 2300, 10 000, 5 × 10⁵ or 10⁹."""
    if 0.01 <= limit < 1e4:
        return f"{limit:g}"
    if 1e4 <= limit < 1e5:
        return f"{limit:,.0f}".replace(",", r"\,")
    mantissa, exponent = f"{limit:e}".split("e")
    power = f"10^{{{int(exponent)}}}"
    return power if float(mantissa) == 1 else rf"{float(mantissa):g} \times {power}"


def _plain(limit: float) -> str:
    """A limit as it would be typed: 2300 or 1e8."""
    mantissa, _, exponent = f"{limit:g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


@dataclass(frozen=True)
class Limit:
    """The range of one dimensionless group, with its ends."""

    group: str  # a name, or the names of factors: "Re Pr"
    low: float = 0
    high: float = math.inf
    tex: str = ""  # where the names do not print as wanted

    def __str__(self) -> str:
        symbol = self.tex or r"\,".join(map(default_tex, self.group.split()))
        if self.high == math.inf:
            return rf"${symbol} \ge {limit_tex(self.low)}$"
        lower = rf"{limit_tex(self.low)} \le " if self.low else ""
        return rf"${lower}{symbol} \le {limit_tex(self.high)}$"

    @property
    def words(self) -> str:
        if self.high == math.inf:
            return f"{self.group} above {_plain(self.low)}"
        if not self.low:
            return f"{self.group} below {_plain(self.high)}"
        return f"{self.group} between {_plain(self.low)} and {_plain(self.high)}"

    def _value(self, groups: dict[str, Expr]) -> Expr:
        if missing := [name for name in self.group.split() if name not in groups]:
            raise TemplateError(f"This correlation's range needs {missing[0]} too. Pass it by name: {missing[0]}=...")
        value: Expr = reduce(mul, (groups[name] for name in self.group.split()))
        return value

    def holds(self, groups: dict[str, Expr]) -> bool:
        """Round pins often land just on an end, and rounding must not refuse them."""
        return self.low <= self._value(groups).number_in("") <= self.high

    def condition(self, groups: dict[str, Expr]) -> Condition:
        value = self._value(groups)
        if self.high == math.inf:
            return value >= self.low
        if not self.low:
            return value <= self.high
        return self.low <= value <= self.high


class Band(NamedTuple):
    """The constants of a power law over part of its range."""

    low: float
    high: float
    C: float
    m: float


@dataclass(frozen=True, eq=False)
class Correlation(Formula):
    """A formula that knows where it holds."""

    name: str  # as in "the Hilpert correlation"
    subject: str  # what it is for, to open a sentence
    limits: Sequence[Limit]  # the first is of the group that it chiefly depends on
    bands: Sequence[Band]  # of that group, where C and m vary
    remark: str  # a sentence more for the paper

    @cached_property
    def range(self) -> str:
        return " and ".join(map(str, self.limits))

    @cached_property
    def entry(self) -> str:
        """A paragraph for a paper or a formula sheet."""
        pieces = [f"{self.subject}, for {self.range} ({self.name}):", f"$${self}$$"]
        if self.bands:
            listed = "; ".join(f"({band.C:g}, {band.m:g}) up to ${limit_tex(band.high)}$" for band in self.bands)
            pieces.append(f"As {self.limits[0].group} rises, the constants $(C, m)$ are {listed}.")
        return "\n".join([*pieces, self.remark]).strip()

    def band(self, group: Expr) -> Band:
        """The constants at this value of the first group. Check the range first."""
        return next((band for band in self.bands if group.value < band.high), self.bands[-1])

    def require(self, sheet: Sheet, givens: str, **groups: Expr) -> None:
        """Refuses groups that are out of range. `givens` names what the user should then change."""
        for limit in self.limits:
            sheet.require(limit.holds(groups), f"{givens} must give {limit.words} for the {self.name} correlation")

    def check(self, sheet: Sheet, givens: str, **groups: Expr) -> None:
        """As `require`, and the key shows the first group to be in range."""
        self.require(sheet, givens, **groups)
        sheet.check(self.limits[0].condition(groups), f"The {self.name} correlation holds for {self.range}.")


def correlation(
    name: str,
    subject: str,
    *limits: Limit,
    left: str = r"\mathrm{Nu}",
    bands: Sequence[Band] = (),
    remark: str = "",
    **symbols: str,
) -> Callable[[Callable[..., Operand]], Correlation]:
    """Makes a `Correlation` of a function of symbols. With `bands`, it takes the constants C and m last."""

    def decorate(function: Callable[..., Operand]) -> Correlation:
        return Correlation(
            left,
            function,
            symbols,
            slashed=False,
            name=name,
            subject=subject,
            limits=limits,
            bands=bands,
            remark=remark,
        )

    return decorate
