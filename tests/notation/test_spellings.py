"""Whatever is typed is read to the right value or refused."""

import random

import pint
import pytest

from heatexam.errors import HeatexamError
from heatexam.notation.units import read_quantity, read_quantity_like, read_unit
from heatexam.notation.vocabulary import SIZES, SPELLINGS

H = "W/(m^2*K)"
REGISTRY = pint.UnitRegistry()
IN_PINT = {"°C": "K", "°F": "degR", "°R": "degR", "mil": "thou", "TR": "refrigeration_ton", "MMBtu": "megaBtu"}


def test_the_vocabulary_agrees_with_pint():
    kinds = ("length", "mass", "time", "temperature", "current")
    for symbol, (size, dims) in SIZES.items():
        base = REGISTRY.Quantity(1, IN_PINT.get(symbol, symbol)).to_base_units()
        assert size == pytest.approx(base.magnitude, rel=1e-6), symbol
        assert dims == tuple(base.dimensionality.get(f"[{kind}]", 0) for kind in kinds), symbol


def test_every_spelling_reads_back_from_how_it_prints():
    for spelling in SPELLINGS:
        for unit in (read_unit(spelling), read_unit(f"W/({spelling})")):
            again = read_unit(unit.text)
            assert (again.scale, again.dims, again.zero) == (pytest.approx(unit.scale), unit.dims, unit.zero), spelling


@pytest.mark.parametrize(
    ("unit", "si", "spellings"),
    [
        ("degC", 1123.15, ["850 degrees Celsius", "850 deg. C", "850 DegC", "850°", "850 degrees", "850 centigrade."]),
        (H, 200, ["200 W/m2 deg. C", "200 W/m2k", "200 w/M2/DEG", "200 W (m2 K)^-1", "0.2 KW/SQ.M.K"]),
        (H, 200, ["200 watts per square metre per degree Celsius", "200 Watt per meter squared kelvin"]),
        ("W/(m*K)", 48, ["48 W/mk", "48 W/MK", "48 Wm-1K-1", "48 W/m°C", "48 W/Km"]),
        ("s", 0.5, ["500 ms", "500 MS", "500 milliseconds", "½ s", "1/2 sec", "5 X 10^-1 s"]),
        ("min", 957, ["15 min 57 s", "15min57s", "15 minutes and 57 seconds", "15m 57s", "15'57\""]),
        ("m/s", 25 / 3, ["30 kmph", "30 kmh", "30 kmh-1", "30 KM/HR", "30 kilometres per hour"]),
        ("m/s", 4.4704, ["10 mph", "10 MPH", "4.4704 ms-1", "880 fpm"]),
        ("W", 4184, ["3600 Kcal/h", "1 KCAL/S", "4.184 kilo watts"]),
        ("W", 3516.853, ["1 ton of refrigeration", "1 TR", "1 ton", "12000 BTUH", "12 000 Btu/hr"]),
        ("kg/s", 0.45359237, ["1 lbs/s", "60 pounds per minute", "1 LBM/SEC"]),
        ("mm", 0.1143, ["4 1/2 in", "4½″", "4-1/2 in.", "4.5”", "4.5 ins", "“4.5 in”", "4500 mils", "114.3 MM"]),
        ("m", 1.6002, ["5 ft 3 in", "5'3\"", "5’ 3”", "5'3", "5 feet, 3 inches"]),
        ("Pa", 1e5, ["10^5 Pa", "1 BAR", "100 KPA", "0.1 MPa", "14.503774 lb/in2", "1.0197162 kg/cm2"]),
        ("Pa*s", 1e-3, ["1 cP", "1 cp", "1 centipoise", "1 mPas", "0.001 Ns/m2"]),
        ("m^2*K/W", 2, ["2 K/(W/m2)", "2 Km2/W"]),
        ("kg/m^3", 1000, ["1000 kgm-3", "1 gm/cc", "1 g/ml", "1e6 gm-3"]),
        ("m", 201.168, ["1 furlong"]),
        ("deg", 0.5235988, ["30 deg", "30°", "0.5235988 rad"]),
    ],
)
def test_what_engineers_write_is_read(unit, si, spellings):
    for typed in spellings:
        assert read_quantity_like(typed, read_unit(unit)).si == pytest.approx(si, rel=1e-5), typed


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        ("5 mw", "W", "may mean MW or mW"),
        ("5 MW/M2", "W/m^2", "may mean"),
        ("300°", "K", "which degrees"),
        ("3 Btu/h ft2 deg", H, "which degrees"),
        ("5 deg/min", "degF/min", "which degrees"),
        ("5 mK", "K", "wrong kind"),
        ("5 mm2", "m^3", "wrong kind"),
        ("0.8 degrees", "", "needs a pure number"),
        ("5 BTU/HR FT2", H, "wrong kind"),
        ("850 rad C", "degC", "'rad' is not a known unit"),
        ("5 MBtu/h", "W", "a thousand Btu or a million"),
        ("5 psig", "Pa", "'psig' is not a known unit"),
        ("5 coulombs/s", "A", "'coulombs' is not a known unit"),
        ("15 min 75 s", "s", "a unit like s"),
        ("3 in 5 ft", "m", "a unit like m"),
        ("4 3/2 in", "m", "not a number"),
        ("1/0 m", "m", "not a number"),
        ("5 " + "m" * 100_000, "m", "^.{,120}$"),
    ],
    ids=lambda value: value[:20],
)
def test_doubts_are_refused_by_name(typed, unit, cause):
    with pytest.raises(HeatexamError, match=cause):
        read_quantity_like(typed, read_unit(unit))


def test_a_template_may_declare_any_unit_that_pint_knows():
    assert read_quantity("60 rpm").si == pytest.approx(6.2831853)
    assert read_quantity("850 degrees Celsius").si == 1123.15


# Each family: pint's name for a unit, and the ways to write it.
POWER = {"W": "W watt watts", "kW": "kW kilowatts", "mW": "mW milliwatt", "MW": "MW megawatts", "hp": "hp horsepower"}
ENERGY = {"J": "J joules", "kJ": "kJ kilojoule", "MJ": "MJ", "kcal": "kcal kilocalories", "Btu": "Btu BTU"}
LENGTH = {"m": "m metre meters", "cm": "cm centimetres", "mm": "mm millimeter", "ft": "ft feet", "in": "in inches"}
MASS = {"kg": "kg kilograms kgs", "g": "g gram grams", "lb": "lb lbs lbm pounds"}
TIME = {"s": "s sec seconds", "min": "min mins minute", "h": "h hr hours", "ms": "ms msec"}
DEGREES = {"K": "K kelvin °C degC C deg._C degrees_Celsius centigrade", "degR": "°F F R deg_F degree_Fahrenheit"}
KINDS = {
    "W": [(POWER, 1)],
    "W/m^3": [(POWER, 1), (LENGTH, -3)],
    "W/(m*K)": [(POWER, 1), (LENGTH, -1), (DEGREES, -1)],
    H: [(ENERGY, 1), (TIME, -1), (LENGTH, -2), (DEGREES, -1)],
    "J/(kg*K)": [(ENERGY, 1), (MASS, -1), (DEGREES, -1)],
    "Pa*s": [(MASS, 1), (LENGTH, -1), (TIME, -1)],
    "m^2/s": [(LENGTH, 2), (TIME, -1)],
}
POWERS = {1: ["{}"], 2: ["{}2", "{}^2", "{}²", "sq. {}", "{} squared"], 3: ["{}3", "{}**3", "cubic {}", "{} cubed"]}
NUMBERS = ["2.5", "2,5", "2 1/2", "2½", "5/2", "25e-1", "0.25 X 10^1", "+2.50"]


def test_generated_spellings_are_never_misread():
    chance = random.Random(1)
    refused = 0
    for _ in range(2000):
        wanted = chance.choice(list(KINDS))
        si = 2.5
        words = []
        for family, power in KINDS[wanted]:
            name = chance.choice(list(family))
            si *= REGISTRY.Quantity(1, name).to_base_units().magnitude ** power
            word = chance.choice(family[name].split()).replace("_", " ")
            words.append(chance.choice(POWERS[abs(power)]).format(word))
        above, *below = words
        unit = above
        if below:
            unit += chance.choice(["/{}", " per {}", "/({})"]).format(chance.choice(" *·-.").join(below))
        typed = f"{chance.choice(NUMBERS)} {unit}"
        assert read_quantity_like(typed, read_unit(wanted)).si == pytest.approx(si), typed
        with pytest.raises(HeatexamError):
            read_quantity_like(typed, read_unit(chance.choice([kind for kind in KINDS if kind != wanted])))
        recased = chance.choice([str.lower, str.upper, str.title])(typed)
        if "MW" in recased and "mW" in typed and recased.split()[-1] == "MW":
            continue  # now exactly the symbol of another unit
        try:
            assert read_quantity_like(recased, read_unit(wanted)).si == pytest.approx(si), recased
        except HeatexamError:
            refused += 1
            assert "mw" in recased.lower() or "mj" in recased.lower(), recased
    assert refused > 0
