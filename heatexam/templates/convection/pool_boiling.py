"""Nucleate boiling of a saturated pool, and its critical flux."""

import math
from typing import NamedTuple

from heatexam.authoring import (
    GRAVITY,
    KELVIN,
    SATURATED_WATER,
    Expr,
    Givens,
    Sheet,
    Sketch,
    Symbol,
    celsius,
    pi,
    template,
)
from heatexam.solvers.crosscheck.exchangers import boiling
from heatexam.templates._shared import phase_change
from heatexam.templates._shared.members import pick_member, pinned_among
from heatexam.templates._shared.ranges import SteppedRange, stepped
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.phase_change import BOILING
from heatexam.templates._sheet.properties import SATURATED_WATER_PROPERTIES


class Setting(NamedTuple):
    vessel: str
    finish: str  # of the heater
    C_sf: float  # of water on that finish
    T_sat: tuple[int, ...]  # °C, on rows of the table
    shape: str
    D: SteppedRange  # mm
    load: float  # the greatest share of the critical flux that is drawn


SETTINGS = {
    "pan": Setting("an open pan", "polished copper", 0.0128, (100,), "disc", (140, 300, 5), 0.2),
    "steriliser": Setting(
        "a steriliser", "polished stainless steel", 0.0132, (110, 115, 120, 130), "disc", (80, 200, 5), 0.3
    ),
    "boiler": Setting(
        "an electric boiler",
        "polished stainless steel",
        0.0132,
        (105, 110, 115, 120, 130, 140, 150, 160),
        "cylinder",
        (8, 22, 0.5),
        0.35,
    ),
    "test-cell": Setting(
        "a laboratory test cell",
        "platinum",
        0.013,
        (80, 85, 90, 95, 100, 105, 110, 115, 120),
        "surface",
        (20, 60, 1),
        0.8,
    ),
}
SHAPES = {"surface": set(), "area": {"A"}, "disc": {"D"}, "cylinder": {"D", "L"}}
HEATERS = {
    "surface": "a horizontal {{ finish }} surface",
    "area": "a horizontal {{ finish }} surface of area {{ A }}",
    "disc": "the flat {{ finish }} base, of diameter {{ D }}",
    "cylinder": "a horizontal {{ finish }} rod of diameter {{ D }} and length {{ L }}, whose ends may be neglected",
}
KNOWNS = {"temperature": {"T_s"}, "flux": {"flux"}, "power": {"q"}, "evaporation": {"m_dot"}, "critical": set()}
LOADS = {
    "temperature": "The surface is at {{ T_s }}.",
    "flux": "The heat flux into the liquid is {{ flux }}.",
    "power": "The heater passes {{ q }} to the liquid.",
    "evaporation": "The liquid boils away at {{ m_dot }}.",
    "critical": "",
}
UNITS = {"A": "m^2", "D": "mm", "L": "mm", "T_s": "degC", "flux": "kW/m^2", "q": "kW", "m_dot": "kg/h"}
PROPERTIES = ("rho_l", "rho_v", "c", "mu", "Pr", "h_fg", "surface_tension")
LEAST_LOAD = 0.01  # of the critical flux; below it, free convection carries much of the heat


def figure(sketch: Sketch, given: Givens) -> None:
    width = 40
    sketch.rectangle((0, 0), (width, 19), style="none", fill="light")
    sketch.line((0, 19), (width, 19), style="thin")
    sketch.line((0, 24), (0, 0), (width, 0), (width, 24))
    surface = 6 if given.shape == "cylinder" else 0
    sides = (5, width - 5) if given.shape == "cylinder" else (0, width)
    sketch.rectangle((sides[0], surface - 2.5), (sides[1], surface), fill="dark")
    for column, x in enumerate(range(8, width - 5, 6)):
        for y in range(surface + 1 + column % 2, 18, 4):
            sketch.circle((x + 0.5 * (y % 3), y), 0.45 + y / 30, style="thin", fill="white")
    sketch.flow((width / 2, 21), (width / 2, 28), spacing=9, wavy=True)
    sketch.leader((width - 3, 15), (width + 4, 17), "{{ T_sat }}", "right")
    sketch.leader(
        (sides[1] - 2, surface), (width + 4, surface + 4), "{{ T_s }}" if given.get("T_s") else "$T_s$", "right"
    )
    if given.shape == "disc":
        sketch.dimension((0, -2.5), (width, -2.5), "{{ D }}", offset=(0, -4))
    elif given.shape == "cylinder":
        sketch.dimension((sides[0], 3.5), (sides[1], 3.5), "{{ L }}, {{ D }}", offset=(0, -7.5))


def second_method(given: Givens) -> dict[str, float]:
    fluid = {name: getattr(given, name) for name in PROPERTIES}
    D = given.get("D", 0)
    area = given.get("A") or math.pi * D * given.get("L", D / 4)
    peak = boiling.peak_flux(fluid, given.C_max)
    if given.known == "temperature":
        flux = boiling.nucleate_flux(given.T_s - given.T_sat, fluid, given.C_sf, given.n)
    elif given.known in ("power", "evaporation"):
        flux = (given.get("q") or given.m_dot * given.h_fg) / area
    else:
        flux = given.get("flux", peak)
    excess = boiling.excess_temperature(flux, fluid, given.C_sf, given.n)
    answers = {"flux": flux, "T_s": given.T_sat + excess, "h": flux / excess, "flux_max": peak, "load": flux / peak}
    return answers | {"q": flux * area, "m_dot": flux * area / given.h_fg}


def heated_area(sheet: Sheet, shape: str) -> Symbol:
    if shape == "area":
        given: Symbol = sheet["A"]
        return given
    D = sheet["D"]
    formula, slip = (pi * D**2 / 4, pi * D**2) if shape == "disc" else (pi * D * sheet["L"], 2 * pi * D * sheet["L"])
    return sheet.step("A", formula, "m^2", "The heated area is", slips={"used the diameter as the radius": slip})


def draw_rate(sheet: Sheet, name: str, usual: Expr, about: str, tex: str = "") -> Symbol:
    """A round number from a third of `usual` up to it."""
    most = usual.number_in(UNITS[name])
    step = 10.0 ** math.floor(math.log10(most / 15))
    return sheet.given(name, UNITS[name], most / 3, most, step=step, about=about, tex=tex)


@template(
    "pool-boiling",
    "Pool boiling",
    topic="convection",
    covers="Nucleate boiling on a plate, a pan's base or a rod, by Rohsenow's correlation: the flux from the surface "
    "temperature or the reverse, the rate of evaporation, and the critical flux.",
    figure=figure,
    figure_description="Bubbles rise from a heated surface through a pool of liquid at {{ T_sat }}.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, BOILING, SATURATED_WATER_PROPERTIES)
    setting = sheet.pick("setting", SETTINGS)
    pinned = pinned_among(sheet, UNITS)
    shape = pick_member(sheet, "shape", SHAPES, pinned, [setting.shape], as_stated=bool(pinned & {"L", "A"}))
    sheet.prefer(shape in (setting.shape, "area"), "the shape must suit the setting")
    has_area = shape != "surface"
    knowns = {name: givens for name, givens in KNOWNS.items() if has_area or name not in ("power", "evaporation")}
    known = pick_member(sheet, "known", knowns, pinned, ["temperature", "power" if has_area else "flux"])
    T_sat = sheet.given("T_sat", "degC", setting.T_sat, about="saturation temperature")
    if shape == "area":
        sheet.given("A", "m^2", 0.01, 0.06, step=0.001, about="heated area")
    elif has_area:
        stepped(sheet, "D", "mm", setting.D, about="diameter")
    if shape == "cylinder":
        sheet.given("L", "mm", 200, 1500, step=5, about="length")
    C_sf = sheet.given("C_sf", "", [setting.C_sf], about="constant of the surface and the liquid", tex="C_{sf}")
    n = sheet.given("n", "", [1], about="exponent of the Prandtl number")
    C = sheet.given(
        "C_max", "", [0.131 if shape == "cylinder" else 0.149], about="constant of the critical flux", tex="C"
    )

    why = "Both phases are saturated, so read their properties at the saturation temperature."
    rho_l, rho_v, c, mu, Pr, h_fg, sigma = sheet.lookup(SATURATED_WATER, T_sat, *PROPERTIES, why=why)
    sheet.require(rho_v < rho_l, "rho_v must be below rho_l")
    critical = phase_change.critical_flux(C, h_fg, rho_v, sigma, GRAVITY, rho_l)
    bubbles = phase_change.bubble_flux(mu, h_fg, GRAVITY, rho_l, rho_v, sigma)
    is_water = sheet.called("fluid") == "water"
    is_as_named = is_water and math.isclose(C_sf.value, setting.C_sf, rel_tol=0.035)
    is_open = math.isclose(T_sat.value, 373.15)
    sheet.statement(
        "{{ liquid }} boils at {{ T_sat }} in {{ vessel }}, on "
        + f"{HEATERS[shape]}. {LOADS[known]} "
        + """For this surface and liquid, Rohsenow's correlation has {{ C_sf }} and {{ n }}. The constant in the
        critical flux is {{ C_max }}.""",
        liquid="Water" if is_water else "A liquid",
        vessel=setting.vessel if is_water and (is_open or len(setting.T_sat) > 1) else "a vessel",
        finish=setting.finish if is_as_named else "heated",
    )
    sheet.supply(
        r"""
        With $\Delta T_e = T_s - T_\mathrm{sat}$ and the surface tension $\sigma$, nucleate boiling and its critical
        flux follow $${{ rohsenow }}$$ $${{ critical }}$$
        """,
        rohsenow=phase_change.rohsenow,
        critical=phase_change.critical_flux,
    )
    sheet.assume(
        "The pool is still and saturated, and the surface is clean and isothermal.", "All the heat makes vapour."
    )

    def bubble_step() -> Symbol:
        why = "The first factor of Rohsenow's correlation depends only on the fluid."
        return sheet.step("flux_0", bubbles, "W/m^2", why, tex="q''_0")

    def critical_step() -> Symbol:
        why = "The critical flux is reached when the rising vapour keeps liquid from the surface."
        slips = {"used the liquid's density for the vapour's, outside the bracket": critical * rho_l / rho_v}
        return sheet.answer("flux_max", critical, "kW/m^2", why, tex=r"q''_\mathrm{max}", slips=slips)

    wrong_exponent = "used the exponent $n$ of another liquid"
    other_n = 1.7 if n < 1.35 else 1
    usual = setting.load * critical
    A = None
    if known == "temperature":
        most = (usual / bubbles) ** (1 / 3) * C_sf * h_fg * Pr**n / c
        T_s = sheet.given("T_s", "degC", T_sat + 0.65 * most, T_sat + most, step=0.5, about="surface temperature")
        sheet.require(T_s > T_sat, "T_s must be above T_sat, or nothing boils")
        with sheet.part("a", "Find the heat flux $q''$ in nucleate boiling, and the coefficient $h$.", points=7):
            slips = {"used the surface temperature for the excess temperature": celsius(T_s)}
            dT = sheet.step(
                "dT_e", T_s - T_sat, "K", "The excess temperature drives the boiling.", tex=r"\Delta T_e", slips=slips
            )
            flux_0 = bubble_step()
            group = phase_change.superheat_group(c, dT, C_sf, h_fg, Pr, n)
            flux = sheet.answer(
                "flux",
                flux_0 * group**3,
                "kW/m^2",
                "The flux rises as the cube of the excess temperature.",
                tex="q''",
                slips={"left out the cube": flux_0 * group},
                minor_slips={
                    wrong_exponent: flux_0 * phase_change.superheat_group(c, dT, C_sf, h_fg, Pr, other_n) ** 3
                },
                main=not has_area,
            )
            sheet.answer("h", flux / dT, "W/(m^2*K)", "The coefficient is based on the excess temperature.")
        sheet.reversible(C_sf, flux, "The heat flux is measured as {{ flux }}. Find the constant $C_{sf}$.")
    else:
        prompt = "Find the surface temperature $T_s$ in nucleate boiling, and the coefficient $h$."
        if known == "critical":
            prompt = r"Find the critical flux $q''_\mathrm{max}$, and $T_s$ and the coefficient $h$ at that flux."
        with sheet.part("a", prompt, points=9 if known == "critical" else 7):
            if known == "critical":
                flux = critical_step()
            elif known == "flux":
                flux = draw_rate(sheet, "flux", usual, "heat flux", "q''")
            else:
                A = heated_area(sheet, shape)
                if known == "power":
                    q = draw_rate(sheet, "q", usual * A, "heat rate")
                else:
                    m_dot = draw_rate(sheet, "m_dot", usual * A / h_fg, "rate of evaporation", r"\dot m")
                    q = sheet.step("q", m_dot * h_fg, "kW", "Each kilogram of vapour takes its latent heat.")
                flux = sheet.step("flux", q / A, "kW/m^2", "The heat is spread evenly over that area.", tex="q''")
            share = flux / bubble_step()
            dT = sheet.step(
                "dT_e",
                C_sf * h_fg * Pr**n / c * share ** (1 / 3),
                "K",
                "Solve the correlation for the excess temperature.",
                tex=r"\Delta T_e",
                slips={"left out the cube root": C_sf * h_fg * Pr**n / c * share},
                minor_slips={wrong_exponent: C_sf * h_fg * Pr**other_n / c * share ** (1 / 3)},
                difference=True,
            )
            # A temperature above 100 °C, to three figures, is known only to half a kelvin.
            span = max(dT, 30 * KELVIN)
            sheet.answer("T_s", T_sat + dT, "degC", "The surface is that much above saturation.", span=span)
            sheet.answer("h", flux / dT, "W/(m^2*K)", "The coefficient is based on the excess temperature.", main=True)
    sheet.require(
        flux.value <= critical.value * (1 + 1e-9),
        "the flux must not be above the critical flux, past which boiling is not nucleate",
    )
    sheet.prefer(flux > LEAST_LOAD * critical, "the flux must be above 1 % of the critical flux, for bubbles to rule")

    letters = iter("bc")
    if has_area and known != "evaporation":
        wanted = "" if known == "power" else "the heat rate $q$ and "
        at_peak = " at the critical flux" if known == "critical" else ""
        with sheet.part(
            next(letters), rf"Find {wanted}the rate of evaporation $\dot m${at_peak}.", points=4 if wanted else 2
        ):
            if A is None:
                q = sheet.answer("q", flux * heated_area(sheet, shape), "kW", "The flux is the same all over it.")
            why = "The liquid is already saturated, so each kilogram takes only its latent heat."
            m_dot = sheet.answer("m_dot", q / h_fg, "kg/h", why, tex=r"\dot m", main=known == "temperature")
        if known == "temperature" and shape in ("disc", "cylinder"):
            size, called = ("D", "diameter") if shape == "disc" else ("L", "length")
            sheet.reversible(
                sheet[size], m_dot, f"The liquid is to boil away at {{{{ m_dot }}}}. Find the {called} ${size}$ needed."
            )
    if known != "critical":
        prompt = r"Find the critical flux $q''_\mathrm{max}$, and the fraction $f$ of it at which the surface works."
        with sheet.part(next(letters), prompt, points=4):
            flux_max = critical_step()
            sheet.answer(
                "load",
                flux / flux_max,
                "",
                "The flux is below the critical one, so the boiling is indeed nucleate.",
                tex="f",
                tolerance=0.03,
            )
