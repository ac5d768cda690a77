//! The real engines. All but QuickJS run as other processes.
//!
//! A question is a line of fields between tabs, each the hexadecimal digits of its UTF-8: a mode, a pattern, its
//! flags and words. The answer is a line too, which starts with `!` if it is an error.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use automata::{LetterSet, Syntax};
use itertools::Itertools;
use rquickjs::{CatchResultExt, Context, Runtime};

use crate::agreement::Verdicts;
use crate::dialects::Trial;

/// The engine of a dialect. QuickJS stands for JavaScript, since it has the inline flags that Node 20 lacks.
pub fn engine(syntax: Syntax) -> Box<dyn FnMut(&Trial) -> Verdicts> {
    const SCRIPT: &str = r"{
        const regex = new RegExp(pattern, flags);
        const judge = searches ? regex : new RegExp(`(?<![^])(?:${pattern})(?![^])`, flags);
        words.map((word) => judge.test(word));
    }";
    if syntax != Syntax::Js {
        let mut judge = Judge::new(syntax);
        return Box::new(move |trial| judge.verdicts(trial));
    }
    let context = Context::full(&Runtime::new().unwrap()).unwrap();
    Box::new(move |trial| {
        context.with(|script| {
            script.globals().set("pattern", &trial.pattern).unwrap();
            script.globals().set("flags", trial.flags).unwrap();
            script.globals().set("searches", trial.searches).unwrap();
            script.globals().set("words", &trial.words).unwrap();
            script.eval(SCRIPT).catch(&script).map_err(|error| error.to_string().lines().take(1).collect())
        })
    })
}

pub struct Judge {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Judge {
    pub fn new(syntax: Syntax) -> Self {
        let command = match syntax {
            Syntax::Pcre | Syntax::Python => "python3 -X utf8 -u -W ignore judges/judge.py",
            // `javax.xml.validation` hands its patterns to this package.
            _ => {
                "java -Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 \
                --add-exports=java.xml/com.sun.org.apache.xerces.internal.impl.xpath.regex=ALL-UNNAMED judges/Judge.java"
            }
        };
        let (program, arguments) = command.split_once(' ').unwrap();
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).arg(syntax.name()).current_dir(env!("CARGO_MANIFEST_DIR"));
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { answers: BufReader::new(process.stdout.take().unwrap()), process }
    }

    /// The modes `whole` and `search` give a digit for each word.
    pub fn verdicts(&mut self, trial: &Trial) -> Verdicts {
        let head = [if trial.searches { "search" } else { "whole" }, &trial.pattern, trial.flags];
        let answer = self.ask(head.into_iter().chain(trial.words.iter().map(String::as_str)))?;
        Ok(answer.chars().map(|digit| digit == '1').collect())
    }

    /// The mode `letters` gives the first and last code of each run of the letters that a class matches.
    pub fn letters(&mut self, class: &str, flags: &str) -> Result<LetterSet, String> {
        let answer = self.ask(["letters", class, flags])?;
        let ends = answer.split_whitespace().map(|code| char::from_u32(code.parse().unwrap()).unwrap());
        Ok(ends.tuples().map(|(first, last)| first..=last).collect())
    }

    /// The mode `suite` gives the patterns of the engine's own tests, each with a word, if those are installed.
    pub fn suite(&mut self) -> Result<Vec<(String, String)>, String> {
        let text = |field: &str| {
            let bytes =
                (0..field.len()).step_by(2).map(|at| u8::from_str_radix(&field[at..at + 2], 16).unwrap());
            String::from_utf8(bytes.collect()).unwrap()
        };
        Ok(self.ask(["suite", "", ""])?.split('\t').map(text).tuples().collect())
    }

    fn ask<'a>(&mut self, fields: impl IntoIterator<Item = &'a str>) -> Result<String, String> {
        let digits = |field: &str| field.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
        let question = fields.into_iter().map(digits).join("\t") + "\n";
        self.process.stdin.as_ref().unwrap().write_all(question.as_bytes()).unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        let answer = answer.strip_suffix('\n').expect("the judge has stopped");
        answer.strip_prefix('!').map_or_else(|| Ok(answer.to_owned()), |error| Err(error.to_owned()))
    }
}

impl Drop for Judge {
    fn drop(&mut self) {
        // This closes its input first.
        self.process.wait().unwrap();
    }
}
