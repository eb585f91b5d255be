"""The PDFs that `mark` writes: each student's feedback, and the report on the class."""
