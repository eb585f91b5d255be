import codecs
from pathlib import Path

import pytest

from heatexam.errors import HeatexamError
from heatexam.files.text import read_text

WESTERN = "Zoë Exämple;00412\nJosé Muestra;10233\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "input.txt"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", [WESTERN, "見本 一\n例題 二\n", 'title = "Quiz"'])
def test_unicode_is_read_without_a_guess(path, text, encoding, mark):
    path.write_bytes((mark + text).encode(encoding))
    assert read_text(path, on_guess=pytest.fail) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (WESTERN, "windows-1252"),
        ('T = "850 °C"  # W/m²·K – µm\n', "windows-1252"),
        (WESTERN, "mac-roman"),
        (WESTERN, "cp850"),
        ("Przykład Żółty,1\nŁąka Próbna,2\n", "windows-1250"),
        ("Иван Пример,1\nАнна Образец,2\n", "cp1251"),
        ("見本 太郎,1\n例題 花子,2\n", "cp932"),
    ],
)
def test_a_code_page_is_guessed_and_reported(path, text, encoding):
    path.write_bytes(text.encode(encoding))
    notes = []
    assert read_text(path, on_guess=notes.append) == text
    (note,) = notes
    assert encoding in note
    assert text.splitlines()[0] in note


def test_a_named_encoding_overrules_the_guess(path):
    path.write_bytes("Deneğ".encode("cp1254"))
    assert read_text(path, encoding="cp1254", on_guess=pytest.fail) == "Deneğ"


def test_a_byte_order_mark_overrules_a_named_encoding(path):
    path.write_bytes(WESTERN.encode("utf-16"))
    assert read_text(path, encoding="cp1252") == WESTERN


def test_lines_in_two_encodings_both_survive(path):
    path.write_bytes("Zoë Exämple\n".encode() + "José Muestra\n".encode("cp1252"))
    assert read_text(path) == "Zoë Exämple\nJosé Muestra\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_line_ends_and_accents_are_normalized(path, line_end):
    path.write_bytes(f"Zoe\u0308{line_end}Sam{line_end}\x1a".encode())
    assert read_text(path) == "Zo\u00eb\nSam\n"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01", {}, "not a text file"),
        (b"%PDF-1.7\n", {}, "not a text file"),
        (bytes(64), {}, "not a text file"),
        (b"x" * 11, {"limit_bytes": 10}, "limit of 10 bytes"),
        (b"x", {"encoding": "nonesuch"}, "'nonesuch' is not a known encoding"),
        (b"one\n\xe9", {"encoding": "utf-8"}, "line 2"),
        (codecs.BOM_UTF16_LE + b"a\0b", {}, "not valid UTF-16"),
        ("Name\nZoë Exämple".encode() + b"\xff", {}, "line 2: this is not valid UTF-8"),
    ],
)
def test_bad_content_is_refused_by_name(path, content, options, message):
    path.write_bytes(content)
    with pytest.raises(HeatexamError, match=rf"input\.txt.*{message}"):
        read_text(path, **options)


def test_a_missing_file_and_a_folder_are_refused(path):
    with pytest.raises(HeatexamError, match=r"input\.txt: no such file"):
        read_text(path)
    with pytest.raises(HeatexamError, match="is a folder"):
        read_text(path.parent)


def test_an_unreadable_file_is_refused(path, monkeypatch):
    def deny(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "open", deny)
    with pytest.raises(HeatexamError, match=r"input\.txt.*Permission denied"):
        read_text(path)
