"""What a typed name says: how it prints, and whether it is a temperature difference."""

import re

from heatexam.generator.formula.symbol_names import default_tex

_CHANGE = re.compile(r"(?:delta_?(?=T|[Pp]$)|Delta_?|Δ_?|[dD](?=T)|d(?=[Pp](?:_|$)))(?P<of>\w+)")
_GRADIENT = re.compile(r"d([A-Za-z])_?d([a-z])")
_ACCENTS = ("dot", "bar")
_SHORT_FOR = {"eps": "varepsilon", "epsilon": "varepsilon"}


def symbol_tex(name: str) -> str:
    """As a template's names print, and also `m_dot` with a dot above it and `dT` with a delta before it."""
    if gradient := _GRADIENT.fullmatch(name):
        return f"(d{gradient[1]}/d{gradient[2]})"
    if change := _CHANGE.fullmatch(name):
        return rf"\Delta {symbol_tex(re.sub(r'^T(?=[a-z])', 'T_', change['of']))}"
    base, *below = re.sub(r"^([^\W\d_])(dot|bar)(?=_|$)", r"\1_\2", name).split("_")
    accents = [word for word in below if word in _ACCENTS]
    plain = default_tex("_".join([base, *(word for word in below if word not in accents)]))
    letter, mark, subscript = plain.partition("_")
    if base in _SHORT_FOR:
        letter = f"\\{_SHORT_FOR[base]}"
    for accent in accents:
        letter = f"\\{accent}{{{letter}}}"
    return letter + mark + subscript


def is_change(name: str) -> bool:
    return bool(_CHANGE.fullmatch(name))
