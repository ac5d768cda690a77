//! List any regular language, each word once, as bounded edit scripts with bounded delay.
