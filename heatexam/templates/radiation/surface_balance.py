"""The balance of a surface: sun, convection and radiation in front, and a heater, coolant or wall behind."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import cast

from heatexam.authoring import KELVIN, SIGMA, Expr, Givens, Sheet, Symbol, celsius, constant, pi, template
from heatexam.solvers.crosscheck.radiation.balance import band_emission, black_emission, settle
from heatexam.templates._shared.members import called_for, pick_by_pins
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.radiation import RADIATION_EXCHANGE
from heatexam.templates.radiation._balance_figure import figure
from heatexam.templates.radiation._balance_settings import BACKS, CONVECTIONS, EXTENTS, SETTINGS, SUNS, Setting
from heatexam.templates.radiation._givens import IN_CELSIUS, Temperatures, fraction

FLUX = "W/m^2"
COEFFICIENT = "W/(m^2*K)"
EXPONENTS = {"third-power law": 1 / 3, "quarter-power law": 1 / 4}
AS_GREY = "used the emissivity for the absorption of sunlight"
AS_BLACK = "treated the surface as black"
NO_RADIATION = "left radiation out of the balance"
HOTTEST = constant("20000 K")  # above any root


@dataclass(frozen=True)
class Front:
    """What the exposed side of the surface meets."""

    emissivity: Symbol
    T_sur: Symbol
    T_inf: Symbol | None  # None in a vacuum
    h: Callable[[Expr], Expr]  # from the surface's temperature
    G_solar: Symbol | None
    absorptivity: Symbol | None

    def convected(self, T_s: Expr) -> list[Expr]:
        return [] if self.T_inf is None else [self.h(T_s) * (T_s - self.T_inf)]

    def radiated(self, T_s: Expr) -> Expr:
        return self.emissivity * SIGMA * (T_s**4 - self.T_sur**4)

    def radiated_in_celsius(self, T_s: Expr) -> Expr:
        return self.emissivity * SIGMA * (celsius(T_s) ** 4 - celsius(self.T_sur) ** 4)


def total(terms: list[Expr]) -> Expr | float:
    return reduce(add, terms) if terms else 0


def second_method(given: Givens) -> dict[str, float]:
    D = given.get("D", 1)
    areas = {"area": given.get("A"), "sphere": math.pi * D**2, "unit area": 1}
    area = areas.get(given.extent, math.pi * D * given.get("length", 1))
    sunlight = given.get("absorptivity", 0) * given.get("G_solar", 0)
    wall = given.get("L", 0) / given.get("k", 1) + 1 / given.get("h_in", math.inf)
    supplied = given.get("flux") or (given.get("power") or given.get("power_per_length", 0)) / area

    def convected(T: float) -> float:
        excess = T - given.get("T_inf", T)
        return float(
            given.get("h", given.get("h_factor", 0) * abs(excess) ** EXPONENTS.get(given.convection, 0)) * excess
        )

    def gain(T: float) -> float:
        behind = (given.T_in - T) / wall if wall else supplied
        return float(
            behind + sunlight - convected(T) - given.emissivity * (black_emission(T) - black_emission(given.T_sur))
        )

    is_sought = given.unknown == "temperature"
    T_s = settle(gain) if is_sought else given.T_s
    from_surroundings = band_emission(given.T_sur) if given.T_sur else 0
    found = {"flux_rad": given.emissivity * (band_emission(T_s) - from_surroundings)}
    if given.convection != "none":
        found["flux_conv"] = convected(T_s)
    lost = sum(found.values()) - sunlight
    if is_sought:
        return found | {"T_s": T_s}
    if given.back == "coolant":
        found["useful_flux"] = -lost
        if sunlight:
            found["efficiency"] = -lost / given.G_solar
    else:
        found["flux"] = lost
    if given.extent != "unit area":
        found["q"] = area * (-lost if given.back == "coolant" else lost)
    return found | {"T_in": T_s + lost * wall} if wall else found


def pick_setting(sheet: Sheet) -> Setting:
    """One of those that have most of what the pinned givens call for."""
    wanted = {option for options in (BACKS, SUNS, CONVECTIONS, EXTENTS) for option in called_for(sheet, options)}
    fits = {name: len(wanted & {one.back, one.sun, one.extent, *one.convection}) for name, one in SETTINGS.items()}
    return sheet.pick("setting", SETTINGS, only_pinned=[name for name in fits if fits[name] < max(fits.values())])


def draw_area(sheet: Sheet, extent: str, setting: Setting) -> tuple[Expr | None, str]:
    """The area, for a unit length of a long cylinder, and the sentence that gives it."""
    if extent == "unit area":
        return None, ""
    if extent == "area":
        return sheet.given("A", "m^2", *setting.size, step=0.01, about="area"), "Its area is {{ A }}."
    D = sheet.given("D", "mm", *(1000 * end for end in setting.size), step=1, about="diameter")
    if extent == "sphere":
        return pi * D**2, "It is a sphere of diameter {{ D }}."
    if extent == "long cylinder":
        return pi * D, "It is a long cylinder of diameter {{ D }}."
    length = sheet.given("length", "m", 2, 12, step=0.5, about="length", tex=r"\ell")
    return pi * D * length, "It is a cylinder of diameter {{ D }} and length {{ length }}, whose ends are negligible."


def draw_front(sheet: Sheet, setting: Setting, temperatures: Temperatures, convection: str, sun: str) -> Front:
    emissivity = fraction(sheet, "emissivity", setting.emissivity, "emissivity", r"\varepsilon")
    T_sur = temperatures.given("T_sur", setting.T_sur, "temperature of the surroundings", may_be_zero=True)
    T_inf = None if convection == "none" else temperatures.given("T_inf", setting.T_inf, "temperature of the fluid")
    if convection == "given h":
        sheet.given("h", COEFFICIENT, *setting.h, step=1, about="convection coefficient")
    elif T_inf is not None:
        sheet.given("h_factor", "", 1.1, 1.7, step=0.01, about="factor in the law for h", tex="C")

    def h(T_s: Expr) -> Expr:
        if T_inf is None or convection == "given h":
            return cast(Expr, sheet["h"])
        excess = abs(T_s - T_inf) / KELVIN
        return constant(f"1 {COEFFICIENT}") * cast(Expr, sheet["h_factor"]) * excess ** EXPONENTS[convection]

    if sun == "no":
        return Front(emissivity, T_sur, T_inf, h, None, None)
    G_solar = sheet.given("G_solar", FLUX, *setting.G_solar, step=10, about="solar irradiation", tex="G_S")
    absorptivity = fraction(sheet, "absorptivity", setting.absorptivity, "solar absorptivity", r"\alpha_S")
    return Front(emissivity, T_sur, T_inf, h, G_solar, absorptivity)


def absorbed_sunlight(sheet: Sheet, front: Front) -> list[Expr]:
    if front.G_solar is None or front.absorptivity is None:
        return []
    why = "Sunlight has short wavelengths, for which the surface has its own absorptivity."
    slips = {AS_GREY: front.emissivity * front.G_solar, "took all the sunlight as absorbed": front.G_solar}
    return [sheet.step("flux_sun", front.absorptivity * front.G_solar, FLUX, why, tex="q''_S", minor_slips=slips)]


def surface_area(sheet: Sheet, area: Expr, is_long: bool) -> Expr:
    if isinstance(area, Symbol):
        return area
    if is_long:
        return sheet.step("A_s", area, "m", "Per unit length, the area of the surface is", tex="A'")
    return sheet.step("A_s", area, "m^2", "The area of the surface is", tex="A")


def wall_resistance(sheet: Sheet, back: str) -> Symbol:
    wall = sheet["L"] / sheet["k"]
    if back == "wall":
        return sheet.step("R", wall, "m^2*K/W", "A unit area of the wall has the resistance", tex="R''")
    why = "The inner film and the wall lie in series."
    slips = {"left out the inner film": wall}
    return sheet.step("R", 1 / sheet["h_in"] + wall, "m^2*K/W", why, tex="R''", minor_slips=slips)


def losses(sheet: Sheet, letter: str, front: Front, T_s: Symbol) -> list[Expr]:
    """The part that asks for each flux that leaves the front."""
    by_convection = "" if front.T_inf is None else r"by convection, $q''_\mathrm{conv}$, and "
    prompt = rf"Find the net flux that leaves the surface {by_convection}by radiation, $q''_\mathrm{{rad}}$"
    prompt += "." if front.G_solar is None else ", not counting sunlight."
    found: list[Expr] = []
    with sheet.part(letter, prompt + " A gain is negative.", points=2 if front.T_inf is None else 4):
        if front.T_inf is not None:
            sheet.require(abs(T_s - front.T_inf) > 0, "T_s must differ from T_inf, or nothing is convected")
            h = front.h(T_s)
            if not isinstance(h, Symbol):
                h = sheet.step("h_s", h, COEFFICIENT, "At this difference in temperature, the law gives", tex="h")
            why = "Newton's law of cooling gives"
            convected = h * (T_s - front.T_inf)
            found.append(sheet.answer("flux_conv", convected, FLUX, why, tex=r"q''_\mathrm{conv}", tolerance=0.03))
        sheet.require(abs(T_s - front.T_sur) > 0, "T_s must differ from T_sur, or nothing is radiated")
        why = "The surroundings are large, and the surface is grey to their radiation. In kelvin,"
        slips = {IN_CELSIUS: front.radiated_in_celsius(T_s), AS_BLACK: SIGMA * (T_s**4 - front.T_sur**4)}
        radiated = front.radiated(T_s)
        tex = r"q''_\mathrm{rad}"
        # Where a balance has set T_s, it can hold this flux to its value whatever the slip.
        main, minor = (slips, None) if sheet["unknown"] == "heat" else (None, slips)
        flux = sheet.answer("flux_rad", radiated, FLUX, why, tex=tex, slips=main, minor_slips=minor, tolerance=0.03)
        found.append(flux)
    return found


def find_temperature(sheet: Sheet, front: Front, back: str, area: Expr | None, unit: str) -> None:
    with sheet.part("a", "Find the steady temperature $T_s$ of the surface.", points=6):
        T_s = sheet.variable("T_s", unit)
        gains = absorbed_sunlight(sheet, front)
        if back.startswith("wall"):
            gains.append((sheet["T_in"] - T_s) / wall_resistance(sheet, back))
        elif back == "heater" and area is None:
            gains.append(sheet["flux"])
        elif back == "heater" and area is not None:
            is_long = sheet["extent"] == "long cylinder"
            spread = sheet["power_per_length" if is_long else "power"] / surface_area(sheet, area, is_long)
            gains.append(sheet.step("flux_in", spread, FLUX, "Spread over the surface, the power is", tex="q''"))
        gained = total(gains)
        convected = front.convected(T_s)
        slips = {IN_CELSIUS: (gained, total([*convected, front.radiated_in_celsius(T_s)]))}
        slips[AS_BLACK] = (gained, total([*convected, SIGMA * (T_s**4 - front.T_sur**4)]))
        if convected:
            slips[NO_RADIATION] = (gained, total(convected))
        why = "A surface stores nothing, so what reaches it equals what leaves it. Fourth powers need kelvin."
        balance = sheet.equation(gained, total([*convected, front.radiated(T_s)]), why, slips=slips)
        how = "Trial and error, or a calculator's solver, gives" if convected else "Solving gives"
        coldest = min(front.T_sur, front.T_inf or front.T_sur, sheet["T_in"] if back.startswith("wall") else HOTTEST)
        sheet.solve([balance], [T_s], how, between=(coldest, HOTTEST))
        span = T_s / 4 if front.T_inf is None else max(abs(T_s - front.T_inf), 15 * KELVIN)
        sheet.ask(T_s, span=span, main=True)
    losses(sheet, "b", front, T_s)

    settles = "The surface settles at {{ T_s }}."
    sheet.reversible(front.emissivity, T_s, settles + " Find its emissivity.", bounds=(0, 1), tolerance=0.03)
    if sheet["convection"] == "given h":
        sheet.reversible(sheet["h"], T_s, settles + " Find the convection coefficient $h$.", tolerance=0.03)
        if back == "insulated":
            sheet.reversible(sheet["T_inf"], T_s, settles + r" Find the temperature $T_\infty$ of the {{ fluid }}.")


def find_heat(sheet: Sheet, front: Front, back: str, area: Expr | None, T_s: Symbol) -> None:
    lost = reduce(add, losses(sheet, "a", front, T_s))
    is_long = sheet["extent"] == "long cylinder"
    has_efficiency = back == "coolant" and front.G_solar is not None
    prompt = "Find the flux $q''$ that must reach the surface from behind"
    if back == "coolant":
        prompt = "Find the useful flux $q''_u$ that the coolant takes from the surface"
    if area is not None:
        prompt += ", and the heat rate $q'$ per unit length" if is_long else ", and the heat rate $q$"
    prompt += r". Find also the efficiency $\eta$: the useful share of the sunlight." if has_efficiency else "."
    with sheet.part("b", prompt, points=4):
        sunlight = absorbed_sunlight(sheet, front)
        if back == "coolant":
            why = "The coolant takes what is left once the losses are met."
            left = sunlight[0] - lost if sunlight else -lost
            flux = sheet.answer("useful_flux", left, FLUX, why, tex="q''_u", tolerance=0.03, main=True)
        else:
            why = "A surface stores nothing, so what comes from behind makes up its net loss."
            needed = lost - sunlight[0] if sunlight else lost
            flux = sheet.answer("flux", needed, FLUX, why, tex="q''", tolerance=0.03, main=True)
        sheet.prefer(flux > 0.2 * abs(lost), "the heat behind the surface must clearly flow the way that is asked")
        if area is not None:
            unit, tex = ("W/m", "q'") if is_long else ("W", "q")
            rate = flux * surface_area(sheet, area, is_long)
            sheet.answer("q", rate, unit, "Over that area, the heat rate is", tex=tex, tolerance=0.03)
        if has_efficiency:
            why = "The efficiency is based on the sunlight that arrives."
            sheet.answer("efficiency", flux / sheet["G_solar"], "", why, tex=r"\eta", tolerance=0.03, bounds=(0, 1))
    if back.startswith("wall"):
        inside = "wall's inner face" if back == "wall" else "fluid behind the wall"
        with sheet.part("c", rf"Find the temperature $T_\mathrm{{in}}$ of the {inside}.", points=3):
            T_in = T_s + flux * wall_resistance(sheet, back)
            sheet.require(T_in.value > 0, "the inside of the wall must be above absolute zero")
            sheet.answer("T_in", T_in, T_s.unit.text, "That flux crosses this resistance, so", tolerance=0.03)


def draw_back(sheet: Sheet, setting: Setting, temperatures: Temperatures, back: str, area: Expr | None) -> str:
    """Draws what lies behind the surface, and returns its sentence."""
    is_sought = sheet["unknown"] == "temperature"
    if back == "insulated":
        return "No heat is conducted to or from it."
    if back == "coolant":
        return "A coolant behind it holds it at {{ T_s }}."
    if back == "heater" and not is_sought:
        return "Heat from behind holds it at {{ T_s }}."
    if back == "heater":
        if area is None:
            sheet.given("flux", FLUX, *setting.flux, step=10, about="flux from behind", tex="q''")
            return "A flux {{ flux }} reaches it from behind."
        least, most = (end * area.value for end in setting.flux)
        if sheet["extent"] == "long cylinder":
            sheet.given("power_per_length", "W/m", least, most, about="power per unit length", tex="q'")
            return "It has to shed {{ power_per_length }} from within."
        sheet.given("power", "W", least, most, about="power", tex="q")
        return "It has to shed {{ power }} from within."
    sheet.require(sheet["extent"] in ("unit area", "area"), "a wall must be flat, with no diameter")
    sheet.given("L", "m", *setting.L, step=0.005, about="thickness of the wall")
    sheet.given("k", "W/(m*K)", *setting.k, step=0.01, about="conductivity of the wall")
    words = "This surface is one face of a plane wall of thickness {{ L }} and conductivity {{ k }}"
    if is_sought:
        temperatures.given("T_in", setting.T_in, "temperature behind the wall")
    if back == "wall":
        return words + (", whose inner face is at {{ T_in }}." if is_sought else ". The surface is at {{ T_s }}.")
    sheet.given("h_in", COEFFICIENT, 15, 40, step=1, about="coefficient behind the wall")
    words += ", whose inner face meets a fluid, with a combined coefficient {{ h_in }}."
    return words + (" That fluid is at {{ T_in }}." if is_sought else " The outer surface is at {{ T_s }}.")


@template(
    "surface-balance",
    "Energy balance of a surface",
    topic="radiation",
    level=2,
    covers="A surface with convection, radiation and sun in front, and insulation, a heater, a coolant or a wall "
    "behind: its temperature by iteration, or the power, or a collector's efficiency.",
    figure=figure,
    figure_description="A piece of the surface, with an arrow for each way in which heat reaches it or leaves it.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RADIATION_EXCHANGE)
    setting = pick_setting(sheet)
    has_inner_fluid = setting.back == "wall and inner fluid" or sheet.pinned("h_in", COEFFICIENT)
    back = pick_by_pins(sheet, "back", {**BACKS, "wall": {}} if has_inner_fluid else BACKS, [setting.back])
    unknowns = {"insulated": ["temperature"], "coolant": ["heat"]}.get(back, ["temperature", "heat"])
    unknown = sheet.pick("unknown", unknowns)
    sheet.regime(unknown)
    sun = pick_by_pins(sheet, "sun", SUNS, [setting.sun])
    convection = pick_by_pins(sheet, "convection", CONVECTIONS, setting.convection)
    extent = pick_by_pins(sheet, "extent", EXTENTS, [setting.extent])
    area, size = draw_area(sheet, extent, setting)
    temperatures = Temperatures(sheet, ("T_s", "T_inf", "T_in", "T_sur"), "K" if convection == "none" else "degC")
    front = draw_front(sheet, setting, temperatures, convection, sun)
    T_s = temperatures.given("T_s", setting.T_s, "temperature of the surface") if unknown == "heat" else None
    behind = draw_back(sheet, setting, temperatures, back, area)
    is_as_set = (back, sun, extent) == (setting.back, setting.sun, setting.extent)
    is_named = is_as_set and temperatures.suit_setting and (convection == "none") == ("none" in setting.convection)
    sheet.statement(
        r"""
        {{ surface }} has emissivity {{ emissivity }}, and exchanges radiation with {{ surroundings }}, at {{ T_sur }}.
        """.strip()
        + f" {size} "
        + r"""{% if convection == "none" %}There is no convection.
        {% elif convection == "given h" %}It is exposed to {{ fluid }} at {{ T_inf }}, with a convection
        coefficient {{ h }}.
        {% else %}It is exposed to {{ fluid }} at {{ T_inf }}, with a convection coefficient, in W/(m²·K), of
        $h = C\,|T_s - T_\infty|^{1/{{ root }}}$, where {{ h_factor }} and the difference is in kelvin.
        {% endif %}{% if sun == "yes" %}Sunlight falls on it at {{ G_solar }}{% if is_curved %}, averaged over the whole
        surface{% endif %}, and its solar absorptivity is {{ absorptivity }}.
        {% endif %}"""
        + behind,
        surface=setting.surface if is_named else "A surface",
        surroundings=setting.surroundings if is_named else "large surroundings",
        fluid=setting.fluid if is_named else "gas",
        root=3 if convection == "third-power law" else 4,
        is_curved=extent not in ("unit area", "area"),
    )
    sheet.assume(
        "Conditions are steady, and the surface has one temperature.",
        "The surface is opaque and diffuse, and absorbs the radiation of its surroundings as well as it emits.",
    )
    if T_s is None:
        find_temperature(sheet, front, back, area, temperatures.unit)
    else:
        find_heat(sheet, front, back, area, T_s)
