//! A DFA as a picture, in Graphviz's DOT.

use std::collections::BTreeMap;
use std::io::{self, Write};

use automata::{Dfa, LetterRange, StateId};
use itertools::Itertools;

/// Light enough for black text, and apart for the colour-blind. Further classes get hues spread round the wheel.
const FILLS: [&str; 6] = ["#a6d4f2", "#f7cd80", "#8fd9c0", "#e6b8d3", "#f7f0a0", "#eeb08a"];
/// An edge's label shows this many ranges, and a loop's this many letters.
const MOST_SHOWN: usize = 12;

/// A drawing of a DFA, with its classes of loopable states and their common loops if they are given.
///
/// ```
/// use formats::automata::{Dfa, StateId};
///
/// let dfa = Dfa::from_pattern("a*b")?;
/// let mut picture = formats::Picture::new(&dfa);
/// picture.set_class(StateId::START, 0);
/// picture.write_dot(std::io::stdout())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture<'a> {
    dfa: &'a Dfa,
    classes: BTreeMap<StateId, usize>,
    common_loops: Vec<([StateId; 2], String)>,
}

impl<'a> Picture<'a> {
    /// A plain drawing of `dfa`.
    pub fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, classes: BTreeMap::new(), common_loops: Vec::new() }
    }

    /// Marks `state` as loopable, by a thick outline, and fills it with the colour of its class.
    pub fn set_class(&mut self, state: StateId, class: usize) {
        self.classes.insert(state, class);
    }

    /// Joins two compatible states by a dashed line that shows their common loop.
    pub fn add_common_loop(&mut self, states: [StateId; 2], word: &str) {
        let cut = if word.chars().nth(MOST_SHOWN).is_some() { "…" } else { "" };
        self.common_loops.push((states, word.chars().take(MOST_SHOWN).map(visible).join("") + cut));
    }

    /// Writes the drawing.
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
                let fill = FILLS.get(class).map_or_else(
                    || format!("{:.3} 0.35 0.95", (class as f64 * 0.618).fract()),
                    |&fill| fill.to_owned(),
                );
                format!(
                    ", style=filled, penwidth=2, fillcolor=\"{fill}\", tooltip=\"loopable, class {class}\""
                )
            });
            writeln!(out, "  {state} [shape={shape}{}]", look.unwrap_or_default())?;
            let mut by_target: BTreeMap<StateId, Vec<LetterRange>> = BTreeMap::new();
            self.dfa
                .transitions(state)
                .iter()
                .for_each(|step| by_target.entry(step.target).or_default().push(step.letters));
            for (target, ranges) in by_target {
                writeln!(out, "  {state} -> {target} [label=\"{}\"]", label(&ranges))?;
            }
        }
        for ([one, other], word) in &self.common_loops {
            let look = "style=dashed, dir=none, constraint=false, color=\"#b2182b\", fontcolor=\"#b2182b\"";
            writeln!(out, "  {one} -> {other} [label=\"common loop {word}\", {look}]")?;
        }
        writeln!(out, "}}")
    }
}

fn label(ranges: &[LetterRange]) -> String {
    let mut shown = ranges.iter().take(MOST_SHOWN).map(|range| match range.count() {
        1 => visible(range.first()),
        2 => format!("{} {}", visible(range.first()), visible(range.last())),
        _ => format!("{}–{}", visible(range.first()), visible(range.last())),
    });
    shown.join(" ") + if ranges.len() > MOST_SHOWN { " …" } else { "" }
}

/// A letter as it can be seen, escaped for a quoted label.
fn visible(letter: char) -> String {
    let shown = match letter {
        ' ' => "␣".to_owned(),
        '"' | '\'' | '\\' => letter.to_string(),
        _ => letter.escape_debug().to_string(),
    };
    shown.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
