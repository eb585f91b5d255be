"""`check`."""

import shlex
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.options import JobsOption
from heatexam.cli.report import print_table, progress_bar
from heatexam.notation.numbers import counted

if TYPE_CHECKING:
    from heatexam.generator.checks.audit import Audit

_FAULTS_SHOWN = 3
# Each column's heading, on two lines.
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

    with progress_bar("Checking") as progress:
        audits = audit_all(templates or [], draws, jobs, progress)
    if problems := [result for result in audits.values() if not result.is_concept]:
        _print_problems(problems)
    if concepts := [result for result in audits.values() if result.is_concept]:
        _print_concepts(concepts)
    for reference, result in audits.items():
        if result.unconfirmed:
            print(f"{result.template}: no second method for {', '.join(sorted(result.unconfirmed))}.")
        for name, form in result.reversed_forms.items():
            if form.unconfirmed:
                print(f"{result.template}: no second method for what is stated to find {name}.")
        for remark in result.remarks:
            print(f"{result.template}: {remark}.")
        for fault in result.faults[:_FAULTS_SHOWN]:
            reversal = f" --find {fault.find}" if fault.find else ""
            print(f"FAULT in {result.template}{reversal}: {fault.cause}")
            print(f"  Reproduce: heatexam solve {shlex.quote(reference)} --seed {fault.seed}{reversal}")
    if any(result.draws and not result.pages_checked for result in audits.values()):
        print("Pages were not checked: Pango, which sets text for PDFs, is not installed.")
    count = sum(len(result.faults) for result in audits.values())
    print(f"{counted(count, 'fault')} found." if count else "No faults found.")
    raise typer.Exit(1 if count else 0)


def _print_problems(audits: "list[Audit]") -> None:
    from heatexam.output.markup.plain_text import wrapped

    print("Spread of each answer")
    for result in audits:
        spreads = [
            f"{name} {low:.3g} to {high:.3g} {unit}".strip() for name, (low, high, unit) in result.spreads.items()
        ]
        print(wrapped("; ".join(spreads), f"  {result.template}: "))
    print("\nWorst disagreements, as shares of the distance from the answer to the end of its accepted range")
    heading_rows = zip(*_AUDIT_HEADINGS, strict=True)
    print_table([*heading_rows, *(row for result in audits for row in _audit_rows(result))], numbers_from=1)
    print()


def _print_concepts(audits: "list[Audit]") -> None:
    draws = sum(result.draws for result in audits)
    confirmed = [result for result in audits if result.confirmed_choices and not result.faults]
    varying = [result for result in confirmed if len(result.confirmed_choices) > 1]
    print(f"{counted(len(audits), 'concept question')}, in {counted(draws, 'draw')}")
    print(f"  Confirmed by a model: {len(confirmed)}, of which {len(varying)} changed their answer between draws")
    print(f"  Checked for layout alone: {sum(not result.confirmed_choices and not result.faults for result in audits)}")
    print()


def _audit_rows(result: "Audit") -> list[tuple[object, ...]]:
    forms = [_audit_row(f"  find {name}", form) for name, form in result.reversed_forms.items()]
    return [_audit_row(result.template, result), *forms]


def _audit_row(name: str, result: "Audit") -> tuple[object, ...]:
    second = "none" if result.worst_disagreement is None else f"{result.worst_disagreement:.1%}"
    valid_draws = f"{result.valid_draws:.0e}".replace("+0", "").replace("+", "")  # 3e+05 reads 3e5
    return (
        name,
        result.draws,
        second,
        f"{result.worst_by_hand:.0%}",
        result.hand_misses,
        result.unit_errors,
        result.lines_not_recomputing,
        result.proofs,
        f"{result.rejected:.0%}",
        result.duplicates,
        valid_draws,
    )
