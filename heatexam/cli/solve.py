"""`solve` and `list`."""

import json
import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.options import JsonOption, TemplateArgument
from heatexam.cli.report import print_table, table_lines, warn
from heatexam.errors import HeatexamError

if TYPE_CHECKING:
    from heatexam.commands.solve import Solver


def list_templates(
    topic: Annotated[str | None, typer.Option(help="Only this topic, such as transient.")] = None,
    as_json: JsonOption = False,
    concepts: Annotated[bool, typer.Option("--concepts", help="List the concept questions instead.")] = False,
) -> None:
    """List the built-in problems, with an estimate of a student's minutes."""
    from heatexam.commands import solve as command

    if concepts:
        _list_concepts(topic, as_json)
        return
    found = command.list_templates(topic=topic)
    if as_json:
        print(json.dumps([asdict(info) for info in found], indent=2))
    else:
        rows = [
            (info.id, info.topic, info.title, info.level, f"{info.points:g}", f"{info.minutes:g}") for info in found
        ]
        heading, *lines = table_lines(
            [("ID", "TOPIC", "TITLE", "LEVEL", "POINTS", "EST. MINUTES"), *rows], numbers_from=3
        )
        print(heading)
        for line, info in zip(lines, found, strict=True):
            print(line)
            if info.covers:
                print(textwrap.fill(info.covers, len(heading), initial_indent="    ", subsequent_indent="    "))


def _list_concepts(topic: str | None, as_json: bool) -> None:
    from heatexam.commands.solve import list_concepts

    found = list_concepts(topic=topic)
    if as_json:
        print(json.dumps([asdict(info) for info in found], indent=2))
    else:
        rows = [(info.id, info.topic, info.kind, info.title) for info in found]
        print_table([("ID", "TOPIC", "KIND", "TITLE"), *rows])


def solve(
    template: TemplateArgument,
    givens: Annotated[list[str] | None, typer.Argument(metavar="[NAME=VALUE]...", help="Givens to pin.")] = None,
    seed: Annotated[str | None, typer.Option(help="Draws the other givens.", show_default="random")] = None,
    as_json: JsonOption = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write the worked key to this PDF.")] = None,
    find: Annotated[str | None, typer.Option(metavar="GIVEN", help="State a result, and ask for this given.")] = None,
) -> None:
    """Solve one problem, with any givens pinned."""
    from heatexam import catalogue
    from heatexam.commands.solve import Solver

    # Pins, JSON and a PDF are for one question.
    is_for_one = givens or as_json or output or find
    for index, reference in enumerate([template] if is_for_one else catalogue.find_each(template)):
        if index:
            print()
        _report(Solver(reference, _pins(givens or []), seed, find), as_json, output)


def _report(solver: "Solver", as_json: bool, output: Path | None) -> None:
    solution = solver.solution(output)
    warn(solution.warnings)
    if as_json:
        fields = asdict(solution)
        print(json.dumps({key: fields[key] for key in ("template", "givens", "answers")}, indent=2))
        return
    from heatexam.output.markup.plain_text import listed_options, plain, wrapped

    problem = solver.problem()
    print(f"{solver.template.title or problem.template} (seed {solution.seed})\n")
    print(wrapped(plain(problem.statement)))
    if problem.givens:
        print("\nGivens")
        print_table([(given.name, given.printed) for given in problem.givens], indent="  ")
    for part in problem.parts:
        print()
        if not problem.is_undivided:
            print(wrapped(plain(part.prompt) or "Answer", f"({part.letter}) "))
        rows = []
        for answer in part.answers:
            if answer.lettered:
                print(*listed_options(answer, "    "), sep="\n")
            if answer.kind != "derivation" or problem.is_undivided:
                accepted = f"accept {plain(answer.accepted)}" if answer.accepted else ""
                rows.append((answer.name, plain(answer.shown), accepted))
        print_table(rows, indent="    ")
    if output:
        print(f"\nWrote {output}")


def _pins(arguments: list[str]) -> dict[str, str]:
    pins: dict[str, str] = {}
    for argument in arguments:
        name, equals, value = (piece.strip() for piece in argument.partition("="))
        if not equals or not name:
            raise HeatexamError(f"'{argument}' is not NAME=VALUE. Quote a value with a space in it: 'h=200 W/m2K'.")
        if name in pins:
            raise HeatexamError(f"{name} is pinned twice. Keep one.")
        pins[name] = value
    return pins
