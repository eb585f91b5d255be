"""`export`."""

from pathlib import Path
from typing import Annotated

import typer

from .report import print_table, progress_bar, warn

app = typer.Typer()


@app.command()
def export(
    exam: Annotated[Path, typer.Argument(metavar="EXAM.toml")],
    to: Annotated[str, typer.Option(metavar="moodle|canvas", help="The system that will import the file.")],
    file: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Moodle's .xml or Canvas's .zip.")],
    versions: Annotated[int | None, typer.Option(help="How many versions, in place of the file's.")] = None,
) -> None:
    """Write an exam's versions as a question bank for Moodle or Canvas."""
    from heatexam.commands import exporting

    with progress_bar("Exporting") as progress:
        result = exporting.export(exam, file, to=to, versions=versions, progress=progress)
    warn(result.warnings)
    print(
        f"Wrote {result.file}: {_counted(result.questions, 'question')} in {_counted(len(result.versions), 'version')}."
    )
    for note in result.notes:
        print(note)
    if result.left_out:
        print("Left out:")
        rows = [
            (
                f"Problem {gone.problem} ({gone.part})",
                gone.template,
                gone.answer,
                _counted(gone.points, "point"),
                gone.reason,
            )
            for gone in result.left_out
        ]
        print_table(rows, indent="  ")


def _counted(count: float, thing: str) -> str:
    return f"{count:g} {thing}{'' if count == 1 else 's'}"
