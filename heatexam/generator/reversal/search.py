"""Working lines forwards from a trial value, and finding the value that gives a wanted result."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from heatexam.generator.formula.tree import Symbol, Values
from heatexam.generator.worksheet.steps import Line, Manner, hand_rounded

Miss = Callable[[float], float]  # how far a trial value's result is from the one wanted; NaN where it has none

_RUNGS = (1.02, 1.1, 1.3, 1.7, 2.5, 4, 8, 20, 100)  # multiples of the start, and their reciprocals, that are tried
_HALVINGS = 8  # towards the edge beyond which there is no result


@dataclass(frozen=True)
class Chain:
    """Lines that lead from `start` to `end`."""

    start: Symbol
    lines: Sequence[Line]
    end: Symbol

    def worked(self, trial: float, values: Values, manner: Manner) -> dict[Symbol, float]:
        changed = {**values, self.start: trial}
        for line in self.lines:
            if manner.slip in line.slip_names or not changed.keys().isdisjoint(line.inputs):
                found = line.work(changed, manner)
                if manner.by_hand:
                    found = {symbol: hand_rounded(symbol, value) for symbol, value in found.items()}
                changed |= found
        return changed

    def result(self, trial: float, values: Values | None = None, manner: Manner | None = None) -> float:
        return self.end.evaluate(self.worked(trial, values or {}, manner or Manner()))

    def start_for(self, wanted: float, values: Values | None = None, manner: Manner | None = None) -> float:
        """The start nearest to its present value that gives `wanted`, or NaN."""
        return nearest_root(lambda trial: self.result(trial, values, manner) - wanted, self.start.number)


def nearest_root(miss: Miss, start: float) -> float:
    at_start = miss(start)
    if at_start == 0:
        return start
    upwards = _roots(miss, start, at_start, (start * rung for rung in _RUNGS))
    downwards = _roots(miss, start, at_start, (start / rung for rung in _RUNGS))
    found = (root for pair in zip(upwards, downwards, strict=True) for root in pair if not math.isnan(root))
    return next(found, math.nan)


def other_roots(miss: Miss, root: float, reach: float) -> Iterator[float]:
    """Any more within a factor of `reach`."""
    nearest, *rungs = (rung for rung in _RUNGS if rung <= reach)
    for power in (1, -1):
        beside = root * nearest**power
        others = _roots(miss, beside, miss(beside), (root * rung**power for rung in rungs))
        yield from filter(math.isfinite, others)


def _roots(miss: Miss, last: float, at_last: float, trials: Iterable[float]) -> Iterator[float]:
    """For each trial, the root between it and the one before, or NaN."""
    for trial in trials:
        at_trial = miss(trial)
        if math.isfinite(at_last):
            yield _root_between(miss, (last, at_last), (trial, at_trial))
        else:
            yield _root_between(miss, (trial, at_trial), (last, at_last))
        last, at_last = trial, at_trial


def _root_between(miss: Miss, inner: tuple[float, float], outer: tuple[float, float]) -> float:
    """Each end is a value and its miss. The outer may lie beyond a table, or have no result for another reason."""
    near, at_near = inner
    far, at_far = outer
    if not math.isfinite(at_near):
        return math.nan
    for _ in range(_HALVINGS):
        if math.isfinite(at_far):
            break
        middle = (near + far) / 2
        at_middle = miss(middle)
        if at_middle * at_near > 0:
            near, at_near = middle, at_middle
        else:
            far, at_far = middle, at_middle
    if not at_near * at_far <= 0:
        return math.nan
    root = _close_in(miss, near, far)
    is_pole = not abs(miss(root)) <= max(abs(at_near), abs(at_far))
    return math.nan if is_pole else root


def _close_in(miss: Miss, first: float, second: float) -> float:
    from scipy.optimize import brentq

    try:
        return float(brentq(miss, first, second, xtol=1e-300, rtol=1e-13, maxiter=200))
    except (RuntimeError, ValueError):
        return math.nan
