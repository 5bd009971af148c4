"""z3 as a second judge. It is given the network and the claim, and none of our conclusions."""
