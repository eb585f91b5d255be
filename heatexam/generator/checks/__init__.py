"""What is learnt about a template by running it many times."""
