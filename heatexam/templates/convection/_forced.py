"""What the forced-convection problems share."""

from heatexam.authoring import Givens
from heatexam.solvers import fluids


def fluid_of(given: Givens, table: fluids.Table, T: float, *names: str) -> dict[str, float]:
    """For second methods: each property as it was pinned, or else from the table at T."""
    return {name: given.get(name) or fluids.properties(table, T)[name] for name in names}
