"""The Build screen: from the exam file and a roster to files for the printer. Practice sets and exports too."""

from functools import partial
from itertools import count

from flask import Blueprint, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from heatexam import catalogue, limits
from heatexam.app import jobs
from heatexam.app.build import rosters, work
from heatexam.app.build.issued import overview
from heatexam.app.build.words import FORMATS, on_screen
from heatexam.app.workspace import workspace
from heatexam.commands.build import Build
from heatexam.commands.build.folder import paper_files
from heatexam.commands.export import SUFFIXES, Export
from heatexam.commands.practice import MAX_COUNT, Practice
from heatexam.commands.practice import practice as practice_set
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.ledger import Ledger
from heatexam.files.safe_names import file_stem, spare_name, within

screen = Blueprint("build", __name__, url_prefix="/build", template_folder="pages", static_folder="static")
screen.add_app_template_filter(on_screen)


@screen.get("/")
def page() -> str:
    return render_template(
        "build/page.html",
        overview=overview(),
        rosters=rosters.in_folder(),
        suffixes=rosters.SUFFIXES,
        topics=catalogue.TOPICS,
        formats=FORMATS,
        most_papers=limits.MAX_PAPERS,
        most_problems=MAX_COUNT,
    )


@screen.get("/issued")
def issued() -> ResponseReturnValue:
    return jsonify(html=render_template("build/issued.html", overview=overview()))


@screen.post("/roster")
def save_roster() -> ResponseReturnValue:
    upload = request.files["file"]
    return jsonify(name=rosters.save(upload.filename or "", upload.read()))


@screen.post("/reading")
def read_roster() -> ResponseReturnValue:
    reading = rosters.read(_roster())
    return jsonify(html=render_template("build/reading.html", reading=reading, encodings=rosters.ENCODINGS))


@screen.post("/papers")
def build_papers() -> ResponseReturnValue:
    is_for_roster = request.form.get("kind") == "roster"
    options = _roster()._asdict() if is_for_roster else {"versions": _number("versions")}
    agreed = request.form.get("agreed", "")
    task = partial(work.build, workspace().exam_file, workspace().out, agreed, **options)
    asked = {name: request.form.getlist(name) for name in request.form if name != "agreed"}
    return jobs.start("papers", "Building", task, partial(_show_build, asked))


@screen.post("/make-up")
def make_up() -> ResponseReturnValue:
    task = partial(work.build, workspace().exam_file, workspace().out, "", make_up=request.form["paper"])
    return jobs.start("later", "Building a make-up paper", task, partial(_show_build, None))


@screen.post("/solutions")
def solutions() -> ResponseReturnValue:
    versions = overview().lettered  # as issued, whatever the exam file now asks for
    task = partial(work.build, workspace().exam_file, workspace().out, "", solutions=True, versions=versions)
    return jobs.start("later", "Writing solutions", task, partial(_show_build, None))


@screen.post("/practice")
def practice() -> ResponseReturnValue:
    folders = (workspace().path(f"practice/set-{number}") for number in count(1))
    unused = next(folder for folder in folders if not folder.exists())
    task = partial(
        practice_set,
        unused,
        topic=request.form.getlist("topic"),
        count=_number("count"),
        title=request.form["title"],
        seed=request.form.get("seed", "").strip() or None,
        paper=request.form["paper"],
    )
    return jobs.start("practice", "Writing a practice set", task, _show_practice)


@screen.post("/export")
def export() -> ResponseReturnValue:
    kind = request.form["to"]
    if kind not in SUFFIXES:
        raise HeatexamError(f"There is no format '{excerpt(kind)}'.")
    suffix = ".zip" if "apart" in request.form else SUFFIXES[kind]
    folder = workspace().path("exports")
    name = f"{file_stem(workspace().exam_file.stem)}-{kind}{suffix}"
    if Ledger.beside_output(folder).in_the_way([name]):  # such as a Word file that has been edited
        name = spare_name(folder, name, "new")
    is_issued = "as_issued" in request.form
    source = workspace().out if is_issued else workspace().exam_file
    versions = None if is_issued else _number("versions")
    task = partial(work.export, source, folder / name, to=kind, versions=versions)
    return jobs.start("export", "Exporting", task, _show_export)


def _roster() -> rosters.Choice:
    form = request.form
    if not form.get("roster"):
        raise HeatexamError("Drop in a roster first, or choose lettered versions.")
    return rosters.Choice(
        roster=workspace().path(form["roster"]),
        id_column=form.get("id_column") or None,
        name_columns=tuple(filter(None, form.getlist("name_column"))),
        encoding=form.get("encoding") or None,
    )


def _number(field: str) -> int | None:
    typed = request.form.get(field, "").strip()
    try:
        return int(typed) if typed else None
    except ValueError:
        raise HeatexamError(f"'{excerpt(typed)}' is not a whole number.") from None


def _show_build(asked: dict[str, list[str]] | None, result: Build | work.Refusal) -> str:
    """`asked` is the form, where the build is one that may go on to replace."""
    if isinstance(result, work.Refusal):
        return render_template("build/refusal.html", refusal=result, asked=asked)
    solved = [path for path in result.files if path.parent == result.folder / "solutions"]
    new_papers = [within(result.folder, paper_files(version).exam) for version in result.papers]
    return render_template(
        "build/built.html", result=result, solved=solved, new_papers=new_papers, is_whole=asked is not None
    )


def _show_practice(result: Practice) -> str:
    return render_template("build/practised.html", result=result)


def _show_export(result: Export) -> str:
    return render_template("build/exported.html", result=result)
