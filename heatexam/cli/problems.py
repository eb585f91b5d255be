"""`list`, `show`, `solve`, `check` and `new`."""

import json
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.generator.errors import HeatexamError

from .report import print_table, progress_bar, warn

if TYPE_CHECKING:
    from heatexam.generator.audit import Audit

app = typer.Typer()
TemplateArgument = Annotated[str, typer.Argument(help="A template's id, or the path of your own .py file.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
JobsOption = Annotated[int | None, typer.Option(help="Processes to use.", show_default="all cores")]
_FAULTS_SHOWN = 3
_AUDIT_HEADINGS = (
    ("", "template"),
    ("", "draws"),
    ("second", "method"),
    ("by", "hand"),
    ("hand", "misses"),
    ("unit", "errors"),
    ("lines not", "recomputing"),
    ("claims", "proved"),
    ("draws", "rejected"),
    ("", "duplicates"),
    ("valid", "draws"),
)


@app.command("list")
def list_templates(as_json: JsonOption = False) -> None:
    """List the built-in problems."""
    from heatexam.commands import solving

    found = solving.list_templates()
    if as_json:
        print(json.dumps([asdict(info) for info in found], indent=2))
    else:
        print_table([("ID", "TOPIC", "TITLE"), *((info.id, info.topic, info.title) for info in found)])


@app.command()
def show(template: TemplateArgument) -> None:
    """Show a problem's givens, ranges, parts and answers."""
    from heatexam.commands import showing

    print(showing.show(template))


@app.command()
def solve(
    template: TemplateArgument,
    givens: Annotated[list[str] | None, typer.Argument(metavar="[NAME=VALUE]...", help="Givens to pin.")] = None,
    seed: Annotated[str | None, typer.Option(help="Draws the other givens.", show_default="random")] = None,
    as_json: JsonOption = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write the worked key to this PDF.")] = None,
) -> None:
    """Solve one problem, with any givens pinned."""
    from heatexam.commands.solving import Solver

    solver = Solver(template, _pins(givens or []), seed)
    solution = solver.solution(output)
    warn(solution.warnings)
    if as_json:
        print(json.dumps({key: asdict(solution)[key] for key in ("template", "givens", "answers")}, indent=2))
        return
    from heatexam.output.plain import plain, wrapped

    problem = solver.problem()
    print(f"{problem.title} (seed {solution.seed})\n")
    print(wrapped(plain(problem.statement)))
    print("\nGivens")
    print_table([(given.name, given.printed) for given in problem.givens], indent="  ")
    for part in problem.parts:
        print()
        print(wrapped(plain(part.prompt), f"({part.letter}) "))
        rows = [(a.name, plain(a.shown), a.accepted and f"accept {plain(a.accepted)}") for a in part.answers]
        print_table([row for row, a in zip(rows, part.answers, strict=True) if a.kind != "derivation"], indent="    ")
    if output:
        print(f"\nWrote {output}")


@app.command()
def check(
    templates: Annotated[list[str] | None, typer.Argument(help="Ids or .py files.", show_default="all")] = None,
    draws: Annotated[int, typer.Option(help="Variants of each template.")] = 50,
    jobs: JobsOption = None,
) -> None:
    """Confirm keys by a second method, and as a student would work them."""
    from heatexam.commands.checking import audit_all
    from heatexam.output.plain import wrapped

    with progress_bar("Checking") as progress:
        audits = audit_all(templates or [], draws, jobs, progress)
    print("Spread of each answer")
    for result in audits.values():
        spreads = [
            f"{name} {low:.3g} to {high:.3g} {unit}".strip() for name, (low, high, unit) in result.spreads.items()
        ]
        print(wrapped("; ".join(spreads), f"  {result.template}: "))
    print("\nWorst disagreements, as shares of the distance from the answer to the end of its accepted range")
    print_table([*zip(*_AUDIT_HEADINGS, strict=True), *map(_audit_row, audits.values())], numbers_from=1)
    print()
    for reference, result in audits.items():
        if result.unconfirmed:
            print(f"{result.template}: no second method for {', '.join(sorted(result.unconfirmed))}.")
        for fault in result.faults[:_FAULTS_SHOWN]:
            print(f"FAULT in {result.template}: {fault.cause}")
            print(f"  Reproduce: heatexam solve {shlex.quote(reference)} --seed {fault.seed}")
    count = sum(len(result.faults) for result in audits.values())
    print(f"{count or 'No'} fault{'' if count == 1 else 's'} found.")
    raise typer.Exit(1 if count else 0)


@app.command()
def new(file: Annotated[Path, typer.Argument(metavar="FILE.py")]) -> None:
    """Write a commented example of a problem of your own."""
    from heatexam.commands.starting import new_template

    new_template(file)
    print(f"Wrote {file}. Try: heatexam solve {shlex.quote(str(file))} -o key.pdf")


def _audit_row(result: "Audit") -> tuple[object, ...]:
    second = "none" if result.worst_disagreement is None else f"{result.worst_disagreement:.1%}"
    counts = (result.hand_misses, result.unit_errors, result.lines_not_recomputing, result.proofs)
    variety = (
        f"{result.rejected:.0%}",
        result.duplicates,
        f"{result.valid_draws:.0e}".replace("+0", "").replace("+", ""),
    )
    return (result.template, result.draws, second, f"{result.worst_by_hand:.0%}", *counts, *variety)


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
