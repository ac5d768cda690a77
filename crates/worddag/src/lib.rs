//! A DAG of anonymous words, linked by pushes at either end, with one node a word.
