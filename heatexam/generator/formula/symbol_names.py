"""How a symbol's name prints when its author gives no TeX."""

import re
from functools import lru_cache

from heatexam.notation.tex import GREEK


@lru_cache(maxsize=1024)
def default_tex(name: str) -> str:
    """`T_inf` is T with an infinity below, `rho` is Greek, `Bi` is upright and `T0` has a subscript."""

    def word(text: str) -> str:
        if text == "inf":
            return r"\infty"
        if text in GREEK and text != "Nu":
            return f"\\{text}"
        return text if len(text) == 1 or text.isdigit() else rf"\mathrm{{{text}}}"

    base, *below = re.sub(r"^([A-Za-z]+)(\d+)", r"\1_\2", name).split("_")
    if not below:
        return word(base)
    subscript = ",".join(map(word, below))
    return f"{word(base)}_{{{subscript}}}"
