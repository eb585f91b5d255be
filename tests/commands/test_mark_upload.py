import json
import shutil

import pytest

from heatexam.commands.build import build
from heatexam.commands.mark import mark
from tests.marking_support import write_templates
from tests.support import run

EXAM = 'title = "Quiz"\nseed = 1\nversions = 1\n[[problem]]\ntemplate = "film.py"\ngivens = { h = "10 W/(m^2*K)" }\n'
TITLES = "Student,ID,SIS User ID,SIS Login ID,Section"
ANN, BO, CY = '"Ash, Ann",51,007,ann,S1', '"Birch, Bo",52,008,bo,S1', '"Cole, Cy",53,009,cy,S2'


def roster(folder, *students):
    (folder / "class.csv").write_text("\n".join([f"{TITLES},Homework (7)", *(f"{row},83.25" for row in students)]))
    return folder / "class.csv"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_templates(tmp_path_factory.mktemp("exam"))
    (folder / "exam.toml").write_text(EXAM)
    build(folder / "exam.toml", folder / "out", roster=roster(folder, ANN, BO), jobs=1)
    build(folder / "exam.toml", folder / "lettered", jobs=1)
    return folder


@pytest.fixture
def here(built, tmp_path):
    return shutil.copytree(built, tmp_path / "here")


def rebuild(here, **options):
    build(here / "exam.toml", here / "out", jobs=1, **options)


def marked(out, *scripts, **options):
    """Each script is an ID, a name, a version and a response, of which -15 is right."""
    (out / "filled.csv").write_text("\n".join(["student_id,name,version,1a T_s [degC]", *scripts]))
    result = mark(out, out / "filled.csv", jobs=1, **options)
    return result, (out / "marks/upload.csv").read_text(encoding="utf-8-sig").splitlines()


def test_only_finished_scripts_are_uploaded_and_the_manifest_has_no_marks(here):
    _, lines = marked(here / "out", "007,,007,-15", "008,,008,unreadable")
    assert lines == [f"{TITLES},Quiz", "    Points Possible,,,,,5", f"{ANN},5"]
    assert "83.25" not in (here / "out/manifest.json").read_text()


def test_a_make_up_a_late_student_and_one_who_has_left(here):
    rebuild(here, roster=roster(here, ANN, CY))
    rebuild(here, make_up="007")
    result, lines = marked(here / "out", "007,,007-makeup,-15", "008,,008,-15", "009,,009,99")
    assert lines[2:] == [f"{ANN},5", f"{CY},0"]
    assert any("left out of upload.csv: 008." in warning for warning in result.warnings)


def test_a_roster_that_lost_its_zeros_gets_them_back(here):
    rebuild(here, roster=roster(here, ANN.replace("007", "7"), BO.replace("008", "8")))
    assert marked(here / "out", "7,,7,-15")[1][2:] == [f"{ANN},5"]


def test_a_list_made_by_hand_does_not_displace_an_export(here):
    (here / "list.csv").write_text("ID,Name\n007,Ann Ash\n008,Bo Birch\n")
    rebuild(here, roster=here / "list.csv")
    assert marked(here / "out", "007,,007,-15")[1][2:] == [f"{ANN},5"]


def test_a_folder_with_one_paper_knows_one_student(here):
    build(here / "exam.toml", here / "one", roster=here / "class.csv", only="008", jobs=1)
    assert list(json.loads((here / "one/manifest.json").read_text())["roster"]["students"]) == ["008"]


def test_a_manifest_with_no_roster_gains_one_when_it_is_built_again(here):
    path = here / "out/manifest.json"
    path.write_text(json.dumps({key: value for key, value in json.loads(path.read_text()).items() if key != "roster"}))
    result, lines = marked(here / "out", "007,,007,-15")
    assert lines == ["student_id,name,Quiz", "007,Ann Ash,5"]
    assert any("--roster FILE" in note for note in result.notes)
    rebuild(here, roster=here / "class.csv")
    assert marked(here / "out", "007,,007,-15")[1][2:] == [f"{ANN},5"]


@pytest.mark.parametrize("who", ["007,", "7,A. Ash", "ANN,", "51,Ann", ',"ash, ann"'])
def test_a_lettered_script_is_found_in_a_roster_given_when_marking(here, who):
    assert marked(here / "lettered", f"{who},A,-15", roster=here / "class.csv")[1][2:] == [f"{ANN},5"]


@pytest.mark.parametrize("scripts", [["008,Ann Ash,A,-15"], ["123,,A,-15"], ["007,,A,-15", "ann,,A,99"]])
def test_a_script_that_may_be_anothers_is_left_out(here, scripts):
    result, lines = marked(here / "lettered", *scripts, roster=here / "class.csv")
    assert lines[2:] == []
    assert any("left out of upload.csv" in warning for warning in result.warnings)


def test_the_flags(here):
    out = here / "lettered"
    marked(out, "007,,A,-15")
    done = run("mark", out, out / "filled.csv", "--roster", here / "class.csv", "--upload-title", "Quiz 1 (881)")
    assert "upload.csv is laid out for Canvas." in done.stdout
    assert (out / "marks/upload.csv").read_text().startswith(f"{TITLES},Quiz 1 (881)\n")
