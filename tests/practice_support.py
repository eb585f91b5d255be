"""An instructor's own problem, simple enough that a test can work it from the printed page."""

import re

import pypdfium2

WALL = """
from heatexam.authoring import template

@template("my-wall", "A wall <b> & its heat", topic="mine", level=1, figure=FIGURE,
          figure_description='A "wall" of {{ L }}.')
def worksheet(sheet):
    L = sheet.given("L", "mm", 100, THICKEST, step=10)
    k = sheet.given("k", "W/(m*K)", 2, BEST, step=1)
    sheet.statement("A wall has {{ L }} and {{ k }}. </script><b>Plain</b> text.")
    with sheet.part("a", "Find its conductance. Is it thick?", points=2):
        sheet.answer("U", k / L, "W/(m^2*K)", "By Fourier's law,", slips={"used half the thickness": 2 * k / L})
        sheet.decide("thick", {"yes": L > 0 * L, "no": True}, "It has a thickness.", label="Thick?")
    with sheet.part("b", "Why?", points=1):
        sheet.note("Think of the path.")
        sheet.explain("why", "Heat has further to go.")
"""


def wall_template(folder, *, figure=None, thickest=400, best=20):
    path = folder / "wall.py"
    source = WALL.replace("FIGURE", repr(figure)).replace("THICKEST", str(thickest)).replace("BEST", str(best))
    path.write_text(source, encoding="utf-8")
    return path


def walls_in(text):
    """The thickness in millimetres and the conductivity of each wall that the text states."""
    found = re.findall(r"A wall has\s+[L𝐿]\s*=\s*(\d+)\s*mm\s+and\s+[k𝑘]\s*=\s*(\d+)", text)
    return [(int(L), int(k)) for L, k in found]


def pdf_pages(path):
    document = pypdfium2.PdfDocument(path.read_bytes())
    return [page.get_textpage().get_text_range() for page in document]
