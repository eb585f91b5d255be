"""`mark`."""

import typer

app = typer.Typer()
