"""The minutes, points and reversed forms of the built-in templates.

Learning them means drawing every template, which is too slow for `list`. So `make docs` keeps them in a file.
"""

import json
from functools import cache
from pathlib import Path
from typing import TypedDict

from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.reversal.form import offered
from heatexam.generator.worksheet.template import Template

FILE = Path(__file__).parents[1] / "templates" / "summaries.json"


class Summary(TypedDict):
    minutes: float
    points: float
    find: list[str]  # the givens that can be asked for


def summary(template: Template) -> Summary:
    return _kept().get(template.id) or worked_out(template)


def worked_out(template: Template) -> Summary:
    """From the draw that `show` prints."""
    problem = compose(template, lone_sampler(template, {}, "show").standard())
    return {"minutes": problem.minutes, "points": problem.points, "find": list(offered(template))}


@cache
def _kept() -> dict[str, Summary]:
    return dict(json.loads(FILE.read_bytes()))
