"""The command line. Each command imports its work only when it runs, so that `--help` is quick."""

import os
import signal
import sys
import tempfile
from typing import Annotated

import typer

from heatexam.cli import build, check, export, mark, practice, scaffold, show, solve
from heatexam.cli.app import app as open_app
from heatexam.cli.console import ask_before_running, spell_out_unprintable
from heatexam.commands._gc import collect_garbage_seldom, skip_last_collection
from heatexam.errors import HeatexamError
from heatexam.limits import MAX_ARGUMENT_LENGTH, require_few, require_short

_BAD_INPUT, _INTERRUPTED = 2, 130  # exit statuses

app = typer.Typer(
    name="heatexam",
    help="Randomized heat-transfer exams, with worked keys, marking and practice sets.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(build.demo)
app.command()(open_app)
app.command()(scaffold.init)
app.command()(build.preview)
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
    if sys.stdin and sys.stdin.isatty() and sys.stderr.isatty():
        from heatexam.commands._trust import before_new_code

        before_new_code.set(ask_before_running)


def main() -> None:
    collect_garbage_seldom()
    spell_out_unprintable()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt_once)
    # An interrupted process ends without tidying up, so libraries get a temporary folder that is removed here.
    with tempfile.TemporaryDirectory(prefix="heatexam-", ignore_cleanup_errors=True) as tempfile.tempdir:
        status = _run()
    if status == _INTERRUPTED:
        print(_last_words(), file=sys.stderr, flush=True)
        os._exit(_INTERRUPTED)  # an orderly exit could wait on a worker that was killed in mid-message
    skip_last_collection()
    sys.exit(status)


def _run() -> int | str | None:
    try:
        require_few("arguments", len(sys.argv) - 1)
        for argument in sys.argv[1:]:
            require_short("The argument", argument, MAX_ARGUMENT_LENGTH)
        app()
    except HeatexamError as error:
        print(f"Error: {error}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except SystemExit as leaving:
        return leaving.code
    finally:
        _ignore_interrupts()
    return 0


def _interrupt_once(number: int, frame: object) -> None:
    """A second Ctrl-C would only cut the tidying up short."""
    _ignore_interrupts()
    raise KeyboardInterrupt


def _ignore_interrupts() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


def _last_words() -> str:
    from heatexam.files.staging import changed_folders

    if changed_folders:
        return f"Interrupted, but only after the new files were written to {changed_folders[-1]}."
    return "Interrupted. Earlier output is unchanged."
