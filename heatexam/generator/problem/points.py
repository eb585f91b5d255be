"""Sharing points: a problem's among its parts, a part's among its answers, and an answer's among its lines."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from heatexam.generator.problem.terms import Scheme, Terms
from heatexam.generator.worksheet.equation_steps import Solving
from heatexam.generator.worksheet.record import Asked, PartPlan, Working, leading_to
from heatexam.generator.worksheet.steps import Check, Line, Relation, Result

_HALF = 0.5
_QUANTA = (0.5, 0.25, 0.1, 0.05)  # points are shared in the coarsest of these that will do
_VALID = "valid"  # the name of the answer that takes a part's checks
_ASKS_FOR_VALIDITY = re.compile(r"\bvalid\b")  # in a reversed prompt, whose checks have no points otherwise

Claims = dict[Asked, dict[Line, float]]  # the lines that each answer is worth, and their weights


@dataclass(frozen=True)
class Allotment:
    """Where a problem's points lie. Each table is in the order of the key."""

    answers: dict[str, float] = field(default_factory=dict)  # by name
    lines: dict[Line, float] = field(default_factory=dict)
    owners: dict[Line, str] = field(default_factory=dict)  # the answer whose points include the line's
    stated: dict[Line, Asked] = field(default_factory=dict)  # the answers, by the lines that state them
    supported: dict[str, str] = field(default_factory=dict)  # each answer that is a check, to the one it is about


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
    if not terms.scheme:
        return None
    names = tuple(tuple(asked.name for asked in plan.asked) for plan in plans)
    checks = {_VALID, *(f"{_VALID}_{plan.letter}" for plan in plans)}.difference(*names)
    issued = tuple(tuple(name for name in part if name not in checks) for part in terms.scheme.answers)
    return terms.scheme if issued == names else None


def allot(working: Working, plans: Sequence[PartPlan], lines: Sequence[Sequence[Line]], terms: Terms) -> Allotment:
    """`lines` has those that the key prints under each part."""
    allotment = Allotment()
    scheme = issued_scheme(plans, terms)
    for index, (plan, points) in enumerate(zip(plans, part_points(plans, terms), strict=True)):
        by_position = _by_position(plan, lines[index])
        is_taken = _VALID in working.asked or _VALID in allotment.answers
        check_name = f"{_VALID}_{plan.letter}" if is_taken else _VALID
        may_add_check = not scheme or check_name in scheme.answers[index]
        claims = _by_dependence(working, plan, by_position, check_name if may_add_check else "")
        worths = _worths(points, claims)
        if scheme:
            issued = {name: scheme.answer_points.get(name) for name in scheme.answers[index]}
            as_first_shared = _worths(points, by_position)
            if issued != worths and (not scheme.answer_points or issued == as_first_shared):
                # Papers of format 1 were shared out by position, and keep those points.
                claims = by_position
                worths = as_first_shared
            elif issued.keys() == worths.keys():
                worths = {name: scheme.answer_points[name] for name in worths}
        _enter(allotment, lines[index], claims, worths)
        if check_name in worths and check_name not in working.asked:
            allotment.supported[check_name] = _supported(by_position, claims, check_name)
    return allotment


def _by_position(plan: PartPlan, lines: Sequence[Line]) -> Claims:
    """Each answer takes the lines before it, and the last one also those after it."""
    claims: Claims = {asked: {} for asked in plan.asked}
    waiting = list(plan.asked)
    for line in lines:
        claims[waiting[0]][line] = line.weight
        if line is waiting[0].line and len(waiting) > 1:
            waiting.pop(0)
    return claims


def _by_dependence(working: Working, plan: PartPlan, by_position: Claims, check_name: str) -> Claims:
    """A line goes to the first answer that rests on it, a tick only if no other does. Others stay where they stand.

    Checks that carry points make an answer called `check_name`, unless that is empty.
    """
    owners = {line: asked for asked, group in by_position.items() for line in group}
    weights: dict[Line, float] = {line: line.weight for line in owners}
    lines = list(owners)
    takers = sorted(plan.asked, key=lambda asked: asked.kind == "choice")
    checks = [line for line in lines if isinstance(line, Check) and owners[line].kind != "derivation"]
    if check_name and working.forward and _ASKS_FOR_VALIDITY.search(plan.prompt.source):
        weights |= dict.fromkeys(checks, 1)
    if check_name and (marked := [line for line in checks if weights[line]]):
        validity = Asked(check_name, "derivation", marked[-1], label="Method is valid")
        owners |= dict.fromkeys(marked, validity)
        takers.append(validity)
    needs = {asked: set(leading_to(asked.line.inputs, lines)) for asked in takers}
    stating = {asked.line for asked in takers}
    for line in lines:
        is_derived = isinstance(line, Relation) and owners[line].kind == "derivation"
        if line not in stating and not is_derived:
            owners[line] = next((asked for asked in takers if line in needs[asked]), owners[line])
    claims: Claims = {asked: {} for asked in sorted(takers, key=lambda asked: lines.index(asked.line))}
    for line in lines:
        claims[owners[line]][line] = weights[line]
    for line in lines:
        if isinstance(line, Solving):
            _share_system(claims, line, needs)
    return claims


def _share_system(claims: Claims, system: Solving, needs: Mapping[Asked, set[Line]]) -> None:
    """Unknowns that are found together share the work equally. The solving itself counts beside their boxes."""
    found = [asked for asked in claims if isinstance(asked.line, Result) and asked.symbol in system.outputs]
    if len(found) < 2 or system not in claims[found[0]]:
        return
    first = claims[found[0]]
    common = {line: first.pop(line) / len(found) for line in list(first) if line in needs[found[0]]}
    for asked in found:
        claims[asked][asked.line] += common[system]
        claims[asked] = common | {system: 0} | claims[asked]


def _worths(points: float, claims: Claims) -> dict[str, float]:
    shares = share_out(points, [max(1.0, sum(group.values())) for group in claims.values()])
    return {asked.name: share for asked, share in zip(claims, shares, strict=True)}


def _enter(allotment: Allotment, lines: Sequence[Line], claims: Claims, worths: Mapping[str, float]) -> None:
    points = dict.fromkeys(lines, 0.0)
    shared: dict[Line, float] = {}  # the weights of lines that several answers claim
    for asked, group in claims.items():
        allotment.answers[asked.name] = worths[asked.name]
        allotment.stated[asked.line] = asked
        shares = line_points(worths[asked.name], list(group.values()), list(group).index(asked.line))
        for line, share in zip(group, shares, strict=True):
            points[line] += share
            if line in allotment.owners and group[line]:
                shared[line] = group[line]
            allotment.owners.setdefault(line, asked.name)
    if shared:  # each answer has rounded in favour of the same few
        weights = list(shared.values())
        evened = line_points(sum(points[line] for line in shared), weights, weights.index(max(weights)))
        points |= zip(shared, evened, strict=True)
    allotment.lines.update(points)


def _supported(by_position: Claims, claims: Claims, check_name: str) -> str:
    check = next(asked.line for asked in claims if asked.name == check_name)
    return next(asked.name for asked, group in by_position.items() if check in group)


def _whole_shares(total: float, weights: list[float]) -> list[float]:
    """One point each, then each further point to the part furthest below its share."""
    shares = [1.0] * len(weights)
    for _ in range(int(total) - len(weights)):
        neediest = max(range(len(weights)), key=lambda i: (round(total * weights[i] / sum(weights) - shares[i], 9), i))
        shares[neediest] += 1
    return shares


def line_points(worth: float, weights: Sequence[float], answer: int) -> list[float]:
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
