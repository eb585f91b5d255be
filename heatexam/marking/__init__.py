"""From a filled-in response sheet to marks, each with its reason."""
