"""Our mathematics as the standard TeX that MathJax 2 and 3 read."""

import re
from functools import lru_cache

from heatexam.notation import breaking, tex
from heatexam.notation.breaking import Break
from heatexam.notation.tex.commands import SIGNS
from heatexam.paper import Equation

_LONGEST_PIECE = 90  # characters of TeX; a longer side may also break at + and −
_LONGEST_SYMBOL = 30  # characters of TeX; a first side this short is never left alone on its line
# TeX has no commands for the Greek capitals that look Latin.
_LATIN_CAPITALS = {"Alpha", "Beta", "Epsilon", "Zeta", "Eta", "Kappa", "Mu", "Nu", "Rho", "Tau", "Chi"}
_NOT_STANDARD = {*_LATIN_CAPITALS, "degree", "circ", "prime"}
_NAMES = {
    **{
        sign: name
        for signs in SIGNS.values()
        for name, sign in signs.items()
        if not sign.isascii() and name not in _NOT_STANDARD
    },
    **{"⇔": "Leftrightarrow", "‖": "Vert"},
    **{letter: name for name, letter in tex.GREEK.items() if name not in _LATIN_CAPITALS},
    **{"ε": "varepsilon", "φ": "varphi", "∂": "partial", "ℓ": "ell", "∞": "infty", "∇": "nabla", "∗": "ast"},
    **{"…": "ldots", "⋯": "cdots", "×": "times", "·": "cdot", "±": "pm", "∫": "int", "∑": "sum", "\\": "backslash"},
    **{"<": "lt", ">": "gt", "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "≡": "equiv", "≪": "ll", "≫": "gg"},
    **{"→": "to", "⇒": "Rightarrow", "∝": "propto", "∼": "sim", "~": "sim", "^": "wedge"},
}
_RAISED = {"°": r"\circ ", "′": r"\prime ", "″": r"\prime\prime ", "‴": r"\prime\prime\prime "}
_SIGNS = {
    **{sign: f"\\{name} " for sign, name in _NAMES.items()},
    **{sign: f"{{}}^{{{raised}}}" for sign, raised in _RAISED.items()},
    **{sign: f"\\{sign}" for sign in "%{}$&#_"},
    "−": "-",
}
_SPACES = {0: "", 0.17: r"\,", 0.22: r"\:", 0.25: r"\ ", 0.28: r"\;", -0.17: r"\!", 1: r"\quad ", 2: r"\qquad "}
_BUILT_IN = re.compile("(?:sin|cos|tan|cot)h?|exp|ln|log|arctan|min|max|lim")
_TEXT_RUNS = re.compile(r"([^%{}$&#_\\^~]+)|(.)")
_UPRIGHT_RUNS = re.compile(r"([A-Za-z][A-Za-z/]*)|(.)")
_NEEDLESS_SPACE = re.compile(r"(\\[A-Za-z]+) (?![A-Za-z])")


@lru_cache(maxsize=4096)
def formula(source: str) -> str:
    return standard_tex(tex.parse(source))


def standard_tex(row: tex.Row) -> str:
    return _tidy(_row(row))


def pieces(equation: Equation, *, boxed: bool = False) -> list[str]:
    """Formulas to be set side by side, so that a line can break between them. `boxed` frames the last side."""
    found = []
    for i, (joint, side) in enumerate(zip(("", *equation.joints), equation.sides, strict=True)):
        is_result = boxed and i == len(equation.sides) - 1
        first, *rest = [rf"\boxed{{{formula(side)}}}"] if is_result else _broken(side)
        found += [f"{formula(joint)} {first}".lstrip(), *rest]
    if len(found[0]) <= _LONGEST_SYMBOL:
        found[:2] = [" ".join(found[:2])]
    # The empty group keeps a leading sign spaced as an operator.
    return [found[0], *(f"{{}}{piece}" for piece in found[1:])]


@lru_cache(maxsize=4096)
def _broken(side: str) -> tuple[str, ...]:
    """Cut at every relation, since the page's width is not known, and between the terms of what is still long."""
    rows: list[tex.Row] = []
    for part in breaking.split(tex.parse(side), Break.RELATION):
        rows += breaking.pack(part, lambda row: len(_row(row)), _LONGEST_PIECE, [Break.TERM])
    return tuple(_tidy(_row(row)) for row in rows)


def _tidy(written: str) -> str:
    return _NEEDLESS_SPACE.sub(r"\1", written)


def _row(row: tex.Row) -> str:
    return "".join(map(_node, row))


def _node(node: tex.Node) -> str:
    match node:
        case tex.Atom():
            return _bold(node) if node.bold else _atom(node)
        case tex.Space(em):
            return _SPACES.get(em, rf"\hspace{{{em}em}}")
        case tex.Scripts():
            return _scripts(node)
        case tex.Fraction(above, below):
            return rf"\frac{{{_row(above)}}}{{{_row(below)}}}"
        case tex.Radical(body, index) if index:
            return rf"\sqrt[{{{_row(index)}}}]{{{_row(body)}}}"
        case tex.Fenced("{", (tex.Matrix(_, "cases") as cases,), ""):
            return _node(cases)
        case tex.Matrix(rows, layout) if layout != "matrix":
            lines = r"\\{}".join("&".join(map(_row, row)) for row in rows)
            return rf"\begin{{{layout}}}{{}}{lines}\end{{{layout}}}"
        case tex.Radical(body):
            return rf"\sqrt{{{_row(body)}}}"
        case tex.Fenced(left, body, right):
            inner = _row(body)
            if re.search(r"\\(?:frac|begin|int|sum)", inner):
                return rf"\left{_fence(left) or '.'}{inner}\right{_fence(right) or '.'}"
            return f"{_fence(left)}{inner}{_fence(right)}"
        case tex.Accent(mark, body):
            command = "overline" if mark == "bar" and _is_wide(body) else mark
            return rf"\{command}{{{_row(body)}}}"
        case tex.Matrix(rows):
            cells = r"\\".join("&".join(f"{{{_row(cell)}}}" for cell in row) for row in rows)
            return rf"\begin{{matrix}}{cells}\end{{matrix}}"


def _scripts(node: tex.Scripts) -> str:
    written = _row(node.base)
    takes_scripts = len(node.base) == 1 and written and not written.startswith("{}^")
    if not takes_scripts:
        written = f"{{{written}}}"
    if node.sub:
        written += f"_{{{_row(node.sub)}}}"
    if node.sup:
        written += f"^{{{''.join(map(_in_superscript, node.sup))}}}"
    return written


def _in_superscript(node: tex.Node) -> str:
    """A prime or a degree sign is not raised a second time."""
    if isinstance(node, tex.Atom) and node.text in _RAISED:
        return _RAISED[node.text]
    return _node(node)


def _is_wide(body: tex.Row) -> bool:
    return len(body) != 1 or not isinstance(body[0], tex.Atom) or len(body[0].text) > 1


def _fence(bracket: str) -> str:
    return f"\\{bracket} " if bracket.isalpha() else _SIGNS.get(bracket, bracket)


def _bold(atom: tex.Atom) -> str:
    written = _atom(atom)
    if atom.kind == "text":
        return written.replace(r"\text{", r"\textbf{")
    if atom.kind == "upright" and atom.text.isascii() and atom.text.isalpha():
        return rf"\mathbf{{{atom.text}}}"
    return rf"\boldsymbol{{{written}}}"


def _atom(atom: tex.Atom) -> str:
    match atom.kind:
        case "function":
            return f"\\{atom.text} " if _BUILT_IN.fullmatch(atom.text) else rf"\operatorname{{{atom.text}}}"
        case "text":
            return "".join(rf"\text{{{run}}}" if run else _SIGNS[sign] for run, sign in _TEXT_RUNS.findall(atom.text))
        case "variable" if len(atom.text) > 1:
            return _atom(tex.Atom(atom.text, "text")).replace(r"\text{", r"\textit{")
        case "upright":
            runs = _UPRIGHT_RUNS.findall(atom.text)
            return "".join(rf"\mathrm{{{run}}}" if run else _upright_sign(sign) for run, sign in runs)
        case _:
            return _SIGNS.get(atom.text, atom.text)


def _upright_sign(sign: str) -> str:
    if sign == "·":  # between units, where it has no space round it
        return r"{\cdot}"
    return _SIGNS.get(sign) or (sign if sign.isascii() else rf"\text{{{sign}}}")
