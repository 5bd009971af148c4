"""Transport: the cheapest way to send supplies to demands."""
