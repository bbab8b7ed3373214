"""What happens to packets between a voice and the sequencer."""
