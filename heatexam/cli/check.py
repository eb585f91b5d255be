"""`check`."""

import shlex
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.options import JobsOption
from heatexam.cli.report import print_table, progress_bar

if TYPE_CHECKING:
    from heatexam.generator.checks.audit import Audit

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


def check(
    templates: Annotated[list[str] | None, typer.Argument(help="Ids or .py files.", show_default="all")] = None,
    draws: Annotated[int, typer.Option(help="Variants of each template.")] = 50,
    jobs: JobsOption = None,
) -> None:
    """Confirm keys by a second method, and as a student would work them."""
    from heatexam.commands.check import audit_all
    from heatexam.output.markup.plain_text import wrapped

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


def _audit_row(result: "Audit") -> tuple[object, ...]:
    second = "none" if result.worst_disagreement is None else f"{result.worst_disagreement:.1%}"
    counts = (result.hand_misses, result.unit_errors, result.lines_not_recomputing, result.proofs)
    variety = (
        f"{result.rejected:.0%}",
        result.duplicates,
        f"{result.valid_draws:.0e}".replace("+0", "").replace("+", ""),
    )
    return (result.template, result.draws, second, f"{result.worst_by_hand:.0%}", *counts, *variety)
