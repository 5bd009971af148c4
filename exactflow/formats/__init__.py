"""Files: one module for each format, with the decoding and writing that they share."""
