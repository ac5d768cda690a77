//! The shape of the help: commands by job, and a `-h` that fits a screen.

use std::fmt::Write;

use clap::Command;
use clap::builder::StyledStr;

/// Each job, with its last command.
const JOBS: [(&str, &str); 5] = [
    ("List", "sample"),
    ("Ask", "explore"),
    ("Test", "misses"),
    ("Convert", "man"),
    ("The paper's own", "solve"),
];

pub(crate) fn arrange(root: Command) -> Command {
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{}\n{{options}}{{after-help}}",
        commands(&root).ansi()
    );
    // Examples are for `--help` alone.
    root.help_template(template).mut_subcommands(|command| match command.get_after_help().cloned() {
        Some(examples) => command.after_long_help(examples).after_help(None),
        None => command,
    })
}

/// The commands under the headings of their jobs.
pub(crate) fn commands(root: &Command) -> StyledStr {
    let (heading, literal) = (root.get_styles().get_header(), root.get_styles().get_literal());
    let (mut text, mut commands) = (StyledStr::new(), root.get_subcommands());
    for (job, last) in JOBS {
        let _ = writeln!(text, "{heading}{job}:{heading:#}");
        for command in commands.by_ref() {
            let (name, about) =
                (command.get_name(), command.get_about().expect("every command is described"));
            let _ = writeln!(text, "  {literal}{name:<12}{literal:#} {about}");
            if name == last {
                break;
            }
        }
    }
    text
}
