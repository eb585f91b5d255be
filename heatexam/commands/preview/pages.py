"""A PDF's pages as pictures. PDFium must be used by one thread at a time."""

import io
import re
from contextlib import closing
from dataclasses import dataclass

import pypdfium2

_PROBLEM_BOOKMARK = re.compile(r"Problem (\d+)")


@dataclass(frozen=True)
class Pages:
    count: int
    shape: float  # width over height
    starts: dict[int, float]  # of each problem, by its printed number: 2.5 is halfway down the third page


def pages_of(pdf: bytes) -> Pages:
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        width, height = document.get_page_size(0)
        starts = {}
        for bookmark in document.get_toc():
            if problem := _PROBLEM_BOOKMARK.match(bookmark.get_title()):
                place = bookmark.get_dest()
                _, (_, above_foot, *_) = place.get_view()
                starts[int(problem[1])] = place.get_index() + 1 - above_foot / height
        return Pages(len(document), width / height, starts)


def page_png(pdf: bytes, index: int, width: int) -> bytes:
    """`width` is in pixels."""
    file = io.BytesIO()
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        page = document[index]
        with closing(page.render(scale=width / page.get_width())) as bitmap:
            picture = bitmap.to_pil()
            red, green, blue = picture.split()
            is_grey = red.tobytes() == green.tobytes() == blue.tobytes()
            quickest = red if is_grey else picture
            quickest.save(file, "png", compress_level=1)
    return file.getvalue()
