"""`init` and `new`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer


def init(file: Annotated[Path, typer.Argument()] = Path("exam.toml")) -> None:
    """Write a commented exam file with a fresh seed."""
    from heatexam.commands import scaffold as command

    command.init(file)
    print(f"Wrote {file}. Edit it, then: heatexam build {shlex.quote(str(file))} -o out")


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml|FILE.py")],
    based_on: Annotated[
        str | None, typer.Option("--from", metavar="TEMPLATE", help="Build on this built-in problem.")
    ] = None,
) -> None:
    """Write a commented example of your own questions, or of a problem in Python."""
    from heatexam.commands.scaffold import new_template

    new_template(file, based_on)
    first = f"{file}#1" if file.suffix == ".toml" else str(file)
    print(f"Wrote {file}. Try: heatexam solve {shlex.quote(first)} -o key.pdf")
