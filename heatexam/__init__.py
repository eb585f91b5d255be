"""Randomized heat-transfer exams with worked keys."""
