"""The minutes and points of the built-in templates.

Learning them means drawing every template, which is too slow for `list`. So `make docs` keeps them in a file.
"""

import json
from functools import cache
from pathlib import Path

from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.worksheet.template import Template

FILE = Path(__file__).parents[1] / "templates" / "summaries.json"


def summary(template: Template) -> dict[str, float]:
    return _kept().get(template.id) or worked_out(template)


def worked_out(template: Template) -> dict[str, float]:
    """From the draw that `show` prints."""
    problem = compose(template, lone_sampler(template, {}, "show").standard())
    return {"minutes": problem.minutes, "points": problem.points}


@cache
def _kept() -> dict[str, dict[str, float]]:
    return dict(json.loads(FILE.read_bytes()))
