"""The tables of fluids."""

from heatexam.authoring import AIR, SATURATED_WATER, WATER, Section

AIR_PROPERTIES = Section("Air", "", tables=[AIR], order=1000)
WATER_PROPERTIES = Section("Water", "", tables=[WATER], order=1010)
SATURATED_WATER_PROPERTIES = Section("Saturated water", "", tables=[SATURATED_WATER], order=1020)
