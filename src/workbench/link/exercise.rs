//! A link to an exercise. It has a version of its own, so that a release without exercises says that
//! it is too old for the link, and does not open something else.

use mvd_source::Message;

use super::fragment::{Mode, pack, unpack, version_of};
use crate::workbench::practice::Exercise;

const VERSION: u32 = 2;

pub fn address_of_exercise(exercise: &Exercise, site: &str, mode: Mode) -> Result<String, Message> {
    pack(exercise, VERSION, site, mode)
}

/// `None` if `address` is not meant as a link to an exercise.
pub fn parse_exercise(address: &str) -> Option<Result<(Exercise, Mode), Message>> {
    (version_of(address) == Some(VERSION)).then(|| unpack(address, VERSION))
}
