"""A practice set as one HTML file that needs no network.

Each problem's first variant is ordinary HTML. Its others are the same markup, gzipped, for the script to swap in.
"""

import base64
import gzip
import json
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from heatexam.notation.mix_ups import mix_ups
from heatexam.notation.units import read_unit
from heatexam.output.markup import mathml
from heatexam.output.markup.jinja import environment, page_file
from heatexam.output.markup.plain_text import plain
from heatexam.output.markup.svg import svg
from heatexam.output.web.fonts import font_faces
from heatexam.output.web.images import data_url
from heatexam.paper import Answer, Paper, Problem

_ALWAYS_SET = "".join(map(chr, range(32, 127))) + "−×°·’"  # what a student types, and what the script writes


def practice_html(paper: Paper, variants: Sequence[Sequence[Problem]], identity: str) -> str:
    """`variants` has those of each of the paper's problems. The browser keeps progress under `identity`."""
    template = environment().get_template("practice_variant.html")
    helpers = {"mathml": mathml, "svg": svg, "plain": plain, "rule": _rule, "data_url": data_url}
    characters = set(_ALWAYS_SET + paper.heading.title)
    problems = []
    for number, group in enumerate(variants, 1):
        first, *others = (
            _compact(template.render(number=number, problem=problem, is_first=not i, **helpers))
            for i, problem in enumerate(group)
        )
        characters.update(first, *others, group[0].title)
        packed = gzip.compress(json.dumps(others, ensure_ascii=False).encode(), mtime=0)
        problems.append((group[0].title, Markup(first), len(group), base64.b64encode(packed).decode()))
    style = font_faces(frozenset(characters)) + _source("practice.css")
    script = _source("practice_reading.js") + _source("practice.js")
    page = environment().get_template("practice.html")
    return page.render(paper=paper, identity=identity, problems=problems, style=Markup(style), script=Markup(script))


def _rule(answer: Answer) -> dict[str, Any]:
    """What the script needs to judge a typed number."""
    named = mix_ups(answer.unit, is_temperature=answer.is_temperature)
    return {
        "range": (answer.low, answer.high),
        "slips": [(slip.low, slip.high) for slip in answer.slips],
        "mixUps": [(mix_up.kind, mix_up.factor, mix_up.offset) for mix_up in named],
        "factors": read_unit(answer.unit).factors,
        "unit": plain(f"${answer.unit_tex}$") if answer.unit_tex else "",
        "isTemperature": answer.is_temperature,
    }


def _compact(html: str) -> str:
    return "\n".join(line.strip(" ") for line in html.split("\n") if line.strip(" "))


def _source(name: str) -> str:
    return "\n" + page_file(name)
