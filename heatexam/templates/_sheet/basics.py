"""The three modes and the energy balance."""

from heatexam.authoring import Section

BASIC_LAWS = Section(
    "Basic laws",
    r"""
    Fourier's law, Newton's law of cooling, and radiation from a small grey surface to large surroundings:
    $$q'' = -k\frac{dT}{dx}, \qquad q'' = h(T_s - T_\infty), \qquad q'' = \varepsilon\sigma(T_s^4 - T_\mathrm{sur}^4)$$
    A body stores energy at the rate $\rho c V\,dT/dt$, and a stream takes it up at the rate
    $\dot m c(T_\mathrm{out} - T_\mathrm{in})$. The thermal diffusivity is $\alpha = k/(\rho c)$. A sphere has
    $V = \pi D^3/6$ and $A = \pi D^2$.
    """,
    order=100,
)
