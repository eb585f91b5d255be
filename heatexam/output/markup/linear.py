"""Mathematics written along a line of text, with slashes for fractions. HTML and plain text share these rules."""

from abc import ABC, abstractmethod

from heatexam.notation import tex

PRIMES = ("′", "″", "‴")
ALREADY_RAISED = {"°": "°", "∗": "*"}  # superscripts, and the characters that show them without being lifted


class LinearWriter(ABC):
    """`spaced` puts spaces round signs. It is off within scripts and accents."""

    @abstractmethod
    def characters(self, text: str, *, italic: bool = False) -> str: ...

    @abstractmethod
    def scripts(self, node: tex.Scripts, spaced: bool) -> str: ...

    @abstractmethod
    def accent(self, node: tex.Accent) -> str: ...

    def row(self, row: tex.Row, spaced: bool) -> str:
        written = ""
        after_operand = False
        for i, node in enumerate(row):
            kind = node.kind if isinstance(node, tex.Atom) else ""
            text = self._node(node, spaced)
            if spaced and (kind == "relation" or (kind == "binary" and after_operand)):
                text = f" {text} " if i else f"{text} "
            elif spaced and kind == "punctuation":
                text += " "
            elif kind == "function":
                if after_operand:
                    text = " " + text
                if tex.has_bare_argument(row, i):
                    text += " "
            elif isinstance(node, tex.Fraction) and not _is_whole_term(row, i):
                text = f"({text})"
            written += text
            after_operand = kind not in tex.OPERATORS
        return written

    def _node(self, node: tex.Node, spaced: bool) -> str:
        match node:
            case tex.Atom(text, kind):
                return self.characters(text, italic=kind == "variable")
            case tex.Space(em):
                return " " if em > 0 else ""
            case tex.Scripts():
                return self.scripts(node, spaced)
            case tex.Fraction(above, below):
                has_sign = any(isinstance(inner, tex.Atom) and inner.kind == "binary" for inner in above)
                numerator = self._bracketed_if(has_sign, above, spaced)
                denominator = self._bracketed_if(len(below) > 1, below, spaced)
                return f"{numerator}/{denominator}"
            case tex.Radical(body):
                return "√" + self._bracketed_if(len(body) > 1, body, spaced)
            case tex.Fenced(left, body, right):
                return self.characters(left) + self.row(body, spaced) + self.characters(right)
            case tex.Accent():
                return self.accent(node)
            case tex.Matrix(rows):
                return "; ".join(", ".join(self.row(cell, spaced) for cell in cells) for cells in rows)

    def _bracketed_if(self, is_needed: bool, row: tex.Row, spaced: bool) -> str:
        written = self.row(row, spaced)
        return f"({written})" if is_needed else written


def curled(prose: str) -> str:
    return prose.replace("'", "’")


def accented_letter(node: tex.Accent) -> str | None:
    """None where the accent lies over more than one letter."""
    match node.body:
        case (tex.Atom(text, _),) if len(text) <= 1:
            return text
    return None


def _is_whole_term(row: tex.Row, i: int) -> bool:
    neighbours = [*row[max(i - 1, 0) : i], *row[i + 1 : i + 2]]
    return all(map(_ends_a_term, neighbours))


def _ends_a_term(node: tex.Node) -> bool:
    return isinstance(node, tex.Atom) and (node.kind in ("relation", "punctuation") or node.text in "+−")
