"""A multiple choice, as a worksheet states it. Its options are lettered only when a paper is composed."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass

from heatexam.generator.worksheet.figure import Sketch
from heatexam.generator.worksheet.steps import Line


@dataclass(frozen=True)
class Choice:
    """One option. For a drawn one, `text` describes the figure to those who cannot see it."""

    text: str
    why_not: str = ""  # what the key says of it in a draw where it is wrong
    _: KW_ONLY
    figure: Callable[[Sketch], None] | None = None


@dataclass(eq=False)
class Selection(Line):
    options: Mapping[str, Choice]  # by names that are the same on every paper
    right: tuple[str, ...]  # in the order of `options`
    takes_several: bool

    @property
    def value(self) -> str:
        return ", ".join(self.right)
