"""From a voice to its track: settings, the curves that move them, and the tempo map."""
