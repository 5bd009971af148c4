"""The readers of the checkers that stand alone. They are not proved, so they refuse the unusual.

`documents`, `amounts` and `networks` are shared. Each other module has the name of a problem's
folder. It lays the two files out as the arguments of proved functions, and has a `main`.
They import only each other, the proved modules and the standard library.
"""
