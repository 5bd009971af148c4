"""The code that decides whether an answer is right. It imports no solver."""
