"""The first layer of a worksheet: its givens and its wording."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar, get_args, overload

from heatexam.errors import HeatexamError, Refused, TemplateError
from heatexam.generator.formula.named import Formula
from heatexam.generator.formula.temperatures import kind_of_given
from heatexam.generator.formula.tree import Condition, Expr, Operand, Symbol, common_dims
from heatexam.generator.worksheet.mistakes import checks_calls, require_among
from heatexam.generator.worksheet.pins import Sign, Source, grid, on_grid
from heatexam.generator.worksheet.record import Given, Pick, Supplied, Working
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.text import caller, require_words, written
from heatexam.material import Material, spellings
from heatexam.notation.numbers import EXACT_FIGURES, rounded
from heatexam.notation.units import TEMPERATURE, ZERO_CELSIUS, Quantity, Unit, read_unit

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
_UNLIKE_MATERIAL = 5  # times beyond the conductivities of a template's own materials
_NO_MATERIAL = "a listed material must stand the highest temperature"


@checks_calls
class GivenSheet:
    def __init__(self, source: Source, working: Working, known_materials: Sequence[Material] = ()) -> None:
        self._known_materials = known_materials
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
        difference: bool | None = None,
    ) -> Symbol:
        """A number on the paper: pinned, or drawn from `low` to `high` in multiples of `step`, or from a list.

        Plain numbers are in `unit`; an end may also be a formula of earlier symbols. `sign` says what may be
        pinned. A `decoy` is not needed, and is printed only in exams that ask for decoys. With `difference`,
        10 °C is 10 K.
        """
        require_among(sign, get_args(Sign), "sign")
        symbol = Symbol(name, unit_of(name, unit), "given", tex=tex)
        symbol.declare(difference)
        is_difference = bool(difference)
        if isinstance(low, Sequence):
            if not low or any(isinstance(number, Expr | str) for number in low):
                raise TemplateError(f"{name} must be drawn from a list of plain numbers. For words, use sheet.pick")
            ends = (min(low), max(low))
        else:
            first = _in_unit(low, symbol)
            last = first if high is None else _in_unit(high, symbol)
            ends = (min(first, last), max(first, last))
        if symbol.dims == TEMPERATURE and not symbol.is_declared:
            symbol.kind = kind_of_given(symbol, ends[1])
        quantity = self._source.pinned(name, symbol.unit, sign, difference=is_difference)
        if quantity:
            self._source.note_stray(name, symbol.unit, ends, difference=is_difference)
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

    def pinned(self, name: str, unit: str, *, difference: bool = False) -> Symbol | None:
        """What a later given is pinned to, if it is, so that earlier ranges can make room for it."""
        quantity = self._source.peek(name, read_unit(unit), difference=difference)
        shown = read_unit(unit).as_difference if difference else read_unit(unit)
        return Symbol(name, shown, "constant", quantity.si) if quantity else None

    @overload
    def pick(self, name: str, options: Mapping[str, T], *, only_pinned: Sequence[str] = ()) -> T: ...
    @overload
    def pick(self, name: str, options: Sequence[str], *, only_pinned: Sequence[str] = ()) -> str: ...
    def pick(self, name: str, options: Mapping[str, T] | Sequence[str], *, only_pinned: Sequence[str] = ()) -> T | str:
        """A choice by name, such as a setting or a shape. From a mapping, it gives the chosen entry."""
        self._claim_name(name)
        require_words(options, "An option")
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

        Texts name it as `{{ material }}`, which reads `otherwise` once a pinned property does not fit it, or
        as `a plate{{ of_material }}`, which then names none. A `suffix` goes on all these names, for a second
        material.
        """
        name = "material" + suffix
        self._claim_name(name)
        if not options or not all(isinstance(option, Material) for option in options):
            raise TemplateError("sheet.material needs a list of materials, such as COPPER_ALLOYS")
        if unknown := {*properties, *decoys} - {"rho", "c", "k", "alpha"}:
            raise TemplateError(f"A material has rho, c, k and alpha, but no {', '.join(sorted(unknown))}")
        units = {p: read_unit(PROPERTIES[p][0]) for p in (*properties, *decoys)}
        pinned = {p: quantity for p, unit in units.items() if (quantity := self._source.pinned(p + suffix, unit))}
        all_pinned = pinned.keys() >= set(properties)
        chosen, called = self._choose_material(name, options, pinned, otherwise, all_pinned)
        if called == chosen.name:
            self._prefer_alike(chosen, options)
        listed = (*(option.name for option in options), otherwise)
        known = (*options, *self._known_materials)
        self._working.picks[name] = Pick(called, listed, tuple(material.name for material in known))
        self._working.words[name] = called
        self._working.words[f"of_{name}"] = "" if called == otherwise else f" of {called}"
        self._materials[name] = chosen
        symbols = []
        for p, unit in units.items():
            values = [getattr(option, p) for option in options]
            quantity = pinned.get(p) or Quantity(getattr(chosen, p), unit)
            symbol = Symbol(p + suffix, unit, "given")
            _, about = PROPERTIES[p]
            ends = (min(values), max(values))
            symbols.append(self._add_given(symbol, quantity, about, ends, decoy=p in decoys, material=name))
        return symbols[: len(properties)]

    def named_material(self, suffix: str = "") -> Material | None:
        """The material that texts name in this draw, if they name one."""
        chosen = self._material(suffix)
        return chosen if self.called("material" + suffix) == chosen.name else None

    def withstand(self, *temperatures: Expr, suffix: str = "") -> None:
        """The material must stand these. If pins leave none that does, texts no longer name it."""
        name = "material" + suffix
        chosen = self._material(suffix)
        pick = self._working.picks[name]
        if pick.option == chosen.name and max(temperature.value for temperature in temperatures) > chosen.T_max:
            self.require(name not in self._source.pins, _too_hot(chosen))
            self.prefer(False, _NO_MATERIAL)
            otherwise = pick.options[-1]
            self._working.picks[name] = replace(pick, option=otherwise)
            self._working.words[name] = otherwise
            self._working.words[f"of_{name}"] = ""

    def statement(self, text: str, **words: object) -> None:
        """The problem as the student reads it. All texts may use `words` besides the givens."""
        self._working.statement = written(text)
        self._working.words.update(words)

    def called(self, name: str) -> str:
        """What texts call `"material"` or `"fluid"` in this draw, once pins are taken into account."""
        require_among(name, self._working.words, "material or fluid yet called")
        return str(self._working.words[name])

    def supply(self, text: str, *, is_data: bool = False, **formulas: Formula | float | str) -> None:
        """Prints, below the statement, what students need not know by heart. The text may name `formulas`.

        With `is_data` it stays there even in an exam that has a formula sheet, or is open-book.
        """
        self._working.supplied.append(Supplied(written(text, **formulas), is_data, len(self._working.lines)))

    def consult(self, *sections: Section) -> None:
        """Puts sections on the exam's formula sheet, if it has one. They stand in for the help that is supplied."""
        if not all(isinstance(section, Section) for section in sections):
            raise TemplateError("sheet.consult takes one Section or more, as in sheet.consult(Section(title, text))")
        self._working.consulted += [(section, caller()) for section in sections]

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

    def regime(self, name: Hashable) -> None:
        """Names the branch taken. All versions in one exam take the same branches."""
        self._working.regimes.append(str(name))

    def _material(self, suffix: str) -> Material:
        if "material" + suffix not in self._materials:
            raise TemplateError(f"Draw the material first, with sheet.material(..., suffix='{suffix}')")
        return self._materials["material" + suffix]

    def _prefer_alike(self, chosen: Material, options: Sequence[Material]) -> None:
        """A pin may name a material that the story was not written for, such as nylon for a live wire."""
        least = min(option.k for option in options)
        greatest = max(option.k for option in options)
        if not least / _UNLIKE_MATERIAL <= chosen.k <= greatest * _UNLIKE_MATERIAL:
            usual = f"k from {least:g} to {greatest:g} W/(m*K)"
            self.prefer(False, f"the material must suit the problem, with {usual}, but {chosen.name} has {chosen.k:g}")

    def _nameable(self, options: Sequence[Material], otherwise: str) -> dict[str, Material]:
        """What a pin may name. The template's own entry wins, since it may be for other temperatures."""
        others = [known for known in self._known_materials if known.name != otherwise]
        nameable = {option.name: option for option in options}
        for material in (*options, *others):
            for spelling in spellings(material.name):
                nameable.setdefault(spelling, material)
        return nameable

    def _choose_material(
        self, name: str, options: Sequence[Material], pinned: Mapping[str, Quantity], otherwise: str, all_pinned: bool
    ) -> tuple[Material, str]:
        """The material whose properties are used, and what texts call it."""

        def fits(material: Material) -> bool:
            return all(math.isclose(getattr(material, p), q.si, rel_tol=_SAME_PROPERTY) for p, q in pinned.items())

        matching = [option.name for option in options if fits(option)]
        by_name = {option.name: option for option in options}
        if name in self._source.pins:
            by_name = self._nameable(options, otherwise)
        called = self._source.option(name, matching or [otherwise], [*by_name, otherwise])
        if called in by_name:
            chosen = by_name[called]
            if chosen not in options:
                self._source.strays += 1  # so that a setting which lists it is preferred
            return chosen, chosen.name if fits(chosen) else otherwise
        if name not in self._source.pins:
            self._source.strays += 1
        index = self._source.index(len(options), counted=not all_pinned)
        return options[index], otherwise

    def _add_given(
        self,
        symbol: Symbol,
        quantity: Quantity,
        about: str,
        ends: tuple[float, float] | None,
        decoy: bool = False,
        material: str = "",
    ) -> Symbol:
        self._claim_name(symbol.name)
        symbol.number = quantity.si
        symbol.printed = quantity
        symbol.about = about
        self._working.givens[symbol.name] = Given(symbol, ends, decoy, material)
        return symbol

    def _claim_name(self, name: str) -> None:
        if not name.isidentifier():
            raise TemplateError(f"'{name}' cannot be a name: use letters, digits and underscores, and `tex=` for looks")
        working = self._working
        if name in working.givens or name in working.picks or name in working.steps:
            is_based = working.inherited or working.dropped
            advice = f'. Choose another, or use the one that exists, as sheet["{name}"]' if is_based else ""
            raise TemplateError(f"The name '{name}' is used twice{advice}")


def unit_of(name: str, unit: str) -> Unit:
    try:
        return read_unit(unit)
    except HeatexamError as error:
        order = " The unit comes before the sentence that says why." if " " in unit else ""
        raise TemplateError(f"The unit of {name} cannot be read: {error}{order}") from None


def _too_hot(material: Material) -> str:
    return f"{material.name} must stay below {material.T_max - ZERO_CELSIUS:.0f} °C"


def _in_unit(end: Operand, symbol: Symbol) -> float:
    if not isinstance(end, Expr):
        return end
    common_dims(symbol, end, f"draw {symbol.name} with a range in")
    return rounded(symbol.unit.from_si(end.value), EXACT_FIGURES)
