"""Sharing points: a problem's among its parts, a part's among its answers, and an answer's among its lines."""

import math
from collections.abc import Mapping, Sequence

from heatexam.generator.problem.terms import Scheme, Terms
from heatexam.generator.worksheet.record import PartPlan

_HALF = 0.5
_QUANTA = (0.5, 0.25, 0.1, 0.05)  # points are shared in the coarsest of these that will do


def part_points(plans: Sequence[PartPlan], terms: Terms) -> list[float]:
    """As already issued, or as the instructor gives them, or the parts' own, scaled to any total."""
    if scheme := issued_scheme(plans, terms):
        return list(scheme.parts)
    if terms.points is None or isinstance(terms.points, Mapping):
        return [(terms.points or {}).get(plan.letter, plan.points) for plan in plans]
    has_regular_parts = not all(plan.bonus for plan in plans)
    counted = [plan for plan in plans if not (plan.bonus and has_regular_parts)]
    own = [plan.points for plan in counted]
    is_whole = terms.points == int(terms.points) and terms.points >= len(counted)
    shares = dict(zip(counted, (_whole_shares if is_whole else share_out)(terms.points, own), strict=True))
    quantum = 1 if is_whole else _HALF

    def bonus(plan: PartPlan, scale: float) -> float:
        return max(1, round(plan.points * scale / quantum)) * quantum

    return [shares[plan] if plan in shares else bonus(plan, terms.points / sum(own)) for plan in plans]


def issued_scheme(plans: Sequence[PartPlan], terms: Terms) -> Scheme | None:
    """None too if it is for other answers than these, as it is after a template's parts were changed."""
    names = tuple(tuple(asked.name for asked in plan.asked) for plan in plans)
    return terms.scheme if terms.scheme and terms.scheme.answers == names else None


def _whole_shares(total: float, weights: list[float]) -> list[float]:
    """One point each, then each further point to the part furthest below its share."""
    shares = [1.0] * len(weights)
    for _ in range(int(total) - len(weights)):
        neediest = max(range(len(weights)), key=lambda i: (round(total * weights[i] / sum(weights) - shares[i], 9), i))
        shares[neediest] += 1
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
