"""Canvas for drill: one quiz, with a group of versions for each answer, since an item takes only one number."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from statistics import fmean
from xml.etree.ElementTree import Element

from heatexam.generator.problem.points import share_out
from heatexam.notation.numbers import plain_number
from heatexam.output.lms.bank import Bank, Package, Question, place
from heatexam.output.lms.canvas_items import Item, entry_power
from heatexam.output.lms.canvas_zip import Quiz, archive, common_notes, identity
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import node, shortened
from heatexam.paper import Figure


def package(bank: Bank, pictures: Mapping[Figure, Png]) -> Package:
    ident = identity(bank)
    sections = []
    total = 0.0
    items = 0
    for number, questions in bank.problems.items():
        groups = _groups(questions)
        for i, (group, points) in enumerate(zip(groups, _points(groups, questions), strict=True), 1):
            sections.append(_group(f"{ident}_{number}_{i}", _group_title(number, i, group), group, points, pictures))
            total += points
            items += len(group)
    quiz = Quiz(ident, shortened(bank.title) or "Exam", total, sections)
    notes = (
        f"Each student gets one question from each group: {len(sections)} in all, worth {total:g} points.",
        "Each question has other numbers, which suits drill. For an exam, use --to canvas-quizzes.",
        *common_notes(bank),
    )
    return Package(archive(ident, [quiz], pictures), items, notes)


def _groups(questions: Sequence[Question]) -> list[list[Item]]:
    """The first answer of every version, then the second, and so on, whichever template each version has."""
    versions = [
        [
            Item(question.version, piece, answer, question.points[answer.name], entry_power(answer))
            for piece in question.pieces
            for answer in question.asked(piece.parts[0])
        ]
        for question in questions
    ]
    return [_scaled_alike(list(filter(None, group))) for group in zip_longest(*versions)]


def _scaled_alike(group: Sequence[Item]) -> list[Item]:
    """Every version of an answer is entered in the same unit, which then gives no hint of its size."""
    powers: dict[tuple[str, str], int] = {}
    for item in group:
        key = (item.problem.template, item.answer.name)
        powers[key] = min(item.power, powers.get(key, 0))
    return [replace(item, power=powers[item.problem.template, item.answer.name]) for item in group]


def _points(groups: Sequence[Sequence[Item]], questions: Sequence[Question]) -> list[float]:
    """A group has one value for all its items. Where theirs differ, the groups share out the problem's points."""
    if all(len(group) == len(questions) and len({item.points for item in group}) == 1 for group in groups):
        return [group[0].points for group in groups]
    total = max(sum(question.points.values()) for question in questions)
    return share_out(round(total, 6), [fmean(item.points for item in group) for group in groups])


def _group_title(number: int, position: int, group: Sequence[Item]) -> str:
    names = {f"{place(number, item.problem, item.problem.parts[0])}, {item.answer.name}" for item in group}
    return names.pop() if len(names) == 1 else f"Problem {number}, answer {position}"


def _group(ident: str, title: str, group: Sequence[Item], points: float, pictures: Mapping[Figure, Png]) -> Element:
    worth = node("selection_extension", node("points_per_item", plain_number(points)))
    selection = node("selection_ordering", node("selection", node("selection_number", "1"), worth))
    items = (
        item.element(f"{ident}_{item.version}", f"{title}, version {item.version}", points, pictures) for item in group
    )
    return node("section", selection, *items, ident=ident, title=shortened(title))
