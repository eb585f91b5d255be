"""The black body's spectrum, and the total properties of surfaces whose spectral ones change in steps."""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from operator import add
from typing import NamedTuple

from heatexam.authoring import SIGMA, Expr, Givens, Sheet, Symbol, celsius, template
from heatexam.solvers.crosscheck.radiation import balance
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import Range, SteppedRange, pinned_positive
from heatexam.templates._sheet import radiation as laws
from heatexam.templates.radiation._givens import IN_CELSIUS, Temperatures, fraction
from heatexam.templates.radiation._spectrum_figure import figure, spectrum_of


class Setting(NamedTuple):
    task: str
    thing: str  # opens a sentence
    T: SteppedRange  # K, of what emits
    edges: tuple[Range, Range]  # µm, between the bands
    levels: tuple[Range, ...] = ()  # of the property, in each band
    source: str = ""  # of the irradiation
    T_source: SteppedRange = (5800, 5800, 100)
    G: Range = (600, 1100)  # W/m²


HIGH, MIDDLE, LOW = (0.75, 0.95), (0.35, 0.6), (0.05, 0.25)
SETTINGS = {
    "lamp": Setting("black body", "The filament of a lamp", (2500, 3300, 50), ((0.38, 0.45), (0.7, 0.8))),
    "furnace port": Setting("black body", "The sight hole of a furnace", (1000, 1800, 10), ((1.2, 2.4), (3, 6))),
    "tungsten": Setting(
        "emission", "A metal filament", (1800, 2900, 20), ((0.9, 1.8), (2.5, 4)), (MIDDLE, (0.18, 0.3), (0.05, 0.14))
    ),
    "ceramic": Setting(
        "emission", "A ceramic kiln lining", (900, 1600, 10), ((1.8, 3.2), (4.5, 8)), (LOW, MIDDLE, HIGH)
    ),
    "solar absorber": Setting(
        "absorption", "A selective solar absorber", (350, 480, 5), ((1.2, 3), (6, 12)), (HIGH, LOW, LOW), "the sun"
    ),
    "white paint": Setting(
        "absorption", "A white-painted panel", (300, 360, 1), ((1.2, 3), (6, 12)), (LOW, HIGH, HIGH), "the sun"
    ),
    "furnace load": Setting(
        "absorption",
        "A coated part",
        (500, 750, 10),
        ((2, 4), (5, 9)),
        (HIGH, MIDDLE, LOW),
        "a radiant heater",
        T_source=(1200, 1800, 20),
        G=(20_000, 60_000),
    ),
    "glazing": Setting("window", "A pane of glass", (700, 1300, 10), ((0.3, 0.4), (2.2, 3.2)), (HIGH,), "the sun"),
}
TASKS = ["black body", "emission", "absorption", "window"]
BANDS = {"two": {}, "three": {"wavelength2": "µm", "emissivity3": ""}}
RANGES = {
    "between": "between {{ wavelength1 }} and {{ wavelength2 }}",
    "below": "below {{ wavelength1 }}",
    "above": "above {{ wavelength1 }}",
}
FLUX = "W/m^2"
ALL_BELOW = "took the tabulated fraction for the share in the band"
WRONG_SPECTRUM = "weighted the absorptivity by the surface's own spectrum, as if it were grey"


def second_method(given: Givens) -> dict[str, float]:
    T = given.T
    edges, levels = spectrum_of(given)
    total = balance.weighted_mean(levels, edges, T)
    emitted = total * balance.band_emission(T)
    if given.task == "black body":
        peak = balance.peak_wavelength(T)
        spectral = balance.spectral_emission(edges[-1], T)
        return {"E_b": emitted / total, "peak": peak, "share": total, "E_band": emitted, "E_spectral": spectral}
    if given.task == "emission":
        return {"emissivity": total, "E": emitted}
    of_source = balance.weighted_mean(levels, edges, given.T_source)
    if given.task == "window":
        return {"transmissivity_source": of_source, "transmitted": of_source * given.G, "transmissivity": total}
    return {"emissivity": total, "E": emitted, "absorptivity": of_source, "net_gain": of_source * given.G - emitted}


def draw_edges(sheet: Sheet, setting: Setting, count: int) -> list[Symbol]:
    within: tuple[Expr | float, Expr | float] = setting.edges[0]
    later = pinned_positive(sheet, "wavelength2", "µm")
    if later and later.number_in("µm") <= setting.edges[0][1]:
        within = (0.4 * later, 0.8 * later)
    step = 0.01 if setting.edges[0][0] < 0.5 else 0.1
    first = sheet.given("wavelength1", "µm", *within, step=step, about="first wavelength", tex=r"\lambda_1")
    if count == 1:
        return [first]
    within = setting.edges[1] if first.number_in("µm") < setting.edges[1][0] else (1.5 * first, 3 * first)
    second = sheet.given(
        "wavelength2",
        "µm",
        *within,
        step=0.01 if setting.edges[1][0] < 1 else 0.1,
        about="second wavelength",
        tex=r"\lambda_2",
    )
    sheet.require(first < second, "wavelength1 must be shorter than wavelength2")
    return [first, second]


def fractions_below(sheet: Sheet, edges: Sequence[Symbol], T: Symbol, mark: str = "") -> list[Symbol]:
    """The share of a black body's emission below each edge. `mark` tells a second spectrum from the first."""
    found = []
    for i, edge in enumerate(edges, 1):
        why = "The fraction below a wavelength depends only on its product with the temperature, in kelvin."
        why = why if i == 1 else "At the second wavelength,"
        slips = {r"used °C in the product $\lambda T$": edge * celsius(T)} if T.unit.zero else {}
        tex = f"{edge.tex} {T.tex}"
        product = sheet.step(f"product{i}{mark}", edge * T, "µm*K", why, tex=tex, minor_slips=slips)
        sheet.weigh(0)
        (F,) = sheet.lookup(
            laws.BAND_FRACTIONS, product, "F", why="Read off the fraction below it.", suffix=f"{i}{mark}"
        )
        F.tex = f"F_{{{i}{mark}}}"
        found.append(F)
    return found


def weighted(levels: Sequence[Expr], below: Sequence[Expr]) -> Expr:
    shares = [below[0], *(upper - lower for lower, upper in pairwise(below)), 1 - below[-1]]
    return reduce(add, [level * share for level, share in zip(levels, shares, strict=True)])


def black_body(sheet: Sheet, setting: Setting, T: Symbol) -> str:
    band = pick_by_pins(sheet, "band", {name: {} for name in RANGES}, ["between"])
    edges = draw_edges(sheet, setting, 2 if band == "between" else 1)
    sheet.supply(laws.SPECTRUM_TEXT, planck=laws.planck)
    prompt = r"Find its emissive power $E_b$, and the wavelength $\lambda_\mathrm{max}$ at which its spectrum peaks."
    with sheet.part("a", prompt, points=3):
        why = "The Stefan–Boltzmann law gives"
        E_b = sheet.answer("E_b", SIGMA * T**4, FLUX, why, minor_slips={IN_CELSIUS: SIGMA * celsius(T) ** 4})
        slips = {"used °C in Wien's law": laws.WIEN_CONSTANT / celsius(T)}
        tex = r"\lambda_\mathrm{max}"
        peak = sheet.answer("peak", laws.WIEN_CONSTANT / T, "µm", "Wien's law gives", tex=tex, minor_slips=slips)
    prompt = f"Find the share $f$ of its emission that lies {RANGES[band]}, and the flux $E$ in that band."
    with sheet.part("b", prompt, points=5):
        F = fractions_below(sheet, edges, T)
        within, why, wrong = {
            "between": (F[-1] - F[0], "The band holds the difference of the two fractions.", {ALL_BELOW: F[-1]}),
            "below": (F[0], "That is the share asked for.", {}),
            "above": (1 - F[0], "The rest lies above it.", {ALL_BELOW: F[0]}),
        }[band]
        share = sheet.answer("share", within, "", why, tex="f", minor_slips=wrong, tolerance=0.04, bounds=(0, 1))
        sheet.require(share > 1e-4, "the band must hold at least a ten-thousandth of the emission")
        sheet.answer("E_band", share * E_b, FLUX, "So the flux in it is", tex="E", tolerance=0.04, main=True)
    at = "{{ " + edges[-1].name + " }}"
    with sheet.part("c", rf"Find its spectral emissive power $E_{{b\lambda}}$ at {at}.", points=3):
        spectral = laws.planck(edges[-1], T, laws.FIRST_CONSTANT, laws.SECOND_CONSTANT)
        sheet.answer("E_spectral", spectral, "W/(m^2*µm)", "Planck's law gives", tex=r"E_{b\lambda}")
    sheet.reversible(T, peak, "Its spectrum peaks at {{ peak }}. Find its temperature $T$.")
    return 'may be taken as a black body{% if find != "T" %} at {{ T }}{% endif %}.'


def stepped_surface(sheet: Sheet, setting: Setting, T: Symbol, temperatures: Temperatures) -> str:
    is_irradiated = setting.task == "absorption"
    count = 2 if pick_by_pins(sheet, "bands", BANDS, ["two"] if is_irradiated else list(BANDS)) == "two" else 3
    edges = draw_edges(sheet, setting, count - 1)
    levels = [
        fraction(sheet, f"emissivity{i}", within, f"emissivity in band {i}", rf"\varepsilon_{i}", may_be_zero=True)
        for i, within in enumerate(setting.levels[:count], 1)
    ]
    sheet.prefer(all(a.value != b.value for a, b in pairwise(levels)), "neighbouring bands must differ in emissivity")
    with sheet.part("a", r"Find its total emissivity $\varepsilon$.", points=5):
        below = fractions_below(sheet, edges, T)
        why = "Each band counts by the share of a black body's emission, at the surface's temperature, that lies in it."
        slips = {"took the plain mean of the spectral values": reduce(add, levels) / count}
        mean = weighted(levels, below)
        total = sheet.step("emissivity", mean, "", why, tex=r"\varepsilon", minor_slips=slips)
        sheet.require(total > 1e-4, "the surface must emit at its temperature")
        sheet.ask(total, bounds=(0, 1), tolerance=0.03)
    with sheet.part("b", "Find its total emissive power $E$.", points=2):
        slips = {IN_CELSIUS: total * SIGMA * celsius(T) ** 4, "treated the surface as black": SIGMA * T**4}
        why = "With the temperature in kelvin,"
        E = sheet.answer("E", total * SIGMA * T**4, FLUX, why, minor_slips=slips, tolerance=0.03, main=True)
    words = (
        "is opaque and diffuse, and is at {{ T }}. Its spectral emissivity is {{ emissivity1 }} below {{ wavelength1 }}"
    )
    if count == 2:
        words += ", and {{ emissivity2 }} above."
    else:
        words += ", {{ emissivity2 }} from there to {{ wavelength2 }}, and {{ emissivity3 }} beyond."
    if not is_irradiated:
        prompt = "It emits {{ E }} in all. Find the spectral emissivity $\\varepsilon_2$."
        sheet.reversible(levels[1], E, prompt, bounds=(0, 1), tolerance=0.05)
        return words

    T_source, G = draw_source(sheet, setting, temperatures)
    with sheet.part("c", r"Find its total absorptivity $\alpha$ for this irradiation.", points=4):
        below = fractions_below(sheet, edges, T_source, "s")
        why = r"""A diffuse surface has $\alpha_\lambda = \varepsilon_\lambda$, but each band now counts by its share of
            the source's spectrum."""
        mean = weighted(levels, below)
        alpha = sheet.step("absorptivity", mean, "", why, tex=r"\alpha", slips={WRONG_SPECTRUM: total})
        sheet.require(alpha > 1e-4, "the surface must absorb some of the irradiation")
        sheet.ask(alpha, bounds=(0, 1), tolerance=0.03)
    prompt = "Find the net flux $q''$ that it gains by radiation, with no other irradiation. A loss is negative."
    with sheet.part("d", prompt, points=2):
        gain = sheet.step("net_gain", alpha * G - E, FLUX, "It gains what it absorbs, less what it emits.", tex="q''")
        sheet.ask(gain, span=max(abs(gain), E / 2), tolerance=0.03)
    sheet.reversible(G, gain, "By radiation it gains a net {{ net_gain }}. Find the irradiation $G$.", tolerance=0.04)
    return words + SOURCE


SOURCE = (
    " It receives an irradiation {{ G }} from {{ source }}, whose spectrum is that of a black body at {{ T_source }}."
)


def draw_source(sheet: Sheet, setting: Setting, temperatures: Temperatures) -> tuple[Symbol, Symbol]:
    T_source = temperatures.given("T_source", setting.T_source, "temperature of the source", tex=r"T_\mathrm{src}")
    step = 10 if setting.G[1] < 2000 else 1000
    return T_source, sheet.given("G", FLUX, *setting.G, step=step, about="irradiation")


def window(sheet: Sheet, setting: Setting, T: Symbol, temperatures: Temperatures) -> str:
    edges = draw_edges(sheet, setting, 2)
    tau = fraction(sheet, "transmissivity_band", setting.levels[0], "transmissivity in the band", r"\tau_b")
    T_source, G = draw_source(sheet, setting, temperatures)
    prompt = r"Find its total transmissivity $\tau_s$ for this irradiation, and the flux $G_t$ that passes."
    with sheet.part("a", prompt, points=5):
        F1, F2 = fractions_below(sheet, edges, T_source, "s")
        why = "Only the share of the source's spectrum that lies in the band can pass."
        slips = {"took the value in the band for the total": tau, "left out the transmissivity in the band": F2 - F1}
        total = sheet.step("transmissivity_source", tau * (F2 - F1), "", why, tex=r"\tau_s", minor_slips=slips)
        sheet.require(total > 1e-4, "the band must pass at least a ten-thousandth of the irradiation")
        sheet.ask(total, bounds=(0, 1), tolerance=0.03)
        passed = sheet.answer("transmitted", total * G, FLUX, "The flux that passes is", tex="G_t", tolerance=0.03)
    prompt = r"Find its total transmissivity $\tau$ for the radiation of a black surface at {{ T }}."
    with sheet.part("b", prompt, points=4):
        F1, F2 = fractions_below(sheet, edges, T)
        why = "The same band holds another share of this spectrum."
        slips = {"used one total transmissivity for both spectra": total}
        other = sheet.step("transmissivity", tau * (F2 - F1), "", why, tex=r"\tau", slips=slips)
        sheet.ask(other, bounds=(0, 1), span=max(other.value, 0.02), tolerance=0.04, main=True)
    prompt = "A flux {{ transmitted }} passes. Find the transmissivity $\\tau_b$ in the band."
    sheet.reversible(tau, passed, prompt, bounds=(0, 1), tolerance=0.03)
    words = """has a spectral transmissivity {{ transmissivity_band }} between {{ wavelength1 }} and {{ wavelength2 }},
        and is opaque at other wavelengths."""
    return words + SOURCE


@template(
    "spectral-surface",
    "Spectral and total radiation",
    topic="radiation",
    level=2,
    covers="Wien's and Planck's laws and band fractions of a black body; total emissivity and absorptivity from a "
    "spectrum of two or three steps; the transmissivity of a window.",
    figure=figure,
    figure_description="A sketch of the spectrum against wavelength, with the wavelengths that bound its bands.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(laws.RADIATION_EXCHANGE, laws.BLACK_BODY)
    task = sheet.pick("task", TASKS)
    sheet.regime(task)
    setting = sheet.pick("setting", {name: one for name, one in SETTINGS.items() if one.task == task})
    temperatures = Temperatures(sheet, ("T", "T_source"), "K")
    T = temperatures.given("T", setting.T, "temperature of the emitting surface")
    if task == "black body":
        words = black_body(sheet, setting, T)
    elif task == "window":
        words = window(sheet, setting, T, temperatures)
    else:
        words = stepped_surface(sheet, setting, T, temperatures)
    is_named = temperatures.suit_setting
    plain = "A sheet" if task == "window" else "A surface"
    thing = setting.thing if is_named else plain
    sheet.statement("{{ thing }} " + words, thing=thing, source=setting.source if is_named else "a source")
    sheet.assume("Spectral properties do not depend on direction or on temperature.")
