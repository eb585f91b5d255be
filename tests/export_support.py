"""A paper with something of everything, written by hand."""

import io
from dataclasses import replace

from PIL import Image as Pillow

from heatexam import paper as p

AWKWARD = r"50% & <b>#1</b> \input{x} ^_~ α ≤ m² Жук"
SECRETS = ("7351", "7290", "7410", "8642", "SECRET")


def picture(kind):
    file = io.BytesIO()
    Pillow.new("RGB", (60, 30), "red").save(file, kind)
    return p.Image(file.getvalue(), f"image/{kind.lower()}")


def sample_paper(version="A", **heading):
    line = p.Shape(((((0, 0),), ((30, 10),)),))
    drawn = p.Figure("A sloping line", (line,), (p.Label((0, 0), "$T_1$\nhot 5%", (1, 1)),))
    slip = p.Slip("SECRET slip", 8642, 8600, 8700, "8642")
    number = p.Answer("q", "number", "$q$", 2, "$7351$", 7351, "W", r"\mathrm{W}", 7290, 7410, "7290 to 7410")
    number = replace(number, slips=(slip,))
    options = (p.Option("A", "SECRET", "Rises", True), p.Option("B", "b", "", False, "SECRET why", figure=drawn))
    choice = p.Answer("c", "choice", "Trend", 1, "A", "A", options=("A", "B"), lettered=options)
    working = p.Equation(("q", r"\frac{kA}{L}", "7351"))
    steps = (p.Step("SECRET step", (working,), 2, number), p.Step("", points=1, answer=choice))
    parts = (p.Part("a", r"Find \emph{only} $q$, if $\mathrm{Bi} < 0.1$.", 3, False, steps, minutes=20),)
    table = p.Excerpt("Roots", ("$x$", "$y$"), tuple((f"{n}.5", f"{n}.25") for n in range(19)))
    wall = p.Problem("wall", "Wall", r"A wall. $$q = \sqrt{x}$$", drawn, (table,), ("SECRET",), parts, (), ())
    photo = p.Figure("A red pane", image=picture("JPEG"))
    pane = replace(wall, title="", statement="A pane.", figure=photo, tables=())
    sheet = (p.SheetSection("Conduction", r"Fourier: $$q'' = -k \frac{dT}{dx}$$"),)
    top = p.Heading(AWKWARD, instructions=(r"Be \textbf{neat}.",), logo=picture("PNG"), formula_sheet=sheet)
    return p.Paper(replace(top, **heading), version, (wall, pane), order=(1, 0))
