"""Sets mathematics and figures as glyphs and strokes, to be stamped on pages after WeasyPrint has laid them out."""
