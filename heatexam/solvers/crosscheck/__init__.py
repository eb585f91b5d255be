"""Second methods, which confirm the keys and so share no code with `exact`."""
