//! Decides where SC keeps the return address.

use super::image::{Dialect, Image, WordKind};
use super::instruction::{NO_SERVICE, Opcode, decode};
use crate::CallStyle;

/// How the style of calls was decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// By the user, or by a comment of the object file.
    Chosen,
    /// The program shows it.
    Found,
    /// The program would make sense in either style.
    Guessed,
}

/// What a routine starts with. When return addresses are kept in memory, SC overwrites this word and it never
/// runs, so it is a clue to the style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FirstWord {
    /// Data, a zero or an HM: a word that is only there to be overwritten.
    Spare,
    /// `OS 0`, or a load that the next word undoes, which suits both styles.
    Nothing,
    /// A jump, or an address that was left there.
    Jump,
    Instruction,
}

impl FirstWord {
    pub fn at(image: &Image, routine: usize) -> Self {
        let word = image.word(routine);
        let loads = |word| matches!(decode(word).0, Opcode::LoadValue | Opcode::Load);
        match decode(word).0 {
            _ if word == 0 || image.kinds[routine] == Some(WordKind::Data) => Self::Spare,
            _ if word == NO_SERVICE || loads(word) && loads(image.word(routine + 2)) => Self::Nothing,
            Opcode::Halt => Self::Spare,
            Opcode::Jump => Self::Jump,
            _ => Self::Instruction,
        }
    }
}

pub(crate) fn detect(
    image: &Image,
    routines: &[usize],
    dialect: Dialect,
    prints_numbers: bool,
) -> (CallStyle, Evidence) {
    let first_words: Vec<_> = routines.iter().map(|&routine| FirstWord::at(image, routine)).collect();
    let all = |first_word| first_words.iter().all(|&other| other == first_word);
    // Writing `AD` for `+` suggests the later simulators, which keep return addresses in memory. But if every
    // routine starts with an instruction that does real work, no word is spare, and that counts for more.
    let works = |&routine: &usize| {
        FirstWord::at(image, routine) == FirstWord::Instruction && decode(image.word(routine)).1 != 0
    };
    let is_later = dialect == Dialect::Later
        || dialect == Dialect::LaterMnemonics && (routines.is_empty() || !routines.iter().all(works));
    if first_words.contains(&FirstWord::Spare) || is_later {
        (CallStyle::Memory, Evidence::Found)
    } else if all(FirstWord::Nothing) {
        (CallStyle::Stack, Evidence::Found)
    } else if all(FirstWord::Jump) && !prints_numbers {
        (CallStyle::Memory, Evidence::Found)
    } else {
        (CallStyle::Stack, Evidence::Guessed)
    }
}
