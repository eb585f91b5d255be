"""The names of the TeX commands that `tex.parse` accepts, by what they do."""

import unicodedata
from typing import Literal

Kind = Literal["variable", "number", "upright", "text", "function", "binary", "relation", "punctuation", "large"]
Mark = Literal["dot", "ddot", "bar", "hat", "tilde", "vec"]

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {  # Unicode spells it "lamda"
    name if case == "SMALL" else name.title(): unicodedata.lookup(f"GREEK {case} LETTER {name.replace('mb', 'm')}")
    for name in _GREEK_NAMES.split()
    for case in ("SMALL", "CAPITAL")
}
_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh coth sech exp ln log erf erfc arcsin arccos arctan min max lim det"
SIGNS: dict[Kind, dict[str, str]] = {
    "variable": {
        **{name: letter for name, letter in GREEK.items() if letter.islower()},
        **{"varepsilon": "ε", "varphi": "φ", "vartheta": "ϑ", "varrho": "ϱ", "varsigma": "ς", "varpi": "ϖ"},
        **{"iota": "ι", "omicron": "ο", "upsilon": "υ", "partial": "∂", "ell": "ℓ", "hbar": "ℏ"},
    },
    "upright": {
        **{name: letter for name, letter in GREEK.items() if letter.isupper()},
        **{"Upsilon": "Υ", "infty": "∞", "prime": "′", "circ": "°", "degree": "°", "nabla": "∇", "ast": "∗"},
        **{"ldots": "…", "dots": "…", "cdots": "⋯", "vdots": "⋮", "ddots": "⋱", "star": "⋆", "angle": "∠"},
        **{"langle": "⟨", "rangle": "⟩", "vert": "|", "lvert": "|", "rvert": "|", "|": "‖", "forall": "∀"},
        **{sign: sign for sign in "%{}$&#_"},
    },
    "binary": {"times": "×", "cdot": "·", "pm": "±", "mp": "∓", "div": "÷"},
    "relation": {
        **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "equiv": "≡"},
        **{"ll": "≪", "gg": "≫", "to": "→", "rightarrow": "→", "Rightarrow": "⇒", "propto": "∝", "sim": "∼"},
        **{"lt": "<", "gt": ">", "lesssim": "≲", "gtrsim": "≳", "simeq": "≃", "cong": "≅", "in": "∈", "mid": "∣"},
        **{"leftarrow": "←", "leftrightarrow": "↔", "Leftrightarrow": "⇔", "implies": "⇒", "iff": "⇔"},
        **{"perp": "⊥", "parallel": "∥", "therefore": "∴"},
    },
    "large": {"int": "∫", "iint": "∬", "iiint": "∭", "oint": "∮", "sum": "∑", "prod": "∏"},
    "function": {name: name for name in _FUNCTIONS.split()},
}
SPACES = {",": 0.17, ":": 0.22, ";": 0.28, " ": 0.25, "!": -0.17, "quad": 1, "qquad": 2}  # in ems
ACCENTS: dict[str, Mark] = {
    **{"dot": "dot", "ddot": "ddot", "bar": "bar", "overline": "bar", "vec": "vec", "overrightarrow": "vec"},
    **{"hat": "hat", "widehat": "hat", "tilde": "tilde", "widetilde": "tilde"},
}
# Whether letters are upright, and whether they are bold.
FONTS = {
    **{"mathrm": (True, False), "mathit": (False, False), "mathbf": (True, True)},
    **{"boldsymbol": (False, True), "bm": (False, True)},
}
SWITCHES = {"rm": "mathrm", "it": "mathit", "bf": "mathbf"}  # these hold to the end of their group
TEXTS = ("text", "textrm", "textbf", "textit", "mbox")
FRACTIONS = ("frac", "dfrac", "tfrac")
# Sizes and the places of limits are chosen by each printer, so these change nothing.
SIZES = tuple(size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r"))
STYLES = ("displaystyle", "textstyle", "limits", "nolimits")
ENVIRONMENTS = {  # with their brackets
    **{"matrix": ("", ""), "bmatrix": ("[", "]"), "pmatrix": ("(", ")"), "vmatrix": ("|", "|")},
    **{"cases": ("{", ""), "aligned": ("", "")},
}
COMMANDS = frozenset(
    {
        *(name for names in SIGNS.values() for name in names),
        *(*SPACES, *ACCENTS, *FONTS, *SWITCHES, *TEXTS, *FRACTIONS, *SIZES, *STYLES),
        *("sqrt", "operatorname", "left", "right", "begin", "end"),
    }
)
