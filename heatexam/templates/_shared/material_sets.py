"""Selections from the families of materials."""

from heatexam.authoring import ALUMINIUM_ALLOYS, CARBON_STEELS, CERAMICS, COPPER_ALLOYS, MASONRY, POLYMERS

COMMON_METALS = (*ALUMINIUM_ALLOYS, *COPPER_ALLOYS, *CARBON_STEELS)
BRASS_AND_BRONZES = tuple(solid for solid in COPPER_ALLOYS if solid.name != "pure copper")
GLASSES = tuple(solid for solid in CERAMICS if solid.k < 2)
STONES = tuple(solid for solid in MASONRY if solid.k > 2)
WARM_POLYMERS = tuple(solid for solid in POLYMERS if solid.T_max >= 400)
