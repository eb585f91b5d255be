"""Canvas for an exam: a quiz for each version, which reads as that version's paper does."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from heatexam.output.lms.bank import Bank, Package, Question, part_name, place
from heatexam.output.lms.canvas_items import FOLDER, Item, entry_power, text_items
from heatexam.output.lms.canvas_zip import Quiz, archive, common_notes, identity
from heatexam.output.lms.html import Passage, inline, text
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import shortened
from heatexam.output.markup.plain_text import titled
from heatexam.paper import Excerpt, Figure, Part, Problem, Step

_MOST_CELLS = 200  # of a table, for its HTML to fit one item
_Powers = Mapping[tuple[str, str], int]  # by template and answer


@dataclass(frozen=True)
class _Following(Item):
    """A question that follows its problem's statement. `problem` has only its own part."""

    opening: str  # HTML: the prompts, as far as its own
    steps: Sequence[Step]  # since the question before

    def _asking(self, pictures: Mapping[Figure, Png]) -> str:
        return f"{self.opening}\n<p><strong>{inline(self._instruction())}</strong></p>"

    def _steps(self) -> Sequence[Step]:
        return self.steps


def package(bank: Bank, pictures: Mapping[Figure, Png]) -> Package:
    versions: dict[str, list[Question]] = {version: [] for version in bank.versions}
    for question in sorted(bank.questions, key=lambda question: question.number):
        versions[question.version].append(question)
    powers = _powers(bank)
    ident = identity(bank)
    quizzes = [_quiz(f"{ident}_{name}", bank, found, powers, pictures) for name, found in versions.items() if found]
    totals = sorted({round(quiz.points, 6) for quiz in quizzes})
    worth = f"{totals[0]:g}" if len(totals) == 1 else f"from {totals[0]:g} to {totals[-1]:g}"
    notes = [f"Each version is a quiz of its own, worth {worth} points. Assign each student to just one of them."]
    if empty := [name for name, found in versions.items() if not found]:
        notes.append(f"These versions have nothing that Canvas can mark, and so no quiz: {', '.join(empty)}.")
    questions = sum(len(question.points) for question in bank.questions)
    return Package(archive(ident, quizzes, pictures), questions, (*notes, *common_notes(bank)))


def _powers(bank: Bank) -> _Powers:
    """Every version of an answer is entered in the same unit, which then gives no hint of its size."""
    powers: dict[tuple[str, str], int] = {}
    for question in bank.questions:
        (problem,) = question.pieces
        for answer in problem.answers:
            key = (problem.template, answer.name)
            powers[key] = min(entry_power(answer), powers.get(key, 0))
    return powers


def _quiz(
    ident: str, bank: Bank, questions: Sequence[Question], powers: _Powers, pictures: Mapping[Figure, Png]
) -> Quiz:
    contents: list[Element] = []
    for question in questions:
        (problem,) = question.pieces
        problem_ident = f"{ident}_{question.number}"
        contents += _statement(f"{problem_ident}_text", question.number, problem, pictures)
        for i, (title, item) in enumerate(_items(question, powers, pictures), 1):
            contents.append(item.element(f"{problem_ident}_{i}", title, item.points, pictures))
    description = ""
    if bank.sheet:
        contents += _sheet(f"{ident}_sheet", bank, pictures)
        description = "<p>A formula sheet follows the last problem.</p>"
    title = f"{shortened(bank.title) or 'Exam'}, version {questions[0].version}"
    total = sum(sum(question.points.values()) for question in questions)
    return Quiz(ident, title, total, contents, description)


def _statement(ident: str, number: int, problem: Problem, pictures: Mapping[Figure, Png]) -> Iterator[Element]:
    title = titled(f"Problem {number}", problem.title, ". ")
    passage = Passage(pictures, FOLDER)
    passage.add(f"<h3>{text(title)}</h3>")
    passage.question(problem)
    return text_items(ident, title, passage)


def _items(question: Question, powers: _Powers, pictures: Mapping[Figure, Png]) -> Iterator[tuple[str, Item]]:
    """Each with its title, which has no answer's name: one such as `h_laminar` would give something away."""
    (problem,) = question.pieces
    opening = Passage(pictures, FOLDER)
    steps: list[Step] = []
    assumptions = problem.assumptions
    for part in problem.parts:
        title = place(question.number, problem, part)
        answers = question.asked(part)
        _prompt(opening, question, part)
        worked = 0  # of the part's steps
        for answer in answers:
            is_last = answer == answers[-1]  # it also has the checks and plots that follow it
            end = len(part.steps) if is_last else [step.answer for step in part.steps].index(answer) + 1
            steps += part.steps[worked:end]
            worked = end
            lead = title if answer == answers[0] else f"{title}, continued"
            item = _Following(
                version=question.version,
                problem=replace(problem, parts=(part,), assumptions=assumptions),
                answer=answer,
                points=question.points[answer.name],
                power=powers[problem.template, answer.name],
                opening=opening.html or f"<p>{lead}.</p>",
                steps=tuple(steps),
            )
            yield title, item
            opening = Passage(pictures, FOLDER)
            steps = []
            assumptions = ()
        steps += part.steps[worked:]


def _prompt(opening: Passage, question: Question, part: Part) -> None:
    """A part with nothing to enter is still printed, since those after it may use its data or its result."""
    (problem,) = question.pieces
    if problem.is_undivided:
        return
    opening.prose(part.prompt, part_name(part).capitalize())
    answers = question.asked(part)
    if not answers:
        opening.add("<p><em>This part is not marked, and has nothing to enter.</em></p>")
    elif len(answers) < len(part.answers):
        opening.add("<p><em>Only what you enter is marked.</em></p>")


def _sheet(ident: str, bank: Bank, pictures: Mapping[Figure, Png]) -> Iterator[Element]:
    passage = Passage(pictures, FOLDER)
    passage.add("<h3>Formula sheet</h3>")
    for section in bank.sheet:
        if section.title:
            passage.add(f"<h4>{text(section.title)}</h4>")
        passage.prose(section.text)
        for table in section.tables:
            for piece in _short_enough(table):
                passage.table(piece)
    return text_items(ident, "Formula sheet", passage)


def _short_enough(table: Excerpt) -> Iterator[Excerpt]:
    """Its pieces share a row, so that the two rows of any interpolation are seen together."""
    if len(table.rows) * len(table.headings) <= _MOST_CELLS or len(table.rows) < 3:
        yield table
        return
    middle = len(table.rows) // 2
    yield from _short_enough(replace(table, rows=table.rows[: middle + 1]))
    yield from _short_enough(replace(table, rows=table.rows[middle:]))
