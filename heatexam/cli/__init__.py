"""The command line. Each command imports its work only when it runs, so that `--help` is quick."""

import os
import signal
import sys

import typer

from heatexam.commands.garbage import collect_garbage_seldom
from heatexam.generator.errors import HeatexamError

from . import exams, exporting, marking, problems, students

app = typer.Typer(
    name="heatexam",
    help="Randomized heat-transfer exams, with worked keys, marking and practice sets.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for commands in (exams, problems, students, exporting, marking):
    app.add_typer(commands.app)


def main() -> None:
    collect_garbage_seldom()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page must not turn a Greek letter into a crash.
        getattr(stream, "reconfigure", lambda errors: None)(errors="backslashreplace")
    try:
        app()
    except HeatexamError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except SystemExit as leaving:
        if leaving.code == 130:
            print("Interrupted. Earlier output is unchanged.", file=sys.stderr, flush=True)
            os._exit(130)  # an orderly exit could wait on a worker that was killed in mid-message
        raise
