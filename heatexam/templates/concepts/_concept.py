"""What marks a template as a concept question."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Literal

from heatexam.authoring import Givens, Sheet, Sketch, template

Kind = Literal[
    "what if",
    "read a profile",
    "pick a curve",
    "sketch",
    "choose the method",
    "reduce the equation",
    "meaning",
    "misconception",
]


def concept(
    id: str,
    title: str,
    *,
    topic: str,
    kind: Kind,
    figure: Callable[[Sketch, Givens], None] | None = None,
    figure_description: str = "",
    model: Callable[[Givens], Mapping[str, float | str]] | None = None,
) -> Callable[[Callable[[Sheet], None]], Any]:
    """The title is for the catalogue, and no exam prints it. `model` names the right option from the physics."""

    def decorate(worksheet: Callable[[Sheet], None]) -> Any:
        as_template = template(
            id, title, topic=topic, level=1, figure=figure, figure_description=figure_description, second_method=model
        )
        return replace(as_template(worksheet), kind=kind)

    return decorate


@contextmanager
def asking(sheet: Sheet, question: str, *, points: float = 2, **words: object) -> Iterator[None]:
    """The whole question is the statement, so its one part has no prompt."""
    sheet.statement(question, **words)
    with sheet.part("a", "", points=points):
        yield


def credit_features(sheet: Sheet, features: Sequence[str]) -> None:
    """Asks for a sketch, which a person marks. Its features earn equal shares of the points."""
    *others, last = features
    for feature in others:
        sheet.note(feature)
        sheet.weigh(1)
    sheet.explain("sketch", last, label="Sketch")
    sheet.weigh(1)
