"""A named solid: what the property tables hold, and what a worksheet draws."""

import math
from dataclasses import dataclass

from heatexam.notation.numbers import rounded
from heatexam.notation.spelling import american


@dataclass(frozen=True)
class Material:
    """A solid whose properties are taken as constant."""

    name: str  # as it reads in mid-sentence
    rho: float  # kg/m³
    c: float  # J/(kg K)
    k: float  # W/(m K)
    T_max: float = math.inf  # K; the hottest that a problem may make it, which is a judgement and not a design limit

    @property
    def alpha(self) -> float:
        """In m²/s, to the three figures that a paper prints."""
        return rounded(self.k / (self.rho * self.c), 3)


def spellings(name: str) -> tuple[str, str]:
    """A material's name in UK and in US spelling."""
    uk = name.replace("aluminum", "aluminium").replace("fiber", "fibre")
    return uk, american(uk)
