use std::io::{self, Write};

use clap_mangen::Man;

use crate::failure::Failure;
use crate::{help, output};

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk man > wordwalk.1")]
pub(super) struct Manual;

impl Manual {
    /// One page, with a section for each command, so that it needs no other installed.
    pub(super) fn run(self, root: clap::Command) -> Result<(), Failure> {
        let (mut root, mut out) = (root.disable_help_subcommand(true), output::stdout());
        root.build();
        let man = Man::new(root.clone());
        man.render_title(&mut out)?;
        man.render_name_section(&mut out)?;
        writeln!(out, ".SH SYNOPSIS\n\\fBwordwalk\\fR \\fIcommand\\fR [\\fIoptions\\fR]\n.SH OVERVIEW")?;
        write_verbatim([help::commands(&root)].iter().chain(root.get_after_long_help()), &mut out)?;
        for command in root.get_subcommands_mut() {
            writeln!(out, ".SH \"WORDWALK {}\"", command.get_name().to_uppercase())?;
            write_verbatim(
                [command.get_about().cloned(), Some(command.render_usage())].iter().flatten(),
                &mut out,
            )?;
            write_verbatim(command.get_after_long_help(), &mut out)?;
            let mut options: Vec<u8> = Vec::new();
            Man::new(command.clone()).render_options_section(&mut options)?;
            out.write_all(String::from_utf8_lossy(&options).replace(".SH ", ".SS ").as_bytes())?;
        }
        Ok(out.flush()?)
    }
}

/// Writes paragraphs with their lines as they are.
fn write_verbatim(
    paragraphs: impl IntoIterator<Item = impl ToString>,
    out: &mut impl Write,
) -> io::Result<()> {
    paragraphs.into_iter().try_for_each(|text| {
        let escaped = text
            .to_string()
            .replace('\\', r"\e")
            .replace('-', r"\-")
            .replace('\'', r"\(aq")
            .replace('\n', "\n\\&");
        writeln!(out, ".PP\n.nf\n\\&{escaped}\n.fi")
    })
}
