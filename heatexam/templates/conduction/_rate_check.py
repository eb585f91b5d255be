"""The second method of the problems on a rate law."""

from heatexam.authoring import (
    Givens,
)
from heatexam.solvers.crosscheck.walls.stack import Stack
from heatexam.solvers.crosscheck.walls.surfaces import black_emission, sphere_meridian, swept_area, swept_volume


def second_method(given: Givens) -> dict[str, float]:
    if given.law == "stream":
        return {"q": _energy(given.m_dot * given.c, given.T_in, given.T_out)}
    if given.law == "storage":
        mass = given.get("mass") or given.rho * (given.get("volume") or swept_volume(sphere_meridian(given.D)))
        Q = _energy(mass * given.c, given.T_i, given.T_end)
        return {"Q": Q, "q": Q / given.duration, "flux": Q / given.duration / _area(given)}
    fluxes = {}
    answers = {}
    if given.law == "conduction":
        fluxes["cond"] = (given.T_1 - given.T_2) / _slab(given.L, given.k).resistance("first", "last")
    if given.get("h"):
        fluxes["conv"] = _energy(given.h, given.T_inf, given.T_s)
    if given.get("emissivity"):
        answers = {"E": given.emissivity * black_emission(given.T_s), "G": black_emission(given.T_sur)}
        fluxes["rad"] = answers["E"] - given.emissivity * answers["G"]
    heat = {"per-area": "flux", "long-cylinder": "q_per_m"}.get(given.shape, "q")
    flux = sum(fluxes.values())
    answers |= {f"{heat}_{mode}": part * _area(given) for mode, part in fluxes.items()}
    return answers | {"flux": flux, heat: flux * _area(given), "Q": flux * _area(given) * given.get("duration", 0)}


def _energy(per_kelvin: float, start: float, end: float) -> float:
    return per_kelvin * end - per_kelvin * start


def _slab(L: float, k: float) -> Stack:
    slab = Stack()
    slab.mark("first")
    slab.fill(0, L, k, lambda x: 1)
    slab.mark("last")
    return slab


def _area(given: Givens) -> float:
    D = given.get("D")
    if not D:
        return float(given.get("area") or given.get("width", 1) * given.get("height", 1))
    meridians = {"sphere": sphere_meridian(D), "disc": [(0, 0), (D / 2, 0)]}
    return swept_area(meridians.get(given.shape) or [(D / 2, 0), (D / 2, given.get("length", 1))])
