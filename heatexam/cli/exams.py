"""`demo`, `init` and `build`."""

import typer

app = typer.Typer()
