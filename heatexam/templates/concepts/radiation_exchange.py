"""Radiation between surfaces: view factors, shields, radiosity, and when it counts."""

from heatexam.authoring import SIGMA, Choice, Givens, Sheet
from heatexam.solvers.crosscheck.convection.vertical_panel import black_emission
from heatexam.solvers.crosscheck.radiation.concentric import exchange, view_factors
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import nearest

SHIELDS = {"one": 1, "two": 2, "three": 3}


def _across_narrow_gaps(emissivities: list[float]) -> float:
    """Spheres that differ little in size stand for parallel plates."""
    diameters = [1 + 0.002 * i for i in range(len(emissivities))]
    return exchange("sphere", diameters, emissivities, 600, 300).flux


def shields_model(given: Givens) -> dict[str, str]:
    ratio = _across_narrow_gaps([0.4] * (2 + SHIELDS[given.shields])) / _across_narrow_gaps([0.4, 0.4])
    return {"share": nearest(ratio, {str(parts): 1 / parts for parts in (2, 3, 4, 8)})}


@concept("shields-in-a-gap", "What radiation shields do", topic="radiation", kind="what if", model=shields_model)
def shields_in_a_gap(sheet: Sheet) -> None:
    count = sheet.pick("shields", SHIELDS)
    question = """
        Two large parallel plates at fixed temperatures face each other across a vacuum. {{ added }} between them,
        touching nothing. All surfaces are diffuse and grey, with the same emissivity. To what share of its former
        value does the net heat flux fall?
    """
    added = {1: "One thin shield is put", 2: "Two thin shields are put", 3: "Three thin shields are put"}
    with asking(sheet, question, added=added[count]):
        options = {
            "2": Choice("$1/2$", "This is for two gaps in series, which one shield makes."),
            "3": Choice("$1/3$", "This is for three gaps in series, which two shields make."),
            "4": Choice("$1/4$", "This is for four gaps in series, which three shields make."),
            "8": Choice("$1/8$", "This halves the flux three times over, but resistances in series add."),
        }
        why = f"""
            Each gap has the same resistance as the original one, whatever its width. There are now {count + 1} in
            series, across the same difference in emissive power.
        """
        sheet.choose("share", options, str(count + 1), why)


RATIOS = {"three times": 3, "four times": 4}


def view_model(given: Givens) -> dict[str, str]:
    ratio = RATIOS[given.ratio]
    to_inner, to_itself = view_factors(given.shape, 1, ratio)[1]
    offered = {"cylinder inner": 1 / ratio, "sphere inner": 1 / ratio**2}
    offered |= {"cylinder itself": 1 - 1 / ratio, "sphere itself": 1 - 1 / ratio**2}
    return {"share": nearest(to_inner if given.target == "inner" else to_itself, offered)}


@concept("view-factor-meaning", "View factors by their rules", topic="radiation", kind="meaning", model=view_model)
def view_factor_meaning(sheet: Sheet) -> None:
    shape = sheet.pick("shape", ["cylinder", "sphere"])
    ratio = sheet.pick("ratio", RATIOS)
    target = sheet.pick("target", ["inner", "itself"])
    question = """
        Of two {{ bodies }}, the outer has {{ ratio }} times the diameter of the inner. What share of the radiation
        that leaves the outer one's inside surface, diffusely, next strikes {{ struck }}?
    """
    bodies = "very long concentric cylinders" if shape == "cylinder" else "concentric spheres"
    areas = ratio if shape == "cylinder" else ratio**2
    with asking(sheet, question, bodies=bodies, struck="the inner one" if target == "inner" else "that same surface"):
        options = {
            "cylinder inner": Choice(f"$1/{ratio}$", "This is the share that strikes the inner of two cylinders."),
            "sphere inner": Choice(f"$1/{ratio**2}$", "This is the share that strikes the inner of two spheres."),
            "cylinder itself": Choice(f"${ratio - 1}/{ratio}$", "This is the share that misses an inner cylinder."),
            "sphere itself": Choice(f"${ratio**2 - 1}/{ratio**2}$", "This is the share that misses an inner sphere."),
        }
        why = f"The inner surface, 1, sees only the outer, so $F_12 = 1$. By reciprocity, $F_21 = A_1/A_2 = 1/{areas}$."
        if target == "itself":
            why += " By summation, $F_22 = 1 - F_21$."
        sheet.choose("share", options, f"{shape} {target}", why)


def limit_model(given: Givens) -> dict[str, str]:
    first, second = 0.6, 0.3
    if given.geometry == "plates":
        flux = _across_narrow_gaps([first, second])
    else:
        flux = exchange("sphere", [1, 100], [first, second], 600, 300).flux
    offered = {"first": first, "second": second, "product": first * second, "both": 1 / (1 / first + 1 / second - 1)}
    return {"factor": nearest(flux / (black_emission(600) - black_emission(300)), offered)}


@concept(
    "two-surface-limits",
    "Limits of the two-surface enclosure",
    topic="radiation",
    kind="reduce the equation",
    model=limit_model,
)
def two_surface_limits(sheet: Sheet) -> None:
    geometry = sheet.pick("geometry", ["plates", "small body"])
    question = r"""
        {{ setting }} Both are opaque, diffuse, grey and isothermal. The network of two surface resistances and one
        space resistance reduces to $q = f A_1 \sigma (T_1^4 - T_2^4)$. What is $f$?
    """
    if geometry == "plates":
        setting = "Surfaces 1 and 2 are large parallel plates, close together."
        limit = "Here $F_12 = 1$ and $A_1 = A_2$, so all three count."
    else:
        setting = "Surface 1 is a small convex body, and surface 2 is a very large room around it."
        limit = r"Here $F_12 = 1$ and $A_1/A_2 \to 0$, so the last vanishes and the room acts as if black."
    with asking(sheet, question, setting=setting):
        options = {
            "first": Choice(r"$\varepsilon_1$", "This needs surface 2 to be black, or far larger than surface 1."),
            "second": Choice(r"$\varepsilon_2$", "This drops the resistance of surface 1, as if it were black."),
            "product": Choice(r"$\varepsilon_1 \varepsilon_2$", "This loses all that is reflected and absorbed later."),
            "both": Choice(
                r"$1/(1/\varepsilon_1 + 1/\varepsilon_2 - 1)$", "This is for equal areas, as of parallel plates."
            ),
        }
        why = r"""
            The resistances give
            $1/f = (1 - \varepsilon_1)/\varepsilon_1 + 1/F_12 + (A_1/A_2)(1 - \varepsilon_2)/\varepsilon_2$.
        """
        sheet.choose("factor", options, "both" if geometry == "plates" else "first", why + limit)


def modes_model(given: Givens) -> dict[str, str]:
    radiated = given.epsilon * (black_emission(given.T_s) - black_emission(given.T_inf))
    share = radiated / (radiated + given.h * (given.T_s - given.T_inf))
    if share < 0.1:
        return {"modes": "convection"}
    return {"modes": "radiation" if share > 0.9 else "parallel"}


@concept(
    "radiation-or-convection",
    "When radiation counts beside convection",
    topic="radiation",
    kind="choose the method",
    model=modes_model,
)
def radiation_or_convection(sheet: Sheet) -> None:
    epsilon = sheet.given("epsilon", "", [0.05, 0.9], tex=r"\varepsilon", about="emissivity")
    T_s = sheet.given("T_s", "K", [350, 1500], difference=False, about="temperature of the body")
    T_inf = sheet.given("T_inf", "K", 300, difference=False, about="temperature of the room")
    h = sheet.given("h", "W/(m^2*K)", [8, 12, 200], about="convection coefficient")
    h_r = epsilon * SIGMA * (T_s + T_inf) * (T_s**2 + T_inf**2)
    ratio = h_r / h
    if ratio < 0.08:
        right, verdict = "convection", "far less than $h$"
    elif ratio > 14:
        right, verdict = "radiation", "far more than $h$"
    else:
        sheet.require(abs(ratio - 2.6) < 2.4, "the two modes must be alike in size, or far apart")
        right, verdict = "parallel", "of the same order as $h$"
    question = r"""
        A small grey body with {{ epsilon }} is at {{ T_s }}, in a large room whose air and walls are at {{ T_inf }}.
        The convection coefficient is {{ h }}, and $\sigma = 5.67 \times 10^{-8}$ W/(m²·K⁴). Which is the simplest
        model that gives the body's heat loss to within 10%?
    """
    with asking(sheet, question):
        options = {
            "convection": Choice("Convection, with no radiation", "Radiation carries well over a tenth of the heat."),
            "radiation": Choice("Radiation, with no convection", "Convection carries well over a tenth of the heat."),
            "parallel": Choice("Both, as parallel resistances", "This is sound, but one mode alone is enough here."),
            "series": Choice(
                "Both, as resistances in series", "Each mode takes heat from the surface by its own path."
            ),
        }
        why = rf"""
            The modes act in parallel, across the same temperature difference. The radiation coefficient is
            $h_r = \varepsilon\sigma(T_s + T_\infty)(T_s^2 + T_\infty^2) = {h_r.value:.3g}$ W/(m²·K), which is
            {verdict}.
        """
        sheet.choose("modes", options, right, why)


def radiosity_model(given: Givens) -> dict[str, str]:
    """From the surface resistance of the network, with the net loss also equal to J - G."""
    resistance = (1 - given.epsilon) / given.epsilon
    net = (given.E_b - given.G) / (1 + resistance)
    values = {"radiosity": given.E_b - net * resistance, "net": net}
    emitted = given.epsilon * given.E_b
    offered = {
        "emitted": emitted,
        "radiosity": emitted + (1 - given.epsilon) * given.G,
        "net": emitted - given.epsilon * given.G,
        "unreflected": emitted - given.G,
    }
    return {"flux": nearest(values[given.asked], offered, within=1e-6)}


@concept("radiosity-meaning", "Radiosity and net flux", topic="radiation", kind="meaning", model=radiosity_model)
def radiosity_meaning(sheet: Sheet) -> None:
    asked = sheet.pick("asked", ["radiosity", "net"])
    epsilon = sheet.given("epsilon", "", [0.6, 0.7, 0.8], tex=r"\varepsilon", about="emissivity")
    E_b = sheet.given("E_b", "W/m^2", [1000, 2000], about="black-body emissive power")
    G = sheet.given("G", "W/m^2", [200, 400, 500], about="irradiation")
    sheet.require(epsilon < 0.95, "the surface must reflect enough to tell the options apart")
    sheet.require(epsilon * E_b > G, "the surface must emit more than falls on it")
    question = """
        An opaque, diffuse, grey surface has {{ epsilon }}, and its irradiation is {{ G }}. A black body at its
        temperature would emit {{ E_b }}. What is {{ quantity }}?
    """
    emitted = epsilon * E_b
    fluxes = {
        "emitted": (emitted, "This is only what the surface emits."),
        "radiosity": (emitted + (1 - epsilon) * G, "This is the radiosity, from which $G$ must still be taken."),
        "net": (emitted - epsilon * G, "This is the net loss, $J - G$."),
        "unreflected": (emitted - G, "This is the emission less all of $G$, as if none were reflected."),
    }
    with asking(sheet, question, quantity="its radiosity" if asked == "radiosity" else "its net loss by radiation"):
        options = {name: Choice(f"{flux.value:.0f} W/m²", why_not) for name, (flux, why_not) in fluxes.items()}
        why = r"The radiosity is all that leaves, emitted and reflected: $J = \varepsilon E_b + (1 - \varepsilon)G$."
        if asked == "net":
            why += r" The net loss is $J - G = \varepsilon(E_b - G)$."
        sheet.choose("flux", options, asked, why)
