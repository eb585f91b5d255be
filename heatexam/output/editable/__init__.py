"""Papers and keys to edit, in Word or LaTeX. One tree of elements serves both, and pandoc writes it."""
