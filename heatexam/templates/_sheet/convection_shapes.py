"""Convection beyond the plainest cases: local values, other bodies, banks of tubes and entry regions."""

from heatexam.authoring import Section, correlations
from heatexam.authoring.correlations import Correlation, limit_tex


def entries(*listed: Correlation) -> str:
    return "\n\n".join(correlation.entry for correlation in listed)


# Papers with no formula sheet print those of these paragraphs that they need.
PLATE_TRANSITION = rf"""
    At a distance $x$ from the leading edge, $\mathrm{{Re}}_x = u_\infty x/\nu$ and $\mathrm{{Nu}}_x = h_x x/k$. Unless
    it is tripped, the layer turns turbulent at $\mathrm{{Re}}_x = {limit_tex(correlations.PLATE_TRANSITION_RE)}$.
"""
PLATE_ISOTHERMAL = rf"""
    An isothermal surface has
    $${correlations.local_laminar_plate} \quad\text{{(laminar)}}, \qquad
    {correlations.local_turbulent_plate} \quad\text{{(turbulent)}}$$
"""
PLATE_UNIFORM_FLUX = rf"""
    A surface with a uniform flux has
    $${correlations.local_laminar_flux} \quad\text{{(laminar)}}, \qquad
    {correlations.local_turbulent_flux} \quad\text{{(turbulent)}}$$
"""
PLATE_UNHEATED = rf"""
    If heating starts only at $x = \xi$, divide $\mathrm{{Nu}}_x$ by ${correlations.laminar_unheated_start}$ for a
    laminar layer, or by ${correlations.turbulent_unheated_start}$ for a turbulent one.
"""
PLATE_LAYERS = rf"""
    With $C_{{f,x}} = 2\tau_s/(\rho u_\infty^2)$, the friction and the thicknesses of the layers are
    $${correlations.laminar_friction}, \qquad {correlations.laminar_thickness}, \qquad
    {correlations.laminar_thermal_thickness} \quad\text{{(laminar)}}$$
    $${correlations.turbulent_friction}, \qquad {correlations.turbulent_thickness}, \qquad
    \delta_t \approx \delta \quad\text{{(turbulent)}}$$
"""
PLATE_MEANS = rf"""
    Means from the leading edge of an isothermal surface, with Re and Nu on the length covered, are
    $${correlations.laminar_plate}, \qquad {correlations.mean_laminar_friction} \quad\text{{(laminar)}}$$
    $${correlations.mixed_plate}, \qquad {correlations.mean_mixed_friction} \quad\text{{(mixed)}}$$
    $${correlations.turbulent_plate}, \qquad {correlations.mean_turbulent_friction} \quad\text{{(tripped)}}$$
"""
BANK_TERMS = rf"""
    For a bank of tubes, Re and Nu are on the diameter, and Re is on the greatest speed between the tubes.
    $\mathrm{{Pr}}_s$ is at the tubes' surface. The pitches are $S_T$ across the flow and $S_L$ along it. With fewer
    than {correlations.DEEP_BANK_ROWS} rows, multiply Nu by the row factor $F$.
"""
GRAETZ = f"The Graetz number of a tube of length $L$ is ${correlations.graetz}$."
STILL_CAVITY = rf"""
    In a cavity, $\Delta T$ and $h$ are from wall to wall, and properties are at the walls' mean temperature. Below
    $\mathrm{{Ra}} = {correlations.CAVITY_STILL_RA}$, $\mathrm{{Nu}} = 1$.
"""

ALONG_A_PLATE = Section(
    "Along a flat plate",
    "\n".join([PLATE_TRANSITION, PLATE_ISOTHERMAL, PLATE_UNIFORM_FLUX, PLATE_UNHEATED, PLATE_LAYERS, PLATE_MEANS])
    + f"\nThe laminar Nu holds for {correlations.local_laminar_plate.limits[1]}, and the others for "
    + f"{correlations.local_turbulent_plate.range}.",
    order=410,
)
BODIES_IN_CROSSFLOW = Section(
    "Other correlations for cross-flow",
    "Re and Nu are on the diameter. Use the correlation that a problem names.\n\n"
    + entries(correlations.hilpert, correlations.zukauskas, correlations.whitaker),
    order=420,
)
TUBE_BANKS = Section(
    "Banks of tubes",
    BANK_TERMS + "\n" + entries(correlations.aligned_bank, correlations.staggered_bank),
    tables=[correlations.ROW_FACTORS],
    order=430,
)
ENTRY_REGION = Section(
    "Laminar entry region of a tube",
    GRAETZ + " Use the correlation that a problem names.\n\n" + entries(correlations.hausen, correlations.sieder_tate),
    order=460,
)
FREE_BODIES = Section(
    "Free convection from other shapes",
    "Where two overlap, use the one that a problem names.\n\n"
    + entries(
        correlations.free_cylinder,
        correlations.morgan,
        correlations.free_sphere,
        correlations.open_face_laminar,
        correlations.open_face_turbulent,
        correlations.sheltered_face,
        correlations.sheltered_face_fifth_root,
        correlations.squat_cavity,
        correlations.cavity,
        correlations.tall_cavity,
    )
    + "\n"
    + STILL_CAVITY,
    order=510,
)
