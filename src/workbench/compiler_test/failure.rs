//! What a compiler did wrong with one program.

use mvd_source::{Message, message};

use super::output_parser::{self, ReportedError};
use super::suite::CaseProgram;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    WrongOutput,
    /// The run of the code stopped with this error.
    Fault(Message),
    Endless,
    /// The code does not load, for this reason.
    BadCode(Message),
    Rejected,
    Crashed(Message),
    Hung(Message),
    Accepted,
    WrongLine {
        said: usize,
        right: usize,
    },
    /// A lexer's list differs from ours. The message says at which token.
    WrongTokens(Message),
}

/// Failures of different kinds are taken for different bugs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The code loads, and its run is wrong.
    WrongRun,
    /// The run is wrong, but is right once the variables are kept apart from the stack.
    Addresses,
    BadCode,
    Rejected,
    Crashed,
    Hung,
    Accepted,
    WrongLine,
    WrongTokens,
    /// The same program passed when it was compiled again.
    Unstable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub verdict: Verdict,
    pub kind: FailureKind,
    /// The error message of the compiler or of the loader, without what depends on the program.
    /// Failures whose gists differ are never put down to one bug.
    pub gist: String,
    /// What the compiler said.
    pub said: String,
    pub code: Option<String>,
    /// The line of `code` that did not load, or at which the run stopped.
    pub code_line: Option<usize>,
    /// For wrong tokens, the line of the source that has the first of them.
    pub source_line: Option<usize>,
    /// The values that the code printed, or the lexemes that the lexer listed.
    pub output: Vec<String>,
}

impl Verdict {
    /// What the JSON calls it.
    pub fn id(&self) -> &'static str {
        match self {
            Self::WrongOutput => "wrong-output",
            Self::Fault(_) => "fault",
            Self::Endless => "endless",
            Self::BadCode(_) => "bad-code",
            Self::Rejected => "rejected",
            Self::Crashed(_) => "crash",
            Self::Hung(_) => "hang",
            Self::Accepted => "accepted",
            Self::WrongLine { .. } => "wrong-line",
            Self::WrongTokens(_) => "wrong-tokens",
        }
    }

    fn kind(&self) -> FailureKind {
        match self {
            Self::WrongOutput | Self::Fault(_) | Self::Endless => FailureKind::WrongRun,
            Self::BadCode(_) => FailureKind::BadCode,
            Self::Rejected => FailureKind::Rejected,
            Self::Crashed(_) => FailureKind::Crashed,
            Self::Hung(_) => FailureKind::Hung,
            Self::Accepted => FailureKind::Accepted,
            Self::WrongLine { .. } => FailureKind::WrongLine,
            Self::WrongTokens(_) => FailureKind::WrongTokens,
        }
    }

    pub fn is_of_a_run(&self) -> bool {
        self.kind() == FailureKind::WrongRun
    }
}

impl Failure {
    pub fn new(verdict: Verdict) -> Self {
        Self {
            kind: verdict.kind(),
            verdict,
            gist: String::new(),
            said: String::new(),
            code: None,
            code_line: None,
            source_line: None,
            output: Vec::new(),
        }
    }

    /// A failure on `source`, about which the compiler `said` something.
    pub fn with_message(verdict: Verdict, said: &ReportedError, source: &str) -> Self {
        let gist = output_parser::gist_of_error(&said.text, source);
        Self { gist, said: said.text.clone(), ..Self::new(verdict) }
    }

    /// The failure of a compiler that rejected an invalid `program`, if it named a line far from the mistake.
    pub fn of_wrong_line(program: &CaseProgram, said: &ReportedError) -> Option<Self> {
        let allowed = &program.invalid()?.lines;
        if said.lines.iter().chain(&said.numbers).any(|line| allowed.contains(line)) {
            return None;
        }
        let verdict = Verdict::WrongLine { said: *said.lines.first()?, right: *allowed.start() };
        // The message differs with the mistake, while the bug is in how lines are counted.
        Some(Self { said: said.text.clone(), ..Self::new(verdict) })
    }

    /// Whether `other` can be the same bug, seen in another program.
    pub fn resembles(&self, other: &Self) -> bool {
        self.kind == other.kind && self.gist == other.gist
    }

    /// What went wrong with `program`, in a sentence.
    pub fn describe(&self, program: &CaseProgram) -> Message {
        let due = program.valid().map_or(&[][..], |program| &program.expected.output);
        let expected = due.iter().map(i32::to_string).collect::<Vec<_>>().join(" ");
        let got = message!("try-printed", count = self.output.len(), values = self.output.join(" "));
        let at_code_line = |why: &Message| match self.code_line {
            Some(line) => message!("try-at-code-line", line = line, problem = why.clone()),
            None => why.clone(),
        };
        match &self.verdict {
            Verdict::WrongOutput => message!("try-wrong-output", expected = expected, got = got),
            Verdict::Fault(why) => {
                message!("try-fault", expected = expected, got = got, why = at_code_line(why))
            }
            Verdict::Endless => message!("try-endless", expected = expected, got = got),
            Verdict::BadCode(why) => message!("try-bad-code", why = at_code_line(why)),
            Verdict::Rejected if program.valid().is_some() => message!("try-rejected"),
            Verdict::Rejected => message!("try-rejected-text"),
            Verdict::Crashed(how) | Verdict::Hung(how) => {
                let validity = if program.invalid().is_some() { "invalid" } else { "valid" };
                message!("try-crashed", validity = validity, ending = how.clone())
            }
            Verdict::Accepted => message!("try-accepted"),
            Verdict::WrongLine { said, right } => message!("try-wrong-line", said = *said, right = *right),
            Verdict::WrongTokens(difference) => difference.clone(),
        }
    }
}

/// What came of judging one response.
#[derive(Default)]
pub struct Judgement {
    /// `None` is a pass.
    pub failure: Option<Failure>,
    /// The compiler rightly reported an error, but with no line number that we can find.
    pub lacks_line: bool,
}

impl From<Failure> for Judgement {
    fn from(failure: Failure) -> Self {
        Self { failure: Some(failure), lacks_line: false }
    }
}
