"""Figures and plots as PNG files, which both systems show everywhere."""

import hashlib
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

import pypdfium2
from PIL import Image, ImageChops, ImageOps

from heatexam.errors import TemplateError
from heatexam.output.markup.plain_text import plain
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out, write_pdf
from heatexam.output.typeset.figures import set_figure
from heatexam.paper import Figure

_PIXELS_PER_POINT = 1.6  # makes a 9 pt label about as large as the text round it
_SHARPNESS = 2  # for high-density screens
_SCALE = _PIXELS_PER_POINT * _SHARPNESS
_WIDEST = PageSize.named("a4").text_width
_GREYS = 16
_MARGIN = 6  # CSS pixels


@dataclass(frozen=True)
class Png:
    name: str  # follows from the data, so equal pictures share a file and others never do
    data: bytes
    width: int  # as shown, in CSS pixels


def draw_all(figures: Iterable[Figure]) -> dict[Figure, Png]:
    """Quicker for many figures at once, since they share one PDF and its font."""
    distinct = dict.fromkeys(figures)
    drawn = [figure for figure in distinct if not figure.image]
    pngs = dict(zip(drawn, _drawings(drawn), strict=True)) if drawn else {}
    # An author's file is the same in every version, though its description may not be.
    owners = {figure.image: figure for figure in distinct if figure.image}
    own = {image: _own_file(figure) for image, figure in owners.items()}
    return pngs | {figure: own[figure.image] for figure in distinct if figure.image}


def _drawings(figures: Sequence[Figure]) -> Iterator[Png]:
    pictures = [set_figure(figure, _WIDEST) for figure in figures]
    size = PageSize(max(p.width for p in pictures), max(p.height for p in pictures), 0, 0, 0)
    pdf = write_pdf([Leaf(pictures=[(0, 0, picture)]) for picture in pictures], size, "")
    with closing(pypdfium2.PdfDocument(pdf)) as pages:
        for page, picture in zip(pages, pictures, strict=True):
            spare = (0, size.height - picture.height, size.width - picture.width, 0)
            grey = page.render(scale=_SCALE, crop=spare, grayscale=True).to_pil().convert("L")
            yield _png(_in_few_greys(_framed(grey)))


def _in_few_greys(grey: Image.Image) -> Image.Image:
    """A small palette makes a small file."""
    image = grey.point([round(level * (_GREYS - 1) / 255) for level in range(256)])
    levels = [255 * index // (_GREYS - 1) for index in range(_GREYS)]
    image.putpalette([channel for level in levels for channel in (level, level, level)])
    return image


def _own_file(figure: Figure) -> Png:
    """Drawn as on the paper, so that no script, link or metadata in it reaches a student."""
    size = PageSize(_WIDEST, _WIDEST, 0, 0, 0)
    assert figure.image
    layer = lay_out(f'<img src="{figure.image.data_url}" alt="">', size)[0]
    with closing(pypdfium2.PdfDocument(write_pdf([Leaf([(0, 0, layer)])], size, ""))) as pages:
        image = pages[0].render(scale=_SCALE).to_pil().convert("RGB")
    inked = ImageChops.invert(image).getbbox()
    if inked is None:
        raise TemplateError(
            f"The figure described as '{plain(figure.description)}' is blank or cannot be read. "
            "Save it again as a PNG or a plain SVG file."
        )
    return _png(_framed(image.crop(inked)))


def _framed(image: Image.Image) -> Image.Image:
    """Moodle's background is tinted, so the picture's edge shows."""
    return ImageOps.expand(image, _MARGIN * _SHARPNESS, "white")


def _png(image: Image.Image) -> Png:
    file = io.BytesIO()
    image.save(file, "PNG")
    data = file.getvalue()
    return Png(f"figure-{hashlib.sha256(data).hexdigest()[:16]}.png", data, round(image.width / _SHARPNESS))
