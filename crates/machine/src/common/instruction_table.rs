/// Declares a machine's `Opcode` and `INSTRUCTIONS` from one list, which the loader, the listing and the help
/// all read.
///
/// The row `Add "ADD" ""` of the machine `"mvd"` is described by the messages `mvd-ADD` and
/// `mvd-ADD-formula`. A row may give a second spelling, as in `Add "+" "X" as "AD"`; its messages are then
/// named after that one.
macro_rules! instruction_table {
    ($machine:literal; $($opcode:ident $mnemonic:literal $operands:literal $(as $alias:literal)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Opcode {
            $($opcode,)*
        }

        pub(crate) const INSTRUCTIONS: &[$crate::InstructionInfo] = &[$($crate::InstructionInfo {
            mnemonic: $mnemonic,
            operands: $operands,
            summary: [$(concat!($machine, "-", $alias),)? concat!($machine, "-", $mnemonic)][0],
            formula: [$(concat!($machine, "-", $alias, "-formula"),)? concat!($machine, "-", $mnemonic, "-formula")][0],
        },)*];

        impl Opcode {
            pub fn info(self) -> &'static $crate::InstructionInfo {
                &INSTRUCTIONS[self as usize]
            }

            /// The opcode that `word` names, in any letter case.
            pub fn named(word: &str) -> Option<Self> {
                let word = $crate::common::case_insensitive_key(word);
                $(if word == const { $crate::common::case_insensitive_key($mnemonic) } $(|| word == const { $crate::common::case_insensitive_key($alias) })? {
                    return Some(Self::$opcode);
                })*
                None
            }
        }
    };
}

pub(crate) use instruction_table;

/// Packs a word of up to 15 bytes, in lower case, into one number, so that mnemonics compare as integers. All
/// longer words get the same key, which is no mnemonic's.
pub(crate) const fn case_insensitive_key(word: &str) -> u128 {
    let bytes = word.as_bytes();
    let mut key = word.len() as u128;
    let mut index = 0;
    if bytes.len() > 15 {
        return u128::MAX;
    }
    while index < bytes.len() {
        key = key << 8 | bytes[index].to_ascii_lowercase() as u128;
        index = index + 1;
    }
    key
}
