//! The eight programs that are run by hand. Their comments, in `assets/vm-kit`, say what each part is for.
//!
//! A program never reads a cell that it has not written, stays within 16 bits, and has one HLT, on its
//! last line. Right machines differ on all of those points.

use super::case::{Case, Topic};
use super::catalogue::Code;
use super::dialect::Dialect;

/// The smallest machine that we know of holds 100 lines and 50 cells. Every program stays below both.
pub const MAX_LINES: usize = 99;
pub const MAX_CELLS: usize = 49;

const PROGRAMS: [(Topic, &str, &[i32]); 8] = [
    (Topic::Print, include_str!("../../../assets/vm-kit/1_print.obj"), &[38, -5]),
    (Topic::Constants, include_str!("../../../assets/vm-kit/2_constants.obj"), &[]),
    (Topic::Arithmetic, include_str!("../../../assets/vm-kit/3_arithmetic.obj"), &[]),
    (Topic::Comparisons, include_str!("../../../assets/vm-kit/4_comparisons.obj"), &[]),
    (Topic::Logic, include_str!("../../../assets/vm-kit/5_logic.obj"), &[]),
    (Topic::Variables, include_str!("../../../assets/vm-kit/6_variables.obj"), &[]),
    (Topic::Jumps, include_str!("../../../assets/vm-kit/7_jumps.obj"), &[]),
    (Topic::Calls, include_str!("../../../assets/vm-kit/8_calls.obj"), &[]),
];

/// The kit, simplest first. The program on calls is left out where ALLOC saves no variables.
pub fn kit(dialect: &Dialect) -> Vec<Case> {
    let programs =
        PROGRAMS.into_iter().filter(|(topic, ..)| *topic != Topic::Calls || dialect.saves_variables());
    programs.filter_map(|(topic, text, input)| in_dialect(dialect, topic, text, input)).collect()
}

pub(super) fn in_dialect(dialect: &Dialect, topic: Topic, text: &str, input: &[i32]) -> Option<Case> {
    Case::new(topic, dialect.write(&Code::load(text)?), input)
}
