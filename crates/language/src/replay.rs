//! From stored scripts back to their words.

use std::collections::HashMap;

use automata::{Budget, Meter};
use enumerator::{ParseScriptError, RewriteBuf, ScriptBuf, Word};
use serde_json::value::RawValue;

use crate::error::{Error, ErrorKind};

/// A byte of a line is held as itself, and as a letter of a script.
type LineByte = (u8, char);
/// A letter is held in a word, and as UTF-8 when the word is spelled.
type Letter = (char, [u8; char::MAX_LEN_UTF8]);
/// Vectors and tables grow by doubling.
const GROWTH: usize = 2;

/// Applies scripts, one a line, in any form that [`Scripts`](crate::Scripts) and
/// [`Rewrites`](crate::Rewrites) write: text or JSON.
///
/// ```
/// let mut replay = language::Replay::new(&Default::default());
/// assert_eq!(replay.apply("0\t0\t0\ta\tb")?, Some("ab"));
/// let json = r#"{"part":0,"pop_left":1,"pop_right":0,"push_left":"","push_right":"c"}"#;
/// assert_eq!(replay.apply(json)?, Some("bc"));
/// assert_eq!(replay.apply("=\twalk")?, Some("walk"));
/// assert_eq!(replay.apply(r#"{"replace":[[0,"t"]]}"#)?, Some("talk"));
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Debug)]
pub struct Replay {
    /// By the digits of each part's number, which may be of any size.
    words: HashMap<String, Word>,
    /// The word of the substitutions, which belong to no part.
    rewritten: Vec<char>,
    spelled: String,
    meter: Meter,
}

#[derive(serde::Deserialize)]
struct JsonScript<'a> {
    #[serde(borrow)]
    part: &'a RawValue,
    pop_left: usize,
    pop_right: usize,
    push_left: String,
    push_right: String,
}

#[derive(serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum JsonRewrite {
    Word(String),
    Replace(Vec<(usize, char)>),
}

impl Replay {
    /// Starts with the empty word in every part. The budget limits the words that are held.
    pub fn new(budget: &Budget) -> Self {
        Self {
            words: HashMap::new(),
            rewritten: Vec::new(),
            spelled: String::new(),
            meter: budget.meter("replaying the scripts"),
        }
    }

    /// Applies the script on `line`, which has no line break, and lends the word that it gives. A blank line gives
    /// `None`.
    ///
    /// # Errors
    /// If the line is no script, if it edits letters that its word lacks, or if the words outgrow the budget.
    pub fn apply(&mut self, line: &str) -> Result<Option<&str>, Error> {
        let fault = |cause: String| Error::new(ErrorKind::Script(cause), []);
        if line.trim_ascii().is_empty() {
            return Ok(None);
        }
        self.meter.check_room::<LineByte>(GROWTH * line.len())?;
        self.spelled.clear();
        if let Some(script) = parse_rewrite(line) {
            let length = self.rewritten.len();
            script
                .map_err(fault)?
                .as_rewrite()
                .apply(&mut self.rewritten)
                .map_err(|error| fault(error.to_string()))?;
            self.meter.release::<Letter>(GROWTH * length);
            self.meter.hold::<Letter>(GROWTH * self.rewritten.len())?;
            self.spelled.extend(&self.rewritten);
            return Ok(Some(&self.spelled));
        }
        let (part, script) = parse(line).map_err(fault)?;
        let word = match self.words.get_mut(part) {
            Some(word) => word,
            None => {
                self.meter.hold::<u8>(GROWTH * size_of::<(String, Word)>() + part.len())?;
                self.words.entry(part.to_owned()).or_default()
            }
        };
        let length = word.len();
        word.apply(script.as_script()).map_err(|error| fault(error.to_string()))?;
        self.meter.release::<Letter>(GROWTH * length);
        self.meter.hold::<Letter>(GROWTH * word.len())?;
        self.spelled.extend(word.letters());
        Ok(Some(&self.spelled))
    }
}

/// The substitution on this line, if it starts like one.
fn parse_rewrite(line: &str) -> Option<Result<RewriteBuf, String>> {
    if line.starts_with(['=', '~']) {
        return Some(line.parse().map_err(|error: ParseScriptError| error.to_string()));
    }
    let key = line.trim_ascii_start().strip_prefix('{')?.trim_ascii_start();
    // Other keys have always been allowed beside those of a push or a pop.
    let is_rewrite =
        (key.starts_with(r#""word""#) || key.starts_with(r#""replace""#)) && parse_json(line).is_err();
    is_rewrite.then(|| match serde_json::from_str(line).map_err(json_fault)? {
        JsonRewrite::Word(word) => Ok(RewriteBuf::Spell(word.chars().collect())),
        JsonRewrite::Replace(replaced) => Ok(RewriteBuf::Replace(replaced)),
    })
}

fn json_fault(error: serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    format!("{cause}, at column {}", error.column())
}

/// A script and its part, as digits without leading zeros.
fn parse(line: &str) -> Result<(&str, ScriptBuf), String> {
    let (part, script) = if line.trim_ascii_start().starts_with('{') {
        parse_json(line)?
    } else {
        let script = line.parse().map_err(|error: ParseScriptError| error.to_string())?;
        (line.split('\t').next().unwrap_or(line), script)
    };
    Ok((part.trim_start_matches('0'), script))
}

fn parse_json(line: &str) -> Result<(&str, ScriptBuf), String> {
    let JsonScript { part, pop_left, pop_right, push_left, push_right } =
        serde_json::from_str(line).map_err(json_fault)?;
    if !part.get().bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("part must be a whole number".to_owned());
    }
    let [push_left, push_right] = [push_left, push_right].map(|letters| letters.chars().collect());
    Ok((part.get(), ScriptBuf { part: 0, pop_left, pop_right, push_left, push_right }))
}
