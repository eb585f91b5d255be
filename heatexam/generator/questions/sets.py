"""A file of typed questions. It may come from someone else, so it names no code and no file outside its folder."""

from pathlib import Path, PureWindowsPath

from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import Entry, read_questions
from heatexam.generator.questions.points import total_points
from heatexam.generator.questions.template import try_out


def read_set(path: Path) -> list[Entry]:
    """Each has been tried out, and states its points. Their figures are named from the file's own folder."""
    notes: list[str] = []
    questions = read_questions(path, notes)
    if notes:  # the guess cannot be shown beside every use of the file
        raise HeatexamError(notes[0])
    for number, question in enumerate(questions, 1):
        try:
            if question.template or question.concepts or question.count or not question.question:
                raise HeatexamError("a set holds only typed questions, each with a 'question' and no 'template'.")
            try_out(question, _figure_inside(path.parent, question.figure) if question.figure else None)
        except HeatexamError as error:
            raise HeatexamError(f"{path}: problem {number}: {error}") from None
    return [question.model_copy(update={"points": total_points(question)}) for question in questions]


def _figure_inside(folder: Path, name: str) -> Path:
    figure = folder / name
    if PureWindowsPath(name).anchor or not figure.resolve().is_relative_to(folder.resolve()):
        raise HeatexamError(f"the figure '{name}' is outside this file's folder. Move it in, and name it from there.")
    return figure
