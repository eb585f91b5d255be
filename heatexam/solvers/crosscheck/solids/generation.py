"""Walls and wires that generate heat, by adding up thin layers."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

_LAYERS = 4000


@dataclass(frozen=True)
class Steady:
    q: float  # through the surface: per square metre of a wall's face, per metre of a wire
    rise: float  # of the centre above the surface


def steady_body(shape: Literal["wall", "wire"], size: float, k: float, generation: Callable[[Any], Any]) -> Steady:
    """Marches from the centre to the surface, at `size`. Each layer conducts all that is generated inside it.

    `generation` gives the rate per unit volume at an array of distances from the centre.
    """
    import numpy as np

    step = size / _LAYERS
    middles = (np.arange(_LAYERS) + 0.5) * step
    areas = 2 * math.pi * middles if shape == "wire" else np.ones(_LAYERS)
    generated = generation(middles) * areas * step
    conducted = np.cumsum(generated) - generated / 2
    return Steady(float(generated.sum()), float(np.sum(conducted * step / (k * areas))))
