/// Declares a machine's `Opcode` and `INSTRUCTIONS` from one list, which so feeds the loader, the
/// listing and the help. An instruction's messages are `MACHINE-MNEMONIC` and that plus `-formula`.
/// A second spelling follows `as`, and then names the messages.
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

/// A word of up to 15 bytes as one number, whatever its letter case. Longer ones are all alike.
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
