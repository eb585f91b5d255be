"""The fluid's properties, for second methods."""

from heatexam.authoring import Givens
from heatexam.solvers.properties import fluids


def film_of(given: Givens) -> dict[str, float]:
    """Air beside a surface at `T_s`."""
    return _pinned_or_listed(given, fluids.AIR, (given.T_s + given.T_inf) / 2, "nu", "k", "Pr")


def bulk_of(given: Givens, T_mean: float) -> dict[str, float]:
    """Water in a duct."""
    return _pinned_or_listed(given, fluids.WATER, T_mean, "c", "k", "mu")


def _pinned_or_listed(given: Givens, table: fluids.Table, T: float, *names: str) -> dict[str, float]:
    return {name: given.get(name) or fluids.properties(table, T)[name] for name in names}
