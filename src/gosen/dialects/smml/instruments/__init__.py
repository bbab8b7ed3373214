"""Finding instruments and drums by name."""
