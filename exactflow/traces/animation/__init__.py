"""Pages that play a run frame by frame."""
