"""Checks the values of a typed question's keys."""

import math
from typing import Any

from heatexam.notation.numbers import plain_number


def _option(value: Any) -> Any:
    return plain_number(value) if type(value) in (int, float) and math.isfinite(value) else value


def right_options(value: Any) -> Any:
    right = list(map(_option, value)) if isinstance(value, list) else _option(value)
    if (
        right is not None
        and not isinstance(right, bool)
        and not _are_texts([right] if isinstance(right, str) else right)
    ):
        raise ValueError("write the right option in quotes, a list of those that are right, or true or false")
    return right


def wrong_options(value: Any) -> Any:
    if isinstance(value, dict) and _are_texts([*value]) and all(isinstance(why, str) for why in value.values()):
        return value
    wrong = list(map(_option, value if isinstance(value, list) else [value]))
    if wrong and not _are_texts(wrong):
        raise ValueError('write a list of options in quotes, or a table such as { "option" = "why it is wrong" }')
    return wrong


def _are_texts(texts: Any) -> bool:
    return isinstance(texts, list) and bool(texts) and all(isinstance(text, str) and text.strip() for text in texts)


def picture_name(name: str) -> str:
    if not name.lower().endswith((".png", ".jpg", ".jpeg", ".svg")):
        raise ValueError("name a file that ends in .png, .jpg, .jpeg or .svg")
    return name


def not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("it is empty")
    return text
