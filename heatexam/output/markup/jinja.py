"""Loads the page templates, style sheets and scripts of every output."""

from functools import cache

import jinja2

from heatexam.notation.numbers import counted, plain_number
from heatexam.notation.spelling import american
from heatexam.output.markup import options
from heatexam.output.markup.inline_html import fits_a_line, inline
from heatexam.output.markup.plain_text import titled

_FOLDERS = ("markup", "pdf/pages", "pdf/results/pages", "web/assets", "editable/assets")


@cache
def environment() -> jinja2.Environment:
    pages = jinja2.Environment(
        loader=_loader(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    pages.filters.update(inline=inline, number=plain_number, points=counted, fits_a_line=fits_a_line)
    pages.filters.update(spelled=_spelled, titled=titled)
    pages.filters.update(instruction=options.instruction, in_brief=options.in_brief, labelled=options.labelled)
    pages.filters.update(fault=options.fault, faults=options.faults)
    return pages


def _spelled(words: str, language: str) -> str:
    """For a page's own words, as in `{{ "Centre" | spelled(heading.language) }}`."""
    return american(words) if language == "en-US" else words


@cache
def page_file(name: str) -> str:
    """A style sheet or a script, as it is."""
    source, _, _ = _loader().get_source(environment(), name)
    return source


@cache
def _loader() -> jinja2.BaseLoader:
    return jinja2.ChoiceLoader([jinja2.PackageLoader("heatexam.output", folder) for folder in _FOLDERS])
