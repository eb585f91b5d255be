from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatexam.errors import HeatexamError
from heatexam.files.formula_guard import guarded, unguarded
from heatexam.marking.read_cell import Response, decimal_marks, read_response
from heatexam.paper import Answer


def number(unit, **more):
    return Answer("x", "number", "", 4, "", 85.0, unit, low=83.0, high=87.0, **more)


def choice(*options):
    return Answer("x", "choice", "", 1, "", options[0], options=options)


WATTS, CELSIUS, KELVIN = number("W"), number("degC", is_temperature=True), number("K", is_temperature=True)
DIFFERENCE, DERIVATION = number("K"), Answer("x", "derivation", "", 6, "")


def read(text, answer=WATTS, marks="", **more):
    return read_response(text, answer, unit=answer.unit, marks=marks, **more)


@pytest.mark.parametrize(
    ("text", "answer", "value"),
    [
        *((text, WATTS, 1234.5) for text in ("1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5 W", "1'234.5")),
        *((text, WATTS, 1234.5) for text in ("1.2345 kW", "1,2345E+03", "1.2345×10³ W", "q = 1234.5", "≈1234.5W")),
        ("1.234.500", WATTS, 1234500),
        ("１２．５", WATTS, 12.5),
        ("0,125", WATTS, 0.125),
        ("− 5", WATTS, -5),
        ("3412.14 Btu/h", WATTS, pytest.approx(1000, rel=1e-5)),
        ("1.5 h", number("min"), 90),
        ("85 %", number(""), 0.85),
        ("373.15 K", CELSIUS, 100),
        ("212 °F", CELSIUS, 100),
        ("100 C", KELVIN, 373.15),
        ("25 °C", DIFFERENCE, 25),
        ("45 °F", DIFFERENCE, 25),
        *((text, CELSIUS, 468.5) for text in ("468.5 degrees Celsius", "468.5°", "468.5.", "“468.5 c”")),
        ("15 min 57 s", number("s"), 957),
        ("2/3", number(""), pytest.approx(2 / 3)),
        ("½", number(""), 0.5),
        ("1.2 X 10^2", WATTS, 120),
        ("10^5", WATTS, 1e5),
        ("25°", DIFFERENCE, 25),
        ("FALSE", choice("yes", "no"), "no"),
        ("TRUE", choice("yes", "no"), "yes"),
        ("Y", choice("yes", "no"), "yes"),
        ("Not-Lumped.", choice("lumped", "not lumped"), "not lumped"),
        ("2", choice("2", "20"), "2"),
    ],
)
def test_reads_values_as_people_write_them(text, answer, value):
    assert read(text, answer) == Response(value)


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("", WATTS, Response()),
        ("-", DERIVATION, Response()),
        ("4,5", DERIVATION, Response(awarded=4.5)),
        ("4/6", DERIVATION, Response(awarded=4)),
        ("0", DERIVATION, Response(awarded=0)),
        ("2 pts", WATTS, Response(awarded=2)),
        ("1.2 kW (2.5 pt)", WATTS, Response(1200, 2.5)),
    ],
)
def test_reads_blanks_and_points(text, answer, expected):
    assert read(text, answer) == expected


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        *((text, WATTS) for text in ("?", "12 or 13", "12-13", "3/4", "12 kg", "12 zorks", "1.2.3", "2027-05-12")),
        *((text, WATTS) for text in ("nan", "1e999", "#VALUE!", "=A1*2", "n/a", "5 pt", "12 34", "1,23,4")),
        *((text, DERIVATION) for text in ("", "7", "-1", "good", "4/5")),
        ("t", choice("transitional", "turbulent")),
        ("1", choice("10", "20")),
        ("no", choice("some", "none")),
    ],
)
def test_refuses_what_it_cannot_be_sure_of(text, answer):
    with pytest.raises(HeatexamError):
        read(text, answer)


@pytest.mark.parametrize(
    ("text", "others", "value"),
    [
        ("1,234", ["12,5 W"], 1.234),
        ("1,234", ["12.5"], 1234),
        ("1,234", ["12", "2,500", "1.500", "yes"], None),
        ("1,234", ["12,5", "12.5"], None),
        ("1.234", ["12"], 1.234),
        ("1.234", ["12,5"], None),
    ],
)
def test_the_rest_of_the_file_settles_a_mark_before_three_digits(text, others, value):
    marks = decimal_marks([text, *others])
    if value is None:
        with pytest.raises(HeatexamError, match=r"may mean 1234 or 1\.234"):
            read(text, marks=marks)
    else:
        assert read(text, marks=marks).value == value


def test_a_point_that_may_group_thousands_is_refused_in_a_file_with_both_marks():
    assert read("84.500", marks=",.").value == 84.5
    with pytest.raises(HeatexamError, match="may mean 13294"):
        read("13.294", replace(WATTS, value=13300.0), marks=",.")


@pytest.mark.parametrize(
    ("text", "marks", "key"), [("1,246", ".", 1.246), ("1,246", ",", 1246), ("1.246", ".", 1246), ("1.246", "", 1246)]
)
def test_a_mark_that_is_right_only_against_the_files_habit_is_a_query(text, marks, key):
    with pytest.raises(HeatexamError, match=r"may mean 1246 or 1\.246"):
        read(text, replace(WATTS, value=key, low=0.98 * key, high=1.02 * key), marks=marks)


def test_advice_names_the_unit_that_is_wanted():
    with pytest.raises(HeatexamError, match="a unit like min"):
        read("12 or 13", number("min"))


@pytest.mark.parametrize("answer", [WATTS, DERIVATION, choice("yes", "no")])
def test_a_very_long_cell_is_refused_and_not_repeated(answer):
    with pytest.raises(HeatexamError, match=r"^.{,60}100,000 characters.{,60}$"):
        read("1" * 100_000, answer)


def test_a_workbooks_own_numbers_settle_nothing():
    assert read("1.234", marks=",", is_workbook=True).value == 1.234
    with pytest.raises(HeatexamError, match="may mean"):
        read("1,234 W", marks=".", is_workbook=True)
    with pytest.raises(HeatexamError, match="percentage"):
        read("0.85", number("%"), is_workbook=True)


@given(st.text("'=+-@ \ta1"))
def test_the_formula_guard_can_be_undone(text):
    assert unguarded(guarded(text)) == text
    assert not guarded(text).lstrip().startswith(("=", "+", "-", "@"))


@given(st.text("0123456789.,-e^()/ kWpt%=°C", max_size=12))
def test_any_typing_is_read_or_refused(text):
    try:
        response = read(text)
    except HeatexamError as error:
        assert str(error).endswith(".")
    else:
        assert response == Response() or any(character.isdigit() for character in text)
