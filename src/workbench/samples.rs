//! The programs of the Examples menu, built in from `samples/`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::Sources;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// Its path under `samples/`, by which the settings remember it.
    pub path: &'static str,
    pub text: &'static str,
    /// The other files of its folder, by their paths.
    pub other_files: &'static [(&'static str, &'static str)],
}

/// A sample that starts at this file is its whole folder.
const MAIN_CLASS: &str = "/Main.jack";

pub fn name_of(path: &str) -> &str {
    path.trim_end_matches(MAIN_CLASS).rsplit('/').next().unwrap_or_default()
}

macro_rules! samples {
    ($($path:literal $([$($name:literal)*])?)*) => {
        &[$(Sample {
            path: $path,
            text: include_str!(concat!("../../samples/", $path)),
            other_files: &[$($(($name, include_str!(concat!("../../samples/", $name))),)*)?],
        },)*]
    };
}

impl Sample {
    /// The samples of each machine, with the simplest first.
    pub const ALL: &[Self] = samples![
        "mvd/soma.obj" "mvd/contagem.obj" "mvd/maior.lpd" "mvd/mdc.lpd" "mvd/primos.lpd" "mvd/exemplo6.lpd"
        "mvd/exemplo6.obj" "mvd/fatorial.lpd" "mvd/fibonacci.lpd" "mvd/binomial.lpd"
        "tm/potencia.tm" "tm/digitos.tny" "tm/collatz.tny" "tm/hanoi.cm" "tm/ordena.cm"
        "mvn/dobro.asm" "mvn/vetor.asm" "mvn/ola.asm"
        "mvn/modulos/potencias.asm" ["mvn/modulos/aritmetica.asm"]
        "mvn/discos/copia.asm" ["mvn/discos/disp.lst" "mvn/discos/origem.txt"]
        "mvn/inverte.pcs" "mvn/triangular.pcs"
        "hack/fibonacci.vm" "hack/xadrez.vm" "hack/chaves.vm" "hack/teclado.vm"
        "hack/lista/Main.jack" ["hack/lista/No.jack"] "hack/cobra/Main.jack" ["hack/cobra/Cobra.jack"]
        "typed/potencias.txt" "typed/media.txt"
    ];

    /// The sample that opens when the program is started for the first time.
    pub const FIRST: &str = "mvd/exemplo6.lpd";

    pub fn at(path: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|sample| sample.path == path)
    }

    pub fn file_name(self) -> &'static str {
        name_of(self.path)
    }

    pub fn kind(self) -> Kind {
        Kind::detect(Path::new(self.path), self.text)
    }

    pub fn sources(self, locale: Locale) -> Sources {
        let alone = || {
            Sources::of_text(
                self.file_name(),
                in_language_keeping_line_numbers(self.text, locale),
                self.kind(),
            )
        };
        if self.other_files.is_empty() {
            return alone();
        }
        let own = [(self.path, self.text)];
        let texts = own
            .iter()
            .chain(self.other_files)
            .map(|(path, text)| (PathBuf::from(path), in_language_keeping_line_numbers(text, locale)));
        let opened = Sources::open(
            &texts.collect::<BTreeMap<_, _>>(),
            Path::new(self.path.trim_end_matches(MAIN_CLASS)),
            Some(self.kind()),
        );
        opened.unwrap_or_else(|_| alone())
    }

    /// The code of the message that names the sample's folder.
    pub fn folder_code(self) -> String {
        format!("sample-{}", self.path.split('/').next().unwrap_or_default())
    }

    /// The code of the message that describes the sample.
    pub fn title_code(self) -> String {
        format!("sample-{}", self.path.replace(['/', '.'], "-"))
    }
}

/// The language and the tag of a line that is a comment in one language, such as `{ pt: ... }` or `// en:
/// ...`.
fn language_tag(line: &str) -> Option<(Locale, &str)> {
    let tag = line.split_whitespace().nth(1)?;
    let locale = match tag {
        "pt:" => Locale::Portuguese,
        "en:" => Locale::English,
        _ => return None,
    };
    Some((locale, tag))
}

/// `text` without its tags and without the comments in other languages.
pub fn in_language(text: &str, locale: Locale) -> String {
    let untagged = text.split_inclusive('\n').filter_map(|line| match language_tag(line) {
        Some((own, tag)) => (own == locale).then(|| line.replacen(&format!("{tag} "), "", 1)),
        None => Some(line.to_owned()),
    });
    untagged.collect()
}

/// Like [`in_language`], with blank lines after the heading so that code stays on the lines that it
/// has in `samples/`, where breakpoints are remembered.
fn in_language_keeping_line_numbers(text: &str, locale: Locale) -> String {
    let heading: usize =
        text.split_inclusive('\n').take_while(|line| language_tag(line).is_some()).map(str::len).sum();
    let (heading, code) = text.split_at(heading);
    let kept = in_language(heading, locale);
    let blanks = "\n".repeat(heading.lines().count() - kept.lines().count());
    kept + &blanks + &in_language(code, locale)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::program::{Options, build};

    #[test]
    fn every_sample_has_a_title_and_builds_without_a_warning() {
        for sample in Sample::ALL {
            for code in [sample.title_code(), sample.folder_code()] {
                assert_ne!(Locale::English.text(&code), code);
            }
            for locale in [Locale::Portuguese, Locale::English] {
                assert_eq!(
                    build(&sample.sources(locale), &Options::default()).problems,
                    [],
                    "{}",
                    sample.path
                );
            }
        }
    }

    #[test]
    fn a_sample_speaks_one_language_and_keeps_its_lines() {
        let sample = Sample::at("mvd/fatorial.lpd").unwrap();
        let start =
            |locale| sample.sources(locale).files[0].text.lines().take(3).collect::<Vec<_>>().join("|");
        assert_eq!(start(Locale::Portuguese), "{ Fatorial, por recursão. }||programa fatorial;");
        assert_eq!(start(Locale::English), "{ Factorial, by recursion. }||programa fatorial;");
    }

    #[test]
    fn every_sample_is_recognised_by_its_content_alone() {
        for sample in Sample::ALL {
            for name in ["program", "program.txt", "program.obj", "program.asm"] {
                assert_eq!(
                    Kind::detect(Path::new(name), sample.text).id,
                    sample.kind().id,
                    "{} as {name}",
                    sample.path
                );
            }
        }
    }
}
