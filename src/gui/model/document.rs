use std::path::{Path, PathBuf};

use mvd_source::{Class, LineIndex, Message, Span, TextFormat, message};
use serde::{Deserialize, Serialize};

use super::next_serial;
use crate::files::{self, ProgramFile};
use crate::folder;
use crate::kind::Kind;
use crate::locale::Locale;
use crate::samples::Sample;
use crate::script::{self, Script};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    #[default]
    Untitled,
    Sample(String),
    File(PathBuf),
}

impl Origin {
    pub fn file(path: &Path) -> Self {
        Self::File(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub fn name(&self, locale: Locale) -> String {
        match self {
            Self::Untitled => locale.text("untitled"),
            Self::Sample(path) => path.rsplit('/').next().unwrap_or_default().to_owned(),
            Self::File(path) => files::name(path),
        }
    }
}

/// The text being edited and debugged.
pub struct Document {
    pub origin: Origin,
    /// The test script that was opened, which names the program and sets up its memory.
    pub script: Option<Script>,
    pub kind: Kind,
    pub text: String,
    /// The text as it was last read or written.
    saved_text: String,
    /// Kept, since every frame asks and a text may have megabytes to compare.
    is_modified: bool,
    pub format: TextFormat,
    pub lines: LineIndex,
    pub highlights: Vec<(Span, Class)>,
    /// Tells this document from the one before, whose undo history it must not inherit.
    pub serial: u64,
}

impl Document {
    pub fn new(origin: Origin, kind: Kind, text: String, format: TextFormat) -> Self {
        let lines = LineIndex::new(&text);
        let highlights = kind.highlight(&text);
        Self {
            origin,
            script: None,
            kind,
            saved_text: text.clone(),
            is_modified: false,
            text,
            format,
            lines,
            highlights,
            serial: next_serial(),
        }
    }

    pub fn empty(kind: Kind) -> Self {
        Self::new(Origin::Untitled, kind, String::new(), TextFormat::default())
    }

    pub fn open(origin: &Origin, kind: Option<Kind>) -> Result<Self, Message> {
        match origin {
            Origin::Untitled => Ok(Self::empty(kind.unwrap_or(Kind::LPD))),
            Origin::Sample(path) => {
                let sample = Sample::at(path)
                    .ok_or_else(|| files::cannot_read(Path::new(path), message!("io-not-found")))?;
                Ok(Self::new(origin.clone(), sample.kind(), sample.text.to_owned(), TextFormat::default()))
            }
            Origin::File(path) => {
                let script = script::is_script(path).then(|| Script::read(path)).transpose()?;
                let file =
                    ProgramFile::read(&script.as_ref().map_or(path.clone(), Script::program_path), kind)?;
                Ok(Self { script, ..Self::new(origin.clone(), file.kind, file.text, file.format) })
            }
        }
    }

    /// The file or folder that the text is kept in.
    pub fn path(&self) -> Option<PathBuf> {
        self.script.as_ref().map(Script::program_path).or(self.origin.path().map(Path::to_owned))
    }

    pub fn set_text(&mut self, text: String) {
        self.lines = LineIndex::new(&text);
        self.highlights = self.kind.highlight(&text);
        self.is_modified = text != self.saved_text;
        self.text = text;
    }

    pub fn saved_text(&self) -> &str {
        &self.saved_text
    }

    pub fn set_saved_text(&mut self, text: String) {
        self.is_modified = text != self.text;
        self.saved_text = text;
    }

    pub fn is_modified(&self) -> bool {
        self.is_modified
    }

    pub fn line(&self, number: usize) -> &str {
        self.lines.span(number).of(&self.text)
    }

    /// Writes the text to `path`, in the encoding and line ends that it came in.
    pub fn save(&mut self, path: &Path) -> Result<(), Message> {
        if path.is_dir() && self.kind == Kind::HACK {
            folder::write(path, &self.text)?;
        } else {
            files::write(path, &self.format.encode(&self.text))?;
        }
        if self.path().as_deref() != Some(path) {
            self.origin = Origin::file(path);
            self.script = None;
        }
        self.set_saved_text(self.text.clone());
        self.format = self.format.able_to_hold(&self.text);
        Ok(())
    }
}
