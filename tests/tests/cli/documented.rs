//! The examples of the README, the docs and `--help`.

use std::path::Path;

use crate::Sandbox;

/// A `console` block is commands after `$ `, each followed by all that it writes.
#[test]
fn the_docs_show_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (text, sandbox) = (std::fs::read_to_string(&page).unwrap(), Sandbox::new());
        for block in text.split("```").filter_map(|block| block.strip_prefix("console")) {
            for example in block.split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let printed = sandbox.run(&format!("({command}) 2>&1")).stdout;
                // Editors strip white space from the ends of lines.
                let trimmed = |text: &str| text.lines().map(str::trim_end).collect::<Vec<&str>>().join("\n");
                assert_eq!(trimmed(&printed), trimmed(expected), "{}: {command}", page.display());
                commands += 1;
            }
        }
    }
    assert!(commands >= 15, "{commands}");
}

/// The commands that the help lists under their jobs.
fn command_names(sandbox: &Sandbox) -> Vec<String> {
    let help = sandbox.stdout("wordwalk --help");
    let jobs = help.lines().skip_while(|line| *line != "List:").take_while(|line| !line.is_empty());
    jobs.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).map(str::to_owned).collect()
}

#[test]
fn the_help_and_the_manual_have_every_command() {
    let sandbox = Sandbox::new();
    let completions = sandbox.stdout("wordwalk completions fish");
    let completed = completions.lines().filter(|line| line.contains(r#"needs_command" -f -a "#));
    let completed: Vec<&str> =
        completed.filter_map(|line| line.split('"').nth(3)).filter(|&name| name != "help").collect();
    assert!(completed.len() >= 18);
    assert_eq!(command_names(&sandbox), completed);
    let manual = sandbox.stdout("wordwalk man");
    let sections = manual.lines().filter_map(|line| line.strip_prefix(".SH \"WORDWALK ")?.strip_suffix('"'));
    assert_eq!(sections.map(str::to_lowercase).collect::<Vec<String>>(), completed);
}

#[test]
fn the_short_help_fits_a_screen() {
    let sandbox = Sandbox::new();
    for name in command_names(&sandbox).iter().map(String::as_str).chain([""]) {
        let help = sandbox.stdout(&format!("COLUMNS=100 wordwalk {name} -h"));
        assert!(
            help.lines().count() <= 40 && !help.contains("--acceptor") && !help.contains("--radius"),
            "{help}"
        );
    }
    assert!(
        ["--acceptor", "--radius"]
            .iter()
            .all(|option| sandbox.stdout("wordwalk words --help").contains(option))
    );
}

#[test]
fn every_command_has_examples_in_its_help_and_they_run() {
    let sandbox = Sandbox::new();
    let section = |help: &str, title: &str| -> Vec<String> {
        help.lines()
            .skip_while(|line| *line != title)
            .skip(1)
            .take_while(|line| !line.is_empty())
            .map(str::to_owned)
            .collect()
    };
    for name in command_names(&sandbox).iter().map(String::as_str).chain([""]) {
        let examples = section(&sandbox.stdout(&format!("wordwalk {name} --help")), "Examples:");
        assert!(!examples.is_empty(), "{name}");
        for example in examples {
            if example.contains("wordwalk explore") {
                assert!(
                    sandbox.serve(&format!("{example} --no-open")).first_line.starts_with("http://"),
                    "{example}"
                );
            } else {
                assert_eq!(sandbox.run(&example).status, 0, "{example}");
            }
        }
    }
}
