"""A template's sentences: jinja2 text with `$...$` mathematics, and where in its file each stands."""

import contextlib
import linecache
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from heatexam.errors import TemplateError, suggest
from heatexam.generator.formula.misuse import IN_TEXT
from heatexam.generator.formula.substitution import result_figures
from heatexam.generator.formula.tree import Symbol
from heatexam.notation.escapes import with_commands_restored
from heatexam.notation.leniency import is_lenient
from heatexam.notation.numbers import EXACT_FIGURES, RESULT_FIGURES
from heatexam.notation.proofreading import check_prose, eaten_command, raw_advice

_ENGINE = (str(Path(__file__).parents[1]), contextlib.__file__)
_BUILT_IN_FOLDER = str(Path(__file__).parents[2] / "templates")
_FORWARD_WORDS = {"find": ""}  # a reversed problem names the given that it asks for
_INLINE_WORDS = {"hints": True, "open_book": False}  # the exam's `formulas` may say otherwise


@dataclass(frozen=True)
class Place:
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}" if self.file else ""

    @property
    def is_built_in(self) -> bool:
        return self.file.startswith(_BUILT_IN_FOLDER)

    def of(self, pattern: str) -> "Place":
        """The first line from here on that matches, as a statement runs over several."""
        lines = linecache.getlines(self.file)[self.line - 1 :]
        offset = next((i for i, line in enumerate(lines) if re.search(pattern, line)), 0)
        return Place(self.file, self.line + offset)


NOWHERE = Place("", 0)  # of a typed question, whose mistakes name a key or a step instead


def caller() -> Place:
    """The line of the template that called the engine."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_code.co_filename.startswith(_ENGINE):
        frame = frame.f_back
    return Place(frame.f_code.co_filename, frame.f_lineno)


@dataclass(frozen=True)
class Text:
    source: str  # jinja2, with mathematics between dollar signs
    place: Place
    words: Mapping[str, object] = field(default_factory=dict)  # what this text alone may name


class OwnWords(str):
    """An instructor's own text, which jinja must never see. `fill` gives its prose, and adds the givens it states."""

    fill: Callable[[set[Symbol]], str]

    def __new__(cls, fill: Callable[[set[Symbol]], str]) -> "OwnWords":
        words = super().__new__(cls)
        words.fill = fill
        return words


def written(source: str, /, **words: object) -> Text:
    if not isinstance(source, str):
        raise TemplateError(f"A sentence is needed here, not {source!r}")
    place = caller()
    is_proofread = is_lenient() or place.is_built_in  # the tests read the built-in files
    if not is_proofread and (eaten := eaten_command(place.file)):
        line, command = eaten
        raise TemplateError(raw_advice(command), Place(place.file, line))
    return Text(source, place, words)


def require_words(texts: Iterable[object], what: str) -> None:
    """For slips and options, which are printed as they stand."""
    for text in texts:
        if not isinstance(text, str):
            raise TemplateError(f"{what} is named by text in quotes, not by {text!r}")
        _require_no_symbol(text)


def _require_no_symbol(text: str) -> None:
    if "<heatexam symbol " in text and not is_lenient():
        raise TemplateError(IN_TEXT.format(name=re.findall(r"<heatexam symbol (\w*)", text)[0]))


class Mention:
    """A symbol in prose: `{{ D }}` is "D = 10 mm", `{{ D.amount }}` "10 mm" and `{{ D.symbol }}` "D"."""

    def __init__(self, symbol: Symbol, stated: set[Symbol]) -> None:
        self._symbol = symbol
        self._stated = stated

    def _amount(self) -> str:
        self._stated.add(self._symbol)
        if self._symbol.printed:
            return self._symbol.quantity.tex(EXACT_FIGURES)
        return self._symbol.quantity.tex(result_figures(self._symbol) if self._symbol.figures else RESULT_FIGURES)

    @property
    def amount(self) -> str:
        return self.symbol if self._symbol.is_unknown else f"${self._amount()}$"

    @property
    def symbol(self) -> str:
        return f"${self._symbol.tex}$"

    def __str__(self) -> str:
        return self.symbol if self._symbol.is_unknown else f"${self._symbol.tex} = {self._amount()}$"


class Writer:
    """Fills in sentences, and remembers whose values it has stated."""

    def __init__(self, names: Mapping[str, object]) -> None:
        self.stated: set[Symbol] = set()
        self._names = {n: Mention(v, self.stated) if isinstance(v, Symbol) else v for n, v in names.items()}

    def __call__(self, text: Text) -> str:
        if isinstance(text.source, OwnWords):
            return text.source.fill(self.stated)
        try:
            _require_no_symbol(text.source)
            self._require_double_braces(text.source)
            has_fields = "{{" in text.source or "{%" in text.source
            prose = self._filled(text) if has_fields else text.source
            return _trimmed(with_commands_restored(prose)) if is_lenient() else _checked(prose)
        except TemplateError as error:
            raise error.at(text.place) from None

    def _require_double_braces(self, source: str) -> None:
        """An f-string halves the braces of `{{ L }}`."""
        prose = re.sub(r"(?s)\$\$.*?\$\$|\$.*?\$", "", source) if "{" in source else ""
        for name in re.findall(r"(?<![{\w^])\{ *(\w+)(?:\.\w+)? *\}(?!\})", prose):
            if name in self._names and not is_lenient():
                raise TemplateError(f"{name} has single braces. Write {{{{ {name} }}}}, with no f before the quotes")

    def _filled(self, text: Text) -> str:
        import jinja2

        try:
            return str(_compiled(text.source).render({**_INLINE_WORDS, **_FORWARD_WORDS, **self._names, **text.words}))
        except jinja2.UndefinedError as error:
            name = re.findall(r"'(\w+)'", str(error))[-1]
            place = text.place.of(rf"\{{[{{%][^}}]*\b{name}\b")
            raise TemplateError(f"'{name}' is not known in this text. {suggest(name, self._names)}", place) from None
        except jinja2.TemplateError as error:
            raise TemplateError(f"The text cannot be read: {error.message}") from None


def with_article(noun: str) -> str:
    starts_with_vowel_sound = re.match(r"(?i)(?!uni|use|one)[aeiou]", noun)
    return f"an {noun}" if starts_with_vowel_sound else f"a {noun}"


def as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


FILTERS: dict[str, Callable[[str], str]] = {"a": with_article, "sentence": as_sentence}


@lru_cache(maxsize=2048)
def _checked(prose: str) -> str:
    check_prose(prose)
    return _trimmed(prose)


def _trimmed(prose: str) -> str:
    return "\n".join(line.strip() for line in prose.strip().splitlines())


@lru_cache(maxsize=2048)
def _compiled(source: str) -> Any:
    return _environment().from_string(source)


@cache
def _environment() -> Any:
    import jinja2

    environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
    environment.filters.update(FILTERS)
    return environment
