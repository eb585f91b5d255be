"""The radiosity network of opaque, grey and diffuse surfaces, and the algebra of their view factors."""

from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from operator import add, sub

from heatexam.errors import TemplateError
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Expr, Operand, Symbol, as_expr
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.notation.units import read_unit, same_dims

_MOST_SURFACES = 9  # so that F12 can be read only one way


@formula("R_i", emissivity=r"\varepsilon_i", area="A_i")
def surface_resistance(emissivity: Expr, area: Expr) -> Expr:
    """Between the black emissive power of a surface and its radiosity."""
    return (1 - emissivity) / (emissivity * area)


@formula("R_{ij}", area="A_i", view_factor="F_{ij}")
def space_resistance(area: Expr, view_factor: Expr) -> Expr:
    """Between two radiosities. The view factor is from the surface that has this area."""
    return 1 / (area * view_factor)


class Enclosure:
    """Surfaces numbered from 1. Its methods write steps, with names such as `F12`, `R12`, `R1` and `J1`.

    `areas` are widths for a long enclosure. One that no step needs may be None. Only `concave` surfaces see themselves.
    """

    def __init__(self, sheet: Sheet, areas: Sequence[Expr | None], *, concave: Collection[int] = ()) -> None:
        if not 2 <= len(areas) <= _MOST_SURFACES:
            raise TemplateError(f"An Enclosure takes a list of 2 to {_MOST_SURFACES} areas")
        self._sheet = sheet
        self._areas = dict(enumerate(areas, 1))
        self._concave = concave
        self._spaces: dict[frozenset[int], Symbol] = {}
        self.F: dict[tuple[int, int], Symbol] = {}  # the view factors so far; put in any that is a given

    def area(self, i: int) -> Expr:
        area = self._areas.get(i)
        if area is None:
            raise TemplateError(f"The Enclosure has no area for surface {i}. Its surfaces are numbered from 1")
        return area

    def view_factor(
        self, i: int, j: int, value: Operand, why: str, *, slips: Mapping[str, Operand] | None = None
    ) -> Symbol:
        """From inspection or a formula. A slip is listed where it changes an answer."""
        self.F[i, j] = self._sheet.step(f"F{i}{j}", value, "", why, minor_slips=slips)
        return self.F[i, j]

    def by_reciprocity(self, i: int, j: int) -> Symbol:
        back = self._known(j, i)
        why = f"Reciprocity, $A_{i} F_{{{i}{j}}} = A_{j} F_{{{j}{i}}}$, gives the view factor the other way."
        slips = {"turned the ratio of areas upside down in reciprocity": self.area(i) * back / self.area(j)}
        return self.view_factor(i, j, self.area(j) * back / self.area(i), why, slips=slips)

    def by_summation(self, i: int, j: int) -> Symbol:
        seen = [k for k in self._areas if k != i or i in self._concave]
        if j not in seen:
            raise TemplateError(f"Surface {i} does not see surface {j}. Name any that sees itself in `concave`")
        rest = reduce(sub, [self._known(i, k) for k in seen if k != j], as_expr(1))
        if i in self._concave:
            return self.view_factor(i, j, rest, f"The view factors from surface {i}, which sees itself, sum to one.")
        return self.view_factor(i, j, rest, f"Surface {i} cannot see itself, and its view factors sum to one.")

    def space_resistance(self, i: int, j: int) -> Symbol:
        resistance = space_resistance(self.area(i), self._known(i, j))
        why = f"The space resistance between surfaces {i} and {j} is"
        self._spaces[frozenset((i, j))] = self._sheet.step(f"R{i}{j}", resistance, self._resistance_unit(i), why)
        return self._spaces[frozenset((i, j))]

    def surface_resistance(self, i: int, emissivity: Expr) -> Symbol:
        area = self.area(i)
        slips = {r"took each surface resistance as $1/(\varepsilon A)$": 1 / (emissivity * area)}
        why = f"Being grey, surface {i} has a surface resistance."
        resistance = surface_resistance(emissivity, area)
        return self._sheet.step(f"R{i}", resistance, self._resistance_unit(i), why, minor_slips=slips)

    def leaving(self, i: int, radiosities: Mapping[int, Expr]) -> Expr:
        """The net heat rate that leaves a surface, through the space resistances found so far."""
        paths = {j: self._spaces[pair] for j in self._areas if (pair := frozenset((i, j))) in self._spaces}
        if not paths:
            raise TemplateError(f"Find the space resistances of surface {i} first")
        total: Expr = reduce(add, [(radiosities[i] - radiosities[j]) / R for j, R in paths.items()])
        return total

    def radiosities(self, emissive_powers: Mapping[int, Expr], resistances: Mapping[int, Expr]) -> dict[int, Expr]:
        """Writes and solves the node equations.

        A surface with no emissive power reradiates, and one with no surface resistance is black.
        """
        sheet = self._sheet
        black = {i: power for i, power in emissive_powers.items() if i not in resistances}
        unknown = {i: sheet.variable(f"J{i}", "W/m^2") for i in self._areas if i not in black}
        J: dict[int, Expr] = {**black, **unknown}
        nodes = []
        for i in unknown:
            if i in emissive_powers:
                why = f"What reaches node {i} through its surface resistance leaves through the space resistances."
                nodes.append(sheet.equation((emissive_powers[i] - J[i]) / resistances[i], self.leaving(i, J), why))
            else:
                nodes.append(sheet.equation(self.leaving(i, J), 0, f"Surface {i} reradiates all that it receives."))
        if nodes:
            sheet.solve(nodes, list(unknown.values()), "Collecting terms and solving gives, in W/m²,")
        return J

    def _known(self, i: int, j: int) -> Symbol:
        if (i, j) not in self.F:
            raise TemplateError(f"This step needs the view factor F{i}{j}. Find that first")
        return self.F[i, j]

    def _resistance_unit(self, i: int) -> str:
        return "1/m" if same_dims(self.area(i).dims, read_unit("m").dims) else "1/m^2"
