"""Radiation between surfaces."""

from heatexam.authoring import Expr, Section, formula


@formula("R", emissivity=r"\varepsilon", area="A")
def surface_resistance(emissivity: Expr, area: Expr) -> Expr:
    """Of an opaque, grey and diffuse surface."""
    return (1 - emissivity) / (emissivity * area)


RADIATION_EXCHANGE = Section(
    "Radiation between surfaces",
    r"""
    A black surface emits $E_b = \sigma T^4$. The view factors of an enclosure obey $A_i F_{ij} = A_j F_{ji}$, and those
    from any one surface sum to 1. Between opaque, grey and diffuse surfaces, differences in $E_b$ drive heat through
    the resistances
    $${{ surface }} \quad\text{(of a surface)}, \qquad R = \frac{1}{A_i F_{ij}} \quad\text{(between two)}$$
    """,
    order=800,
    surface=surface_resistance,
)
