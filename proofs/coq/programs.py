"""Random functions in the fragment of Python that is modelled, with its pitfalls left in."""

import random
import re

# A capital letter stands for a random phrase of its kind. The first choice of each ends the growth.
_PHRASES = {
    "I": ["i", "0", "1", "i", "0", "1", "-1", "len(given)",
          "(I + I)", "(I - I)", "(I * I)", "(2 ** I)"],
    "X": ["x", "y", "given[I]", "own[I]", "(X + X)", "(X - X)", "(X * X)", "(I * X)"],
    "B": ["b", "X < X", "X == X", "X != X", "I < I", "I == I", "I != I", "(not (B))", "(B and B)",
          "(B or B or B)", "((B) == (B))", "((B) != (B))"],
}  # fmt: skip
_STATEMENTS = ["x = X", "y = X", "i = I", "b = B", "own[I] = X", "own[i] = X"] * 5
_PITFALLS = ["other = own", "i = j", "own = [X] * I", "return X", "return B"]
_HEADERS = ["if B:", "if B:", "for j in range(I):", "for i in range(2):", "for j in range(3):"]


def random_program(name: str, chance: random.Random) -> str:
    result = chance.choice(["own", "own", "X", "I", "B"])
    body = ["own = [x] * 3", *_block(chance, depth=2), f"return {result}"]
    lines = [f"    {_filled(line, chance, depth=2)}\n" for line in body]
    return f"def {name}(given: Numbers, x: Number, y: Number, i: int, b: bool):\n{''.join(lines)}"


def _block(chance: random.Random, depth: int) -> list[str]:
    lines = []
    for _ in range(chance.randint(1, 3)):
        if depth == 0 or chance.random() < 0.6:
            lines.append(chance.choice(_STATEMENTS + _PITFALLS))
            continue
        header = chance.choice(_HEADERS)
        for start in [header, "else:"] if header[0] == "i" and chance.random() < 0.5 else [header]:
            lines += [start, *(f"    {line}" for line in _block(chance, depth - 1))]
    return lines


def _filled(text: str, chance: random.Random, depth: int) -> str:
    def phrase(letter: re.Match[str]) -> str:
        choices = _PHRASES[letter[0]]
        return _filled(chance.choice(choices), chance, depth - 1) if depth else choices[0]

    return re.sub("[IXB]", phrase, text)
