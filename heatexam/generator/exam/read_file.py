"""Reads a TOML file that a person typed, and names the line, the cause and the fix of any mistake in it."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from heatexam import limits
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.text import decode, read_bytes
from heatexam.generator.problem.own_text import mathematics_spans

_NAMED_ENCODING = re.compile(
    rb"(?:[^\r\n]*[\r\n]+)??[ \t]*#[ \t*-]*(?:en)?coding[ \t]*[:=][ \t\"']*([\w-]{1,40})", re.I
)
# A string that is not closed runs to the end of its line or file, so that no text is scanned twice.
_TOKEN = re.compile(
    r"(?P<comment>#[^\n]*)"
    r'|(?P<escaped>"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]++|\\[^\n])*+"?)'
    r"|(?P<literal>'''(?:[^']++|'(?!''))*+'{0,5}|'[^'\n]*+'?)"
    r"|(?P<word>[\w+:-]+)|\n\s*|[^ \t]",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|r\\n|[ \t]*\n|[\\\"]|(?P<doubtful>[a-zA-Z]+|.))")
# The TeX commands that start like a line break or a tab. "\ne" is left out: it may start the line "e) ...".
_SWALLOWED_COMMAND = re.compile(
    r"nu|nabla|neq|neg|not|notin|newline|noindent|theta|tau|times|tanh?|to|top|tfrac|tilde|therefore|triangle|text\w*"
)
_PATH = re.compile(r'"(?:[A-Za-z]:\\|\.\.?\\|[^:.]*\\[^:]*\.(?:py|png|jpe?g|svg|pdf|toml)"$)', re.IGNORECASE)
_DRIVE = re.compile(r"\b[A-Z]:\\(?!n)[a-zA-Z]")
_TRUTH = re.compile(r"true|false|yes|no|on|off", re.IGNORECASE)


def read_toml(path: Path, notes: list[str], data: bytes | None = None) -> dict[str, Any]:
    """The file's tables, or those it would have with `data`. `notes` gets a sentence if the encoding was guessed."""
    if data is None:
        data = read_bytes(path, limit_bytes=limits.MAX_EXAM_BYTES)
    text = source_text(data, path, notes)
    try:
        statements = _scan(text)
    except _Mistake as mistake:
        raise _located(path, text, mistake.offset, mistake.cause) from None
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        offset = _offset_of(error, text)
        statement = next(tokens for tokens in reversed(statements) if tokens[0].start() <= offset)
        parser_words = str(error).partition(" (at ")[0]
        raise _located(path, text, offset, _diagnose(statement, excerpt(parser_words, 100))) from None


def source_text(data: bytes, path: Path, notes: list[str]) -> str:
    def note_guess(note: str) -> None:
        notes.append(f"{note.removesuffix('.')}, or name its encoding in a first line such as '# encoding: cp1251'.")

    return decode(data, path, encoding=named_encoding(data), on_guess=note_guess)


def named_encoding(data: bytes) -> str | None:
    named = _NAMED_ENCODING.match(data[:1000])
    # An editor that saves the file again as UTF-8 leaves the comment behind.
    is_utf8 = data.decode(errors="ignore").encode() == data
    return named[1].decode() if named and not is_utf8 else None


@dataclass
class _Mistake(Exception):
    offset: int  # in the file's text
    cause: str  # with the fix


def _located(path: Path, text: str, offset: int, cause: str) -> HeatexamError:
    number = text.count("\n", 0, offset) + 1
    line = text.split("\n")[number - 1].strip()
    return HeatexamError(f"{path}, line {number}: {cause}\n  {excerpt(line, 100)}")


def _scan(text: str) -> list[list[re.Match[str]]]:
    """The tokens of each key or header. It stops at what the parser would stall on, or would misread in silence."""
    statements: list[list[re.Match[str]]] = []
    commas: list[int] = []  # how many each open bracket has had
    dots = 0  # in the current key
    is_between_statements = True
    for count, token in enumerate(_TOKEN.finditer(text)):
        sign = token[0][0]
        if sign in "[{":
            commas.append(0)
        elif sign in "]}" and commas:
            commas.pop()
        elif sign == "," and commas:
            commas[-1] += 1
        if sign == ".":
            dots += 1
        elif token.lastgroup is None:
            dots = 0
        if cause := _past_a_limit(token, count, commas, dots):
            raise _Mistake(token.start(), cause)
        if token.lastgroup == "escaped":
            _refuse_lost_backslash(token)
        if sign == "\n" and not commas:
            is_between_statements = True
        if sign == "#" or (sign == "\n" and not token[0].strip(" \t\n")):
            continue
        if is_between_statements:
            statements.append([])
            is_between_statements = False
        statements[-1].append(token)
    return statements


def _past_a_limit(token: re.Match[str], count: int, commas: list[int], dots: int) -> str | None:
    source = token[0]
    if count > limits.MAX_EXAM_TOKENS:
        return f"the file is past the limit of {limits.MAX_EXAM_TOKENS:,} keys, values and signs. Shorten it."
    if max(len(commas), dots) > limits.MAX_NESTING:
        return f"keys or lists are nested past the limit of {limits.MAX_NESTING} levels. Check the brackets and dots."
    if commas and commas[-1] > limits.MAX_ENTRIES:
        return f"this list is past the limit of {limits.MAX_ENTRIES:,} entries. Shorten it, or pin a range."
    if token.lastgroup == "word" and len(source) > limits.MAX_DIGITS:
        return f"a key or a number is past the limit of {limits.MAX_DIGITS} characters. Shorten it."
    if token.lastgroup in ("escaped", "literal"):
        text = source.strip(source[0])
        if len(text) > limits.MAX_TEXT_LENGTH:
            return f"this text is past the limit of {limits.MAX_TEXT_LENGTH:,} characters. Shorten it, or close it."
        if max(map(len, text.split()), default=0) > limits.MAX_WORD_LENGTH:
            return f"a word is past the limit of {limits.MAX_WORD_LENGTH:,} characters. Shorten it."
    return None


def _refuse_lost_backslash(string: re.Match[str]) -> None:
    """Between double quotes, TOML reads the `\\t` of `\\theta` as a tab."""
    source = string[0]
    is_path = bool(_PATH.match(source) or _DRIVE.search(source))
    mathematics = {index for span in mathematics_spans(source) for index in span}
    for escape in _ESCAPE.finditer(source):
        name = escape["doubtful"]
        if name is None:
            continue
        is_command = _SWALLOWED_COMMAND.fullmatch(name) or (len(name) > 1 and escape.start() in mathematics)
        if name[0] in "nt" and not (is_path or is_command):
            continue
        quotes = "'''" if "'" in source or source.startswith('"""') else "'"
        cause = f"between double quotes, TOML takes the backslash of \\{excerpt(name)} for an escape."
        if is_path:
            fix = f"Put a Windows path in single quotes ({quotes}...{quotes}), or write it with forward slashes."
        else:
            fix = f"Put this text in single quotes ({quotes}...{quotes}), which keep every backslash."
        raise _Mistake(string.start() + escape.start(), f"{cause} {fix}")


def _offset_of(error: tomllib.TOMLDecodeError, text: str) -> int:
    """The end of the line at fault. Before Python 3.14, only the message has its number."""
    place = re.search(r"\(at line (\d+), column \d+\)$", str(error))
    if place is None:
        return len(text.rstrip("\n"))
    return len("\n".join(text.split("\n")[: int(place[1])]))


def _diagnose(statement: list[re.Match[str]], parser_words: str) -> str:
    """Why a key and its value, or a header, is not valid TOML."""
    source = statement[0].string[statement[0].start() : statement[-1].end()]
    if _is_valid(source):
        return _repeated(source)
    unquoted = [token[0] for token in statement if token.lastgroup not in ("escaped", "literal")]
    for character in "".join(unquoted):
        if character in "“”„‘’«»":
            return f'{character} is a curly quote, as a word processor makes. Use straight quotes: "...".'
        if character != "\n" and not character.isprintable():
            name = unicodedata.name(character, "control character").lower()
            return f"there is an invisible {name} (U+{ord(character):04X}). Delete it, or type a plain space."
    for index, token in enumerate(statement):
        if token.lastgroup in ("escaped", "literal") and (cause := _bad_string(token, statement[index + 1 :])):
            return cause
    if "=" not in unquoted and not source.startswith("["):
        return 'this line is not of the form key = "value". Add the equals sign, or start a comment with #.'
    if sum(map(unquoted.count, "[{")) != sum(map(unquoted.count, "]}")):
        return f"the brackets do not match in '{excerpt(source.splitlines()[0])}'. Close each [ and {{."
    if not source.startswith("[") and (cause := _bad_assignment(source, unquoted)):
        return cause
    return f"this is not valid TOML: {parser_words}."


def _is_valid(source: str) -> bool:
    try:
        tomllib.loads(source)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _repeated(source: str) -> str:
    """A statement that is valid alone clashes with an earlier one."""
    if not source.startswith("["):
        key = excerpt(source.partition("=")[0].strip())
        return f"'{key}' is set twice. Keep one, or add the [[...]] line that is missing between the two."
    name = excerpt(source.strip("[] \t"))
    if "." in name:
        return f"[{name}] is given twice. Put its keys together, or add the [[...]] line that is missing between them."
    return f"'{name}' is given twice. Start each one with double brackets: [[{name}]]."


def _bad_string(string: re.Match[str], following: list[re.Match[str]]) -> str | None:
    if not _is_valid(f"key = {string[0]}"):
        if string[0][-1] in "“”‘’":
            return 'this text ends in a curly quote. Use straight quotes: "...".'
        return "this text is not closed, or holds a control character. End it with the straight quote that opens it."
    if following and following[0].lastgroup == "word" and following[0].start() == string.end():
        return "a quote or an apostrophe ends this text early. Put three single quotes at each end: '''...'''."
    if following and following[0].lastgroup in ("escaped", "literal"):
        return "a comma is missing between two texts. Separate a list's entries with commas."
    return None


def _bad_assignment(source: str, unquoted: list[str]) -> str | None:
    key, _, value = (piece.strip() for piece in source.partition("="))
    if not _is_valid(f"{key} = 0"):
        return f"'{excerpt(key)}' cannot be a key. A key has only the letters a to z, digits, _ and -."
    if not value:
        return f"'{excerpt(key)}' has no value. Give it one on the same line, or delete the line."
    if _TRUTH.fullmatch(value):
        return f"TOML does not know {value}. Write true or false, in small letters and without quotes."
    if value.startswith("{") and "\n" in value:
        return "a table in braces must stay on one line."
    if re.fullmatch(r"\d+,\d+|\.\d+|\d+\.", value):
        return "a number needs a decimal point with a digit on each side, as in 0.5."
    if value[0] in "[{\"'":
        has_bare_text = any(word[0].isalpha() for word in unquoted[2:]) and unquoted.count("=") == 1
        has_bare_unit = re.search(r"[=,\[]\s*[\d.]+ *[^\W\d]", value)
        return 'text, and a number with a unit, go in quotes: "125 mm".' if has_bare_text or has_bare_unit else None
    quote = "'" if "\\" in value else '"'
    return f"text, and a number with a unit, go in quotes: {excerpt(key)} = {quote}{excerpt(value)}{quote}."
