"""Joins papers into one file for the printer.

pikepdf reads each paper, and its objects are written straight out. Merging in pikepdf would hold every paper in
memory at once, and would store the same fonts once a paper.
"""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

import pikepdf

_REFERENCE = re.compile(rb"\b(\d+) 0 R\b")
_CATALOG, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4


def bind(papers: Sequence[tuple[str, Path]], title: str, target: Path) -> None:
    """Each paper is a bookmark's label and a file that heatexam wrote."""
    with target.open("wb") as file:
        writer = _Writer(file)
        pages = [writer.copy_pages(path) for _, path in papers]
        marks = [writer.reserve() for _ in papers]
        for i, (label, _) in enumerate(papers):
            links = b"/Prev %d 0 R" % marks[i - 1] if i else b""
            links += b"/Next %d 0 R" % marks[i + 1] if i + 1 < len(marks) else b""
            entry = b"<</Title %s/Parent %d 0 R/Dest [%d 0 R/Fit]%s>>" % (_text(label), _OUTLINE, pages[i][0], links)
            writer.write(marks[i], entry)
        ends = b"/First %d 0 R/Last %d 0 R" % (marks[0], marks[-1]) if marks else b""
        writer.write(_OUTLINE, b"<</Type/Outlines/Count %d%s>>" % (len(marks), ends))
        kids = [b"%d 0 R" % page for paper in pages for page in paper]
        writer.write(_PAGES, b"<</Type/Pages/Count %d/Kids [%s]>>" % (len(kids), b"\n".join(kids)))
        writer.write(_CATALOG, b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R>>" % (_PAGES, _OUTLINE))
        writer.write(_INFO, b"<</Title %s>>" % _text(title))
        writer.finish()


def _text(text: str) -> bytes:
    return b"<feff%s>" % text.encode("utf-16-be").hex().encode()


class _Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = [0] * (_INFO + 1)
        self._streams: dict[bytes, int] = {}
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def copy_pages(self, path: Path) -> list[int]:
        with pikepdf.open(path) as paper:
            numbers = {paper.Root.Pages.objgen[0]: _PAGES}
            return [self._copy(paper, page.obj.objgen[0], numbers) for page in paper.pages]

    def _copy(self, paper: pikepdf.Pdf, old: int, numbers: dict[int, int]) -> int:
        """Writes an object and all that it refers to, and gives its new number."""
        if old in numbers:
            return numbers[old]
        source = paper.get_object(old, 0)

        def renumbered(text: bytes) -> bytes:
            return _REFERENCE.sub(lambda match: b"%d 0 R" % self._copy(paper, int(match[1]), numbers), text)

        if isinstance(source, pikepdf.Stream):
            body = b"%s\nstream\n%s\nendstream" % (renumbered(source.stream_dict.unparse()), source.read_raw_bytes())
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
        start, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOG, _INFO)
        self._file.write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))
