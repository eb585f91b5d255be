"""A node's explicit equation, typed once: for its derivation, its stability limit and each step in time."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add
from typing import NamedTuple

from heatexam.authoring import Expr, Sheet, Symbol


class Grid(NamedTuple):
    dx: Symbol
    dt: Symbol
    k: Symbol
    alpha: Symbol
    q_gen: Symbol | None


class Film(NamedTuple):
    h: Symbol
    T_inf: Symbol


class Node(NamedTuple):
    """A weight is the area of a face over the node's volume, times the spacing: 1 inside, and 2 across a half-cell."""

    label: str
    parts: int  # into which a whole cell is divided to give its own
    links: Sequence[tuple[int, str]]  # the weight and label of each neighbour
    exposure: int = 0  # the weight of its outer faces
    film: Film | None = None
    flux: Symbol | None = None  # into those faces

    @property
    def conduction(self) -> int:
        return sum(weight for weight, _ in self.links)


class Groups(NamedTuple):
    Fo: Symbol
    Bi: dict[Symbol, Symbol]  # by the coefficient that it is made with


def new_temperature(node: Node, grid: Grid, groups: Groups, old: dict[str, Symbol]) -> Expr:
    Fo = groups.Fo
    inflows = [times(weight, old[label]) for weight, label in node.links]
    kept = 1 - node.conduction * Fo
    if node.film:
        Bi = groups.Bi[node.film.h]
        inflows.append(node.exposure * Bi * node.film.T_inf)
        kept -= node.exposure * Bi * Fo
    if node.flux:
        inflows.append(node.exposure * node.flux * grid.dx / grid.k)
    if grid.q_gen:
        inflows.append(grid.q_gen * grid.dx**2 / grid.k)
    return Fo * total(inflows) + kept * old[node.label]


def derive(sheet: Sheet, node: Node, grid: Grid, groups: Groups, why: str) -> None:
    """Prints the node's balance, and asks for the equation that follows."""
    dx, dt, k, alpha, q_gen = grid
    labels = [node.label, *(label for _, label in node.links)]
    old = {label: _variable(sheet, node, f"old_{i}", f"T_{{{label}}}^{{p}}") for i, label in enumerate(labels)}
    T = old[node.label]
    new = _variable(sheet, node, "new", f"T_{{{node.label}}}^{{p+1}}")
    flows = [_share(weight, node.parts, k * (old[label] - T) / dx) for weight, label in node.links]
    if node.film:
        flows.append(_share(node.exposure, node.parts, node.film.h * (node.film.T_inf - T)))
    if node.flux:
        flows.append(_share(node.exposure, node.parts, node.flux))
    if q_gen:
        flows.append(_share(1, node.parts, q_gen * dx))
    stored = k * dx / times(node.parts, alpha) * ((new - T) / dt)
    sheet.equation(total(flows), stored, why)
    sheet.weigh(2)
    solved = T + times(node.parts, alpha) * dt / (k * dx) * total(flows)
    collected = new_temperature(node, grid, groups, old)
    why = "Solve for the new temperature, and collect the old ones."
    sheet.identity(new.tex, solved, collected, why, answer=f"equation_{node.label}")


def longest_step(node: Node, dx: Expr, alpha: Expr, Bi: Expr | None) -> Expr:
    """At which the node's old temperature drops out of its new one."""
    if Bi is None:
        return dx**2 / (node.conduction * alpha)
    return dx**2 / (alpha * (node.conduction + node.exposure * Bi))


def times(weight: int, term: Expr) -> Expr:
    return term if weight == 1 else weight * term


def total(terms: Iterable[Expr]) -> Expr:
    return reduce(add, terms)


def _share(weight: int, parts: int, flux: Expr) -> Expr:
    """Of a flux through a face, as a share of the face of a whole cell."""
    return flux if weight == parts else flux / (parts // weight)


def _variable(sheet: Sheet, node: Node, name: str, tex: str) -> Symbol:
    return sheet.variable(f"T_{name}_of_{node.label}", "degC", tex=tex)
