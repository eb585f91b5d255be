"""The coefficient inside the tube of `tube-outside-fluid`, where a laminar flow may still be developing."""

from dataclasses import dataclass

from heatexam.authoring import Sheet, Symbol, correlations
from heatexam.authoring.correlations import DUCT_LAMINAR_RE, DUCT_TURBULENT_RE, limit_tex
from heatexam.templates._shared.members import pick_by_pins
from heatexam.templates._sheet.convection_shapes import GRAETZ
from heatexam.templates.convection import _ducts, _fluids

ENTRIES = {"Hausen": correlations.hausen, "Sieder-Tate": correlations.sieder_tate}
DEVELOPED = "fully developed"
REGIMES = rf"""
    The flow is laminar for $\mathrm{{Re}} < {limit_tex(DUCT_LAMINAR_RE)}$, turbulent from
    ${limit_tex(DUCT_TURBULENT_RE)}$, and transitional between. Fully developed laminar flow has
    $\mathrm{{Nu}} = {correlations.LAMINAR_TUBE_ISOTHERMAL}$.
"""
OPEN_BOOK = rf"""
    {{% if open_book %}}Take the flow as laminar for $\mathrm{{Re}} < {limit_tex(DUCT_LAMINAR_RE)}$, and turbulent from
    ${limit_tex(DUCT_TURBULENT_RE)}$. Use the Dittus–Boelter correlation if it is turbulent, and Gnielinski's if it is
    transitional.{{% endif %}}
"""


@dataclass(frozen=True)
class Film:
    h: Symbol
    entry_diameters: float  # the length that the tube must exceed, in diameters; 0 where h allows for the entry

    def require_developed(self, sheet: Sheet, L: Symbol, D: Symbol) -> None:
        advice = "the tube must be longer than its entry length for fully developed flow"
        sheet.require(self.entry_diameters < L / D, advice)


def pick_entry(sheet: Sheet, *, may_develop: bool) -> str:
    """Sieder and Tate's correlation needs the wall's temperature."""
    options = [DEVELOPED]
    if may_develop:
        options += list(ENTRIES) if sheet["outside"] == "isothermal wall" else ["Hausen"]
    return sheet.pick("entry", options, only_pinned=["Sieder-Tate"])


def read_properties(properties: _fluids.Properties, T: Symbol, where: str, names: list[str]) -> dict[str, Symbol]:
    """Pr follows from c, k and mu, and mu from nu and rho, where a problem gives only those."""
    sheet = properties.sheet
    derived = {"Pr"} if properties.is_pinned("c", "k") and not properties.is_pinned("Pr") else set()
    wanted = list(names)
    viscosities = {"dynamic": {}, "kinematic": {"nu": "m^2/s"}}
    if "mu" in names and pick_by_pins(sheet, "viscosity", viscosities, ["dynamic"]) == "kinematic":
        derived.add("mu")
        wanted += ["nu", "rho"]
    wanted = [name for name in dict.fromkeys(wanted) if name not in derived]
    found = dict(zip(wanted, properties.read(T, where, *wanted), strict=True))
    if "mu" in derived:
        found["mu"] = sheet.step("mu", found["nu"] * found["rho"], "Pa*s", "The dynamic viscosity follows.")
    if "Pr" in names and "Pr" in derived:
        found["Pr"] = _ducts.prandtl(sheet, found["c"], found["k"], found["mu"])
    return found


def find_film(properties: _fluids.Properties, found: dict[str, Symbol], m_dot: Symbol, *, heated: bool) -> Film:
    """Writes the parts that ask for Re and h."""
    sheet = properties.sheet
    D, entry, Pr = sheet["D"], sheet["entry"], found["Pr"]
    prompt = "Find the Reynolds number Re, and say whether the flow is laminar, transitional or turbulent."
    with sheet.part("a", prompt, points=4):
        Re = _ducts.tube_reynolds(sheet, m_dot, D, found["mu"])
        regime = _ducts.decide_regime(sheet, Re)
    sheet.supply(REGIMES)
    sheet.supply(correlations.dittus_boelter.entry)
    sheet.supply(OPEN_BOOK, is_data=True)
    if entry != DEVELOPED:
        sheet.supply(f"{GRAETZ} {ENTRIES[entry].entry}")

    entry_diameters: float = correlations.TURBULENT_ENTRY_DIAMETERS
    with sheet.part("b", "Find the mean convection coefficient $h$ inside the {{ tube }}.", points=4):
        if regime != "laminar":
            Nu = _beyond_laminar(sheet, regime, Re, Pr, heated=heated)
        elif entry == DEVELOPED:
            why = "Fully developed laminar flow has a constant Nusselt number."
            slips = {"used the turbulent correlation for laminar flow": correlations.dittus_boelter(Re, Pr, 0.4)}
            Nu = sheet.step("Nu", correlations.LAMINAR_TUBE_ISOTHERMAL, "", why, slips=slips)
            entry_diameters = correlations.laminar_entry_diameters(Re, Pr).value
        else:
            Nu = _developing(properties, found, Re)
            entry_diameters = 0
        sheet.weigh(2)
        h = sheet.answer("h", Nu * found["k"] / D, "W/(m^2*K)", "The Nusselt number is based on the diameter.")
    return Film(h, entry_diameters)


def _beyond_laminar(sheet: Sheet, regime: str, Re: Symbol, Pr: Symbol, *, heated: bool) -> Symbol:
    if regime == "transitional":
        sheet.supply(correlations.gnielinski.entry)
        correlations.gnielinski.check(sheet, "the flow and the fluid", Re=Re, Pr=Pr)
        f = sheet.step("f", correlations.smooth_friction(Re), "", "It needs the friction factor of a smooth wall.")
        return sheet.step(
            "Nu", correlations.gnielinski(Re, Pr, f), "", "The correlation then gives the Nusselt number."
        )
    correlations.dittus_boelter.require(sheet, "the flow and the fluid", Re=Re, Pr=Pr)
    n, wrong_n = correlations.HEATING_EXPONENT, correlations.COOLING_EXPONENT
    if not heated:
        n, wrong_n = wrong_n, n
    change = "heated" if heated else "cooled"
    why = f"The flow is turbulent and is being {change}, so Dittus–Boelter applies with $n = {n}$."
    slips = {
        f"used the exponent for {'cooling' if heated else 'heating'}": correlations.dittus_boelter(Re, Pr, wrong_n)
    }
    return sheet.step("Nu", correlations.dittus_boelter(Re, Pr, n), "", why, slips=slips)


def _developing(properties: _fluids.Properties, found: dict[str, Symbol], Re: Symbol) -> Symbol:
    sheet = properties.sheet
    correlation = ENTRIES[sheet["entry"]]
    why = "The Graetz number says how much of the tube lies in the entry region."
    Gz = sheet.step("Gz", correlations.graetz(Re, found["Pr"], sheet["D"], sheet["L"]), "", why)
    correlation.require(sheet, "the flow, L and the fluid", Re=Re, Gz=Gz, Pr=found["Pr"])
    ratios = []
    if correlation is correlations.sieder_tate:
        (mu_s,) = properties.read(sheet["T_wall"], "the wall's temperature", "mu", suffix="_s")
        ratios.append(found["mu"] / mu_s)
    why = f"The flow is laminar, so the {correlation.name} correlation gives the mean over the length."
    slips = {"took the laminar flow as fully developed": correlations.LAMINAR_TUBE_ISOTHERMAL}
    return sheet.step("Nu", correlation(Gz, *ratios), "", why, slips=slips)
