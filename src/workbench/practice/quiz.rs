//! A student's way through the questions of one exercise.

use mvd_source::{Message, message};

use super::exercise::Exercise;
use super::question::{Feedback, Field, Prediction, Question};
use super::replay::Replay;
use crate::workbench::program::Program;

/// How far the student is with the current question.
#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    Unanswered,
    Refused(Feedback),
    Solved,
    Revealed,
}

pub struct Quiz {
    pub program: Program,
    /// There is at least one.
    questions: Vec<Question>,
    index: usize,
    prediction: Prediction,
    stage: Stage,
    /// The fields that the last check found right, and that have not been written in since.
    confirmed: Vec<Field>,
    shows_hint: bool,
    /// Whether the current question has had a wrong answer.
    has_erred: bool,
    right_at_first: usize,
    revealed: usize,
}

impl Quiz {
    pub fn new(exercise: &Exercise) -> Result<Self, Message> {
        exercise.check_limits()?;
        let program = exercise.program_to_predict()?;
        let mut replay = Replay::new(program.machine.as_ref(), &exercise.input);
        let ask = |&step: &u64| replay.run_to(step).then(|| Question::at(&replay)).flatten();
        let questions: Vec<_> = exercise.steps.iter().map(ask).collect::<Option<_>>().unwrap_or_default();
        let prediction = questions.first().ok_or(message!("practice-nothing-to-ask"))?.blank_form();
        Ok(Self {
            program,
            questions,
            index: 0,
            prediction,
            stage: Stage::Unanswered,
            confirmed: Vec::new(),
            shows_hint: false,
            has_erred: false,
            right_at_first: 0,
            revealed: 0,
        })
    }

    pub fn questions(&self) -> &[Question] {
        &self.questions
    }

    pub fn question(&self) -> &Question {
        &self.questions[self.index]
    }

    /// Of the current question, from 1.
    pub fn number(&self) -> usize {
        self.index + 1
    }

    pub fn text(&self, field: Field) -> &str {
        &self.prediction[field]
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    pub fn is_confirmed(&self, field: Field) -> bool {
        self.confirmed.contains(&field)
    }

    pub fn right_at_first(&self) -> usize {
        self.right_at_first
    }

    /// Whether the right answer to the current question is on the screen.
    pub fn is_settled(&self) -> bool {
        matches!(self.stage, Stage::Solved | Stage::Revealed)
    }

    pub fn is_finished(&self) -> bool {
        self.is_settled() && self.number() == self.questions.len()
    }

    /// Wrong attempts and hints cost nothing, and one answer in four may be looked at.
    pub fn is_passed(&self) -> bool {
        self.is_finished() && self.revealed * 4 <= self.questions.len()
    }

    /// How many steps the run has made, as far as the student has been shown.
    pub fn steps_shown(&self) -> u64 {
        self.question().before.steps() + u64::from(self.is_settled())
    }

    /// How many values of the input the run has yet to read, as far as the student has been shown.
    pub fn values_left(&self) -> usize {
        let question = self.question();
        question.values_left - usize::from(self.is_settled() && question.value_read.is_some())
    }

    /// The instruction's definition, once the student has asked for it.
    pub fn hint(&self) -> Option<[Message; 2]> {
        let info = self.question().instruction.info;
        (self.shows_hint && !self.is_settled()).then(|| [info.summary, info.formula].map(Message::new))
    }

    pub fn toggle_hint(&mut self) {
        self.shows_hint ^= true;
    }

    pub fn write(&mut self, field: Field, text: String) {
        if self.is_settled() || !self.question().fields().contains(&field) {
            return;
        }
        self.prediction[field] = text;
        // What was said about a field is not true of its new text.
        self.confirmed.retain(|&right| right != field);
        match &mut self.stage {
            Stage::Refused(Feedback::Wrong(fields, _)) => fields.retain(|&wrong| wrong != field),
            _ => self.stage = Stage::Unanswered,
        }
    }

    pub fn check(&mut self) {
        if self.is_settled() {
            return;
        }
        match self.question().judge(&self.prediction) {
            Ok(()) => {
                self.right_at_first += usize::from(!self.has_erred);
                self.confirmed = self.question().fields();
                self.settle(Stage::Solved);
            }
            Err(feedback) => {
                if let Feedback::Wrong(wrong, _) = &feedback {
                    self.has_erred = true;
                    self.confirmed = self.question().fields();
                    self.confirmed.retain(|field| !wrong.contains(field));
                }
                self.stage = Stage::Refused(feedback);
            }
        }
    }

    pub fn reveal(&mut self) {
        if !self.is_settled() {
            self.revealed += 1;
            self.settle(Stage::Revealed);
        }
    }

    fn settle(&mut self, stage: Stage) {
        self.prediction = self.question().right_answer();
        self.stage = stage;
    }

    /// Goes to the next question. The run goes on from the right state, whatever the student answered.
    pub fn advance(&mut self) {
        if self.is_settled() && !self.is_finished() {
            self.index += 1;
            self.prediction = self.question().blank_form();
            self.stage = Stage::Unanswered;
            self.confirmed.clear();
            self.shows_hint = false;
            self.has_erred = false;
        }
    }
}
