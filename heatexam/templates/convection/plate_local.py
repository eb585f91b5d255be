"""The boundary layer along a flat plate: at a point, over a strip, after an unheated start, or as a whole."""

from dataclasses import dataclass
from typing import NamedTuple

from heatexam.authoring import KELVIN, Condition, Expr, Givens, Sheet, Symbol, constant, correlations, template
from heatexam.authoring.correlations import PLATE_TRANSITION_RE, limit_tex
from heatexam.solvers.crosscheck.convection.boundary_layer import Layer
from heatexam.templates._shared.ranges import SteppedRange, pinned_positive, stepped
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet import convection_shapes as paragraphs
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.convection import EXTERNAL_FLOW
from heatexam.templates._sheet.properties import AIR_PROPERTIES
from heatexam.templates.convection import _fluids
from heatexam.templates.convection._plate_figure import figure


class Setting(NamedTuple):
    place: str  # to open a sentence
    plate: str  # what the plate is
    U: SteppedRange  # m/s
    x: SteppedRange  # m


GAS_SETTINGS = {
    "wind-tunnel": Setting("In a wind tunnel", "a polished flat plate", U=(6, 36, 1), x=(0.2, 1, 0.05)),
    "dryer": Setting("In a drying tunnel", "a flat tray of bright metal", U=(4, 12, 0.5), x=(0.5, 2, 0.1)),
}
LIQUID_SETTINGS = {"channel": Setting("In a test channel", "a flat plate", U=(0.6, 2, 0.1), x=(0.15, 0.8, 0.05))}
MEMBERS = ("point", "strip", "unheated start", "uniform flux", "whole plate")
SUPPLIED = {
    "point": (paragraphs.PLATE_ISOTHERMAL, paragraphs.PLATE_LAYERS),
    "strip": (paragraphs.PLATE_MEANS,),
    "unheated start": (paragraphs.PLATE_ISOTHERMAL, paragraphs.PLATE_UNHEATED),
    "uniform flux": (paragraphs.PLATE_UNIFORM_FLUX,),
    "whole plate": (paragraphs.PLATE_MEANS,),
}
STATEMENT = r"""
    {{ place }}, {{ mention }} at {{ T_inf }} flows at a speed {{ U }} along {{ "both faces" if faces == "both" else
    "one face" }} of {{ plate }}.
    {% if member == "point" %}The surface is kept at {{ T_s }}. Consider the point at a distance {{ x }} from the
    leading edge.
    {%- elif member == "uniform flux" %}A heater gives the stream a uniform flux {{ flux }} from the leading edge on.
    Consider the point at a distance {{ x }} from that edge.
    {%- elif member == "strip" %}The whole surface is kept at {{ T_s }} by separate heater strips, which span its
    width {{ width }}. One strip runs from {{ x_1 }} to {{ x_2 }}, measured from the leading edge.
    {%- else %}The plate has length {{ L }} along the flow and width {{ width }}.
    {% if member == "whole plate" %}Its surface is kept at {{ T_s }}.{% else %}It is insulated for a distance
    {{ xi }} from the leading edge, and the rest is kept at {{ T_s }}.{% endif %}
    {%- endif %}
    {% if leading_edge == "tripped" %}A wire at the leading edge trips the boundary layer.
    {% elif open_book %}Take the critical Reynolds number as ${{ critical }}$.
    {% endif %}{% if is_stated %}Take the properties of the {{ medium }} at {{ T_ref }}.
    {% elif looks_up and (hints or open_book) %}Take the properties of the {{ medium }} at the film temperature.
    {% endif %}Neglect radiation and free convection.
"""
MEAN_FOR_LOCAL = "used the mean correlation for the local value"


def second_method(given: Givens) -> dict[str, float | str]:
    T_film = (given.get("T_s", given.T_inf) + given.T_inf) / 2
    T_properties = given.get("T_ref", T_film)
    layer = Layer(given.U, _fluids.listed_or_pinned(given, T_properties), given.leading_edge == "tripped")
    x = given.get("x") or given.get("x_2") or given.L
    answers: dict[str, float | str] = {"Re": layer.reynolds(x)}
    if not layer.is_tripped:
        answers["regime"] = "laminar" if layer.is_laminar(x) else "turbulent"
    if given.member == "uniform flux":
        h = layer.coefficient(x, uniform_flux=True)
        return answers | {"h_x": h, "T_s": given.T_inf + given.flux / h}
    excess = abs(given.T_s - given.T_inf)
    if given.member == "point":
        delta = layer.thickness(x)
        delta_t = delta / layer.fluid["Pr"] ** (1 / 3) if layer.is_laminar(x) else delta
        h = layer.coefficient(x)
        return answers | {"delta": delta, "delta_t": delta_t, "h_x": h, "flux": h * excess, "tau": layer.shear(x)}
    xi = given.get("xi", 0)
    start = given.get("x_1", xi)
    conductance = layer.total(lambda at: layer.coefficient(at, unheated=xi), start, x)
    width = given.width * (2 if given.faces == "both" else 1)
    if given.member == "unheated start":
        answers["h_x"] = layer.coefficient(x, unheated=xi)
        if xi < layer.transition < x:
            return answers
    else:
        answers["h"] = conductance / (x - start)
    if given.member == "whole plate":
        answers["drag"] = layer.total(layer.shear, 0, x) * width
    return answers | {"q": conductance * width * excess}


@dataclass(frozen=True)
class Flow:
    """What the first part finds, at the point or the downstream edge that the problem is about."""

    U: Symbol
    x: Symbol
    fluid: dict[str, Symbol]
    Re: Symbol
    is_laminar: bool
    is_tripped: bool

    def mean_correlation(self, Re: Expr) -> correlations.Correlation:
        if self.is_tripped:
            return correlations.turbulent_plate
        return correlations.laminar_plate if Re <= PLATE_TRANSITION_RE else correlations.mixed_plate


def local_coefficient(sheet: Sheet, flow: Flow, member: str, xi: Symbol | None = None) -> Symbol:
    Re, Pr = flow.Re, flow.fluid["Pr"]
    isothermal = correlations.local_laminar_plate if flow.is_laminar else correlations.local_turbulent_plate
    mean = correlations.laminar_plate if flow.is_laminar else correlations.turbulent_plate
    Nu = isothermal(Re, Pr)
    slips = {MEAN_FOR_LOCAL: mean(Re, Pr)}
    why = f"The layer is {'laminar' if flow.is_laminar else 'turbulent'} here, and the surface "
    if member == "uniform flux":
        slips["used the correlation for an isothermal surface"] = Nu
        Nu = (correlations.local_laminar_flux if flow.is_laminar else correlations.local_turbulent_flux)(Re, Pr)
        why += "has a uniform flux."
    elif xi:
        divisor = correlations.laminar_unheated_start if flow.is_laminar else correlations.turbulent_unheated_start
        slips = {"left out the unheated start": Nu, MEAN_FOR_LOCAL: mean(Re, Pr) / divisor(xi, flow.x)}
        Nu = Nu / divisor(xi, flow.x)
        why += "is isothermal after its unheated start."
    else:
        why += "is isothermal."
    Nu_x = sheet.step("Nu_x", Nu, "", why, slips=slips)
    sheet.weigh(2)
    why = "The local Nusselt number is based on the distance from the leading edge."
    return sheet.answer("h_x", Nu_x * flow.fluid["k"] / flow.x, "W/(m^2*K)", why)


def at_a_point(sheet: Sheet, flow: Flow, excess: Expr) -> None:
    U, x, Re = flow.U, flow.x, flow.Re
    prompt = r"Find the thicknesses $\delta$ and $\delta_t$ of the velocity and thermal boundary layers at the point."
    with sheet.part("b", prompt, points=4):
        thickness = correlations.laminar_thickness if flow.is_laminar else correlations.turbulent_thickness
        other = correlations.turbulent_thickness if flow.is_laminar else correlations.laminar_thickness
        why = "The thickness of this kind of layer follows from the Reynolds number."
        slips = {"used the thickness of the other kind of layer": other(x, Re)}
        delta = sheet.answer("delta", thickness(x, Re), "mm", why, slips=slips, tolerance=0.03)
        thermal: Expr = delta
        why = "Eddies carry heat and momentum alike, so the two layers are about equally thick."
        if flow.is_laminar:
            thermal = correlations.laminar_thermal_thickness(delta, flow.fluid["Pr"])
            why = "The Prandtl number sets the ratio of two laminar layers."
        sheet.answer("delta_t", thermal, "mm", why, tolerance=0.03)
    prompt = "Find the local convection coefficient $h_x$ at the point, and the heat flux $q''$ {{ direction }} there."
    with sheet.part("c", prompt, points=5):
        h = local_coefficient(sheet, flow, "point")
        sheet.answer("flux", h * excess, "W/m^2", "Newton's law of cooling holds locally.", tex="q''", main=True)
    with sheet.part("d", r"Find the shear stress $\tau_s$ on the surface at the point.", points=3):
        friction = correlations.laminar_friction if flow.is_laminar else correlations.turbulent_friction
        C_f = sheet.step("C_f", friction(Re), "", "This is the local friction coefficient.", tex="C_{f,x}")
        stress = C_f * flow.fluid["rho"] * U**2
        why = "It is the stress over the dynamic pressure."
        sheet.answer("tau", stress / 2, "Pa", why, tex=r"\tau_s", slips={"left out the half in the stress": stress})
    if flow.is_laminar or flow.is_tripped:
        assuming = "" if flow.is_tripped else " Assume that the layer is laminar there, and check that it is."
        sheet.reversible(
            U, h, r"The local coefficient at the point is {{ h_x }}. Find the speed $u_\infty$." + assuming
        )
        prompt = "The velocity boundary layer at the point has thickness {{ delta }}. Find the distance $x$." + assuming
        sheet.reversible(x, delta, prompt, tolerance=0.04)


def under_uniform_flux(sheet: Sheet, flow: Flow, flux: Symbol, T_inf: Symbol) -> Symbol:
    with sheet.part("b", "Find the local convection coefficient $h_x$ at the point.", points=4):
        h = local_coefficient(sheet, flow, "uniform flux")
    with sheet.part("c", "Find the temperature $T_s$ of the surface at the point.", points=2):
        T_s = sheet.answer("T_s", T_inf + flux / h, "degC", "Newton's law of cooling holds locally.", main=True)
    sheet.reversible(flux, T_s, "The surface at the point may reach {{ T_s }}. Find the greatest flux $q''$ allowed.")
    return T_s


def over_a_strip(sheet: Sheet, flow: Flow, x_1: Symbol, width: Symbol, excess: Expr) -> None:
    x_2, Pr, k = flow.x, flow.fluid["Pr"], flow.fluid["k"]
    with sheet.part("b", "Find the mean convection coefficient $h$ of the strip.", points=6):
        Re_1 = sheet.step("Re_1", flow.U * x_1 / flow.fluid["nu"], "", "The strip starts at this Reynolds number.")
        before, after = flow.mean_correlation(Re_1), flow.mean_correlation(flow.Re)
        sheet.regime(before.name)
        Nu_1 = sheet.step(
            "Nu_1", before(Re_1, Pr), "", f"Up to its start, the {before.name} correlation gives the mean."
        )
        Nu_2 = sheet.step(
            "Nu_2", after(flow.Re, Pr), "", f"Up to its end, the {after.name} correlation gives the mean."
        )
        h = sheet.answer(
            "h",
            k * (Nu_2 - Nu_1) / (x_2 - x_1),
            "W/(m^2*K)",
            "The strip's heat rate is that of the plate up to $x_2$, less that up to $x_1$. Each is proportional to "
            r"its mean coefficient times its length, which is $k\,\mathrm{Nu}$.",
            tolerance=0.03,
            slips={"used the mean from the leading edge for the strip": k * Nu_2 / x_2},
            minor_slips={"did not subtract the plate upstream": k * Nu_2 / (x_2 - x_1)},
        )
    with sheet.part("c", "Find the rate $q$ of heat transfer {{ direction }}, over the strip.", points=2):
        why = "Newton's law of cooling applies over the strip's area."
        q = sheet.answer("q", h * (x_2 - x_1) * width * excess, "W", why, tolerance=0.03, main=True)
    sheet.reversible(width, q, "The strip is to transfer {{ q }}. Find the width $w$ of the plate.", tolerance=0.03)


def after_unheated_start(sheet: Sheet, flow: Flow, xi: Symbol, width: Symbol, excess: Expr) -> None:
    L = flow.x
    with sheet.part("b", "Find the local convection coefficient $h_x$ at the trailing edge.", points=5):
        h = local_coefficient(sheet, flow, "unheated start", xi)
    is_one_kind = flow.is_laminar or flow.is_tripped or bool(flow.Re * xi / L >= PLATE_TRANSITION_RE)
    sheet.prefer(is_one_kind, "the layer must be of one kind after xi, or the total heat rate cannot be asked")
    if not is_one_kind:
        return
    sheet.supply(
        r"""
        Over the length from $\xi$ to $L$, $\int h_x\,dx = a\,h_x(L)\,L\,(1 - (\xi/L)^p)$, where $(a, p)$ is (2, 0.75)
        for a laminar layer and (1.25, 0.9) for a turbulent one.
        """,
        is_data=True,
    )
    with sheet.part("c", "Find the total rate $q$ of heat transfer {{ direction }}.", points=3):
        factor, power = (2, 0.75) if flow.is_laminar else (1.25, 0.9)
        sheet.answer(
            "q",
            factor * h * L * (1 - (xi / L) ** power) * width * excess,
            "W",
            "The local flux is added up over the part that is not insulated.",
            slips={"applied the trailing edge's coefficient throughout": h * (L - xi) * width * excess},
            main=True,
        )


def over_the_plate(sheet: Sheet, flow: Flow, width: Symbol, excess: Expr) -> None:
    L, Re, Pr = flow.x, flow.Re, flow.fluid["Pr"]
    with sheet.part("b", "Find the drag $F_D$ that friction exerts on the plate.", points=4):
        area = 2 * L * width if sheet["faces"] == "both" else L * width
        A = sheet.step("A", area, "m^2", "This is the area that the stream wets.")
        local = correlations.laminar_friction if flow.is_laminar else correlations.turbulent_friction
        friction = correlations.mean_laminar_friction if flow.is_laminar else correlations.mean_mixed_friction
        if flow.is_tripped:
            friction = correlations.mean_turbulent_friction
        why = "The drag needs the mean friction coefficient."
        C_f = sheet.step("C_f", friction(Re), "", why, slips={"used the local friction coefficient": local(Re)})
        why = "That coefficient times the dynamic pressure is the mean stress, which acts over the wetted area."
        sheet.answer("drag", C_f * A * flow.fluid["rho"] * flow.U**2 / 2, "N", why, tex="F_D")
    prompt = "Find the mean convection coefficient $h$, and the rate $q$ of heat transfer {{ direction }}."
    with sheet.part("c", prompt, points=5):
        mean = flow.mean_correlation(Re)
        at_edge = correlations.local_laminar_plate if flow.is_laminar else correlations.local_turbulent_plate
        slips = {"used the local Nusselt number at the trailing edge": at_edge(Re, Pr)}
        Nu = sheet.step("Nu", mean(Re, Pr), "", f"The {mean.name} correlation gives the mean.", slips=slips)
        h = sheet.answer("h", Nu * flow.fluid["k"] / L, "W/(m^2*K)", "The Nusselt number is based on the length.")
        q = sheet.answer("q", h * A * excess, "W", "Newton's law of cooling gives the heat rate.", main=True)
    sheet.reversible(width, q, "The plate is to transfer {{ q }}. Find its width $w$.")


def draw_distances(sheet: Sheet, member: str, within: SteppedRange) -> tuple[Symbol, Symbol | None]:
    """Where the problem's stretch of plate ends, and where it starts if that is not the leading edge."""
    if member in ("point", "uniform flux"):
        return stepped(sheet, "x", "m", within, about="distance from the leading edge"), None
    if member == "whole plate":
        return stepped(sheet, "L", "m", within, about="length along the flow"), None
    last, first, about = (
        ("x_2", "x_1", "end of the strip") if member == "strip" else ("L", "xi", "length along the flow")
    )
    if pin := pinned_positive(sheet, first, "m"):
        within = (1.5 * pin.value, 2.5 * pin.value, within[2])
    end = stepped(sheet, last, "m", within, about=about)
    about = "start of the strip" if member == "strip" else "unheated length"
    start = sheet.given(first, "m", 0.3 * end, 0.7 * end, step=0.05, about=about)
    sheet.require(start < end, f"{first} must be less than {last}")
    return end, start


@template(
    "plate-local",
    "The boundary layer on a flat plate",
    topic="convection",
    level=2,
    covers="Laminar, turbulent or tripped flow along a plate: local h, layer thickness and shear at a point; one "
    "strip; an unheated start; a uniform flux; the drag and heat rate of the whole plate.",
    figure=figure,
    figure_description="A stream flows along a flat plate, seen from the side. A boundary layer grows from the leading "
    "edge, from which distances are measured.",
    second_method=second_method,
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, EXTERNAL_FLOW, paragraphs.ALONG_A_PLATE, AIR_PROPERTIES)
    fluid = _fluids.pick_fluid(sheet, "air")
    setting = sheet.pick("setting", GAS_SETTINGS if fluid.is_gas else LIQUID_SETTINGS)
    member = sheet.pick("member", MEMBERS)
    is_tripped = sheet.pick("leading_edge", ("smooth", "tripped"), only_pinned=["tripped"]) == "tripped"
    sheet.pick("faces", ("one", "both") if member == "whole plate" else ("one",), only_pinned=["both"])
    sheet.regime(member)
    U = stepped(sheet, "U", "m/s", setting.U, about="speed of the stream", tex=r"u_\infty")
    _fluids.require_slow(sheet, U)
    x, start = draw_distances(sheet, member, setting.x)
    T_inf = sheet.given("T_inf", "degC", *fluid.ambient, step=1, about="temperature of the stream")
    least, most = (excess * KELVIN for excess in fluid.excess)
    properties = _fluids.Properties(sheet, fluid)
    if member == "uniform flux":
        rough = Layer(U.value, fluid.near(T_inf.value + least.value), is_tripped).coefficient(
            x.value, uniform_flux=True
        )
        usual = rough * constant("1 W/(m^2*K)")
        flux = sheet.given("flux", "W/m^2", usual * least, usual * most, about="heat flux", tex="q''")
        T_properties = _fluids.stated_temperature(properties, T_inf.value + flux.value / rough / 2, T_inf)
        where = "the stated temperature"
    else:
        T_s = sheet.given("T_s", "degC", T_inf + least, T_inf + most, step=5, about="surface temperature")
        require_difference(sheet, T_s, T_inf)
        T_properties = _fluids.film_temperature(sheet, T_s, T_inf)
        where = "the film temperature"

    spot = {"strip": "the strip's downstream edge", "point": "the point", "uniform flux": "the point"}
    at = spot.get(member, "the trailing edge")
    kind = "" if is_tripped else ", and say whether the boundary layer is laminar or turbulent there"
    with sheet.part("a", f"Find the Reynolds number at {at}{kind}.", points=4):
        density = ["rho"] if member in ("point", "whole plate") or properties.is_pinned("rho") else []
        found = properties.read_with_nu(T_properties, where, *density, "k", "Pr")
        why = "The boundary layer has grown from the leading edge, so the Reynolds number is based on that distance."
        tex = {"x": r"\mathrm{Re}_x", "x_2": r"\mathrm{Re}_2", "L": r"\mathrm{Re}_L"}[x.name]
        Re = sheet.answer("Re", U * x / found["nu"], "", why, tex=tex)
        regime = "turbulent"
        if not is_tripped:
            why = "The layer is laminar until it reaches the critical Reynolds number."
            options: dict[str, Condition | bool] = {"laminar": Re <= PLATE_TRANSITION_RE, "turbulent": True}
            regime = sheet.decide("regime", options, why, label="The layer is")
            sheet.prefer(abs(Re / PLATE_TRANSITION_RE - 1) > 0.1, "Re must be clear of the transition at 5e5")
        sheet.regime(regime)
        local = correlations.local_laminar_plate if regime == "laminar" else correlations.local_turbulent_plate
        local.require(sheet, f"U, {x.name} and the fluid", Re=Re, Pr=found["Pr"])
    flow = Flow(U, x, found, Re, is_laminar=regime == "laminar", is_tripped=is_tripped)

    if member == "uniform flux":
        T_s = under_uniform_flux(sheet, flow, flux, T_inf)
        _fluids.confirm_stated(sheet, T_properties, (T_s.value + T_inf.value) / 2)
    is_warm = bool(T_s > T_inf)
    excess = T_s - T_inf if is_warm else T_inf - T_s
    if member == "point":
        at_a_point(sheet, flow, excess)
    elif member != "uniform flux":
        width = sheet.given("width", "m", 0.3, 1.2, step=0.1, about="width across the flow", tex="w")
        if start is None:
            over_the_plate(sheet, flow, width, excess)
        elif member == "strip":
            over_a_strip(sheet, flow, start, width, excess)
        else:
            after_unheated_start(sheet, flow, start, width, excess)
    properties.keep_phase(T_s, T_inf)
    _fluids.prefer_forced(properties, U, x, T_s, T_inf)

    sheet.statement(
        STATEMENT,
        place=setting.place if properties.fits else "In a test rig",
        plate=setting.plate if properties.fits else "a flat plate",
        mention=properties.mention,
        medium=properties.name,
        direction="from the surface" if is_warm else "into the surface",
        critical=limit_tex(PLATE_TRANSITION_RE),
        is_stated=T_properties.name == "T_ref",
        looks_up=not properties.is_pinned("k", "Pr"),
    )
    for paragraph in (paragraphs.PLATE_TRANSITION, *SUPPLIED[member]):
        sheet.supply(paragraph)
    sheet.assume("Conditions are steady, and the pressure is the same along the plate.", "The surface is smooth.")
