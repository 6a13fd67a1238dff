//! Tells which exercise a file is for, when the student has not named it as the teacher asked.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use mvd_source::{closest, without_accents};

use crate::workbench::files;
use crate::workbench::grade::cases::intended_path;
use crate::workbench::kind::Kind;

/// Only the first words of a name are looked at.
const MAX_WORDS: usize = 24;
/// `fib` may stand for `fibonacci`, and `fi` may not.
const MIN_ABBREVIATION: usize = 3;
/// Shorter names that differ by a letter are different programs, as `mdc` and `mmc` are.
const MIN_MISSPELT: usize = 6;

/// The exercises by the key of their name, which ignores letter case, accents and punctuation.
#[derive(Default)]
pub struct ExerciseNames(HashMap<String, Vec<usize>>);

impl ExerciseNames {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut by_key: HashMap<_, Vec<_>> = HashMap::new();
        for (exercise, name) in names.enumerate() {
            by_key.entry(words(name).concat()).or_default().push(exercise);
        }
        Self(by_key)
    }

    /// Whether `name` is that of an exercise, but for its spelling.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(&words(name).concat())
    }

    /// The exercise that `name` points to, if it points to only one.
    pub fn guess(&self, name: &str) -> Option<usize> {
        let words = words(name);
        let mut exercises = self.contained_in(&words);
        if exercises.is_empty() {
            exercises = self.abbreviated_or_misspelt(&words);
        }
        if exercises.len() == 1 { exercises.pop_first() } else { None }
    }

    /// The exercises whose whole name is some consecutive `words`. `soma_vetor` hides the `soma` in it.
    fn contained_in(&self, words: &[String]) -> BTreeSet<usize> {
        let mut exercises = BTreeSet::new();
        let mut covered = 0;
        for start in 0..words.len() {
            let mut ends = (covered.max(start) + 1..=words.len()).rev();
            if let Some((end, found)) =
                ends.find_map(|end| Some((end, self.0.get(&words[start..end].concat())?)))
            {
                exercises.extend(found);
                covered = end;
            }
        }
        exercises
    }

    fn abbreviated_or_misspelt(&self, words: &[String]) -> BTreeSet<usize> {
        let long_words: Vec<_> =
            words.iter().filter(|word| !word.starts_with('#') && word.len() >= MIN_ABBREVIATION).collect();
        let [word] = long_words[..] else { return BTreeSet::new() };
        let is_near =
            |key: &str| key.starts_with(word) || key.len() >= MIN_MISSPELT && closest(word, [key]).is_some();
        // Numbered exercises differ only in their number, so nothing short of it can stand for one.
        let near = self.0.iter().filter(|(key, _)| !key.contains('#') && is_near(key));
        near.flat_map(|(_, exercises)| exercises).copied().collect()
    }
}

/// Splits `Ex01_SomaVetor.obj` into `ex`, `#1`, `soma` and `vetor`.
pub fn words(name: &str) -> Vec<String> {
    let mut name = Path::new(name).to_owned();
    while is_program_extension(&name) || files::extension(&name) == "zip" {
        name.set_extension("");
    }
    let letters: Vec<char> = without_accents(&files::name(&name)).chars().collect();
    let is_same_word = |a: &char, b: &char| {
        a.is_ascii_digit() && b.is_ascii_digit()
            || a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase())
    };
    let runs = letters.chunk_by(is_same_word).filter(|run| run[0].is_alphanumeric());
    let word = |run: &[char]| {
        let text: String = run.iter().collect();
        if run[0].is_ascii_digit() {
            format!("#{}", text.trim_start_matches('0'))
        } else {
            text.to_lowercase()
        }
    };
    runs.take(MAX_WORDS).map(word).collect()
}

fn is_program_extension(path: &Path) -> bool {
    Kind::is_an_extension(&files::extension(path))
}

/// The path without what a tool has added to its name: the ` (1)` or ` - Cópia` of a copy, and the
/// source's extension in `dobro.lpd.obj`.
pub fn without_additions(path: &Path) -> PathBuf {
    let path = intended_path(path);
    let stem = files::stem(&path);
    let mut name = stem.as_str();
    if let Some((before, number)) = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
        && number.parse::<u32>().is_ok()
    {
        name = before.trim_end();
    }
    if let Some((before, word)) = name.rsplit_once(" - ")
        && ["copy", "copia"].contains(&without_accents(&word.to_lowercase()).as_str())
    {
        name = before;
    }
    if is_program_extension(Path::new(name)) {
        name = name.rsplit_once('.').map_or(name, |(before, _)| before);
    }
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_matched_only_where_one_reading_is_plausible() {
        let exercises = ["fatorial", "fibonacci", "mdc", "soma", "soma_vetor", "teste1", "teste10", "fatias"];
        let names = ExerciseNames::new(exercises.into_iter());
        let guess = |name| names.guess(name).map(|exercise| exercises[exercise]);
        for (name, exercise) in [
            ("ex1_fatorial.obj", "fatorial"),
            ("FatorialFinal2.lpd.obj", "fatorial"),
            ("fatorail.obj", "fatorial"),
            ("ex2-fib.obj", "fibonacci"),
            ("minha somavetor.obj", "soma_vetor"),
            ("Soma Vetor v2.obj", "soma_vetor"),
            ("Teste_01.obj", "teste1"),
            ("meu teste10.obj", "teste10"),
        ] {
            assert_eq!(guess(name), Some(exercise), "{name}");
        }
        for name in ["mmc.obj", "fat.obj", "teste.obj", "teste2.obj", "mdc_e_soma.obj", "saida.obj", ".."] {
            assert_eq!(guess(name), None, "{name}");
        }
    }

    #[test]
    fn what_tools_add_to_a_name_is_taken_off() {
        for name in ["a/dobro (1).obj", "a/dobro.lpd.obj", "a/dobro - Cópia (2).obj", "a/dobro.obj.txt"] {
            assert_eq!(without_additions(Path::new(name)), Path::new("a/dobro.obj"));
        }
    }
}
