"""A class that sits the wall of `marking_support`, whose answers are worked there, and then a choice."""

import shutil

import pytest

import heatexam
from tests.marking_support import write_templates

EXAM = """
title = "Quiz"
seed = "1"

[[problem]]
template = "wall.py"
givens = { k = "2 W/(m*K)" }

[[problem]]
question = "Which are modes of heat transfer?"
right = ["Conduction", "Radiation"]
wrong = ["Induction", "Erosion"]
points = 2
"""
ROSTER = "id,name\n007,Ada Lovelace\n102,José Núñez\n103,Bo <b>Chen</b>\n"


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folder = write_templates(tmp_path_factory.mktemp("built"))
    (folder / "exam.toml").write_text(EXAM, encoding="utf-8")
    (folder / "class.csv").write_text(ROSTER, encoding="utf-8")
    heatexam.build(folder / "exam.toml", folder / "out", roster=folder / "class.csv", jobs=1)
    heatexam.build(folder / "exam.toml", folder / "lettered", versions=2, jobs=1)
    return folder


@pytest.fixture
def exam_file(built, tmp_path):
    return shutil.copytree(built, tmp_path / "course") / "exam.toml"


@pytest.fixture
def out(exam_file):
    return exam_file.parent / "out"


@pytest.fixture
def lettered(out):
    """`out`, with versions A and B and no roster."""
    shutil.rmtree(out)
    return out.with_name("lettered").rename(out)
