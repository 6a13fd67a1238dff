//! The kinds of file that can be opened, and the facts about each.
//!
//! Shared code never asks which kind it holds. It asks for the fact that it needs, such as
//! [`Kind::has_modules`], so a new machine or language is one more entry in [`Kind::ALL`].

mod detect;

use std::path::Path;

use mvd_compiler::{CMINUS, JACK, JACK_OS, LPD, Language, PCS, TINY};
use mvd_machine::{Definition, HACK, Library, MVD, MVN, MVN_ASSEMBLY, Notation, TM, TYPED};
use mvd_source::{Class, Message, Span};

use crate::workbench::editing::syntax::{self, Syntax};
use crate::workbench::files;

/// Whether a file is loaded by a machine as it is, or is compiled first.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Code(&'static Definition),
    Source(&'static Language),
}

/// How many files make one program.
#[derive(Clone, Copy, Debug)]
enum Packaging {
    OneFile,
    /// Modules that a linker joins. They may have disks, a start address and a base address.
    Modules,
    /// A folder with one file for each class.
    Classes(&'static ClassConventions),
}

/// What the debugger has to know of programs that are made of classes.
#[derive(Debug)]
pub struct ClassConventions {
    /// The built-in classes, which are loaded after a program that calls them.
    pub library: &'static Library,
    /// The class of a new file, which has to be saved under this name.
    pub main_class: &'static str,
    /// The first of the user's routines to run.
    pub main_routine: &'static str,
    /// The variable through which a method reaches the fields of its object.
    receiver: &'static str,
}

static JACK_CLASSES: ClassConventions =
    ClassConventions { library: &JACK_OS, main_class: "Main", main_routine: "Main.main", receiver: "this" };

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// What `--as` and the settings file call it.
    pub id: &'static str,
    /// The usual extension comes first.
    pub extensions: &'static [&'static str],
    pub form: Form,
    pub syntax: &'static Syntax,
    /// The language has no declarations, so a text that declares types is in another course's dialect.
    pub is_untyped_language: bool,
    packaging: Packaging,
    name_code: &'static str,
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// The kind of a new document.
impl Default for Kind {
    fn default() -> Self {
        Self::LPD
    }
}

/// People save every kind under this extension, so it says next to nothing about a file.
const PLAIN_TEXT: &str = "txt";

/// A kind whose programs are one file each. Its name is the message `kind-ID`.
macro_rules! kind {
    ($id:literal, $extensions:expr, $form:expr, $syntax:expr) => {
        Kind {
            id: $id,
            extensions: $extensions,
            form: $form,
            syntax: &$syntax,
            is_untyped_language: false,
            packaging: Packaging::OneFile,
            name_code: concat!("kind-", $id),
        }
    };
}

impl Kind {
    pub const MVD: Self = kind!("mvd", &["obj", "mvd", "lpdo"], Form::Code(&MVD), syntax::MVD);
    pub const LPD: Self = kind!("lpd", &["lpd"], Form::Source(&LPD), syntax::LPD);
    pub const TM: Self = kind!("tm", &["tm"], Form::Code(&TM), syntax::TM);
    pub const HACK: Self = kind!("hack", &["vm"], Form::Code(&HACK), syntax::HACK).in_classes(&JACK_CLASSES);
    pub const JACK: Self =
        kind!("jack", &["jack"], Form::Source(&JACK), syntax::JACK).in_classes(&JACK_CLASSES);

    pub const ALL: &[Self] = &[
        Self::MVD,
        Self::LPD,
        Self::TM,
        kind!("tiny", &["tny", "tiny"], Form::Source(&TINY), syntax::TINY).untyped(),
        kind!("cminus", &["cm", "c-", "cminus"], Form::Source(&CMINUS), syntax::CMINUS),
        kind!("mvn", &["mvn", "int", "lig"], Form::Code(&MVN), syntax::MVN).in_modules(),
        kind!("mvn-asm", &["asm"], Form::Code(&MVN_ASSEMBLY), syntax::MVN_ASSEMBLY).in_modules(),
        kind!("pcs", &["pcs"], Form::Source(&PCS), syntax::PCS),
        Self::HACK,
        Self::JACK,
        kind!("typed", &[PLAIN_TEXT], Form::Code(&TYPED), syntax::TYPED),
    ];

    const fn in_modules(self) -> Self {
        Self { packaging: Packaging::Modules, ..self }
    }

    const fn in_classes(self, conventions: &'static ClassConventions) -> Self {
        Self { packaging: Packaging::Classes(conventions), ..self }
    }

    const fn untyped(self) -> Self {
        Self { is_untyped_language: true, ..self }
    }

    pub fn named(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.id == id)
    }

    /// The kind that `extension`, in lower case, stands for. Plain text stands for none.
    pub fn of_extension(extension: &str) -> Option<Self> {
        if extension == PLAIN_TEXT {
            return None;
        }
        Self::ALL.iter().copied().find(|kind| kind.extensions.contains(&extension))
    }

    /// Whether programs of any kind are saved with `extension`, which is in lower case.
    pub fn is_an_extension(extension: &str) -> bool {
        Self::ALL.iter().any(|kind| kind.extensions.contains(&extension))
    }

    /// The kind of one file of a program of this kind. Classes of source may have compiled ones among them.
    pub fn of_file(self, path: &Path) -> Self {
        let is_compiled = self.code().extensions.contains(&files::extension(path).as_str());
        if self.is_class_source() && is_compiled { self.code() } else { self }
    }

    pub fn name(self) -> Message {
        Message::new(self.name_code)
    }

    pub fn highlight(self, text: &str) -> Vec<(Span, Class)> {
        match self.form {
            Form::Code(machine) => machine.highlight(text),
            Form::Source(language) => language.highlight(text),
        }
    }

    /// Whether the Practice tab can ask about such a program. Its questions are about the MVD's stack.
    pub fn has_exercises(self) -> bool {
        self.code() == Self::MVD
    }

    /// Whether a program may be linked from several modules, and have disks.
    pub fn has_modules(self) -> bool {
        matches!(self.packaging, Packaging::Modules)
    }

    /// `None` unless a program is a folder of classes.
    pub fn class_conventions(self) -> Option<&'static ClassConventions> {
        match self.packaging {
            Packaging::Classes(conventions) => Some(conventions),
            Packaging::OneFile | Packaging::Modules => None,
        }
    }

    /// Whether the variable called `name` is the object on which a method was called.
    pub fn is_receiver(self, name: &str) -> bool {
        self.class_conventions().is_some_and(|classes| classes.receiver == name)
    }

    /// Whether it is a language whose files are compiled a folder at a time, each to its own file of code.
    pub fn is_class_source(self) -> bool {
        self.class_conventions().is_some() && self.language().is_some()
    }

    /// The language in which the classes of such a program, and its library, are written.
    pub fn class_source(self) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.is_class_source() && kind.code() == self.code())
    }

    /// Whether the course writes numbers in hexadecimal, so that a user may mean `0100` to be 256.
    pub fn is_written_in_hexadecimal(self) -> bool {
        self.machine().notation == Notation::Hexadecimal
    }

    pub fn language(self) -> Option<&'static Language> {
        match self.form {
            Form::Code(_) => None,
            Form::Source(language) => Some(language),
        }
    }

    pub fn machine(self) -> &'static Definition {
        match self.form {
            Form::Code(machine) => machine,
            Form::Source(language) => language.target,
        }
    }

    /// The kind of code that this one is, or compiles to.
    pub fn code(self) -> Self {
        Self::loaded_by(self.machine()).unwrap_or(self)
    }

    /// The kind of file that compiling or assembling this one gives.
    pub fn product(self) -> Option<Self> {
        match self.form {
            Form::Code(machine) => Self::loaded_by(machine.object_format?),
            Form::Source(language) => Self::loaded_by(language.target),
        }
    }

    fn loaded_by(definition: &Definition) -> Option<Self> {
        let is_loaded = |kind: &Self| matches!(kind.form, Form::Code(own) if std::ptr::eq(own, definition));
        Self::ALL.iter().copied().find(is_loaded)
    }
}
