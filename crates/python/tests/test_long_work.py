"""Work that takes minutes or for ever lets another thread run, and stops on the Ctrl-C which that thread sends."""

import pytest

PROGRAM = """
import collections, signal, threading
from wordwalk import Language, distance
signal.signal(signal.SIGINT, signal.default_int_handler)
HUGE = dict(max_states=2**31, max_memory=2**40)
letters = Language("[a-z]*", **HUGE)
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
try:
    {work}
except KeyboardInterrupt:
    print("stopped", letters[27])
"""


@pytest.mark.parametrize(
    "work",
    [
        'Language("[ab]*a[ab]{40}", **HUGE).export("att")',
        'Language("[a-z]*a[a-z]{9}", **HUGE).count(max_length=10**6)',
        'letters.index("z" * 10**6)',
        "collections.deque(letters.words(), 0)",
        "collections.deque(letters.edits(), 0)",
        "collections.deque(letters.fold(ord, max, 0), 0)",
        "letters.sample(10**7, max_length=1000)",
        'distance("ab" * 10**7, "bc" * 10**7, "levenshtein")',
    ],
)
def test_ctrl_c_stops(interpreter, work):
    assert interpreter(PROGRAM.format(work=work)) == "stopped aa\n"
