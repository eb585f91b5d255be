import io
import shutil
import tomllib
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image, ImageChops

import heatexam
from heatexam.app.server import create_app
from heatexam.app.workspace import Workspace

HEADING = -1
START = 'title = "Quiz"\nseed = "s"\n'
TRUE = '\n[[problem]]\nquestion = "Heat flows."\nright = true\n'


class Page:
    """Asks as the screen's script does."""

    def __init__(self, exam_file, text=None):
        if text is not None:
            exam_file.write_text(text)
        self.file = exam_file
        self.client = create_app(Workspace(exam_file)).test_client()
        self.reply = {}
        self.ask(action="load")

    def ask(self, **asked):
        body = {"checksum": self.reply.get("checksum", ""), **asked}
        reply = self.client.post("/compose/form", json=body, headers={"Accept": "application/json"}).json
        self.reply |= reply
        return reply

    def get(self, document, picture=""):
        return self.client.get(f"/compose/pages/{self.reply['edition']}/{document}{picture}")

    @property
    def problems(self):
        return tomllib.loads(self.file.read_text()).get("problem", [])


def test_after_changes_the_pages_are_those_of_preview_and_no_file_is_written(exam_file, tmp_path):
    page = Page(exam_file)
    before = sorted(exam_file.parent.iterdir())
    page.get("exam")
    page.ask(panel=1, typed={"givens.thickness": "110 mm", "points": "12"})
    page.ask(action="move", index=1, to=0)
    page.ask(panel=1, typed={"points": "7", "tolerance": "4%"})
    page.ask(panel=HEADING, typed={"shuffle": True})
    assert page.problems[0]["givens"]["thickness"] == "110 mm"
    pictures = []
    headings = []
    for document in ("exam", "key"):
        layout = page.get(document).json
        headings.append(len(pictures) + int(layout["starts"][0]))
        pictures += [page.get(document, f"/{index}.png?width=500").data for index in range(layout["count"])]
    assert sorted(exam_file.parent.iterdir()) == before
    written = pypdfium2.PdfDocument(heatexam.preview(exam_file, tmp_path / "preview.pdf").file)
    for picture, leaf in zip(pictures, written, strict=True):
        expected = leaf.render(scale=500 / leaf.get_width()).to_pil()
        assert ImageChops.difference(Image.open(io.BytesIO(picture)).convert("RGB"), expected).getbbox() is None
    assert all("Heat-treating a plate" in written[index].get_textpage().get_text_range() for index in headings)


def test_a_bad_field_is_refused_by_itself_and_the_last_pages_stay(exam_file):
    page = Page(exam_file)
    reply = page.ask(panel=1, typed={"givens.thickness": "5 kg", "points": "12"})
    assert reply["unsaved"] == ["givens.thickness"]
    assert reply["errors"][0].startswith("thickness:")
    assert 'value="5 kg"' in reply["html"]
    assert (page.problems[1]["points"], page.problems[1]["givens"]["thickness"]) == (12, "125 mm")
    assert page.ask(panel=1, typed={"points": "many"})["edition"] == reply["edition"]


def test_pages_of_an_older_edition_are_not_drawn(exam_file):
    page = Page(exam_file, START + TRUE)
    old = page.reply["edition"]
    page.ask(panel=0, typed={"points": "2"})
    assert page.client.get(f"/compose/pages/{old}/exam").json == {"isStale": True}
    assert page.client.get(f"/compose/pages/{old}/exam/0.png").status_code == 204


def test_an_edit_from_outside_is_never_overwritten(exam_file):
    page = Page(exam_file, START + TRUE)
    exam_file.write_text(START + TRUE + "# mine\n")
    assert page.ask(panel=0, typed={"points": "2"}) == {"changedOutside": True}
    assert page.ask(action="remove", index=0) == {"changedOutside": True}
    assert exam_file.read_text() == START + TRUE + "# mine\n"


def test_a_given_and_its_step_are_saved_together_and_slips_are_kept(exam_file):
    step = '[[problem.step]]\nformula = "A = L^2"\nunit = "m^2"\nslips = { "doubled it" = "2*L^2" }  # seen often\n'
    page = Page(exam_file, f'{START}[[problem]]\nquestion = "Find it."\ngivens = {{ L = "2 m" }}\n{step}')
    givens = [{"name": "L", "value": "2 m"}, {"name": "W", "value": "3 to 5 m by 1"}]
    row = {"formula": "A = L*W", "unit": "m^2", "kept": '{"slips": {"doubled it": "2*L^2"}}'}
    assert "in no formula" in page.ask(panel=0, typed={"givens": givens})["errors"][0]
    assert page.ask(panel=0, typed={"givens": givens, "step": [row]})["errors"] == []
    assert exam_file.read_text().endswith(step.replace("A = L^2", "A = L*W"))


def test_an_invalid_file_is_mended_one_mistake_at_a_time(exam_file):
    page = Page(exam_file, f'{START}versions = 0\n{TRUE}points = "x"\n\n[[problem]]\ntemplate = "nothing"\n{TRUE}')
    assert "versions = 0 cannot be used" in page.reply["html"]
    assert page.ask(panel=2, typed={"points": "-1"})["unsaved"] == ["points"]
    page.ask(panel=0, typed={"points": "2"})
    page.ask(panel=HEADING, typed={"versions": "2"})
    assert page.reply["edition"] is None
    page.ask(action="remove", index=1)
    assert page.get("exam").json["count"] == 2


def test_an_exam_can_be_emptied_and_filled_again(exam_file):
    page = Page(exam_file, START + TRUE)
    assert "no problems yet" in page.ask(action="remove", index=0)["html"]
    assert page.ask(panel=0, kind="choice", typed={"question": "Which?", "right": [{"option": "A"}]})["errors"]
    assert exam_file.read_text() == START
    page.ask(action="add", built_in="wrapped-ice")
    page.ask(action="undo")
    assert exam_file.read_text() == START + TRUE + '\n[[problem]]\nconcepts = ["wrapped-ice"]\n'


def test_a_file_that_is_not_toml_opens_with_its_line(exam_file):
    page = Page(exam_file, "title = Quiz\n")
    assert "exam.toml, line 1" in page.reply["html"]
    assert "line 1" in page.ask(action="add", built_in="lumped-part")["error"]


@pytest.mark.parametrize("name", ["../crest.png", "~/crest.png"])
def test_no_file_outside_the_folder_is_opened(exam_file, name):
    Image.new("L", (9, 9)).save(exam_file.parent.parent / "crest.png")
    page = Page(exam_file, START + TRUE)
    assert "exam's folder" in page.ask(panel=HEADING, typed={"logo": name})["errors"][0]
    assert "exam's folder" in page.ask(panel=0, typed={"figure": name})["errors"][0]
    assert "no built-in problem" in page.ask(action="add", built_in="../mine.py")["error"]
    assert exam_file.read_text() == START + TRUE
    page = Page(exam_file, f'{START}[[problem]]\ntemplate = "../mine.py"\n')
    assert "outside the exam" in page.ask(panel=0)["html"]


def test_every_kind_of_entry_has_a_form_and_totals_count_what_it_stands_for(exam_file):
    shutil.copy(Path(heatexam.__file__).parent / "examples" / "questions.toml", exam_file.parent / "set.toml")
    entries = [
        'concepts = "transient"\ncount = 2\npoints = 4',
        'template = "set.toml"\npoints = 11',
        'template = "set.toml#1"',
        'template = ["lumped-part", "plate-annealing"]\npoints = 10',
        'template = "lumped-part"\nfind = "h"\npoints = 10',
    ]
    page = Page(exam_file, START + "".join(f"[[problem]]\n{entry}\n" for entry in entries))
    assert "<b>40 points</b>" in page.reply["html"]
    assert ">3–6<" in page.reply["html"]
    for index in range(len(entries)):
        assert f'id="field{index}-points"' in page.ask(panel=index)["html"]
