"""Splits a typed unit into words with powers, and lists what each word may mean."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from heatexam.errors import HeatexamError
from heatexam.notation.vocabulary import ALSO_PRODUCTS, JOINABLE, LENGTH, PREFIXES, SIZES, SPELLINGS, Factors

DEGREE = "°"  # with no scale named

_DEGREES = r"(?:°|deg(?:ree)?s?\.?)"
_SCALES = r"(?:cel[sc]ius|centigrade|fah?renheit|kelvins?|rankine|[cfkr])"
_PREFIX_WORDS = "|".join(word for _, word in PREFIXES.values())
_PHRASES: dict[str, str | Callable[[re.Match[str]], str]] = {
    rf"(?<!Δ){_DEGREES}[ _-]?(?={_SCALES}(?![a-z]))([cfkr])[a-z]*": lambda match: f" °{match[1].upper()}",
    r"°([cf])|(?<!Δ)(?-i:deg([CFK]))": lambda match: f"°{(match[1] or match[2]).upper()}",  # run into the next unit
    rf"(?<![a-z°])({_SCALES}) ?{_DEGREES}(?![a-z])": r"\1",
    rf"(?<![a-z]){_DEGREES}(?![a-z])": f" {DEGREE}",
    r"\bper cent\b": "%",
    r"\btons? (?:of )?refrigeration\b|\brefrigeration tons?\b": "TR",
    r"\bmetric ton(?:ne)?s?\b": "t",
    r"\bbritish thermal units?\b": "Btu",
    r"\bhorse[ -]power\b": "hp",
    r"\b(?:pounds?[ -]force|lb_f)\b": "lbf",
    r"\b(?:pounds?[ -]mass|lb_m)\b": "lb",
    r"\bkilograms?[ -]force\b": "kgf",
    r"\bUS (?=gal)": "",
    r"\b(mm|in)\.? (?:of )?(?:Hg|mercury)\b": r"\1Hg",
    rf"\b({_PREFIX_WORDS})[ -](?=[a-z])": r"\1",
    r"(?<![a-z])per\b": "/",
    r"^1 ?/": "/",
}
_NUMBER = r"[-+]?\d+(?:\.\d+)?"
_POWER = rf"(?: ?\^ ?)?(?:[({{](?P<top>{_NUMBER})(?:/(?P<bottom>[1-9]\d*))?[)}}]|(?P<plain>{_NUMBER}))"
_TOKEN = re.compile(rf"(?P<word>°[CFKR]?|[^\W\d_]+|[%'\"]|[)\]}}])(?:{_POWER})?|(?P<mark>[/(\[{{*·⋅∙•×. -])")
_POWERS_BEFORE = {"square": 2, "sq": 2, "cubic": 3, "cu": 3}
_POWERS_AFTER = {"squared": 2, "cubed": 3}
_LONGEST_PRODUCT = 14  # letters
_MOST_WORDS = 8


@dataclass
class Word:
    text: str
    side: float  # 1 above the line, and -1 below it
    power: float = 1  # as written after it

    def raised(self, meaning: "Meaning") -> Factors:
        """In units run together the power belongs to the last: `Wm-2`."""
        *leading, last = meaning
        factors = [(symbol, self.side * power) for part in leading for symbol, power in part]
        factors += [(symbol, self.side * self.power * power) for symbol, power in last]
        return tuple(factors)


Meaning = tuple[Factors, ...]  # one unit, or several run together


def only(symbol: str) -> Meaning:
    return (((symbol, 1),),)


def split_words(text: str) -> list[Word]:
    """All that follows a slash is below the line, so `W/m2K` and `W/m/K` mean what their writers meant."""
    spelt = text
    for phrase, replacement in _PHRASES.items():
        spelt = re.sub(phrase, replacement, spelt, flags=re.IGNORECASE)
    unreadable = HeatexamError(f"'{text}' is not a unit that can be read.")
    words: list[Word] = []
    brackets = [(0, 1)]  # for each that is open: the index of its first word, and its side of the line
    side = 1
    pending = 1  # the power of a "square" or "cubic" that waits for its unit
    position = 0
    while position < len(spelt):
        token = _TOKEN.match(spelt, position)
        if not token or len(words) > _MOST_WORDS:
            raise unreadable
        position = token.end()
        name = token["word"] or token["mark"]
        power = float(token["top"] or token["plain"] or 1) / int(token["bottom"] or 1)
        if name == "/":
            side = -brackets[-1][1]
        elif name in ("(", "[", "{"):
            brackets.append((len(words), side))
        elif name in (")", "]", "}"):
            first, outer_side = brackets.pop() if len(brackets) > 1 else brackets[0]
            side = min(side, outer_side)
            if power != 1 and first == len(words):
                raise unreadable
            for word in words[first:]:
                word.side *= power
        elif name.lower() in _POWERS_BEFORE and power == pending == 1:
            pending = _POWERS_BEFORE[name.lower()]
        elif name.lower() in _POWERS_AFTER and words and power == 1:
            words[-1].power *= _POWERS_AFTER[name.lower()]
        elif token["word"]:
            words.append(Word(name, side, power * pending))
            pending = 1
    if pending != 1:  # "metre square"
        if not words:
            raise unreadable
        words[-1].power *= pending
    return words


def exact_meanings(word: Word, *, is_alone: bool) -> list[Meaning]:
    """What a word means in the letter case that it has, the likeliest first. `mK` is metre times kelvin."""
    if word.text in SPELLINGS:
        return [(SPELLINGS[word.text],)]
    if len(_CASELESS.get(word.text, ())) > 1:
        return []  # mw has lost its case, and is no metre times watt
    products = _products(word.text, _EXACT, most=2)
    if word.text not in ALSO_PRODUCTS:
        return products
    whole = (ALSO_PRODUCTS[word.text],)
    starts_with_length = any(SIZES[product[0][0][0]][1] == LENGTH for product in products)
    if word.power < 0 or (starts_with_length and not is_alone):
        return [*products, whole]
    return [whole, *products]


def caseless_meanings(word: Word) -> list[Meaning]:
    """What a word may mean if its letter case says nothing."""
    folded = word.text.lower().replace("μ", "µ")
    whole: list[Meaning] = [(factors,) for factors in _CASELESS.get(folded, ())]
    if whole and folded not in ALSO_PRODUCTS:
        return whole  # HR is hours, and never hours times degrees Rankine
    return whole + _products(folded, _CASELESS, most=3)


def _products(text: str, spellings: dict[str, list[Factors]], most: int) -> list[Meaning]:
    """The ways to cut a word into two to `most` units. No two measure the same thing: `mm` is never m·m."""
    if most < 2 or len(text) > _LONGEST_PRODUCT:
        return []
    found: list[Meaning] = []
    shortest = 2 if text.startswith("µ") else 1  # it is a micron only by itself
    for cut in reversed(range(shortest, len(text))):
        for first in filter(_is_joinable, spellings.get(text[:cut], ())):
            tails: list[Meaning] = [(last,) for last in spellings.get(text[cut:], ()) if _is_joinable(last)]
            tails += _products(text[cut:], spellings, most - 1)
            found += [(first, *tail) for tail in tails if _kind(first) not in map(_kind, tail)]
    return found


def _is_joinable(factors: Factors) -> bool:
    return len(factors) == 1 and factors[0][0] in JOINABLE and factors[0][1] == 1


def _kind(factors: Factors) -> object:
    return SIZES[factors[0][0]][1]


def _caseless() -> dict[str, list[Factors]]:
    meanings: dict[str, list[Factors]] = {}
    for spelling, factors in (SPELLINGS | ALSO_PRODUCTS).items():
        known = meanings.setdefault(spelling.lower(), [])
        if factors not in known:
            known.append(factors)
    return meanings


_CASELESS = _caseless()
_EXACT = {spelling: [factors] for spelling, factors in SPELLINGS.items()}
