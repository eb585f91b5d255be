"""What commands print: results on standard output, progress and warnings on standard error."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def print_table(rows: Sequence[Sequence[object]], *, numbers_from: int | None = None, indent: str = "") -> None:
    for line in table_lines(rows, numbers_from=numbers_from):
        print(indent + line)


def table_lines(rows: Sequence[Sequence[object]], *, numbers_from: int | None = None) -> Iterator[str]:
    """Aligned columns that are never cut short. Those from `numbers_from` on are set to the right."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    first_number = len(widths) if numbers_from is None else numbers_from
    for row in cells:
        padded = [cell.ljust(widths[i]) if i < first_number else cell.rjust(widths[i]) for i, cell in enumerate(row)]
        yield "  ".join(padded).rstrip()


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with what is done and the total."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (description, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(elapsed_when_finished=True))
    # No refresh thread, since workers may be forked.
    bar = Progress(*columns, console=Console(stderr=True), auto_refresh=False, redirect_stdout=False)
    task = bar.add_task(description, total=None)

    def show(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()
        bar.refresh()

    try:
        yield show
    finally:
        if bar.live.is_started:
            bar.stop()
