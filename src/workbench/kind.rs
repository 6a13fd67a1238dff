//! The kinds of file that can be opened, and how one is recognised.

use std::path::Path;

use mvd_compiler::{CMINUS, JACK, LPD, Language, PCS, TINY};
use mvd_machine::{Definition, HACK, MVD, MVN, MVN_ASSEMBLY, TM, TYPED};
use mvd_source::{Class, Diagnostics, Message, Span};

#[derive(Clone, Copy, Debug)]
pub enum Form {
    Code(&'static Definition),
    Source(&'static Language),
}

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// What `--as` and the settings file call it.
    pub id: &'static str,
    /// The usual one comes first.
    pub extensions: &'static [&'static str],
    pub form: Form,
    name_code: &'static str,
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// People save every kind under this extension, so it says next to nothing.
const PLAIN_TEXT: &str = "txt";

/// The resemblance above which content outweighs an extension.
const RECOGNISABLE: f32 = 0.45;

macro_rules! kind {
    ($id:literal, $extensions:expr, $form:expr) => {
        Kind { id: $id, extensions: $extensions, form: $form, name_code: concat!("kind-", $id) }
    };
}

impl Kind {
    pub const MVD: Self = kind!("mvd", &["obj", "mvd", "lpdo"], Form::Code(&MVD));
    pub const LPD: Self = kind!("lpd", &["lpd"], Form::Source(&LPD));
    pub const TM: Self = kind!("tm", &["tm"], Form::Code(&TM));
    pub const HACK: Self = kind!("hack", &["vm"], Form::Code(&HACK));
    pub const JACK: Self = kind!("jack", &["jack"], Form::Source(&JACK));

    pub const ALL: &[Self] = &[
        Self::MVD,
        Self::LPD,
        Self::TM,
        kind!("tiny", &["tny", "tiny"], Form::Source(&TINY)),
        kind!("cminus", &["cm", "c-", "cminus"], Form::Source(&CMINUS)),
        kind!("mvn", &["mvn", "int", "lig"], Form::Code(&MVN)),
        kind!("mvn-asm", &["asm"], Form::Code(&MVN_ASSEMBLY)),
        kind!("pcs", &["pcs"], Form::Source(&PCS)),
        Self::HACK,
        Self::JACK,
        kind!("typed", &[PLAIN_TEXT], Form::Code(&TYPED)),
    ];

    pub fn named(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.id == id)
    }

    /// Of any kind, in lower case.
    pub fn is_an_extension(extension: &str) -> bool {
        Self::ALL.iter().any(|kind| kind.extensions.contains(&extension))
    }

    /// A known extension decides, unless the content is plainly of another kind.
    pub fn detect(path: &Path, text: &str) -> Self {
        let extension = crate::workbench::files::extension(path);
        if Self::JACK.extensions.contains(&extension.as_str()) {
            return Self::JACK;
        }
        let likeliest = Self::likeliest(&extension, text);
        let named = Self::ALL
            .iter()
            .find(|kind| extension != PLAIN_TEXT && kind.extensions.contains(&extension.as_str()));
        named
            .copied()
            .filter(|&named| named != likeliest && !likeliest.outweighs(named, text))
            .unwrap_or(likeliest)
    }

    /// Whether `text` is a whole program of this kind, or many lines of it with nothing of the `named` one.
    fn outweighs(self, named: Self, text: &str) -> bool {
        const FEWEST_LINES: usize = 4;
        let lines = text.lines().filter(|line| !line.trim().is_empty()).take(FEWEST_LINES).count();
        if lines == FEWEST_LINES && self.resemblance(text) - named.resemblance(text) > RECOGNISABLE {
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
        // Comments in machine code often quote its source.
        let is_code = resemblances.iter().any(|&(kind, share)| kind.language().is_none() && share > 0.5);
        let score = |kind: Self, share: f32| {
            let resemblance = share * if is_code && kind.language().is_some() { 0.5 } else { 1.0 };
            match kind.extensions.contains(&extension) {
                true if extension == PLAIN_TEXT => resemblance + 0.01,
                true => (resemblance + 0.2).max(RECOGNISABLE),
                false => resemblance,
            }
        };
        let scored = resemblances.iter().rev().map(|&(kind, share)| (score(kind, share), kind));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(Self::MVD, |(_, kind)| kind)
    }

    /// The kind of one file of a program of this kind. Jack classes may have VM code among them.
    pub fn of_file(self, path: &Path) -> Self {
        if self == Self::JACK && crate::workbench::files::extension(path) == "vm" { Self::HACK } else { self }
    }

    pub fn is_recognisable(text: &str) -> bool {
        Self::ALL.iter().any(|kind| kind.resemblance(text) > RECOGNISABLE + 0.15)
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

    fn resemblance(self, text: &str) -> f32 {
        match self.form {
            Form::Code(machine) => machine.resemblance(text),
            Form::Source(language) => language.resemblance(text),
        }
    }

    /// Whether it is MVN code, which may come in modules and have disks.
    pub fn is_linked(self) -> bool {
        self.language().is_none() && self.is_for_the_mvn()
    }

    pub fn is_for_the_mvn(self) -> bool {
        [&MVN, &MVN_ASSEMBLY].into_iter().any(|mvn| std::ptr::eq(mvn, self.machine()))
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
        self.product().filter(|_| self.language().is_some()).unwrap_or(self)
    }

    /// The kind of file that building this one gives.
    pub fn product(self) -> Option<Self> {
        let target = self.language().map(|language| language.target).or(self.machine().object_format)?;
        Self::ALL
            .iter()
            .copied()
            .find(|kind| matches!(kind.form, Form::Code(machine) if std::ptr::eq(machine, target)))
    }
}
