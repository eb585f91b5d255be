"""From templates and an exam file to plain `Paper` data. It is handed the templates."""
