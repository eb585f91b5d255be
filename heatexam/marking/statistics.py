"""What a class's marks say of the exam: its totals, its parts and its options. A figure that would mislead is None."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from statistics import correlation

from heatexam.marking.judge import Reason
from heatexam.marking.scores import Mark, PartSummary, StudentMarks, earned, part_summaries
from heatexam.paper import Option

FEWEST_FOR_A_SPREAD = 5  # scripts
FEWEST_FOR_A_CORRELATION = 20  # with fewer, chance alone moves it by half
_MOST_BINS = 12
_HARD = 0.3  # a mean, as a share of the part's points
_EASY = 0.9  # above this, too few lose points for a weak correlation to matter
_WEAK = 0.2  # a correlation
_FILLER = re.compile(r"other \d+")  # the name of a number that only fills out the options


class Concern(Enum):
    REVERSED = auto()  # those who did well elsewhere did worse here, beyond chance
    HARD = auto()
    WEAK = auto()


@dataclass(frozen=True)
class Totals:
    values: tuple[float, ...]  # of the fully marked scripts, lowest first
    out_of: float
    are_percentages: bool  # since the papers are out of different totals

    @property
    def bin_width(self) -> float:
        top = max(self.out_of, *self.values)
        power = 10.0 ** math.floor(math.log10(top / _MOST_BINS))
        return next(step * power for step in (1, 2, 5, 10) if top <= _MOST_BINS * step * power)

    @property
    def bins(self) -> list[int]:
        """Counts from nought up. Each bin holds its lower edge, and the last its upper edge too."""
        width = self.bin_width
        count = math.ceil(round(max(self.out_of, *self.values) / width, 6))
        found = Counter(min(int(round(value / width, 6)), count - 1) for value in self.values)
        return [found[index] for index in range(count)]


@dataclass(frozen=True)
class PartFigures:
    summary: PartSummary
    example: Mark  # any one of its marks, for its problem, its letter and whether it is waived
    share: float | None  # its mean, over its points
    discrimination: float | None
    finished: int  # fully marked scripts that have it
    concern: Concern | None


@dataclass(frozen=True)
class OptionCount:
    """An option that is right on some papers and wrong on others has one count for each."""

    option: Option  # as one paper has it
    offered: int  # scripts
    chosen: int
    text_varies: bool
    rightness_varies: bool


@dataclass(frozen=True)
class Question:
    example: Mark
    options: tuple[OptionCount, ...]  # right ones first, then the commonest
    scripts: int
    blank: int


def finished(students: Sequence[StudentMarks]) -> list[StudentMarks]:
    return [student for student in students if student.total is not None]


def class_totals(students: Sequence[StudentMarks]) -> Totals:
    """A script that is out of nothing has no total to compare."""
    scripts = [(student.total or 0, student.out_of) for student in finished(students) if student.out_of]
    maxima = {out_of for _, out_of in scripts}
    if len(maxima) > 1:
        percentages = sorted(100 * total / out_of for total, out_of in scripts)
        return Totals(tuple(percentages), 100, are_percentages=True)
    return Totals(tuple(sorted(total for total, _ in scripts)), max(maxima, default=0), are_percentages=False)


def share_earned(marks: Sequence[Mark]) -> float | None:
    """Of the points that had to be earned. None where there are none."""
    counted = [mark for mark in marks if not mark.is_waived]
    out_of = sum(mark.out_of for mark in counted)
    return round((earned(counted) or 0) / out_of, 9) if out_of else None


def chance_correlation(scripts: int) -> float:
    """What 19 in 20 correlations of unrelated marks stay within, by Fisher's transformation."""
    return math.tanh(1.96 / math.sqrt(scripts - 3))


def part_figures(students: Sequence[StudentMarks]) -> Iterator[PartFigures]:
    examples = {(mark.part_label, mark.template): mark for student in students for mark in student.marks}
    pairs: dict[tuple[str, str], list[tuple[float, float]]] = {}  # each script's share of a part, and of the rest
    sat: Counter[tuple[str, str]] = Counter()
    for student in finished(students):
        for label, marks in student.parts.items():
            sat[label, marks[0].template] += 1
            own = share_earned(marks)
            rest = share_earned([mark for mark in student.marks if mark.part_label != label and not mark.bonus])
            if own is not None and rest is not None:
                pairs.setdefault((label, marks[0].template), []).append((own, rest))
    for summary in part_summaries(students):
        key = (summary.part, summary.template)
        example = examples[key]
        share = None
        if summary.mean is not None and summary.out_of and not example.is_waived:
            share = summary.mean / summary.out_of
        discrimination = _discrimination(pairs.get(key, []))
        concern = None if example.bonus else _concern(share, discrimination, sat[key])
        yield PartFigures(summary, example, share, discrimination, sat[key], concern)


def _discrimination(pairs: Sequence[tuple[float, float]]) -> float | None:
    own = [share for share, _ in pairs]
    rest = [share for _, share in pairs]
    if len(pairs) < FEWEST_FOR_A_CORRELATION or len(set(own)) == 1 or len(set(rest)) == 1:
        return None
    return correlation(own, rest)


def _concern(share: float | None, discrimination: float | None, scripts: int) -> Concern | None:
    if share is None or scripts < FEWEST_FOR_A_CORRELATION:
        return None
    if discrimination is not None and discrimination < -chance_correlation(scripts):
        return Concern.REVERSED
    if share < _HARD:
        return Concern.HARD
    if discrimination is not None and discrimination < _WEAK and share < _EASY:
        return Concern.WEAK
    return None


def questions(students: Sequence[StudentMarks]) -> list[Question]:
    """Every choice, over the scripts on which it is known what was chosen."""
    asked: dict[tuple[int, str, str], list[Mark]] = {}
    for student in students:
        for mark in student.marks:
            is_unknown = mark.is_unread or (mark.verdict.reason is Reason.AWARDED and mark.value is None)
            if mark.answer.kind == "choice" and not is_unknown:
                asked.setdefault((mark.problem, mark.template, mark.answer.name), []).append(mark)
    in_order = sorted(asked, key=lambda key: key[:2])
    return [_question(asked[key]) for key in in_order]


def _kind(option: Option) -> tuple[str, bool]:
    """Its name, and whether it is right. Numbers that stand for no slip are counted together, under no name."""
    return "" if _FILLER.fullmatch(option.name) else option.name, option.is_right


def _question(marks: Sequence[Mark]) -> Question:
    offers: dict[tuple[str, bool], list[Option]] = {}
    chosen: Counter[tuple[str, bool]] = Counter()
    for mark in marks:
        for kind, option in {_kind(option): option for option in mark.options}.items():
            offers.setdefault(kind, []).append(option)
        chosen.update(set(map(_kind, mark.chosen)))
    counts = [
        OptionCount(
            options[0],
            offered=len(options),
            chosen=chosen[name, is_right],
            text_varies=not name or len({option.words for option in options}) > 1,
            rightness_varies=(name, not is_right) in offers,
        )
        for (name, is_right), options in offers.items()
    ]
    counts.sort(key=lambda count: (not count.option.is_right, -count.chosen, count.option.name))
    return Question(marks[0], tuple(counts), len(marks), blank=sum(mark.value is None for mark in marks))
