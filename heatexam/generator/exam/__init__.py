"""From an exam file to papers: settings, sampling, composing and the manifest."""
