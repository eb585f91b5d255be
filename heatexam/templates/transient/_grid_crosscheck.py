"""The second method of `transient-grid`."""

from collections.abc import Hashable

from heatexam.authoring import Givens
from heatexam.solvers.crosscheck.solids.explicit_cells import CellNetwork
from heatexam.templates.transient._grid_figures import NODE_CELLS


def second_method(given: Givens) -> dict[str, float]:
    return _wall(given) if given.grid == "wall" else _node(given)


def _network(given: Givens, cells: list[tuple[int, ...]]) -> CellNetwork:
    alpha = given.get("alpha") or given.k / (given.rho * given.c)
    return CellNetwork(cells, given.dx, given.k, alpha, given.get("q_gen", 0))


def _wall(given: Givens) -> dict[str, float]:
    last = round(given.L / given.dx)
    network = _network(given, [(cell,) for cell in range(last)])
    T: dict[Hashable, float] = {(n,): given.get("T_i") or given.get(f"T_{n}") for n in range(last + 1)}
    free = [(n,) for n in range(last + 1)]
    for side, node, suffix in (("left", (0,), "_0"), ("right", (last,), "")):
        if given.get(side) == "held":
            T[node] = given.get(f"T_{side}")
            free.remove(node)
        elif given.get(side) == "flux":
            network.supply[node] += given.flux
        elif given.get(side) == "convecting":
            T[side] = given.get("T_inf" + suffix)
            network.join(node, side, given.get("h" + suffix))
    for _ in range(round(given.t / given.dt)):
        T = network.stepped(T, free, given.dt)
    return {"dt_max": network.longest_step(free)} | {f"T_{n}_end": T[(n,)] for (n,) in free}


def _node(given: Givens) -> dict[str, float]:
    cells, neighbours = NODE_CELLS[given.grid]
    network = _network(given, list(cells))
    centre = (0, 0)
    T: dict[Hashable, float] = {place: given.get(f"T_{n}") for n, place in enumerate([centre, *neighbours])}
    if given.get("h"):
        T["fluid"] = given.T_inf
        network.join(centre, "fluid", given.h * given.dx)
    return {"dt_max": network.longest_step([centre]), "T_0_end": network.stepped(T, [centre], given.dt)[centre]}
