"""A stream that crosses a bank of isothermal tubes."""

import math
from typing import NamedTuple

from heatexam.authoring import KELVIN, Expr, Givens, Sheet, Sketch, Symbol, correlations, exp, pi, sqrt, template
from heatexam.solvers.crosscheck.convection import bluff_bodies, stream
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._shared.ranges import Range, SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection_shapes import BANK_TERMS, TUBE_BANKS
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection import _fluids


class Setting(NamedTuple):
    place: str  # to open a sentence
    holder: str  # what keeps the tubes isothermal
    T_in: Range  # °C
    T_s: Range  # °C
    U: SteppedRange = (3, 8, 0.5)  # m/s


GAS_SETTINGS = {
    "preheater": Setting("In a preheater", "Steam condensing inside", T_in=(5, 25), T_s=(100, 130)),
    "duct-heater": Setting("In a duct heater", "Hot water inside", T_in=(0, 20), T_s=(60, 90)),
    "cooler": Setting("In a gas cooler", "Cooling water inside", T_in=(75, 98), T_s=(15, 30)),
}
LIQUID_SETTINGS = {
    "shell": Setting("In the shell of a heater", "Vapour condensing inside", (60, 65), (90, 100), U=(0.4, 0.9, 0.05))
}


def figure(sketch: Sketch, given: Givens) -> None:
    """A corner of the bank, with the pitches and the diameter to one scale."""
    scale = min(11 / given.S_T, 13 / given.S_L)
    across, along, radius = given.S_T * scale, given.S_L * scale, given.D * scale / 2
    rows = min(int(given.rows), 4)
    tubes = min(int(given.tubes_per_row), 3)
    for row in range(rows):
        drop = across / 2 if given.arrangement == "staggered" and row % 2 else 0
        for tube in range(tubes):
            sketch.circle((row * along, -tube * across - drop), radius, fill="mid")
    left = -radius - 3
    if tubes > 1:
        sketch.dimension((0, -across), (0, 0), "$S_T$", offset=(left, 0))
    if rows > 1:
        sketch.dimension((0, 0), (along, 0), "$S_L$", offset=(0, radius + 3))
    last = (rows - 1) * along
    level = -across / 2 if given.arrangement == "staggered" and rows % 2 == 0 else 0
    sketch.leader((last + radius, level), (last + radius + 6, level + 3), "$D$, $T_s$", "right")
    middle = -(tubes - 1) * across / 2
    sketch.flow((left - 17, middle), (left - 9, middle), count=4, spacing=4)
    sketch.label((left - 14, middle + 7), r"$u_\infty$, $T_\mathrm{in}$", "above")
    sketch.label((last / 2, -(tubes - 0.5) * across - radius - 1), "Part of the bank", "below")


def second_method(given: Givens) -> dict[str, float]:
    fluid = _fluids.listed_or_pinned(given, given.T_in)
    Pr_s = given.get("Pr_s") or _fluids.FLUIDS[given.fluid].near(given.T_s)["Pr"]
    staggered = given.arrangement == "staggered"
    flow = given.U * given.S_T  # through one pitch of a unit length
    u_max = flow / bluff_bodies.narrowest_passage(given.D, given.S_T, given.S_L, staggered=staggered)
    h = bluff_bodies.bank_coefficient(u_max, given.D, given.S_T / given.S_L, fluid, Pr_s, staggered=staggered)
    h *= given.get("row_factor") or bluff_bodies.row_factor(given.rows, staggered=staggered)
    capacity = flow * fluid["rho"] * fluid["c"]
    T_out = stream.outlet(given.T_in, given.T_s, capacity, h * math.pi * given.D * given.rows)
    q = capacity * abs(T_out - given.T_in) * given.tubes_per_row * given.get("L", 1)
    return {"u_max": u_max, "Re": given.D / (fluid["nu"] / u_max), "h": h, "T_out": T_out, "q": q}


def greatest_speed(sheet: Sheet, arrangement: str, U: Symbol, D: Symbol, S_T: Symbol, S_L: Symbol) -> Symbol:
    sheet.require(S_T > D, "S_T must exceed D, or the tubes of a row touch")
    transverse = S_T * U / (S_T - D)
    speed = transverse
    why = "All the flow through one transverse pitch passes between two tubes of a row."
    slips = {}
    if arrangement == "aligned":
        sheet.require(S_L > D, "S_L must exceed D, or the rows touch")
    else:
        S_D = sheet.step("S_D", sqrt(S_L**2 + (S_T / 2) ** 2), "mm", "The diagonal pitch follows from the other two.")
        sheet.require(S_D > D and 2 * S_L > D, "S_L must leave room between the rows")
        is_diagonal = bool(2 * (S_D - D) < S_T - D)
        sheet.regime(is_diagonal)
        if is_diagonal:
            sheet.check(2 * (S_D - D) < S_T - D, "The two diagonal gaps together are narrower than the gap in a row.")
            speed = S_T * U / (2 * (S_D - D))
            why = "All the flow through one transverse pitch passes through those two gaps."
            slips = {"overlooked the diagonal gaps": transverse}
        else:
            sheet.check(2 * (S_D - D) >= S_T - D, "The gap in a row is the narrowest passage.")
    return sheet.answer("u_max", speed, "m/s", why, slips=slips, tex=r"u_\mathrm{max}")


def deep_nusselt(sheet: Sheet, arrangement: str, Re: Symbol, Pr: Symbol, Pr_s: Symbol, pitches: list[Symbol]) -> Symbol:
    S_T, S_L = pitches
    correlation = correlations.aligned_bank if arrangement == "aligned" else correlations.staggered_bank
    sheet.supply(BANK_TERMS)
    sheet.supply(correlation.entry)
    sheet.supply(f"{{% if open_book %}}{correlation.entry}{{% endif %}}", is_data=True)  # textbooks' constants differ
    correlation.check(sheet, "U, D and the fluid", Re=Re, Pr=Pr)
    band = _fluids.band_of(sheet, correlation, Re)
    C: Expr | float = band.C
    if (band.low, band.high) == correlations.BANK_MIXED_RE:
        if arrangement == "aligned":
            least = correlations.LEAST_ALIGNED_PITCH_RATIO
            sheet.require(least < S_T / S_L, f"S_T must be above {least} S_L, or aligned tubes have no correlation")
        elif S_T / S_L < correlations.WIDE_STAGGER:
            why = "At this Reynolds number and ratio of pitches, the constant depends on that ratio."
            C = sheet.step("C", correlations.close_stagger_constant(S_T, S_L), "", why)
    why = "The constants for this Reynolds number give the Nusselt number of a deep bank."
    Nu = sheet.step("Nu_deep", correlation(Re, Pr, Pr / Pr_s, C, band.m), "", why)
    sheet.weigh(3)
    return Nu


def row_factor(sheet: Sheet, arrangement: str, rows: Symbol, Re: Symbol) -> Symbol | None:
    """None for a deep bank."""
    if pick_by_pins(sheet, "row_correction", {"table": {}, "given": {"row_factor": ""}}, ["table"]) == "given":
        usual = round(bluff_bodies.row_factor(rows.value, staggered=arrangement == "staggered"), 2)
        F = sheet.given("row_factor", "", usual, about="row factor", tex="F")
        sheet.require(F <= 1, "row_factor must not exceed 1")
        return F
    if rows >= correlations.DEEP_BANK_ROWS:
        return None
    least = correlations.BANK_MIXED_RE[0]
    sheet.require(Re >= least, f"U must give Re above {least} for the table of row factors (or pin row_factor)")
    return sheet.lookup(correlations.ROW_FACTORS, rows, f"F_{arrangement}", why="The table gives the row factor.")[0]


@template(
    "tube-bank",
    "Flow across a bank of tubes",
    topic="convection",
    level=2,
    covers="Aligned or staggered tubes, heating or cooling: the greatest speed, h by Zukauskas with a row factor, the "
    "outlet temperature and the heat rate.",
    figure=figure,
    figure_description="A stream approaches {{ arrangement }} tubes, seen end on. The pitch is $S_T$ across the flow "
    "and $S_L$ along it.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, TUBE_BANKS, AIR_PROPERTIES)
    fluid = _fluids.pick_fluid(sheet, "air")
    setting = sheet.pick("setting", GAS_SETTINGS if fluid.is_gas else LIQUID_SETTINGS)
    arrangement = sheet.pick("arrangement", ("aligned", "staggered"))
    extent = sheet.pick("extent", ("whole length", "per metre"))
    D = sheet.given("D", "mm", (10, 12, 15, 16, 18, 20, 22, 25), about="outside diameter of a tube")
    is_aligned = arrangement == "aligned"
    S_T = sheet.given("S_T", "mm", 1.6 * D, (2.2 if is_aligned else 2.8) * D, step=1, about="pitch across the flow")
    along = (1.3 * D, 2.1 * D) if is_aligned else (0.8 * D, 1.9 * D)
    S_L = sheet.given("S_L", "mm", *along, step=1, about="pitch along the flow")
    rows = sheet.given("rows", "", 4, 10, step=1, about="number of rows", tex="N_L")
    per_row = sheet.given("tubes_per_row", "", 6, 16, step=1, about="tubes in each row", tex="N_T")
    sheet.require(rows.value % 1 == per_row.value % 1 == 0, "rows and tubes_per_row must be whole numbers")
    L = sheet.given("L", "m", 0.4, 1.5, step=0.1, about="length of a tube") if extent == "whole length" else None
    U = sheet.given("U", "m/s", *setting.U[:2], step=setting.U[2], about="speed of approach", tex=r"u_\infty")
    T_in = sheet.given("T_in", "degC", *setting.T_in, step=1, about="inlet temperature")
    T_s = sheet.given("T_s", "degC", *setting.T_s, step=5, about="surface temperature of the tubes")
    require_difference(sheet, T_s, T_in)
    _fluids.require_slow(sheet, U)
    heated = bool(T_s > T_in)
    sheet.regime((arrangement, extent, heated))
    properties = _fluids.Properties(sheet, fluid)

    prompt = r"Find the greatest speed $u_\mathrm{max}$ between the tubes, and the Reynolds number Re based on it."
    with sheet.part("a", prompt, points=5):
        u_max = greatest_speed(sheet, arrangement, U, D, S_T, S_L)
        sheet.prefer(u_max.value < (35 if fluid.is_gas else 5), "U and the pitches must give a moderate greatest speed")
        found = properties.read_with_nu(T_in, "the inlet temperature", "rho", "c", "k", "Pr")
        slips = {"based Re on the speed of approach": U * D / found["nu"]}
        is_same_band = (U * D / found["nu"]).value > correlations.BANK_MIXED_RE[0]
        why = "The Reynolds number is based on that speed and the diameter."
        Re = sheet.answer("Re", u_max * D / found["nu"], "", why, slips=slips if is_same_band else {})

    with sheet.part("b", "Find the mean convection coefficient $h$ of the bank.", points=6):
        (Pr_s,) = properties.read(T_s, "the tubes' surface", "Pr", suffix="_s")
        Nu_deep = deep_nusselt(sheet, arrangement, Re, found["Pr"], Pr_s, [S_T, S_L])
        Nu = Nu_deep
        if F := row_factor(sheet, arrangement, rows, Re):
            why = "The first rows meet a calmer stream, so a shallow bank has a lower mean."
            Nu = sheet.step("Nu", F * Nu_deep, "", why, slips={"left out the row factor": Nu_deep})
        h = sheet.answer("h", Nu * found["k"] / D, "W/(m^2*K)", "The Nusselt number is based on the diameter.")

    prompt = r"Find the temperature $T_\mathrm{out}$ at which the {{ medium }} leaves the bank."
    with sheet.part("c", prompt, points=5):
        why = (
            "The stream that approaches one transverse pitch passes one tube in each row. Its number of transfer "
            "units is their conductance over its capacity rate, in which the tubes' length cancels."
        )
        NTU = sheet.step("NTU", h * pi * D * rows / (found["rho"] * U * S_T * found["c"]), "", why)
        T_out = sheet.answer(
            "T_out",
            T_s - (T_s - T_in) * exp(-NTU),
            "degC",
            "The difference between tubes and stream decays exponentially through the bank.",
            span=(T_s - T_in) * (1 - exp(-NTU)),
            tolerance=0.03,
            bounds=(T_in, T_s),
            slips={"used the inlet difference throughout": T_in + (T_s - T_in) * NTU},
        )
        properties.keep_phase(T_in, T_s)
        sheet.prefer(not fluid.is_gas or abs(T_out - T_in) > 8 * KELVIN, "the stream must change by 8 K or more")

    prompt = """
        Find the rate ${{ "q" if extent == "whole length" else "q'" }}$ at which the {{ medium }}
        {{ "gains" if heated else "loses" }} heat{{ "" if extent == "whole length" else ", per metre of tube length" }}.
    """
    with sheet.part("d", prompt, points=3):
        per_length = found["rho"] * U * per_row * S_T
        prime, per = ("", "") if L else ("'", "/m")
        why = "The mass flow is that which approaches the face of the bank."
        flow = per_length * L if L else per_length
        m_dot = sheet.step("m_dot", flow, "kg/s" if L else "kg/(s*m)", why, tex=rf"\dot m{prime}")
        change = T_out - T_in if heated else T_in - T_out
        why = "An energy balance on the stream gives the heat rate."
        q = sheet.answer("q", m_dot * found["c"] * change, "kW" + per, why, tex="q" + prime, tolerance=0.03, main=True)

    is_usual = heated == (setting.T_s > setting.T_in) and abs(T_s.number_in("degC") - setting.T_s[0]) < 60
    sheet.statement(
        """
        {{ place }}, {{ mention }} at {{ T_in }} approaches a bank of {{ arrangement }} tubes at a speed {{ U }}. There
        are {{ rows }} rows along the flow, each of {{ tubes_per_row }} tubes of outside diameter {{ D }}
        {%- if extent == "whole length" %} and length {{ L }}{% endif %}. The pitch is {{ S_T }} across the flow and
        {{ S_L }} along it. {{ holder }} keeps the tubes' surfaces at {{ T_s }}. {% if looks_up %}Take the properties of
        the stream at its inlet temperature. {% endif %}Neglect radiation.
        """,
        place=setting.place if is_usual else "In a heat exchanger",
        holder=setting.holder if is_usual else "A fluid inside",
        mention=properties.mention,
        medium=properties.name,
        heated=heated,
        looks_up=not properties.is_pinned("rho", "c", "k", "Pr"),
    )
    sheet.assume("Conditions are steady, and no flow bypasses the bank.", "The properties are the same in every row.")

    low, high = correlations.BANK_MIXED_RE
    if low < Re.value < high:
        band = f" Assume that Re lies between ${correlations.limit_tex(low)}$ and ${correlations.limit_tex(high)}$."
        sheet.reversible(U, h, r"The mean coefficient is to be {{ h }}. Find the speed of approach $u_\infty$." + band)
    if L:
        sheet.reversible(L, q, "The bank is to transfer {{ q }}. Find the length $L$ of its tubes.", tolerance=0.03)
