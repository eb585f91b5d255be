"""Exam papers, with no answers, as one HTML file that needs no network and no script."""

from collections.abc import Sequence
from html import unescape

from markupsafe import Markup

from heatexam.output.markup import handout, mathml
from heatexam.output.markup.jinja import environment, page_file
from heatexam.output.markup.plain_text import plain
from heatexam.output.markup.svg import svg
from heatexam.output.web.fonts import font_faces
from heatexam.output.web.images import data_url
from heatexam.paper import Paper

# A keyboard must be able to reach whatever scrolls, and nothing else here is wider than a phone.
_WIDE = '<div class="wide">'
_WIDE_AND_REACHABLE = '<div class="wide" tabindex="0">'


def papers_html(papers: Sequence[Paper]) -> str:
    """The papers are of one exam. In print, each starts a new page."""
    helpers = {"mathml": mathml, "svg": svg, "plain": plain, "data_url": data_url, "handout": handout}
    template = environment().get_template("paper.html")
    body = "\n".join(template.render(paper=paper, id=f"paper-{i}", **helpers) for i, paper in enumerate(papers, 1))
    body = body.replace(_WIDE, _WIDE_AND_REACHABLE)
    style = font_faces(frozenset(unescape(body) + "0123456789•")) + "\n" + page_file("papers.css")
    page = environment().get_template("papers.html")
    labels = [handout.paper_label(paper) for paper in papers]
    return page.render(heading=papers[0].heading, labels=labels, style=Markup(style), body=Markup(body))
