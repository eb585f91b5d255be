"""Reads a response to a multiple choice: its letters, or the words or number of one option."""

import math
import re
import unicodedata
from contextlib import suppress

from heatexam.errors import HeatexamError
from heatexam.notation.spelling import folded
from heatexam.paper import Answer, Option

_BETWEEN_LETTERS = re.compile(r"\band\b|[\s,;&+/、]+", re.IGNORECASE)
_LETTER = re.compile(r"[(\[]?([A-Za-z])[)\]]?\.?")
_LETTER_THEN_WORDS = re.compile(r"\(?([A-Za-z])[).:]\s+(.+)", re.DOTALL)
_NUMBER = re.compile(r"([-+]?[\d.,]*\d)(?:(?:e|[x×*]10\^?)([-+]?\d{1,3}))?(.*)", re.DOTALL)
_FRACTION = re.compile(r"\\[dt]?frac\{(\w+)\}\{(\w+)\}")
_ONLY_LOOKS = re.compile(r"\\(?:mathrm|text|textbf|emph|left|right|cdot)(?![a-z])|\\[ ,;!]|[\\${}\s·'’\"“”]")
_NOT_OF_A_UNIT = re.compile(r"circ|deg|[°^()*]")


def read_letters(text: str, answer: Answer) -> str:
    """As `Answer.value` has them: "B", or "A, C"."""
    letters = _letters(text, answer)
    worded = [option.letter for option in answer.lettered if _says(text, option)]
    known = f"{answer.options[0]} to {answer.options[-1]}"
    are_offered = bool(letters) and set(letters) <= set(answer.options)
    if are_offered and worded and worded != letters and text.isalpha():
        as_letters = " ".join(f"({letter})" for letter in letters)
        raise HeatexamError(f"'{text}' is also what option {worded[0]} says. Type {as_letters} or ({worded[0]}).")
    if not are_offered and len(worded) == 1:
        return worded[0]
    if not letters:
        raise HeatexamError(f"'{text}' is not clearly one of the options. Type its letter, from {known}.")
    if not are_offered:
        raise HeatexamError(f"'{text}' is not among the options, which are {known}. Check the script and its version.")
    if len(letters) > 1 and not answer.takes_several:
        raise HeatexamError(f"'{text}' is several options, and only one may be chosen. Type one letter, or '0 pt'.")
    return ", ".join(letters)


def _letters(text: str, answer: Answer) -> list[str]:
    """In order, and each once. Empty where the text is not letters."""
    if both := _LETTER_THEN_WORDS.fullmatch(text):
        letter = both[1].upper()
        if any(option.letter == letter and _says(both[2], option) for option in answer.lettered):
            return [letter]
    pieces = [piece for piece in _BETWEEN_LETTERS.split(text.replace(")(", ") (")) if piece]
    matches = [_LETTER.fullmatch(piece) for piece in pieces]
    if all(matches):
        return sorted({match[1].upper() for match in matches if match})
    run = text.strip("()").upper()
    is_a_run = len(set(run)) == len(run) and set(run) <= set(answer.options)
    return sorted(run) if is_a_run else []


def _says(typed: str, option: Option) -> bool:
    """A number must be the option's own, with its unit or with none."""
    theirs, ours = _bare(typed), _bare(option.text)
    if not ours or theirs == ours:
        return bool(ours)
    their_number, our_number = _NUMBER.fullmatch(theirs), _NUMBER.fullmatch(ours)
    if not their_number or not our_number:
        return False
    their_unit, our_unit = (_NOT_OF_A_UNIT.sub("", number[3]) for number in (their_number, our_number))
    may_omit_unit = r"\ " in option.text or r"\," in option.text  # not so the "/3" of "1/3"
    if their_unit != our_unit and (their_unit or not may_omit_unit):
        return False
    return any(math.isclose(a, b) for a in _readings(their_number) for b in _readings(our_number))


def _bare(words: str) -> str:
    """What is left of prose, or of typing, without its markup, spaces and capitals."""
    words = unicodedata.normalize("NFKC", words).replace("−", "-").replace(r"\times", "×")
    words = re.sub(r"^(?:the|an?) (?=\w\w)", "", folded(words).casefold())
    return _ONLY_LOOKS.sub("", _FRACTION.sub(r"\1/\2", words)).removesuffix(".")


def _readings(number: re.Match[str]) -> list[float]:
    """A comma may be a decimal mark, or group thousands."""
    found = []
    for digits in (number[1].replace(",", "."), re.sub(r",(?=\d{3}(?!\d))", "", number[1])):
        with suppress(ValueError):
            found.append(float(f"{digits}e{number[2] or 0}"))
    return found
