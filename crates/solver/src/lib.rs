//! Exact orderings of finite languages under an edit distance.
