"""Assignment: the cheapest way to give each row a column of its own."""
