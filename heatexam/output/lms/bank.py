"""What is exported, as frozen data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from heatexam.notation.numbers import plain_number
from heatexam.paper import Answer, Figure, Part, Problem, SheetSection


@dataclass(frozen=True)
class Question:
    """One version of a problem."""

    version: str
    number: int  # as that version's paper prints it
    pieces: tuple[Problem, ...]  # each can be answered without the others
    points: Mapping[str, float]  # of each exported answer, as on the paper

    def asked(self, part: Part) -> list[Answer]:
        return [answer for answer in part.answers if answer.name in self.points]

    def figures(self) -> Iterator[Figure]:
        for piece in self.pieces:
            if piece.figure:
                yield piece.figure
            yield from (step.plot for part in piece.parts for step in part.steps if step.plot)
            yield from (option.figure for answer in piece.answers for option in answer.lettered if option.figure)


@dataclass(frozen=True)
class Bank:
    title: str
    problems: Mapping[int, tuple[Question, ...]]  # by their numbers in the exam file
    versions: tuple[str, ...]
    sheet: tuple[SheetSection, ...]  # empty where each question has its own help

    @property
    def questions(self) -> list[Question]:
        return [question for questions in self.problems.values() for question in questions]

    @property
    def takes_several(self) -> bool:
        """Whether any question asks for all that apply."""
        pieces = (piece for question in self.questions for piece in question.pieces)
        return any(answer.takes_several for piece in pieces for answer in piece.answers)


@dataclass(frozen=True)
class Package:
    """A bank in one system's format."""

    data: bytes  # the file to import
    questions: int  # how many that system will count
    notes: tuple[str, ...] = ()  # for the instructor


def exact(number: float) -> Decimal:
    """The number as it is printed, without floating-point noise."""
    return Decimal(plain_number(number))


def accepted_range(answer: Answer) -> tuple[Decimal, Decimal]:
    assert answer.low is not None and answer.high is not None
    return exact(answer.low), exact(answer.high)


def part_name(part: Part) -> str:
    return "bonus" if part.letter == "bonus" else f"({part.letter})"


def place(number: int, problem: Problem, part: Part) -> str:
    """Such as "Problem 2 (b)"."""
    return f"Problem {number}" if problem.is_undivided else f"Problem {number} {part_name(part)}"
