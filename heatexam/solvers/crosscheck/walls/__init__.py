"""Second methods for steady conduction with no generation: layers, changing conductivity and shape factors."""
