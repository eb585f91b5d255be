"""How a file of typed questions is named: `set.toml` for all of them, and `set.toml#2` for one."""

import re
from collections.abc import Sequence

from heatexam.errors import HeatexamError

_SET = re.compile(r"(?P<file>.*\.toml)(?:#(?P<number>\d{1,9}))?", re.IGNORECASE)


def set_file(reference: str) -> str | None:
    """The file of `set.toml`, or of `set.toml#2`. None for any other template."""
    found = _SET.fullmatch(reference)
    return found["file"] if found else None


def numbers_in_set(reference: str, count: int) -> Sequence[int]:
    """Those of a set's `count` questions that the reference names, from 1."""
    found = _SET.fullmatch(reference)
    if not found or not found["number"]:
        return range(1, count + 1)
    if not 1 <= int(found["number"]) <= count:
        raise HeatexamError(f"{found['file']} has no question {found['number']}. Choose from 1 to {count}.")
    return [int(found["number"])]
