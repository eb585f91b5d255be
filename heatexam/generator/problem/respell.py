"""Puts the parts of a paper into an exam's spelling."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar, cast

from heatexam.notation.spelling import Spelling, american

T = TypeVar("T")

# Names and records, what holds no words, and what may be the instructor's own text, which `Wording` sees to.
_KEPT = {
    "Problem": {"template", "givens", "results", "title", "statement"},
    "Part": {"letter", "prompt"},
    "Answer": {"name", "kind", "unit", "goes_with"},
    "Step": {"owner"},
    "Slip": {"owner"},
    "Found": {"number"},
    "Option": {"name"},
    "Figure": {"shapes", "image"},
}


def respelled(printed: T, spelling: Spelling) -> T:
    """`printed` is any of the frozen data of `paper.py` below a `Paper` or a `Heading`, or a tuple of such."""
    return cast(T, _american(printed)) if spelling == "us" else printed


def _american(value: Any) -> Any:
    if isinstance(value, str):
        return american(value)
    if isinstance(value, tuple):
        return tuple(map(_american, value))
    if not is_dataclass(value) or isinstance(value, type):
        return value
    kept = _KEPT.get(type(value).__name__, set())
    names = [field.name for field in fields(value) if field.name not in kept]
    return replace(value, **{name: _american(getattr(value, name)) for name in names})
