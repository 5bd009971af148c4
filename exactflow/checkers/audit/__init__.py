"""The audit: it replays a trace on its own state, and checks the invariants of the papers."""
