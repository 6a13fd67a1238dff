/// Declares a machine's `Opcode` and `INSTRUCTIONS` from one list, which so feeds the loader, the
/// listing and the help. An instruction's messages are `MACHINE-MNEMONIC` and that plus `-formula`.
macro_rules! instruction_table {
    ($machine:literal; $($opcode:ident $mnemonic:literal $operands:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Opcode {
            $($opcode,)*
        }

        pub(crate) const INSTRUCTIONS: &[$crate::InstructionInfo] = &[$($crate::InstructionInfo {
            mnemonic: $mnemonic,
            operands: $operands,
            summary: concat!($machine, "-", $mnemonic),
            formula: concat!($machine, "-", $mnemonic, "-formula"),
        },)*];

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$opcode,)*];

            pub fn info(self) -> &'static $crate::InstructionInfo {
                &INSTRUCTIONS[self as usize]
            }

            /// The opcode that `word` names, in any letter case.
            pub fn named(word: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|opcode| opcode.info().mnemonic.eq_ignore_ascii_case(word))
            }
        }
    };
}

pub(crate) use instruction_table;
