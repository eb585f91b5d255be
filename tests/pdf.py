"""Reads PDFs back."""

import io
import re

import numpy as np
import pdfplumber
import pypdfium2


def page_texts(source):
    """Each page's text, with every run of white space as one space."""
    document = pypdfium2.PdfDocument(source)
    return [re.sub(r"\s+", " ", page.get_textpage().get_text_range()) for page in document]


def squeezed(text):
    """Without any white space, since a PDF records gaps and not spaces."""
    return re.sub(r"\s", "", text if isinstance(text, str) else "".join(text))


def pages(source):
    with pdfplumber.open(io.BytesIO(source) if isinstance(source, bytes) else source) as document:
        yield from document.pages


def ink_boxes(source):
    """For each page, its size and the bounds (left, bottom, right, top) of every character and drawn path."""
    for page in pypdfium2.PdfDocument(source):
        text = page.get_textpage()
        characters = [text.get_charbox(i) for i in range(text.count_chars()) if text.get_text_range(i, 1).strip()]
        paths = [path.get_bounds() for path in page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_PATH])]
        yield page.get_size(), characters + paths


def pixels(source, scale=1):
    """Each page as rows of greys from the top, 0 for black and 255 for white, at `scale` pixels a point."""
    document = pypdfium2.PdfDocument(source)
    return [np.array(page.render(scale=scale, grayscale=True).to_pil().convert("L")) for page in document]
