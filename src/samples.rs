//! The programs of the Examples menu, built in from `samples/`.

use std::path::Path;

use crate::kind::Kind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// Its path under `samples/`, by which the settings remember it.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! samples {
    ($($path:literal)*) => {
        &[$(Sample { path: $path, text: include_str!(concat!("../samples/", $path)) },)*]
    };
}

impl Sample {
    /// Each machine's, from the simplest.
    pub const ALL: &[Self] = samples![
        "mvd/soma.obj" "mvd/contagem.obj" "mvd/maior.lpd" "mvd/mdc.lpd" "mvd/primos.lpd" "mvd/exemplo6.lpd"
        "mvd/exemplo6.obj" "mvd/fatorial.lpd" "mvd/fibonacci.lpd" "mvd/binomial.lpd"
        "tm/potencia.tm" "tm/digitos.tny" "tm/collatz.tny" "tm/hanoi.cm" "tm/ordena.cm"
        "mvn/dobro.asm" "mvn/vetor.asm" "mvn/ola.asm" "mvn/inverte.pcs" "mvn/triangular.pcs"
        "hack/fibonacci.vm" "hack/xadrez.vm" "hack/chaves.vm" "hack/teclado.vm"
        "typed/potencias.txt" "typed/media.txt"
    ];

    /// What a first start opens.
    pub const FIRST: &str = "mvd/exemplo6.lpd";

    pub fn at(path: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|sample| sample.path == path)
    }

    pub fn file_name(self) -> &'static str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn kind(self) -> Kind {
        Kind::detect(Path::new(self.path), self.text)
    }

    /// The codes of the messages that name its folder and describe it.
    pub fn folder_code(self) -> String {
        format!("sample-{}", self.path.split('/').next().unwrap_or_default())
    }

    pub fn title_code(self) -> String {
        format!("sample-{}", self.path.replace(['/', '.'], "-"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::locale::Locale;
    use crate::program::{Options, build};

    #[test]
    fn every_sample_has_a_title_and_builds_without_a_warning() {
        for sample in Sample::ALL {
            for code in [sample.title_code(), sample.folder_code()] {
                assert_ne!(Locale::English.text(&code), code);
            }
            assert_eq!(
                build(sample.text, sample.kind(), &Options::default()).diagnostics,
                [],
                "{}",
                sample.path
            );
        }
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
