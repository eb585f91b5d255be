"""The local web page: screens over the same commands, with no logic of their own."""
