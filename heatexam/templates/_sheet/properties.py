"""The tables of fluids."""

from heatexam.authoring import AIR, WATER, Section

AIR_PROPERTIES = Section("Air", "", tables=[AIR], order=1000)
WATER_PROPERTIES = Section("Water", "", tables=[WATER], order=1010)
