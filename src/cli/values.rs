//! Parsers for the values of flags. Their errors are empty, because `usage` words the refusal in the
//! user's language.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

use crate::workbench::program::parse_address;

/// Parses one of the names in `choices` as the value that goes with it.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        choices.iter().find(|&&(name, _)| name == chosen).map(|&(_, value)| value).ok_or("")
    })
}

pub fn seconds(text: &str) -> Result<f64, &'static str> {
    text.replace(',', ".").parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds)).ok_or("")
}

pub fn memory_size() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=mvd_machine::Options::MAX_SIZE as u64)
}

#[derive(Clone, Debug)]
pub struct Address {
    pub value: usize,
    pub text: String,
}

pub fn address(text: &str) -> Result<Address, &'static str> {
    parse_address(text).map(|value| Address { value, text: text.to_owned() }).ok_or("")
}

pub fn preset(text: &str) -> Result<(Address, String), &'static str> {
    let (place, value) = text.split_once('=').ok_or("")?;
    Ok((address(place)?, value.to_owned()))
}

pub fn disk(text: &str) -> Result<(u8, PathBuf), &'static str> {
    let (unit, file) = text.split_once('=').filter(|(_, file)| !file.is_empty()).ok_or("")?;
    Ok((unit.trim().parse().map_err(|_| "")?, file.into()))
}
