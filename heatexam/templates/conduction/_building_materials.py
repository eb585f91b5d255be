"""Solids of walls, windows and vessels, with typical properties at 300 K, and selections from the families."""

from heatexam.authoring import INSULATIONS, MASONRY, Material

WINDOW_GLASS = (Material("window glass", rho=2700, c=840, k=0.78, T_max=700),)
STILL_GASES = (
    Material("still air", rho=1.2, c=1007, k=0.026, T_max=400),
    Material("still argon", rho=1.6, c=520, k=0.018, T_max=400),
)
LININGS = (
    Material("plasterboard", rho=800, c=1090, k=0.17, T_max=330),
    Material("plywood", rho=545, c=1215, k=0.12, T_max=350),
)
SOFTWOOD = (Material("softwood", rho=510, c=1380, k=0.12, T_max=370),)
REFRACTORIES = tuple(solid for solid in MASONRY if solid.T_max > 1200)
BRICK_AND_CONCRETE = tuple(solid for solid in MASONRY if solid.k < 1.5 and solid not in REFRACTORIES)
HOT_INSULATIONS = tuple(solid for solid in INSULATIONS if solid.T_max >= 700)
FIBRES = tuple(solid for solid in INSULATIONS if solid.name in ("glass fibre", "mineral wool"))
FOAMS = tuple(solid for solid in INSULATIONS if solid.name.startswith(("poly", "extruded", "expanded poly")))
