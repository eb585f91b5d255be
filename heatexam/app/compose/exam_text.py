"""Edits an exam file's text, and touches no line but those that must change.

tomlkit rewrites one statement at a time. Given the whole file, it would count the comments above a header as the
end of the table before, and so leave them behind when a problem moves.
"""

import re
import tomllib
from collections.abc import Sequence
from typing import Any

import tomlkit

from heatexam.app.compose.statements import (
    LINE_END,
    Place,
    Statement,
    as_read,
    closing_comment,
    dotted,
    item,
    statements,
    written,
)

_HEADED_TABLES = ("givens",)  # new ones get a header, and other tables go in braces
_HEADED_ARRAYS = ("problem", "step")
_NOT_PROSE = re.compile(r"\s*#\s*(\[|[\w.-]+\s*=|[-=#*]{3})")  # a comment that holds a header, a key or a rule


def value_at(tables: Any, place: Place) -> Any:
    """None where there is none."""
    for key in place:
        is_in_list = isinstance(tables, list) and isinstance(key, int) and key < len(tables)
        if not is_in_list and not (isinstance(tables, dict) and key in tables):
            return None
        tables = tables[key]
    return tables


class ExamText:
    def __init__(self, text: str) -> None:
        ending = LINE_END.search(text)
        self._newline = ending[0] if ending else "\n"
        self._is_unended = bool(text) and not text.endswith(("\n", "\r"))
        self._statements = statements(text + self._newline if self._is_unended else text)

    def __str__(self) -> str:
        text = self._text(0, len(self._statements))
        return text.removesuffix(self._newline) if self._is_unended else text

    @property
    def tables(self) -> dict[str, Any]:
        return tomllib.loads(as_read(str(self)))

    def assign(self, place: Place, value: Any) -> None:
        """None removes the key."""
        old = value_at(self.tables, place)
        if _is_same(old, value):
            return
        holder = self._pair_holding(place)
        if holder is not None:
            self._rewrite(holder, place, value)
        elif isinstance(old, dict) and isinstance(value, dict):
            for key in old | value:
                self.assign((*place, key), value.get(key))
        elif isinstance(value, list) and place[-1] in _HEADED_ARRAYS:
            self._assign_tables(place, old or [], value)
        else:
            for index in reversed(self._within(place)):
                self._drop(index)
            if value is not None:
                self._add(place, value)

    def reorder(self, array: Place, order: Sequence[int]) -> None:
        """`order` has the present index of each table. The blank lines between them stay where they are."""
        if self._pair_holding(array) is not None:
            tables = value_at(self.tables, array)
            return self.assign(array, [tables[index] for index in order])
        spans = [self._span((*array, index)) for index in range(len(order))]
        text = self._text(0, spans[0][0])
        next_starts = [*(start for start, _ in spans[1:]), len(self._statements)]
        for (_, end), next_start, index in zip(spans, next_starts, order, strict=True):
            text += self._text(*spans[index]) + self._text(end, next_start)
        self._statements = statements(text)

    def cut(self, array: Place, index: int) -> str:
        """Removes a table with its comments and sub-tables, and returns them."""
        if self._pair_holding(array) is not None:
            tables = value_at(self.tables, array)
            removed = tables.pop(index)
            self.assign(array, tables or None)
            return self._table_text(array, removed)
        start, end = self._span((*array, index))
        text = self._text(start, end)
        has_gap_above = start > 0 and self._statements[start - 1].kind == "blank"
        self._splice(start - 1 if has_gap_above else start, end, "")
        return text

    def paste(self, array: Place, index: int, text: str) -> None:
        """Puts what `cut` returned at this index."""
        tables = value_at(self.tables, array) or []
        if self._pair_holding(array) is not None:
            keys = tuple(key for key in array if isinstance(key, str))
            tables.insert(index, value_at(tomllib.loads(as_read(text)), keys)[0])
            return self.assign(array, tables)
        if index < len(tables):
            start, _ = self._span((*array, index))
            return self._splice(start, start, text + self._newline)
        end = self._span(array[:-1])[1] if array[:-1] else len(self._statements)
        if tables and array[:-1]:
            _, end = self._span((*array, len(tables) - 1))
        needs_gap = end > 0 and self._statements[end - 1].kind != "blank"
        self._splice(end, end, self._newline + text if needs_gap else text)

    def insert(self, array: Place, index: int, table: dict[str, Any]) -> None:
        self.paste(array, index, self._table_text(array, {}))
        self.assign((*array, index), table)

    def _table_text(self, array: Place, table: dict[str, Any]) -> str:
        pairs = [f"{dotted((key,))} = {written(value)}\n" for key, value in table.items()]
        return self._ended("".join([f"[[{dotted(array)}]]\n", *pairs]))

    def _assign_tables(self, array: Place, old: list[Any], new: list[Any]) -> None:
        """Tables at the end that are the same keep their text, so that removing an earlier one moves no comment."""
        while old and new and _is_same(old[-1], new[-1]):
            old = old[:-1]
            new = new[:-1]
        for index, table in enumerate(new):
            if index < len(old):
                self.assign((*array, index), table)
            else:
                self.insert(array, index, table)
        for _ in old[len(new) :]:
            self.cut(array, len(new))

    def _pair_holding(self, place: Place) -> int | None:
        for index, statement in enumerate(self._statements):
            if statement.kind == "pair" and place[: len(statement.place)] == statement.place:
                return index
        return None

    def _within(self, place: Place) -> list[int]:
        return [index for index, statement in enumerate(self._statements) if statement.is_within(place)]

    def _rewrite(self, index: int, place: Place, value: Any) -> None:
        pair = self._statements[index]
        if value is None and place == pair.place:
            return self._drop(index)
        whole = _with(value_at(self.tables, pair.place), place[len(pair.place) :], value)
        if whole == {}:
            return self._drop(index)
        document = tomlkit.parse(LINE_END.sub("\n", pair.text))
        *outer, key = pair.place[len(pair.table) :]
        table = value_at(document, tuple(outer))
        if isinstance(table[key], list) and isinstance(whole, list):
            _update_array(table[key], whole)
        else:
            table[key] = item(whole)
        self._splice(index, index + 1, self._ended(document.as_string(), like=pair.text))

    def _drop(self, index: int) -> None:
        """A comment at the end of its line stays."""
        statement = self._statements[index]
        self._splice(index, index + 1, self._ended(closing_comment(statement), like=statement.text))

    def _add(self, place: Place, value: Any) -> None:
        headers = [each.place for each in self._statements if each.kind == "header"]
        table = max((header for header in headers if place[: len(header)] == header), key=len, default=())
        key, *inner = place[len(table) :]
        own = [index for index, each in enumerate(self._statements) if _is_directly_in(each, table)]
        end = own[-1] + 1 if own else self._top()
        is_dotted = any(self._statements[index].is_within((*table, key)) for index in own)
        if key in _HEADED_TABLES and not is_dotted:
            end = self._after_comments(end)
            self._splice(end, end, self._ended(f"\n[{dotted((*table, key))}]\n"))
            return self.assign(place, value)
        if is_dotted:
            line = f"{dotted((key, *inner))} = {written(value)}\n"
        else:
            line = f"{dotted((key,))} = {written(_with(None, tuple(inner), value))}\n"
        self._splice(end, end, self._ended(line))

    def _top(self) -> int:
        """Where the first key of a file that has none goes: below a line that may name the encoding."""
        return 1 if self._statements and self._statements[0].kind == "comment" else 0

    def _span(self, table: Place) -> tuple[int, int]:
        """A table's statements, with its sub-tables and the comments that belong to it."""
        within = self._within(table)
        following = [index for index in self._within(()) if index > within[-1]]
        end = self._lead(following[0]) if following else len(self._statements)
        while self._statements[end - 1].kind == "blank":
            end -= 1
        return self._lead(within[0]), end

    def _lead(self, header: int) -> int:
        """Where the comments above a header start. Prose that stands apart is among them, unless it tops the file."""
        start = self._paragraph_start(header)
        while True:
            gap = start
            while gap > 0 and self._statements[gap - 1].kind == "blank":
                gap -= 1
            above = self._paragraph_start(gap)
            is_prose = not any(_NOT_PROSE.match(each.text) for each in self._statements[above:gap])
            if above in (0, gap) or self._statements[above - 1].kind != "blank" or not is_prose:
                return start
            start = above

    def _paragraph_start(self, end: int) -> int:
        while end > 0 and self._statements[end - 1].kind == "comment":
            end -= 1
        return end

    def _after_comments(self, index: int) -> int:
        """Past comments that end a table, but not past those that introduce the next."""
        end = index
        while end < len(self._statements) and self._statements[end].kind == "comment":
            end += 1
        return index if end < len(self._statements) and self._statements[end].kind == "header" else end

    def _text(self, start: int, end: int) -> str:
        return "".join(statement.text for statement in self._statements[start:end])

    def _ended(self, text: str, like: str = "") -> str:
        ending = LINE_END.search(like)
        return text.replace("\n", ending[0] if ending else self._newline)

    def _splice(self, start: int, end: int, text: str) -> None:
        self._statements = statements(self._text(0, start) + text + self._text(end, len(self._statements)))


def _is_directly_in(statement: Statement, table: Place) -> bool:
    if statement.kind == "header":
        return statement.place == table
    return statement.kind == "pair" and statement.table == table


def _is_same(old: Any, new: Any) -> bool:
    """In Python, true equals 1."""
    return bool(old == new) and isinstance(old, bool) == isinstance(new, bool)


def _with(whole: Any, place: Place, value: Any) -> Any:
    """A copy that has the value at that place. None removes it."""
    if not place:
        return value
    key = place[0]
    changed = _with(value_at(whole, (key,)), place[1:], value)
    if isinstance(key, int):
        return [*whole[:key], changed, *whole[key + 1 :]]
    table = (whole if isinstance(whole, dict) else {}) | {key: changed}
    return {name: inner for name, inner in table.items() if inner is not None}


def _update_array(array: Any, values: list[Any]) -> None:
    """In place, so that a list of several lines keeps them, and their comments."""
    for index, value in enumerate(values):
        while len(array) > len(values) and not _is_same(array.unwrap()[index], value):
            del array[index]
        if index == len(array):
            array.append(item(value))
        elif not _is_same(array.unwrap()[index], value):
            array[index] = item(value)
    while len(array) > len(values):
        del array[-1]
