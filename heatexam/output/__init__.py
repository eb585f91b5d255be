"""`Paper` data to PDFs, pages, tables and LMS files. No physics."""
