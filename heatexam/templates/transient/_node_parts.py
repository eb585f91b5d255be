"""The three parts that every member of `transient-grid` asks."""

from collections.abc import Sequence

from heatexam.authoring import Sheet, Symbol, constant
from heatexam.templates.transient._node_equations import Grid, Groups, Node, derive, longest_step, new_temperature

CELL_SHARES = {1: "a whole cell", 2: "half a cell", 4: "a quarter of a cell"}
ICE = constant("0 degC")
WHOLE_CELL = "gave a surface node the heat capacity of a whole cell"


def equations_part(sheet: Sheet, nodes: Sequence[Node], names: Sequence[str], grid: Grid) -> None:
    """`names` are what the prompt calls the nodes."""
    listed = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    prompt = f"From an energy balance, derive the explicit equation for the new temperature of {listed}."
    with sheet.part("a", prompt, points=2 + 2 * len(nodes)):
        Fo = sheet.variable("Fourier", "", tex=r"\mathrm{Fo}")
        why = r"The heat capacity per unit volume is $\rho c = k/\alpha$, and the result is simplest in terms of"
        sheet.define(Fo, grid.alpha * grid.dt / grid.dx**2, why)
        sheet.weigh(0)
        Bi = {}
        for h in (node.film.h for node in nodes if node.film):
            Bi[h] = sheet.variable("Biot" + h.name[1:], "", tex=r"\mathrm{Bi}" + h.name[1:])
            sheet.define(Bi[h], h * grid.dx / grid.k, "At a fluid, also use")
            sheet.weigh(0)
        for node in nodes:
            why = f"""
                Node ${node.label}$ stands for {CELL_SHARES[node.parts]}. Per unit area of a whole cell's face, what
                it gains at the old time $p$ equals what it stores.
            """
            derive(sheet, node, grid, Groups(Fo, Bi), why)


def stability_part(sheet: Sheet, nodes: Sequence[Node], grid: Grid, scope: str) -> dict[Symbol, Symbol]:
    """Gives the Biot numbers, by their coefficients."""
    dx, dt, k, alpha, _ = grid
    with sheet.part(
        "b", rf"Find the longest time step $\Delta t_\mathrm{{max}}$ that is stable for {scope}.", points=4
    ):
        films = [node.film.h for node in nodes if node.film]
        Bi = {
            h: sheet.step("Bi" + h.name[1:], h * dx / k, "", "At the fluid, the grid's Biot number is") for h in films
        }
        limits = [(longest_step(node, dx, alpha, Bi[node.film.h] if node.film else None), node) for node in nodes]
        limit, strictest = min(limits, key=lambda pair: pair[0].value)
        why = "A node's old temperature must not have a negative coefficient in its new one."
        slips = {r"took the limit as $\mathrm{Fo} = 1$": dx**2 / alpha}
        if strictest.film:
            slips["used the limit of an inner node"] = longest_step(strictest, dx, alpha, None)
            if len(nodes) > 1:
                why += f" Convection makes node {strictest.label} the first to fail."
        elif strictest.conduction == 2:
            slips["used the limit for two dimensions"] = dx**2 / (4 * alpha)
        else:
            slips["used the limit for one dimension"] = dx**2 / (2 * alpha)
        dt_max = sheet.answer("dt_max", limit, "s", why, tex=r"\Delta t_\mathrm{max}", slips=slips, main=True)
    sheet.require(dt.value <= dt_max.value * (1 + 1e-9), "dt must not exceed the stability limit")
    prompt = r"Find the least spacing $\Delta x$ at which a time step of {{ dt_max.amount }} is stable for node 0."
    if len(nodes[0].links) > 2 and not films:
        sheet.reversible(dx, dt_max, prompt)
    if len(nodes) == 1 and films:
        prompt = "Find the greatest coefficient $h$ at which a time step of {{ dt_max.amount }} is stable for "
        sheet.reversible(films[0], dt_max, prompt + f"{scope}.")
    return Bi


def marching_part(
    sheet: Sheet,
    nodes: Sequence[Node],
    grid: Grid,
    Bi: dict[Symbol, Symbol],
    start: dict[str, Symbol],
    steps: int,
    prompt: str,
) -> None:
    with sheet.part("c", prompt, points=min(2 + steps * len(nodes) // 2 + len(nodes), 14)):
        Fo = sheet.step("Fo", grid.alpha * grid.dt / grid.dx**2, "", "The grid's Fourier number is")
        groups = Groups(Fo, Bi)
        T = dict(start)
        for step in range(1, steps + 1):
            old = dict(T)
            for node in nodes:
                new = new_temperature(node, grid, groups, old)
                slips = {}
                if node.parts > 1:
                    slips[WHOLE_CELL] = old[node.label] + (new - old[node.label]) / node.parts
                if grid.q_gen:
                    slips["left out the generation"] = new_temperature(node, grid._replace(q_gen=None), groups, old)
                if len(nodes) > 1:
                    slips["used a neighbour's new temperature within a step"] = new_temperature(node, grid, groups, T)
                if node.conduction == 4:
                    surplus = 2 * Fo * (old[node.label] - ICE)
                    slips["used the one-dimensional coefficient of the node's own temperature"] = new + surplus
                name = f"T_{node.label}_end" if step == steps else f"T_{node.label}_step_{step}"
                why = f"Step {step}, node {node.label}:"
                T[node.label] = sheet.step(
                    name, new, "degC", why, tex=f"T_{{{node.label}}}^{{({step})}}", minor_slips=slips
                )
                if step == steps:
                    sheet.ask(T[node.label])
        sheet.withstand(*T.values(), *start.values())
        changes = [abs(T[node.label] - start[node.label]).value for node in nodes]
        everything = [temperature.value for temperature in (*start.values(), *T.values())]
        everything += [node.film.T_inf.value for node in nodes if node.film]
        spread = max(everything) - min(everything)
        sheet.require(spread > 0, "the temperatures must differ, or heat be put in, for anything to change")
        sheet.prefer(max(changes) > 0.08 * spread, "the temperatures must change by much more than the tolerance")
