"""Reading and writing files as people really have them. It knows nothing of exams."""
