"""Where voices write: tracks, macro tracks and the list file."""
