"""What the words for surfaces mean, and what everyday sight gets wrong about radiation."""

from heatexam.authoring import Choice, Sheet
from heatexam.templates.concepts._concept import asking, concept


@concept("grey-and-diffuse", "What grey and diffuse mean", topic="radiation", kind="meaning")
def grey_and_diffuse(sheet: Sheet) -> None:
    question = "An opaque surface is diffuse and grey. Which of these must be true of it?"
    with asking(sheet, question):
        options = {
            "wavelength": Choice("Its emissivity is the same at all wavelengths.", "That is what grey means."),
            "kirchhoff": Choice("Its absorptivity is equal to its emissivity.", "Kirchhoff's law gives that."),
            "spectrum": Choice(
                "It emits the same power at all wavelengths.", "Its spectrum has the peaked shape of a black body's."
            ),
            "balance": Choice(
                "It emits just as much power as it absorbs.",
                "Emission depends on its own temperature, and absorption on what falls on it.",
            ),
        }
        why = r"""
            Grey means that the properties do not depend on wavelength, and diffuse that they do not depend on
            direction. Kirchhoff's law then gives $\alpha = \varepsilon$ for radiation from any source.
        """
        sheet.choose("true", options, ["wavelength", "kirchhoff"], why)


@concept("radiator-colour", "Does a radiator's colour matter", topic="radiation", kind="misconception")
def radiator_colour(sheet: Sheet) -> None:
    question = """
        Three radiators of one shape are at 60 °C in the same dark room. One has ordinary black paint, one has ordinary
        white paint, and one is bare polished aluminium. How do their net losses by radiation compare?
    """
    with asking(sheet, question):
        options = {
            "paints": Choice("Black and white are alike; polished is far less.", "Both paints emit well."),
            "colour": Choice(
                "White and polished are alike; black is far more.",
                "White paint reflects visible light, but is nearly black in the far infrared.",
            ),
            "metal": Choice(
                "Black and white are alike; polished is far more.",
                "A metal conducts well, but its polished surface emits very little.",
            ),
            "same": Choice(
                "All are alike, as their temperatures are equal.", "Emission depends on the emissivity as well."
            ),
        }
        why = """
            At 60 °C the emission peaks near 9 µm, where the colour that the eye sees tells nothing. There, ordinary
            paints of any colour have an emissivity near 0.9, and polished aluminium about 0.05.
        """
        sheet.choose("losses", options, "paints", why)


@concept("frost-above-freezing", "Frost when the air is above freezing", topic="radiation", kind="misconception")
def frost_above_freezing(sheet: Sheet) -> None:
    question = """
        On a clear, calm night the air never falls below 3 °C, yet the dry roof of a car that has stood outside for
        days cools below 0 °C, and frost then forms on it. How does the roof get so cold?
    """
    with asking(sheet, question):
        options = {
            "sky": Choice("It emits more radiation than it absorbs from the sky.", "The clear sky is the cold sink."),
            "metal": Choice(
                "Its metal conducts well, and so stays colder than air.",
                "Metal feels colder to a warm hand, but conduction only evens temperatures out.",
            ),
            "convection": Choice(
                "It loses heat by free convection to the air above it.",
                "The air is warmer than the roof, so convection heats the roof.",
            ),
            "cold rays": Choice(
                "It absorbs radiation from the sky, which cools it.",
                "All absorbed radiation adds energy. The sky merely sends too little.",
            ),
        }
        why = """
            A clear sky radiates like a body tens of kelvins colder than the air near the ground. The roof cools until
            convection from the warmer air makes up its net loss by radiation.
        """
        sheet.choose("cause", options, "sky", why)
