"""`demo` and `build`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.console import as_typed
from heatexam.cli.options import ExamArgument, JobsOption, OutOption
from heatexam.cli.report import print_table, progress_bar, warn

if TYPE_CHECKING:
    from heatexam.commands.build import Build

_PURPOSES = {
    "print/exams.pdf": "all papers, for printing double-sided",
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
            jobs=jobs,
            progress=progress,
        )
    _summarise(result)


def _summarise(result: "Build") -> None:
    for note in result.notes:
        print(note)
    warn(result.warnings)
    names = [path.relative_to(result.folder).as_posix() for path in result.files]
    count = len(result.papers)
    listed = ", ".join(result.papers) if count <= _NAMES_SHOWN else f"{result.papers[0]} to {result.papers[-1]}"
    if count:
        print(f"Wrote to {result.folder}:")
        rows = [("exams/", f"{count} to hand out: {listed}"), ("keys/", f"{count} worked")]
    else:
        print(f"Wrote to {result.folder}, whose papers were all up to date:")
        rows = []
    rows += [(name, purpose) for name, purpose in _PURPOSES.items() if name in names]
    print_table(rows, indent="  ")
