import pytest

from heatexam.errors import HeatexamError
from heatexam.notation.units import read_quantity, read_quantity_like, read_unit


@pytest.mark.parametrize(
    ("typed", "si", "unit"),
    [
        ("125mm", 0.125, "m"),
        ("850 °C", 1123.15, "K"),
        ("850 C", 1123.15, "K"),
        ("850℃", 1123.15, "K"),
        ("850 deg C", 1123.15, "K"),
        ("−20 ºC", 253.15, "K"),
        ("300 °F", 422.0389, "K"),
        ("540 R", 300, "K"),
        ("5 in", 0.127, "m"),
        ('5"', 0.127, "m"),
        ("2 feet", 0.6096, "m"),
        ("0,5 m", 0.5, "m"),
        ("200 W/m2K", 200, "W/(m^2*K)"),
        ("200 W/m²·K", 200, "W/(m^2*K)"),
        ("200 W/m^2-K", 200, "W/(m^2*K)"),
        ("200 W/m**2/K", 200, "W/(m^2*K)"),
        ("200 W m⁻² K⁻¹", 200, "W/(m^2*K)"),
        ("200 W/m2 °C", 200, "W/(m^2*K)"),
        ("1 Btu/hr-ft2-F", 5.678263, "W/(m^2*K)"),
        ("48 W/mK", 48, "W/(m*K)"),
        ("0.55 kJ/kgK", 550, "J/(kg*K)"),
        ("0.55 kJ/kg°C", 550, "J/(kg*K)"),
        ("7.8 g/cm³", 7800, "kg/m^3"),
        ("0.65 mPa s", 6.5e-4, "Pa*s"),
        ("6.5e-4 kg/ms", 6.5e-4, "Pa*s"),
        ("2×10⁵ W/m³", 2e5, "W/m^3"),
        ("1,200,000 W/m3", 1.2e6, "W/m^3"),
        ("7200 kg/h", 2, "kg/s"),
        ("5 minutes", 300, "s"),
        ("3.5 W/(m^2*K^(5/4))", 3.5, "W/(m^2*K^1.25)"),
        ("0.7", 0.7, ""),
    ],
)
def test_quantities_are_read_as_people_type_them(typed, si, unit):
    assert read_quantity_like(typed, read_unit(unit)).si == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("125", "has no unit"),
        ("125 kg", "wrong kind of unit"),
        ("125 furlongz", "not a known unit"),
        ("1,250 mm", "may mean 1250 or 1.250"),
        ("thick", "does not start with a number"),
        ("1.2.3 m", "not a number"),
        ("1e999 m", "too large"),
        ("12 5 mm", "not a unit"),
        ("5 m^999", "power"),
    ],
)
def test_unreadable_lengths_name_the_cause(typed, cause):
    with pytest.raises(HeatexamError, match=cause):
        read_quantity_like(typed, read_unit("m"))


@pytest.mark.parametrize("typed", ["125 mm", "-40 degF", "1.5e-05 m^2/s", "2 Btu/(h*ft^2*degF)", "3 m^-1", "0.7"])
def test_a_quantity_reads_back_from_its_own_text(typed):
    assert read_quantity(typed).text == typed
