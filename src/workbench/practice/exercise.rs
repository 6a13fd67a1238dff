//! One exercise, as links and the progress file store it. A field may be added, with a default, and
//! none may change.
//!
//! It holds the program's text and code, and not only the seed that they came from. It therefore stays
//! the same exercise when a later release changes the generator or the compiler.

use mvd_compiler::Style;
use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::topic::{Level, Task, Topic};
use crate::workbench::kind::Kind;
use crate::workbench::program::{Options, Program, Sources, build};

/// Of the source, of the code and of a translation, each.
pub(super) const MAX_TEXT_BYTES: usize = 100_000;
pub(super) const MAX_QUESTIONS: usize = 8;
/// No question is about a later step of the run.
pub(super) const MAX_STEP: u64 = 100_000;
/// The memory of a run that questions are asked about. It bounds the time that one ALLOC can take.
const MAX_CELLS: usize = 1000;

/// What a generated exercise was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    pub topic: Topic,
    pub level: Level,
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    pub task: Task,
    /// `None` if it was made from the user's own program.
    pub recipe: Option<Recipe>,
    /// In LPD. It is empty if the exercise was made from MVD code.
    pub source: String,
    /// The MVD code to predict, or the text that the editor starts with.
    pub code: String,
    /// The input of the run to predict.
    pub input: Vec<String>,
    /// For each question in order, how many steps of that run come before it.
    pub steps: Vec<u64>,
}

impl Exercise {
    pub fn topic(&self) -> Option<Topic> {
        self.recipe.map(|recipe| recipe.topic)
    }

    /// The name after `programa`.
    pub fn program_name(&self) -> &str {
        let tokens = mvd_compiler::LPD.tokens(&self.source, &mut Default::default());
        tokens.get(1).map_or("", |name| name.span.of(&self.source))
    }

    pub fn sources(&self) -> Sources {
        lpd_sources(&self.source)
    }

    /// Refuses an exercise that is past a limit. One that comes from a link may hold anything.
    pub fn check_limits(&self) -> Result<(), Message> {
        if self.source.len().max(self.code.len()) > MAX_TEXT_BYTES {
            return Err(message!("practice-too-large", limit = MAX_TEXT_BYTES));
        }
        if self.steps.len() > MAX_QUESTIONS || self.steps.iter().any(|&step| step > MAX_STEP) {
            return Err(message!("practice-step-too-far", limit = MAX_STEP));
        }
        Ok(())
    }

    /// The program whose run is to be predicted. It is compiled from the source if that still gives the
    /// stored code, since only then does each instruction know its source line.
    pub fn program_to_predict(&self) -> Result<Program, Message> {
        let sources = self.sources();
        let compiled = [Style::Handout, Style::Course]
            .into_iter()
            .filter_map(|style| build_to_predict(&sources, style).ok())
            .find(|program| program.product().as_ref() == Some(&self.code));
        match compiled {
            Some(program) => Ok(program),
            None => build_to_predict(&mvd_sources(&self.code), Style::default()),
        }
    }

    /// Our own translation of the source.
    pub fn reference(&self, style: Style) -> Result<Program, Message> {
        build(&self.sources(), &Options { style: Some(style), ..Options::default() }).into_program()
    }
}

pub(super) fn lpd_sources(text: &str) -> Sources {
    Sources::of_text("programa.lpd", text, Kind::LPD)
}

pub(super) fn mvd_sources(text: &str) -> Sources {
    Sources::of_text("programa.obj", text, Kind::MVD)
}

pub(super) fn build_to_predict(sources: &Sources, style: Style) -> Result<Program, Message> {
    let mut options = Options { style: Some(style), ..Options::default() };
    options.machine.data_size = Some(MAX_CELLS);
    build(sources, &options).into_program()
}
