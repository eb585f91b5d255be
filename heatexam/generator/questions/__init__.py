"""Questions typed in TOML. Each becomes an ordinary template, and nothing in one is ever executed."""
