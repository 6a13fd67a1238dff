//! Programs with gaps, from which the exercises are made. They are in `assets/exercises`.
//!
//! Random trees, like those that test compilers, do not look like a teacher's programs. A pattern is
//! therefore a program written for the purpose, in which the dice fill in these:
//!
//! - `[a|b|c]` is one of the alternatives, and `[2..5]` is a number.
//! - A word that starts with `$` is one of [`ABBREVIATIONS`].
//! - A capital letter is a name, and `K` is a number. Each is the same throughout the program.

use super::topic::{Level, Topic};
use crate::workbench::testgen::Dice;

const EXPRESSIONS: &str = include_str!("../../../assets/exercises/expressions.txt");
const CONTROL: &str = include_str!("../../../assets/exercises/control.txt");
const PROCEDURES: &str = include_str!("../../../assets/exercises/procedures.txt");
const FUNCTIONS: &str = include_str!("../../../assets/exercises/functions.txt");
const NESTED: &str = include_str!("../../../assets/exercises/nested.txt");

const ABBREVIATIONS: [(&str, &str); 8] = [
    ("$op", "[+|-|*]"),
    ("$sign", "[+|-]"),
    ("$less", "[<|<=]"),
    ("$greater", "[>|>=]"),
    ("$compare", "[<|<=|>|>=]"),
    ("$equal", "[=|!=]"),
    ("$j", "[2..4]"),
    ("$k", "[2..9]"),
];

/// The capitals that stand for variables and routines.
const PLACEHOLDERS: &str = "ABCXYPQFG";

/// One letter for each of [`PLACEHOLDERS`]. No variable is called `i` or `s`, like the registers.
const NAME_SETS: [&str; 3] = ["abcxypqfg", "xyzabpqfg", "abctuqrgh"];

/// The patterns from which the exercises of a topic and level are made.
pub fn patterns(topic: Topic, level: Level) -> Vec<&'static str> {
    use Level::{Easy, Hard, Medium};
    let sections: &[(&str, Level)] = match (topic, level) {
        (Topic::Expressions | Topic::Assignments, _) => &[(EXPRESSIONS, level)],
        (Topic::Jumps | Topic::Control, _) => &[(CONTROL, level)],
        (Topic::Calls, Medium) => &[(NESTED, Easy), (NESTED, Medium)],
        (Topic::Calls | Topic::Procedures, _) => &[(PROCEDURES, level)],
        (Topic::Results | Topic::Functions, _) => &[(FUNCTIONS, level)],
        (Topic::Nested, _) => &[(NESTED, level)],
        (Topic::Alloc, Easy) => &[(PROCEDURES, Medium)],
        (Topic::Alloc, Medium) => &[(NESTED, Medium)],
        (Topic::Alloc, Hard) => &[(PROCEDURES, Hard), (NESTED, Hard)],
        (Topic::Mistakes, Easy) => &[(EXPRESSIONS, Hard), (CONTROL, Easy)],
        (Topic::Mistakes, Medium) => &[(CONTROL, Medium), (CONTROL, Hard), (PROCEDURES, Medium)],
        (Topic::Mistakes, Hard) => &[(PROCEDURES, Hard), (FUNCTIONS, Medium), (NESTED, Medium)],
    };
    sections.iter().flat_map(|&(file, level)| patterns_in(file, level)).collect()
}

/// Each pattern of a file follows a line such as `== 2`, which gives its level.
fn patterns_in(file: &'static str, level: Level) -> impl Iterator<Item = &'static str> {
    let heading = format!("{}\n", level.number());
    file.split("== ").filter_map(move |section| section.strip_prefix(&heading))
}

/// One of the programs that `pattern` stands for.
pub fn expand(pattern: &str, dice: &Dice) -> String {
    let mut text = pattern.replace('K', &dice.between(2, 4).to_string());
    for (placeholder, name) in PLACEHOLDERS.chars().zip(dice.pick(&NAME_SETS).chars()) {
        text = text.replace(placeholder, &name.to_string());
    }
    for (abbreviation, meaning) in ABBREVIATIONS {
        text = text.replace(abbreviation, meaning);
    }
    // The last bracket to open has no other inside it, so nested choices are made from the inside out.
    while let Some(start) = text.rfind('[')
        && let Some(length) = text[start..].find(']')
    {
        let chosen = choose(&text[start + 1..start + length], dice);
        text.replace_range(start..=start + length, &chosen);
    }
    text
}

fn choose(choices: &str, dice: &Dice) -> String {
    if let Some((low, high)) = choices.split_once("..")
        && let (Ok(low), Ok(high)) = (low.parse(), high.parse())
    {
        return dice.between(low, high).to_string();
    }
    dice.pick(&choices.split('|').collect::<Vec<_>>()).to_owned()
}
