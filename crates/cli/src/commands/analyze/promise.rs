//! What the run promises about its scripts, in plain sentences.

use enumerator::Bounds;

use crate::prose::counted;

pub(super) fn sentences(bounds: Bounds, is_finite: bool) -> Vec<String> {
    let Some(distance) = bounds.distance.map(|distance| counted(distance, "edit")) else {
        return vec!["Shortlex order has no bound on scripts.".to_owned()];
    };
    let setting = match bounds.parts {
        Some(parts) => format!("Gray order lists these words in {}", counted(parts, "part")),
        None => format!("A stratum spans at most {}", counted(bounds.width, "length")),
    };
    let mut lines = vec![format!("{setting}, and no script but a part's first has more than {distance}.")];
    if bounds.falls_back {
        let cause = if is_finite {
            "The language is finite"
        } else {
            "The range of lengths is narrower than a stratum"
        };
        lines.push(format!(
            "{cause}, so the words come in shortlex order. For short scripts, add --order gray."
        ));
    }
    lines
}
