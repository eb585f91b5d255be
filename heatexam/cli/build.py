"""`demo`, `preview` and `build`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.console import as_typed
from heatexam.cli.options import ExamArgument, JobsOption, OutOption
from heatexam.cli.report import print_table, progress_bar, warn
from heatexam.commands._gc import collect_no_garbage
from heatexam.notation.numbers import plain_number

if TYPE_CHECKING:
    from heatexam.commands._estimate import ProblemEstimate
    from heatexam.commands.build import Build

_PURPOSES = {
    "print/exams.pdf": "all papers, for printing double-sided",
    "print/large-print.pdf": "the papers in large print, to print and staple apart",
    "print/keys.pdf": "all keys",
    "grader.pdf": "answers for marking, a problem at a time",
    "answers.csv": "every answer with its accepted range",
    "answers.xlsx": "the same as a workbook",
    "responses.csv": "a blank sheet for 'heatexam mark'",
    "responses.xlsx": "the same as a workbook",
    "manifest.json": "what each paper said: keep it, and keep it from students",
}
_NAMES_SHOWN = 4


def demo(out: OutOption = Path("demo"), jobs: JobsOption = None) -> None:
    """Build three versions of a four-problem exam, with keys."""
    from heatexam.commands import build as command

    with progress_bar("Building") as progress:
        result = command.demo(out, jobs=jobs, progress=progress)
    _summarise(result)


def preview(
    exam: ExamArgument,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE.pdf", show_default="preview.pdf beside the exam file"),
    ] = None,
    jobs: JobsOption = None,
) -> None:
    """Write version A and its key as one PDF, to look at while you edit. Nothing is issued."""
    from heatexam.commands import preview as command

    collect_no_garbage()
    result = command.preview(exam, output, jobs=jobs)
    for note in result.notes:
        print(note)
    warn(result.warnings)
    _print_estimates(result.problems)
    print(f"Wrote {result.file}: version A, then its key.")


def build(
    exam: ExamArgument,
    out: OutOption,
    versions: Annotated[int | None, typer.Option(help="How many lettered versions, in place of the file's.")] = None,
    roster: Annotated[Path | None, typer.Option(help="A class list: one paper for each student.")] = None,
    id_column: Annotated[str | None, typer.Option(help="The roster's ID column, by header or number.")] = None,
    name_column: Annotated[list[str] | None, typer.Option(help="A name column; repeat for first and last.")] = None,
    encoding: Annotated[str | None, typer.Option(help="The roster's encoding, such as cp1251.")] = None,
    only: Annotated[str | None, typer.Option(metavar="ID", help="Reprint one paper as it was issued.")] = None,
    make_up: Annotated[str | None, typer.Option(metavar="ID", help="Add a fresh paper for this student.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Allow papers already in OUT to change.")] = False,
    solutions: Annotated[bool, typer.Option("--solutions", help="Add worked solutions for students.")] = False,
    jobs: JobsOption = None,
) -> None:
    """Build an exam's papers, keys and marking tables."""
    from heatexam.commands import build as command

    with progress_bar("Building") as progress:
        result = command.build(
            exam,
            out,
            versions=versions,
            roster=roster,
            id_column=id_column,
            name_columns=name_column or (),
            encoding=encoding,
            only=only and as_typed(only),
            make_up=make_up and as_typed(make_up),
            replace=replace,
            solutions=solutions,
            jobs=jobs,
            progress=progress,
        )
    _summarise(result)


def _summarise(result: "Build") -> None:
    for note in result.notes:
        print(note)
    warn(result.warnings)
    _print_estimates(result.problems)
    names = [path.relative_to(result.folder).as_posix() for path in result.files]
    count = len(result.papers)
    listed = ", ".join(result.papers) if count <= _NAMES_SHOWN else f"{result.papers[0]} to {result.papers[-1]}"
    if count:
        print(f"Wrote to {result.folder}:")
        rows = [("exams/", f"{count} to hand out: {listed}"), ("keys/", f"{count} worked")]
    else:
        print(f"Wrote to {result.folder}, whose papers were all up to date:")
        rows = []
    if solutions := sum(name.startswith("solutions/") for name in names):
        rows.append(("solutions/", f"{solutions} worked for students, to give out after the exam"))
    rows += [(name, purpose) for name, purpose in _PURPOSES.items() if name in names]
    print_table(rows, indent="  ")


def _print_estimates(problems: Sequence["ProblemEstimate"]) -> None:
    if not problems:
        return
    rows = [
        (f"{problem.number}. {problem.title}".removesuffix(". "), problem.points, problem.minutes)
        for problem in problems
    ]
    rows.append(("Total", sum(problem.points for problem in problems), sum(problem.minutes for problem in problems)))
    printed = [(label, plain_number(round(points, 6)), plain_number(minutes)) for label, points, minutes in rows]
    print_table([("Problem", "Points", "Minutes (an estimate)"), *printed], numbers_from=1)
