"""Mathematics in words, as a screen reader should say it: "h L over k"."""

import re
from dataclasses import replace
from functools import lru_cache

from heatexam.notation import tex
from heatexam.notation.prose import runs

_SIGNS = {
    **{letter: name.lower() for name, letter in tex.GREEK.items()},
    **{letter: f"capital {name.lower()}" for name, letter in tex.GREEK.items() if letter.isupper()},
    **{"Δ": "delta", "ϑ": "theta", "ϱ": "rho", "∂": "partial", "∇": "del", "∞": "infinity", "ℓ": "ell"},
    **{"+": "plus", "−": "minus", "×": "times", "·": "times", "÷": "divided by", "/": "over", "%": "percent"},
    **{"±": "plus or minus", "∓": "minus or plus", "°": "degrees", "∗": "star", "⋆": "star", "!": "factorial"},
    **{"=": "equals", "≠": "is not equal to", "≈": "is about", "≃": "is about", "≡": "is defined as"},
    **{"<": "is less than", ">": "is greater than", "≤": "is at most", "≥": "is at least"},
    **{"≪": "is much less than", "≫": "is much greater than", "≲": "is at most about", "≳": "is at least about"},
    **{"∝": "is proportional to", "∼": "is of the order of", "→": "goes to", "⇒": "implies", "∴": "therefore"},
    **{"′": "prime", "″": "double prime", "‴": "triple prime", "…": "and so on", "⋯": "and so on", "|": "bar"},
    **{"∫": "the integral", "∬": "the double integral", "∭": "the triple integral", "∮": "the closed integral"},
    **{"∑": "the sum", "∏": "the product"},
    **dict.fromkeys("([{⟨", "open bracket"),
    **dict.fromkeys(")]}⟩", "close bracket"),
}
_FUNCTIONS = {
    **{"sin": "sine", "cos": "cosine", "tan": "tangent", "cot": "cotangent", "ln": "natural log"},
    **{"sinh": "hyperbolic sine", "cosh": "hyperbolic cosine", "tanh": "hyperbolic tangent", "exp": "exponential"},
    **{"erf": "error function", "erfc": "complementary error function", "lim": "the limit"},
}
_MARKS = {"ddot": "double dot", "vec": "vector"}  # the other accents are said as they are named
_POWERS = {"2": "squared", "3": "cubed"}
_ROOTS = {"": "square", "2": "square", "3": "cube", "4": "fourth"}
_RAISED_SIGNS = "′″‴°∗⋆"  # superscripts that are no powers
_PREFIXES = {"": "", "k": "kilo", "M": "mega", "G": "giga", "c": "centi", "m": "milli", "μ": "micro", "µ": "micro"}
_PREFIXED = {"m": "metre", "g": "gram", "s": "second", "W": "watt", "J": "joule", "Pa": "pascal", "N": "newton"}
_UNITS = {
    **{prefix + unit: multiple + name for prefix, multiple in _PREFIXES.items() for unit, name in _PREFIXED.items()},
    **{"K": "kelvin", "°C": "degrees Celsius", "°F": "degrees Fahrenheit", "°R": "degrees Rankine"},
    **{"h": "hour", "min": "minute", "ft": "foot", "lb": "pound", "Btu": "B T U", "/": "per", "·": ""},
}
_UNIT_OR_JOINT = re.compile(r"[/·]|[^/·\s]+")


@lru_cache(maxsize=4096)
def spoken(source: str) -> str:
    """For TeX."""
    return _tidied(_row(tex.parse(source)))


@lru_cache(maxsize=2048)
def spoken_prose(prose: str) -> str:
    """For prose with `$...$` in it."""
    return _tidied("".join(spoken(run.text) if run.is_math else run.text for run in runs(prose)))


def _tidied(words: str) -> str:
    """With single spaces, and no pause before other punctuation or at the end."""
    spaced = " ".join(words.split())
    return re.sub(r"[ ,]+(?=[,;:])", "", spaced).removesuffix(",")


def _row(row: tex.Row) -> str:
    nodes = [node for node in _rejoined(row) if not isinstance(node, tex.Space)]
    words = []
    for i, node in enumerate(nodes):
        before = nodes[i - 1] if i else None
        after = nodes[i + 1] if i + 1 < len(nodes) else None
        if isinstance(node, tex.Fraction):
            words.append(_fraction(node, is_whole_term=_ends_a_term(before) and _ends_a_term(after)))
        elif isinstance(node, tex.Atom) and node.text == "·" and _is_unit(before) and _is_unit(after):
            continue
        elif isinstance(node, tex.Fenced) and before and tex.kind_of(before) == "function":
            words.append(f"of {_node(node)}")
        else:
            words.append(_node(node))
    return " ".join(words)


def _rejoined(row: tex.Row) -> list[tex.Node]:
    """A script takes only the last letter of an upright name, as in cm³. This gives it the rest."""
    nodes: list[tex.Node] = []
    for node in row:
        match nodes[-1:], node:
            case [tex.Atom(start, "upright")], tex.Scripts((tex.Atom(end, "upright"),)) if end.isalpha():
                nodes[-1] = replace(node, base=(tex.Atom(start + end, "upright"),))
            case _:
                nodes.append(node)
    return nodes


def _node(node: tex.Node) -> str:
    match node:
        case tex.Atom():
            return _atom(node)
        case tex.Space():
            return ""
        case tex.Scripts():
            return _scripts(node)
        case tex.Fraction():
            return _fraction(node, is_whole_term=False)
        case tex.Radical(body, index):
            degree = _row(index)
            root = f"the {_ROOTS[degree]} root" if degree in _ROOTS else f"root {degree}"
            return f"{root} of {_row(body)}, end root,"
        case tex.Fenced("|", body, "|"):
            return f"the magnitude of {_row(body)}, end magnitude,"
        case tex.Fenced(_, (tex.Matrix() as matrix,), _):
            return _node(matrix)
        case tex.Fenced(left, body, right):
            return f"{_SIGNS.get(left, left)} {_row(body)} {_SIGNS.get(right, right)}"
        case tex.Accent(mark, body):
            return f"{_row(body)} {_MARKS.get(mark, mark)}"
        case tex.Matrix(rows, "aligned"):
            return "; ".join(_row(sum(cells, ())) for cells in rows)
        case tex.Matrix(rows, layout):
            name = "case" if layout == "cases" else "row"
            lines = [f"{name} {i}: {', '.join(map(_row, cells))};" for i, cells in enumerate(rows, 1)]
            return f"{layout}, {' '.join(lines)} end {layout},"


@lru_cache(maxsize=2048)
def _atom(atom: tex.Atom) -> str:
    if atom.kind in ("text", "number"):
        return atom.text
    if atom.kind == "function":
        return _FUNCTIONS.get(atom.text, atom.text)
    if _is_unit(atom):
        return " ".join(_UNITS[unit] for unit in _UNIT_OR_JOINT.findall(atom.text))
    return _spelled(atom.text)


def _spelled(text: str) -> str:
    return "".join(f" {_SIGNS[character]} " if character in _SIGNS else character for character in text).strip()


def _is_unit(node: tex.Node | None) -> bool:
    bare = tex.nucleus(node) if node else None
    if not isinstance(bare, tex.Atom) or bare.kind != "upright" or bare.bold or bare.text == "/":
        return False
    return all(unit in _UNITS for unit in _UNIT_OR_JOINT.findall(bare.text))


@lru_cache(maxsize=2048)
def _scripts(node: tex.Scripts) -> str:
    base = _row(node.base)
    raised = _tidied(_row(node.sup))
    if tex.kind_of(node) == "large":
        limits = f"from {_row(node.sub)} to {raised}" if node.sup else f"over {_row(node.sub)}"
        return f"{base} {limits} of"
    # A subscript is a name, so its upright letters are no units.
    names = [_spelled(part.text) if isinstance(part, tex.Atom) else _node(part) for part in node.sub]
    lowered = " ".join(name for name in names if name != ",")
    subscript = f"sub {lowered}," if node.sub else ""
    if all(isinstance(sign, tex.Atom) and sign.text in _RAISED_SIGNS for sign in node.sup):
        return f"{base} {raised} {subscript}".removesuffix(",")
    if raised in _POWERS:
        return f"{base} {subscript} {_POWERS[raised]}"
    is_one_word = " " not in raised.removeprefix("minus ")
    power = f"to the power {raised}" if is_one_word else f"to the power {raised}, end power,"
    return f"{base} {subscript} {power}"


def _fraction(fraction: tex.Fraction, *, is_whole_term: bool) -> str:
    """Its ends are said wherever a listener could mistake them."""
    is_simple = all(map(_is_factor, fraction.above + fraction.below))
    if is_simple and is_whole_term:
        return f"{_row(fraction.above)} over {_row(fraction.below)}"
    return f"the fraction {_row(fraction.above)}, over {_row(fraction.below)}, end fraction,"


def _is_factor(node: tex.Node) -> bool:
    is_slash = isinstance(node, tex.Atom) and node.text == "/"
    return not (is_slash or isinstance(node, tex.Fraction) or _ends_a_term(node))


def _ends_a_term(node: tex.Node | None) -> bool:
    """None is the end of the row."""
    if node is None:
        return True
    return isinstance(node, tex.Atom) and (node.kind in ("relation", "punctuation") or node.text in ("+", "−", "±"))
