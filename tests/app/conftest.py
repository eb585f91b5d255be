import threading

import pytest

import heatexam
from heatexam.app.server import listen
from heatexam.app.workspace import Workspace


@pytest.fixture
def exam_file(tmp_path):
    """The file that `heatexam init` writes, in a folder of its own."""
    path = tmp_path / "course" / "exam.toml"
    path.parent.mkdir()
    heatexam.init(path)
    return path


@pytest.fixture
def address(exam_file):
    """Of a running app, with its token."""
    listening = listen(Workspace(exam_file))
    thread = threading.Thread(target=listening.server.serve_forever, kwargs={"poll_interval": 0.02})
    thread.start()
    yield listening.address
    listening.server.shutdown()
    thread.join()
