"""Tables that students interpolate in, and the excerpts of them that a paper prints."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from itertools import pairwise

from heatexam.errors import TemplateError, suggest
from heatexam.generator.formula.symbol_names import default_tex
from heatexam.generator.formula.to_tex import MOST_TYPED_FIGURES
from heatexam.notation.numbers import RESULT_FIGURES, exponent, figures_needed, rounded
from heatexam.notation.units import read_unit
from heatexam.paper import Excerpt

_WIDE_RANGE = 1000  # columns that span this factor are not padded to the same decimals


@dataclass(frozen=True)
class Column:
    """`values` are in SI units and print in `unit`. `exact` gives the true value from the table's key.

    `in_textbooks` says that an open-book exam need not print the column. It is the share by which a value read from
    the usual textbooks may differ from this one, or a function that gives that share from the key.
    """

    name: str
    unit: str
    values: Sequence[float]
    _: KW_ONLY
    tex: str = ""
    about: str = ""
    exact: Callable[[float], float] | None = None
    in_textbooks: float | Callable[[float], float] | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """Looked up by its first column, which must rise.

    A table of a `substance` lets an exam pin its columns, and the substance is then called `otherwise` if the pins
    do not fit it. Where the key lies beyond a table with exact columns, the paper prints `beyond` in its place.
    """

    title: str
    columns: Sequence[Column]
    _: KW_ONLY
    substance: str = ""
    otherwise: str = "fluid"
    beyond: str = ""
    rows: int = 8  # in an excerpt
    key_last: bool = False  # an excerpt prints the first column last, for a function that is read backwards

    def __post_init__(self) -> None:
        if len({len(column.values) for column in self.columns}) != 1 or len(self.columns[0].values) < 2:
            raise TemplateError(f"The columns of '{self.title}' need the same number of rows, and at least two")
        if any(a >= b for a, b in pairwise(self.columns[0].values)):
            raise TemplateError(f"The first column of '{self.title}' must rise")


def column_of(table: Table, name: str) -> Column:
    for column in table.columns[1:]:
        if column.name == name:
            return column
    known = [column.name for column in table.columns[1:]]
    raise TemplateError(f"'{table.title}' has no column '{name}'. {suggest(name, known)}")


def covers(table: Table, key: float) -> bool:
    keys = table.columns[0].values
    return keys[0] - 1e-9 <= key <= keys[-1] + 1e-9


def row_below(table: Table, key: float) -> int:
    keys = table.columns[0].values
    return min(max(bisect_right(keys, key) - 1, 0), len(keys) - 2)


def interpolate(table: Table, column: Column, key: float) -> float:
    if not covers(table, key):
        raise ValueError("outside the table")
    keys = table.columns[0].values
    i = row_below(table, key)
    share = (key - keys[i]) / (keys[i + 1] - keys[i])
    return column.values[i] + share * (column.values[i + 1] - column.values[i])


def excerpt(table: Table, names: Iterable[str], keys: Iterable[float]) -> Excerpt:
    rows = _rows_around(table, keys)
    wanted = set(names)
    columns = [table.columns[0], *(column for column in table.columns[1:] if column.name in wanted)]
    if table.key_last:
        columns.append(columns.pop(0))
    headings, cells = zip(*(_printed(column, rows) for column in columns), strict=True)
    return Excerpt(table.title, headings, rows=tuple(zip(*cells, strict=True)))


@lru_cache(maxsize=64)
def whole(table: Table) -> Excerpt:
    """For a formula sheet. To keep it narrow, a substance's properties are named in its title, not over the columns."""
    rows = list(range(len(table.columns[0].values)))
    headings = []
    cells = []
    for column in table.columns:
        scale, numbers = _scaled(column, rows)
        notes = ["" if table.substance else column.about, f"${scale}$" if scale else ""]
        note = ", ".join(filter(None, notes))
        headings.append(f"{_symbol(column)} ({note})" if note else _symbol(column))
        cells.append(numbers)
    keys = table.columns[0].values
    if keys[-1] > _WIDE_RANGE * keys[0] > 0:
        cells[0] = [key.rstrip("0").rstrip(".") if "." in key else key for key in cells[0]]
    legend = [f"{column.about} {_symbol(column)}" for column in table.columns if table.substance and column.about]
    title = f"{table.title}: {', '.join(legend)}" if legend else table.title
    return Excerpt(title, tuple(headings), rows=tuple(zip(*cells, strict=True)))


def holds(table: Table, columns: Iterable[Column]) -> bool:
    """Whether the table has these columns' numbers, under whatever headings and in whatever order."""
    own = {tuple(column.values) for column in table.columns}
    return all(tuple(column.values) in own for column in columns)


def _rows_around(table: Table, keys: Iterable[float]) -> list[int]:
    """A window of rows for each key. It moves in strides, so that its middle does not give the answer away."""
    count = len(table.columns[0].values)
    length = max(table.rows, 6)
    stride = length // 2
    lead = length // 5  # rows kept above the key
    rows: set[int] = set()
    for key in keys:
        i = row_below(table, key)
        neighbours = {max(i - 1, 0), min(i + 2, count - 1)}
        if not neighbours <= rows:
            on_stride = (i - lead) // stride * stride
            start = max(0, min(on_stride, count - length))
            rows.update(range(start, min(count, start + length)))
    return sorted(rows)


def _printed(column: Column, rows: list[int]) -> tuple[str, list[str]]:
    scale, cells = _scaled(column, rows)
    heading = f"{column.about} {_symbol(column)}".lstrip()
    return f"{heading} in ${scale}$" if scale else heading, cells


def _symbol(column: Column) -> str:
    return f"${column.tex or default_tex(column.name)}$"


def _scaled(column: Column, rows: list[int]) -> tuple[str, list[str]]:
    """The unit as TeX, with any power of ten, and the cells in it."""
    unit = read_unit(column.unit)
    numbers = [unit.from_si(column.values[i]) for i in rows]
    if max(map(figures_needed, numbers)) > MOST_TYPED_FIGURES:  # converted from other units
        numbers = [rounded(number, RESULT_FIGURES + 1) for number in numbers]
    largest = max(map(abs, numbers))
    power = exponent(largest) // 3 * 3 if 0 < largest < 0.01 else 0
    numbers = [number / 10.0**power for number in numbers]
    scale = (rf"10^{{{power}}}\ " if power else "") + unit.tex
    cells = [f"{number:.{decimals}f}" for number, decimals in zip(numbers, _decimals(numbers), strict=True)]
    return scale, [cell.replace("-", "−") for cell in cells]


def _decimals(numbers: list[float]) -> list[int]:
    """The same for each, unless that would pad the largest with zeros that look like figures."""
    shared = max(0, *(figures_needed(number) - 1 - exponent(number) for number in numbers))
    if not max(numbers) > _WIDE_RANGE * min(numbers) > 0:
        return [shared] * len(numbers)
    figures = max(map(figures_needed, numbers))
    return [min(shared, max(0, figures - 1 - exponent(number))) for number in numbers]
