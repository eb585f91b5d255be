"""Joins PDFs that heatexam wrote into one file, with bookmarks.

pikepdf reads one source at a time, and its objects are written straight out. Merging in pikepdf would hold every source
in memory at once, and would store the same fonts once a source.
"""

import hashlib
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import pikepdf

_REFERENCE = re.compile(rb"\b(\d+) 0 R\b")
_CATALOG, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4  # the numbers of the objects that every file has


@dataclass(frozen=True)
class Bookmark:
    label: str
    source: int  # which of the joined files it leads to, from 0
    page: int = 0  # within that source, from 0
    height: float | None = None  # points above the page's foot; None shows the whole page
    children: Sequence["Bookmark"] = ()  # folded away when the file is opened


def bind(papers: Sequence[tuple[str, Path]], title: str, target: Path) -> None:
    """One file for the printer. Each paper is a bookmark's label and a file."""
    bookmarks = [Bookmark(label, source) for source, (label, _) in enumerate(papers)]
    with target.open("wb") as file:
        join((path for _, path in papers), bookmarks, title, file)


def join(sources: Iterable[Path | bytes], bookmarks: Sequence[Bookmark], title: str, file: BinaryIO) -> None:
    """Each source is written out before the next is asked for. The sources' own bookmarks are dropped."""
    writer = _Writer(file)
    pages = [writer.copy_pages(source) for source in sources]
    ends = _write_bookmarks(writer, bookmarks, _OUTLINE, pages)
    writer.write(_OUTLINE, b"<</Type/Outlines/Count %d%s>>" % (len(bookmarks), ends))
    kids = [b"%d 0 R" % page for of_source in pages for page in of_source]
    writer.write(_PAGES, b"<</Type/Pages/Count %d/Kids [%s]>>" % (len(kids), b"\n".join(kids)))
    writer.write(_CATALOG, b"<</Type/Catalog/Lang (en)/Pages %d 0 R/Outlines %d 0 R>>" % (_PAGES, _OUTLINE))
    writer.write(_INFO, b"<</Title %s>>" % _text(title))
    writer.finish()


def _write_bookmarks(writer: "_Writer", siblings: Sequence[Bookmark], parent: int, pages: list[list[int]]) -> bytes:
    """Gives the entries that lead from their parent to them. `pages` has each source's pages as object numbers."""
    if not siblings:
        return b""
    numbers = [writer.reserve() for _ in siblings]
    for i, bookmark in enumerate(siblings):
        page = pages[bookmark.source][bookmark.page]
        view = b"/Fit" if bookmark.height is None else b"/XYZ 0 %d 0" % round(bookmark.height)
        entries = b"/Title %s/Parent %d 0 R/Dest [%d 0 R%s]" % (_text(bookmark.label), parent, page, view)
        if i > 0:
            entries += b"/Prev %d 0 R" % numbers[i - 1]
        if i + 1 < len(numbers):
            entries += b"/Next %d 0 R" % numbers[i + 1]
        if bookmark.children:
            entries += b"/Count %d" % -len(bookmark.children)  # negative means folded
            entries += _write_bookmarks(writer, bookmark.children, numbers[i], pages)
        writer.write(numbers[i], b"<<%s>>" % entries)
    return b"/First %d 0 R/Last %d 0 R" % (numbers[0], numbers[-1])


def _text(text: str) -> bytes:
    """A PDF string in UTF-16, written in hexadecimal so that nothing needs escaping."""
    return b"<feff%s>" % text.encode("utf-16-be").hex().encode()


class _Writer:
    """Writes numbered objects in any order, and at the end the table that says where each one is."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = [0] * (_INFO + 1)  # where each object starts, by its number
        self._streams: dict[bytes, int] = {}  # each stream's number, by its digest
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        """A number for an object that is yet to be written."""
        self._offsets.append(0)
        return len(self._offsets) - 1

    def write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def copy_pages(self, source: Path | bytes) -> list[int]:
        """Gives the pages' new numbers."""
        data = source if isinstance(source, bytes) else source.read_bytes()  # pikepdf cannot open every name
        with pikepdf.open(io.BytesIO(data)) as paper:
            numbers = {paper.Root.Pages.objgen[0]: _PAGES}
            return [self._copy(paper, page.obj.objgen[0], numbers) for page in paper.pages]

    def _copy(self, paper: pikepdf.Pdf, old: int, numbers: dict[int, int]) -> int:
        """Writes an object and all that it refers to, and gives its new number. `numbers` maps old to new."""
        if old in numbers:
            return numbers[old]
        source = paper.get_object(old, 0)

        def renumbered(text: bytes) -> bytes:
            return _REFERENCE.sub(lambda match: b"%d 0 R" % self._copy(paper, int(match[1]), numbers), text)

        if isinstance(source, pikepdf.Stream):
            dictionary = renumbered(source.stream_dict.unparse())
            body = b"%s\nstream\n%s\nendstream" % (dictionary, source.read_raw_bytes())
            digest = hashlib.sha256(body).digest()
            if digest not in self._streams:
                self._streams[digest] = self.reserve()
                self.write(self._streams[digest], body)
            numbers[old] = self._streams[digest]
        else:
            numbers[old] = self.reserve()
            self.write(numbers[old], renumbered(source.unparse(resolved=True)))
        return numbers[old]

    def finish(self) -> None:
        start = self._file.tell()
        size = len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOG, _INFO)
        self._file.write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))
