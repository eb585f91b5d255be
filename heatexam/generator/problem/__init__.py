"""One problem: drawing a fair variant of a template, and composing it on the instructor's terms."""
