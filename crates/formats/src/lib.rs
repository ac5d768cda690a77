//! Read and write finite automata as AT&T text, JFLAP, word lists and Graphviz DOT.
