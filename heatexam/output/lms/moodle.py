"""Moodle XML: a category for each problem, and in it a cloze question for each version."""

import base64
import math
import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

from heatexam.output.lms.bank import Bank, Package, Question, part_name
from heatexam.output.lms.html import Passage, inline
from heatexam.output.lms.moodle_gaps import gap
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import document, node, shortened
from heatexam.output.markup.options import instruction
from heatexam.output.markup.plain_text import titled
from heatexam.paper import Figure

_FOLDER = "@@PLUGINFILE@@"
_MULTIPLES = (1, 2, 4, 10, 20, 100)
_LARGEST_MARK = 99_999  # that Moodle's database holds
_LIKE_A_GAP = re.compile(r"\{(?=\d*:|#)")
_HOW_TO_TYPE = r"Enter each number in the unit shown, without the unit. Type $2.5\times10^{-3}$ as 0.0025 or 2.5e-3."
_REVIEW_OPTIONS = (
    "The feedback has the solutions. For an exam, give the quiz a closing time, and in its review options untick "
    "'Whether correct', 'Marks', 'Specific feedback', 'General feedback' and 'Right answer' in every column but "
    "'After the quiz is closed'."
)


def package(bank: Bank, pictures: Mapping[Figure, Png]) -> Package:
    multiple = _marks_per_point(bank)
    quiz = node("quiz")
    for number, questions in bank.problems.items():
        path = "/".join(("$course$", _category(bank.title), f"Problem {number}"))
        quiz.append(node("question", node("category", node("text", path)), type="category"))
        quiz.extend(_question(number, question, multiple, pictures) for question in questions)
    note = f"Moodle's weights are whole numbers, so each point is {multiple} marks. Set the quiz's maximum grade."
    notes = [note] if multiple > 1 else []
    notes.append(_REVIEW_OPTIONS)
    if bank.takes_several:
        notes.append("Where all that apply are asked for, Moodle gives part marks for some of them with none wrong.")
    return Package(document(quiz), len(bank.questions), tuple(notes))


def _marks_per_point(bank: Bank) -> int:
    """One multiple for the whole bank, so that problems keep their proportions too."""
    points = {points for question in bank.questions for points in question.points.values()}
    largest = max(sum(question.points.values()) for question in bank.questions)
    possible = [multiple for multiple in _MULTIPLES if multiple * largest < _LARGEST_MARK]
    for multiple in possible:
        if all(math.isclose(multiple * worth, round(multiple * worth)) for worth in points):
            return multiple
    return possible[-1]


def _question(number: int, question: Question, multiple: int, pictures: Mapping[Figure, Png]) -> Element:
    (problem,) = question.pieces
    asking, solution = Passage(pictures, _FOLDER), Passage(pictures, _FOLDER)
    asking.question(problem)
    if any(answer.kind == "number" for answer in problem.answers):
        asking.prose(_HOW_TO_TYPE)
    solution.assumptions(problem)
    gaps = []
    for part in problem.parts:
        lead = "" if problem.is_undivided else part_name(part).capitalize()
        asking.prose(part.prompt, lead)
        solution.prose(part.prompt, lead)
        solution.steps(part.steps)
        answers = question.asked(part)
        if len(answers) < len(part.answers):
            asking.add("<p><em>Only what you enter below is marked.</em></p>")
        for answer in answers:
            weight = max(1, round(multiple * question.points[answer.name]))
            gaps.append(gap(answer, weight))
            if answer.lettered:  # a gap cannot be trusted with mathematics or images, so it has only the letters
                asking.prose(instruction(answer))
                for option in answer.lettered:
                    asking.option(option)
                asking.add("<div><gap></div>")
                continue
            sign = " =" if answer.kind == "number" else ""
            unit = f" {inline(f'${answer.unit_tex}$')}" if answer.unit_tex else ""
            asking.add(f'<p style="margin-left:1em">{inline(answer.label)}{sign} <gap>{unit}</p>')
    # Gaps go in last, once nothing else in the text can be mistaken for one.
    fragments = _LIKE_A_GAP.sub("&#123;", asking.html).split("<gap>")
    html = "".join(fragment + filling for fragment, filling in zip(fragments, [*gaps, ""], strict=True))
    return node(
        "question",
        node("name", node("text", _name(titled(f"Problem {number}, version {question.version}", problem.title, ": ")))),
        _field("questiontext", html, asking.files),
        _field("generalfeedback", solution.html, solution.files),
        node("hidden", "0"),
        type="cloze",
    )


def _field(tag: str, html: str, files: Mapping[str, bytes]) -> Element:
    attached = (
        node("file", base64.b64encode(data).decode(), name=name, path="/", encoding="base64")
        for name, data in files.items()
    )
    return node(tag, node("text", html), *attached, format="html")


def _name(words: str) -> str:
    """Moodle strips tags from a name, and shows its entities as characters."""
    escaped = re.sub(r"&(?=#?\w+;)", "&amp;", words).replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"&\w{0,3}…$", "…", shortened(escaped))  # without an entity that was cut in two


def _category(words: str) -> str:
    """A slash is doubled, and one at either end is kept from the slashes that divide the path."""
    name = _name(words).replace("/", "//") or "Exam"
    before = " " if name.startswith("/") else ""
    after = " " if name.endswith("/") else ""
    return before + name + after
