"""Long commands, as a screen starts and shows them, and the question that comes before any unseen Python.

A route returns `start(...)`. Its page has `{{ job(name) }}` of `job.html`, and its script calls `watch` of `job.js`.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from flask import Blueprint, g, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from heatexam.app.runner import Job, Stopped, UnseenCode, refuse_unseen
from heatexam.app.workspace import workspace
from heatexam.commands._trust import before_new_code, remember
from heatexam.errors import HeatexamError
from heatexam.files.ledger import checksum

routes = Blueprint("jobs", __name__, url_prefix="/jobs")


class _Source(NamedTuple):
    name: str  # within the exam's folder
    checksum: str
    code: str


def start(name: str, label: str, work: Callable[..., object], show: Callable[[Any], str]) -> ResponseReturnValue:
    """Runs `work(progress=...)`: a partial of a module's function. `show` makes HTML of its result, in a request."""
    workspace().runner.start(Job(name, label, work, show))
    return status(name)


@routes.get("/<name>")
def status(name: str) -> ResponseReturnValue:
    job = workspace().runner.latest.get(name)
    if job is None:
        return jsonify(state="none")
    if job.is_running:
        done, total = job.step or (0, 0)
        return jsonify(state="running", label=job.label, done=done, total=total)
    if isinstance(job.outcome, UnseenCode):
        return jsonify(state="asking", html=render_template("unseen_code.html", sources=_sources(job.outcome)))
    if isinstance(job.outcome, HeatexamError):
        state = "stopped" if isinstance(job.outcome, Stopped) else "failed"
        return jsonify(state=state, message=workspace().shorten(str(job.outcome)))
    return jsonify(state="done", html=job.show(job.outcome))


@routes.post("/<name>/cancel")
def cancel(name: str) -> ResponseReturnValue:
    runner = workspace().runner
    job = runner.latest.get(name)
    if job and job.is_running:
        runner.stop()
    elif job and isinstance(job.outcome, UnseenCode):
        job.outcome = Stopped("Nothing was run.")
    return status(name)


@routes.post("/<name>/again")
def again(name: str) -> ResponseReturnValue:
    runner = workspace().runner
    job = runner.latest.get(name)
    if job and isinstance(job.outcome, UnseenCode):
        runner.start(replace(job, step=None, is_running=True, outcome=None))
    return status(name)


@routes.post("/trust")
def trust() -> ResponseReturnValue:
    """Of the code that was shown, and not of whatever the file has since become."""
    files = [workspace().path(name) for name in request.form.getlist("name")]
    if [checksum(path) for path in files if path.is_file()] != request.form.getlist("checksum"):
        raise HeatexamError("The code has changed since it was shown. Reload the page to read it again.")
    remember(files)
    return jsonify()


@routes.before_app_request
def _run_nothing_unseen() -> None:
    g.trust_before = before_new_code.set(refuse_unseen)


@routes.teardown_app_request
def _restore_trust(error: BaseException | None) -> None:
    if "trust_before" in g:
        before_new_code.reset(g.pop("trust_before"))


@routes.app_errorhandler(UnseenCode)
def _ask_first(error: UnseenCode) -> ResponseReturnValue:
    """For work that a request does itself."""
    if request.accept_mimetypes.best == "application/json":
        return jsonify(error=str(error)), 422
    return render_template("unseen_code_page.html", sources=_sources(error)), 422


def _sources(unseen: UnseenCode) -> list[_Source]:
    names = [path.resolve().relative_to(workspace().folder.resolve()).as_posix() for path in unseen.files]
    return [
        _Source(name, checksum(path), path.read_text("utf-8", "replace"))
        for name, path in zip(names, unseen.files, strict=True)
        if path.is_file()
    ]
