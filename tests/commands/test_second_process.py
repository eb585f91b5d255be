"""`preview` and `practice` may share their work with a second process."""

import multiprocessing
import subprocess
import sys

import pytest

import heatexam
from heatexam.commands import _pool

EXAM = 'title = "Quiz"\nseed = "s"\nformulas = "sheet"\n[[problem]]\ntemplate = "{}"\n'


@pytest.fixture
def exam(tmp_path):
    path = tmp_path / "exam.toml"
    path.write_text(EXAM.format("semi-infinite"))
    return path


def test_a_preview_is_the_same_with_a_worker(exam, tmp_path):
    alone = heatexam.preview(exam, tmp_path / "alone.pdf")
    shared = heatexam.preview(exam, tmp_path / "shared.pdf", jobs=2)
    assert alone.file.read_bytes() == shared.file.read_bytes()
    assert (alone.problems, alone.warnings) == (shared.problems, shared.warnings)


def test_a_mistake_that_the_worker_finds_is_reported_and_leaves_nothing(exam):
    exam.write_text(EXAM.format("semi-infinit"))
    with pytest.raises(heatexam.HeatexamError, match="Did you mean 'semi-infinite'"):
        heatexam.preview(exam, jobs=2)
    assert list(exam.parent.iterdir()) == [exam]


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
def test_a_practice_set_is_the_same_with_a_worker(method, tmp_path):
    steps = []
    options = {"templates": ["composite-wall"], "count": 2, "seed": 1}
    alone = heatexam.practice(tmp_path / "alone", **options)
    usual = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method(method, force=True)
    try:
        shared = heatexam.practice(tmp_path / "shared", **options, jobs=2, progress=lambda *step: steps.append(step))
    finally:
        multiprocessing.set_start_method(usual, force=True)
    assert [file.read_bytes() for file in alone.files] == [file.read_bytes() for file in shared.files]
    assert steps == [(done, 6) for done in range(1, 7)]


def test_no_process_is_started_unless_jobs_are_asked_for(exam, tmp_path, monkeypatch):
    monkeypatch.setattr(_pool, "ProcessPoolExecutor", None)
    assert heatexam.preview(exam).file.exists()
    assert len(heatexam.practice(tmp_path / "set", ["composite-wall"], count=1).files) == 3


def test_an_error_while_a_worker_sends_its_result_lets_python_exit():
    script = """
import time
from heatexam.commands._pool import Pool
if __name__ == "__main__":
    with Pool(2, with_caller=True) as pool:
        pool.submit(abs, 0).result()
        pool.submit(bytes, 50_000_000)
        time.sleep(0.1)
        raise SystemExit(7)
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=60, check=False).returncode == 7
