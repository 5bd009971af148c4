"""The command line. It is thin: parse, call, print."""
