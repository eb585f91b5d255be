"""The sections of the formula sheet, a file for each topic. It is not a topic, so nothing here is in the catalogue.

A section is a whole topic with all its rivals, and has nothing that a part asks students to derive. To add an entry,
add a paragraph to its text and name any `@formula` beside it. Where two entries overlap, the text says which to use.

`order` follows a course: 100 basic laws, 200 steady conduction, 300 transients, 400 forced convection, 500 free
convection, 600 boiling and condensation, 700 exchangers, 800 radiation, 900 mass transfer, 1000 properties.
"""
