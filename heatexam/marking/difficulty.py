"""Whether one version, or one of the templates that a problem picks from, was harder than the others."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from heatexam.marking.scores import StudentMarks
from heatexam.marking.statistics import finished, share_earned

FEWEST_IN_A_GROUP = 5  # scripts
_FALSE_ALARMS = 0.05  # the chance that anything at all is flagged in an exam whose papers are equally hard

_Scores = Mapping[str, Sequence[float]]  # percentages, by version or template


@dataclass(frozen=True)
class Group:
    name: str
    scripts: int
    mean: float  # a percentage
    gap: float  # its mean less that of the others, apart from any that stood out more
    margin: float  # how large a gap chance could give

    @property
    def stands_out(self) -> bool:
        return abs(self.gap) > self.margin


@dataclass(frozen=True)
class Comparison:
    problem: int | None  # None for whole versions
    groups: tuple[Group, ...]
    left_out: int  # scripts in groups too small to compare


def comparisons(students: Sequence[StudentMarks]) -> list[Comparison]:
    """Of versions where at least two were sat by enough students, and otherwise of each problem's templates."""
    versions: dict[str, list[float]] = {}
    templates: dict[int, dict[str, list[float]]] = {}
    for student in finished(students):
        marks = [mark for mark in student.marks if not mark.bonus]
        if (share := share_earned(marks)) is not None:
            versions.setdefault(student.version, []).append(100 * share)
        for problem, template in {(mark.problem, mark.template) for mark in marks}:
            share = share_earned([mark for mark in marks if mark.problem == problem])
            if share is not None:
                templates.setdefault(problem, {}).setdefault(template, []).append(100 * share)
    families: dict[int | None, _Scores] = {None: versions}
    if not _test_count(versions):
        families = {problem: scores for problem, scores in sorted(templates.items()) if _test_count(scores)}
    tests = sum(map(_test_count, families.values()))
    found = []
    for number, scores in families.items():
        groups = compared(_large_enough(scores), _FALSE_ALARMS / tests)
        left_out = sum(map(len, scores.values())) - sum(group.scripts for group in groups)
        found.append(Comparison(number, groups, left_out))
    return found


def compared(scores: _Scores, level: float) -> tuple[Group, ...]:
    """Student's t test of each group against the rest, two-sided, at this level.

    The group that stands out most is set aside and the rest are tested again, or one hard version would make all the
    others look easy.
    """
    remaining = dict(scores)
    settled: list[Group] = []
    while True:
        groups = [_against_the_rest(name, remaining, level) for name in remaining]
        furthest = max(groups, key=lambda group: abs(group.gap) / group.margin)
        if len(groups) == 2 or not furthest.stands_out:
            return tuple(sorted([*settled, *groups], key=lambda group: (len(group.name), group.name)))
        settled.append(furthest)
        del remaining[furthest.name]


def _against_the_rest(name: str, scores: _Scores, level: float) -> Group:
    from scipy.special import stdtrit

    own = scores[name]
    rest = [score for other, values in scores.items() if other != name for score in values]
    freedom = len(own) + len(rest) - 2
    variance = (_sum_of_squares(own) + _sum_of_squares(rest)) / freedom
    standard_error = math.sqrt(variance * (1 / len(own) + 1 / len(rest)))
    margin = float(stdtrit(freedom, 1 - level / 2)) * standard_error
    rounding = 1e-6  # so that equal marks never differ
    return Group(name, len(own), fmean(own), gap=fmean(own) - fmean(rest), margin=max(margin, rounding))


def _sum_of_squares(values: Sequence[float]) -> float:
    mean = fmean(values)
    return math.fsum((value - mean) ** 2 for value in values)


def _large_enough(scores: _Scores) -> _Scores:
    return {name: values for name, values in scores.items() if len(values) >= FEWEST_IN_A_GROUP}


def _test_count(scores: _Scores) -> int:
    """For Bonferroni's correction. Two groups make only one comparison."""
    groups = len(_large_enough(scores))
    return groups if groups > 2 else groups // 2
