//! The window's state while a student tests their own virtual machine.

use std::collections::BTreeMap;

use mvd_compiler::Style;
use mvd_source::Message;

use crate::workbench::vm_test::{self, Case, CaseResult, Dialect, Findings, Observation};

/// Where the layout of the kit's programs comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum KitLayout {
    Style(Style),
    /// A file that the student's machine loads, by its name.
    Like(String),
}

/// The student's walk through the kit, with their own machine beside the window.
pub struct VmTest {
    pub layout: KitLayout,
    /// The parts of the dialect that had to be guessed.
    pub guesses: Vec<Message>,
    pub cases: Vec<Case>,
    /// What their machine printed, by the index of the case.
    outputs: BTreeMap<usize, String>,
    findings: Findings,
}

impl VmTest {
    pub fn new(layout: KitLayout, dialect: &Dialect, guesses: Vec<Message>) -> Self {
        let cases = vm_test::kit(dialect);
        Self { layout, guesses, cases, outputs: BTreeMap::new(), findings: Findings::default() }
    }

    pub fn in_style(style: Style) -> Self {
        Self::new(KitLayout::Style(style), &Dialect::of_style(style), Vec::new())
    }

    /// Judges all the outputs again, since a new one may settle what an earlier one left open.
    pub fn check(&mut self, index: usize, output: String) {
        self.outputs.insert(index, output);
        let observations = self.outputs.iter().filter_map(|(&index, output)| {
            Some(Observation { case: self.cases.get(index)?.clone(), output: output.clone(), process: None })
        });
        self.findings = vm_test::judge(&observations.collect::<Vec<_>>());
    }

    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// The result of a case, if `output` is what was last checked for it.
    pub fn result(&self, index: usize, output: &str) -> Option<&CaseResult> {
        let position = self.outputs.iter().position(|(&checked, text)| checked == index && text == output)?;
        self.findings.results.get(position)
    }
}
