"""Arguments and flags that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

TemplateArgument = Annotated[str, typer.Argument(help="A template's id, or the path of your own .py file.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
JobsOption = Annotated[int | None, typer.Option(help="Processes to use.", show_default="all cores")]
OutOption = Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The folder to write.")]
ExamArgument = Annotated[Path, typer.Argument(metavar="EXAM.toml")]
