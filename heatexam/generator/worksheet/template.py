"""A template: a worksheet function, and what the catalogue needs to know of it."""

import random
import re
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from heatexam.errors import BadPin, Refused, TemplateError, UnusedPin, suggest
from heatexam.generator.formula.misuse import collecting
from heatexam.generator.worksheet.figure import Sketch
from heatexam.generator.worksheet.mistakes import in_our_words
from heatexam.generator.worksheet.pins import Pins, Source
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.generator.worksheet.steps import Lookup
from heatexam.generator.worksheet.text import NOWHERE, Place
from heatexam.material import Material


class _NoSuchGiven(TemplateError, AttributeError):
    """An `AttributeError` too, so that `hasattr` works."""


class Givens:
    """A draw's givens as attributes: numbers in SI units, temperatures in kelvin, choices by name.

    What the key looks up in tables is there too, but not for `get`, which tells whether it was pinned.
    """

    def __init__(self, values: Mapping[str, float | str], looked_up: Mapping[str, float | str] | None = None) -> None:
        self._values = values
        self._attributes = {**(looked_up or {}), **values}

    def __getattr__(self, name: str) -> Any:
        if name not in self._attributes:
            raise _NoSuchGiven(f"There is no given '{name}'. {suggest(name, self._attributes)}")
        return self._attributes[name]

    def get(self, name: str, otherwise: Any = None) -> Any:
        """For a given that only some draws have, such as a pinned fluid property."""
        return self._values.get(name, otherwise)


SecondMethod = Callable[[Givens], Mapping[str, float | str]]


@dataclass(frozen=True, eq=False)
class Template:
    id: str
    title: str
    topic: str
    level: int  # 1 (easy) to 3 (hard)
    worksheet: Callable[[Sheet], None]
    figure: Callable[[Sketch, Givens], None] | Path | None
    figure_description: str
    second_method: SecondMethod | None  # finds the answers another way, for `check`
    place: Place  # where the worksheet function is defined
    covers: str = ""  # a sentence for those who look for a problem
    kind: str = ""  # of a concept question, such as "what if"; empty for a problem
    known_materials: Sequence[Material] = ()  # those that a pin may name, besides the worksheet's own
    based_on: str = ""  # the id of a built-in problem, which the catalogue finds and makes the `base`
    base: "Template | None" = None  # its worksheet runs first, on the same sheet
    typed_givens: Pins | None = None  # of a question typed in TOML: pins, which any others override
    firm_tolerances: Sequence[str] = ()  # answers whose tolerance an exam's does not replace

    @property
    def is_built_in(self) -> bool:
        return self.place.is_built_in

    def attempt(self, pins: Pins, chance: random.Random) -> Working:
        """Runs the worksheet once. Raises `Refused` where the givens break a requirement."""
        source = Source({**(self.typed_givens or {}), **pins}, chance)
        working = Working()
        with self.located(), collecting(working.cautions):
            sheet = Sheet(source, working, self.known_materials)
            if self.base:
                self.base.worksheet(sheet)
                working.inherited = {part.letter for part in working.parts}
            self.worksheet(sheet)
            if working.statement is None or not working.parts:
                raise TemplateError("A worksheet needs sheet.statement(...) and at least one part")
        if unused := sorted(pins.keys() - source.used):
            raise UnusedPin(f"the problem must use {unused[0]}, which it does not with these choices", len(unused))
        working.strays = source.strays
        working.combinations = source.combinations
        return working

    def built_on(self, base: "Template") -> "Template":
        """This template, with the base's for whatever it leaves out."""
        methods = [method for method in (base.second_method, self.second_method) if method]

        def second_method(givens: Givens) -> dict[str, float | str]:
            return {name: answer for method in methods for name, answer in method(givens).items()}

        has_description = self.figure is not None or self.figure_description != self.title
        return replace(
            self,
            base=base,
            topic=self.topic or base.topic,
            figure=self.figure or base.figure,
            figure_description=self.figure_description if has_description else base.figure_description,
            second_method=second_method if methods else None,
        )

    @contextmanager
    def located(self) -> Iterator[None]:
        """Turns whatever the template's own code raises into an error with its file and line."""
        try:
            yield
        except BadPin:
            raise
        except Refused as error:
            raise type(error)(self._with_place(str(error), error)) from error
        except (ArithmeticError, ValueError) as error:
            raise Refused(self._with_place(f"the givens must be workable ({error})", error)) from error
        except Exception as error:
            raise located_error(error, self._place_of(error)) from error

    def _with_place(self, cause: str, error: BaseException) -> str:
        """Only an author can act on a line of the template."""
        return cause if self.is_built_in or self.place == NOWHERE else f"{cause} ({self._place_of(error)})"

    def _place_of(self, error: BaseException) -> Place:
        return place_of(error, self.place)


def is_path(reference: str) -> bool:
    """Whether a template is named by its file, and not by its id."""
    return reference.lower().endswith(".py")


def place_of(error: BaseException, fallback: Place) -> Place:
    """The innermost line of the template's file that led to the error."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == fallback.file]
    return Place(fallback.file, lines[-1]) if lines else fallback


def located_error(error: Exception, place: Place) -> TemplateError:
    if isinstance(error, TemplateError):
        return error.at(place)
    return TemplateError(in_our_words(error), place)


def givens_of(working: Working) -> Givens:
    """Those of a reversed problem have both the value stated and the one found."""
    forward = working.forward or working
    picks = {name: pick.option for name, pick in working.picks.items()}
    numbers = {name: given.symbol.number for name, given in (forward.givens | working.givens).items()}
    lookups = [line for line in forward.lines if isinstance(line, Lookup)]
    return Givens(picks | numbers, {symbol.name: symbol.number for line in lookups for symbol in line.found})


def with_value(givens: Givens, name: str, value: float) -> Givens:
    return Givens({**givens._values, name: value}, givens._attributes)


def template(
    id: str,
    title: str,
    *,
    topic: str = "",
    level: int = 2,
    figure: Callable[[Sketch, Givens], None] | str | None = None,
    figure_description: str = "",
    second_method: SecondMethod | None = None,
    based_on: str = "",
    covers: str = "",
) -> Callable[[Callable[[Sheet], None]], Template]:
    """Makes a problem of a worksheet function.

    `level` runs from 1 (easy) to 3 (hard). `figure` draws it, or is an SVG or PNG file beside the template.
    `second_method` finds the answers another way, in SI units, for `heatexam check` to compare.
    `based_on` is the id of a built-in problem, whose worksheet runs first. It supplies the topic, the figure and the
    second method. `covers` says in a sentence what can be set with it.
    """

    def decorate(worksheet: Callable[[Sheet], None]) -> Template:
        place = Place(worksheet.__code__.co_filename, worksheet.__code__.co_firstlineno)
        if not re.fullmatch(r"[\w][\w-]*", id):
            raise TemplateError(f"the id '{id}' may hold only letters, digits, hyphens and underscores", place)
        if not topic and not based_on:
            raise TemplateError('@template needs a topic, such as topic="conduction"', place)
        if isinstance(figure, str) and (Path(figure).anchor or ".." in Path(figure).parts):
            raise TemplateError(
                f"the figure '{figure}' must be in this file's folder, so that builds can keep it", place
            )
        drawing = Path(place.file).parent / figure if isinstance(figure, str) else figure
        return Template(
            id=id,
            title=title,
            topic=topic,
            level=level,
            worksheet=worksheet,
            figure=drawing,
            figure_description=figure_description or title,
            second_method=second_method,
            place=place,
            based_on=based_on,
            covers=covers,
        )

    return decorate
