"""An exam with each kind of multiple choice."""

DRAWN = """
from heatexam.authoring import Choice, template

def line(end):
    return lambda sketch: sketch.line((0, 10), (60, end))

@template("drawn", "Drawn", topic="conduction", level=1)
def drawn(sheet):
    sheet.statement("Which line is level?")
    with sheet.part("a", "", points=2):
        ends = {"level": 10, "rising": 20, "falling": 0, "steep": 40}
        options = {name: Choice(f"A {name} line", f"It is {name}.", figure=line(end)) for name, end in ends.items()}
        sheet.choose("line", options, "level", "Its ends are equally high.")
"""
EXAM = """
title = "Quiz"
seed = "s"
versions = 2
{keys}
[[problem]]
question = "Which group has the solid's conductivity?"
right = "The Biot number"
wrong = {{ "The Nusselt number" = "It has the fluid's.", "The Prandtl number" = "It has no length." }}

[[problem]]
question = "Which have no dimensions?"
right = ['$hL/k$', "Emissivity"]
wrong = {{ "Diffusivity" = "It is an area over a time.", "A <b>flux</b>" = "It is a power over an area." }}

[[problem]]
template = "drawn.py"
title = ""
"""


def write_exam(folder, keys="", more=""):
    (folder / "drawn.py").write_text(DRAWN)
    (folder / "exam.toml").write_text(EXAM.format(keys=keys) + more)
    return folder / "exam.toml"
