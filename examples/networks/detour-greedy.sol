c A feasible flow that is not maximum.
s 4
f 1 2 2
f 1 3 2
f 2 3 2
f 3 4 4
