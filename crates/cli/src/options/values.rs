//! Parsers for the values of options.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use language::{BigUint, Named};

/// One of the library's names, which the help and the completions then list.
pub(crate) fn name<T: Named + Send + Sync + 'static>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::names().into_iter().map(|(name, _)| name)).try_map(|name| T::named(&name))
}

/// `4096`, `64K`, `512MB`, `1.5GiB`. Every unit is a power of 1024.
pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    const FORM: &str = "write a size as a number of bytes, or with a unit, as in 512M or 4GiB";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| matches!(unit.strip_prefix(prefix), Some("" | "B" | "IB")));
    let number = number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0);
    number.zip(power).map(|(number, power)| (number * 1024_f64.powi(power as i32)) as usize).ok_or(FORM)
}

/// `2/8`.
pub(crate) fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers.filter(|(index, count)| index < count).ok_or("write a shard as I/N, with I from 0 to N-1")
}

/// `1=?l?d`.
pub(super) fn definition(text: &str) -> Result<(String, std::path::PathBuf), &'static str> {
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    let definition = text.split_once('=').filter(|(name, path)| is_name(name) && !path.is_empty());
    definition
        .map(|(name, path)| (name.to_owned(), path.into()))
        .ok_or("write a definition as NAME=PATH, with letters, digits and _ in the name")
}

pub(super) fn charset(text: &str) -> Result<(usize, String), &'static str> {
    let charset = text.split_once('=').and_then(|(number, set)| Some((number.parse().ok()?, set.to_owned())));
    charset
        .filter(|(number, _)| (1..=4).contains(number))
        .ok_or("write a charset as N=SET, with N from 1 to 4")
}

pub(crate) fn big_number(text: &str) -> Result<BigUint, &'static str> {
    text.parse().map_err(|_| "write a whole number, of any size")
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_have_binary_units() {
        let sizes = ["4096", "10b", "64k", "512MB", "1.5 GiB", "1T"].map(size);
        assert_eq!(sizes, [4096, 10, 64 << 10, 512 << 20, 3 << 29, 1 << 40].map(Ok));
        assert!(["", "G", "-1", "1X", "1e9", "NaN", "1é"].iter().all(|text| size(text).is_err()));
    }
}
