"""A roster's cells without what an export or a spreadsheet has added to them."""

import re
import unicodedata

DAMAGED_ID = re.compile(r"\d([.,]\d+)?[Ee]\+\d+|#(N/A|REF!|VALUE!|NAME\?|DIV/0!|#+)")
_SPACES = re.compile(r"[ \t\n\r\v\f\x85\xa0\u2028\u2029]+")
# The joiners U+200C and U+200D stay: Persian and Indic names are spelled with them.
_INVISIBLE = re.compile(r"[\x00-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\ufffe\uffff]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_NO_ID = re.compile(r"[-–—?]+|n/a", re.IGNORECASE)
# Brightspace's "#", the two ways to make a spreadsheet keep zeros, and a whole number saved as a float.
_WRAPPED_ID = re.compile(r"""#(.*)|="(.*)"|'(\d+)|(\d{3,})\.0+""")


def clean(text: str) -> str:
    visible = _INVISIBLE.sub("", _SPACES.sub(" ", _TERMINAL_COLOUR.sub("", text)))
    return unicodedata.normalize("NFC", _SPACES.sub(" ", visible).strip())


def read_id(cell: str) -> str:
    text = clean(cell)
    if _NO_ID.fullmatch(text):
        return ""
    wrapped = _WRAPPED_ID.fullmatch(text)
    return "".join(wrapped.groups("")).strip() if wrapped else text
