"""The page holds answers and names, so it answers only its own address, with its token, from its own pages."""

import hmac
from collections.abc import Iterable
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Request, Response

HOST = "127.0.0.1"
_READS = ("GET", "HEAD")
_HEADERS = {
    # Figures carry their own style attributes. No script runs but the app's files.
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; "
        "font-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@dataclass(frozen=True)
class Guard:
    """The token starts every path. A cookie would also be sent to any other server on this machine."""

    app: WSGIApplication
    token: str

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if refusal := self._refusal(Request(environ)):
            return Response(refusal, 403, _HEADERS, mimetype="text/plain")(environ, start_response)
        prefix = f"/{self.token}"
        environ["SCRIPT_NAME"] = prefix
        environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix)
        response = Response.from_app(self.app, environ)
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        return response(environ, start_response)

    def _refusal(self, request: Request) -> str:
        port = request.environ["SERVER_PORT"]
        host = request.headers.get("Host")
        if host not in (f"{HOST}:{port}", f"localhost:{port}"):
            return "heatexam answers only at the address that it printed."
        origin = request.headers.get("Origin")
        is_plain_visit = origin is None and request.method in _READS
        if not is_plain_visit and origin != f"http://{host}":
            return "heatexam takes requests only from its own pages."
        given = request.path.split("/")[1]
        if not hmac.compare_digest(given.encode(), self.token.encode()):
            return "Open the whole address that 'heatexam app' printed. It is new each time."
        return ""
