"""That a script never ends. `traces.divergence` proposes the certificate; it is checked here."""
