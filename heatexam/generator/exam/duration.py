"""Reads the time that an exam allows from its `duration`, which is free text."""

import re

_NUMBER = r"\d+(?:\.\d+)?"
_HOURS, _MINUTES = r"(?:hours?|hrs?|h)\.?", r"(?:minutes?|mins?|mn|m)\.?"
_LENGTHS = (
    re.compile(rf"(?P<minutes>{_NUMBER})[ -]?(?:{_MINUTES})?"),
    re.compile(rf"(?P<hours>{_NUMBER})[ -]?{_HOURS}(?:,? ?(?:and )?(?P<minutes>\d+) ?(?:{_MINUTES})?)?"),
    re.compile(rf"(?P<hours>\d\d?):(?P<minutes>[0-5]\d)(?::00)? ?(?:{_HOURS})?"),
)
_CLOCK = r"(\d\d?)(?:[:.h]([0-5]\d))? ?(?:([ap])\.?m\.?)?"
_SPAN = re.compile(rf"(?:from )?{_CLOCK} ?(?:[-–—]|to|until) ?{_CLOCK}")
_LEAD = re.compile(r"^(?:time allowed|time|duration):? ")
_IN_FIGURES = {
    r"\b(?:one|an)\b": "1",
    r"\btwo\b": "2",
    r"\bthree\b": "3",
    r"\bfour\b": "4",
    r"(?<=\d) ?(?:½| 1/2| and a half)": ".5",
    r"(?<=\d),(?=\d)": ".",
}
_HALF_DAY = 12 * 60


def allowed_minutes(duration: str) -> float | None:
    """None where the text cannot be read with confidence."""
    text = _LEAD.sub("", " ".join(duration.casefold().split()))
    for pattern, figures in _IN_FIGURES.items():
        text = re.sub(pattern, figures, text)
    for form in _LENGTHS:
        if found := form.fullmatch(text):
            pieces = found.groupdict("0")
            return 60 * float(pieces.get("hours", 0)) + float(pieces["minutes"]) or None
    if found := _SPAN.fullmatch(text):
        start_hour, start_minute, _, end_hour, end_minute, _ = found.groups("0")
        length = 60 * (int(end_hour) - int(start_hour)) + int(end_minute) - int(start_minute)
        return length % _HALF_DAY or None  # no exam lasts half a day, so a.m. and p.m. add nothing
    return None
