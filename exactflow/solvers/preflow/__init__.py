"""The push-relabel family of Goldberg and Tarjan."""
