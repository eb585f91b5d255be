"""Exam papers as a page, in Chromium."""

import io
import re

import pdfplumber
import pytest
from axe_playwright_python.sync_playwright import Axe

from heatexam.output.web.papers import papers_html
from tests.export_support import AWKWARD, SECRETS, sample_paper


def test_nothing_of_the_key_is_in_the_file():
    html = re.sub(r"base64,[\w+/=]+", "", papers_html([sample_paper()]))
    assert [secret for secret in SECRETS if secret in html] == []


@pytest.mark.parametrize(("layout", "pages"), [("spaced", 4), ("compact", 2)])
def test_it_is_accessible_on_a_phone_and_prints(browser, layout, pages):
    papers = [sample_paper(version, layout=layout, language="en-US", paper="letter") for version in "AB"]
    with browser.new_context(viewport={"width": 320, "height": 640}, offline=True) as context:
        page = context.new_page()
        page.set_content(papers_html(papers))
        assert Axe().run(page).response["violations"] == []
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        assert page.get_attribute("html", "lang") == "en-US"
        assert page.locator("h1").first.text_content() == f"{AWKWARD} Version A"
        headings = page.locator("#paper-1 h2").all_text_contents()
        assert headings == ["Instructions", "Problem 1 (3 points)", "Problem 2. Wall (3 points)", "Formula sheet"]
        assert page.locator("math msqrt").count() == page.get_by_role("img", name="A red pane").count() == 2
        printed = page.pdf(prefer_css_page_size=True)
    with pdfplumber.open(io.BytesIO(printed)) as pdf:
        assert pdf.pages[0].width == 612
        second_half = pdf.pages[len(pdf.pages) // 2].extract_text()
        assert len(pdf.pages) >= 2 * pages
    assert "Version B" in second_half[:100]
