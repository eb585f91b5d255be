"""Reads the subset of TeX in which all mathematics is written."""

import re
from dataclasses import replace
from functools import lru_cache

from heatexam.errors import TemplateError, suggest
from heatexam.notation.escapes import with_commands_restored
from heatexam.notation.leniency import is_lenient
from heatexam.notation.tex import commands as names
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
)

_COMMANDS: dict[str, Node] = {
    **{name: Atom(text, kind) for kind, signs in names.SIGNS.items() for name, text in signs.items()},
    **{name: Space(em) for name, em in names.SPACES.items()},
}
_SIGNS: dict[str, Node] = {
    **{sign: Atom(sign, "binary") for sign in "+−×"},
    **{sign: Atom(sign, "relation") for sign in "=<>≤≥≈"},
    **{sign: Atom(sign, "punctuation") for sign in ",;:"},
    "-": Atom("−", "binary"),
    "~": Space(names.SPACES[" "]),
    "*": Atom("∗", "upright"),
}
_PAIRS = {"(": ")", "[": "]"}
_FENCES = "()[]{}|‖⟨⟩/<>"
_TEXT = re.compile(rf"\\({'|'.join(names.TEXTS)})\s*\{{((?:\\.|[^{{}}\\]|\{{[^{{}}]*\}})*)\}}")
_TOKEN = re.compile(_TEXT.pattern + r"|\\(?:begin|end)\{[\w*]+\}|\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|'+|\S")
_ENDS = {"}", r"\right", "&", r"\\", "", *(rf"\end{{{name}}}" for name in names.ENVIRONMENTS)}  # "" ends the source
_IN_TEXT = dict.fromkeys(("~", r"\,", r"\;", r"\:"), " ")
_PRIMES = ("′", "″", "‴")
_MATH = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$", re.DOTALL)


def parse(tex: str) -> Row:
    """Matching brackets grow with what they hold, with or without `\\left` and `\\right`."""
    if not is_lenient():
        return _parse(tex)
    typed = re.sub(r"[\x00-\x1f]", " ", with_commands_restored(tex))
    try:
        return _parse(typed, joins_scripts=True)
    except TemplateError:
        return (Atom(typed, "text"),)


@lru_cache(maxsize=8192)
def _parse(tex: str, joins_scripts: bool = False) -> Row:
    parser = _Parser(tex, joins_scripts)
    row = parser.row(upright=False)
    parser.expect("")
    return row


def split_math(text: str) -> list[tuple[str, bool]]:
    """Prose with `$...$` in it, as pieces that say whether they are mathematics."""
    pieces = []
    for i, piece in enumerate(_MATH.split(text)):
        is_math = i % 2 == 1
        if piece:
            pieces.append((piece if is_math else piece.replace(r"\$", "$"), is_math))
    return pieces


def ends_in_power(source: str) -> bool:
    """Whether a further superscript would be a double one."""
    return "^" in source and any(map(_has_power, parse(source)[-1:]))


class _Parser:
    """Recursive descent. `upright` is true within `\\mathrm`, where letters are not variables."""

    def __init__(self, tex: str, joins_scripts: bool) -> None:
        self.tex = tex
        self.joins_scripts = joins_scripts  # T_a_b is T_{ab}, as on papers that were issued so
        tokens = [match[0] for match in _TOKEN.finditer(re.sub(r"[\n\t]", " ", tex))]
        self.tokens = ["", *reversed(tokens)]  # a stack: the next token is last

    def fault(self, cause: str) -> TemplateError:
        return TemplateError(f"{cause} in the mathematics '{self.tex}'")

    def take(self) -> str:
        return self.tokens.pop() if len(self.tokens) > 1 else ""

    def expect(self, token: str) -> None:
        found = self.take()
        if found == "&":
            raise self.fault("'&' stands outside a matrix, cases or aligned (write \\& for the sign)")
        if found != token:
            raise self.fault(f"'{token}' is missing" if token else f"'{found}' closes nothing")

    def row(self, upright: bool, until: str = "") -> Row:
        """`until` is a further token that ends it."""
        nodes: list[Node] = []
        opened: list[tuple[str, int]] = []  # brackets not yet closed, with their places in `nodes`
        while self.tokens[-1] not in _ENDS and (opened or self.tokens[-1] != until):
            token = self.take()
            if token in "^_" or token[0] == "'":
                self.attach_script(nodes, token, upright)
            elif opened and token == _PAIRS[opened[-1][0]]:
                left, start = opened.pop()
                nodes[start:] = [Fenced(left, tuple(nodes[start + 1 :]), token)]
            elif token[0] == "\\" and token[1:] in names.SWITCHES:
                upright, bold = names.FONTS[names.SWITCHES[token[1:]]]
                closing = _PAIRS[opened[-1][0]] if opened else until
                nodes += _in_font(self.row(upright, closing), bold=bold)
            else:
                if token in _PAIRS:
                    opened.append((token, len(nodes)))
                found = self.nodes(token, upright)
                nodes += _as_base(found, is_group=token == "{") if self.tokens[-1] == "^" else found
        return tuple(nodes)

    def attach_script(self, nodes: list[Node], token: str, upright: bool) -> None:
        last = nodes.pop() if nodes else Space(0)
        scripts = last if isinstance(last, Scripts) else Scripts((last,))
        if token[0] == "'":
            primes = "‴" * (len(token) // 3) + ("", "′", "″")[len(token) % 3]
            nodes.append(replace(scripts, sup=(*scripts.sup, *(Atom(prime, "upright") for prime in primes))))
            return
        script = self.argument(upright)
        if token == "_":
            scripts = replace(scripts, sub=scripts.sub + script)
        elif _has_power(scripts) and not self.joins_scripts:
            raise self.fault("A double superscript needs braces, as in x^{a^b} or {x^a}^b,")
        else:
            scripts = replace(scripts, sup=scripts.sup + script)
        if token == self.tokens[-1] == "_" and not self.joins_scripts:
            raise self.fault("A double subscript needs braces, as in T_{a,b},")
        nodes.append(scripts)

    def argument(self, upright: bool) -> Row:
        token = self.take()
        if token in _ENDS or token in ("^", "_"):
            raise self.fault("An argument is missing")
        return self.nodes(token, upright)

    def nodes(self, token: str, upright: bool) -> Row:
        if token == "{":
            row = self.row(upright)
            self.expect("}")
            return row
        if token[0] == "\\":
            text = _TEXT.fullmatch(token)
            return self.text(text[1], text[2]) if text else self.command(token[1:], upright)
        if token[0].isdigit():
            return (Atom(token, "number"),)
        if token in _SIGNS:
            return (_SIGNS[token],)
        if token == "$":
            raise self.fault("A '$' is not needed (write \\$ for the sign)")
        is_variable = token.isalpha() and not upright
        return (Atom(token, "variable" if is_variable else "upright"),)

    def text(self, command: str, source: str) -> Row:
        row: list[Node] = []
        for piece, is_math in split_math(source):
            if is_math:
                row += parse(piece)
                continue
            if inner := re.search(r"\\[a-zA-Z]+", piece.replace(r"\\", "")):
                raise self.fault(f"'{inner[0]}' must stand outside \\{command}{{...}}")
            words = re.sub(r"\\.|[{}~]", lambda match: _IN_TEXT.get(match[0], match[0][1:]), piece)
            row.append(Atom(words, "variable" if command == "textit" else "text", bold=command == "textbf"))
        return tuple(row)

    def command(self, name: str, upright: bool) -> Row:
        if name in _COMMANDS:
            return (_COMMANDS[name],)
        if name in names.FONTS:
            is_upright, bold = names.FONTS[name]
            return _in_font(self.argument(is_upright), bold=bold)
        if name in names.ACCENTS:
            return (Accent(names.ACCENTS[name], self.argument(upright)),)
        if name in names.FRACTIONS:
            return (self.fraction(upright),)
        if name in names.SIZES and self.tokens[-1] == ".":
            self.take()
        if name in names.SIZES or name in names.STYLES:
            return ()
        if name.startswith(("begin{", "end{")):
            return (self.environment(name),)
        match name:
            case "operatorname":
                letters = self.argument(upright=True)
                if not all(isinstance(node, Atom | Space) for node in letters):
                    raise self.fault("\\operatorname takes only letters")
                return (Atom("".join(node.text if isinstance(node, Atom) else " " for node in letters), "function"),)
            case "sqrt":
                index = self.index(upright)
                return (Radical(self.argument(upright), index),)
            case "left":
                left = self.fence()
                body = self.row(upright)
                self.expect(r"\right")
                return (Fenced(left, body, self.fence()),)
        if name in names.COMMANDS:
            raise self.fault(f"'\\{name}' lacks its braces")
        nearest = suggest(f"\\{name}", [f"\\{known}" for known in sorted(names.COMMANDS)])
        raise TemplateError(f"'\\{name}' is not a supported command in the mathematics '{self.tex}'. {nearest}")

    def fraction(self, upright: bool) -> Fraction:
        digits = self.tokens[-1]
        if digits.isdigit() and len(digits) > 1 and not self.tokens[-2].isdigit():  # \frac12
            self.tokens[-1:] = filter(None, (digits[2:], digits[1], digits[0]))
        return Fraction(self.argument(upright), self.argument(upright))

    def index(self, upright: bool) -> Row:
        if self.tokens[-1] != "[":
            return ()
        self.take()
        index = self.row(upright, until="]")
        self.expect("]")
        return index

    def fence(self) -> str:
        """The bracket after `\\left` or `\\right`. A full stop stands for none."""
        token = self.take()
        sign = names.SIGNS["upright"].get(token[1:], token) if token.startswith("\\") else token
        if len(sign) != 1 or sign not in _FENCES + ".":
            raise self.fault(f"\\left and \\right need a bracket or a full stop, not '{token}',")
        return sign.strip(".")

    def environment(self, command: str) -> Node:
        name = command.partition("{")[2].removesuffix("}")
        if name not in names.ENVIRONMENTS:
            nearest = suggest(name, names.ENVIRONMENTS)
            raise TemplateError(f"'{name}' is not a supported environment in the mathematics '{self.tex}'. {nearest}")
        rows = [[self.row(upright=False)]]
        while self.tokens[-1] in ("&", r"\\"):
            if self.take() != "&":
                rows.append([])
                if re.match(r"\[[\d.]+(pt|mm|em|ex)\]", "".join(reversed(self.tokens[-5:]))):  # extra leading
                    del self.tokens[-5:]
            rows[-1].append(self.row(upright=False))
        self.expect(rf"\end{{{name}}}")
        if len(rows) > 1 and rows[-1] == [()]:  # the last row ended with \\ too
            rows.pop()
        columns = max(map(len, rows))
        matrix = Matrix(tuple((*row, *[()] * (columns - len(row))) for row in rows))
        if name == "cases":
            matrix = replace(matrix, layout="cases")
        elif name == "aligned":
            matrix = replace(matrix, layout="aligned")
        elif any(len(row) < columns for row in rows):
            raise self.fault("A matrix has rows of different lengths")
        left, right = names.ENVIRONMENTS[name]
        return Fenced(left, (matrix,), right) if left else matrix


def _has_power(node: Node) -> bool:
    """Primes are no power."""
    if not isinstance(node, Scripts):
        return False
    return not all(isinstance(sign, Atom) and sign.text in _PRIMES for sign in node.sup)


def _as_base(row: Row, *, is_group: bool) -> Row:
    """In brackets, where a power would otherwise seem to belong to its last part alone."""
    if not row:
        return (Space(0),) if is_group else ()
    is_name = all(isinstance(node, Atom) and node.text.isalpha() for node in row[:-1])
    is_compound = is_group and not is_name
    if is_compound or isinstance(row[-1], Fraction) or _has_power(row[-1]):
        return (Fenced("(", row, ")"),)
    return row


def _in_font(row: Row, *, bold: bool) -> Row:
    merged = _merge_upright(row)
    return tuple(map(_bold, merged)) if bold else merged


def _bold(node: Node) -> Node:
    match node:
        case Atom():
            return replace(node, bold=node.kind not in (*OPERATORS, "large"))
        case Scripts(base, sub, sup):
            return Scripts(tuple(map(_bold, base)), tuple(map(_bold, sub)), sup)
        case Fraction(above, below):
            return Fraction(tuple(map(_bold, above)), tuple(map(_bold, below)))
        case Radical() | Fenced() | Accent():
            return replace(node, body=tuple(map(_bold, node.body)))
    return node


def _can_merge(first: Atom, second: Atom) -> bool:
    return first.kind == second.kind == "upright" and first.bold == second.bold


def _merge_upright(row: Row) -> Row:
    merged: list[Node] = []
    for node in row:
        last = merged[-1] if merged else None
        if isinstance(node, Atom) and isinstance(last, Atom) and _can_merge(last, node):
            merged[-1] = replace(last, text=last.text + node.text)
        else:
            merged.append(node)
    return tuple(merged)
