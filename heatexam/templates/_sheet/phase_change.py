"""Boiling and condensation."""

from heatexam.authoring import Section
from heatexam.templates._shared import phase_change

BOILING = Section(
    "Pool boiling",
    r"""
    With the excess temperature $\Delta T_e = T_s - T_\mathrm{sat}$, the surface tension $\sigma$, and all properties at
    $T_\mathrm{sat}$, nucleate boiling (Rohsenow) and the critical flux (Zuber) follow
    $${{ rohsenow }}$$
    $${{ critical }}$$
    """,
    order=600,
    rohsenow=phase_change.rohsenow,
    critical=phase_change.critical_flux,
)
CONDENSATION = Section(
    "Film condensation",
    r"""
    Take the liquid's properties at the film temperature, and $\rho_v$ and $h_{fg}$ at $T_\mathrm{sat}$. With
    $\Delta T = T_\mathrm{sat} - T_s$ and ${{ latent }}$, the rate of condensation is $\dot m = q/h'_{fg}$.

    Wall of height $L$ and width $b$. If it leans at $\theta$ to the vertical, $g\cos\theta$ replaces $g$. A vertical
    tube counts as a wall with $b = \pi D$. At the foot,
    $$\mathrm{Re} = \frac{4\dot m}{\mu_l b} = \frac{4hL\,\Delta T}{\mu_l h'_{fg}}, \qquad {{ parameter }}$$
    The film is smooth and laminar up to $P = {{ smooth }}$, with the mean coefficient and local thickness
    $${{ wall }}, \qquad {{ thickness }}$$
    It is wavy up to $P = {{ wavy_most }}$, and then turbulent:
    $${{ wavy }} \quad\text{(wavy)}, \qquad {{ turbulent }} \quad\text{(turbulent)}$$

    Horizontal tube. For a vertical column of $N$ tubes, $ND$ replaces $D$.
    $${{ tube }}$$
    """,
    order=650,
    latent=phase_change.modified_latent_heat,
    parameter=phase_change.film_parameter,
    smooth=phase_change.SMOOTH_MOST_P,
    wall=phase_change.nusselt_wall,
    thickness=phase_change.film_thickness,
    wavy_most=phase_change.WAVY_MOST_P,
    wavy=phase_change.wavy_film,
    turbulent=phase_change.turbulent_film,
    tube=phase_change.nusselt_tube,
)
