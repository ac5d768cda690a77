//! The fewest parts into which a regular language splits so that each can be listed by bounded edits.
