"""The command line. Each command imports its work only when it runs, so that `--help` is quick."""

import os
import signal
import sys
from typing import Annotated

import typer

from heatexam.cli import build, check, export, mark, practice, scaffold, show, solve
from heatexam.commands._gc import collect_garbage_seldom
from heatexam.errors import HeatexamError

_INTERRUPTED = 130  # the exit status after Ctrl-C

app = typer.Typer(
    name="heatexam",
    help="Randomized heat-transfer exams, with worked keys, marking and practice sets.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(build.demo)
app.command()(scaffold.init)
app.command()(build.build)
app.command("list")(solve.list_templates)
app.command()(show.show)
app.command()(solve.solve)
app.command()(check.check)
app.command()(scaffold.new)
app.command()(practice.practice)
app.command()(export.export)
app.command()(mark.mark)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"heatexam {version('heatexam')}")
        raise typer.Exit


@app.callback()
def _common_flags(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version and exit.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Flags that come before any command."""


def main() -> None:
    collect_garbage_seldom()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page must not turn a Greek letter into a crash.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        app()
    except HeatexamError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except SystemExit as leaving:
        if leaving.code == _INTERRUPTED:
            print("Interrupted. Earlier output is unchanged.", file=sys.stderr, flush=True)
            os._exit(_INTERRUPTED)  # an orderly exit could wait on a worker that was killed in mid-message
        raise
