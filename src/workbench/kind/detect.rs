//! Tells the kind of a file from its extension and its content. Students' files are often misnamed.

use std::path::Path;

use mvd_source::Diagnostics;

use super::{Form, Kind, PLAIN_TEXT};
use crate::workbench::files;

/// The lead in resemblance, on a scale from 0 to 1, at which content outweighs an extension.
const RECOGNISABLE: f32 = 0.45;

impl Kind {
    /// A known extension decides, unless the content is plainly of another kind.
    pub fn detect(path: &Path, text: &str) -> Self {
        let extension = files::extension(path);
        let by_extension = Self::of_extension(&extension);
        // A class is found by its extension when its folder is opened, so alone it must be the same kind.
        if let Some(kind) = by_extension.filter(|kind| kind.is_class_source()) {
            return kind;
        }
        let by_content = Self::likeliest(&extension, text);
        match by_extension {
            Some(kind) if kind == by_content || !by_content.outweighs(kind, text) => kind,
            _ => by_content,
        }
    }

    /// Whether `text` looks like a program of any kind, with no help from a file name.
    pub fn is_recognisable(text: &str) -> bool {
        Self::ALL.iter().any(|kind| kind.resemblance(text) > RECOGNISABLE + 0.15)
    }

    /// Whether `text` is a whole program of this kind, or many lines of it with nothing of `other`.
    fn outweighs(self, other: Self, text: &str) -> bool {
        const MIN_LINES: usize = 4;
        let lines = text.lines().filter(|line| !line.trim().is_empty()).take(MIN_LINES).count();
        if lines == MIN_LINES && self.resemblance(text) - other.resemblance(text) > RECOGNISABLE {
            return true;
        }
        let mut diagnostics = Diagnostics::default();
        match self.form {
            // Loaders forgive so much that one line of anything may pass for an instruction.
            Form::Code(_) if lines < 2 => return false,
            Form::Code(machine) => _ = machine.load(text, &Default::default(), None, &mut diagnostics),
            Form::Source(language) => _ = language.tree(text, &mut diagnostics),
        }
        !diagnostics.has_errors()
    }

    /// Content decides here. The extension breaks ties, and names a file too broken to recognise.
    fn likeliest(extension: &str, text: &str) -> Self {
        let resemblances: Vec<_> = Self::ALL.iter().map(|&kind| (kind, kind.resemblance(text))).collect();
        let looks_like_code =
            resemblances.iter().any(|&(kind, resemblance)| kind.language().is_none() && resemblance > 0.5);
        let score = |kind: Self, mut resemblance: f32| {
            // Comments in machine code often quote its source.
            if looks_like_code && kind.language().is_some() {
                resemblance /= 2.0;
            }
            if !kind.extensions.contains(&extension) {
                resemblance
            } else if extension == PLAIN_TEXT {
                resemblance + 0.01
            } else {
                (resemblance + 0.2).max(RECOGNISABLE)
            }
        };
        // `max_by` keeps the last of equal scores, and the kind that is listed first should win.
        let scores = resemblances.iter().rev().map(|&(kind, resemblance)| (score(kind, resemblance), kind));
        scores.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(Self::ALL[0], |(_, kind)| kind)
    }

    fn resemblance(self, text: &str) -> f32 {
        match self.form {
            Form::Code(machine) => machine.resemblance(text),
            Form::Source(language) => language.resemblance(text),
        }
    }
}
