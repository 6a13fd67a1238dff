use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;

use mvd_source::{Class, Message, Span};

use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::compare::{self, Outcome, Pair};
use crate::workbench::program::{FileLine, Options, Program, SourceFile, Sources};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

/// The open program beside a reference, on the input in the queue.
pub struct Comparison {
    pub reference: Program,
    pub pairs: Vec<Pair>,
    pub guide: Option<Guide>,
    /// With the remarks that explain it. The runs may be endless, so they are made in the background.
    outcome: Task<(Outcome, Vec<Message>)>,
    /// The build and the input that it was made with.
    made_with: (u64, Vec<String>),
    has_asked_for_input: bool,
}

/// The source that code without one is compared with.
pub struct Guide {
    pub files: Vec<Arc<SourceFile>>,
    /// One list for each file.
    pub highlights: Vec<Vec<(Span, Class)>>,
    lines: HashMap<usize, FileLine>,
}

impl Guide {
    pub fn has_the_texts_of(&self, other: &Self) -> bool {
        self.files.iter().map(|file| &file.text).eq(other.files.iter().map(|file| &file.text))
    }

    /// A label has no line of its own, and takes that of what follows it.
    pub fn line_near(&self, address: usize) -> Option<FileLine> {
        (address..address + 4).find_map(|address| self.lines.get(&address).copied())
    }
}

impl Comparison {
    pub fn start(
        mine: &Program,
        reference: &Sources,
        options: &Options,
        made_with: (u64, Vec<String>),
        wake: &Waker,
    ) -> Result<Self, Message> {
        let (build, pairs) =
            compare::build_reference(mine, reference, &Options { style: None, ..options.clone() });
        let reference = build.into_program()?;
        let (programs, rows, input) =
            ([mine, &reference].map(Program::duplicate), pairs.clone(), made_with.1.clone());
        let options = options.machine.clone();
        let outcome = Task::start(wake, async move || {
            let mut given = Some(input.clone());
            let machines = programs.each_ref().map(|program| program.machine.as_ref());
            let Ok(outcome) =
                compare::compare_runs(machines, DEFAULT_STEP_LIMIT, || Ok::<_, Infallible>(given.take()))
                    .await;
            let remarks = compare::remarks(&rows, programs.each_ref(), &outcome, &input, &options);
            (outcome, remarks)
        });
        let guide = (reference.is_compiled() && !mine.is_compiled()).then(|| {
            let Sources { files, kind, .. } = reference.sources.clone();
            let highlights =
                files.iter().map(|file| kind.of_file(&file.path).highlight(&file.text)).collect();
            Guide { files, highlights, lines: compare::source_lines(&pairs, &reference) }
        });
        Ok(Self { reference, pairs, guide, outcome, made_with, has_asked_for_input: false })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.result().map(|(outcome, _)| outcome)
    }

    /// True once, when the runs turn out to need more input.
    pub fn asks_for_input(&mut self) -> bool {
        self.outcome().is_some_and(Outcome::lacks_input)
            && !std::mem::replace(&mut self.has_asked_for_input, true)
    }

    pub fn remarks(&self) -> &[Message] {
        self.outcome.result().map_or(&[], |(_, remarks)| remarks)
    }

    pub fn is_of_build(&self, build_serial: u64) -> bool {
        self.made_with.0 == build_serial
    }

    pub fn is_of(&self, build_serial: u64, input: &[String]) -> bool {
        self.made_with.0 == build_serial && self.made_with.1 == input
    }
}
