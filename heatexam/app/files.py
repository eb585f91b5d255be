"""Hands the browser a file from the exam's folder. Link to one with `url_for("files.result", name=...)`."""

from flask import Blueprint, send_file
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from heatexam.app.workspace import workspace
from heatexam.errors import excerpt

routes = Blueprint("files", __name__, url_prefix="/files")


@routes.get("/<path:name>")
def result(name: str) -> ResponseReturnValue:
    """Only a PDF is shown. A page or a picture can hold scripts, which here would have the app's token."""
    path = workspace().path(name)
    is_pdf = path.suffix.lower() == ".pdf"
    mimetype = "application/pdf" if is_pdf else "application/octet-stream"
    try:
        reply = send_file(path, mimetype, as_attachment=not is_pdf, download_name=path.name, etag=False)
    except OSError as error:
        raise NotFound(f"Cannot open '{excerpt(name)}': {error.strerror}.") from None
    reply.headers["Cache-Control"] = "no-store"
    return reply
