"""Holds all that can be printed to the word list, by general patterns that know nothing of that list."""

import ast
import re
from dataclasses import fields, is_dataclass

import pytest

from heatexam.catalogue import built_in
from heatexam.generator.exam.formula_sheet import sheet_for
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.respell import respelled
from heatexam.generator.problem.sampling import survey
from heatexam.generator.problem.terms import Terms
from heatexam.marking.read_cell import read_response
from heatexam.notation.spelling import american
from heatexam.paper import Answer
from heatexam.solvers.properties.materials import KNOWN_MATERIALS
from tests.support import ROOT, opened, papers_of, solved

BRITISH = re.compile(
    r"\w+[tb]re(s|d|line|glass|board)?|\w{2,}our(s|ed|ing|able|al|less|hood)?|\w{3,}[iy]s(e|es|ed|er|ers|ing|ation)"
    r"|\w+ium|grey\w*|s?mould\w*|\w{3,}ell(ed|ing|er)|\w+wards|\w+logue|\w*(draught|sulph|aerof)\w*"
    r"|whilst|amongst|ageing|storey|tyres?|programme|licence|defence|judgement|learnt"
)
ALSO_AMERICAN = re.compile(
    r"\w*wise|(four|hour|pour|your|contour|flour)\w*|(exerc|prec|surpr|compr|prom|adv|rev|dev|prem)is\w+"
    r"|(medi|equilibri|chromi|magnesi|titani|vanadi|sodi|calci|heli|urani|berylli|zirconi|lithi|potassi)um"
    r"|analyses|propeller|impeller"
)
NOT_PRINTED = {"template", "name", "givens", "results", "shapes"}


def british(text):
    words = set(re.findall(r"[a-z]+", text.lower()))
    return {word for word in words if BRITISH.fullmatch(word) and not ALSO_AMERICAN.fullmatch(word)}


def printed(value):
    if is_dataclass(value):
        value = tuple(getattr(value, field.name) for field in fields(value) if field.name not in NOT_PRINTED)
    if isinstance(value, tuple):
        return " ".join(map(printed, value))
    return value if isinstance(value, str) else ""


def test_the_patterns_find_british_words():
    words = "centre vapour fluidised aluminium grey mould modelled analyser"
    assert british(f"{words} rise four where") == set(words.split())
    assert american(words) == "center vapor fluidized aluminum gray mold modeled analyzer"
    assert american(r"Grey $T_\mathrm{centre}$, diameter") == r"Gray $T_\mathrm{center}$, diameter"


@pytest.mark.parametrize("template", built_in(), ids=lambda template: template.id)
def test_a_template_prints_no_british_word(template):
    draws = survey(template, 2)
    problems = tuple(compose(template, draw, Terms(spelling="us", decoys=True)) for draw in draws)
    assert british(printed((problems, respelled(sheet_for([template]), "us")))) == set()


def test_the_list_covers_branches_that_only_pins_reach():
    texts = [material.name for material in KNOWN_MATERIALS]
    for file in (ROOT / "heatexam" / "templates").rglob("*.py"):
        nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        texts += [str(node.value) for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
    assert british(american(" ".join(texts))) == set()


def test_a_page_has_no_british_word_outside_its_filter():
    for file in (ROOT / "heatexam" / "output").rglob("*.html"):
        words = re.sub(r"(?s)\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}", " ", file.read_text(encoding="utf-8"))
        assert british(re.sub(r"(?s)<[^>]*>", " ", words)) == set(), file.name


def test_own_text_and_records_keep_their_spelling():
    entry = {"template": "plate-annealing", "givens": {"setting": "fluidised-bed"}}
    own = entry | {"title": "Grey", "statement": "The centre is in {{ fluid }}.", "prompts": {"a": "Which colour?"}}
    radiation = "radiation-enclosure"
    (paper,) = papers_of(opened(own, radiation, spelling="us", honour_statement=True, formulas="sheet"))
    (usual,) = papers_of(opened(entry, radiation, formulas="sheet"))
    problem = paper.problems[0]
    assert problem.statement.startswith("The centre is in a fluidized bed")
    assert (problem.title, problem.parts[0].prompt) == ("Grey", "Which colour?")
    assert (problem.givens, problem.results) == (usual.problems[0].givens, usual.problems[0].results)
    assert "unauthorized" in paper.heading.honour
    assert british(printed(paper.heading)) == set()
    assert paper.problems[1].statement == american(usual.problems[1].statement)
    assert opened(entry, spelling="us", instructions=["No colour."]).blueprint.heading.instructions == ("No colour.",)


def test_a_pin_takes_either_spelling():
    assert solved("plate-annealing", setting="Fluidized-bed").given.setting == "fluidised-bed"


@pytest.mark.parametrize(("option", "typed"), [("centre", "center"), ("center", "Centre")])
def test_a_response_takes_either_spelling(option, typed):
    answer = Answer("where", "choice", "Where?", 1, option, option, options=(option, "surface"))
    assert read_response(typed, answer, unit="", marks=".").value == option
