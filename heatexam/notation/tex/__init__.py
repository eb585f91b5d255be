"""The subset of TeX in which all mathematics is written: its syntax tree and its parser, under one name."""

from heatexam.notation.tex.commands import GREEK, Kind
from heatexam.notation.tex.parser import ends_in_power, parse, split_math
from heatexam.notation.tex.tree import (
    OPERATORS,
    Accent,
    Atom,
    Fenced,
    Fraction,
    Matrix,
    Node,
    Radical,
    Row,
    Scripts,
    Space,
    has_bare_argument,
    kind_of,
    nucleus,
)

__all__ = [
    "GREEK",
    "OPERATORS",
    "Accent",
    "Atom",
    "Fenced",
    "Fraction",
    "Kind",
    "Matrix",
    "Node",
    "Radical",
    "Row",
    "Scripts",
    "Space",
    "ends_in_power",
    "has_bare_argument",
    "kind_of",
    "nucleus",
    "parse",
    "split_math",
]
