"""From an exam file to papers, and the manifest that records them."""
