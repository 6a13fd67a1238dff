//! What stands between two fields of a line.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Text(String),
    /// Spaces, so that the next field starts in this column.
    UpTo(usize),
    /// Spaces, so that the next field ends in this column.
    RightAligned(usize),
}

/// One gap in a line of the student's file.
pub struct GapExample<'a> {
    pub text: &'a str,
    /// The columns in which the next field starts and ends.
    pub next_field: (usize, usize),
}

impl Gap {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    /// The rule that fits most of the examples.
    pub fn learn(examples: &[GapExample<'_>]) -> Option<Self> {
        let mut votes: BTreeMap<Self, usize> = BTreeMap::new();
        for &GapExample { text, next_field: (start, end) } in examples {
            *votes.entry(Self::text(text)).or_default() += 1;
            if !text.is_empty() && text.bytes().all(|byte| byte == b' ') {
                *votes.entry(Self::UpTo(start)).or_default() += 1;
                *votes.entry(Self::RightAligned(end)).or_default() += 1;
            }
        }
        // Where the examples cannot tell, one space is a separator and several are padding.
        let likelihood = |gap: &Self| match gap {
            Self::Text(text) if text == " " => 3,
            Self::UpTo(_) => 2,
            Self::Text(_) => 1,
            Self::RightAligned(_) => 0,
        };
        votes.into_iter().max_by_key(|(gap, count)| (*count, likelihood(gap))).map(|(gap, _)| gap)
    }

    /// Adds the gap and then `field` to `line`. Two fields never touch.
    pub fn append(&self, line: &mut String, field: &str) {
        let start = match self {
            Self::Text(text) => {
                line.push_str(text);
                return line.push_str(field);
            }
            Self::UpTo(start) => *start,
            Self::RightAligned(end) => end.saturating_sub(field.len()),
        };
        let fewest_spaces = usize::from(!line.is_empty() && !field.is_empty());
        let spaces = start.saturating_sub(line.chars().count()).max(fewest_spaces);
        line.push_str(&" ".repeat(spaces));
        line.push_str(field);
    }
}
