"""`export`."""

from pathlib import Path
from typing import Annotated

import typer

from heatexam.cli.report import print_table, progress_bar, warn
from heatexam.notation.numbers import counted


def export(
    exam: Annotated[Path, typer.Argument(metavar="EXAM.toml", help="Or a build's folder, for its papers as issued.")],
    to: Annotated[str, typer.Option(metavar="FORMAT", help="html, docx, latex, moodle, canvas-quizzes or canvas.")],
    file: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The file. Papers in a .zip get a file each.")
    ],
    versions: Annotated[int | None, typer.Option(help="How many versions, in place of the file's.")] = None,
    only: Annotated[str | None, typer.Option(metavar="ID", help="One paper of a build's folder.")] = None,
) -> None:
    """Write an exam's versions as web pages, Word or LaTeX, or for Moodle or Canvas."""
    from heatexam.commands import export as command

    with progress_bar("Exporting") as progress:
        result = command.export(exam, file, to=to, versions=versions, only=only, progress=progress)
    warn(result.warnings)
    size = f"{counted(result.questions, 'question')} in {counted(len(result.versions), 'version')}"
    print(f"Wrote {result.file}: {size}.", *result.notes, sep="\n")
    if result.left_out:
        print("Left out, with their points:")
        rows = [(item.place, item.template, item.answer, counted(item.points), item.reason) for item in result.left_out]
        print_table(rows, indent="  ")
