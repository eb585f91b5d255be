"""The subset of TeX in which all mathematics is written, and its syntax tree."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from heatexam.errors import TemplateError

Kind = Literal["variable", "number", "upright", "text", "function", "binary", "relation", "punctuation", "large"]


@dataclass(frozen=True, slots=True)
class Atom:
    text: str
    kind: Kind


@dataclass(frozen=True, slots=True)
class Space:
    em: float


@dataclass(frozen=True, slots=True)
class Scripts:
    base: "Row"
    sub: "Row" = ()
    sup: "Row" = ()


@dataclass(frozen=True, slots=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True, slots=True)
class Radical:
    body: "Row"


@dataclass(frozen=True, slots=True)
class Fenced:
    left: str
    body: "Row"
    right: str


@dataclass(frozen=True, slots=True)
class Accent:
    mark: Literal["dot", "bar"]
    body: "Row"


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple["Row", ...], ...]


Node = Atom | Space | Scripts | Fraction | Radical | Fenced | Accent | Matrix
Row = tuple[Node, ...]

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {
    name if case == "SMALL" else name.title(): unicodedata.lookup(f"GREEK {case} LETTER {name.replace('mb', 'm')}")
    for name in _GREEK_NAMES.split()
    for case in ("SMALL", "CAPITAL")
}
_FUNCTIONS = "sin cos tan cot sinh cosh tanh coth sech exp ln log erf erfc arctan min max lim"
_NAMED: dict[Kind, dict[str, str]] = {
    "variable": {"varepsilon": "ε", "varphi": "φ", "partial": "∂", "ell": "ℓ"},
    "upright": {"infty": "∞", "prime": "′", "circ": "°", "ldots": "…", "dots": "…", "cdots": "⋯", "nabla": "∇"},
    "binary": {"times": "×", "cdot": "·", "pm": "±"},
    "relation": {
        **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "equiv": "≡"},
        **{"ll": "≪", "gg": "≫", "to": "→", "rightarrow": "→", "Rightarrow": "⇒", "propto": "∝", "sim": "∼"},
    },
    "large": {"int": "∫", "sum": "∑"},
    "function": {name: name for name in _FUNCTIONS.split()},
}
_COMMANDS: dict[str, Node] = {
    **{name: Atom(letter, "variable" if letter.islower() else "upright") for name, letter in GREEK.items()},
    **{name: Atom(text, kind) for kind, names in _NAMED.items() for name, text in names.items()},
    **{sign: Atom(sign, "upright") for sign in "%{}$&#_"},
    **{",": Space(0.17), ";": Space(0.28), " ": Space(0.25), "!": Space(-0.17), "quad": Space(1), "qquad": Space(2)},
}
_SIGNS: dict[str, Atom] = {
    **{sign: Atom(sign, "binary") for sign in "+−×"},
    **{sign: Atom(sign, "relation") for sign in "=<>≤≥≈"},
    **{sign: Atom(sign, "punctuation") for sign in ",;:"},
    "-": Atom("−", "binary"),
    "*": Atom("∗", "upright"),
}
_PAIRS = {"(": ")", "[": "]"}
_TOKEN = re.compile(r"\\text\{[^{}]*\}|\\(?:begin|end)\{\w+\}|\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|'+|\S")
_ENDS = {"}", r"\right", "&", r"\\", r"\end{bmatrix}", ""}
_MATH = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$", re.DOTALL)


@lru_cache(maxsize=8192)
def parse(tex: str) -> Row:
    """Matching brackets grow with what they hold, with or without `\\left` and `\\right`."""
    parser = _Parser(tex)
    row = parser.row(upright=False)
    parser.expect("")
    return row


def split_math(text: str) -> list[tuple[str, bool]]:
    """Prose with `$...$` in it, as pieces that say whether they are mathematics."""
    pieces = _MATH.split(text)
    return [(piece if i % 2 else piece.replace(r"\$", "$"), i % 2 == 1) for i, piece in enumerate(pieces) if piece]


def split_blocks(text: str) -> list[tuple[str, bool]]:
    """Paragraphs and `$$...$$` displays, as pieces that say whether they are displays."""
    blocks: list[tuple[str, bool]] = []
    for i, piece in enumerate(text.split("$$")):
        paragraphs = [piece] if i % 2 else re.split(r"\n\s*\n", piece)
        blocks += [(" ".join(paragraph.split()), i % 2 == 1) for paragraph in paragraphs if paragraph.strip()]
    return blocks


class _Parser:
    def __init__(self, tex: str) -> None:
        self.tex = tex
        self.tokens = ["", *reversed(_TOKEN.findall(tex))]

    def fault(self, cause: str) -> TemplateError:
        return TemplateError(f"{cause} in the mathematics '{self.tex}'")

    def take(self) -> str:
        return self.tokens.pop() if len(self.tokens) > 1 else ""

    def expect(self, token: str) -> None:
        found = self.take()
        if found != token:
            raise self.fault(f"'{token}' is missing" if token else f"'{found}' closes nothing")

    def row(self, upright: bool) -> Row:
        nodes: list[Node] = []
        opened: list[tuple[str, int]] = []
        while self.tokens[-1] not in _ENDS:
            token = self.take()
            if token in "^_" or token[0] == "'":
                self.attach_script(nodes, token, upright)
            elif opened and token == _PAIRS[opened[-1][0]]:
                left, start = opened.pop()
                nodes[start:] = [Fenced(left, tuple(nodes[start + 1 :]), token)]
            else:
                if token in _PAIRS:
                    opened.append((token, len(nodes)))
                nodes += self.nodes(token, upright)
        return tuple(nodes)

    def attach_script(self, nodes: list[Node], token: str, upright: bool) -> None:
        last = nodes.pop() if nodes else Space(0)
        scripts = last if isinstance(last, Scripts) else Scripts((last,))
        if token == "_":
            nodes.append(replace(scripts, sub=scripts.sub + self.argument(upright)))
        else:
            raised = self.argument(upright) if token == "^" else (Atom("′″‴"[min(len(token), 3) - 1], "upright"),)
            nodes.append(replace(scripts, sup=scripts.sup + raised))

    def argument(self, upright: bool) -> Row:
        token = self.take()
        if token in _ENDS:
            raise self.fault("An argument is missing")
        return self.nodes(token, upright)

    def nodes(self, token: str, upright: bool) -> Row:
        if token == "{":
            row = self.row(upright)
            self.expect("}")
            return row
        if token[0] == "\\":
            return self.command(token[1:], upright)
        if token[0].isdigit():
            return (Atom(token, "number"),)
        return (_SIGNS.get(token) or Atom(token, "variable" if token.isalpha() and not upright else "upright"),)

    def command(self, name: str, upright: bool) -> Row:
        if name in _COMMANDS:
            return (_COMMANDS[name],)
        if name.startswith("text{"):
            return (Atom(name[5:-1], "text"),)
        match name:
            case "mathrm":
                return _merge_upright(self.argument(upright=True))
            case "operatorname":
                return (Atom("".join(n.text for n in self.argument(True) if isinstance(n, Atom)), "function"),)
            case "frac" | "dfrac" | "tfrac":
                return (Fraction(self.argument(upright), self.argument(upright)),)
            case "sqrt":
                return (Radical(self.argument(upright)),)
            case "dot" | "bar" | "overline":
                return (Accent("dot" if name == "dot" else "bar", self.argument(upright)),)
            case "left":
                left, body = self.take(), self.row(upright)
                self.expect(r"\right")
                return (Fenced(left.strip("\\."), body, self.take().strip("\\.")),)
            case "begin{bmatrix}":
                return (Fenced("[", (self.matrix(),), "]"),)
        raise self.fault(f"'\\{name}' is not a supported command")

    def matrix(self) -> Matrix:
        rows = [[self.row(upright=False)]]
        while self.tokens[-1] in ("&", r"\\"):
            if self.take() != "&":
                rows.append([])
            rows[-1].append(self.row(upright=False))
        self.expect(r"\end{bmatrix}")
        if len({len(row) for row in rows}) > 1:
            raise self.fault("A matrix has rows of different lengths")
        return Matrix(tuple(map(tuple, rows)))


def _merge_upright(row: Row) -> Row:
    merged: list[Node] = []
    for node in row:
        last = merged[-1] if merged else None
        if isinstance(node, Atom) and isinstance(last, Atom) and node.kind == last.kind == "upright":
            merged[-1] = Atom(last.text + node.text, "upright")
        else:
            merged.append(node)
    return tuple(merged)
