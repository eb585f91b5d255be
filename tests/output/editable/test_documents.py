"""Word files read back by their XML, and LaTeX by compiling it."""

import io
import os
import shutil
import subprocess
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import pdfplumber
import pytest
from PIL import Image as Pillow

from heatexam.notation.tex.commands import SIGNS
from heatexam.output.editable.document import exam_blocks, key_blocks
from heatexam.output.editable.drawing import own_raster
from heatexam.output.editable.latex import Latex
from heatexam.output.editable.word import Word
from heatexam.paper import Image
from tests.export_support import AWKWARD, SECRETS, sample_paper

EVERY_SIGN = tuple(" ".join(f"$a \\{name} b$" for name in names) for names in SIGNS.values())


def written(kind, paper, *writers, large=False):
    medium = kind(paper.heading, large=large)
    return medium.finish([block for write in writers for block in write(medium, paper)]), medium


def word_parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        return {name: ElementTree.fromstring(archive.read(name)) for name in names}


def test_word_has_native_equations_and_text_as_typed():
    paper = sample_paper(paper="letter", instructions=EVERY_SIGN)
    data, _ = written(Word, paper, exam_blocks, key_blocks)
    parts = word_parts(data)
    body = parts["word/document.xml"]
    text = "".join(body.itertext())
    assert text.index(AWKWARD) < text.index("A pane") < text.index("Problem 2. Wall") < text.index("Formula sheet")
    assert text.index("Formula sheet") < text.index("solution key") < text.index("7351")
    assert all(f"{n}.5{n}.25" in text for n in range(19))
    assert len(body.findall(".//{*}oMath//{*}rad")) == 2
    assert {"A red pane", "A sloping line"} <= {picture.get("descr") for picture in body.findall(".//{*}docPr")}
    assert [list(size.attrib.values()) for size in body.findall(".//{*}pgSz")] == [["12240", "15840"]] * 2
    assert "".join(parts["word/header2.xml"].itertext()).startswith("Solution key")
    assert data == written(Word, paper, exam_blocks, key_blocks)[0]


def test_a_paper_has_nothing_of_its_key():
    word, _ = written(Word, sample_paper(), exam_blocks)
    latex, _ = written(Latex, sample_paper(), exam_blocks)
    text = latex.decode() + "".join(word_parts(word)["word/document.xml"].itertext())
    assert [secret for secret in SECRETS if secret in text] == []


@pytest.mark.parametrize("large", [False, True])
def test_latex_compiles_whatever_the_text(tmp_path, large):
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("pdflatex is not installed")
    latin = "".join(map(chr, range(0xA1, 0x180)))
    paper = sample_paper(instructions=(*EVERY_SIGN, " ".join(latin), "[x] → ‰ ₂ ⁻¹ ℃ $é + µ + x²$"))
    paper = replace(paper, student_id="7", student_name="Nguyễn 李")
    source, medium = written(Latex, paper, exam_blocks, key_blocks, large=large)
    for name, data in {"exam.tex": source, **medium.beside}.items():
        (tmp_path / name).write_bytes(data)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "exam.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-600:]
    assert b"Missing character" not in (tmp_path / "exam.log").read_bytes()
    assert "U+674E" in medium.warnings[0]
    with pdfplumber.open(tmp_path / "exam.pdf") as pdf:
        text = "".join(page.extract_text() for page in pdf.pages).replace(" ", "")
        name = pdf.pages[0].search("Name")[0]["chars"][0]
    assert r"50%&<b>#1</b>\input{x}" in text
    assert text.index("Formulasheet") < text.index("Solutionkey") < text.index("7351")
    assert round(name["size"]) == (18 if large else 11)


def test_a_photograph_is_turned_upright():
    exif = Pillow.Exif()
    exif[0x0112] = 6  # taken with the camera on its side
    file = io.BytesIO()
    Pillow.new("RGB", (60, 30)).save(file, "JPEG", exif=exif)
    raster = own_raster(Image(file.getvalue(), "image/jpeg"), "")
    assert Pillow.open(io.BytesIO(raster.image.data)).size == (30, 60)
