"""What short scripts buy: a product over each word by a fold, beside one taken afresh and a depth-first search."""

import functools
import time
from collections.abc import Callable, Iterable, Iterator

from wordwalk import Language

Matrix = tuple[int, int, int, int]
# For each state: the fewest letters to the end of a word, and each letter with the state that it leads to.
Automaton = list[tuple[int, list[tuple[str, int]]]]

RUNS = 3
LENGTHS = [4, 8, 16, 32, 64, 128]
MODULUS = 2**15
IDENTITY: Matrix = (1, 0, 0, 1)
VALUES: dict[str, Matrix] = {letter: (1, 1, ord(letter), 0) for letter in "abcdefghx"}
LANGUAGES: dict[str, Automaton] = {
    "a*b*c*": [(0, [("a", 0), ("b", 1), ("c", 2)]), (0, [("b", 1), ("c", 2)]), (0, [("c", 2)])],
    "x*[a-h]{4}": [
        (4 - state, [("x", 0)] * (state == 0) + [(letter, state + 1) for letter in "abcdefgh" if state < 4])
        for state in range(5)
    ],
}


def combine(left: Matrix, right: Matrix) -> Matrix:
    (a, b, c, d), (e, f, g, h) = left, right
    return (
        (a * e + b * g) % MODULUS,
        (a * f + b * h) % MODULUS,
        (c * e + d * g) % MODULUS,
        (c * f + d * h) % MODULUS,
    )


def folded(pattern: str, length: int) -> Iterator[Matrix]:
    lift = VALUES.__getitem__
    return Language(pattern).fold(lift, combine, IDENTITY, order="gray", min_length=length, max_length=length)


def afresh(pattern: str, length: int) -> Iterator[Matrix]:
    for word in Language(pattern).words(min_length=length, max_length=length):
        yield functools.reduce(combine, map(VALUES.__getitem__, word))


def depth_first(pattern: str, length: int) -> Iterator[Matrix]:
    automaton, stack = LANGUAGES[pattern], [(0, length, IDENTITY)]
    while stack:
        state, left, product = stack.pop()
        if left == 0:
            yield product
        for letter, target in automaton[state][1]:
            if automaton[target][0] < left:
                stack.append((target, left - 1, combine(product, VALUES[letter])))


def measure(
    way: Callable[[str, int], Iterable[Matrix]], pattern: str, length: int
) -> tuple[float, list[Matrix]]:
    """The microseconds of processor time a word, from the pattern on, in the fastest run; and the products."""
    seconds = []
    for _ in range(RUNS):
        start = time.process_time()
        products = list(way(pattern, length))
        seconds.append(time.process_time() - start)
    return min(seconds) / len(products) * 1e6, sorted(products)


if __name__ == "__main__":
    for pattern in LANGUAGES:
        print(f"\n| `{pattern}`, µs a word | fold | afresh | depth-first |\n| --- | --- | --- | --- |")
        for length in LENGTHS:
            runs = [measure(way, pattern, length) for way in (folded, afresh, depth_first)]
            assert runs[0][1] == runs[1][1] == runs[2][1]
            print(f"| length {length} |", *(f"{micros:.3g} |" for micros, _ in runs), flush=True)
