//! A position among the steps of a compilation, and the ways to move it.

use mvd_compiler::{CompileSteps, CompilerState, Step, StepKind};
use mvd_source::{Message, message, shorten};

use crate::workbench::program::{Options, Sources};

/// The steps of compiling `sources`, if their language has steps.
pub fn steps_of(sources: &Sources, options: &Options) -> Result<CompileSteps, Message> {
    let language = sources
        .kind
        .language()
        .ok_or_else(|| message!("steps-only-for-lpd", language = sources.kind.name()))?;
    language.steps(&sources.files[0].text, &options.for_compiling(sources))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompilerMotion {
    Forward,
    Back,
    NextInstruction,
    PreviousInstruction,
    NextCommand,
    PreviousCommand,
    /// To the return of the current routine of the parser.
    Out,
    /// To this step, or to the last if there are fewer.
    To(usize),
}

/// Steps are numbered from 1, so the position is also how many have been taken.
pub struct CompilerStepper {
    compilation: CompileSteps,
    position: usize,
    state: CompilerState,
    checksum: u32,
}

impl CompilerStepper {
    pub fn new(compilation: CompileSteps) -> Self {
        let mut checksum = crc32fast::Hasher::new();
        for step in compilation.steps().iter().filter(|step| step.kind() == StepKind::Token) {
            checksum.update(compilation.subject(step).as_bytes());
        }
        checksum.update(&(compilation.steps().len() as u64).to_le_bytes());
        Self { state: compilation.state_after(0), position: 0, checksum: checksum.finalize(), compilation }
    }

    /// A number that changes whenever the steps do, and not with comments or layout.
    pub fn checksum(&self) -> u32 {
        self.checksum
    }

    pub fn compilation(&self) -> &CompileSteps {
        &self.compilation
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn last_position(&self) -> usize {
        self.compilation.steps().len()
    }

    pub fn state(&self) -> &CompilerState {
        &self.state
    }

    /// The step that was taken last. There is none at position 0.
    pub fn step(&self) -> Option<&Step> {
        self.compilation.steps().get(self.position.checked_sub(1)?)
    }

    pub fn is_after(&self, kind: StepKind) -> bool {
        self.step().is_some_and(|step| step.kind() == kind)
    }

    pub fn go(&mut self, motion: CompilerMotion) {
        let emits = |step: &Step| step.kind() == StepKind::Emit;
        let depth = self.step().map_or(0, |step| step.depth);
        let target = match motion {
            CompilerMotion::Forward => self.position + 1,
            CompilerMotion::Back => self.position.saturating_sub(1),
            CompilerMotion::NextInstruction => self.next(emits),
            CompilerMotion::PreviousInstruction => self.previous(emits),
            CompilerMotion::NextCommand => self.next(Step::starts_command),
            CompilerMotion::PreviousCommand => self.previous(Step::starts_command),
            CompilerMotion::Out => self.next(|step| step.depth < depth),
            CompilerMotion::To(position) => position,
        };
        self.position = target.min(self.last_position());
        self.state = self.compilation.state_after(self.position);
    }

    /// The first later step that `is_wanted`, or else the last step.
    fn next(&self, is_wanted: impl Fn(&Step) -> bool) -> usize {
        let later = &self.compilation.steps()[self.position..];
        later.iter().position(is_wanted).map_or(self.last_position(), |offset| self.position + offset + 1)
    }

    /// The last earlier step that `is_wanted`, or else the start.
    fn previous(&self, is_wanted: impl Fn(&Step) -> bool) -> usize {
        let earlier = &self.compilation.steps()[..self.position.saturating_sub(1)];
        earlier.iter().rposition(is_wanted).map_or(0, |index| index + 1)
    }

    /// The steps of one kind, each with its number.
    fn steps_of_kind(&self, kind: StepKind) -> impl Iterator<Item = (usize, &Step)> {
        (1..).zip(self.compilation.steps()).filter(move |(_, step)| step.kind() == kind)
    }

    /// The step that emitted the line of code at `index`.
    pub fn step_of_instruction(&self, index: usize) -> Option<usize> {
        self.steps_of_kind(StepKind::Emit).nth(index).map(|(number, _)| number)
    }

    /// The step that read the token at `offset`, or else the first token after it. Past the last token that is
    /// read, it is the last step.
    pub fn step_of_token(&self, offset: usize) -> usize {
        let mut reads = self.steps_of_kind(StepKind::Token);
        reads.find(|(_, step)| step.span.end > offset).map_or(self.last_position(), |(number, _)| number)
    }

    /// What the last step did, in two or three words, such as "Gera CMA".
    pub fn headline(&self) -> Message {
        self.headline_of(self.position)
    }

    /// What the step with this number did, in two or three words.
    pub fn headline_of(&self, number: usize) -> Message {
        let compilation = &self.compilation;
        let Some(step) = number.checked_sub(1).and_then(|index| compilation.steps().get(index)) else {
            return message!("steps-headline-start");
        };
        let subject = shorten(&compilation.subject(step), 40);
        match step.kind() {
            StepKind::Token => message!("steps-headline-token", subject = subject),
            StepKind::Enter => message!("steps-headline-enter", subject = subject),
            StepKind::Leave => message!("steps-headline-leave", subject = subject),
            StepKind::Declare => message!("steps-headline-declare", subject = subject),
            StepKind::Close => message!("steps-headline-close", subject = subject),
            StepKind::Operator => message!("steps-headline-operator", subject = subject),
            StepKind::Postfix => message!("steps-headline-postfix", subject = subject),
            StepKind::Label => message!("steps-headline-label", subject = subject),
            StepKind::Emit => message!("steps-headline-emit", subject = subject),
            _ => message!("steps-headline-error"),
        }
    }
}
