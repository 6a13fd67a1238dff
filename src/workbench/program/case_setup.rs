//! A `.mem` file: how a case sets a program up, and what it wants of the memory and the disks.

use std::path::{Path, PathBuf};

use mvd_machine::{Machine, Place};
use mvd_source::{Message, closest, lines, message, shorten};

use super::mif::{self, MifWord};
use crate::workbench::files::{self, Files};

const VERBS: [&str; 7] = ["set", "want", "start", "base", "link", "disk", "want-disk"];

/// Decimal, or hexadecimal after `0x` or `/`.
pub fn parse_address(text: &str) -> Option<usize> {
    hex_digits(text).map_or_else(|| text.trim().parse().ok(), |digits| usize::from_str_radix(digits, 16).ok())
}

/// Always hexadecimal, as the course's relocators read_line it.
pub fn parse_base(text: &str) -> Option<usize> {
    usize::from_str_radix(hex_digits(text).unwrap_or(text.trim()), 16).ok().filter(|&base| base <= 0xFFF)
}

fn hex_digits(text: &str) -> Option<&str> {
    ["0x", "0X", "/"].into_iter().find_map(|prefix| text.trim().strip_prefix(prefix))
}

/// Warns of a number such as `0100`. The MVN's course means that in hexadecimal, and here it is decimal.
pub fn leading_zero_warning(text: &str) -> Option<Message> {
    let digits = text.trim().strip_prefix('0')?.trim_start_matches('0');
    (digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| message!("leading-zero", text = shorten(text, 20), digits = shorten(digits, 20)))
}

/// Values for a word and those after it.
#[derive(Clone, Debug, PartialEq)]
pub struct MemoryWords {
    pub line: usize,
    address: usize,
    values: Vec<String>,
}

impl MemoryWords {
    /// Each address with its value.
    pub fn each(&self, machine: &dyn Machine) -> impl Iterator<Item = (usize, &str)> + use<'_> {
        let step = machine.definition().address_step;
        self.values
            .iter()
            .enumerate()
            .map(move |(index, value)| (self.address.saturating_add(index * step), value.as_str()))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct CaseSetup {
    pub path: PathBuf,
    presets: Vec<MemoryWords>,
    /// The `_in.mif` that the presets came from, in a case of the Z01 course.
    initial_image: Option<PathBuf>,
    pub wanted: Vec<MemoryWords>,
    pub start: Option<usize>,
    pub base: Option<usize>,
    /// The modules to link, in order. `None` stands for the program under test.
    pub modules: Vec<Option<PathBuf>>,
    pub disks: Vec<(u8, PathBuf)>,
    pub wanted_disks: Vec<(u8, PathBuf)>,
    /// They matter only where the course writes hexadecimal.
    pub leading_zero_warnings: Vec<Message>,
}

impl CaseSetup {
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Message> {
        if let Some(initial_image) = mif::initial_image_of(path) {
            return Self::read_images(files, initial_image, path);
        }
        let mut setup = Self { path: path.to_owned(), ..Self::default() };
        for (number, line) in lines(&files::read_text(files, path)?.0) {
            let fields: Vec<_> = line.text.split(';').next().unwrap_or_default().split_whitespace().collect();
            if let Some((verb, rest)) = fields.split_first() {
                setup
                    .read_line(&verb.to_lowercase(), rest, number)
                    .map_err(|why| setup.at_line(number, why))?;
            }
        }
        Ok(setup)
    }

    /// A case of the Z01 course. Without its `initial` image, it starts like any other run.
    fn read_images(files: &dyn Files, initial: PathBuf, expected: &Path) -> Result<Self, Message> {
        let read = |path: &Path| -> Result<Vec<_>, Message> {
            let as_words = |MifWord { line, address, value }| MemoryWords {
                line,
                address,
                values: vec![value.to_string()],
            };
            Ok(mif::read_words(files, path)?.into_iter().map(as_words).collect())
        };
        let mut setup = Self { path: expected.to_owned(), wanted: read(expected)?, ..Self::default() };
        if setup.wanted.is_empty() {
            return Err(setup.at_line(1, message!("mif-compares-nothing")));
        }
        if files.has_file(&initial) {
            setup.presets = read(&initial)?;
            setup.initial_image = Some(initial);
        }
        Ok(setup)
    }

    fn read_line(&mut self, verb: &str, fields: &[&str], line: usize) -> Result<(), Message> {
        let address = |text: &str| {
            parse_address(text).ok_or_else(|| message!("case-bad-address", text = shorten(text, 40)))
        };
        let file = |name: &str| self.path.with_file_name(name.replace('\\', "/"));
        match (verb, fields) {
            ("set" | "want", [first, values @ ..]) if !values.is_empty() => {
                let words = MemoryWords {
                    line,
                    address: address(first)?,
                    values: values.iter().map(|&it| it.to_owned()).collect(),
                };
                let list = if verb == "set" { &mut self.presets } else { &mut self.wanted };
                list.push(words);
            }
            ("start", [text]) => self.start = Some(address(text)?),
            ("base", [text]) => {
                self.base = Some(
                    parse_base(text).ok_or_else(|| message!("case-bad-address", text = shorten(text, 40)))?,
                );
                return Ok(());
            }
            ("link", names)
                if names.iter().filter(|&&name| name == "*").count() == 1 && self.modules.is_empty() =>
            {
                self.modules = names.iter().map(|&name| (name != "*").then(|| file(name))).collect();
                return Ok(());
            }
            ("disk" | "want-disk", [unit, name])
                if let Some(unit) = parse_address(unit).and_then(|unit| u8::try_from(unit).ok()) =>
            {
                let list = if verb == "disk" { &mut self.disks } else { &mut self.wanted_disks };
                list.push((unit, file(name)));
                return Ok(());
            }
            ("set" | "want", _) => return Err(message!("case-words-usage", verb = verb)),
            ("start" | "base", _) => return Err(message!("case-address-usage", verb = verb)),
            ("link", _) => return Err(message!("case-link-usage")),
            ("disk" | "want-disk", _) => return Err(message!("case-disk-usage", verb = verb)),
            _ => {
                let hint = closest(verb, VERBS)
                    .map_or(message!("case-verbs", verbs = VERBS.join(", ")), |it| {
                        message!("did-you-mean", suggestion = it)
                    });
                return Err(message!(
                    "with-hint",
                    problem = message!("case-unknown-verb", word = shorten(verb, 40)),
                    hint = hint
                ));
            }
        }
        let warning = fields
            .iter()
            .find_map(|field| leading_zero_warning(field))
            .map(|warning| self.at_line(line, warning));
        self.leading_zero_warnings.extend(warning);
        Ok(())
    }

    pub fn at_line(&self, line: usize, problem: Message) -> Message {
        files::at_line(&files::name(&self.path), line, problem)
    }

    /// The files that it names.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.modules_and_disks().chain(&self.initial_image)
    }

    fn modules_and_disks(&self) -> impl Iterator<Item = &PathBuf> {
        self.modules.iter().flatten().chain(self.disks.iter().chain(&self.wanted_disks).map(|(_, path)| path))
    }

    /// Whether it sets what only a program of linked modules has.
    pub fn needs_modules(&self) -> bool {
        self.modules_and_disks().next().is_some() || self.start.or(self.base).is_some()
    }

    pub fn preset(&self, machine: &mut dyn Machine) -> Result<(), Message> {
        for words in &self.presets {
            for (address, value) in words.each(machine) {
                let file = files::name(self.initial_image.as_ref().unwrap_or(&self.path));
                machine
                    .write(Place::Cell(address), value)
                    .map_err(|why| files::at_line(&file, words.line, why))?;
            }
        }
        Ok(())
    }
}
