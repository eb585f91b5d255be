"""The second method of a layered wall or shell, from its givens alone."""

from collections.abc import Callable, Sequence

from heatexam.authoring import Givens
from heatexam.solvers.crosscheck.walls.stack import Stack
from heatexam.templates.conduction._layers import LETTERS, places_of


def solve_layers(
    given: Givens, edges: Sequence[float], conductivities: Sequence[float], area_at: Callable[[float], float], heat: str
) -> dict[str, float]:
    """`edges` are where the faces and joints lie, and `heat` is what this basis calls a heat flow."""
    stack = _stacked(given, edges, conductivities, area_at)
    held = {}
    supplied = {}
    fed = {"in": edges[0], "out": edges[-1]}
    for place in places_of(given.heater, len(conductivities)):
        fed["heater"] = edges[place]
    for node, edge in fed.items():
        if T := given.get(f"T_inf_{node}") or given.get(f"T_s_{node}"):
            held[node] = T
        elif rate := given.get(f"flux_{node}", 0) * area_at(edge) or given.get(f"{heat}_{node}"):
            supplied[node] = rate
    T = stack.solve(held, supplied)
    answers = {f"T_{node}": value for node, value in T.items()}
    if "heater" in supplied:
        for way, end in (("inward", "in"), ("outward", "out")):
            if end in held:
                R = answers[f"R_{way}"] = stack.resistance("heater", end)
                answers[f"{heat}_{way}"] = (T["heater"] - T[end]) / R
        return answers
    drop = abs(T["in"] - T["out"])
    q = drop / stack.resistance("in", "out")
    answers |= {heat: q, "R_total": drop / q, "U": q / (drop * area_at(edges[-1]))}
    letters = LETTERS[: len(conductivities)]
    return answers | {f"dT_{letter}": abs(T[f"{letter}_start"] - T[f"{letter}_end"]) for letter in letters}


def _stacked(
    given: Givens, edges: Sequence[float], conductivities: Sequence[float], area_at: Callable[[float], float]
) -> Stack:
    count = len(conductivities)
    stack = Stack()

    def add_film(end: str, edge: float) -> None:
        if h := given.get(f"h_{end}"):
            stack.join((h + given.get(f"h_rad_{end}", 0)) * area_at(edge))

    stack.mark("in")
    add_film("in", edges[0])
    stack.mark("inner")
    for place, edge in enumerate(edges):
        if place in places_of(given.heater, count):
            stack.mark("heater")
        if place in places_of(given.contact, count):
            stack.join(area_at(edge) / given.R_contact)
        if place < count:
            letter = LETTERS[place]
            stack.mark(letter + LETTERS[:place][-1:])
            stack.mark(f"{letter}_start")
            stack.fill(edge, edges[place + 1], conductivities[place], area_at)
            stack.mark(f"{letter}_end")
            stack.mark(LETTERS[place : place + 2])
    stack.mark("outer")
    add_film("out", edges[-1])
    stack.mark("out")
    return stack
