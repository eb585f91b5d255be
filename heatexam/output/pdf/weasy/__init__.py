"""WeasyPrint, set up once a process: lays out HTML, and writes pages with their pictures stamped on."""

import contextlib
import io
import logging
import os
import platform
import re
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from heatexam.errors import HeatexamError
from heatexam.output.markup.jinja import environment, page_file
from heatexam.output.pdf import overflow
from heatexam.output.pdf.replay import POINTS_PER_PIXEL, Edges, Layer, Placement
from heatexam.output.pdf.tags.structure import Structure
from heatexam.output.pdf.weasy.shortcuts import quick_compression, take_shortcuts
from heatexam.output.typeset import fonts
from heatexam.output.typeset.boxes import POINTS_PER_MM, Picture

if TYPE_CHECKING:
    from heatexam.output.pdf.tags.tagging import Tagger

_PAPER_MM = {"a4": (210, 297), "letter": (215.9, 279.4)}
_SIDE_MM, _TOP_MM, _BOTTOM_MM = 21, 22, 21  # margins
_USUAL_PAGES = ("pieces.html", "exam.html", "summary.html", "solution.html")
_FACES = {
    fonts.ROMAN: "",
    fonts.ITALIC: "font-style:italic",
    fonts.BOLD: "font-weight:bold",
    fonts.BOLD_ITALIC: "font-style:italic;font-weight:bold",
}
_PANGO_HELP = """Pango, the system library that sets text for PDFs, could not be loaded. Install it:
  Linux (Debian, Ubuntu): sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Linux (Fedora):         sudo dnf install pango
  macOS:                  brew install pango
  Windows:                install MSYS2, and in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango
If it is installed already, name the folder of its libraries in this environment variable:
  macOS:                  DYLD_FALLBACK_LIBRARY_PATH
  Windows:                WEASYPRINT_DLL_DIRECTORIES"""
# Homebrew on Apple Silicon and on Intel, and MacPorts. WeasyPrint itself looks in MSYS2's usual folder on Windows.
_MAC_LIBRARY_FOLDERS = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib", "/usr/lib")


@dataclass(frozen=True)
class PageSize:
    """In points. `side`, `top` and `bottom` are the margins."""

    width: float
    height: float
    side: float = _SIDE_MM * POINTS_PER_MM
    top: float = _TOP_MM * POINTS_PER_MM
    bottom: float = _BOTTOM_MM * POINTS_PER_MM

    @classmethod
    def named(cls, paper: str) -> "PageSize":
        width, height = _PAPER_MM[paper]
        return cls(width * POINTS_PER_MM, height * POINTS_PER_MM)

    @property
    def text_width(self) -> float:
        return self.width - 2 * self.side

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom


@dataclass
class Leaf:
    """One page to be written: WeasyPrint pages laid over each other, and pictures. Points from its top left.

    A document is tagged if any leaf has a `body`. Its `layers` and `pictures` are then not read aloud: they are for
    running heads and folios.
    """

    layers: list[tuple[float, float, Layer]] = field(default_factory=list)  # x, y, layer
    pictures: list[tuple[float, float, Picture]] = field(default_factory=list)  # x, y, picture
    bookmarks: list[tuple[int, str, float]] = field(default_factory=list)  # level, label, y
    body: list[Placement] = field(default_factory=list)  # in reading order

    def everything(self) -> Iterator[tuple[float, float, Layer | Picture]]:
        yield from self.layers
        yield from _flattened(self.body)
        yield from self.pictures


def _flattened(placements: Sequence[Placement]) -> Iterator[tuple[float, float, Layer | Picture]]:
    for x, y, content, places in placements:
        yield x, y, content
        for inner in places.values():
            yield from _flattened(inner)


@cache
def weasyprint() -> Any:
    if platform.system() == "Darwin":
        # Too late for the system's loader, but the search that WeasyPrint falls back on reads it afresh.
        folders = [os.environ.get("DYLD_FALLBACK_LIBRARY_PATH", ""), *_MAC_LIBRARY_FOLDERS]
        os.environ["DYLD_FALLBACK_LIBRARY_PATH"] = ":".join(filter(None, folders))
    try:
        # On failure WeasyPrint prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        cause = str(error).splitlines()[0][:160]
        raise HeatexamError(f"{_PANGO_HELP}\n({cause})") from None
    return weasyprint


@cache
def _font_config() -> Any:
    weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    config = FontConfiguration()
    faces = "".join(
        f"@font-face{{font-family:Exam;src:url('{fonts.font_file(face).as_uri()}');{style}}}"
        for face, style in _FACES.items()
    )
    weasyprint().CSS(string=faces, font_config=config)
    take_shortcuts(config)
    return config


@lru_cache(maxsize=32)
def _stylesheet(source: str) -> Any:
    return weasyprint().CSS(string=source, font_config=_font_config())


def lay_out(html: str, size: PageSize, styles: Sequence[str] = ()) -> list[Layer]:
    """WeasyPrint's pages for some HTML. `styles` names further sheets in `pages/`."""
    page = f"@page{{size:{size.width}pt {size.height}pt;margin:{size.top}pt {size.side}pt {size.bottom}pt}}"
    sheets = [_stylesheet(page)]
    sheets += [_stylesheet(page_file(name)) for name in ("print.css", *styles)]
    # An author's SVG may name other files or hosts; only embedded data is ever read.
    source = weasyprint().HTML(string=html, url_fetcher=_fetcher())
    # A character that no font has is numbered within one document, and the commands do not show it.
    # An SVG image may have text of its own.
    reusable = "<img" not in html and fonts.covers(html)
    document = source.render(_font_config(), stylesheets=sheets)
    return [Layer(page, reusable=reusable) for page in document.pages]


@cache
def _fetcher() -> Any:
    return weasyprint().URLFetcher(allowed_protocols={"data"})


@cache
def _empty_document() -> Any:
    return weasyprint().HTML(string="<html lang=en>").render(font_config=_font_config())


@cache
def _alphabet() -> Layer:
    """The usual glyphs. Once a document has these, nearly all its layers can be written from their recordings."""
    plain = string.ascii_letters + string.digits + ".,()"
    roman = plain + " :;?[]/=+-−%&lt;&gt;’·°×∞Δ˙¯′″•–≤≥≈ fi fl ff ffi\N{NO-BREAK SPACE}"
    italic = string.ascii_letters + " αβγδεζηθμνξπρστ .,' fi ff"
    html = f"{roman} <i>{italic}</i> <b>{plain} :- fi</b><hr>"
    return lay_out(html, PageSize(4000, 100, 0, 0, 0))[0]


class _Composite:
    """Stands in for a `weasyprint.Page`, with the attributes that writing a PDF reads, and paints a whole leaf."""

    def __init__(
        self, leaf: Leaf, size: PageSize, used: set[fonts.Glyph], present: set[bytes], tagger: "Tagger | None"
    ) -> None:
        self.leaf = leaf
        self.tagger = tagger
        self.used = used  # the glyphs stamped in the whole document so far
        self.present = present  # what WeasyPrint has put in the whole document so far; see `Layer.paint`
        # The rest are what WeasyPrint reads, in CSS pixels.
        self.width, self.height = size.width / POINTS_PER_PIXEL, size.height / POINTS_PER_PIXEL
        self.bleed = dict.fromkeys(("top", "right", "bottom", "left"), 0)
        self.bookmarks = [(level, label, (0, y / POINTS_PER_PIXEL), "closed") for level, label, y in leaf.bookmarks]
        self.links: list[Any] = []
        self.anchors: dict[str, Any] = {}
        self.forms: dict[None, list[Any]] = {None: []}

    def paint(self, stream: Any, scale: float = 1) -> None:
        from heatexam.output.pdf.stamping import commands, upright
        from heatexam.output.pdf.tags.tagging import artifact

        def painted(x: float, y: float, layer: Layer) -> tuple[bytes, Structure]:
            # Moved through the stream, since WeasyPrint places gradients and patterns by the matrix that it tracks.
            start = len(stream.stream)
            with stream.stacked():
                stream.transform(e=round(x, 2), f=round(y, 2))
                painting = layer.paint(stream, scale, self.present)
            del stream.stream[start:]
            layer.release(_alphabet())
            return painting

        if not self.present:
            _alphabet().paint(stream, scale, self.present)  # for its glyphs alone
        moved = [b"q 1 0 0 1 %.2f %.2f cm\n%s\nQ" % (x, y, painted(x, y, layer)[0]) for x, y, layer in self.leaf.layers]
        layers = b"\n".join(moved)
        stamps = upright("\n".join(commands(picture, x, -y, self.used) for x, y, picture in self.leaf.pictures))
        if self.tagger:
            body = self.tagger.page(self.leaf.body, lambda x, y, layer: painted(x, y, layer)[1])
            stream.stream += [artifact(layers), body, artifact(stamps)]
        else:
            stream.stream += [layers, stamps]


def write_pdf(leaves: Sequence[Leaf], size: PageSize, title: str, language: str = "en") -> bytes:
    from heatexam.output.pdf.stamping import FONT_KEY, add_font
    from heatexam.output.pdf.tags.tagging import Tagger

    used: set[fonts.Glyph] = set()
    present: set[bytes] = set()
    tagger = Tagger(language, size.height, used) if any(leaf.body for leaf in leaves) else None

    def finish(_: Any, pdf: Any) -> None:
        """Gives the stamped text its font, among the resources that all pages share, and adds the tags."""

        def follow(reference: bytes) -> Any:
            return pdf.objects[int(reference.split()[0])]

        pages = [follow(reference) for reference in pdf.page_references]
        resources = follow(pages[0]["Resources"])
        page_fonts = follow(resources["Font"])
        page_fonts[FONT_KEY] = add_font(pdf, used)
        if tagger:
            tagger.finish(pdf, pages, title)

    _complain_of_overflow(leaves, size)
    document = _empty_document().copy([_Composite(leaf, size, used, present, tagger) for leaf in leaves])
    document.metadata.title = title
    document.metadata.lang = language
    with quick_compression():
        return bytes(document.write_pdf(finisher=finish))


def _complain_of_overflow(leaves: Sequence[Leaf], size: PageSize) -> None:
    """Done for each document, since layouts are cached and WeasyPrint says nothing of it."""
    area = Edges(size.side, size.top, size.width - size.side, size.height - size.bottom)
    faults: list[str] = []
    for leaf in leaves:
        for x, y, content in leaf.everything():
            if isinstance(content, Picture):
                faults += overflow.of_picture(x, y, content, area)
            else:
                faults += overflow.of_layer(x, content, area)
    for fault in dict.fromkeys(faults):
        logging.getLogger("weasyprint").warning("%s", fault)


def warm_up() -> None:
    """Loads the libraries, fonts and pages, so that forked workers start with them. It reports a missing Pango."""
    write_pdf([Leaf()], PageSize.named("a4"), "")
    for page in _USUAL_PAGES:
        environment().get_template(page)
    for face in (fonts.ROMAN, fonts.ITALIC):
        fonts.glyph("x", face)


@contextlib.contextmanager
def complaints() -> Iterator[list[str]]:
    """Collects what WeasyPrint logs, which it would otherwise keep to itself, and what does not fit its page."""
    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage())

    logger = logging.getLogger("weasyprint")
    handler = Collector(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield messages
    finally:
        logger.removeHandler(handler)


def missing_characters(messages: Sequence[str]) -> list[str]:
    """The characters that no font had, each once. WeasyPrint tells of them only in its log."""
    found = (re.search(r"\.notdef glyph.*U\+([0-9A-F]+)", message) for message in messages)
    return list(dict.fromkeys(chr(int(match[1], 16)) for match in found if match))


def page_faults(messages: Sequence[str]) -> list[str]:
    """All that was printed wrongly, each once."""
    faults = list(dict.fromkeys(other_complaints(messages)))
    if missing := missing_characters(messages):
        faults.append(f"No installed font has {' '.join(missing)}, so the PDFs print empty boxes. Install one.")
    return faults


def other_complaints(messages: Sequence[str]) -> list[str]:
    """All but those on missing characters and on HarfBuzz-Subset, which callers put in their own words."""
    return [message for message in messages if ".notdef" not in message and "HarfBuzz-Subset" not in message]
