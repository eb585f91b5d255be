import http.client
from urllib.parse import urlsplit

import pytest

from heatexam import HeatexamError
from heatexam.app.server import listen
from heatexam.app.workspace import Workspace


def reply(address, path, method="GET", **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.hostname, parts.port)
    connection.request(method, path.replace("TOKEN", parts.path.strip("/")), headers=headers)
    return connection.getresponse()


def test_it_listens_on_loopback_with_a_new_token_each_time(exam_file):
    first, second = listen(Workspace(exam_file)), listen(Workspace(exam_file))
    assert first.server.socket.getsockname()[0] == "127.0.0.1"
    assert urlsplit(first.address).path != urlsplit(second.address).path
    with pytest.raises(HeatexamError, match=f"Cannot listen on port {first.server.port}"):
        listen(Workspace(exam_file), first.server.port)
    first.server.server_close()
    second.server.server_close()


def test_its_own_address_opens_and_allows_nothing_from_elsewhere(address):
    opened = reply(address, "/TOKEN/static/app.css")
    assert opened.status == 200
    assert "default-src 'self'" in opened.headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["/", "/static/app.css", "/wrong/static/app.css", "/TOKENx/", "/%C3%A9/", "/x/TOKEN/"])
def test_nothing_opens_without_the_token(address, path):
    assert reply(address, path).status == 403


@pytest.mark.parametrize(
    "headers", [{"Host": "example.invalid"}, {"Origin": "http://example.invalid"}, {"Origin": "null"}]
)
def test_another_host_or_origin_is_refused_even_with_the_token(address, headers):
    assert reply(address, "/TOKEN/static/app.css", **headers).status == 403


def test_a_change_must_say_that_it_comes_from_the_app(address):
    own = f"http://{urlsplit(address).netloc}"
    assert reply(address, "/TOKEN/", "POST").status == 403
    assert reply(address, "/TOKEN/", "POST", Origin=own).status == 405


@pytest.mark.parametrize("name", ["../secret.txt", "link/secret.txt", "ABSOLUTE"])
def test_no_name_leads_out_of_the_exams_folder(exam_file, tmp_path, name):
    (exam_file.parent / "link").symlink_to(tmp_path)
    with pytest.raises(HeatexamError, match="outside the exam's folder"):
        Workspace(exam_file).path(name.replace("ABSOLUTE", str(tmp_path / "secret.txt")))
