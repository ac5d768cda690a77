//! A picture in Graphviz's DOT.

use std::io::{self, Write};

use super::content::{Fill, Picture};

impl Picture<'_> {
    /// Writes the drawing for Graphviz, whatever its size.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_dot(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "digraph dfa {{\n  rankdir=LR\n  bgcolor=white")?;
        writeln!(out, "  node [shape=circle, fontname=Helvetica]\n  edge [fontname=Helvetica]")?;
        match self.dfa.start() {
            Some(start) => writeln!(out, "  start [shape=point]\n  start -> {start}")?,
            None => writeln!(out, "  empty [shape=plaintext, label=\"the empty language\"]")?,
        }
        for state in self.dfa.states() {
            let shape = if self.dfa.is_final(state) { "doublecircle" } else { "circle" };
            let look = self.classes.get(&state).map(|&class| {
                let fill = match Fill::of(class) {
                    Fill::Named(fill) => fill.to_owned(),
                    Fill::Hue(hue) => format!("{hue:.3} 0.35 0.95"),
                };
                format!(
                    ", style=filled, penwidth=2, fillcolor=\"{fill}\", tooltip=\"loopable, class {class}\""
                )
            });
            writeln!(out, "  {state} [shape={shape}{}]", look.unwrap_or_default())?;
            for (target, label) in self.arrows(state) {
                writeln!(out, "  {state} -> {target} [label=\"{}\"]", escaped(&label))?;
            }
        }
        for ([one, other], label) in &self.common_loops {
            let look = "style=dashed, dir=none, constraint=false, color=\"#b2182b\", fontcolor=\"#b2182b\"";
            writeln!(out, "  {one} -> {other} [label=\"{}\", {look}]", escaped(label))?;
        }
        writeln!(out, "}}")
    }
}

fn escaped(label: &str) -> String {
    label.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
