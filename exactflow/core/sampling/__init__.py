"""Random problems and drafts of smaller ones, from which each problem makes its own sampler."""
