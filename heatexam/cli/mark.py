"""`mark`."""

import sys
from pathlib import Path
from statistics import fmean, median
from typing import TYPE_CHECKING, Annotated

import typer

from heatexam.cli.options import JobsOption
from heatexam.cli.report import print_table, progress_bar, warn

if TYPE_CHECKING:
    from heatexam.commands.mark import Marking
    from heatexam.marking.scores import PartSummary

_QUERIES_SHOWN = 20
_ABSENT_SHOWN = 10
_SLIPS_SHOWN = 10


def mark(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The folder that 'heatexam build' wrote.")],
    responses: Annotated[Path, typer.Argument(metavar="RESPONSES", help="Its response sheet, filled in: CSV or xlsx.")],
    follow_through: Annotated[
        float,
        typer.Option(metavar="FRACTION", help="Share of the points for an answer that follows from a wrong one."),
    ] = 1,
    all_or_nothing: Annotated[
        bool, typer.Option("--all-or-nothing", help="Give a slip no points, and a right tick all of its own.")
    ] = False,
    feedback: Annotated[
        bool, typer.Option("--feedback", help="Also write each student a PDF that explains their marks.")
    ] = False,
    drop: Annotated[
        list[str] | None,
        typer.Option(metavar="PART", help="Take a part or problem, such as 2b or 3, out of every total. Repeatable."),
    ] = None,
    give: Annotated[
        list[str] | None, typer.Option(metavar="PART", help="Give its points to all who sat the exam. Repeatable.")
    ] = None,
    tolerance: Annotated[
        list[str] | None,
        typer.Option(metavar="PART=PERCENT", help="Widen a tolerance, as in 1c=5% or 1c:q=5%. Repeatable."),
    ] = None,
    roster: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The class list to lay upload.csv out by.", show_default="the build's"),
    ] = None,
    id_column: Annotated[str | None, typer.Option(metavar="COLUMN", help="The roster's column of IDs.")] = None,
    name_column: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="The roster's column of names. Repeatable.")
    ] = None,
    upload_title: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="The title of the totals in upload.csv.", show_default="the exam's"),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The folder for the marks.", show_default="OUT/marks")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="The encoding of a CSV file.", show_default="detected")] = None,
    jobs: JobsOption = None,
) -> None:
    """Mark a filled-in response sheet, with follow-through."""
    from heatexam.commands import mark as command

    with progress_bar("Marking") as progress:
        result = command.mark(
            out,
            responses,
            follow_through=follow_through,
            all_or_nothing=all_or_nothing,
            feedback=feedback,
            drop=drop or (),
            give=give or (),
            tolerance=tolerance or (),
            roster=roster,
            id_column=id_column,
            name_columns=name_column or (),
            upload_title=upload_title,
            output=output,
            encoding=encoding,
            jobs=jobs,
            progress=progress,
        )
    for note in result.notes:
        print(note)
    print(f"Wrote {', '.join(path.name for path in result.files)} in {result.files[0].parent}")
    if result.feedback:
        folder = next(iter(result.feedback.values())).parent
        print(f"Wrote feedback for {len(result.feedback)} of the class in {folder}")
    print()
    _print_summary(result)
    sys.stdout.flush()  # so that the warnings come last where both streams go to one file
    warn([*result.warnings, *_query_report(result, responses)])


def _print_summary(result: "Marking") -> None:
    totals = list(result.totals.values())
    line = f"Fully marked: {len(totals)}."
    if totals:
        line += f" Mean {fmean(totals):.1f}, median {median(totals):g}, from {min(totals):g} to {max(totals):g}."
    print(line)
    if result.absent:
        more = ", ..." if len(result.absent) > _ABSENT_SHOWN else ""
        print(f"Absent: {len(result.absent)} ({', '.join(result.absent[:_ABSENT_SHOWN])}{more}).")
    if result.parts:
        headings = ("part", "template", "scripts", "mean", "out of", *result.parts[0].reasons)
        print()
        print_table([headings, *map(_part_row, result.parts)], numbers_from=2)
    if result.slips:
        print("\nCommonest slips, by number of students")
        for problem, slip, count in result.slips[:_SLIPS_SHOWN]:
            print(f"{count:6}  problem {problem}: {slip}")


def _part_row(summary: "PartSummary") -> tuple[object, ...]:
    mean = "" if summary.mean is None else f"{summary.mean:.1f}"
    counts = [count or "." for count in summary.reasons.values()]
    return (summary.part, summary.template, summary.scripts, mean, f"{summary.out_of:g}", *counts)


def _query_report(result: "Marking", responses: Path) -> list[str]:
    if not result.queries:
        return []
    from heatexam.output.tables.marks import QUERIES

    count = len(result.queries)
    lines = [
        f"{count} {'query' if count == 1 else 'queries'} in {responses}. "
        "The students concerned have no total until you correct the sheet and mark again."
    ]
    for query in result.queries[:_QUERIES_SHOWN]:
        place = (f"row {query.row}", query.column and f"column {query.column}", query.student_id)
        lines.append(f"  {', '.join(filter(None, place))}: {query.message}")
    if count > _QUERIES_SHOWN:
        lines.append(f"  and {count - _QUERIES_SHOWN} more, in {result.files[0].parent / QUERIES}")
    return ["\n".join(lines)]
