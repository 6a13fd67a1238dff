//! The features of a language by which test programs are grouped.

use std::collections::BTreeSet;

use mvd_source::Message;

pub type Topics = BTreeSet<Topic>;

macro_rules! topics {
    ($($topic:ident $id:literal $($base:ident)?,)*) => {
        /// What a program puts to the test, easiest first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Topic { $($topic),* }

        impl Topic {
            pub const ALL: &[Self] = &[$(Self::$topic),*];

            /// What `--only` and the reports call it.
            pub fn id(self) -> &'static str {
                match self { $(Self::$topic => $id),* }
            }

            pub fn name(self) -> Message {
                Message::new(match self { $(Self::$topic => concat!("topic-", $id)),* })
            }

            /// The topic that every program about this one also uses, as `else` uses `conditions`.
            fn base(self) -> Option<Self> {
                match self { $(Self::$topic => None$(.or(Some(Self::$base)))?),* }
            }
        }
    };
}

topics! {
    Io "io",
    Arithmetic "arithmetic",
    Division "division" Arithmetic,
    Constants "constants",
    Precedence "precedence" Arithmetic,
    Parentheses "parentheses",
    Signs "signs",
    Variables "variables",
    Layout "layout",
    Conditions "conditions",
    NotEqual "not-equal",
    Else "else" Conditions,
    NestedConditions "nested-conditions" Conditions,
    SignedComparisons "signed-comparisons" Signs,
    Loops "loops",
    Booleans "booleans",
    Logic "logic" Booleans,
    Not "not" Booleans,
    TruthValues "truth-values",
    ChainedAssignment "chained-assignment",
    Blocks "blocks",
    Arrays "arrays",
    Subscripts "subscripts" Arrays,
    Procedures "procedures",
    Locals "locals" Procedures,
    NestedRoutines "nested-routines" Procedures,
    Parameters "parameters" Procedures,
    ArrayArguments "array-arguments" Parameters,
    Functions "functions" Procedures,
    Results "results" Procedures,
    CallsInExpressions "calls-in-expressions" Functions,
    Recursion "recursion" Procedures,
    Strings "strings",
    Objects "objects",
    WriteFunction "write-function" Functions,
    Keywords "keywords",
    Names "names",
    Numbers "numbers",
    Operators "operators",
    Blanks "blanks",
    Comments "comments",
    EndOfFile "end-of-file",
    LexicalErrors "lexical-errors",
    SyntaxErrors "syntax-errors",
    NameErrors "name-errors",
    TypeErrors "type-errors",
    OpenPoints "open-points",
    Guelph "guelph",
    Random "random",
}

impl Topic {
    /// The topic whose [`Self::id`] is `id`.
    #[allow(dead_code, reason = "the property tests, which include this file, look up no topic")]
    pub fn named(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|topic| topic.id() == id)
    }

    /// Itself, and those that it builds on.
    pub fn with_bases(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |topic| topic.base())
    }
}
