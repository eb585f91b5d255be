"""Two small templates whose answers can be worked on paper, and exams made of them."""

import csv
import io

from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.versions import Variant
from heatexam.marking.judge import mark_problem
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response
from tests.support import opened

# With k = 2: R = 0.05 K/W, dT = 80 K, q = 1600 W (so "large"), T_mid = 60 degC, and over 100 s E = 160 kJ.
WALL = """
from heatexam.authoring import Sheet, template


@template("wall", "A wall", topic="conduction", level=1)
def worksheet(sheet: Sheet) -> None:
    L = sheet.given("L", "mm", 200, 200, step=1)
    A = sheet.given("A", "m^2", 2, 2, step=1)
    k = sheet.given("k", "W/(m*K)", 2, 40, step=1)
    T1 = sheet.given("T1", "degC", 100, 100, step=1)
    T2 = sheet.given("T2", "degC", 20, 20, step=1)
    t = sheet.given("t", "s", 100, 100, step=1)
    sheet.statement("A wall has {{ L }}, {{ A }} and {{ k }}. Its faces are at {{ T1 }} and {{ T2 }} for {{ t }}.")
    with sheet.part("a", "Find the resistance.", points=2):
        R = sheet.answer("R", L / (k * A), "K/W", "By definition", slips={"doubled the thickness": 2 * L / (k * A)})
    with sheet.part("b", "Find the temperature difference.", points=1):
        dT = sheet.answer("dT", T1 - T2, "K", "Subtracting")
    with sheet.part("c", "Find the heat rate.", points=4):
        q = sheet.answer("q", dT / R, "W", "By the analogy with Ohm's law", main=True)
    with sheet.part("d", "Is it large?", points=1):
        sheet.decide("size", {"large": q > 0.75 * k * A * (T1 - T2) / L, "not large": True}, "Compare.", label="Size")
    with sheet.part("e", "Find the temperature in the middle.", points=2):
        sheet.answer("T_mid", T1 - dT / 2, "degC", "The profile is linear.")
    with sheet.part("f", "Why is the profile linear?", points=3):
        sheet.explain("why", "The flux and $k$ are both uniform.")
    with sheet.part("bonus", "Find the energy.", points=2, bonus=True):
        sheet.answer("E", q * t, "kJ", "The rate is steady.")
"""

# With h = 10: T_s = -20 + 50 / 10 = -15 degC.
FILM = """
from heatexam.authoring import Sheet, template


@template("film", "A film", topic="convection", level=1)
def worksheet(sheet: Sheet) -> None:
    h = sheet.given("h", "W/(m^2*K)", 2, 40, step=1)
    flux = sheet.given("flux", "W/m^2", 50, 50, step=1)
    T_inf = sheet.given("T_inf", "degC", -20, -20, step=1)
    sheet.statement("A surface gives {{ flux }} to air at {{ T_inf }}, with {{ h }}.")
    with sheet.part("a", "Find its temperature.", points=5):
        sheet.answer("T_s", T_inf + flux / h, "degC", "By Newton's law of cooling")
"""
_GIVENS = {"wall.py": {"k": "2 W/(m*K)"}, "film.py": {"h": "10 W/(m^2*K)"}}


def write_templates(folder):
    for name, source in (("wall.py", WALL), ("film.py", FILM)):
        (folder / name).write_text(source, encoding="utf-8")
    return folder


def composed(folder, *templates, version="A", student=("", "")):
    """A paper and its worksheets, with the values worked above."""
    exam = opened(*templates, folder=folder, title="Quiz", seed="1")
    variants = [Variant(template, _GIVENS[template]) for template in templates]
    return exam.blueprint.paper(Recipient(version, *student), variants)


def script_with(problem, working, *slips):
    """What a student writes, to five figures, who makes just these slips. Their derivations get full points."""
    results = working.follow_through({}, slips)
    script = {}
    for answer in problem.answers:
        if answer.kind == "derivation":
            script[answer.name] = Response(awarded=answer.points)
        elif answer.lettered:
            script[answer.name] = answer.value
        elif answer.kind == "number" and answer.name in results:
            script[answer.name] = float(f"{working.numeric[answer.name].unit.from_si(results[answer.name]):.5g}")
        else:
            script[answer.name] = results.get(answer.name)
    return script


def verdicts_on(problem, working, script, policy=None):
    """`script` has numbers, choices or responses by name. The rest are blank."""
    responses = {}
    for answer in problem.answers:
        written = script.get(answer.name)
        written = float(written) if isinstance(written, int) else written
        responses[answer.name] = written if isinstance(written, Response) else Response(written)
    marks = mark_problem(problem, working, responses, policy or Policy())
    return {answer.name: verdict for _, answer, verdict in marks}


def total(verdicts):
    return sum(verdict.points for verdict in verdicts.values())


def csv_rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
