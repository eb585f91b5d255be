"""The subset of TeX in which all mathematics is written, and its syntax tree."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from heatexam.errors import TemplateError

Kind = Literal["variable", "number", "upright", "text", "function", "binary", "relation", "punctuation", "large"]
OPERATORS = ("relation", "binary", "punctuation")  # the kinds that stand between operands


@dataclass(frozen=True, slots=True)
class Atom:
    text: str  # the characters as they are printed
    kind: Kind  # decides slant and spacing; "large" is ∑ or ∫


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


@dataclass(frozen=True, slots=True)
class Fenced:
    left: str  # a bracket, or "" for none; likewise `right`
    body: "Row"
    right: str


@dataclass(frozen=True, slots=True)
class Accent:
    mark: Literal["dot", "bar"]
    body: "Row"


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple["Row", ...], ...]  # each a tuple of cells; the brackets are a `Fenced` round the matrix


Node = Atom | Space | Scripts | Fraction | Radical | Fenced | Accent | Matrix
Row = tuple[Node, ...]

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {  # Unicode spells it "lamda"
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
_ENDS = {"}", r"\right", "&", r"\\", r"\end{bmatrix}", ""}  # tokens that end a row; "" is the end of the source
_MATH = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$", re.DOTALL)


@lru_cache(maxsize=8192)
def parse(tex: str) -> Row:
    """Matching brackets grow with what they hold, with or without `\\left` and `\\right`."""
    parser = _Parser(tex)
    row = parser.row(upright=False)
    parser.expect("")
    return row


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


def split_math(text: str) -> list[tuple[str, bool]]:
    """Prose with `$...$` in it, as pieces that say whether they are mathematics."""
    pieces = []
    for i, piece in enumerate(_MATH.split(text)):
        is_math = i % 2 == 1
        if piece:
            pieces.append((piece if is_math else piece.replace(r"\$", "$"), is_math))
    return pieces


def split_blocks(text: str) -> list[tuple[str, bool]]:
    """Paragraphs and `$$...$$` displays, as pieces that say whether they are displays."""
    blocks: list[tuple[str, bool]] = []
    for i, piece in enumerate(text.split("$$")):
        is_display = i % 2 == 1
        paragraphs = [piece] if is_display else re.split(r"\n\s*\n", piece)
        blocks += [(" ".join(paragraph.split()), is_display) for paragraph in paragraphs if paragraph.strip()]
    return blocks


class _Parser:
    """Recursive descent. `upright` is true within `\\mathrm`, where letters are not variables."""

    def __init__(self, tex: str) -> None:
        self.tex = tex
        self.tokens = ["", *reversed(_TOKEN.findall(tex))]  # a stack: the next token is last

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
        opened: list[tuple[str, int]] = []  # brackets not yet closed, with their places in `nodes`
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
        elif token == "^":
            nodes.append(replace(scripts, sup=scripts.sup + self.argument(upright)))
        else:
            primes = {1: "′", 2: "″"}.get(len(token), "‴")
            nodes.append(replace(scripts, sup=(*scripts.sup, Atom(primes, "upright"))))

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
        if token in _SIGNS:
            return (_SIGNS[token],)
        is_variable = token.isalpha() and not upright
        return (Atom(token, "variable" if is_variable else "upright"),)

    def command(self, name: str, upright: bool) -> Row:
        if name in _COMMANDS:
            return (_COMMANDS[name],)
        if name.startswith("text{"):
            return (Atom(name.removeprefix("text{").removesuffix("}"), "text"),)
        match name:
            case "mathrm":
                return _merge_upright(self.argument(upright=True))
            case "operatorname":
                letters = [node.text for node in self.argument(upright=True) if isinstance(node, Atom)]
                return (Atom("".join(letters), "function"),)
            case "frac" | "dfrac" | "tfrac":
                return (Fraction(self.argument(upright), self.argument(upright)),)
            case "sqrt":
                return (Radical(self.argument(upright)),)
            case "dot" | "bar" | "overline":
                return (Accent("dot" if name == "dot" else "bar", self.argument(upright)),)
            case "left":
                left = self.fence()
                body = self.row(upright)
                self.expect(r"\right")
                return (Fenced(left, body, self.fence()),)
            case "begin{bmatrix}":
                return (Fenced("[", (self.matrix(),), "]"),)
        raise self.fault(f"'\\{name}' is not a supported command")

    def fence(self) -> str:
        """The bracket after `\\left` or `\\right`. A full stop stands for none."""
        return self.take().strip("\\.")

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
