//! From what the page's fields hold to a language.

use base64::prelude::{BASE64_STANDARD, Engine};
use language::{Budget, Builder, File, Language, Named, Syntax};
use serde::Deserialize;

use crate::fault::Fault;
use crate::setup::{Settings, Setup};

/// With neither a pattern nor a file, it is the language of the setup.
#[derive(Clone, PartialEq, Eq, Deserialize)]
pub(crate) struct Source {
    pattern: Option<String>,
    file: Option<OpenedFile>,
    #[serde(flatten)]
    settings: Settings,
}

#[derive(Clone, PartialEq, Eq, Deserialize)]
struct OpenedFile {
    /// Only its extension is used.
    name: String,
    /// In base 64.
    content: String,
}

impl Source {
    pub(crate) fn read(&self, setup: &Setup, budget: Budget) -> Result<Language, Fault> {
        let filters = setup.filters.iter().cloned();
        let builder =
            filters.fold(self.builder(setup, budget)?, |all, (one, keeps)| all.parsed_filter(one, keeps));
        match (&self.pattern, &self.file, &setup.language) {
            (Some(pattern), ..) => Ok(builder.pattern(pattern)?),
            (_, Some(OpenedFile { name, content }), _) => {
                let bytes = BASE64_STANDARD.decode(content).map_err(Fault::new)?;
                builder.file(&File::new(&bytes).name(name)).map_err(|error| Fault::from(error).within(name))
            }
            (.., Some((_, language))) => Ok(language.clone()),
            _ => Err(Fault::new("there is no pattern")),
        }
    }

    /// A second pattern, with the same settings and no filter.
    pub(crate) fn read_other(&self, pattern: &str, setup: &Setup, budget: Budget) -> Result<Language, Fault> {
        Ok(self.builder(setup, budget)?.unfiltered().pattern(pattern)?)
    }

    /// A control that has always been empty leaves its setting to the setup's builder, which may have a value for it.
    fn builder(&self, setup: &Setup, budget: Budget) -> Result<Builder, Fault> {
        let (now, start) = (&self.settings, &setup.settings);
        let mut builder = setup.builder.clone().budget(budget).syntax(Syntax::named(&now.syntax)?);
        if !(now.flags.is_empty() && start.flags.is_empty()) {
            builder = builder.flags(&now.flags);
        }
        if now.search || start.search {
            builder = builder.search(now.search);
        }
        if now.delimited || start.delimited {
            builder = builder.delimited(now.delimited.then_some(true));
        }
        if now.unicode || start.unicode {
            builder = builder.unicode(now.unicode);
        }
        if !(now.alphabet.is_empty() && start.alphabet.is_empty()) {
            builder = builder.alphabet(Some(&*now.alphabet).filter(|class| !class.is_empty()));
        }
        Ok(builder)
    }
}
