"""TeX commands whose start Python has read as an escape, in a string that is not raw."""

import re

_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\v": "v", "\r": "r", "\t": "t"}
_EATEN = re.compile(r"(?:[\a\x08\f\v]|\r(?!\n))[a-zA-Z]*|\t(?:heta|imes|ext|ilde|frac|au|anh)(?![a-z])")


def first_eaten(text: str) -> str | None:
    """The command's name."""
    eaten = _EATEN.search(text)
    return _name_of(eaten) if eaten else None


def with_commands_restored(text: str) -> str:
    return _EATEN.sub(lambda eaten: "\\" + _name_of(eaten), text)


def _name_of(eaten: re.Match[str]) -> str:
    return _ESCAPES[eaten[0][0]] + eaten[0][1:]
