import re
import unicodedata
from pathlib import PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatexam.files.safe_names import file_stem

UNSAFE = [
    *("", ".", "..", "../up", "..\\up", "/root", "C:x", "a/b", "a\\b", "a?b", "a\nb", "a\0b", "\ud800"),
    *("CON", "con", "nul.txt", "COM1", "LPT¹", "aux .x", "end.", "end ", ".hidden", "-rf", "=SUM(A1)"),
    *("x" * 300, "x" * 301, "見" * 100, "Zoe\u0308"),
]


def assert_portable(stem):
    assert re.fullmatch(r'[^-. <>:"/\\|?*\x00-\x1f][^<>:"/\\|?*\x00-\x1f]*', stem)
    assert not stem.endswith((".", " "))
    assert not PureWindowsPath(f"{stem}.pdf").is_reserved()
    assert len(f"{stem}.pdf".encode()) <= 255


@pytest.mark.parametrize("paper_id", ["00412", "A", "sos@example.edu", "Zoë O'Sample", "見本", "नमूना", "Conrad"])
def test_a_safe_id_is_its_own_stem(paper_id):
    assert file_stem(paper_id) == paper_id


@pytest.mark.parametrize("paper_id", UNSAFE, ids=range(len(UNSAFE)))
def test_an_unsafe_id_gets_a_portable_stem(paper_id):
    assert_portable(file_stem(paper_id))


@given(st.text())
def test_any_text_gets_a_portable_stem(paper_id):
    assert_portable(file_stem(paper_id))


def test_stems_differ_even_where_case_and_accent_spelling_are_ignored():
    ids = [*UNSAFE, "a_b", "Zo\u00eb", file_stem("a/b")]
    assert len({unicodedata.normalize("NFD", file_stem(paper_id)).casefold() for paper_id in ids}) == len(ids)


def test_stems_are_stable():
    # The start of the published SHA-256 of no bytes.
    assert file_stem("") == "paper~e3b0c44298fc1c14"
