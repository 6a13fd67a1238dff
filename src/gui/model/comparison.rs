//! The window's comparison of the open program with a reference.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;

use mvd_source::{Class, Message, Span};

use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::compare::{self, Difference, Findings, Outcome, Pair, SearchLimits};
use crate::workbench::program::{FileLine, Options, Program, SourceFile, Sources};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

/// The open program beside a reference, on the input in the queue and then on those of a search.
pub struct Comparison {
    pub reference: Program,
    pub pairs: Vec<Pair>,
    /// The pairs, with rows for the labels among them.
    pub rows: Vec<Pair>,
    pub guide: Option<Guide>,
    /// The user has gone to debug the difference, so a banner keeps it in sight.
    pub is_being_debugged: bool,
    /// The runs may be endless, so they are made in the background.
    findings: Task<Findings>,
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
        let programs = [mine, &reference].map(Program::duplicate);
        let pairs_to_follow = pairs.clone();
        let input = made_with.1.clone();
        let findings = Task::start(wake, async move || {
            let programs = programs.each_ref();
            let machines = programs.map(|program| program.machine.as_ref());
            let mut unread = Some(input.clone());
            let more_input = || Ok::<_, Infallible>(unread.take());
            let Ok(outcome) = compare::compare_runs(machines, DEFAULT_STEP_LIMIT, more_input).await;
            compare::investigate(
                &pairs_to_follow,
                programs,
                Some((input, outcome)),
                Some(SearchLimits::THOROUGH),
            )
            .await
        });
        let guide = (reference.is_compiled() && !mine.is_compiled()).then(|| {
            let Sources { files, kind, .. } = reference.sources.clone();
            let highlights =
                files.iter().map(|file| kind.of_file(&file.path).highlight(&file.text)).collect();
            Guide { files, highlights, lines: compare::source_lines(&pairs, &reference) }
        });
        let rows = compare::with_labels(&pairs, [mine, &reference]);
        Ok(Self {
            reference,
            pairs,
            rows,
            guide,
            is_being_debugged: false,
            findings,
            made_with,
            has_asked_for_input: false,
        })
    }

    /// `None` while the runs go on.
    pub fn findings(&self) -> Option<&Findings> {
        self.findings.result()
    }

    pub fn difference(&self) -> Option<&Difference> {
        self.findings()?.difference.as_ref()
    }

    /// True once, when the runs need more input and the search has nothing to show instead.
    pub fn asks_for_input(&mut self) -> bool {
        let needs_input = matches!(
            self.findings(),
            Some(Findings { given: Some(Outcome::LacksInput(..)), difference: None, .. })
        );
        needs_input && !std::mem::replace(&mut self.has_asked_for_input, true)
    }

    /// Whether the code may no longer be that of the source that `old` compared it with. A compiler that is
    /// being mended gets closer to the reference, so code that got further from it, or is far, is in doubt.
    pub fn may_be_of_another_program(&self, old: &Self) -> bool {
        let differences = compare::count_differences(&self.pairs);
        let is_further = differences > compare::count_differences(&old.pairs);
        let is_same_reference = self.reference.sources.path == old.reference.sources.path;
        self.guide.is_some() && is_same_reference && (is_further || 4 * differences > self.pairs.len())
    }

    pub fn is_of_build(&self, build_serial: u64) -> bool {
        self.made_with.0 == build_serial
    }

    pub fn is_of(&self, build_serial: u64, input: &[String]) -> bool {
        self.made_with.0 == build_serial && self.made_with.1 == input
    }
}
