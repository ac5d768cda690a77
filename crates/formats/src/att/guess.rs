//! The rules for a file whose dialect is not named.
//!
//! What the file spells rules some tools out. Where those that are left agree on a rule, it holds. Where they do
//! not, [`Rules::MIXED`] stays, and there is a *doubt*, which is worth a warning only if it changes the words.

use itertools::Itertools;

use super::dialect::{Dialect, Flags, Rules, Start};
use super::survey::Survey;
use crate::error::{ErrorKind, ReadError, Setting, Warning, excerpt};

/// Another way to read the file.
pub(super) struct Doubt {
    pub(super) change: fn(&mut Rules),
    pub(super) warning: Warning,
}

/// The tools that the file may be of. It may be none.
pub(super) fn candidates(survey: &Survey<'_>, has_table: bool) -> Vec<Dialect> {
    let Survey { shape, spellings, .. } = survey;
    let needs_openfst = has_table || shape.has_three_columns || spellings.has_openfst_epsilon;
    // `lt-print` ends each arc with a tab. With -H it spells as HFST does.
    let is_lt_print = shape.has_arc_with_end_tab && !shape.has_arc_without_end_tab && !needs_openfst;
    let spells_as_hfst = spellings.has_hfst_epsilon || spellings.has_named_letter;
    let fits = |dialect: &Dialect| match dialect {
        Dialect::OpenFst => {
            let is_foreign =
                spellings.has_bare_space || spellings.has_flag_or_wildcard || shape.has_several_machines;
            has_table || !(is_foreign || is_lt_print)
        }
        Dialect::Foma => {
            !(needs_openfst || is_lt_print || shape.has_five_columns || shape.has_several_machines)
        }
        Dialect::Hfst => !(needs_openfst || spellings.has_bare_space || (is_lt_print && !spells_as_hfst)),
        Dialect::Lttoolbox => {
            let is_foreign = needs_openfst || spellings.has_flag_or_wildcard || spellings.has_hfst_epsilon;
            !(is_foreign || (is_lt_print && spells_as_hfst))
        }
    };
    Dialect::ALL.iter().copied().filter(fits).collect()
}

pub(super) fn rules(
    survey: &Survey<'_>,
    candidates: &[Dialect],
    has_table: bool,
) -> Result<(Rules, Vec<Doubt>), ReadError> {
    let Survey { shape, spellings, .. } = survey;
    let agreed = |rule: &dyn Fn(Rules) -> bool| {
        candidates.iter().map(|dialect| rule(dialect.rules())).all_equal_value().ok()
    };
    let (mut rules, mut doubts) = (Rules::MIXED, Vec::new());
    let mut settle =
        |verdict: Option<bool>, change: fn(&mut Rules), line: usize, message: String| match verdict {
            Some(true) => change(&mut rules),
            Some(false) => {}
            None => doubts
                .push(Doubt { change, warning: Warning::new(line, message).settled_by(&[Setting::Dialect]) }),
        };

    if let Some((line, state)) = shape.other_start {
        let message = format!(
            "the start is taken to be state {state}, as in OpenFst; foma, HFST and lttoolbox start at state 0"
        );
        let verdict = agreed(&|rules| rules.start.is_zero(shape.has_several_machines));
        settle(verdict, |rules| rules.start = Start::Zero, line, message);
    }

    // With a table, only its number 0 is the empty word, and a label may get its name from there.
    if let Some(line) = spellings.greek_epsilon.or(has_table.then_some(1)) {
        let has_other_epsilon =
            spellings.has_openfst_epsilon || (spellings.has_hfst_epsilon && !shape.has_three_columns);
        let is_greek = spellings.has_greek_text && !spellings.has_unpaired_epsilon;
        let verdict = match candidates {
            [Dialect::Lttoolbox] => Some(false),
            _ if has_table || has_other_epsilon || is_greek => Some(true),
            // Tables and people often call the empty word so.
            _ if candidates.contains(&Dialect::OpenFst) => None,
            _ => agreed(&|rules| !rules.is_greek_epsilon_empty),
        };
        let message = "ε is read as the empty word, as in lttoolbox; for foma and HFST it is a letter";
        settle(verdict, |rules| rules.is_greek_epsilon_empty = false, line, message.to_owned());
    }

    let foreign_flag = spellings.foma_flag.and(spellings.hfst_flag);
    if let Some((line, label)) = spellings.malformed_flag.or(foreign_flag) {
        return Err(ErrorKind::MalformedFlag(excerpt(label)).at(line));
    }
    let disputed = spellings.disallowing_flag.filter(|_| spellings.has_negative_flag);
    if let Some((line, label)) = spellings.hfst_flag.or(disputed).filter(|_| spellings.foma_flag.is_none()) {
        let verdict = spellings.hfst_flag.map(|_| true).or(agreed(&|rules| rules.flags == Some(Flags::Hfst)));
        let message =
            format!("{:?} is obeyed as in foma; in HFST it passes after any N flag", excerpt(label));
        settle(verdict, |rules| rules.flags = Some(Flags::Hfst), line, message);
    }
    Ok((rules, doubts))
}
