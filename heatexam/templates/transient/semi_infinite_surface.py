"""A thick solid under a flux, a fluid, a pulse of energy, a held surface or another solid: how hot, and how deep."""

from collections.abc import Callable
from typing import NamedTuple

from heatexam.authoring import KELVIN, Expr, Sheet, Symbol, erfc, exp, pi, sqrt, template
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import pinned_positive, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet import transient as laws
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates.transient._diffusivity import Solid, pick_properties, solid
from heatexam.templates.transient._thick_solid_crosscheck import second_method
from heatexam.templates.transient._thick_solid_settings import SETTINGS, Setting, figure

OPENING = "A thick {{ body }} of {{ material }} is at a uniform {{ T_i }}. "
CLOSING = " Treat it as semi-infinite."
START = r"At depth $x$ in a semi-infinite solid, with ${{ eta }}$, "
HELD = r"$$\frac{T - T_i}{T_s - T_i} = \operatorname{erfc}(\eta), \qquad {{ held_flux }}, \qquad {{ held_heat }}$$"
SURFACE = "Find the temperature $T_s$ of the surface after {{ t }}."
INSIDE = "Find the temperature $T_P$ of a point P at depth {{ x }}, after {{ t }}."
REACHED = "After {{ t }} the surface is at {{ T_surface }}. Find the "
SURFACE_GIVENS = {  # those that tell one member from another, with their units
    "flux": {"flux": "kW/m^2"},
    "convection": {"h": "W/(m^2*K)", "T_inf": "degC"},
    "contact": {"T_A": "degC", "T_B": "degC"},
    "pulse": {"energy": "kJ/m^2"},
    "held": {"T_s": "degC"},
}
LARGEST_ARGUMENT = 25  # of erfc, beyond which it is too small for a number to hold


class Case(NamedTuple):
    setting: Setting
    body: Solid
    T_i: Symbol
    t: Symbol
    x: Symbol


@template(
    "semi-infinite-surface",
    "Heating or cooling the surface of a thick solid",
    topic="transient",
    level=2,
    covers="A semi-infinite solid with a given flux, convection, a pulse of energy or a held surface, or two solids "
    "in contact: the temperatures at and below the surface, and the heat that crosses it.",
    figure=figure,
    figure_description="A thick solid with the condition at its top surface marked, and a point P at depth {{ x }}.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, laws.THICK_SOLIDS)
    members = {"flux": given_flux, "convection": convection, "contact": contact, "pulse": pulse, "held": held}
    surface = pick_by_pins(sheet, "surface", SURFACE_GIVENS)
    setting = sheet.pick("setting", {name: one for name, one in SETTINGS.items() if surface in one.surfaces})
    properties = pick_properties(sheet, "", "_A", "_B")
    suffix = "_B" if surface == "contact" else ""
    body = solid(sheet, setting.materials, properties, suffix)
    T_i = sheet.given("T_B" if suffix else "T_i", "degC", *setting.T_i, step=1, about="initial temperature")
    if depth := pinned_positive(sheet, "x", "mm"):
        t = sheet.given("t", setting.time_unit, 0.5 * depth**2 / body.alpha, 2.5 * depth**2 / body.alpha, about="time")
    else:
        t = stepped(sheet, "t", setting.time_unit, setting.t, about="time")
    reach = sqrt(body.alpha * t)
    x = sheet.given("x", "mm", 0.6 * reach, 1.4 * reach, about="depth of the point P", sign="nonnegative")
    sheet.require(x < LARGEST_ARGUMENT * reach, "x must be near enough to the surface for the change to reach it by t")
    sheet.prefer(x < 4 * reach, "the temperature at x must have changed noticeably by t")
    sheet.assume("Heat flows only normal to the surface, and reaches no other.", "Properties are constant.")
    members[surface](sheet, Case(setting, body, T_i, t, x))


def given_flux(sheet: Sheet, case: Case) -> None:
    setting, body, T_i, t, _ = case
    k = body.k
    low, high = (rise * KELVIN * k / sqrt(4 * body.alpha * t / pi) for rise in setting.rise)
    flux = sheet.given("flux", "kW/m^2", low, high, about="absorbed heat flux", tex="q''_0")
    told = "From $t = 0$ its surface takes in a constant net flux {{ flux }}, under {{ heater }}."
    sheet.statement(OPENING + told + CLOSING, body=setting.body, heater=setting.heater)
    supply(sheet, "under a constant flux, $${{ flux_rise }}$$")

    with sheet.part("a", SURFACE, points=5):
        _, delta = diffusion_length(sheet, case)
        why = r"At the surface $\eta = 0$, which leaves"
        slips = {"used the flux formula of a surface held at one temperature": T_i + flux * sqrt(pi) * delta / k}
        T_s = ask_surface(sheet, T_i + 2 * flux * delta / (k * sqrt(pi)), why, slips)

    with sheet.part("b", INSIDE, points=6):
        eta = similarity(sheet, case, delta)
        erfc_eta = read_erfc(sheet, eta, "_eta")
        slips = {"took the surface to have been at $T_s$ all along": T_i + (T_s - T_i) * erfc_eta}
        ask_inside(sheet, T_i + laws.flux_rise(flux, k, delta, eta, erfc_eta), T_s - T_i, slips)
        plot(sheet, case, delta, lambda w: T_i + laws.flux_rise(flux, k, delta, w, erfc(w)))

    sheet.reversible(flux, T_s, REACHED + "flux $q''_0$.")
    sheet.reversible(t, T_s, "Find the time $t$ at which the surface reaches {{ T_surface }}.")


def pulse(sheet: Sheet, case: Case) -> None:
    setting, body, T_i, t, _ = case
    k = body.k
    low, high = (rise * KELVIN * k * sqrt(pi * t / body.alpha) for rise in setting.rise)
    energy = sheet.given("energy", "kJ/m^2", low, high, about="energy absorbed per unit area", tex="E''")
    told = "At $t = 0$ its surface absorbs {{ energy }} in a brief pulse from {{ heater }}, and loses none of it."
    sheet.statement(OPENING + told + CLOSING, body=setting.body, heater=setting.heater)
    supply(sheet, "after a pulse of energy, $${{ pulse_rise }}$$")

    with sheet.part("a", SURFACE, points=5):
        alpha, delta = diffusion_length(sheet, case)
        slips = {r"spread the energy evenly down to $\sqrt{\alpha t}$": T_i + energy * alpha / (k * delta)}
        why = r"At the surface $\eta = 0$, which leaves"
        T_s = ask_surface(sheet, T_i + energy * alpha / (k * sqrt(pi) * delta), why, slips)

    with sheet.part("b", INSIDE, points=4):
        eta = similarity(sheet, case, delta)
        slips = {"used the profile below a held surface": T_i + (T_s - T_i) * erfc(eta)}
        ask_inside(sheet, T_i + laws.pulse_rise(energy, alpha, k, delta, eta), T_s - T_i, slips)
        plot(sheet, case, delta, lambda w: T_i + laws.pulse_rise(energy, alpha, k, delta, w))

    sheet.reversible(energy, T_s, REACHED + "energy $E''$ per unit area.")


def convection(sheet: Sheet, case: Case) -> None:
    setting, body, T_i, _, _ = case
    h = stepped(sheet, "h", "W/(m^2*K)", setting.h, about="heat transfer coefficient")
    T_inf = sheet.given("T_inf", "degC", *setting.T_far, step=5, about="fluid temperature")
    require_difference(sheet, T_i, T_inf)
    sheet.withstand(T_i)
    told = "From $t = 0$ its surface meets {{ medium }} at {{ T_inf }}, with a coefficient {{ h }}."
    medium = setting.fluid.called(h, T_inf)
    sheet.statement(OPENING + told + " This includes any radiation." + CLOSING, body=setting.body, medium=medium)
    supply(sheet, r"after it meets a fluid, $${{ convection_share }}, \qquad \beta = \frac{h\sqrt{\alpha t}}{k}$$")

    with sheet.part("a", SURFACE, points=6):
        _, delta = diffusion_length(sheet, case)
        beta = sheet.step("beta", h * delta / body.k, "", "The Biot number on that length is")
        sheet.require(beta < LARGEST_ARGUMENT / 2, 'h must leave the surface short of T_inf; or pin surface = "held"')
        sheet.prefer(beta > 0.2, "the surface must move well towards the fluid's temperature")
        erfc_beta = read_erfc(sheet, beta, "_beta")
        share = sheet.step("share_s", 1 - exp(beta**2) * erfc_beta, "", r"At the surface $\eta = 0$, so", tex=r"\phi_s")
        why = "That is the share of the way from $T_i$ to the temperature of the fluid."
        slips = {"measured the share from the fluid's temperature": T_inf + share * (T_i - T_inf)}
        T_s = ask_surface(sheet, T_i + share * (T_inf - T_i), why, {}, slips)

    with sheet.part("b", INSIDE, points=6):
        eta = similarity(sheet, case, delta)
        erfc_eta = read_erfc(sheet, eta, "_eta")
        both = sheet.step("w", eta + beta, "", "The second term has the argument")
        erfc_sum = read_erfc(sheet, both, "_sum")
        slips = {"took the surface to be at the temperature of the fluid": erfc_eta}
        why = "The share of the way at P is"
        share = sheet.step(
            "share_P", laws.convection_share(eta, beta, erfc_eta, erfc_sum), "", why, tex=r"\phi_P", slips=slips
        )
        ask_inside(sheet, T_i + share * (T_inf - T_i), T_inf - T_i, {})
        plot(
            sheet, case, delta, lambda w: T_i + laws.convection_share(w, beta, erfc(w), erfc(w + beta)) * (T_inf - T_i)
        )

    with sheet.part("c", "Find the heat flux $q''$ at the surface after {{ t }}, positive into the solid.", points=2):
        slips = {"used the initial temperature of the surface": h * (T_inf - T_i)}
        sheet.answer("flux", h * (T_inf - T_s), "kW/m^2", "Convection supplies it.", tex="q''", slips=slips)

    sheet.reversible(h, T_s, REACHED + "heat transfer coefficient $h$.")
    sheet.reversible(T_inf, T_s, REACHED + r"temperature $T_\infty$ of the fluid.")


def contact(sheet: Sheet, case: Case) -> None:
    setting, second, T_B, _, _ = case
    first = solid(sheet, setting.others, sheet["properties"], "_A")
    T_A = sheet.given("T_A", "degC", *setting.T_far, step=5, about="initial temperature of A")
    require_difference(sheet, T_A, T_B)
    sheet.withstand(T_A, suffix="_A")
    sheet.statement(
        """
        Block A, of {{ material_A }}, is at a uniform {{ T_A }}, and block B, of {{ material_B }}, is at a uniform
        {{ T_B }}. At $t = 0$ their flat faces are pressed into perfect contact. Treat both as semi-infinite. Depths
        are measured into B.
        """
    )
    supply(
        sheet,
        r"after a step from $T_i$ to $T_s$, " + HELD + r"Two in contact have ${{ contact }}$, where $e^2 = k\rho c$.",
    )

    with sheet.part("a", "Find the temperature $T_s$ of the faces in contact.", points=5):
        e_A = effusivity(sheet, first, "Each block draws heat in proportion to its effusivity. That of A is")
        e_B = effusivity(sheet, second, "That of B is")
        slips = {
            "took the mean of the two temperatures": (T_A + T_B) / 2,
            "weighted the temperatures by conductivity": laws.contact_temperature(first.k, T_A, second.k, T_B),
        }
        why = "The flux out of one equals the flux into the other at all times, so the joint stays at"
        T_s = sheet.answer(
            "T_surface", laws.contact_temperature(e_A, T_A, e_B, T_B), "degC", why, tex="T_s", slips=slips
        )
        sheet.withstand(T_s, T_B, suffix="_B")

    below_held_surface(sheet, case, T_s, "bc", "B")
    sheet.reversible(T_A, T_s, "The faces in contact are at {{ T_surface }}. Find the initial temperature $T_A$.")


def held(sheet: Sheet, case: Case) -> None:
    T_s = sheet.given("T_s", "degC", *case.setting.T_far, step=5, about="temperature of the surface")
    require_difference(sheet, case.T_i, T_s)
    sheet.withstand(case.T_i, T_s)
    told = "At $t = 0$ its surface is suddenly brought to {{ T_s }}, and it is held there."
    sheet.statement(OPENING + told + CLOSING, body=case.setting.body)
    supply(sheet, "after a step in its surface temperature, " + HELD)
    below_held_surface(sheet, case, T_s, "ab", "the solid")
    sheet.reversible(case.x, sheet["T_x"], "Find the depth $x$ of the point P that is at {{ T_x }} after {{ t }}.")
    sheet.reversible(T_s, sheet["T_x"], "After {{ t }}, P at depth {{ x }} is at {{ T_x }}. Find $T_s$.")


def below_held_surface(sheet: Sheet, case: Case, T_s: Symbol, letters: str, called: str) -> None:
    _, body, T_i, t, _ = case
    with sheet.part(letters[0], INSIDE, points=5):
        alpha, delta = diffusion_length(sheet, case)
        erfc_eta = read_erfc(sheet, similarity(sheet, case, delta), "_eta")
        slips = {"mixed up erf and erfc": T_s + (T_i - T_s) * erfc_eta}
        ask_inside(sheet, T_i + (T_s - T_i) * erfc_eta, T_s - T_i, slips, main=True)
        plot(sheet, case, delta, lambda w: T_i + (T_s - T_i) * erfc(w))

    prompt = "Find the heat flux $q''$ at the surface after {{ t }}, and the heat $Q''$ per unit area that has crossed "
    with sheet.part(letters[1], prompt + f"it by then. Count both positive into {called}.", points=4):
        why = "Fourier's law, with the slope of the profile at the surface, gives"
        flux = sheet.answer("flux", laws.stepped_surface_flux(body.k, T_s, T_i, alpha, t), "kW/m^2", why, tex="q''")
        why = r"The flux falls as $1/\sqrt{t}$, and its integral over time is"
        slips = {"multiplied the final flux by the time": flux * t}
        sheet.answer("Q", laws.stepped_surface_heat(body.k, T_s, T_i, alpha, t), "kJ/m^2", why, tex="Q''", slips=slips)


def supply(sheet: Sheet, text: str) -> None:
    sheet.supply(START + text, is_data=False, **laws.THICK_SOLID_FORMULAS)


def effusivity(sheet: Sheet, block: Solid, why: str) -> Symbol:
    if isinstance(block.alpha, Symbol):
        root = block.k / sqrt(block.alpha)
    else:
        root = sqrt(block.k * sheet["rho" + block.suffix] * sheet["c" + block.suffix])
    return sheet.step("e" + block.suffix, root, "W*s^0.5/(m^2*K)", why)


def diffusion_length(sheet: Sheet, case: Case) -> tuple[Symbol, Symbol]:
    """The diffusivity, and the length."""
    alpha = case.body.diffusivity(sheet)
    return alpha, sheet.step("delta", sqrt(alpha * case.t), "mm", "By then the change has spread about the length")


def similarity(sheet: Sheet, case: Case, delta: Symbol) -> Symbol:
    slips = {r"left out the 2 in $\eta$": case.x / delta}
    return sheet.step("eta", case.x / (2 * delta), "", "At the depth of P,", slips=slips)


def read_erfc(sheet: Sheet, argument: Symbol, suffix: str) -> Symbol:
    in_table = argument <= laws.ERFC.columns[0].values[-1]
    why = "Interpolation gives erfc." if in_table else "Beyond the table, the expansion gives erfc."
    (value,) = sheet.lookup(laws.ERFC, argument, "erfc", why=why, suffix=suffix)
    value.tex = rf"\operatorname{{erfc}}({argument.tex})"
    return value


def ask_surface(
    sheet: Sheet, temperature: Expr, why: str, slips: dict[str, Expr], minor_slips: dict[str, Expr] | None = None
) -> Symbol:
    T_s = sheet.answer(
        "T_surface", temperature, "degC", why, tex="T_s", slips=slips, minor_slips=minor_slips, main=True
    )
    sheet.withstand(T_s)
    return T_s


def ask_inside(sheet: Sheet, temperature: Expr, span: Expr, slips: dict[str, Expr], *, main: bool = False) -> None:
    sheet.answer("T_x", temperature, "degC", "So P is at", tex="T_P", span=span, slips=slips, main=main)


def plot(sheet: Sheet, case: Case, delta: Symbol, profile: Callable[[Expr], Expr]) -> None:
    """`profile` is a function of eta."""
    depth = sheet.variable("depth", "mm", tex="x")
    curve = {"": profile(depth / (2 * delta))}
    marks = [(case.x, sheet["T_x"])]
    caption = "Temperature below the surface at that moment."
    sheet.plot(caption, depth, (0, max(case.x, 4 * delta)), curve, label="$T$", unit="degC", marks=marks)
