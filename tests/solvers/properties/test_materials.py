import pytest
from ht.insulation import Cp_material, k_material, rho_material

from heatexam.solvers.properties import materials

# Wide bounds on k in W/(m K) and rho c in MJ/(m³ K), to catch a slipped digit or a swapped column,
# and a temperature in K by which the family's most enduring member has melted or decomposed.
FAMILIES = {
    "CARBON_STEELS": ((35, 70), (3.3, 3.7), 1700),
    "STAINLESS_STEELS": ((12, 17), (3.6, 4.0), 1650),
    "HOT_STEELS": ((17, 52), (4.2, 4.8), 1650),
    "ALUMINIUM_ALLOYS": ((120, 240), (2.3, 2.6), 933),
    "COPPER_ALLOYS": ((45, 405), (3.0, 3.8), 1358),
    "OTHER_METALS": ((10, 160), (1.4, 4.0), 1950),
    "CERAMICS": ((1, 40), (1.6, 3.2), 2320),
    "POLYMERS": ((0.1, 0.6), (1.3, 2.8), 600),
    "MASONRY": ((0.5, 3.5), (1.5, 2.3), 1900),
    "INSULATIONS": ((0.02, 0.08), (0.01, 0.3), 1500),
}

# Our name, ht's name, and how far handbooks differ over such a material.
IN_HT = [
    ("pure copper", "Metals, copper", 0.06),
    ("cartridge brass", "Metals, brass", 0.1),
    ("lead", "Metals, lead", 0.01),
    ("zinc", "Metals, zinc", 0.06),
    ("fused silica", "Glass, quartz", 0.02),
    ("acrylic", "Plastics, polymethylmethacrylate (PMMA)", 0),
    ("polycarbonate", "Plastics, polycarbonates", 0),
    ("nylon", "Plastics, polyamide (nylon)", 0),
    ("PTFE", "Plastics, polytetrafluoroethylene (PTFE)", 0),
    ("high-density polyethylene", "Plastics, polyethylene / polythene, high density", 0),
    ("polypropylene", "Plastics, polypropylene", 0),
    ("phenolic resin", "Plastics, phenolic resin", 0),
    ("neoprene", "Rubber, neoprene (polychloroprene)", 0),
    ("mineral wool", "Slag wool, 120 kg/m^3", 0),
    ("expanded vermiculite", "Loose fill, Vermiculite, exfoliated, 120 kg/m^3", 0),
]


@pytest.mark.parametrize("family", FAMILIES)
def test_members_are_distinct_and_typical_of_their_family(family):
    solids = getattr(materials, family)
    (k_low, k_high), (capacity_low, capacity_high), T_destroyed = FAMILIES[family]
    assert len({solid.name for solid in solids}) == len(solids) >= 3
    for solid in solids:
        assert k_low <= solid.k <= k_high, solid
        assert capacity_low <= solid.rho * solid.c / 1e6 <= capacity_high, solid
        assert 330 < solid.T_max < 0.9 * T_destroyed, solid


@pytest.mark.parametrize(("name", "ht_name", "tolerance"), IN_HT)
def test_properties_agree_with_ht(name, ht_name, tolerance):
    (solid,) = (solid for family in FAMILIES for solid in getattr(materials, family) if solid.name == name)
    expected = (rho_material(ht_name), Cp_material(ht_name), k_material(ht_name))
    assert (solid.rho, solid.c, solid.k) == pytest.approx(expected, rel=tolerance)
