"""US spelling. All that heatexam prints is written in UK spelling, and respelled from this one list."""

import re
from functools import lru_cache
from typing import Literal

Spelling = Literal["uk", "us"]


def _family(stems: str, endings: dict[str, str]) -> dict[str, str]:
    return {stem + uk: stem + us for stem in stems.split() for uk, us in endings.items()}


_OUR_ENDINGS = ("", "s", "ed", "ing", "able", "ably", "al", "less", "hood", "ite")
_WORDS = {
    **_family(
        "cent met millimet centimet kilomet micromet nanomet lit millilit fib theat calib",
        {"re": "er", "res": "ers", "red": "ered", "ring": "ering", "reline": "erline", "reboard": "erboard"},
    ),
    **_family(
        "arm behavi col fav unfav flav harb hon lab neighb od rig vap",
        {f"our{ending}": f"or{ending}" for ending in _OUR_ENDINGS},
    ),
    **_family(
        """anod atom author unauthor carbur character crystall depressur discret econom emphas equal fluid galvan
        general homogen ideal ion linear maxim minim nondimensional normal optim organ oxid pasteur polar polymer
        pressur unpressur random real recogn stabil standard steril summar util vapor visual vulcan""",
        {f"is{ending}": f"iz{ending}" for ending in ("e", "es", "ed", "er", "ers", "ing", "ation", "ations")},
    ),
    **_family("anal catal", {f"ys{ending}": f"yz{ending}" for ending in ("e", "ed", "er", "ers", "ing")}),
    **_family("cancel channel enamel fuel label level model total travel", {"led": "ed", "ling": "ing"}),
    **_family("mo smo", {f"uld{ending}": f"ld{ending}" for ending in ("", "s", "ed", "ing", "ings", "er", "ering")}),
    **_family("after back down for in on out to up", {"wards": "ward"}),
    **_family("gr", {"ey": "ay", "eys": "ays", "eyer": "ayer", "eybody": "aybody"}),
    "aerofoil": "airfoil",
    "ageing": "aging",
    "aluminium": "aluminum",
    "amongst": "among",
    "analogue": "analog",
    "anticlockwise": "counterclockwise",
    "catalogue": "catalog",
    "draught": "draft",
    "draughts": "drafts",
    "fibreglass": "fiberglass",
    "fulfil": "fulfill",
    "judgement": "judgment",
    "learnt": "learned",
    "licence": "license",
    "practise": "practice",
    "programme": "program",
    "storey": "story",
    "sulphur": "sulfur",
    "sulphuric": "sulfuric",
    "tyre": "tire",
    "tyres": "tires",
    "whilst": "while",
}
_WORD = re.compile(r"\\[A-Za-z]+|[A-Za-z]{4,}")  # a TeX command is matched whole, and so left alone


@lru_cache(maxsize=8192)
def american(text: str) -> str:
    """Plain text, prose or TeX, subscripts included."""
    return _WORD.sub(_respelled, text)


def spelled(text: str, spelling: Spelling) -> str:
    return american(text) if spelling == "us" else text


def folded(text: str) -> str:
    """The same for two texts that differ only in letter case, or in UK and US spelling."""
    return american(text.strip().casefold())


def _respelled(match: re.Match[str]) -> str:
    word = match[0]
    us = _WORDS.get(word.lower())
    if us is None:
        return word
    if word.isupper():
        return us.upper()
    return us.capitalize() if word[0].isupper() else us
