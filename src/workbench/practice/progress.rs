//! What a student has done so far. This is a stored format: a field may be added, with a default, and
//! none may change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::exercise::{Exercise, Recipe};
use super::topic::{Level, Topic};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The hardest level passed in each topic.
    levels: BTreeMap<Topic, Level>,
    /// It numbers the exercises, so that the student is never set the same one twice.
    exercises_started: u32,
    /// The one that was typed in last comes first.
    unfinished: Vec<UnfinishedTranslation>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnfinishedTranslation {
    pub exercise: Exercise,
    pub text: String,
}

impl Progress {
    pub fn passed(&self, topic: Topic) -> Option<Level> {
        self.levels.get(&topic).copied()
    }

    /// The level to practise next.
    pub fn next_level(&self, topic: Topic) -> Level {
        self.passed(topic).map_or(Level::Easy, Level::next)
    }

    pub fn next_seed(&self) -> u32 {
        self.exercises_started.wrapping_add(1)
    }

    pub fn count_exercise(&mut self) {
        self.exercises_started = self.next_seed();
    }

    /// Passing an easier exercise later takes nothing away.
    pub fn record_pass(&mut self, recipe: Recipe) {
        self.raise(recipe.topic, recipe.level);
    }

    fn raise(&mut self, topic: Topic, level: Level) {
        let passed = self.levels.entry(topic).or_insert(level);
        *passed = level.max(*passed);
    }

    pub fn unfinished(&self) -> &[UnfinishedTranslation] {
        &self.unfinished
    }

    pub fn text_of(&self, exercise: &Exercise) -> Option<&str> {
        self.unfinished.iter().find(|kept| kept.exercise == *exercise).map(|kept| kept.text.as_str())
    }

    /// Keeps what the student has typed, unless it is what the exercise started with.
    pub fn keep_text(&mut self, exercise: &Exercise, text: &str) {
        self.forget_text(exercise);
        if text != exercise.code {
            self.unfinished
                .insert(0, UnfinishedTranslation { exercise: exercise.clone(), text: text.to_owned() });
        }
    }

    pub fn forget_text(&mut self, exercise: &Exercise) {
        self.unfinished.retain(|kept| kept.exercise != *exercise);
    }

    /// This progress, which another window may have stored, with the changes from `before` to `after`.
    pub fn with_changes(mut self, before: &Self, after: &Self) -> Self {
        for (&topic, &level) in &after.levels {
            self.raise(topic, level);
        }
        self.exercises_started = self.exercises_started.max(after.exercises_started);
        // A text that the other window has changed meanwhile is not this window's to remove.
        self.unfinished.retain(|kept| !before.unfinished.contains(kept) || after.unfinished.contains(kept));
        for kept in after.unfinished.iter().rev().filter(|kept| !before.unfinished.contains(kept)) {
            self.keep_text(&kept.exercise, &kept.text);
        }
        self
    }
}
