"""The instructor's report on a class, as a PDF."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, median, stdev

from heatexam.marking import statistics
from heatexam.marking.difficulty import FEWEST_IN_A_GROUP, Comparison, Group, comparisons
from heatexam.marking.scores import Mark, StudentMarks, commonest_slips
from heatexam.marking.statistics import Concern, OptionCount, PartFigures, Totals
from heatexam.notation.numbers import counted
from heatexam.notation.prose import literal, runs
from heatexam.output.markup.options import opening
from heatexam.output.pdf.exam_and_key import headed_pdf
from heatexam.output.pdf.flow import Flow
from heatexam.output.pdf.results.drawn import histogram, points_text
from heatexam.output.pdf.results.wording import asked_in_brief
from heatexam.output.pdf.weasy import PageSize
from heatexam.paper import Heading, Paper

_SLIPS_SHOWN = 12
_LONGEST_OPTION, _LONGEST_QUESTION = 170, 240  # characters of prose
_CONCERNS = {
    Concern.REVERSED: "Stronger students did worse: check the key",
    Concern.HARD: "Few earned these points",
    Concern.WEAK: "Little related to the rest",
}


@dataclass(frozen=True)
class Outline:
    """What the report says of a problem, from one paper that has it."""

    title: str
    questions: Mapping[str, str]  # prose, in brief, by each part's letter
    is_undivided: bool


Outlines = dict[tuple[int, str], Outline]  # by a problem's number and template


def outlines_of(paper: Paper) -> Outlines:
    found = {}
    for number, problem in enumerate(paper.problems, 1):
        questions = {part.letter: asked_in_brief(problem, part, _LONGEST_QUESTION) for part in problem.parts}
        found[number, problem.template] = Outline(problem.title, questions, problem.is_undivided)
    return found


def report_pdf(
    heading: Heading, students: Sequence[StudentMarks], outlines: Outlines, adjustments: Sequence[str]
) -> bytes:
    """`adjustments` are sentences. No student is named."""
    size = PageSize.named(heading.paper)
    totals = statistics.class_totals(students)
    has_spread = len(totals.values) >= statistics.FEWEST_FOR_A_SPREAD and len(set(totals.values)) > 1
    problems: dict[tuple[int, str], list[PartFigures]] = {}
    for figures in statistics.part_figures(students):
        problems.setdefault((figures.example.problem, figures.example.template), []).append(figures)
    finished = statistics.finished(students)
    leaves = Flow(size).leaves(
        "report.html",
        ["results.css"],
        heading=heading,
        statuses=Counter(student.status for student in students),
        is_shuffled=any(student.order for student in students),
        adjustments=adjustments,
        totals=totals,
        totals_in_words=_totals_in_words(totals),
        histogram=histogram(totals) if has_spread else None,
        outlines=outlines,
        problems=problems,
        part_note=_part_note,
        discrimination_limit=_discrimination_limit([part for parts in problems.values() for part in parts]),
        slips=list(_slips(students)),
        questions=statistics.questions(students),
        option_words=_option_words,
        comparisons=comparisons(students),
        versions_sat=len({student.version for student in finished}),
        finding=_finding,
        conclusion=_conclusion,
        fewest_in_a_group=FEWEST_IN_A_GROUP,
        is_small=len(finished) < statistics.FEWEST_FOR_A_CORRELATION,
        signed=_signed,
        opening=opening,
        part_name=_part_name,
        points_text=points_text,
    )
    title = " · ".join(filter(None, (heading.course, heading.title)))
    return headed_pdf(leaves, size, title, "Class report", language=heading.language)


def _totals_in_words(totals: Totals) -> str:
    values = totals.values
    if not values:
        return "There are no totals to describe."
    unit = "%" if totals.are_percentages else ""
    scale = f"out of {points_text(totals.out_of)}"
    if totals.are_percentages:
        scale = "as percentages, since the papers are out of different totals"
    written = [points_text(value) + unit for value in values]
    if len(values) == 1:
        return f"The one total is {written[0]}, {scale}."
    if len(set(values)) == 1:
        return f"All {len(values)} totals are {written[0]}, {scale}."
    if len(values) < statistics.FEWEST_FOR_A_SPREAD:
        return f"The totals are {', '.join(written)}, {scale}. They are too few for a histogram or a spread."
    return (
        f"Totals run from {written[0]} to {written[-1]}, {scale}. The mean is {fmean(values):.1f}{unit}, "
        f"the median {points_text(median(values))}{unit} and the standard deviation {stdev(values):.1f}{unit}."
    )


def _part_note(figures: PartFigures) -> str:
    """Why it is worth a look, or why it lacks a figure."""
    if figures.example.is_waived:
        return "Dropped" if figures.example.is_dropped else "Given to everyone"
    if figures.concern:
        return _CONCERNS[figures.concern]
    if figures.discrimination is not None or figures.share is None:
        return ""
    if figures.finished < statistics.FEWEST_FOR_A_CORRELATION:
        return "Too few scripts"
    return "No spread of marks to correlate"


def _discrimination_limit(parts: Sequence[PartFigures]) -> str:
    sizes = [part.finished for part in parts if part.discrimination is not None]
    needs = f"It needs {statistics.FEWEST_FOR_A_CORRELATION} fully marked scripts"
    if not sizes:
        return f"{needs} whose marks differ, so none is given here."
    chance = statistics.chance_correlation(min(sizes))
    return f"{needs}. With {min(sizes)}, chance alone can move it by about {chance:.2f}, so a note is only a prompt."


def _slips(students: Sequence[StudentMarks]) -> Iterator[tuple[int, str, str, int, int]]:
    """A problem's number, a slip, its step, how many made it, and how many had a problem in which they could."""
    steps: dict[tuple[int, str], str] = {}
    templates: dict[tuple[int, str], set[str]] = {}
    sat: Counter[tuple[int, str]] = Counter()
    for student in students:
        sat.update({(mark.problem, mark.template) for mark in student.marks})
        for mark in student.marks:
            for slip in (*mark.verdict.slips, *mark.answer.slips):
                steps.setdefault((mark.problem, slip.text), slip.step)
                templates.setdefault((mark.problem, slip.text), set()).add(mark.template)
    for (problem, text), count in commonest_slips(students)[:_SLIPS_SHOWN]:
        scripts = sum(sat[problem, template] for template in templates[problem, text])
        yield problem, text, steps[problem, text], count, scripts


def _option_words(count: OptionCount) -> str:
    """Prose. A value that differs from paper to paper is named by what it is."""
    option = count.option
    words = opening(option.words, _LONGEST_OPTION) or literal(option.name)
    if not count.text_varies:
        return f"{words} (they {option.slip})" if option.slip else words
    if option.slip:
        return f"the value if they {option.slip}"
    if all(run.is_math for run in runs(option.words)):
        return "the right value" if option.is_right else "any other value"
    return f"{words} (as on one paper)"


def _part_name(mark: Mark) -> str:
    return "Bonus" if mark.part == "bonus" else f"({mark.part})"


def _finding(group: Group) -> str:
    if not group.stands_out:
        return ""
    return "Harder" if group.gap < 0 else "Easier"


def _conclusion(comparison: Comparison) -> str:
    kind = "version" if comparison.problem is None else "template"
    groups = comparison.groups
    found = [f"{group.name} was {_finding(group).lower()}" for group in groups if group.stands_out]
    if found:
        words = f"By more than chance explains, {kind} {' and '.join(found)}."
    elif len({group.mean for group in groups}) == 1:
        words = f"Every {kind} has the same mean."
    else:
        unseen = max(group.margin for group in groups)
        words = f"No {kind} is shown to be harder, though a gap of {unseen:.1f} percentage points could go unnoticed."
    if comparison.left_out:
        words += f" Left out: {counted(comparison.left_out, 'script')}, of {kind}s that too few sat."
    return words


def _signed(value: float, decimals: int, plus: str = "") -> str:
    """With a true minus sign, and none on a nought."""
    size = f"{abs(value):.{decimals}f}"
    if not float(size):
        return size
    return f"−{size}" if value < 0 else f"{plus}{size}"
