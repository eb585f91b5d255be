"""Puts the screens together and serves them on loopback."""

import logging
import secrets
import socket
from dataclasses import dataclass
from pathlib import Path

import jinja2
from flask import Flask, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException
from werkzeug.serving import BaseWSGIServer, make_server

from heatexam.app import build, compose, files, jobs, mark
from heatexam.app.guard import HOST, Guard
from heatexam.app.workspace import Workspace
from heatexam.errors import HeatexamError
from heatexam.output.markup.jinja import environment

_LARGEST_REQUEST_BYTES = 30_000_000


@dataclass(frozen=True)
class Listening:
    server: BaseWSGIServer
    address: str  # with the token


def listen(workspace: Workspace, port: int = 0) -> Listening:
    """Port 0 is any free one. Call `server.serve_forever()` next."""
    token = secrets.token_urlsafe(24)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)  # its log of requests would show the token
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise HeatexamError(
            f"Cannot listen on port {port}: {error.strerror}. Leave out --port for any free one."
        ) from None
    with listener:  # the server keeps its own copy
        server = make_server(HOST, port, Guard(create_app(workspace), token), threaded=True, fd=listener.fileno())
    return Listening(server, f"http://{HOST}:{server.port}/{token}/")


def create_app(workspace: Workspace) -> Flask:
    app = Flask(__name__, root_path=str(Path(__file__).parent), template_folder="pages")
    app.config.update(WORKSPACE=workspace, MAX_CONTENT_LENGTH=_LARGEST_REQUEST_BYTES)
    app.jinja_options = {"undefined": jinja2.StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(environment().filters)
    app.jinja_env.globals["workspace"] = workspace
    for screen in (compose, build, mark):
        app.register_blueprint(screen.screen)
    app.register_blueprint(jobs.routes)
    app.register_blueprint(files.routes)
    app.add_url_rule("/", "home", lambda: redirect(url_for("compose.page")))
    app.register_error_handler(HeatexamError, _bad_input)
    app.register_error_handler(HTTPException, _bad_request)
    return app


def _bad_input(error: HeatexamError) -> ResponseReturnValue:
    return _error_reply(str(error), 422)


def _bad_request(error: HTTPException) -> ResponseReturnValue:
    return _error_reply(error.description or error.name, error.code or 500)


def _error_reply(message: str, status: int) -> ResponseReturnValue:
    if request.accept_mimetypes.best == "application/json":
        return jsonify(error=message), status
    return render_template("error.html", message=message), status
