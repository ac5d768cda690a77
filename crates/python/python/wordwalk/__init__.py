"""The words of any regular expression as a set: list, count, index, sample, compare and test them.

>>> from wordwalk import Language
>>> list(Language("a?a?b"))
['b', 'ab', 'aab']
"""

from . import _native
from ._distance import distance, shortest_script
from ._errors import BudgetError, Error, FormatError, PatternError, WordwalkWarning
from ._graph import cube_order
from ._language import Language
from ._results import Analysis, Comparison, Miss, Rewrite, Row, Score, Script, Table

__version__: str = _native.VERSION
__all__ = [
    "Analysis",
    "BudgetError",
    "Comparison",
    "Error",
    "FormatError",
    "Language",
    "Miss",
    "PatternError",
    "Rewrite",
    "Row",
    "Score",
    "Script",
    "Table",
    "WordwalkWarning",
    "cube_order",
    "distance",
    "shortest_script",
]

# Tracebacks and pickles then name the public place, which stays when the files move.
for _name in __all__:
    globals()[_name].__module__ = __name__
del _name
