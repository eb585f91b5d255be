"""A TOML text as a list of statements, each with its exact characters and the place that it sets."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import tomlkit
from tomlkit.exceptions import InvalidStringError
from tomlkit.items import Item, String

Place = tuple[str | int, ...]  # keys and indices, from the top of the file: ("problem", 1, "givens", "h")

LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")
_LINE = re.compile(rf"[^\r\n]*(?:{LINE_END.pattern})")
_KEY = re.compile(r"""(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^="'])+""")


@dataclass(frozen=True)
class Statement:
    kind: Literal["blank", "comment", "header", "pair"]
    text: str  # whole lines, with their own endings
    place: Place = ()  # of a header's table, or a pair's value
    table: Place = ()  # of the header that a pair is under

    def is_within(self, place: Place) -> bool:
        return self.kind in ("header", "pair") and self.place[: len(place)] == place


def statements(text: str) -> list[Statement]:
    """The text is valid TOML, and ends with a line's end."""
    found = []
    table: Place = ()
    latest: dict[Place, int] = {}  # the index of each array's last table
    for source in _sources(text):
        plain = as_read(source).strip()
        if not plain:
            found.append(Statement("blank", source))
        elif plain.startswith("#"):
            found.append(Statement("comment", source))
        elif plain.startswith("["):
            table = _table_place(plain, latest)
            found.append(Statement("header", source, table))
        else:
            key = _KEY.findall(plain)[0]
            found.append(Statement("pair", source, (*table, *_keys(f"{key}= 0")), table))
    return found


def as_read(text: str) -> str:
    """As the exam file's reader sees it."""
    return unicodedata.normalize("NFC", LINE_END.sub("\n", text).replace("\ufeff", ""))


def _sources(text: str) -> Iterator[str]:
    """A statement ends at the first line's end where it is valid alone."""
    source = ""
    for line in _LINE.findall(text):
        source += line
        if _is_toml(source):
            yield source
            source = ""


def closing_comment(statement: Statement) -> str:
    """That at the end of its last line, with the line's end. It is empty if there is none."""
    source = LINE_END.sub("\n", statement.text)
    last_line = source.rfind("\n", 0, -1) + 1
    signs = [index for index in range(last_line, len(source)) if source[index] == "#"]
    return next((source[sign:] for sign in signs if _is_toml(source[:sign])), "")


def _is_toml(source: str) -> bool:
    try:
        tomllib.loads(as_read(source))
    except tomllib.TOMLDecodeError:
        return False
    return True


def _keys(statement: str) -> list[str]:
    keys = []
    value: Any = tomllib.loads(statement)
    while value and isinstance(value, dict):
        ((key, value),) = value.items()
        keys.append(key)
    return keys


def _table_place(header: str, latest: dict[Place, int]) -> Place:
    place: Place = ()
    keys = _keys(header)
    for depth, key in enumerate(keys, 1):
        place += (key,)
        if depth == len(keys) and header.startswith("[["):
            latest[place] = latest.get(place, -1) + 1
        if place in latest:
            place += (latest[place],)
    return place


def dotted(place: Place) -> str:
    return ".".join(_key(key) for key in place if isinstance(key, str))


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _string(key, is_multiline=False).as_string()


def item(value: Any) -> Item:
    """A value for the right of an equals sign, written as the manual writes it."""
    return tomlkit.value(written(value))


def written(value: Any) -> str:
    if isinstance(value, str):
        needs_three_quotes = "\\" in value and "'" in value
        return _string(value, is_multiline="\n" in value or needs_three_quotes).as_string()
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {written(inner)}" for key, inner in value.items())
        return f"{{ {pairs} }}"
    return str(tomlkit.item(value).as_string())


def _string(text: str, *, is_multiline: bool) -> String:
    """Single quotes keep the backslashes of mathematics as they were typed."""
    try:
        return tomlkit.string(text, literal="\\" in text, multiline=is_multiline)
    except InvalidStringError:
        return tomlkit.string(text, multiline=is_multiline)
