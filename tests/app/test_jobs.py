import multiprocessing
import re
import time
from functools import partial

import pytest

import heatexam
from heatexam.app.runner import Job
from heatexam.app.server import create_app
from heatexam.app.workspace import Workspace
from heatexam.commands._trust import vet


@pytest.fixture
def workspace(exam_file):
    opened = Workspace(exam_file)
    yield opened
    opened.runner.stop()


@pytest.fixture
def client(workspace):
    return create_app(workspace).test_client()


def status_when(client, is_reached):
    while not is_reached(status := client.get("/jobs/build").json):
        time.sleep(0.05)
    return status


def has_ended(status):
    return status["state"] != "running"


def test_a_cancelled_build_writes_nothing_and_leaves_no_process(workspace, client):
    work = partial(heatexam.build, workspace.exam_file, workspace.out, versions=300, jobs=2)
    workspace.runner.start(Job("build", "Building", work, str))
    with pytest.raises(heatexam.HeatexamError, match="still building"):
        workspace.runner.start(Job("other", "Marking", work, str))
    assert status_when(client, lambda status: has_ended(status) or status["done"])["total"] == 300
    stopped = client.post("/jobs/build/cancel").json
    assert stopped == {"state": "stopped", "message": "Stopped. Earlier output is unchanged."}
    assert not list(workspace.out.rglob("*.pdf"))
    assert not multiprocessing.active_children()


def test_an_error_names_its_file_from_the_exams_folder(workspace, client):
    work = partial(heatexam.build, workspace.folder / "gone.toml", workspace.out)
    workspace.runner.start(Job("build", "Building", work, str))
    assert status_when(client, has_ended)["message"].startswith("gone.toml: no such file")


def test_a_request_shows_unseen_code_and_trusts_only_what_it_showed(workspace):
    code = workspace.folder / "own.py"
    code.write_text("first = '<b>'")
    app = create_app(workspace)
    app.add_url_rule("/runs", "runs", lambda: vet([code]) or "ran")
    client = app.test_client()

    def answer():
        page = client.get("/runs").text
        assert "&lt;b&gt;" in page
        return dict(re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', page))

    stale = answer()
    code.write_text("second = '<b>'")
    assert client.post("/jobs/trust", data=stale).status_code == 422
    assert client.post("/jobs/trust", data=answer()).status_code == 200
    assert client.get("/runs").text == "ran"


def test_only_a_pdf_opens_in_the_apps_origin(workspace, client, tmp_path):
    for name in ("a.pdf", "a.html", "a.svg", "a.js"):
        (workspace.folder / name).write_text("<script></script>")
        with client.get(f"/files/{name}") as reply:
            opens = reply.headers["Content-Disposition"].startswith("inline")
            assert opens == (reply.mimetype != "application/octet-stream") == (name == "a.pdf")
    (tmp_path / "secret.pdf").touch()
    (workspace.folder / "link.pdf").symlink_to(tmp_path / "secret.pdf")
    assert client.get("/files/link.pdf").status_code == 422
    assert client.get("/files/gone.pdf").status_code == 404
