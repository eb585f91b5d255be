"""The build that is being marked. It stays open between requests, since opening it takes longer than an entry may."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from flask import current_app, g, request
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import BadRequest

from heatexam.app.workspace import workspace
from heatexam.commands.mark.desk import Desk
from heatexam.commands.mark.pile import BOOKMARK, SHEET
from heatexam.generator.exam.manifest import FILE_NAME
from heatexam.notation.leniency import lenient

T = TypeVar("T", bound=BaseModel)
_KEPT_AS = "heatexam.mark"


def is_built() -> bool:
    return (workspace().out / FILE_NAME).is_file()


@contextmanager
def open_desk() -> Iterator[Desk]:
    """As the files now stand. `g.is_read_again` says that something else had changed the sheet."""
    space = workspace()
    for name in (SHEET, BOOKMARK, FILE_NAME):
        space.path(f"{space.out_name}/{name}")  # a link may lead elsewhere
    with space.engine, lenient():
        desk: Desk | None = current_app.extensions.get(_KEPT_AS)
        if desk is None or desk.is_outdated:
            desk = current_app.extensions[_KEPT_AS] = Desk(space.out)
        g.is_read_again = desk.refresh()
        yield desk


def posted(form: type[T]) -> T:
    try:
        return form.model_validate_json(request.get_data())
    except ValidationError:
        raise BadRequest("That is not what this page sends. Reload it.") from None
