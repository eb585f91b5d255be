"""Pages written from recordings, against the same pages painted afresh."""

import re

import numpy as np
import pytest
import weasyprint

from heatexam.output.pdf import exam_and_key, flow, replay, weasy
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from tests.output.pdf.test_exam_and_key import made
from tests.pdf import pixels

SIZE = PageSize(200, 80, 5, 5, 5)
GRADIENT = "background: linear-gradient(90deg, black, white); background-size: 23pt 9pt"
STYLES = {
    "group": "opacity: .8",
    "pattern": GRADIENT,
    "shading": "background: radial-gradient(black, white) no-repeat",
    "soft mask": "background: linear-gradient(black, transparent)",
    "colour space": "color: lab(40 30 20)",
    "fill alpha": "color: rgb(0 0 0 / .4)",
    "stroke alpha": "text-decoration: underline wavy rgb(0 0 0 / .3)",
    "dashes": "border: 2pt dashed; border-radius: 4pt",
    "other font": "font-family: monospace",
    "other glyphs": "font-style: italic",
}


def forget_layouts():
    for cached in (flow._set_block, flow._paginate, exam_and_key._running_head, weasy._alphabet):
        cached.cache_clear()


@pytest.fixture(autouse=True)
def _no_layout_outlives_a_test():
    forget_layouts()
    yield
    forget_layouts()


def both_ways(write, monkeypatch):
    """For replay and then for painting afresh: the pages of `write()`, and how often WeasyPrint painted."""
    paint = weasyprint.Page.paint
    painted = []

    def counted_paint(page, *arguments):
        painted.append(page)
        paint(page, *arguments)

    def run():
        forget_layouts()
        painted.clear()
        return [page for document in write() for page in pixels(document)], len(painted)

    monkeypatch.setattr(weasyprint.Page, "paint", counted_paint)
    replayed = run()
    monkeypatch.setattr(replay, "_record", lambda commands: None)
    return replayed, run()


def differing(pages, others):
    return [i for i, (page, other) in enumerate(zip(pages, others, strict=True)) if not np.array_equal(page, other)]


def styled_twice(style):
    (layer,) = lay_out(f'<h2 style="{style}">Problem 1</h2>', SIZE)
    return [write_pdf([Leaf([(0, 0, layer)])], SIZE, "") for _ in range(2)]


@pytest.mark.parametrize("planted", ["", f"h2 {{opacity: .8}} .asked {{{GRADIENT}}} .why {{color: lab(40 30 20)}}"])
def test_exams_and_keys_look_the_same_replayed_as_painted_afresh(planted, monkeypatch):
    page_file = weasy.page_file
    monkeypatch.setattr(weasy, "page_file", lambda name: page_file(name) + planted)
    papers = [made("plate-annealing", version=version)[0] for version in "ABC"]

    def write():
        for paper in papers:
            yield exam_pdf(paper).data
            yield key_pdf(paper)

    (replayed, few), (afresh, many) = both_ways(write, monkeypatch)
    assert differing(replayed, afresh) == []
    assert few < (many if planted else many / 2)


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_no_style_is_lost_from_a_later_document(style, monkeypatch):
    plain = pixels(styled_twice("")[0])
    (replayed, _), (afresh, _) = both_ways(lambda: styled_twice(style), monkeypatch)
    assert differing(replayed, afresh) == []
    assert differing(afresh[:1], plain) == [0]


def test_the_comparison_sees_a_replay_that_trusts_every_command(monkeypatch):
    monkeypatch.setattr(replay, "_SELF_CONTAINED", re.compile(rb".*"))
    (replayed, _), (afresh, _) = both_ways(lambda: styled_twice("opacity: .8"), monkeypatch)
    assert differing(replayed, afresh) == [1]


@pytest.mark.parametrize(
    "command",
    [b"/x0 Do", b"/p0 scn", b"/s0 sh", b"/lab-d50 cs", b"/s2 gs", b"/Span BMC", b"1 2 new", b"q /x0 Do Q", b"(a) Tj"],
)
def test_an_unknown_command_is_never_recorded(command):
    assert replay._record([b"q", b"Q"])
    assert replay._record([b"q", command, b"Q"]) is None


def test_a_pattern_moves_with_its_layer():
    (layer,) = lay_out(f'<div style="width: 60pt; height: 30pt; {GRADIENT}"></div>', SIZE)
    home, moved = pixels(write_pdf([Leaf([(0, 0, layer)]), Leaf([(10, 20, layer)])], SIZE, ""))
    difference = home[6:34, 6:64].astype(int) - moved[26:54, 16:74]
    assert np.abs(difference).mean() < 5
