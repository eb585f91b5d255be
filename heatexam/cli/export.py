"""`export`."""

from pathlib import Path
from typing import Annotated

import typer

from heatexam.cli.options import ExamArgument
from heatexam.cli.report import print_table, progress_bar, warn
from heatexam.notation.numbers import counted


def export(
    exam: ExamArgument,
    to: Annotated[str, typer.Option(metavar="moodle|canvas", help="The system that will import the file.")],
    file: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Moodle's .xml or Canvas's .zip.")],
    versions: Annotated[int | None, typer.Option(help="How many versions, in place of the file's.")] = None,
) -> None:
    """Write an exam's versions as a question bank for Moodle or Canvas."""
    from heatexam.commands import export as command

    with progress_bar("Exporting") as progress:
        result = command.export(exam, file, to=to, versions=versions, progress=progress)
    warn(result.warnings)
    size = f"{counted(result.questions, 'question')} in {counted(len(result.versions), 'version')}"
    print(f"Wrote {result.file}: {size}.", *result.notes, sep="\n")
    if result.left_out:
        print("Left out, with their points:")
        rows = [
            (f"Problem {item.problem} ({item.part})", item.template, item.answer, counted(item.points), item.reason)
            for item in result.left_out
        ]
        print_table(rows, indent="  ")
