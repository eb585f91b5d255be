"""The exam's list of problems, and the changes to that list."""

from dataclasses import dataclass
from typing import Any

from heatexam.app.compose import gallery
from heatexam.app.compose.desk import PROBLEMS, Desk, Removed, State
from heatexam.app.compose.panels import sole_reference
from heatexam.errors import HeatexamError, excerpt

Order = list[int | None]  # for each problem after a change, its index before; None for a new one
_LONGEST_TITLE = 70


@dataclass(frozen=True)
class Line:
    """One `[[problem]]`. An invalid exam has no points or minutes."""

    numbers: str  # "3", or "3–5" where it stands for several
    title: str
    points: float | None = None
    minutes: float | None = None


def lines(state: State) -> list[Line]:
    if state.draft is None:
        return [Line(str(number), _title(entry)) for number, entry in enumerate(state.entries, 1)]
    found = []
    for index, entry in enumerate(state.entries):
        indices = state.draft.problems_of(index)
        problems = [state.draft.opened.typical[each] for each in indices]
        ends = dict.fromkeys(str(each + 1) for each in (indices[0], indices[-1]))
        is_one_template = len(problems) == 1 and "template" in entry and sole_reference(entry)
        title = problems[0].title if is_one_template else ""
        points = round(sum(problem.points for problem in problems), 6)
        found.append(Line("–".join(ends), title or _title(entry), points, sum(problem.minutes for problem in problems)))
    return found


def _title(entry: dict[str, Any]) -> str:
    if own := entry.get("title") or entry.get("question"):
        return excerpt(" ".join(str(own).split()), _LONGEST_TITLE)
    named = entry.get("template", entry.get("concepts", "No template"))
    names = ", ".join(map(str, named)) if isinstance(named, list) else str(named)
    if "concepts" in entry:
        return gallery.concept_title(names) or f"Concept questions: {excerpt(names)}"
    return excerpt(names if sole_reference(entry) else f"One of {names}", _LONGEST_TITLE)


def add(desk: Desk, built_in: str) -> Order:
    entry = gallery.entry_for(built_in)
    count = len(desk.state.entries)
    desk.change(lambda text: text.insert(PROBLEMS, count, entry), count)
    return [*range(count), None]


def move(desk: Desk, index: int, to: int) -> Order:
    _require_listed(desk, index, to)
    order = list(range(len(desk.state.entries)))
    order.insert(to, order.pop(index))
    desk.change(lambda text: text.reorder(PROBLEMS, order))
    return list(order)


def remove(desk: Desk, index: int) -> Order:
    _require_listed(desk, index)
    before = lines(desk.state)
    cut: list[str] = []
    desk.change(lambda text: cut.append(text.cut(PROBLEMS, index)))
    desk.removed.append(Removed(index, before[index].title, cut[0]))
    return [each for each in range(len(before)) if each != index]


def put_back(desk: Desk) -> Order:
    if not desk.removed:
        raise HeatexamError("No problem has been removed.")
    removed = desk.removed[-1]
    count = len(desk.state.entries)
    index = min(removed.index, count)
    desk.change(lambda text: text.paste(PROBLEMS, index, removed.text), is_undoing=True)
    desk.removed.pop()
    return [*range(index), None, *range(index, count)]


def _require_listed(desk: Desk, *indices: int) -> None:
    if any(index not in range(len(desk.state.entries)) for index in indices):
        raise HeatexamError("The exam has no problem in that place.")
