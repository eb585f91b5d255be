"""The last page, which runs `mark`."""

import re
from functools import partial
from pathlib import Path
from statistics import fmean, median

from flask import jsonify, render_template, url_for
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from heatexam.app import jobs
from heatexam.app.mark.opened import is_built, open_desk, posted
from heatexam.app.workspace import workspace
from heatexam.commands.mark import Marking, mark
from heatexam.commands.mark.pile import unfinished
from heatexam.errors import HeatexamError
from heatexam.files.ledger import checksum
from heatexam.marking.read_sheet import Query

_JOB = "mark"


class _Options(BaseModel):
    """As the form has them."""

    follow_through: str = "100"  # a percentage
    all_or_nothing: bool = False
    feedback: bool = False
    drop: str = ""
    give: str = ""
    tolerance: str = ""
    even_if_unfinished: bool = False


def last_page() -> str:
    if not is_built():
        return render_template("mark/unbuilt.html")
    with open_desk() as desk:
        options = _Options.model_validate(desk.bookmark.options)
        warnings = unfinished(desk.expected)
        return render_template("mark/finish.html", progress=desk.progress(), warnings=warnings, options=options)


def run() -> ResponseReturnValue:
    options = posted(_Options)
    space = workspace()
    space.path(f"{space.out_name}/marks")  # a link may lead elsewhere
    with open_desk() as desk:
        if (warnings := unfinished(desk.expected)) and not options.even_if_unfinished:
            advice = "Finish them, or reload this page and tick 'Make the marks all the same'."
            return jsonify(error="\n".join([*warnings, advice])), 409
        work = partial(
            mark,
            space.out,
            desk.sheet.path,
            follow_through=_share(options.follow_through),
            all_or_nothing=options.all_or_nothing,
            feedback=options.feedback,
            drop=_listed(options.drop),
            give=_listed(options.give),
            tolerance=_listed(options.tolerance),
        )
        desk.remember(options=options.model_dump(exclude={"even_if_unfinished"}))
        show = partial(_summary, desk.sheet.path, checksum(desk.sheet.path))
    return jobs.start(_JOB, "Marking", work, show)


def _share(percentage: str) -> float:
    text = percentage.strip().removesuffix("%").strip().replace(",", ".")
    if not re.fullmatch(r"\d+(\.\d*)?", text) or float(text) > 100:
        raise HeatexamError("The share for follow-through must be from 0 to 100%. For half marks type 50.")
    return float(text) / 100


def _listed(text: str) -> list[str]:
    """A comma between digits and before a percent sign is a decimal mark, as in `1c=2,5%`."""
    with_points = re.sub(r"(=\s*\d+),(\d+\s*%)", r"\1.\2", text)
    return [piece.strip() for piece in re.split("[,;]", with_points) if piece.strip()]


def _summary(sheet: Path, marked_checksum: str, marking: Marking) -> str:
    totals = list(marking.totals.values())
    return render_template(
        "mark/summary.html",
        marking=marking,
        is_outdated=not sheet.is_file() or checksum(sheet) != marked_checksum,
        totals=totals,
        mean=fmean(totals) if totals else None,
        median=median(totals) if totals else None,
        files={path.name: url_for("files.result", name=_name_of(path)) for path in marking.files},
        feedback_folder=next((_name_of(path.parent) for path in marking.feedback.values()), ""),
        place_of=_place_of,
    )


def _name_of(path: Path) -> str:
    return path.resolve().relative_to(workspace().folder.resolve()).as_posix()


def _place_of(query: Query) -> str:
    """The address at which to settle it."""
    problem = re.search(r"\((\d+)", query.column)
    return url_for("mark.page", row=query.row, problem=problem[1] if problem else None)
