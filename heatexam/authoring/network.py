"""Thermal resistances as steps of a worksheet, and the circuit that they make."""

from collections.abc import Mapping, Sequence
from functools import partial, reduce
from operator import add
from typing import TypedDict, Unpack

from heatexam.authoring.circuit import Branches, draw_circuit
from heatexam.errors import TemplateError
from heatexam.generator.formula.functions import ln, pi
from heatexam.generator.formula.tree import Expr, Operand, Symbol
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.notation.units import describe, read_unit, same_dims

_PRIMES = {"K/W": "", "m*K/W": "'", "m^2*K/W": "''"}  # whole, per unit length, per unit area


class StepOptions(TypedDict, total=False):
    """As for `sheet.step`."""

    why: str
    tex: str
    slips: Mapping[str, Operand]
    minor_slips: Mapping[str, Operand]


class Network:
    """Each method adds a step and returns its symbol. With no `area` or `length`, it is per unit of that."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._series: dict[Symbol, Sequence[Symbol]] = {}
        self._parallel: dict[Symbol, Sequence[Symbol]] = {}

    def convection(self, name: str, h: Expr, area: Expr | None = None, **options: Unpack[StepOptions]) -> Symbol:
        return self.resistance(name, 1 / _times(h, area), **_or_why(options, "Convection has the resistance"))

    def plane(self, name: str, L: Expr, k: Expr, area: Expr | None = None, **options: Unpack[StepOptions]) -> Symbol:
        return self.resistance(name, L / _times(k, area), **_or_why(options, "A plane layer has the resistance"))

    def cylinder(
        self, name: str, r_1: Expr, r_2: Expr, k: Expr, length: Expr | None = None, **options: Unpack[StepOptions]
    ) -> Symbol:
        below = 2 * pi * k if length is None else 2 * pi * k * length
        options = _or_why(options, "A cylindrical layer has the resistance")
        return self.resistance(name, ln(r_2 / r_1) / below, **options)

    def sphere(self, name: str, r_1: Expr, r_2: Expr, k: Expr, **options: Unpack[StepOptions]) -> Symbol:
        options = _or_why(options, "A spherical layer has the resistance")
        return self.resistance(name, (r_2 - r_1) / (4 * pi * k * r_1 * r_2), **options)

    def contact(self, name: str, R_contact: Symbol, area: Expr | None = None, **options: Unpack[StepOptions]) -> Symbol:
        """`R_contact` is that of a unit area, so with no `area` there is nothing to work out."""
        if area is None:
            return R_contact
        return self.resistance(name, R_contact / area, **_or_why(options, "Over its area, a joint has the resistance"))

    def series(self, name: str, parts: Sequence[Symbol], **options: Unpack[StepOptions]) -> Symbol:
        options = _or_why(options, "The same heat crosses each resistance in turn, so they add.")
        total = self.resistance(name, _sum(parts), **options)
        self._series[total] = parts
        return total

    def parallel(self, name: str, branches: Sequence[Symbol], **options: Unpack[StepOptions]) -> Symbol:
        options = _or_why(options, "The paths lie between the same two temperatures, so their conductances add.")
        total = self.resistance(name, 1 / _sum([1 / branch for branch in branches]), **options)
        self._parallel[total] = branches
        return total

    def resistance(self, name: str, formula: Expr, **options: Unpack[StepOptions]) -> Symbol:
        """Any other, such as 1/(Sk). Its unit and its primes follow from the formula."""
        unit = next((unit for unit in _PRIMES if same_dims(read_unit(unit).dims, formula.dims)), None)
        if unit is None:
            raise TemplateError(f"{name} must be in {' or '.join(_PRIMES)}, not in {describe(formula.dims)}")
        plain = Symbol(name, read_unit(unit), "step").tex
        base, underscore, subscript = plain.partition("_")
        return self._sheet.step(
            name,
            formula,
            unit,
            options.get("why", "The resistance is"),
            tex=options.get("tex", base + _PRIMES[unit] + underscore + subscript),
            slips=options.get("slips"),
            minor_slips=options.get("minor_slips"),
        )

    def temperature(
        self,
        name: str,
        known: Expr,
        heat: Expr,
        crossed: Sequence[Symbol],
        *,
        upstream: bool = False,
        **options: Unpack[StepOptions],
    ) -> Symbol:
        """The temperature that lies the resistances `crossed` downstream of a `known` one, or `upstream` of it."""
        change = heat * _sum(crossed)
        return self._sheet.step(
            name,
            known + change if upstream else known - change,
            "degC",
            options.get("why", "The temperature falls by the heat flow times the resistance crossed."),
            tex=options.get("tex", ""),
            slips=options.get("slips"),
            minor_slips=options.get("minor_slips"),
        )

    def draw(
        self, caption: str, chain: Sequence[Symbol], nodes: Sequence[str], *, inflows: Mapping[int, str] | None = None
    ) -> None:
        """Draws `chain` in the key. `nodes` labels its ends and joints, and `inflows` the heat put in at any."""
        if len(nodes) != len(chain) + 1:
            raise TemplateError(f'A chain of {len(chain)} needs {len(chain) + 1} node labels. Use "" for a bare node')
        if not all(0 <= node < len(nodes) for node in inflows or ()):
            raise TemplateError(f"`inflows` counts the nodes from 0 to {len(chain)}")
        links = [self._link(resistance) for resistance in chain]
        self._sheet.draw(caption, partial(draw_circuit, links=links, nodes=nodes, inflows=inflows or {}))

    def _link(self, resistance: Symbol) -> Branches:
        """A parallel resistance is opened into its branches, and each branch into its series."""
        branches = self._parallel.get(resistance)
        if branches is None:
            return [[f"${resistance.tex}$"]]
        return [[f"${part.tex}$" for part in self._series.get(branch, [branch])] for branch in branches]


def _times(coefficient: Expr, area: Expr | None) -> Expr:
    """In the order of a textbook: hA, but 2πrh."""
    if area is None:
        return coefficient
    return coefficient * area if isinstance(area, Symbol) else area * coefficient


def _sum(terms: Sequence[Expr]) -> Expr:
    if not terms:
        raise TemplateError("The list of resistances is empty")
    return reduce(add, terms)


def _or_why(options: StepOptions, why: str) -> StepOptions:
    return {"why": why, **options}
