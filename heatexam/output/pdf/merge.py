"""Joins PDFs that heatexam wrote into one file, with bookmarks.

pikepdf reads one source at a time, and its objects are written straight out. Merging in pikepdf would hold every source
in memory at once, and would store the same fonts once a source. Each tagged source becomes one Document
in the joined file's tree of tags.
"""

import hashlib
import io
import re
import struct
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import pikepdf

from heatexam.output.pdf.tags.metadata import text_string, xmp

# A string is matched only to be passed over: what it says may look like a reference.
_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)| (\d+) 0 R\b")
_CATALOG, _PAGES, _OUTLINE, _INFO, _TAGS = 1, 2, 3, 4, 5  # the numbers of the objects that every file has
_ENTRY = struct.Struct(">BQI")  # of the table of objects: 1 and an offset, or 2, an object stream and an index in it
_OBJECTS_A_STREAM = 1000
_COMPRESSION_LEVEL = 3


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
    entries = b"/Lang%s/Pages %d 0 R/Outlines %d 0 R" % (text_string(writer.language), _PAGES, _OUTLINE)
    writer.write(_CATALOG, b"<</Type/Catalog%s%s>>" % (entries, _write_tags(writer, title)))
    writer.write(_INFO, b"<</Title %s>>" % text_string(title))
    writer.finish()


def _write_bookmarks(writer: "_Writer", siblings: Sequence[Bookmark], parent: int, pages: list[list[int]]) -> bytes:
    """Gives the entries that lead from their parent to them. `pages` has each source's pages as object numbers."""
    if not siblings:
        return b""
    numbers = [writer.reserve() for _ in siblings]
    for i, bookmark in enumerate(siblings):
        page = pages[bookmark.source][bookmark.page]
        view = b"/Fit" if bookmark.height is None else b"/XYZ 0 %d 0" % round(bookmark.height)
        entries = b"/Title %s/Parent %d 0 R/Dest [%d 0 R%s]" % (text_string(bookmark.label), parent, page, view)
        if i > 0:
            entries += b"/Prev %d 0 R" % numbers[i - 1]
        if i + 1 < len(numbers):
            entries += b"/Next %d 0 R" % numbers[i + 1]
        if bookmark.children:
            entries += b"/Count %d" % -len(bookmark.children)  # negative means folded
            entries += _write_bookmarks(writer, bookmark.children, numbers[i], pages)
        writer.write(numbers[i], b"<<%s>>" % entries)
    return b"/First %d 0 R/Last %d 0 R" % (numbers[0], numbers[-1])


def _write_tags(writer: "_Writer", title: str) -> bytes:
    """Gives the catalogue's entries for them."""
    if not writer.documents:
        writer.write(_TAGS, b"null")
        return b""
    kids = b" ".join(b"%d 0 R" % document for document in writer.documents)
    owners = b"\n".join(b"%d %d 0 R" % entry for entry in enumerate(writer.owners))
    parents = b"/ParentTree<</Nums[%s]>>/ParentTreeNextKey %d" % (owners, len(writer.owners))
    writer.write(_TAGS, b"<</Type/StructTreeRoot/K[%s]%s>>" % (kids, parents))
    metadata = writer.reserve()
    writer.write_stream(metadata, b"/Type/Metadata/Subtype/XML", xmp(title, writer.language))
    flags = b"/MarkInfo<</Marked true>>/ViewerPreferences<</DisplayDocTitle true>>"
    return b"/StructTreeRoot %d 0 R/Metadata %d 0 R%s" % (_TAGS, metadata, flags)


class _Writer:
    """Writes numbered objects in any order, and at the end the table that says where each one is."""

    def __init__(self, file: BinaryIO) -> None:
        self.language = "en"  # that of the last source
        self.documents: list[int] = []  # the top tag of each tagged source
        self.owners: list[int] = []  # for each tagged page, the array that gives the tag of each piece of it
        self._file = file
        self._table = bytearray(_ENTRY.size * (_TAGS + 1))
        self._waiting: list[tuple[int, bytes]] = []  # numbers and bodies, for the next object stream
        self._streams: dict[bytes, int] = {}  # each stream's number, by its digest
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        """A number for an object that is yet to be written."""
        self._table += bytes(_ENTRY.size)
        return len(self._table) // _ENTRY.size - 1

    def write(self, number: int, body: bytes) -> None:
        """For any object but a stream. Tags are many and alike, so they are compressed together."""
        self._waiting.append((number, body))
        if len(self._waiting) == _OBJECTS_A_STREAM:
            self._flush()

    def write_stream(self, number: int, entries: bytes, data: bytes) -> None:
        self._write_alone(number, b"<<%s/Length %d>>\nstream\n%s\nendstream" % (entries, len(data), data))

    def _write_alone(self, number: int, body: bytes) -> None:
        _ENTRY.pack_into(self._table, number * _ENTRY.size, 1, self._file.tell(), 0)
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def _flush(self) -> None:
        if not self._waiting:
            return
        stream = self.reserve()
        starts = []
        start = 0
        for index, (number, body) in enumerate(self._waiting):
            _ENTRY.pack_into(self._table, number * _ENTRY.size, 2, stream, index)
            starts.append(b"%d %d" % (number, start))
            start += len(body) + 1
        head = b" ".join(starts)
        data = b"\n".join([head, *(body for _, body in self._waiting)])
        entries = b"/Type/ObjStm/N %d/First %d/Filter/FlateDecode" % (len(starts), len(head) + 1)
        self.write_stream(stream, entries, zlib.compress(data, _COMPRESSION_LEVEL))
        self._waiting = []

    def copy_pages(self, source: Path | bytes) -> list[int]:
        """Copies their tags too, and gives the pages' new numbers."""
        data = source if isinstance(source, bytes) else source.read_bytes()  # pikepdf cannot open every name
        with pikepdf.open(io.BytesIO(data)) as paper:
            self.language = str(paper.Root.get("/Lang", self.language))
            numbers = {paper.Root.Pages.objgen[0]: _PAGES}
            tags = paper.Root.get("/StructTreeRoot")
            if tags is not None:
                for index, page in enumerate(paper.pages, len(self.owners)):
                    page.obj.StructParents = index
            pages = [self._copy(paper, page.obj.objgen[0], numbers) for page in paper.pages]
            if tags is not None:
                numbers[tags.objgen[0]] = _TAGS
                self.documents.append(self._copy(paper, tags.K[0].objgen[0], numbers))
                arrays = list(tags.ParentTree.Nums.as_list())[1::2]
                self.owners += [self._copy(paper, array.objgen[0], numbers) for array in arrays]
        self._flush()
        return pages

    def _copy(self, paper: pikepdf.Pdf, old: int, numbers: dict[int, int]) -> int:
        """Writes an object and all that it refers to, and gives its new number. `numbers` maps old to new."""
        if old in numbers:
            return numbers[old]
        source = paper.get_object(old, 0)

        def renumbered(match: re.Match[bytes]) -> bytes:
            return b" %d 0 R" % self._copy(paper, int(match[1]), numbers) if match[1] else match[0]

        if isinstance(source, pikepdf.Stream):
            dictionary = _REFERENCE.sub(renumbered, source.stream_dict.unparse())
            body = b"%s\nstream\n%s\nendstream" % (dictionary, source.read_raw_bytes())
            digest = hashlib.sha256(body).digest()
            if digest not in self._streams:
                self._streams[digest] = self.reserve()
                self._write_alone(self._streams[digest], body)
            numbers[old] = self._streams[digest]
        else:
            numbers[old] = self.reserve()
            self.write(numbers[old], _REFERENCE.sub(renumbered, source.unparse(resolved=True)))
        return numbers[old]

    def finish(self) -> None:
        self._flush()
        start = self._file.tell()
        number = self.reserve()
        _ENTRY.pack_into(self._table, number * _ENTRY.size, 1, start, 0)
        entries = b"/Type/XRef/W[1 8 4]/Size %d/Root %d 0 R/Info %d 0 R" % (number + 1, _CATALOG, _INFO)
        self.write_stream(number, entries + b"/Filter/FlateDecode", zlib.compress(self._table, _COMPRESSION_LEVEL))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % start)
