//! A printable sheet of exercises, and its key, as HTML.

use mvd_compiler::Style;
use mvd_machine::{Machine, Role};
use mvd_source::{Message, message};

use super::exercise::{Exercise, Recipe};
use super::generator::generate;
use super::listing::{self, Line};
use super::question::{Field, Question};
use super::quiz::Quiz;
use super::replay::Replay;
use super::topic::{Level, Task, Topic};
use crate::workbench::debugging::describe::caption;
use crate::workbench::figure::escape;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::Program;

pub const MAX_EXERCISES: usize = 200;

/// The spare lines that a student gets for a translation, beyond what ours takes.
const SPARE_LINES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Sheet,
    Key,
}

/// With no `topic`, the topics are taken in turn. With no `level`, the exercises get harder down the sheet.
pub fn generate_set(
    topic: Option<Topic>,
    level: Option<Level>,
    count: usize,
    first_seed: u32,
    style: Style,
) -> Result<Vec<Exercise>, Message> {
    // A short sheet is spread over the whole course, and a long one goes round it again.
    let topics = Topic::ALL.len();
    let topic_in_turn = |index: usize| Topic::ALL[index * topics / count.min(topics) % topics].1;
    let recipe = |index: usize| Recipe {
        topic: topic.unwrap_or(topic_in_turn(index)),
        level: level.unwrap_or(Level::ALL[index * Level::ALL.len() / count]),
        seed: first_seed.wrapping_add(index as u32),
    };
    (0..count).map(|index| generate(recipe(index), style)).collect()
}

pub fn html(exercises: &[Exercise], page: Page, style: Style, locale: Locale) -> Result<String, Message> {
    let writer = Writer { page, style, locale };
    let mut sections = String::new();
    for (index, exercise) in exercises.iter().enumerate() {
        sections += &writer.section(index + 1, exercise)?;
    }
    let (title, name) = match page {
        Page::Sheet => (
            locale.text("worksheet-title"),
            format!("<span class=\"name\">{}</span>", locale.text("worksheet-name")),
        ),
        Page::Key => (locale.text("worksheet-key-title"), String::new()),
    };
    let language = Locale::TAGS.into_iter().find(|&(_, other)| other == locale).map_or("", |(tag, _)| tag);
    let css = include_str!("sheet.css");
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\"/>\n<title>{title}</title>\n\
         <style>\n{css}</style>\n</head>\n<body>\n<header><h1>{title}</h1>{name}</header>\n{sections}</body>\n</html>\n"
    ))
}

struct Writer {
    page: Page,
    style: Style,
    locale: Locale,
}

impl Writer {
    fn section(&self, number: usize, exercise: &Exercise) -> Result<String, Message> {
        let (task, body) = match exercise.task {
            Task::Predict => ("practice-predict", self.prediction(exercise)?),
            Task::Translate => ("practice-translate", self.translation(exercise)?),
            Task::FindMistake => ("practice-mistakes", self.mistake(exercise)?),
        };
        let origin = exercise.recipe.map(|Recipe { topic, level, seed }| {
            say!(self.locale, "worksheet-origin", topic = topic.name(), level = level.number(), seed = seed)
        });
        let task = self.locale.text(task);
        let origin = origin.unwrap_or_default();
        Ok(format!("<section>\n<h2>{number}. {task} <small>{origin}</small></h2>\n{body}</section>\n"))
    }

    /// The statement of an exercise, and under it the source beside `code`.
    fn with_source(&self, statement: Message, exercise: &Exercise, code: &str) -> String {
        let source = match exercise.source.as_str() {
            "" => String::new(),
            text => format!("<pre class=\"source\">{}</pre>\n", escape(text)),
        };
        let statement = escape(&self.locale.say(&statement));
        format!("<p>{statement}</p>\n<div class=\"columns\">\n{source}{code}</div>\n")
    }

    fn translation(&self, exercise: &Exercise) -> Result<String, Message> {
        let reference = exercise.reference(self.style)?;
        let lines = code_lines(&reference);
        let code = match self.page {
            Page::Sheet => {
                format!("<div class=\"ruled\">{}</div>\n", "<div></div>".repeat(lines.len() + SPARE_LINES))
            }
            Page::Key => code_block(lines.iter().map(|line| escape(line))),
        };
        Ok(self.with_source(message!("worksheet-translate"), exercise, &code))
    }

    /// The key has the right code, with the lines that the sheet lacks marked, and those that it has in excess struck out.
    fn mistake(&self, exercise: &Exercise) -> Result<String, Message> {
        let wrong: Vec<_> = exercise.code.lines().map(str::to_owned).collect();
        let right = match self.page {
            Page::Sheet => wrong.clone(),
            Page::Key => code_lines(&exercise.reference(self.style)?),
        };
        let changes = similar::capture_diff_slices(similar::Algorithm::Myers, &wrong, &right);
        let lines = changes.iter().flat_map(|change| change.iter_changes(&wrong, &right)).map(|change| {
            let line = escape(&change.value());
            match change.tag() {
                similar::ChangeTag::Equal => line,
                similar::ChangeTag::Delete => format!("<del>{line}</del>"),
                similar::ChangeTag::Insert => format!("<mark>{line}</mark>"),
            }
        });
        Ok(self.with_source(message!("worksheet-find-mistake"), exercise, &code_block(lines)))
    }

    fn prediction(&self, exercise: &Exercise) -> Result<String, Message> {
        let quiz = Quiz::new(exercise)?;
        let lines = code_lines(&quiz.program).into_iter().enumerate();
        let code = code_block(lines.map(|(address, line)| escape(&format!("{address:>2} {line}"))));
        let statement =
            message!("worksheet-predict", input = exercise.input.join(", "), count = exercise.input.len());
        // All the stacks have one height, or their heights would give answers away.
        let rows = quiz.questions().iter().map(Question::rows).max().unwrap_or_default();
        let mut stacks = String::new();
        for (letter, question) in ('a'..).zip(quiz.questions()) {
            let time = times_run(quiz.program.machine.as_ref(), &exercise.input, question);
            let address = question.before.next_address();
            let when = say!(self.locale, "worksheet-when", address = address, time = time);
            let instruction = escape(&question.instruction.to_string());
            let table = self.stack(question, rows);
            stacks += &format!(
                "<figure><figcaption><b>{letter})</b> <code>{instruction}</code><br/>{when}</figcaption>\n\
                 <table>\n{table}</table></figure>\n"
            );
        }
        Ok(self.with_source(statement, exercise, &code)
            + &format!("<div class=\"stacks\">\n{stacks}</div>\n"))
    }

    fn stack(&self, question: &Question, rows: usize) -> String {
        let answer = question.right_answer();
        let view = question.after.view();
        let cells = question.cells_in(&view);
        let row = |class: &str, heading: &str, value: &str, name: &str| {
            let [value, name] =
                if self.page == Page::Key { [value, name].map(escape) } else { Default::default() };
            format!(
                "<tr class=\"{class}\"><th>{heading}</th><td class=\"cell\">{value}</td><td>{name}</td></tr>\n"
            )
        };
        let mut table = String::new();
        for address in 0..rows {
            let heading = address.to_string();
            table += &match cells.get(address) {
                Some(Some(cell)) => {
                    let caption = caption(cell, &view.frames, self.locale);
                    let name = match cell.role {
                        _ if question.is_leftover(address) => {
                            say!(self.locale, "worksheet-or-unset", name = caption.name)
                        }
                        Role::Result => caption.brief,
                        _ => caption.name,
                    };
                    row("memory", &heading, &answer[Field::Cell(address)], &name)
                }
                _ => row("memory", &heading, "", ""),
            };
        }
        table += &row("register", "s =", &answer[Field::Top], "");
        if question.asks_counter() {
            table += &row("register", "i =", &answer[Field::Counter], "");
        }
        table
    }
}

/// Which execution of its instruction the question is about, from 1.
fn times_run(start: &dyn Machine, input: &[String], question: &Question) -> usize {
    let mut replay = Replay::new(start, input);
    let mut times = 1;
    while replay.machine.steps() < question.before.steps() {
        times += usize::from(replay.machine.next_address() == question.before.next_address());
        if !replay.step() {
            break;
        }
    }
    times
}

fn code_lines(program: &Program) -> Vec<String> {
    listing::lines(program.machine.as_ref()).iter().map(Line::text).collect()
}

fn code_block(lines: impl Iterator<Item = String>) -> String {
    format!("<pre class=\"code\">{}</pre>\n", lines.collect::<Vec<_>>().join("\n"))
}
