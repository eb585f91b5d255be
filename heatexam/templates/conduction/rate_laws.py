"""One or two lines each: Fourier's law, Newton's law of cooling, the Stefan-Boltzmann law and stored energy."""

from dataclasses import dataclass

from heatexam.authoring import (
    KELVIN,
    SIGMA,
    Expr,
    Sheet,
    Symbol,
    celsius,
    pi,
    template,
)
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates.conduction._layers import COEFFICIENT
from heatexam.templates.conduction._members import Story
from heatexam.templates.conduction._rate_check import second_method
from heatexam.templates.conduction._rate_figures import figure
from heatexam.templates.conduction._rate_settings import BOTH, SETTINGS, Setting
from heatexam.templates.conduction._rate_surfaces import FLAT, SHAPES, Surface, draw_surface

# The givens that only one law has, with their units.
SIGNS = {
    "conduction": {"L": "mm", "k": "W/(m*K)", "T_1": "degC", "T_2": "degC"},
    "convection": {"h": COEFFICIENT, "T_inf": "degC"},
    "radiation": {"emissivity": "", "T_sur": "degC"},
    "storage": {"mass": "kg", "volume": "m^3", "T_i": "degC", "T_end": "degC"},
    "stream": {"m_dot": "kg/s", "T_in": "degC", "T_out": "degC"},
}
ADDED_273 = "added 273 to a temperature difference"
OFFSET = 273.15 * KELVIN


def ask_rate(sheet: Sheet, surface: Surface, flux: Symbol, what: str) -> Symbol:
    """Part b, unless the problem is for a unit area. `what` ends the prompt."""
    if surface.area is None:
        return flux
    basis = surface.basis
    with sheet.part("b", f"Find the {basis.noun} $q{basis.primes}$ {what}.", points=2):
        why = "The flux is the same over the whole area."
        return sheet.answer(
            basis.heat, flux * surface.worked(sheet), basis.unit, why, tex=f"q{basis.primes}", main=True
        )


def ask_energy(sheet: Sheet, heat: Symbol) -> None:
    """Part c, where a time is pinned or asked for."""
    usual = ["yes" if has_pin(sheet, "min", "duration") else "no"]
    if heat.name != "q" or pick_among(sheet, "over_a_time", ["no", "yes"], usual) == "no":
        return
    duration = sheet.given("duration", "min", 20, 180, step=10, about="time", tex=r"\Delta t")
    with sheet.part("c", "Find the heat $Q$ that is transferred in {{ duration }}.", points=2):
        slips = {"left the time in minutes": heat * duration / 60}
        sheet.answer("Q", heat * duration, "kJ", "The rate is steady, so the amount is rate times time.", slips=slips)


def conduction(story: Story, setting: Setting) -> None:
    sheet = story.sheet
    L = story.given("L", "mm", setting.L, "thickness")
    k = story.conductivity(setting.materials)
    T_1 = story.given("T_1", "degC", setting.T_first, "temperature of face 1")
    T_2 = story.given("T_2", "degC", setting.T_second, "temperature of face 2")
    surface = draw_surface(story, FLAT, setting.shapes, setting.size, is_stated=_all_pinned(sheet, "conduction"))
    require_difference(sheet, T_1, T_2)
    sheet.withstand(T_1, T_2)
    sheet.statement(
        "{{ noun }}" + story.made_of() + f" has thickness {{{{ L }}}} and conductivity {{{{ k }}}}. {surface.sentence} "
        "In steady conditions, face 1 is at {{ T_1 }} and face 2 is at {{ T_2 }}.",
        noun=story.told(setting.noun, "A plane wall"),
    )
    sheet.assume("Conduction is steady and one-dimensional, with constant $k$.")
    with sheet.part("a", "Find the heat flux $q''$, counted positive from face 1 to face 2.", points=3):
        why = "With constant $k$ the profile is straight, so Fourier's law becomes"
        slips = {
            "left the thickness in millimetres": k * (T_1 - T_2) / (1000 * L),
            ADDED_273: k * (T_1 - T_2 + OFFSET) / L,
        }
        flux = sheet.answer("flux", k * (T_1 - T_2) / L, "W/m^2", why, tex="q''", slips=slips)
    heat = ask_rate(sheet, surface, flux, "from face 1 to face 2")
    ask_energy(sheet, heat)
    flow = f"The {surface.basis.noun} from face 1 to face 2 is {{{{ {heat.name} }}}}. Find the "
    sheet.reversible(L, heat, flow + "thickness $L$.")
    sheet.reversible(k, heat, flow + "conductivity $k$.")
    sheet.reversible(T_1, heat, flow + "temperature $T_1$.")
    sheet.reversible(T_2, heat, flow + "temperature $T_2$.")


def surface_loss(story: Story, setting: Setting) -> None:
    """Convection, radiation, or both."""
    sheet = story.sheet
    T_s = story.given("T_s", "degC", setting.T_first, "surface temperature")
    modes = ["convection", "radiation"] if setting.law == BOTH else [setting.law]
    is_stated = all(_all_pinned(sheet, mode) for mode in modes)
    surface = draw_surface(story, SHAPES, setting.shapes, setting.size, is_stated=is_stated)
    sentences = ["{{ noun }} has a uniform surface temperature {{ T_s }}.", surface.sentence]
    laws = {}
    if "convection" in modes:
        laws["conv"] = _newton(story, setting, T_s)
        sentences.append("It meets {{ fluid }} at {{ T_inf }}, with a convection coefficient {{ h }}.")
    if "radiation" in modes:
        laws["rad"] = _stefan(story, setting, T_s)
        sentences.append("It is grey, with emissivity {{ emissivity }}, and faces large surroundings at {{ T_sur }}.")
        sheet.assume("The surface absorbs the same share as it emits, and sees only the surroundings.")
    if len(laws) == 1:
        sentences.append("Neglect radiation." if "conv" in laws else "Consider radiation alone.")
    sheet.assume("The flux is uniform over the surface.")
    noun = story.told(setting.noun, "A body")
    sheet.statement(" ".join(sentences), noun=noun, fluid=story.told("air", "a fluid"))

    if len(laws) == 1:
        (law,) = laws.values()
        net = "net " if "rad" in laws else ""
        with sheet.part("a", f"Find the {net}heat flux $q''$, counted positive out of the surface.", points=3):
            flux = sheet.answer("flux", law.flux, "W/m^2", law.why, tex="q''", slips=law.slips)
        heat = ask_rate(sheet, surface, flux, "out of the surface")
    else:
        heat = _both_modes(sheet, surface, laws)
    ask_energy(sheet, heat)
    if "rad" in laws:
        _ask_emission(sheet)
    loss = f"The net {surface.basis.noun} out of the surface is {{{{ {heat.name} }}}}. Find the "
    sheet.reversible(T_s, heat, loss + "surface temperature $T_s$.")
    if "conv" in laws:
        sheet.reversible(sheet["h"], heat, loss + "convection coefficient $h$.")
    if "rad" in laws:
        sheet.reversible(sheet["emissivity"], heat, loss + r"emissivity $\varepsilon$.", bounds=(0, 1))


@dataclass(frozen=True)
class Law:
    flux: Expr
    why: str
    slips: dict[str, Expr]


def _newton(story: Story, setting: Setting, T_s: Symbol) -> Law:
    h = story.given("h", COEFFICIENT, setting.h, "convection coefficient")
    T_inf = story.given("T_inf", "degC", setting.T_second, "fluid temperature")
    if setting.law != BOTH:
        require_difference(story.sheet, T_s, T_inf)
    slips = {ADDED_273: h * (T_s - T_inf + OFFSET), "left out the fluid's temperature": h * celsius(T_s)}
    return Law(h * (T_s - T_inf), "Newton's law of cooling gives", slips)


def _stefan(story: Story, setting: Setting, T_s: Symbol) -> Law:
    sheet = story.sheet
    emissivity = story.given("emissivity", "", setting.emissivity, "emissivity", r"\varepsilon")
    sheet.require(emissivity <= 1, "emissivity must not be above 1")
    low, high, step = setting.T_second
    if setting.law == BOTH:  # the walls of a room are near its air's temperature
        high = sheet["T_inf"].number_in("degC")
        low = high if has_pin(sheet, "degC", "T_inf") else high - 5
    T_sur = sheet.given(
        "T_sur", "degC", low, high, step=step, about="temperature of the surroundings", sign="nonnegative"
    )
    if setting.law != BOTH:
        require_difference(sheet, T_s, T_sur)
    slips = {
        "used Celsius in the fourth powers": emissivity * SIGMA * (celsius(T_s) ** 4 - celsius(T_sur) ** 4),
        "took the fourth power of the difference": emissivity * SIGMA * (T_s - T_sur) ** 4,
    }
    why = "What the surface emits, less what it absorbs, follows from the absolute temperatures."
    return Law(emissivity * SIGMA * (T_s**4 - T_sur**4), why, slips)


def _both_modes(sheet: Sheet, surface: Surface, laws: dict[str, Law]) -> Symbol:
    basis = surface.basis
    q = f"q{basis.primes}"
    prompt = rf"Find the {basis.noun} out of the surface by convection, ${q}_\mathrm{{conv}}$, and by radiation, "
    with sheet.part("a", prompt + rf"${q}_\mathrm{{rad}}$.", points=5):
        area = None if surface.area is None else surface.worked(sheet)
        parts = []
        for mode, law in laws.items():
            formula = law.flux if area is None else area * law.flux
            slips = {text: slip if area is None else area * slip for text, slip in law.slips.items()}
            tex = rf"{q}_\mathrm{{{mode}}}"
            parts.append(sheet.answer(f"{basis.heat}_{mode}", formula, basis.unit, law.why, tex=tex, slips=slips))
    total = parts[0] + parts[1]
    sheet.require(abs(total) > 0, "T_s must differ from T_inf or T_sur, or no heat flows")
    with sheet.part("b", f"Find the total {basis.noun} ${q}$ out of the surface.", points=1):
        return sheet.answer(basis.heat, total, basis.unit, "The two modes act side by side.", tex=q, main=True)


def _ask_emission(sheet: Sheet) -> None:
    emissivity, T_s, T_sur = sheet["emissivity"], sheet["T_s"], sheet["T_sur"]
    with sheet.part("d", "Find the emissive power $E$ of the surface, and the irradiation $G$ on it.", points=3):
        sheet.answer(
            "E", emissivity * SIGMA * T_s**4, "W/m^2", "A grey surface emits a share of what a black one does."
        )
        slips = {"put the surface's emissivity into the irradiation": emissivity * SIGMA * T_sur**4}
        why = "Large surroundings act as a black body, whatever they are made of."
        sheet.answer("G", SIGMA * T_sur**4, "W/m^2", why, minor_slips=slips)


def storage(story: Story, setting: Setting) -> None:
    sheet = story.sheet
    signs = {"mass": {"mass": "kg"}, "volume": {"volume": "m^3"}, "sphere": {"D": "mm"}}
    shape = pick_among(sheet, "shape", signs, implied(sheet, signs) or setting.shapes)
    sheet.regime(shape)
    story.fits &= shape in setting.shapes
    sizes = setting.size if story.fits else (20, 200, 1)
    if shape == "mass":
        (c,) = sheet.material(setting.materials, "c", otherwise="a substance")
        mass = story.given("mass", "kg", sizes, "mass", "m")
        extent = "holds {{ mass }} of {{ material }}, with specific heat {{ c }}"
    else:
        rho, c = sheet.material(setting.materials, "rho", "c", otherwise="a substance")
        if shape == "sphere":
            D = story.given("D", "mm", sizes, "diameter")
            volume = pi * D**3 / 6
        else:
            volume = story.given("volume", "m^3", (0.01, 0.3, 0.01), "volume", "V")
        size = "diameter {{ D }}" if shape == "sphere" else "volume {{ volume }}"
        extent = "of " + size + " is made of {{ material }}, with density {{ rho }} and specific heat {{ c }}"
    T_i = story.given("T_i", "degC", setting.T_first, "initial temperature")
    T_end = story.given("T_end", "degC", setting.T_second, "final temperature")
    duration = story.given("duration", "min", setting.minutes, "time", r"\Delta t")
    require_difference(sheet, T_i, T_end)
    sheet.withstand(T_i, T_end)
    sheet.statement(
        "{{ noun }} " + extent + ". Its temperature goes from {{ T_i }} to {{ T_end }}, with no change of phase.",
        noun=story.told(setting.noun, {"mass": "A container", "sphere": "A sphere"}.get(shape, "A body")),
    )
    sheet.assume("The specific heat is constant, and the temperature is uniform at the start and at the end.")
    with sheet.part("a", "Find the net heat $Q$ that it takes in.", points=3):
        if shape != "mass":
            mass = sheet.step("m", rho * volume, "kg", "The mass is")
        slips = {
            ADDED_273: mass * c * (T_end - T_i + OFFSET),
            "left out the initial temperature": mass * c * celsius(T_end),
        }
        Q = sheet.answer("Q", mass * c * (T_end - T_i), "kJ", "All of the heat is stored.", slips=slips, main=True)
    with sheet.part("b", "The change takes {{ duration }}. Find the mean rate $q$ at which heat enters.", points=2):
        slips = {"left the time in minutes": 60 * Q / duration}
        q = sheet.answer("q", Q / duration, "W", "A rate is an amount over the time that it takes.", slips=slips)
    if shape == "sphere":
        with sheet.part("c", "The change takes {{ duration }}. Find the mean heat flux $q''$ into it.", points=2):
            sheet.answer("flux", q / (pi * D**2), "W/m^2", "The heat enters over the whole surface.", tex="q''")
    sheet.reversible(duration, q, r"Heat enters at a net rate {{ q }}. Find the time $\Delta t$ that the change takes.")
    sheet.reversible(T_end, Q, r"It takes in the net heat {{ Q }}. Find the final temperature $T_\mathrm{end}$.")


def stream(story: Story, setting: Setting) -> None:
    sheet = story.sheet
    m_dot = story.given("m_dot", "kg/s", setting.size, "mass flow rate", r"\dot m")
    (c,) = sheet.material(setting.materials, "c", otherwise="a fluid")
    T_in = story.given("T_in", "degC", setting.T_first, "inlet temperature")
    T_out = story.given("T_out", "degC", setting.T_second, "outlet temperature")
    require_difference(sheet, T_in, T_out)
    sheet.withstand(T_in, T_out)
    sheet.statement(
        """
        {{ material | sentence }} with specific heat {{ c }} flows steadily through {{ noun }} at {{ m_dot }}. It enters
        at {{ T_in }} and leaves at {{ T_out }}, with no change of phase.
        """,
        noun=story.told(setting.noun, "a duct"),
    )
    sheet.assume("Changes in kinetic and potential energy are negligible.")
    with sheet.part("a", "Find the net rate $q$ at which the stream takes in heat.", points=3):
        slips = {ADDED_273: m_dot * c * (T_out - T_in + OFFSET)}
        slips["used the mean temperature for the rise"] = m_dot * c * (celsius(T_in) + celsius(T_out)) / 2
        q = sheet.answer("q", m_dot * c * (T_out - T_in), "kW", "The heat all goes to warm the stream.", slips=slips)
    sheet.reversible(T_out, q, r"The stream takes in heat at {{ q }}. Find the outlet temperature $T_\mathrm{out}$.")
    sheet.reversible(m_dot, q, r"The stream takes in heat at {{ q }}. Find the mass flow rate $\dot m$.")


def _all_pinned(sheet: Sheet, law: str) -> bool:
    return all(has_pin(sheet, unit, name) for name, unit in SIGNS[law].items())


LAWS = {
    "conduction": conduction,
    "convection": surface_loss,
    "radiation": surface_loss,
    BOTH: surface_loss,
    "storage": storage,
    "stream": stream,
}


@template(
    "rate-laws",
    "A rate of heat transfer",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="A sketch for a problem on {{ law | replace('-', ' ') }}, marked with its temperatures.",
    second_method=second_method,
    covers="Five-minute problems on one law: conduction through a slab, convection or radiation or both from a "
    "surface, and the energy that a body stores or a stream takes up.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS)
    usual = [law for law, signs in SIGNS.items() if implied(sheet, {law: signs})]
    if usual == ["convection", "radiation"]:
        usual = [BOTH]
    settings = [name for name, setting in SETTINGS.items() if setting.law in usual]
    setting = SETTINGS[pick_among(sheet, "setting", SETTINGS, settings)]
    law = sheet.pick("law", [setting.law])
    sheet.regime(law)
    LAWS[law](Story(sheet), setting)
