"""Black-body spectra, and surfaces whose emissivity depends on wavelength."""

import math
from dataclasses import replace

from heatexam.authoring import Choice, Givens, Sheet, Sketch
from heatexam.solvers.crosscheck.convection.vertical_panel import black_emission
from heatexam.templates.concepts._axes import PROFILE, Axes, Curve
from heatexam.templates.concepts._concept import asking, concept, credit_features
from heatexam.templates.concepts._matching import nearest

_C1 = 3.742e8  # W µm⁴/m²
_C2 = 14388  # µm K
WAVELENGTHS = [10 ** (i / 200) for i in range(-300, 700)]  # in µm, evenly spaced in their logarithm


def _planck(wavelength: float, T: float) -> float:
    """The spectral emissive power of a black body, in W/(m² µm)."""
    exponent = min(_C2 / (wavelength * T), 700)
    return _C1 / (wavelength**5 * math.expm1(exponent))


def _peak(T: float) -> float:
    return max(WAVELENGTHS, key=lambda wavelength: _planck(wavelength, T))


def scaling_model(given: Givens) -> dict[str, str]:
    ratios = {
        "total": black_emission(1200) / black_emission(600),
        "wavelength": _peak(1200) / _peak(600),
        "height": _planck(_peak(1200), 1200) / _planck(_peak(600), 600),
    }
    return {"factor": nearest(ratios[given.asked], {"half": 0.5, "double": 2, "fourth": 16, "fifth": 32})}


@concept(
    "black-body-scaling",
    "A black body at twice the temperature",
    topic="radiation",
    kind="what if",
    model=scaling_model,
)
def black_body_scaling(sheet: Sheet) -> None:
    asked = sheet.pick("asked", ["total", "wavelength", "height"])
    question = "The absolute temperature of a black body is doubled. By what factor is {{ quantity }} multiplied?"
    if asked == "total":
        quantity, right = "its total emissive power", "fourth"
        why = r"By the Stefan–Boltzmann law, $E_b = \sigma T^4$. The factor is $2^4$."
    elif asked == "wavelength":
        quantity, right = r"the wavelength at which its spectral emissive power $E_\lambda$ peaks", "half"
        why = r"By Wien's law, $\lambda_\mathrm{max} T$ is a constant. The peak moves to half the wavelength."
    else:
        quantity, right = "the peak value of its emissive power per unit wavelength", "fifth"
        why = r"""
            Planck's law has the form $\lambda^{-5} f(\lambda T)$. At the peak $\lambda T$ is fixed, so the height
            there varies as $T^5$.
        """
    with asking(sheet, question, quantity=quantity):
        options = {
            "half": Choice("$1/2$", "This is the factor for the wavelength of the peak."),
            "double": Choice("$2$", "This takes it as proportional to the temperature."),
            "fourth": Choice("$16$", "This is the factor for the total, the area under the spectrum."),
            "fifth": Choice("$32$", "This is the factor for the height of the spectrum's peak."),
        }
        sheet.choose("factor", options, right, why)


REFERENCE = 1000  # K
AXIS_NAMES = r"$\log \lambda$", r"$\log E_\lambda$"


def _spectrum(T: float, scale: float = 1) -> Curve:
    """`scale` times a black body's, over 0.3 to 30 µm and six decades of power, cut off at the axis."""

    def height(x: float) -> float:
        return math.log10(scale * _planck(0.3 * 100**x, T)) / 6

    shown = [i / 400 for i in range(401) if height(i / 400) >= 0]
    return Curve(height, between=(shown[0], shown[-1]))


_REFERENCE_PEAK = math.log(2898 / REFERENCE / 0.3, 100)
# The temperature in K and the emissivity of each surface that a question may describe.
SURFACES = {"hotter": (2000, 1), "cooler": (500, 1), "grey": (1000, 0.15)}


def spectra_model(given: Givens) -> dict[str, str]:
    T, emissivity = SURFACES[given.surface]
    is_higher = emissivity * _planck(_peak(T), T) > _planck(_peak(REFERENCE), REFERENCE)
    shift = nearest(_peak(T) / _peak(REFERENCE), {"left": 0.5, "in line": 1, "right": 2})
    return {"graph": f"{'higher' if is_higher else 'lower'} {shift}"}


@concept(
    "spectra-compared", "One spectrum against another", topic="radiation", kind="pick a curve", model=spectra_model
)
def spectra_compared(sheet: Sheet) -> None:
    surface = sheet.pick("surface", list(SURFACES))
    question = """
        In each graph, the solid curve is the spectral emissive power of a black body at 1000 K, and the thin line marks
        its peak. In which is the dashed curve that of {{ other }}?
    """
    if surface == "grey":
        other, right = "a grey surface at 1000 K, with an emissivity of 0.15", "lower in line"
        why = "A grey surface emits the same share of the black body's power at each wavelength, so the peak stays put."
    elif surface == "hotter":
        other, right = "a black body at 2000 K", "higher left"
        why = "A hotter black body emits more at every wavelength. By Wien's law, its peak is at a shorter one."
    else:
        other, right = "a black body at 500 K", "lower right"
        why = "A cooler black body emits less at every wavelength. By Wien's law, its peak is at a longer one."
    graphs = {
        "higher left": ("above it, and peaks to the left", "This is a hotter black body.", _spectrum(2000)),
        "lower right": ("below it, and peaks to the right", "This is a cooler black body.", _spectrum(500)),
        "lower in line": ("below it, and peaks on the line", "This is a grey body at 1000 K.", _spectrum(1000, 0.15)),
        "higher right": (
            "across it, and peaks higher, to the right",
            "A higher peak needs a hotter body, whose peak lies at a shorter wavelength.",
            _spectrum(500, 400),
        ),
    }
    axes = Axes(*AXIS_NAMES, uprights=[_REFERENCE_PEAK])
    with asking(sheet, question, other=other):
        options = {
            name: Choice(
                f"Beside the solid curve, the dashed one runs {course}.",
                why_not,
                figure=axes.option(_spectrum(REFERENCE), replace(curve, style="hidden")),
            )
            for name, (course, why_not, curve) in graphs.items()
        }
        sheet.choose("graph", options, right, why)


SPECTRUM_AXES = Axes(*AXIS_NAMES)


@concept(
    "spectra-sketch",
    "Sketch black and grey spectra",
    topic="radiation",
    kind="sketch",
    figure=SPECTRUM_AXES.blank,
    figure_description="Blank logarithmic axes of spectral emissive power against wavelength.",
)
def spectra_sketch(sheet: Sheet) -> None:
    question = """
        Sketch and label the spectral emissive power of (1) a black body at 2000 K, (2) a black body at 1000 K, and
        (3) a grey surface at 1000 K with an emissivity of 0.2. Show how their peaks lie against each other.
    """
    curves = (
        replace(_spectrum(2000), label="1", label_at=math.log(1.449 / 0.3, 100), side="above"),
        replace(_spectrum(1000), label="2", label_at=_REFERENCE_PEAK, side="above"),
        replace(_spectrum(1000, 0.2), label="3", label_at=_REFERENCE_PEAK, side="below", style="hidden"),
    )
    with asking(sheet, question, points=3):
        sheet.draw("The three spectra.", SPECTRUM_AXES.answer(*curves))
        features = [
            "Each curve has one peak, and curve 1 is above curve 2 at every wavelength.",
            "Curve 1 peaks at a shorter wavelength than curve 2: half of it, by Wien's law.",
            "Curve 3 is curve 2 moved straight down, with its peak at the same wavelength.",
        ]
        credit_features(sheet, features)


STEPS = {"0.1": 0.1, "3": 3, "100": 100}  # µm
LEVELS = {"down": (0.9, 0.1), "up": (0.1, 0.9)}  # the emissivity at shorter and at longer wavelengths


def _log_place(wavelength: float) -> float:
    return math.log10(wavelength / 0.03) / 4


def selective_figure(sketch: Sketch, given: Givens) -> None:
    short, long = LEVELS[given.direction]
    step = _log_place(STEPS[given.step])
    ticks = {_log_place(wavelength): f"{wavelength:g}" for wavelength in (0.1, 1, 3, 10, 100)}
    axes = Axes(r"$\lambda$ (µm)", r"$\varepsilon_\lambda$", x_ticks=ticks, y_ticks={0.1: "0.1", 0.9: "0.9"})
    axes.draw(sketch, PROFILE)
    corners = [(0, short), (step, short), (step, long), (1, long)]
    sketch.line(*((x * PROFILE[0], y * PROFILE[1]) for x, y in corners), style="thick")


def selective_model(given: Givens) -> dict[str, str]:
    short, long = LEVELS[given.direction]

    def total(T: float) -> str:
        weights = {wavelength: wavelength * _planck(wavelength, T) for wavelength in WAVELENGTHS}
        below = sum(weight for wavelength, weight in weights.items() if wavelength < STEPS[given.step])
        share = below / sum(weights.values())
        return nearest(share * short + (1 - share) * long, {"0.1": 0.1, "0.9": 0.9}, within=0.25)

    return {"totals": f"{total(5800)} and {total(300)}"}


@concept(
    "selective-surface",
    "Solar absorptivity and emissivity from a spectrum",
    topic="radiation",
    kind="read a profile",
    figure=selective_figure,
    figure_description="The spectral emissivity is {{ short }} below {{ cut }} µm, and {{ long }} above it.",
    model=selective_model,
)
def selective_surface(sheet: Sheet) -> None:
    short, long = sheet.pick("direction", LEVELS)
    step = sheet.pick("step", STEPS)
    question = r"""
        An opaque, diffuse surface at 300 K has the spectral emissivity shown, which keeps its end values beyond the
        graph. The sun, a black body at 5800 K, shines on it. Roughly what are its solar absorptivity $\alpha_s$ and
        its total emissivity $\varepsilon$?
    """
    solar = long if step < 0.3 else short
    own = short if step > 50 else long
    with asking(sheet, question, short=str(short), long=str(long), cut=f"{step:g}"):
        options = {}
        for absorptivity in (0.1, 0.9):
            for emissivity in (0.1, 0.9):
                if absorptivity == solar:
                    why_not = "This emissivity is not the value near 10 µm, where the surface emits."
                else:
                    why_not = "This absorptivity is not the value near 0.5 µm, where sunlight is strongest."
                text = rf"$\alpha_s \approx {absorptivity}$, $\varepsilon \approx {emissivity}$"
                options[f"{absorptivity} and {emissivity}"] = Choice(text, why_not)
        why = rf"""
            At each wavelength $\alpha_\lambda = \varepsilon_\lambda$. Nearly all sunlight lies between 0.2 and 3 µm,
            where that is {solar}. Nearly all emission at 300 K lies between 3 and 100 µm, where it is {own}.
        """
        sheet.choose("totals", options, f"{solar} and {own}", why)
