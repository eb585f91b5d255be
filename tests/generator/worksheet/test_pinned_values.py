import pytest

from heatexam.errors import BadPin
from heatexam.generator.worksheet.pins import PinnedRange, Source, stream
from heatexam.notation.units import read_unit


def pinned(pin, unit, sign="positive", **keywords):
    return Source({"x": pin}, stream(1)).pinned("x", read_unit(unit), sign, **keywords)


@pytest.mark.parametrize("unit", ["K", "degC", "degF"])
@pytest.mark.parametrize("pin", ["10 degC", "18 F", "10 K", ("10 C", "18 R"), PinnedRange("10 C", "18 F")])
def test_a_temperature_difference_has_no_zero(pin, unit):
    assert pinned(pin, unit, difference=True).si == pytest.approx(10)


def test_a_negative_difference_follows_the_sign():
    assert pinned("-300 degC", "K", "any", difference=True).si == -300
    with pytest.raises(BadPin, match="must be positive"):
        pinned("-10 degC", "K", difference=True)


@pytest.mark.parametrize(
    ("pin", "unit", "tex"),
    [
        ("5.00 in", "mm", r"5.00\ \mathrm{in}"),
        ("0.80", "", "0.80"),
        ("0,80", "", "0.80"),
        ("0.0 C", "degC", r"0.0\ \mathrm{°C}"),
        ("5.00 cm", "mm", r"50.0\ \mathrm{mm}"),
        ("2.0 m", "mm", r"2000\ \mathrm{mm}"),
        ("2.50e5 W", "W", r"2.50\times10^{5}\ \mathrm{W}"),
        ("1/3 in", "mm", r"1/3\ \mathrm{in}"),
        ("4 1/2 in", "mm", r"4.5\ \mathrm{in}"),
        ("500 ms", "s", r"500\ \mathrm{ms}"),
        (PinnedRange("0.80", "0.81", "0.05"), "", "0.80"),
    ],
)
def test_a_pin_prints_as_typed_and_again_from_its_record(pin, unit, tex):
    first = pinned(pin, unit)
    rebuilt = pinned(first.text, unit)
    assert first.tex() == rebuilt.tex() == tex
    assert (rebuilt.si, rebuilt.text) == (first.si, first.text)
