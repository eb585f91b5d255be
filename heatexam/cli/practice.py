"""`practice`."""

from typing import Annotated

import typer

from heatexam.cli.options import JobsOption, OutOption
from heatexam.cli.report import print_table, progress_bar, warn
from heatexam.notation.numbers import counted

_PURPOSES = {
    "practice.pdf": "the problems, with short answers at the back",
    "solutions.pdf": "every problem worked in full",
    "practice.html": "checks answers and gives hints, offline, in any browser",
}


def practice(
    out: OutOption,
    templates: Annotated[
        list[str] | None, typer.Argument(metavar="[TEMPLATE]...", help="Ids or .py files.", show_default="a mixed set")
    ] = None,
    topic: Annotated[
        list[str] | None, typer.Option(metavar="T", help="Draw on a whole topic; may be repeated.")
    ] = None,
    count: Annotated[int | None, typer.Option(help="How many problems, up to 500.", show_default="10")] = None,
    seed: Annotated[str | None, typer.Option(help="The same seed gives the same set.", show_default="random")] = None,
    title: Annotated[str, typer.Option(help="The set's heading.")] = "Practice problems",
    paper: Annotated[str, typer.Option(metavar="a4|letter", help="The size of the PDFs.")] = "a4",
    jobs: JobsOption = None,
) -> None:
    """Write a practice set: problems, solutions, and a page that checks answers."""
    from heatexam.commands import practice as command

    with progress_bar("Writing") as progress:
        result = command.practice(
            out,
            templates or (),
            topic=topic,
            count=count,
            seed=seed,
            title=title,
            paper=paper,
            jobs=jobs,
            progress=progress,
        )
    warn(result.warnings)
    print(f"Wrote {counted(len(result.templates), 'problem')} to {out}, with seed {result.seed}")
    print_table([(path.name, _PURPOSES[path.name]) for path in result.files], indent="  ")
