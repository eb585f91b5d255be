"""The first half of a worksheet: its givens and its wording."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar, overload

from heatexam.errors import Refused, TemplateError
from heatexam.generator.formula.named import Formula
from heatexam.generator.formula.tree import Condition, Expr, Operand, Symbol, common_dims
from heatexam.generator.worksheet.pins import Sign, Source, grid, on_grid
from heatexam.generator.worksheet.record import Given, Pick, Working
from heatexam.generator.worksheet.text import caller, written
from heatexam.material import Material
from heatexam.notation.numbers import EXACT_FIGURES, rounded
from heatexam.notation.units import ZERO_CELSIUS, Quantity, read_unit

T = TypeVar("T")

# The unit of each, and what a list of data calls it.
PROPERTIES = {
    "rho": ("kg/m^3", "density"),
    "c": ("J/(kg*K)", "specific heat"),
    "k": ("W/(m*K)", "thermal conductivity"),
    "alpha": ("m^2/s", "thermal diffusivity"),
    "mu": ("Pa*s", "viscosity"),
    "nu": ("m^2/s", "kinematic viscosity"),
    "beta": ("1/K", "expansion coefficient"),
    "Pr": ("", "Prandtl number"),
}
_SAME_PROPERTY = 0.005  # a pinned property this close to a material's still fits it
_NO_MATERIAL = "a listed material must stand the highest temperature"


class GivenSheet:
    def __init__(self, source: Source, working: Working) -> None:
        self._source = source
        self._working = working
        self._materials: dict[str, Material] = {}

    def given(
        self,
        name: str,
        unit: str,
        low: Operand | Sequence[float],
        high: Operand | None = None,
        *,
        step: float | None = None,
        about: str = "",
        tex: str = "",
        sign: Sign = "positive",
        decoy: bool = False,
    ) -> Symbol:
        """A number on the paper: pinned, or drawn from `low` to `high` in multiples of `step`, or from a list.

        Plain numbers are in `unit`; an end may also be a formula of earlier symbols. `sign` says what may be
        pinned. A `decoy` is not needed, and is printed only in exams that ask for decoys.
        """
        symbol = Symbol(name, read_unit(unit), "given", tex=tex)
        if isinstance(low, Sequence):
            ends = (min(low), max(low))
        else:
            first = _in_unit(low, symbol)
            last = first if high is None else _in_unit(high, symbol)
            ends = (min(first, last), max(first, last))
        quantity = self._source.pinned(name, symbol.unit, sign)
        if quantity:
            self._source.note_stray(name, symbol.unit, ends)
        elif isinstance(low, Sequence):
            index = self._source.index(len(low), counted=not decoy)
            quantity = Quantity(low[index], symbol.unit)
        else:
            start, size, count = grid(*ends, step)
            index = self._source.index(count, counted=not decoy)
            quantity = Quantity(on_grid(start, size, index), symbol.unit)
        if sign != "any" and (quantity.si < 0 or (quantity.si == 0 and sign == "positive")):
            raise Refused(f"{name} must be {sign}")
        return self._add_given(symbol, quantity, about, ends, decoy)

    def pinned(self, name: str, unit: str) -> Symbol | None:
        """What a later given is pinned to, if it is, so that earlier ranges can make room for it."""
        quantity = self._source.peek(name, read_unit(unit))
        return Symbol(name, read_unit(unit), "constant", quantity.si) if quantity else None

    @overload
    def pick(self, name: str, options: Mapping[str, T], *, only_pinned: Sequence[str] = ()) -> T: ...
    @overload
    def pick(self, name: str, options: Sequence[str], *, only_pinned: Sequence[str] = ()) -> str: ...
    def pick(self, name: str, options: Mapping[str, T] | Sequence[str], *, only_pinned: Sequence[str] = ()) -> T | str:
        """A choice by name, such as a setting or a shape. From a mapping, it gives the chosen entry."""
        self._claim_name(name)
        drawable = [option for option in options if option not in only_pinned]
        option = self._source.option(name, drawable, allowed=list(options))
        self._working.picks[name] = Pick(option, tuple(options))
        chosen = options[option] if isinstance(options, Mapping) else option
        self._working.words[name] = chosen
        return chosen

    def material(
        self,
        options: Sequence[Material],
        *properties: str,
        suffix: str = "",
        otherwise: str = "metal",
        decoys: Sequence[str] = (),
    ) -> list[Symbol]:
        """Draws a material, and gives its `properties` (rho, c, k, alpha) as givens.

        Texts name it as `{{ material }}`, which reads `otherwise` once a pinned property does not fit it. A
        `suffix` goes on all these names, for a second material.
        """
        name = "material" + suffix
        self._claim_name(name)
        if unknown := {*properties, *decoys} - {"rho", "c", "k", "alpha"}:
            raise TemplateError(f"A material has rho, c, k and alpha, but no {', '.join(sorted(unknown))}")
        units = {p: read_unit(PROPERTIES[p][0]) for p in (*properties, *decoys)}
        pinned = {p: quantity for p, unit in units.items() if (quantity := self._source.pinned(p + suffix, unit))}
        all_pinned = pinned.keys() >= set(properties)
        chosen, called = self._choose_material(name, options, pinned, otherwise, all_pinned)
        self._working.picks[name] = Pick(called, (*(option.name for option in options), otherwise))
        self._working.words[name] = called
        self._materials[name] = chosen
        symbols = []
        for p, unit in units.items():
            values = [getattr(option, p) for option in options]
            quantity = pinned.get(p) or Quantity(getattr(chosen, p), unit)
            symbol = Symbol(p + suffix, unit, "given")
            _, about = PROPERTIES[p]
            ends = (min(values), max(values))
            symbols.append(self._add_given(symbol, quantity, about, ends, decoy=p in decoys))
        return symbols[: len(properties)]

    def withstand(self, *temperatures: Expr, suffix: str = "") -> None:
        """The material must stand these. If pins leave none that does, texts no longer name it."""
        name = "material" + suffix
        chosen = self._materials[name]
        pick = self._working.picks[name]
        if pick.option == chosen.name and max(temperature.value for temperature in temperatures) > chosen.T_max:
            self.require(name not in self._source.pins, _too_hot(chosen))
            self.prefer(False, _NO_MATERIAL)
            otherwise = pick.options[-1]
            self._working.picks[name] = Pick(otherwise, pick.options)
            self._working.words[name] = otherwise

    def statement(self, text: str, **words: object) -> None:
        """The problem as the student reads it. All texts may use `words` besides the givens."""
        self._working.statement = written(text)
        self._working.words.update(words)

    def called(self, name: str) -> str:
        """What texts call `"material"` or `"fluid"` in this draw, once pins are taken into account."""
        return str(self._working.words[name])

    def supply(self, text: str, **formulas: Formula | float | str) -> None:
        """Prints, below the statement, what students need not know by heart. The text may name `formulas`."""
        self._working.supplied.append(written(text, **formulas))

    def assume(self, *assumptions: str) -> None:
        """Assumptions for the key."""
        self._working.assumptions += map(written, assumptions)

    def require(self, condition: Condition | bool, assumption: str) -> None:
        """Without this the key would be wrong: such a draw is rejected, and such pins are refused."""
        if not condition:
            raise Refused(assumption)

    def prefer(self, condition: Condition | bool, quality: str) -> None:
        """Without this the problem is valid but poor: such a draw is rejected, and such pins get a warning."""
        if not condition:
            self._working.flaws[quality] = caller()

    def regime(self, name: str) -> None:
        """Names the branch taken. All versions in one exam take the same branches."""
        self._working.regimes.append(name)

    def _choose_material(
        self, name: str, options: Sequence[Material], pinned: Mapping[str, Quantity], otherwise: str, all_pinned: bool
    ) -> tuple[Material, str]:
        """The material whose properties are used, and what texts call it."""
        matching = [
            option.name
            for option in options
            if all(math.isclose(getattr(option, p), q.si, rel_tol=_SAME_PROPERTY) for p, q in pinned.items())
        ]
        by_name = {option.name: option for option in options}
        called = self._source.option(name, matching or [otherwise], [*by_name, otherwise])
        if called in by_name:
            return by_name[called], called if called in matching else otherwise
        if name not in self._source.pins:
            self._source.strays += 1
        index = self._source.index(len(options), counted=not all_pinned)
        return options[index], otherwise

    def _add_given(
        self, symbol: Symbol, quantity: Quantity, about: str, ends: tuple[float, float] | None, decoy: bool = False
    ) -> Symbol:
        self._claim_name(symbol.name)
        symbol.number = quantity.si
        symbol.printed = quantity
        symbol.about = about
        self._working.givens[symbol.name] = Given(symbol, ends, decoy)
        return symbol

    def _claim_name(self, name: str) -> None:
        if not name.isidentifier():
            raise TemplateError(f"'{name}' cannot be a name: use letters, digits and underscores, and `tex=` for looks")
        working = self._working
        if name in working.givens or name in working.picks or name in working.steps:
            raise TemplateError(f"The name '{name}' is used twice")


def _too_hot(material: Material) -> str:
    return f"{material.name} must stay below {material.T_max - ZERO_CELSIUS:.0f} °C"


def _in_unit(end: Operand, symbol: Symbol) -> float:
    if not isinstance(end, Expr):
        return end
    common_dims(symbol, end, f"draw {symbol.name} with a range in")
    return rounded(symbol.unit.from_si(end.value), EXACT_FIGURES)
