"""The units of the field, and the words for them. They are listed here since loading pint is slow, and since pint
takes many ordinary words for units that nobody here means."""

from typing import NamedTuple

Dims = tuple[float, ...]  # powers of m, kg, s, K and A
Factors = tuple[tuple[str, float], ...]  # symbols, each with its power

DIMENSIONLESS: Dims = (0, 0, 0, 0, 0)
LENGTH: Dims = (1, 0, 0, 0, 0)
MASS: Dims = (0, 1, 0, 0, 0)
TIME: Dims = (0, 0, 1, 0, 0)
TEMPERATURE: Dims = (0, 0, 0, 1, 0)
PRESSURE: Dims = (-1, 1, -2, 0, 0)
_VOLUME: Dims = (3, 0, 0, 0, 0)
_FORCE: Dims = (1, 1, -2, 0, 0)
_ENERGY: Dims = (2, 1, -2, 0, 0)
_POWER: Dims = (2, 1, -3, 0, 0)

_INCH = 0.0254
_POUND = 0.45359237
_GRAVITY = 9.80665
_BTU = 1055.056


class _Entry(NamedTuple):
    size: float  # in SI units
    dims: Dims
    prefixes: str = ""  # those that are in use with it
    words: str = ""  # its names, which may take an s, and a prefix written out
    short: str = ""  # other abbreviations, which may take a prefix's letter


_ENTRIES = {
    "m": _Entry(1, LENGTH, "kdcmµn", "metre meter", "mtr mtrs"),
    "in": _Entry(_INCH, LENGTH, "", "inch inches"),
    "mil": _Entry(_INCH / 1000, LENGTH, "", "mil thou"),
    "ft": _Entry(12 * _INCH, LENGTH, "", "foot feet"),
    "yd": _Entry(36 * _INCH, LENGTH, "", "yard yd"),
    "mi": _Entry(63360 * _INCH, LENGTH, "", "mile"),
    "Å": _Entry(1e-10, LENGTH, "", "angstrom"),
    "ha": _Entry(1e4, (2, 0, 0, 0, 0), "", "hectare"),
    "g": _Entry(1e-3, MASS, "Mkmµ", "gram gramme"),
    "t": _Entry(1000, MASS, "", "tonne"),
    "lb": _Entry(_POUND, MASS, "", "pound", "lbm"),
    "oz": _Entry(_POUND / 16, MASS, "", "ounce"),
    "ton": _Entry(2000 * _POUND, MASS, "", "ton"),
    "slug": _Entry(_POUND * _GRAVITY / (12 * _INCH), MASS, "", "slug"),
    "s": _Entry(1, TIME, "kmµn", "second sec", "sec secs"),
    "min": _Entry(60, TIME, "", "minute min"),
    "h": _Entry(3600, TIME, "", "hour hr"),
    "day": _Entry(86400, TIME, "", "day", "d"),
    "week": _Entry(7 * 86400, TIME, "", "week wk"),
    "yr": _Entry(365.25 * 86400, TIME, "", "year yr"),
    "Hz": _Entry(1, (0, 0, -1, 0, 0), "Mkm", "hertz"),
    "K": _Entry(1, TEMPERATURE, "", "kelvin", "°K oK"),
    "°C": _Entry(1, TEMPERATURE, "", "celsius celcius centigrade", "C oC"),
    "°F": _Entry(5 / 9, TEMPERATURE, "", "fahrenheit farenheit", "F oF"),
    "°R": _Entry(5 / 9, TEMPERATURE, "", "rankine", "R oR"),
    "L": _Entry(1e-3, _VOLUME, "Mkdcmµ", "litre liter", "l ltr"),
    "gal": _Entry(231 * _INCH**3, _VOLUME, "", "gallon gal"),
    "N": _Entry(1, _FORCE, "Mkmµ", "newton"),
    "dyn": _Entry(1e-5, _FORCE, "", "dyne"),
    "gf": _Entry(_GRAVITY / 1000, _FORCE, "k"),
    "lbf": _Entry(_POUND * _GRAVITY, _FORCE),
    "Pa": _Entry(1, PRESSURE, "GMkhmµ", "pascal"),
    "bar": _Entry(1e5, PRESSURE, "m", "bar", "bara"),
    "atm": _Entry(101325, PRESSURE, "", "atmosphere"),
    "psi": _Entry(_POUND * _GRAVITY / _INCH**2, PRESSURE, "k", "", "psia"),
    "torr": _Entry(101325 / 760, PRESSURE, "m", "torr", "Torr"),
    "mmHg": _Entry(13.5951 * _GRAVITY, PRESSURE),
    "inHg": _Entry(13595.1 * _GRAVITY * _INCH, PRESSURE),
    "J": _Entry(1, _ENERGY, "TGMkmµ", "joule"),
    "cal": _Entry(4.184, _ENERGY, "GMk", "calorie cal"),
    "Btu": _Entry(_BTU, _ENERGY, "k", "", "BTU btu"),
    "MMBtu": _Entry(1e6 * _BTU, _ENERGY),
    "therm": _Entry(1e5 * _BTU, _ENERGY, "", "therm"),
    "W": _Entry(1, _POWER, "TGMkmµn", "watt"),
    "hp": _Entry(550 * 12 * _INCH * _POUND * _GRAVITY, _POWER, "", "horsepower"),
    "TR": _Entry(12000 * _BTU / 3600, _POWER, "", "", "RT"),
    "P": _Entry(0.1, (-1, 1, -1, 0, 0), "cmµ", "poise"),
    "St": _Entry(1e-4, (2, 0, -1, 0, 0), "c", "stoke"),
    "knot": _Entry(1852 / 3600, (1, 0, -1, 0, 0), "", "knot", "kn kt"),
    "A": _Entry(1, (0, 0, 0, 0, 1), "kmµ", "ampere amp"),
    "V": _Entry(1, (2, 1, -3, 0, -1), "kmµ", "volt"),
    "Ω": _Entry(1, (2, 1, -3, 0, -2), "Mkmµn", "ohm", "ohm Ohm"),
    "%": _Entry(0.01, DIMENSIONLESS, "", "percent pct"),
    "ppm": _Entry(1e-6, DIMENSIONLESS),
}
PREFIXES = {
    "T": (1e12, "tera"),
    "G": (1e9, "giga"),
    "M": (1e6, "mega"),
    "k": (1e3, "kilo"),
    "h": (1e2, "hecto"),
    "d": (1e-1, "deci"),
    "c": (1e-2, "centi"),
    "m": (1e-3, "milli"),
    "µ": (1e-6, "micro"),
    "n": (1e-9, "nano"),
}
MILLISECOND = "msec"  # beside other units, "ms" would be read back as metre times second


def _tables() -> tuple[dict[str, tuple[float, Dims]], dict[str, Factors]]:
    sizes = {}
    spellings: dict[str, Factors] = {}
    for name, entry in _ENTRIES.items():
        for letter in ("", *entry.prefixes):
            multiple, prefix = PREFIXES.get(letter, (1, ""))
            symbol = MILLISECOND if letter + name == "ms" else letter + name
            sizes[symbol] = (multiple * entry.size, entry.dims)
            short = [letter + abbreviation for abbreviation in (name, *entry.short.split())]
            with_u = [abbreviation.replace("µ", "u") for abbreviation in short]
            words = [prefix + word + ending for word in entry.words.split() for ending in ("", "s")]
            spellings |= dict.fromkeys([*short, *with_u, *words], ((symbol, 1),))
    del spellings["ms"]
    return sizes, spellings


SIZES, SPELLINGS = _tables()
SPELLINGS |= {
    **dict.fromkeys(("micron", "microns", "µ"), (("µm", 1),)),
    **dict.fromkeys(("kph", "kmph"), (("km", 1), ("h", -1))),
    **dict.fromkeys(("lpm", "Lpm"), (("L", 1), ("min", -1))),
    **dict.fromkeys(("lph", "Lph"), (("L", 1), ("h", -1))),
    **dict.fromkeys(("lps", "Lps"), (("L", 1), ("s", -1))),
    "mph": (("mi", 1), ("h", -1)),
    "mps": (("m", 1), ("s", -1)),
    "fps": (("ft", 1), ("s", -1)),
    "fpm": (("ft", 1), ("min", -1)),
    "gpm": (("gal", 1), ("min", -1)),
    "gph": (("gal", 1), ("h", -1)),
    "cfm": (("ft", 3), ("min", -1)),
    "cfs": (("ft", 3), ("s", -1)),
    "cum": (("m", 3),),
    "cc": (("cm", 3),),
    "sqm": (("m", 2),),
    "sqft": (("ft", 2),),
    "sqin": (("in", 2),),
    "cuft": (("ft", 3),),
}
# Slips of case so common that a template may declare them.
_USUAL_SLIPS = {"w": "W", "j": "J", "kw": "kW", "KW": "kW", "kj": "kJ", "KJ": "kJ", "Kg": "kg", "Kcal": "kcal"}
_USUAL_SLIPS |= {"Kelvin": "K", "Celsius": "°C", "Fahrenheit": "°F"}
SPELLINGS |= {slip: SPELLINGS[symbol] for slip, symbol in _USUAL_SLIPS.items()}

# Each of these is also two units run together, as in `kg/ms` and `kgs-1`.
ALSO_PRODUCTS: dict[str, Factors] = {
    "ms": ((MILLISECOND, 1),),
    "Btuh": (("Btu", 1), ("h", -1)),
    "kmh": (("km", 1), ("h", -1)),
    "gm": (("g", 1),),
    "gms": (("g", 1),),
    **{f"{symbol}s": ((symbol, 1),) for symbol in ("in", "ft", "mm", "cm", "km", "kg", "lb", "Btu", "kcal")},
}

# Values in these print in the template's unit, and the key needs no line to convert them.
METRIC = (
    *("m", "km", "cm", "mm", "µm", "g", "kg", "s", "min", "h", "K", "°C", "A", "kA", "mA", "L", "mL", "N", "kN"),
    *("Pa", "MPa", "kPa", "mPa", "µPa", "J", "GJ", "MJ", "kJ", "W", "GW", "MW", "kW", "mW"),
    *("V", "kV", "mV", "Ω", "kΩ", "mΩ", "µΩ", "%"),
)
# Those that are written with no space between them: `kgK`, `hrft`.
JOINABLE = {*METRIC, "°F", "°R", "in", "ft", "lb", "lbf", "Btu", "cal", "kcal"}
