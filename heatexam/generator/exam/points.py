"""Sharing points: a problem's among its parts, a part's among its answers, and an answer's among its lines."""

import math
from collections.abc import Sequence

from heatexam.generator.worksheet.record import PartPlan

_HALF = 0.5
_QUANTA = (0.5, 0.25, 0.1, 0.05)  # points are shared in the coarsest of these that will do


def part_points(plans: Sequence[PartPlan], total: float | None) -> list[float]:
    """The parts' own points, scaled to `total` if there is one. Bonus parts scale alike, and come on top."""
    own = [plan.points for plan in plans]
    if total is None:
        return own
    regular = [0 if plan.bonus else plan.points for plan in plans]
    if not any(regular):
        return share_out(total, own)
    shares = share_out(total, regular)
    for i, plan in enumerate(plans):
        if plan.bonus:
            halves = round(2 * plan.points * total / sum(regular))
            shares[i] = max(1, halves) * _HALF
    return shares


def line_points(worth: float, weights: Sequence[int], answer: int) -> list[float]:
    """An answer's points among the lines that lead to it, of which it is number `answer`.

    The first half point goes to the answer, and so does any remainder. Each other goes to the line furthest below
    its share.
    """
    weighted = [i for i, weight in enumerate(weights) if weight]
    points = [0.0] * len(weights)

    def shortfall(i: int) -> tuple[float, int]:
        return worth * weights[i] / sum(weights) - points[i], i

    for given in range(int(worth / _HALF + 1e-9)):
        neediest = max(weighted, key=shortfall) if given and weighted else answer
        points[neediest] += _HALF
    remainder = worth - sum(points)
    points[answer] = round(points[answer] + remainder, 6)
    return points


def share_out(total: float, weights: list[float]) -> list[float]:
    """Split points in proportion to weights, in halves where those are fine enough. The shares sum exactly."""
    if not total or not any(weights):
        return [0.0] * len(weights)
    ideal = [total * weight / sum(weights) for weight in weights]
    smallest = min(share for share in ideal if share)
    quantum = next((size for size in _QUANTA if size <= smallest and _divides(size, total)), 0.01)
    counts = [math.floor(share / quantum + 1e-9) for share in ideal]
    neediest = sorted(range(len(ideal)), key=lambda i: (round(counts[i] - ideal[i] / quantum, 9), -i))
    left_over = round(total / quantum) - sum(counts)
    for i in neediest[:left_over]:
        counts[i] += 1
    shares = [round(count * quantum, 6) for count in counts]
    largest = shares.index(max(shares))
    shares[largest] = round(shares[largest] + total - sum(shares), 6)
    return shares


def _divides(quantum: float, total: float) -> bool:
    return abs(total / quantum - round(total / quantum)) < 1e-9
