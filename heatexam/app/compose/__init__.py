"""The Compose screen: a form over the exam file, beside the pages that it gives."""

import threading
from contextlib import suppress
from typing import Any, Literal

from flask import Blueprint, Response, abort, current_app, render_template, request
from flask.blueprints import BlueprintSetupState
from flask.typing import ResponseReturnValue
from pydantic import BaseModel, ValidationError

from heatexam.app.compose import forms, gallery, listing
from heatexam.app.compose.desk import HEADING, Desk
from heatexam.app.compose.panels import Panel
from heatexam.app.compose.stored import ChangedOutside
from heatexam.app.workspace import Workspace, workspace
from heatexam.commands.preview.documents import Document
from heatexam.commands.preview.outline import example_svg
from heatexam.commands.preview.pages import page_png, pages_of
from heatexam.errors import HeatexamError

screen = Blueprint("compose", __name__, url_prefix="/compose", template_folder="pages", static_folder="static")

_NARROWEST, _USUAL_WIDTH, _WIDEST = 200, 900, 2400  # of a page's picture, in pixels
_KEPT = {"Cache-Control": "private, max-age=86400"}  # its address has the token, which is new each time


class Asked(BaseModel):
    """What the page sends."""

    checksum: str = ""  # of the file that it was drawn from
    action: Literal["load", "show", "add", "move", "remove", "undo"] = "show"
    panel: int | None = None  # the open form, as `Panel.index`
    kind: str = ""  # of a new question
    typed: dict[str, Any] = {}  # in that form, and not yet saved
    index: int = 0  # of the problem to move or remove
    to: int = 0
    built_in: str = ""  # the id of the problem to add


@screen.record_once
def _set_desk(setup: BlueprintSetupState) -> None:
    setup.app.extensions["desk"] = Desk(setup.app.config["WORKSPACE"])


def _desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def warm_up(opened: Workspace) -> None:
    """Fills the engine's caches in the background, a step at a time, so that a request waits for one step at most."""

    def work() -> None:
        desk = Desk(opened)
        with opened.engine:
            desk.reload()
        for document in ("exam", "key"):
            with opened.engine, suppress(HeatexamError):  # the screen will meet the error, and show it
                if desk.shown:
                    desk.shown.pdf(document)
        gallery.cards()

    threading.Thread(target=work, daemon=True).start()


@screen.get("/")
def page() -> str:
    return render_template("compose/page.html", kinds=forms.KINDS)


@screen.get("/checksum")
def checksum() -> ResponseReturnValue:
    return {"checksum": _desk().checksum_on_disk()}


@screen.post("/form")
def form() -> ResponseReturnValue:
    """Makes a change, if one is asked for, and draws the form again."""
    try:
        asked = Asked.model_validate(request.get_json())
    except ValidationError:
        abort(400)
    desk = _desk()
    with workspace().engine:
        try:
            if asked.action == "load":
                desk.reload()
            else:
                desk.require_unchanged(asked.checksum)
            order = _rearranged(desk, asked)
            panel = _panel(desk, asked, order)
            if panel and asked.action == "show":
                panel.typed = asked.typed
                panel.save()
        except ChangedOutside:
            return {"changedOutside": True}
        lines = listing.lines(desk.state)
        return {
            "html": render_template(
                "compose/form.html", desk=desk, lines=lines, panel=panel, heading=HEADING, kinds=forms.KINDS
            ),
            "checksum": desk.state.stored.checksum,
            "edition": desk.edition if desk.shown else None,
            "titles": [line.title for line in lines],
            "order": order,
            "panel": panel.index if panel else None,
            "unsaved": panel.unsaved if panel else [],
            "errors": list(panel.errors.values()) if panel else [],
        }


def _rearranged(desk: Desk, asked: Asked) -> listing.Order | None:
    match asked.action:
        case "add":
            return listing.add(desk, asked.built_in)
        case "move":
            return listing.move(desk, asked.index, asked.to)
        case "remove":
            return listing.remove(desk, asked.index)
        case "undo":
            return listing.put_back(desk)
    return None


def _panel(desk: Desk, asked: Asked, order: listing.Order | None) -> Panel | None:
    """The open form follows its problem, and a problem that joins the list is opened."""
    index = asked.panel
    if order and None in order:
        index = order.index(None)
    elif order is not None and index != HEADING:
        index = order.index(index) if index in order else None
    count = len(desk.state.entries)
    is_new = index == count and asked.kind in forms.KINDS
    if index is None or not desk.state.is_editable or not (HEADING <= index < count or is_new):
        return None
    return Panel(desk, index, asked.kind)


@screen.get("/pages/<int:edition>/<any(exam, key):document>")
def pages(edition: int, document: Document) -> ResponseReturnValue:
    """Sets the document. It is stale if the exam changed while the request waited."""
    desk = _desk()
    with workspace().engine:
        draft = desk.shown
        if draft is None or edition != desk.edition:
            return {"isStale": True}
        found = pages_of(draft.pdf(document))
        firsts = [draft.problems_of(number - 1)[0] for number in dict.fromkeys(draft.opened.sampler.written_as)]
        return {
            "count": found.count,
            "shape": found.shape,
            "starts": [found.starts.get(draft.paper.printed_number(index), 0) for index in firsts],
            "warnings": draft.warnings,
        }


@screen.get("/pages/<int:edition>/<any(exam, key):document>/<int:index>.png")
def picture(edition: int, document: Document, index: int) -> ResponseReturnValue:
    width = min(max(request.args.get("width", _USUAL_WIDTH, int), _NARROWEST), _WIDEST)
    desk = _desk()
    with workspace().engine:
        if desk.shown is None or edition != desk.edition:
            return "", 204
        pdf = desk.shown.pdf(document)
        if index >= pages_of(pdf).count:
            abort(404)
        return Response(page_png(pdf, index, width), mimetype="image/png", headers=_KEPT)


@screen.get("/gallery")
def cards() -> ResponseReturnValue:
    found = gallery.cards()
    with workspace().engine:
        return {"html": render_template("compose/gallery.html", cards=found)}


@screen.get("/figures/<built_in>.svg")
def figure(built_in: str) -> ResponseReturnValue:
    with workspace().engine:
        drawing = example_svg(gallery.require_built_in(built_in).id)
    if drawing is None:
        abort(404)
    return Response(drawing, mimetype="image/svg+xml", headers=_KEPT)
