//! Formats that are not read. Without a name for them, their lines would pass for a word list.

use itertools::Itertools;

use crate::{mata, text};

/// What the file is, if its lower-case extension or its content shows one of these formats.
pub(crate) fn name(extension: &str, text: &str) -> Option<&'static str> {
    let text = text.trim_ascii();
    let first_lines = || text::lines(text).take(1000).map(|(_, line)| line.trim_ascii());
    let has_line = |start: &str| first_lines().any(|line| line.starts_with(start));
    Some(match extension {
        "dot" | "gv" => DOT,
        "json" | "jsonl" => JSON,
        "tmb" | "timbuk" => TIMBUK,
        "vtf" => VTF,
        "ba" => BA,
        _ if is_dot(text) => DOT,
        _ if is_json(text) => JSON,
        _ if has_line("Ops") && has_line("Automaton ") && has_line("States") => TIMBUK,
        _ if mata::header(text).is_some() && has_line("%Initial") => VTF,
        _ if 2 * first_lines().filter(|line| is_ba_transition(line)).count()
            >= first_lines().count().max(3) =>
        {
            BA
        }
        _ if text.starts_with("HOA: v") => "an omega-automaton in the HOA format",
        _ if is_hunspell(extension, text) => {
            "a Hunspell dictionary, with a count and affix flags among its words"
        }
        _ => return None,
    })
}

const DOT: &str = "a picture in Graphviz's DOT";
const JSON: &str = "JSON";
const TIMBUK: &str = "an automaton in Timbuk's format";
const VTF: &str = "an automaton in VATA's format, .vtf";
const BA: &str = "an automaton in RABIT's format, .ba";

/// `[strict] graph|digraph [name] { … }`, after any comments.
fn is_dot(text: &str) -> bool {
    let text = text.strip_prefix("/*").and_then(|rest| rest.split_once("*/")).map_or(text, |(_, rest)| rest);
    let Some((head, _)) = text.split_once('{').filter(|_| text.ends_with('}') && text.contains(['-', '[']))
    else {
        return false;
    };
    let lines =
        text::lines(head).map(|(_, line)| line.trim_ascii()).filter(|line| !line.starts_with(['#', '/']));
    let words =
        lines.take(3).flat_map(str::split_ascii_whitespace).find(|word| !word.eq_ignore_ascii_case("strict"));
    words.is_some_and(|word| ["graph", "digraph"].iter().any(|kind| word.eq_ignore_ascii_case(kind)))
}

/// Objects with keys, or an array of strings, objects or arrays. `[a]` and `{b}` may well be words.
fn is_json(text: &str) -> bool {
    let mut signs = text.chars().filter(|sign| !sign.is_ascii_whitespace());
    matches!(
        (signs.next(), signs.next(), signs.next_back()),
        (Some('{'), Some('"'), Some('}')) | (Some('['), Some('"' | '{' | '['), Some(']'))
    ) && text.contains('"')
}

/// `a,[0]->[1]`.
fn is_ba_transition(line: &str) -> bool {
    line.split_once(",[").is_some_and(|(_, ends)| ends.contains("]->[") && ends.ends_with(']'))
}

/// Its first line is the rough number of the others. Many a plain list is called `.dic` too, and may start with `123456`.
fn is_hunspell(extension: &str, text: &str) -> bool {
    let mut lines = text::lines(text).map(|(_, line)| line.trim_ascii());
    let count = lines.next().and_then(|line| line.split_ascii_whitespace().next()?.parse::<usize>().ok());
    let Some(count) = count else { return false };
    let words = lines.filter(|line| line.starts_with(char::is_alphabetic));
    let kinds = words.counts_by(|word| word.split_once('/').is_some_and(|(_, flags)| !flags.is_empty()));
    let (all, flagged) = (kinds.values().sum::<usize>(), kinds.get(&true).copied().unwrap_or(0));
    let signs = [extension == "dic", 10 * flagged > all, count.abs_diff(all) < all.div_ceil(10)];
    signs.into_iter().filter(|&sign| sign).count() >= 2
}
