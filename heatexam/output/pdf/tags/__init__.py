"""Tagged PDF: what each piece of a page is, and the order in which it is read."""
