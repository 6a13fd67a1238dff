//! The Practice tab: the exercise on the screen, and what the student has done so far.

use mvd_compiler::Style;
use mvd_source::{Message, Span};

use super::workspace::Workspace;
use crate::workbench::document::{Buffer, Document, next_serial};
use crate::workbench::editing::{Edit, Selection};
use crate::workbench::kind::Kind;
use crate::workbench::practice::listing;
use crate::workbench::practice::{
    Exercise, Field, Progress, Quiz, Report, Scheme, Task, Verdict, check_translation, schemes_for,
};
use crate::workbench::program::{Options, Origin, SourceFile, Sources};

pub struct Practice {
    pub progress: Progress,
    exercise: Exercise,
    source: Buffer,
    activity: Activity,
    /// Changes whenever the student's attention belongs somewhere new, so that panes move the focus and scroll.
    serial: u64,
    /// The pane in sight where there is room for only one beside the student's work.
    pub side_pane: SidePane,
    pub presented: Option<Presented>,
}

pub enum Activity {
    /// With the text of the listing, which has one line for each address.
    Predict(Box<Quiz>, Buffer),
    Translate(Box<Translation>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SidePane {
    Listing,
    Source,
    Result,
    Hint,
    Answer,
}

/// Why the exercise is on the projector, which decides where leaving it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presented {
    FromTheTab,
    /// The teacher has stopped a run to ask about its next instruction.
    FromTheRun,
}

pub struct Translation {
    /// The student's text. It is apart from the open document, which an exercise never disturbs.
    pub workspace: Workspace,
    /// The last check, and the text that it was of.
    checked: Option<(Report, String)>,
    schemes: Vec<Scheme>,
    shown_scheme: Option<usize>,
    shown_answer: Option<Buffer>,
    has_seen_answer: bool,
    /// The serial of the copy that was opened in the debugger, and its text when that was last looked at.
    debugged_copy: Option<(u64, String)>,
}

impl Practice {
    pub fn new(progress: Progress, exercise: Exercise) -> Result<Self, Message> {
        exercise.check_limits()?;
        let source = read_only(exercise.source.clone());
        let (activity, side_pane) = if exercise.task == Task::Predict {
            let quiz = Quiz::new(&exercise)?;
            let lines: Vec<_> =
                listing::lines(quiz.program.machine.as_ref()).iter().map(listing::Line::text).collect();
            (Activity::Predict(Box::new(quiz), read_only(lines.join("\n"))), SidePane::Listing)
        } else {
            exercise.reference(Style::default())?;
            let text = progress.text_of(&exercise).unwrap_or(&exercise.code);
            (Activity::Translate(Box::new(Translation::new(text, source.file()))), SidePane::Source)
        };
        Ok(Self { progress, exercise, source, activity, serial: next_serial(), side_pane, presented: None })
    }

    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub fn source(&self) -> &Buffer {
        &self.source
    }

    pub fn activity(&self) -> &Activity {
        &self.activity
    }

    pub fn serial(&self) -> u64 {
        self.serial
    }

    /// Makes the panes put the focus where the student is to write.
    pub fn refocus(&mut self) {
        self.serial = next_serial();
    }

    pub fn quiz(&self) -> Option<&Quiz> {
        match &self.activity {
            Activity::Predict(quiz, _) => Some(quiz),
            Activity::Translate(_) => None,
        }
    }

    pub fn translation(&self) -> Option<&Translation> {
        match &self.activity {
            Activity::Predict(..) => None,
            Activity::Translate(translation) => Some(translation),
        }
    }

    pub fn translation_mut(&mut self) -> Option<&mut Translation> {
        match &mut self.activity {
            Activity::Predict(..) => None,
            Activity::Translate(translation) => Some(translation),
        }
    }

    /// Whether nothing is left to do in this exercise.
    pub fn is_finished(&self) -> bool {
        match &self.activity {
            Activity::Predict(quiz, _) => quiz.is_finished(),
            Activity::Translate(translation) => translation.is_accepted(),
        }
    }

    /// Whether it is finished in a way that counts towards the level.
    pub fn is_passed(&self) -> bool {
        match &self.activity {
            Activity::Predict(quiz, _) => quiz.is_passed(),
            Activity::Translate(translation) => translation.is_accepted() && !translation.has_seen_answer,
        }
    }

    pub fn has_unfinished_text(&self) -> bool {
        self.translation().is_some_and(|it| !it.is_accepted() && it.text() != self.exercise.code)
    }

    /// Brings the progress up to date with the editor and with the last answer.
    pub fn update_progress(&mut self) {
        if let Some(recipe) = self.exercise.recipe
            && self.is_passed()
        {
            self.progress.record_pass(recipe);
        }
        match &self.activity {
            Activity::Translate(it) if it.is_accepted() => self.progress.forget_text(&self.exercise),
            Activity::Translate(it) => self.progress.keep_text(&self.exercise, it.text()),
            Activity::Predict(..) => {}
        }
    }

    /// Puts back the text that the exercise started with.
    pub fn discard_text(&mut self) {
        if let Activity::Translate(translation) = &mut self.activity {
            translation.replace_text(self.exercise.code.clone());
        }
    }

    pub fn write(&mut self, field: Field, text: String) {
        if let Activity::Predict(quiz, _) = &mut self.activity {
            quiz.write(field, text);
        }
    }

    /// Checks the student's answer or, if that has been settled, goes to the next question.
    pub fn proceed(&mut self) {
        match &mut self.activity {
            Activity::Predict(quiz, _) if quiz.is_settled() => quiz.advance(),
            Activity::Predict(quiz, _) => quiz.check(),
            Activity::Translate(translation) => {
                translation.check(&self.exercise, self.source.file());
                self.side_pane = SidePane::Result;
            }
        }
        self.refocus();
        self.update_progress();
    }

    /// Shows the hint. For a translation, each call shows the next scheme, and the last one hides them.
    pub fn next_hint(&mut self) {
        match &mut self.activity {
            Activity::Predict(quiz, _) => quiz.toggle_hint(),
            Activity::Translate(translation) => {
                let next = translation.shown_scheme.map_or(0, |index| index + 1);
                translation.shown_scheme = (next < translation.schemes.len()).then_some(next);
                self.side_pane = translation.shown_scheme.map_or(SidePane::Source, |_| SidePane::Hint);
            }
        }
    }

    /// Shows the answer. Our translation is hidden again by a second call.
    pub fn toggle_answer(&mut self, style: Style) -> Result<(), Message> {
        match &mut self.activity {
            Activity::Predict(quiz, _) => quiz.reveal(),
            Activity::Translate(translation) if translation.shown_answer.is_some() => {
                translation.shown_answer = None;
                self.side_pane = SidePane::Source;
            }
            Activity::Translate(translation) => {
                translation.shown_answer = self.exercise.reference(style)?.product().map(read_only);
                translation.has_seen_answer |= !translation.is_accepted();
                self.side_pane = SidePane::Answer;
            }
        }
        self.update_progress();
        Ok(())
    }
}

fn read_only(text: String) -> Buffer {
    Buffer::as_read(SourceFile::new(Default::default(), text, Default::default()))
}

impl Translation {
    fn new(text: &str, source: &SourceFile) -> Self {
        let mut options = Options::default();
        // The verifier would warn of every half-written routine, and would point to a planted mistake.
        options.machine.skips_verifier = true;
        let document = Document::new(Origin::Untitled, Sources::of_text("", text, Kind::MVD));
        let mut workspace = Workspace::new(document, options, Default::default());
        let lines = &workspace.buffer().file().lines;
        let mut spans = (1..lines.count()).map(|line| lines.span(line));
        if let Some(blank) = spans.find(|span| span.of(text).trim().is_empty()) {
            workspace.edit(Edit::Select(Selection::at(blank.end)));
        }
        Self {
            workspace,
            checked: None,
            schemes: schemes_for(source, None),
            shown_scheme: None,
            shown_answer: None,
            has_seen_answer: false,
            debugged_copy: None,
        }
    }

    pub fn text(&self) -> &str {
        &self.workspace.buffer().file().text
    }

    /// It is one step to undo.
    fn replace_text(&mut self, text: String) {
        self.workspace.edit(Edit::Replace(Span::new(0, self.text().len()), text));
    }

    /// The last check, which may be of an earlier text.
    pub fn last_report(&self) -> Option<&Report> {
        self.checked.as_ref().map(|(report, _)| report)
    }

    /// The last check, if it is of the text as it is now.
    pub fn current_report(&self) -> Option<&Report> {
        self.checked.as_ref().filter(|(_, text)| text == self.text()).map(|(report, _)| report)
    }

    fn is_accepted(&self) -> bool {
        self.current_report().is_some_and(|report| report.verdict == Verdict::Right)
    }

    /// The scheme in sight, its number from 1, and how many there are.
    pub fn hint(&self) -> Option<(Scheme, usize, usize)> {
        self.shown_scheme.map(|index| (self.schemes[index], index + 1, self.schemes.len()))
    }

    pub fn shown_answer(&self) -> Option<&Buffer> {
        self.shown_answer.as_ref()
    }

    fn check(&mut self, exercise: &Exercise, source: &SourceFile) {
        let mut report = check_translation(exercise, self.text());
        // Finding the place is the whole exercise, so the first clue is only the symptom.
        if exercise.task == Task::FindMistake && self.checked.is_none() && self.text() == exercise.code {
            report.hide_place();
        }
        if let Some(line) = report.code_line {
            let end = self.workspace.buffer().file().lines.span(line).end;
            self.workspace.edit(Edit::Select(Selection::at(end)));
        }
        self.schemes = schemes_for(source, report.source_line);
        self.shown_scheme = self.shown_scheme.map(|_| 0);
        self.checked = Some((report, self.text().to_owned()));
    }

    pub fn remember_copy(&mut self, copy: &Buffer) {
        self.debugged_copy = Some((copy.serial(), copy.file().text.clone()));
    }

    /// Whether `buffer` is the copy that was opened in the debugger, with nothing in it that would be lost.
    pub fn has_all_of(&self, buffer: &Buffer) -> bool {
        let is_it =
            |(serial, text): &(u64, String)| *serial == buffer.serial() && *text == buffer.file().text;
        self.debugged_copy.as_ref().is_some_and(is_it)
    }

    /// A student who has mended the copy while debugging it expects to find the exercise mended too.
    pub fn take_edits_of_copy(&mut self, buffer: &Buffer) {
        let is_the_copy = self.debugged_copy.as_ref().is_some_and(|(serial, _)| *serial == buffer.serial());
        if is_the_copy && !self.has_all_of(buffer) {
            self.replace_text(buffer.file().text.clone());
            self.remember_copy(buffer);
        }
    }
}
