"""Guesses the code page of text that is not Unicode. Spelling decides first: statistics mislead on a few words."""

import re

_LATIN = ("windows-1252", "windows-1250", "mac-roman", "cp850")  # on a tie the earlier wins
_RUSSIAN = "оеаинтсрвлкмдпуяыьі"
# Each alphabet's commonest letters, which make up about nine tenths of a text.
_COMMON_LETTERS = {
    "cp1251": _RUSSIAN,
    "cp1253": "αοιετσνηυρπκμλςάέίόή",
    "cp1255": "יוהלארתבמשנםעדחקן",
    "cp1256": "اليمونرتبةعدسفهحقكأ",
    "cp874": "านรอกเงมยลวดทสตะปบคหแพขจชใไโี่้ัิืุู็์",
    "koi8-r": _RUSSIAN,
    "cp866": _RUSSIAN,
}
# The codes of each standard's everyday characters. Korean comes before Chinese, whose range includes its own.
_EVERYDAY_CODES = {
    "cp932": range(0x8140, 0x9873),
    "cp949": range(0xB0A1, 0xC8FF),
    "gb18030": range(0xB0A1, 0xD7FA),
    "cp950": range(0xA140, 0xC67F),
}
_PINYIN_VOWELS = "àáèéêìíòóùúü"  # Chinese code pages have these, so a Western name may stand among Chinese ones
_CODE_PAGES = (*_LATIN, *_EVERYDAY_CODES, *_COMMON_LETTERS)
_USUAL_SYMBOLS = "\u00a0\u00ad°²³·×±§©€£–—’´“”«»…•µ№，。、：（）"
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
_CONVINCING = 0.7  # the plausibility below which statistics are asked instead
_SAMPLE_BYTES = 10_000


def guess_code_page(data: bytes) -> tuple[str, str]:
    """The likeliest code page, and the text that it gives."""
    lines = [line for line in data.splitlines() if attempt(line, "utf-8") is None]
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    readings = {name: sample.decode(name, errors="replace") for name in _CODE_PAGES}
    # The last character may have been cut in two.
    readings = {name: text for name, text in readings.items() if "\ufffd" not in text[:-1]}
    best = _likeliest(readings, sample)
    while not _fits(lines, best):  # only the winner is held to the whole file, which may be large
        del readings[best]
        best = _likeliest(readings, sample)
    # Lines that are valid UTF-8 are kept so: a file edited in two programs can hold both encodings.
    if best in _LATIN or attempt(data, best) is None:
        return best, "".join(attempt(line, "utf-8") or line.decode(best) for line in data.splitlines(keepends=True))
    return best, data.decode(best)


def _likeliest(readings: dict[str, str], sample: bytes) -> str:
    latin = min((name for name in _LATIN if name in readings), key=lambda name: _oddness(readings[name]))
    if _oddness(readings[latin]) < 0.5 and not _is_mostly_accents(readings[latin]):
        return latin
    scores = {name: _plausibility(text.rstrip("\ufffd"), name) for name, text in readings.items()}
    best = max(scores, key=scores.__getitem__)
    if scores[best] < _CONVINCING:
        return _by_statistics(sample, list(readings)) or best
    return best


def attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _fits(lines: list[bytes], code_page: str) -> bool:
    return all(attempt(line, code_page) is not None for line in lines)


def _by_statistics(sample: bytes, code_pages: list[str]) -> str | None:
    from codecs import lookup

    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=code_pages).best()
    names = {lookup(name).name: name for name in code_pages}
    return names.get(lookup(match.encoding).name) if match else None


def _in_context(text: str) -> list[str]:
    """Each non-ASCII character, between its two neighbours."""
    padded = f" {text} "
    return [padded[index : index + 3] for index, character in enumerate(text) if not character.isascii()]


def _oddness(text: str) -> float:
    """The share of non-ASCII characters that stand where no writer would put them."""
    odd = [_is_odd(context) for context in _in_context(text)]
    return sum(odd) / max(len(odd), 1)


def _is_odd(context: str) -> bool:
    before, character, after = context[0], context[1], context[2]
    if character.isalpha():
        return character.isupper() and before.islower()
    if character in "²³":
        return after.isalpha() and not after.isupper()  # but W/m²K is usual
    if character == "‘":
        return before.isalpha()
    return character not in _USUAL_SYMBOLS and (before.isalpha() or after.isalpha())


def _is_mostly_accents(text: str) -> bool:
    """Another script, read through a Latin code page, comes out as runs of accented letters and signs."""
    runs = [len(run) for run in _NON_ASCII_RUN.findall(text) if run.strip(_USUAL_SYMBOLS)]
    return sum(length for length in runs if length > 2) > sum(runs) / 3


def _plausibility(text: str, code_page: str) -> float:
    """From 0 to 1: how much the text looks like the languages that are written in the code page."""
    scores = [_character_score(context, code_page) for context in _in_context(text) if context[1] not in _USUAL_SYMBOLS]
    return sum(scores) / max(len(scores), 1)


def _character_score(context: str, code_page: str) -> float:
    character = context[1]
    touches_latin = bool(re.search("[A-Za-z]", context))
    if code_page in _EVERYDAY_CODES:
        if character in _PINYIN_VOWELS:
            return float(touches_latin)
        code = character.encode(code_page)
        is_extension = code_page in ("cp949", "gb18030") and code[-1] < 0xA1
        if is_extension or int.from_bytes(code) not in _EVERYDAY_CODES[code_page]:
            return 0
        return 0.6 if touches_latin else 1
    if code_page in _LATIN:
        return float(touches_latin and character.isalpha() and not _is_odd(context))
    if touches_latin or (character.isupper() and context[0].islower()):
        return 0
    if character.lower() in _COMMON_LETTERS[code_page]:
        return 0.9 if character.isupper() else 1
    return 0.4 if character.isalpha() else 0
