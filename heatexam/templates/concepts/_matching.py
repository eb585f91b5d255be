"""Names the option that fits what a model has computed. Where none fits, `check` reports the name returned."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction

from heatexam.authoring import Choice

Height = Callable[[float], float]

_NONE = "none of the options"
_PLACES = [(i + 0.5) / 20 for i in range(20)]
_SAME_CURVE = 0.03  # of the height of the axes
_SAME_NUMBER = 0.02


def factors(why_not: Mapping[str, str]) -> dict[str, Choice]:
    """Options that are named by their numbers, such as "1/2"."""
    return {number: Choice(f"${number}$", why) for number, why in why_not.items()}


def as_factor(ratio: float) -> str:
    """The name that `factors` has for this number."""
    fraction = Fraction(ratio).limit_denominator(9)
    return str(fraction) if abs(fraction - ratio) < _SAME_NUMBER * ratio else _NONE


def nearest(value: float, options: Mapping[str, float], *, within: float = 0.06) -> str:
    """The option nearest in ratio to a positive value. `within` allows for rounding, and for another correlation."""
    distances = {name: abs(math.log(value / number)) for name, number in options.items()}
    best = min(distances, key=lambda name: distances[name])
    return best if distances[best] < within else _NONE


def matching_curve(curves: Mapping[str, Height], computed: Height) -> str:
    def fits(curve: Height) -> bool:
        return all(abs(curve(x) - computed(x)) < _SAME_CURVE for x in _PLACES)

    return those({name: fits(curve) for name, curve in curves.items()})


def those(holds: Mapping[str, bool]) -> str:
    return ", ".join(name for name in holds if holds[name]) or _NONE


def balanced(residuals: Mapping[str, float]) -> str:
    """The equations that a solution satisfies. Their terms should be of order one."""
    return those({name: abs(residual) < _SAME_NUMBER for name, residual in residuals.items()})


def increased(before: Mapping[str, float], after: Mapping[str, float]) -> str:
    return those({name: after[name] > (1 + _SAME_NUMBER) * before[name] for name in before})


def extreme(values: Mapping[str, float], *, greatest: bool) -> str:
    """The one that stands clear of all the others."""
    best = max(values.values()) if greatest else min(values.values())
    return those({name: abs(value - best) <= _SAME_NUMBER * abs(best) for name, value in values.items()})
