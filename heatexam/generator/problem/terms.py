"""How an instructor wants one problem set. None of it changes which numbers are drawn, except the parts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from heatexam.notation.spelling import Spelling
from heatexam.paper import SheetSection

Formulas = Literal["inline", "sheet", "none"]


@dataclass(frozen=True)
class Scheme:
    """The points of a problem that has been issued, which all papers of its exam keep."""

    parts: tuple[float, ...]
    answers: tuple[tuple[str, ...], ...]  # the names of each part's answers
    answer_points: Mapping[str, float]  # empty where the manifest did not record them


@dataclass(frozen=True, kw_only=True)
class Terms:
    """Letters are the template's own. The defaults set the problem as its template has it."""

    parts: Sequence[str] | None = None  # None asks them all
    points: float | Mapping[str, float] | None = None  # for the whole problem, or by letter
    scheme: Scheme | None = None  # overrules `points`
    tolerance: float | None = None  # a share, in place of every answer's own
    as_choices: bool = False  # every number is asked as a multiple choice
    shuffle_key: str = ""  # with `turn`, it arranges options; it is the same on every paper, and secret
    turn: int = 0  # the paper's place among its versions
    decoys: bool = False
    formulas: Formulas = "inline"  # where the help that a template supplies is printed
    sheet: Sequence[SheetSection] | None = None  # the exam's; None stands for the sections that the problem consults
    spelling: Spelling = "uk"
    title: str | None = None  # the instructor's own text, like the next two
    statement: str | None = None
    prompts: Mapping[str, str] = field(default_factory=dict)
    pinned: Collection[str] = ()  # the givens and choices that are pinned to one value, which own text may spell out

    @property
    def is_reworded(self) -> bool:
        return self.statement is not None or bool(self.prompts)
