"""The syntax tree of mathematics."""

from dataclasses import dataclass
from typing import Literal

from heatexam.notation.tex.commands import Kind, Mark

OPERATORS = ("relation", "binary", "punctuation")  # the kinds that stand between operands


@dataclass(frozen=True, slots=True)
class Atom:
    text: str  # the characters as they are printed
    kind: Kind  # decides slant and spacing; "large" is ∑ or ∫
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Space:
    em: float  # its width; a negative one draws its neighbours together


@dataclass(frozen=True, slots=True)
class Scripts:
    base: "Row"
    sub: "Row" = ()  # empty where there is none
    sup: "Row" = ()  # primes are superscripts too


@dataclass(frozen=True, slots=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True, slots=True)
class Radical:
    body: "Row"
    index: "Row" = ()  # empty for a square root


@dataclass(frozen=True, slots=True)
class Fenced:
    left: str  # a bracket, or "" for none; likewise `right`
    body: "Row"
    right: str


@dataclass(frozen=True, slots=True)
class Accent:
    mark: Mark
    body: "Row"


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple["Row", ...], ...]  # each a tuple of cells; the brackets are a `Fenced` round the matrix
    layout: Literal["matrix", "cases", "aligned"] = "matrix"

    def is_flush_left(self, column: int) -> bool:
        return self.layout == "cases" or (self.layout == "aligned" and column % 2 == 1)


Node = Atom | Space | Scripts | Fraction | Radical | Fenced | Accent | Matrix
Row = tuple[Node, ...]


def nucleus(node: Node) -> Node:
    """The node without its scripts."""
    if isinstance(node, Scripts) and node.base:
        return nucleus(node.base[-1])
    return node


def kind_of(node: Node) -> Kind | None:
    """The kind of an atom, with or without scripts. Other nodes have none."""
    bare = nucleus(node)
    return bare.kind if isinstance(bare, Atom) else None


def has_bare_argument(row: Row, i: int) -> bool:
    """Whether the function at `i` is followed by an argument without brackets, as in ln x."""
    return i + 1 < len(row) and not isinstance(row[i + 1], Fenced)
