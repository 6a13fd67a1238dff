//! What the editor has to know of each kind of file. Each `Kind` points to one of these.

#[derive(Clone, Copy, Debug)]
pub enum Comment {
    ToLineEnd(&'static str),
    Between(&'static str, &'static str),
}

#[derive(Debug)]
pub struct Syntax {
    pub(super) comment: Comment,
    /// Keywords that open and close as brackets do.
    pub(super) pairs: &'static [[&'static str; 2]],
    /// A line that ends with one of these is followed by a line that is indented further.
    pub(super) block_openers: &'static [&'static str],
    /// What a name may hold, besides letters and digits.
    name_signs: &'static str,
    /// The smallest program that runs, for a new file.
    pub skeleton: &'static str,
    /// A program that shows the whole language, with comments as the samples have them.
    pub tour: Option<&'static str>,
}

/// The syntax of machine code, which has line comments and no blocks.
const fn code(comment: &'static str, skeleton: &'static str) -> Syntax {
    Syntax {
        comment: Comment::ToLineEnd(comment),
        pairs: &[],
        block_openers: &[],
        name_signs: "_",
        skeleton,
        tour: None,
    }
}

pub const LPD: Syntax = Syntax {
    comment: Comment::Between("{", "}"),
    pairs: &[["inicio", "fim"]],
    block_openers: &["inicio"],
    name_signs: "_",
    skeleton: "programa novo;\nvar n: inteiro;\ninicio\n  leia(n);\n  escreva(n)\nfim.\n",
    tour: Some(include_str!("../../../assets/syntax/tour.lpd")),
};

pub const TINY: Syntax = Syntax {
    pairs: &[["if", "end"], ["repeat", "until"]],
    block_openers: &["then", "else", "repeat"],
    skeleton: "read n;\nwrite n\n",
    tour: Some(include_str!("../../../assets/syntax/tour.tny")),
    ..LPD
};

pub const CMINUS: Syntax = Syntax {
    comment: Comment::Between("/*", "*/"),
    pairs: &[],
    block_openers: &["{"],
    name_signs: "_",
    skeleton: "void main(void) {\n  int n;\n  n = input();\n  output(n);\n}\n",
    tour: Some(include_str!("../../../assets/syntax/tour.cm")),
};

pub const PCS: Syntax = Syntax {
    pairs: &[["begin", "end"], ["function", "endFunction"], ["if", "endIf"], ["while", "endLoop"]],
    block_openers: &["begin", "then", "else", "loop"],
    tour: Some(include_str!("../../../assets/syntax/tour.pcs")),
    ..code("//", "program\nbegin\n  declare n;\n  input n;\n  output n\nend\n")
};

pub const JACK: Syntax = Syntax {
    block_openers: &["{"],
    tour: Some(include_str!("../../../assets/syntax/tour.jack")),
    ..code(
        "//",
        "class Main {\n  function void main() {\n    do Output.printInt(Keyboard.readInt(\"n? \"));\n    return;\n  }\n}\n",
    )
};
pub const MVD: Syntax = code(";", "     START\n     RD\n     PRN\n     HLT\n");
pub const TM: Syntax = code("*", "0:  IN    0,0,0\n1:  OUT   0,0,0\n2:  HALT  0,0,0\n");
pub const MVN: Syntax = code(";", "0000 D000\n0002 E001\n0004 C000\n");
pub const MVN_ASSEMBLY: Syntax =
    code(";", "        @  /0\nINICIO  GD =0\n        PD =1\n        HM /0\n        #  INICIO\n");
pub const HACK: Syntax =
    Syntax { name_signs: "_.$:-", ..code("//", "push constant 2\npush constant 3\nadd\npop temp 0\n") };
pub const TYPED: Syntax = code("#", "1  REA 1\n2  WRT 0\n3  STP 0\n");

impl Syntax {
    pub fn is_word(&self, letter: char) -> bool {
        letter.is_alphanumeric() || self.name_signs.contains(letter)
    }
}
