"""Solids that a problem may name, by family, with handbook properties at 300 K unless a family says otherwise.

The values are those commonly tabulated in heat-transfer textbooks; the polymers are typical grades.
"""

from heatexam.material import Material

CARBON_STEELS = (
    Material("plain carbon steel", rho=7854, c=434, k=60.5, T_max=950),
    Material("AISI 1010 steel", rho=7832, c=434, k=63.9, T_max=950),
    Material("carbon-silicon steel", rho=7817, c=446, k=51.9, T_max=950),
    Material("carbon-manganese-silicon steel", rho=8131, c=434, k=41.0, T_max=950),
)

STAINLESS_STEELS = (
    Material("AISI 302 stainless steel", rho=8055, c=480, k=15.1, T_max=1150),
    Material("AISI 304 stainless steel", rho=7900, c=477, k=14.9, T_max=1150),
    Material("AISI 316 stainless steel", rho=8238, c=468, k=13.4, T_max=1150),
    Material("AISI 347 stainless steel", rho=7978, c=480, k=14.2, T_max=1150),
)

# c and k at 600 K, a fair mean for a part on its way between room and furnace temperature.
HOT_STEELS = (
    Material("plain carbon steel", rho=7854, c=559, k=48.0, T_max=1400),
    Material("AISI 1010 steel", rho=7832, c=559, k=48.8, T_max=1400),
    Material("carbon-silicon steel", rho=7817, c=582, k=44.0, T_max=1400),
    Material("chromium-molybdenum steel", rho=7858, c=575, k=39.1, T_max=1400),
    Material("chromium-vanadium steel", rho=7836, c=575, k=42.1, T_max=1400),
    Material("AISI 304 stainless steel", rho=7900, c=557, k=19.8, T_max=1400),
    Material("AISI 316 stainless steel", rho=8238, c=550, k=18.3, T_max=1400),
    Material("AISI 347 stainless steel", rho=7978, c=559, k=18.9, T_max=1400),
)

ALUMINIUM_ALLOYS = (
    Material("pure aluminium", rho=2702, c=903, k=237, T_max=750),
    Material("2024-T6 aluminium alloy", rho=2770, c=875, k=177, T_max=650),
    Material("6061-T6 aluminium alloy", rho=2700, c=896, k=167, T_max=700),
    Material("cast aluminium alloy", rho=2790, c=883, k=168, T_max=650),
)

COPPER_ALLOYS = (
    Material("pure copper", rho=8933, c=385, k=401, T_max=1000),
    Material("cartridge brass", rho=8530, c=380, k=110, T_max=900),
    Material("aluminium bronze", rho=8800, c=420, k=52, T_max=950),
    Material("phosphor bronze", rho=8780, c=355, k=54, T_max=850),
)

OTHER_METALS = (
    Material("nickel", rho=8900, c=444, k=90.7, T_max=1300),
    Material("titanium", rho=4500, c=522, k=21.9, T_max=900),
    Material("lead", rho=11340, c=129, k=35.3, T_max=500),
    Material("zinc", rho=7140, c=389, k=116, T_max=550),
    Material("magnesium", rho=1740, c=1024, k=156, T_max=600),
    Material("Inconel X-750", rho=8510, c=439, k=11.7, T_max=1300),
    Material("nichrome", rho=8400, c=420, k=12, T_max=1400),
    Material("constantan", rho=8920, c=384, k=23, T_max=800),
)

CERAMICS = (
    Material("alumina", rho=3970, c=765, k=36.0, T_max=1700),
    Material("silicon nitride", rho=2400, c=691, k=16.0, T_max=1500),
    Material("titania", rho=4157, c=710, k=8.4, T_max=1400),
    Material("Pyroceram", rho=2600, c=808, k=3.98, T_max=1000),
    Material("fused silica", rho=2220, c=745, k=1.38, T_max=1250),
    Material("borosilicate glass", rho=2225, c=835, k=1.4, T_max=750),
    Material("soda-lime glass", rho=2500, c=750, k=1.4, T_max=700),
)

POLYMERS = (
    Material("acrylic", rho=1180, c=1500, k=0.18, T_max=360),
    Material("polycarbonate", rho=1200, c=1200, k=0.20, T_max=400),
    Material("nylon", rho=1150, c=1600, k=0.25, T_max=420),
    Material("PTFE", rho=2200, c=1000, k=0.25, T_max=520),
    Material("high-density polyethylene", rho=980, c=1800, k=0.50, T_max=370),
    Material("polypropylene", rho=910, c=1800, k=0.22, T_max=380),
    Material("phenolic resin", rho=1300, c=1700, k=0.30, T_max=430),
    Material("neoprene", rho=1240, c=2140, k=0.23, T_max=380),
)

MASONRY = (
    Material("common brick", rho=1920, c=835, k=0.72, T_max=1000),
    Material("fireclay brick", rho=2050, c=960, k=1.0, T_max=1500),  # c and k at 773 K
    Material("concrete", rho=2300, c=880, k=1.4, T_max=600),
    Material("granite", rho=2630, c=775, k=2.79, T_max=750),
    Material("limestone", rho=2320, c=810, k=2.15, T_max=750),
    Material("marble", rho=2680, c=830, k=2.80, T_max=650),
    Material("sandstone", rho=2150, c=745, k=2.90, T_max=750),
)

INSULATIONS = (
    Material("glass fibre", rho=32, c=835, k=0.038, T_max=450),
    Material("mineral wool", rho=120, c=950, k=0.038, T_max=900),
    Material("cellular glass", rho=145, c=1000, k=0.058, T_max=700),
    Material("expanded vermiculite", rho=120, c=1340, k=0.068, T_max=1100),
    Material("cork board", rho=120, c=1800, k=0.039, T_max=370),
    Material("polyurethane foam", rho=70, c=1045, k=0.026, T_max=380),
    Material("extruded polystyrene", rho=55, c=1210, k=0.027, T_max=345),
    Material("expanded polystyrene", rho=16, c=1210, k=0.040, T_max=345),
)

# A name that stands twice means its first entry, at room temperature.
KNOWN_MATERIALS = (
    *CARBON_STEELS,
    *STAINLESS_STEELS,
    *HOT_STEELS,
    *ALUMINIUM_ALLOYS,
    *COPPER_ALLOYS,
    *OTHER_METALS,
    *CERAMICS,
    *POLYMERS,
    *MASONRY,
    *INSULATIONS,
)
