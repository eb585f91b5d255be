"""Forced convection outside and inside, and free convection."""

from heatexam.authoring import Section, correlations, exchangers
from heatexam.authoring.correlations import limit_tex

EXTERNAL_FLOW = Section(
    "External flow",
    r"""
    On a length $L$, $\mathrm{Re} = u_\infty L/\nu$ and $\mathrm{Nu} = hL/k$, with $h$ the mean coefficient. The Prandtl
    number
    Pr and the other properties are taken at the film temperature, midway between surface and stream.

    Flat plate, on its length along the flow. The layer turns turbulent at $\mathrm{Re} = {{ transition }}$.
    $${{ laminar }} \quad\text{(laminar)}$$
    $${{ mixed }} \quad\text{(mixed: laminar, then turbulent)}$$

    Cylinder in cross-flow, on its diameter, for {{ cylinder.range }} (Churchill–Bernstein):
    $${{ cylinder }}$$
    """,
    order=400,
    transition=limit_tex(correlations.PLATE_TRANSITION_RE),
    laminar=correlations.laminar_plate,
    mixed=correlations.mixed_plate,
    cylinder=correlations.churchill_bernstein,
)
DUCTS = Section(
    "Flow in ducts",
    r"""
    A duct of section $A$ and perimeter $P$ has $D_h = 4A/P$, $\mathrm{Re} = \rho u D_h/\mu$ and
    $\mathrm{Nu} = hD_h/k$. The Prandtl number is $\mathrm{Pr} = c\mu/k$. Properties are taken at the mean bulk
    temperature, midway between inlet and outlet. The flow is fully developed after ${{ laminar_entry }}$ diameters if
    it is laminar, and otherwise after {{ turbulent_entry }}. The Nusselt numbers below are for such flow.

    Laminar, for $\mathrm{Re} < {{ laminar_below }}$. A round tube has $\mathrm{Nu} = {{ isothermal }}$ with an
    isothermal wall, and $\mathrm{Nu} = {{ uniform_flux }}$ with a uniform flux. A rectangle with an isothermal wall,
    whose short side is $s$ times its long one, has
    $${{ rectangle }}$$

    Transitional, between laminar and turbulent. From $\mathrm{Re} = {{ least }}$, in a smooth duct (Gnielinski):
    $${{ gnielinski }}, \qquad {{ friction }}$$

    Turbulent, for $\mathrm{Re} \ge {{ turbulent_from }}$ (Dittus–Boelter): ${{ dittus_boelter }}$, where $n$ is
    {{ heating }} for a fluid being heated and {{ cooling }} for one being cooled.

    If an isothermal wall differs from the stream by $\Delta T_1$ at one end and $\Delta T_2$ at the other,
    $$q = hPL\,\Delta T_\mathrm{lm}, \qquad {{ log_mean }}$$
    """,
    order=450,
    laminar_entry=correlations.laminar_entry_diameters,
    turbulent_entry=correlations.TURBULENT_ENTRY_DIAMETERS,
    laminar_below=limit_tex(correlations.DUCT_LAMINAR_RE),
    isothermal=correlations.LAMINAR_TUBE_ISOTHERMAL,
    uniform_flux=correlations.LAMINAR_TUBE_UNIFORM_FLUX,
    rectangle=correlations.isothermal_rectangle,
    least=limit_tex(correlations.GNIELINSKI_LEAST_RE),
    gnielinski=correlations.gnielinski,
    friction=correlations.smooth_friction,
    turbulent_from=limit_tex(correlations.DUCT_TURBULENT_RE),
    dittus_boelter=correlations.dittus_boelter,
    heating=correlations.HEATING_EXPONENT,
    cooling=correlations.COOLING_EXPONENT,
    log_mean=exchangers.log_mean_difference,
)
FREE_CONVECTION = Section(
    "Free convection",
    r"""
    On a length $L$, $\mathrm{Ra} = g\beta\,\Delta T\,L^3\,\mathrm{Pr}/\nu^2$ and $\mathrm{Nu} = hL/k$, with $h$ the
    mean coefficient. The Prandtl number Pr and the other properties are taken at the film temperature, midway between
    surface and fluid. An ideal gas has $\beta = 1/T$.

    Vertical plate, on its height. The layer turns turbulent at $\mathrm{Ra} = {{ transition }}$. For either kind of
    flow, with {{ vertical.range }} (Churchill–Chu):
    $${{ vertical }}$$
    """,
    order=500,
    transition=limit_tex(correlations.VERTICAL_TRANSITION_RA),
    vertical=correlations.churchill_chu,
)
