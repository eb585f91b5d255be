"""`app`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from heatexam.errors import HeatexamError


def app(
    exam: Annotated[Path, typer.Argument(help="The exam file. A new one is started if there is none.")] = Path(
        "exam.toml"
    ),
    output: Annotated[str, typer.Option("--output", "-o", help="The build's folder, within the exam's.")] = "out",
    port: Annotated[int, typer.Option(min=0, max=65535, show_default="any free one", help="The port.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
) -> None:
    """Compose, build and mark in your browser."""
    import webbrowser

    from heatexam.app.compose import warm_up
    from heatexam.app.server import listen
    from heatexam.app.workspace import Workspace
    from heatexam.commands._trust import vet
    from heatexam.commands.scaffold import init

    if exam.is_dir():
        exam /= "exam.toml"
    if exam.suffix.lower() != ".toml":
        raise HeatexamError(f"An exam file's name ends in .toml, and '{exam}' does not.")
    workspace = Workspace(exam.resolve(), output)
    workspace.path(output)
    code = []
    with suppress(HeatexamError):  # the page shows any mistake in the file
        code = workspace.code()
    vet(code)
    listening = listen(workspace, port)
    if not exam.exists():
        init(exam)
        print(f"Wrote {exam}.")
    print(f"Open {listening.address}\nOnly this computer can reach it. Press Ctrl-C to stop.", flush=True)
    warm_up(workspace)
    if browser:
        webbrowser.open(listening.address)
    with suppress(KeyboardInterrupt):
        listening.server.serve_forever()
    workspace.runner.stop()
