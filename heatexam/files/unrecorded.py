"""Recognises the files that release 0.1 wrote with no ledger, so that its scripts can still replace them."""

import hashlib
import io
import re
from pathlib import Path

_LARGEST = 200_000_000  # bytes
_SEAL = re.compile(rb"(?:%|<!-- )heatexam sha256 ([0-9a-f]{64})(?: -->)?\n")
_MOODLE_START = re.compile(
    rb'<\?xml version="1.0" encoding="UTF-8"\?>\n<quiz>\n <question type="category">\n  <category>\n'
    rb"   <text>\$course\$/.*/Problem \d+</text>"
)
_CANVAS_QUIZ = re.compile(rb"(heatexam_[0-9a-f]{16})/\1\.xml")


def is_earlier_output(path: Path) -> bool:
    """Also true of an empty file, such as a script's temporary one, in which there is nothing to lose."""
    if path.stat().st_size > _LARGEST:
        return False
    data = path.read_bytes()
    if seal := _SEAL.search(data):  # a practice set holds its own checksum
        unsealed = data.replace(seal[0], b"")
        return seal[1].decode() == hashlib.sha256(unsealed).hexdigest()
    is_canvas_bank = data.startswith(b"PK") and _CANVAS_QUIZ.search(data)
    if not data or is_canvas_bank or _MOODLE_START.match(data):
        return True
    return path.parent.name != "keys" and _is_lone_key(data)  # a build's keys look the same


def _is_lone_key(data: bytes) -> bool:
    """A key from `solve`. A viewer that saves notes in one either appends to it or puts its own name in."""
    if not data.startswith(b"%PDF") or data.count(b"%%EOF") != 1:
        return False
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            title, producer = (str(pdf.docinfo.get(key, "")) for key in ("/Title", "/Producer"))
            has_notes = any("/Annots" in page for page in pdf.pages)
            is_tagged = "/StructTreeRoot" in pdf.Root
    except pikepdf.PikepdfError:
        return False
    return title.startswith("Solution key · ") and producer.startswith("WeasyPrint 70") and not (has_notes or is_tagged)
