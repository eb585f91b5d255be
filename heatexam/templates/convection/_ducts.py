"""What the duct problems share: the fluid, the regime and the fully developed convection coefficient."""

from heatexam.authoring import KELVIN, WATER, Condition, Expr, Sheet, Sketch, Symbol, correlations, pi
from heatexam.authoring.correlations import DUCT_LAMINAR_RE, DUCT_TURBULENT_RE, GNIELINSKI_LEAST_RE, limit_tex
from heatexam.templates._shared.named_fluids import BOILING, FREEZING

PRESSURISED = "{% if above_100 and fluid == 'water' %}The pressure is high enough to prevent boiling.{% endif %}"
ASSUMPTIONS = (
    "The flow is steady, the wall is smooth, and the {{ fluid }} does not change phase.",
    "The properties are the same all along the duct.",
    "Viscous heating, buoyancy and conduction along the duct are negligible.",
)


def draw_side_view(sketch: Sketch, length: float, half: float) -> float:
    """Draws the walls and the stream. Gives the height of the outer surface."""
    outside = half + 1.2
    for side in (1, -1):
        sketch.rectangle((0, side * half), (length, side * outside), fill="dark")
    sketch.flow((-8, 0), (4, 0), spacing=2.2)
    sketch.flow((length - 4, 0), (length + 8, 0), spacing=2.2)
    sketch.label((-7, 3), r"$\dot m$, $T_\mathrm{in}$", "above")
    sketch.label((length + 6, 3), r"$T_\mathrm{out}$", "above")
    return outside


def bulk_properties(sheet: Sheet, T_in: Symbol, T_out: Symbol, *names: str) -> list[Symbol]:
    T_m = sheet.step(
        "T_m", (T_in + T_out) / 2, "degC", "The mean bulk temperature is taken midway between inlet and outlet."
    )
    return sheet.lookup(WATER, T_m, *names, why="The table gives the properties at the mean bulk temperature.")


def require_liquid(sheet: Sheet, temperatures: list[Expr], names: str) -> None:
    if sheet.called("fluid") == "water":
        sheet.require(min(temperatures) >= FREEZING, f"{names} must not be below 0 °C, where water freezes")
        sheet.require(
            max(temperatures) <= BOILING + 100 * KELVIN, f"{names} must not be above 200 °C, or the water would boil"
        )


def tube_reynolds(sheet: Sheet, m_dot: Symbol, D: Symbol, mu: Symbol) -> Symbol:
    why = r"In a round tube $\dot m = \rho u \pi D^2/4$, so the Reynolds number $\rho u D/\mu$ needs no density."
    return sheet.answer("Re", 4 * m_dot / (pi * D * mu), "", why)


def decide_regime(sheet: Sheet, Re: Symbol) -> str:
    turbulent_from = f"{DUCT_TURBULENT_RE:,}".replace(",", " ")
    why = (
        f"Duct flow is laminar below a Reynolds number of {DUCT_LAMINAR_RE}, and fully turbulent from {turbulent_from}."
    )
    options: dict[str, Condition | bool] = {
        "laminar": Re < DUCT_LAMINAR_RE,
        "transitional": Re < DUCT_TURBULENT_RE,
        "turbulent": True,
    }
    regime = sheet.decide("regime", options, why, label="The flow is")
    sheet.regime(regime)
    sheet.require(
        not DUCT_LAMINAR_RE <= Re.value < GNIELINSKI_LEAST_RE,
        f"the flow rate m_dot must not put Re between {DUCT_LAMINAR_RE} and {GNIELINSKI_LEAST_RE}, "
        "where no correlation is reliable",
    )
    clear = all(abs(Re.value / limit - 1) > 0.05 for limit in (DUCT_LAMINAR_RE, DUCT_TURBULENT_RE))
    sheet.prefer(clear, "Re must be clear of the limits between regimes")
    return regime


def prandtl(sheet: Sheet, c: Symbol, k: Symbol, mu: Symbol) -> Symbol:
    return sheet.step("Pr", c * mu / k, "", "The Prandtl number follows from the properties.")


def coefficient(
    sheet: Sheet, regime: str, Re: Symbol, Pr: Symbol, k: Symbol, D: Symbol, *, laminar: float, heated: bool
) -> Symbol:
    """Supplies the correlations, and asks for h by the one that fits. `laminar` is this duct's laminar Nu."""
    Nu = _nusselt(sheet, regime, Re, Pr, laminar, heated)
    sheet.weigh(2)
    why = "The Nusselt number is based on the same diameter as the Reynolds number."
    return sheet.answer("h", Nu * k / D, "W/(m^2*K)", why)


def _nusselt(sheet: Sheet, regime: str, Re: Symbol, Pr: Symbol, laminar: float, heated: bool) -> Symbol:
    sheet.supply(
        r"""
        Fully developed flow in this duct is laminar for $\mathrm{Re} < {{ laminar_below }}$, with the Nusselt number
        $\mathrm{Nu} = {{ laminar }}$. It is turbulent for $\mathrm{Re} \ge {{ turbulent_from }}$, with
        ${{ dittus_boelter }}$ (Dittus–Boelter), where Pr is the Prandtl
        number, and $n$ is {{ heating }} for a fluid being heated and {{ cooling }} for one being cooled.
        """,
        laminar_below=limit_tex(DUCT_LAMINAR_RE),
        laminar=laminar,
        turbulent_from=limit_tex(DUCT_TURBULENT_RE),
        dittus_boelter=correlations.dittus_boelter,
        heating=correlations.HEATING_EXPONENT,
        cooling=correlations.COOLING_EXPONENT,
    )
    sheet.supply(
        r"""
        {% if open_book %}Take the flow as laminar for $\mathrm{Re} < {{ laminar_below }}$, turbulent from
        $\mathrm{Re} = {{ turbulent_from }}$, and transitional between. Use the Dittus–Boelter correlation if it is
        turbulent, and Gnielinski's for a smooth wall if it is transitional.{% endif %}
        """,
        is_data=True,
        laminar_below=limit_tex(DUCT_LAMINAR_RE),
        turbulent_from=limit_tex(DUCT_TURBULENT_RE),
    )
    n = correlations.HEATING_EXPONENT if heated else correlations.COOLING_EXPONENT
    wrong_n = correlations.COOLING_EXPONENT if heated else correlations.HEATING_EXPONENT
    dittus_boelter = correlations.dittus_boelter(Re, Pr, n)
    if regime == "laminar":
        why = "In fully developed laminar flow the Nusselt number depends only on the section and the wall condition."
        slips = {"used the turbulent correlation for laminar flow": dittus_boelter}
        return sheet.step("Nu", laminar, "", why, slips=slips)
    correlation = correlations.gnielinski if regime == "transitional" else correlations.dittus_boelter
    correlation.require(sheet, "c, mu and k", Re=Re, Pr=Pr)
    if regime == "transitional":
        return _gnielinski(sheet, Re, Pr, dittus_boelter)
    return sheet.step(
        "Nu",
        dittus_boelter,
        "",
        f"The flow is turbulent and the fluid is being {'heated' if heated else 'cooled'}, "
        f"so Dittus–Boelter applies with $n = {n}$.",
        slips={
            f"used the exponent for {'cooling' if heated else 'heating'}": correlations.dittus_boelter(Re, Pr, wrong_n),
            "left out the Prandtl factor": correlations.dittus_boelter_factor(Re),
        },
    )


def check_entry(sheet: Sheet, regime: str, L: Symbol, D: Symbol, Re: Symbol, Pr: Symbol, remedy: str) -> None:
    sheet.supply(
        "The entry length is ${{ laminar }}$ diameters in laminar flow, and otherwise {{ turbulent }} diameters.",
        laminar=correlations.laminar_entry_diameters,
        turbulent=correlations.TURBULENT_ENTRY_DIAMETERS,
    )
    is_laminar = regime == "laminar"
    entry = correlations.laminar_entry_diameters(Re, Pr) if is_laminar else correlations.TURBULENT_ENTRY_DIAMETERS
    sheet.check(
        L / D > entry,  # noqa: SIM300 (the key prints it in this order)
        "The duct is longer than its entry length, so the flow becomes fully developed.",
        otherwise=f"the duct must be longer than its entry length for fully developed flow ({remedy})",
    )
    sheet.weigh(1)  # both prompts ask for this check


def _gnielinski(sheet: Sheet, Re: Symbol, Pr: Symbol, dittus_boelter: Expr) -> Symbol:
    sheet.supply(
        r"""
        Between these the flow is transitional. From $\mathrm{Re} = {{ least }}$, Gnielinski's correlation holds, in
        which $f$ is the friction factor of a smooth wall:
        $${{ gnielinski }}, \quad {{ friction }}$$
        """,
        least=limit_tex(GNIELINSKI_LEAST_RE),
        gnielinski=correlations.gnielinski,
        friction=correlations.smooth_friction,
    )
    f = sheet.step("f", correlations.smooth_friction(Re), "", "Gnielinski's correlation needs the friction factor.")
    return sheet.step(
        "Nu",
        correlations.gnielinski(Re, Pr, f),
        "",
        "The flow is transitional, where Gnielinski's correlation holds and Dittus–Boelter does not.",
        minor_slips={"used Dittus–Boelter below its range": dittus_boelter},
    )
