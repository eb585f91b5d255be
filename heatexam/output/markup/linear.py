"""Mathematics written along a line of text, with slashes for fractions. HTML and plain text share these rules."""

from abc import ABC, abstractmethod
from dataclasses import replace

from heatexam.notation import tex

PRIMES = ("′", "″", "‴")
ALREADY_RAISED = {"°": "°", "∗": "*"}  # superscripts, and the characters that show them without being lifted
_ROOT_SIGNS: dict[tex.Row, str] = {(): "√", tex.parse("2"): "√", tex.parse("3"): "∛", tex.parse("4"): "∜"}


class LinearWriter(ABC):
    """`spaced` puts spaces round signs. It is off within scripts and accents."""

    @abstractmethod
    def characters(self, text: str, *, italic: bool = False, bold: bool = False) -> str: ...

    @abstractmethod
    def scripts(self, node: tex.Scripts, spaced: bool) -> str: ...

    @abstractmethod
    def accent(self, node: tex.Accent) -> str: ...

    def joint(self, before: tex.Node, written: str, text: str) -> str:
        """What keeps `text` from running into `before`, with which `written` ends."""
        is_two_numbers = tex.kind_of(before) == "number" and written[-1:].isdecimal() and text[:1].isdecimal()
        return " " if is_two_numbers else ""

    def row(self, row: tex.Row, spaced: bool) -> str:
        written = ""
        after_operand = False
        for i, node in enumerate(row):
            kind = node.kind if isinstance(node, tex.Atom) else ""
            if isinstance(node, tex.Radical):
                text = self._root(node, spaced, is_followed=_is_followed(row, i))
            else:
                text = self._node(node, spaced)
            if spaced and (kind == "relation" or (kind == "binary" and after_operand)):
                text = f" {text} " if i else f"{text} "
            elif spaced and kind == "punctuation":
                text += " "
            elif tex.kind_of(node) == "function":
                if after_operand:
                    text = " " + text
                if tex.has_bare_argument(row, i):
                    text += " "
            elif isinstance(node, tex.Fraction) and not _is_whole_term(row, i):
                text = f"({text})"
            if i:
                written += self.joint(row[i - 1], written, text)
            written += text
            after_operand = kind not in tex.OPERATORS
        return written

    def _node(self, node: tex.Node, spaced: bool) -> str:
        match node:
            case tex.Atom(text, kind, bold):
                return self.characters(text, italic=kind == "variable", bold=bold)
            case tex.Space(em):
                return " " if em > 0 else ""
            case tex.Scripts((tex.Radical() | tex.Fraction(),)):
                return self.scripts(replace(node, base=_in_brackets(node.base)), spaced)
            case tex.Scripts():
                return self.scripts(node, spaced)
            case tex.Fraction(above, below):
                numerator = self._bracketed_if(not all(map(_is_plain_factor, above)), above, spaced)
                denominator = self._bracketed_if(not _is_one_factor(below), below, spaced)
                return f"{numerator}/{denominator}"
            case tex.Radical():
                return self._root(node, spaced, is_followed=False)
            case tex.Fenced("{", (tex.Matrix(),) as body, ""):  # along a line, cases need an end
                return "{" + self.row(body, spaced) + "}"
            case tex.Fenced(left, body, right):
                return self.characters(left) + self.row(body, spaced) + self.characters(right)
            case tex.Accent():
                return self.accent(node)
            case tex.Matrix(rows) if node.layout == "aligned":
                return "; ".join(self.row(sum(cells, ()), spaced) for cells in rows)
            case tex.Matrix(rows):
                written = ([self.row(cell, spaced).rstrip(", ") for cell in cells] for cells in rows)
                return "; ".join(", ".join(cells) for cells in written)

    def _root(self, node: tex.Radical, spaced: bool, *, is_followed: bool) -> str:
        """A root that has no sign of its own is a power, since a raised index would seem to be its neighbour's."""
        if node.index not in _ROOT_SIGNS:
            power = (tex.Fraction(tex.parse("1"), node.index),)
            return self.scripts(tex.Scripts(_in_brackets(node.body), sup=power), spaced)
        is_bare = _is_one_factor(node.body) and not isinstance(node.body[0], tex.Radical)
        is_closed = is_bare and isinstance(node.body[0], tex.Fenced)
        needs_brackets = not is_bare or (is_followed and not is_closed)
        return _ROOT_SIGNS[node.index] + self._bracketed_if(needs_brackets, node.body, spaced)

    def _bracketed_if(self, is_needed: bool, row: tex.Row, spaced: bool) -> str:
        written = self.row(row, spaced)
        return f"({written})" if is_needed else written


def curled(prose: str) -> str:
    return prose.replace("'", "’")


def accented_letter(node: tex.Accent) -> str | None:
    """None where the accent lies over more than one letter."""
    match node.body:
        case (tex.Atom(text, _),) if len(text) == 1:
            return text
    return None


def _in_brackets(row: tex.Row) -> tex.Row:
    return (tex.Fenced("(", row, ")"),)


def _is_plain_factor(node: tex.Node) -> bool:
    """Whether a slash after it leaves its meaning as it is."""
    match tex.nucleus(node):
        case tex.Atom(text, kind):
            return kind not in (*tex.OPERATORS, "function", "large") and "/" not in text
        case tex.Fenced(left, _, right):
            return bool(left and right)
        case tex.Fraction() | tex.Matrix() | tex.Radical():
            return False
    return True


def _is_one_factor(row: tex.Row) -> bool:
    if len(row) != 1:
        return False
    bare = tex.nucleus(row[0])
    if isinstance(bare, tex.Atom) and any(sign in bare.text for sign in " ·"):
        return False
    return isinstance(bare, tex.Radical) or _is_plain_factor(bare)


def _is_followed(row: tex.Row, i: int) -> bool:
    """Whether the term goes on after the node at `i`."""
    following = [node for node in row[i + 1 :] if not isinstance(node, tex.Space)]
    return bool(following) and not _ends_a_term(following[0])


def _is_whole_term(row: tex.Row, i: int) -> bool:
    neighbours = [*row[max(i - 1, 0) : i], *row[i + 1 : i + 2]]
    return all(map(_ends_a_term, neighbours))


def _ends_a_term(node: tex.Node) -> bool:
    return isinstance(node, tex.Atom) and (node.kind in ("relation", "punctuation") or node.text in ("+", "−"))
