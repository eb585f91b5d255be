"""The page on which scripts are marked. Each reply has the script to show next, as HTML."""

from functools import lru_cache
from typing import Literal

from flask import Response, after_this_request, g, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from heatexam.app.mark.opened import is_built, open_desk, posted
from heatexam.app.workspace import workspace
from heatexam.commands.mark.cells import Entry
from heatexam.commands.mark.desk import ChangedElsewhere, Desk
from heatexam.commands.mark.pile import SHEET, Script
from heatexam.commands.mark.workbook import WORKBOOK, has_other_responses, take_workbook
from heatexam.errors import HeatexamError
from heatexam.marking.scores import earned
from heatexam.output.markup import mathml
from heatexam.output.markup.plain_text import plain

# Latin, Greek, punctuation, arrows and the commonest operators. The browser finds any other character.
_BLOCKS = ((0x20, 0x100), (0x302, 0x309), (0x391, 0x3F6), (0x2010, 0x2035), (0x2190, 0x2195), (0x2200, 0x2270))
_display = lru_cache(maxsize=512)(mathml.display)


class _Place(BaseModel):
    problem: int
    script: str = ""  # its key


class _Move(_Place):
    move: Literal["stay", "back", "on", "unmarked"] = "stay"


class _Entries(_Place):
    entries: list[Entry]
    moves_on: bool = False  # to the next script, if this one is then finished


class _Absence(_Place):
    is_absent: bool


class _Label(_Place):
    student_id: str
    name: str
    version: str


def page() -> str:
    if not is_built():
        return render_template("mark/unbuilt.html")
    workspace().path(f"{workspace().out_name}/{WORKBOOK}")
    with open_desk() as desk:
        number = request.args.get("problem", desk.bookmark.problem, type=int)
        if number not in desk.numbers:
            number = 1
        if "row" in request.args:  # from a query
            row = request.args.get("row", type=int)
            script = next((s for s in desk.pile.scripts.values() if s.row and s.row.number == row), None)
            if script is None:
                raise HeatexamError(f"Row {row} of {SHEET} cannot be matched to a script. Correct it in a spreadsheet.")
        else:
            script = desk.pile.scripts.get(request.args.get("script", ""))
        script = script or _unmarked_from(desk, number, desk.pile.scripts.get(desk.bookmark.script))
        html = _html(desk, number, script)
        return render_template("mark/page.html", desk=desk, html=html, is_in_workbook=has_other_responses(desk))


def fonts() -> Response:
    from heatexam.output.web.fonts import font_faces

    characters = frozenset(chr(code) for start, stop in _BLOCKS for code in range(start, stop))
    with workspace().engine:
        return Response(
            font_faces(characters), mimetype="text/css", headers={"Cache-Control": "private, max-age=86400"}
        )


def scripts() -> ResponseReturnValue:
    """For finding one by part of its name or ID."""
    number = request.args.get("problem", 1, type=int)
    with open_desk() as desk:
        listed = [
            {
                "key": script.key,
                "id": script.student_id,
                "name": script.name,
                "version": script.paper.version,
                "state": _state(desk, script, number),
            }
            for script in desk.pile.scripts.values()
        ]
    return jsonify(scripts=listed)


def show() -> ResponseReturnValue:
    asked = posted(_Move)
    with open_desk() as desk:
        script = desk.pile.scripts.get(asked.script)
        if script is None or asked.move == "unmarked":
            script = _unmarked_from(desk, asked.problem, None)
        elif asked.move != "stay":
            script = desk.beside(script, 1 if asked.move == "on" else -1)
        return jsonify(html=_html(desk, asked.problem, script))


def enter() -> ResponseReturnValue:
    asked = posted(_Entries)
    with open_desk() as desk:
        try:
            script = desk.enter(asked.script, asked.problem, asked.entries)
        except ChangedElsewhere as changed:
            return jsonify(error=str(changed), now=changed.now), 409
        if asked.moves_on and asked.problem not in script.unmarked:
            return _moved_on(desk, asked.problem, script)
        return jsonify(html=_html(desk, asked.problem, script))


def absent() -> ResponseReturnValue:
    asked = posted(_Absence)
    with open_desk() as desk:
        script = desk.set_absent(asked.script, asked.is_absent)
        if asked.is_absent:
            return _moved_on(desk, asked.problem, script)
        return jsonify(html=_html(desk, asked.problem, script))


def label() -> ResponseReturnValue:
    asked = posted(_Label)
    with open_desk() as desk:
        script = desk.label(asked.script, asked.student_id, asked.name, asked.version)
        return jsonify(html=_html(desk, asked.problem, script))


def workbook() -> ResponseReturnValue:
    workspace().path(f"{workspace().out_name}/{WORKBOOK}")
    with open_desk() as desk:
        take_workbook(desk)
    return jsonify()


def _unmarked_from(desk: Desk, number: int, script: Script | None) -> Script | None:
    """Where there is work to do, or failing that anywhere."""
    if script and number in script.unmarked:
        return script
    return desk.next_unmarked(number, script) or script or next(iter(desk.pile.scripts.values()), None)


def _moved_on(desk: Desk, number: int, finished: Script) -> ResponseReturnValue:
    following = desk.next_unmarked(number, finished)
    if following is None:
        return jsonify(html=_html(desk, number, finished), ended=True)
    cells = desk.cells(finished, number) if finished.is_begun else []
    last = render_template("mark/last.html", script=finished, cells=cells, total=earned(c.mark for c in cells))
    return jsonify(html=_html(desk, number, following), last=last)


def _state(desk: Desk, script: Script, number: int) -> str:
    if script.is_begun:
        return "" if number in script.unmarked else "marked"
    if begun := [other for other in desk.pile.of_student(script.student) if other.is_begun]:
        return f"sat {begun[0].paper.version}"
    return "absent" if script.student in desk.bookmark.absent else ""


def _look_ahead_after_reply(desk: Desk, number: int, script: Script) -> None:
    engine = workspace().engine

    def look_ahead() -> None:
        with engine:
            desk.look_ahead(number, script)

    @after_this_request
    def once_sent(reply: Response) -> Response:
        reply.call_on_close(look_ahead)
        return reply


def _html(desk: Desk, number: int, script: Script | None) -> str:
    cells = desk.cells(script, number) if script else []
    if script:
        _look_ahead_after_reply(desk, number, script)
    return render_template(
        "mark/script.html",
        desk=desk,
        progress=desk.progress(),
        number=number,
        script=script,
        state=_state(desk, script, number) if script else "",
        problem=desk.problem(script.paper, number)[0] if script else None,
        cells=cells,
        total=earned(cell.mark for cell in cells if cell.mark.typed),
        is_read_again=g.is_read_again,
        display=_display,
        blocks=mathml.blocks,
        plain=plain,
    )
