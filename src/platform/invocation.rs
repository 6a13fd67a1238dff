//! How a student's compiler is run.

use std::path::PathBuf;
use std::time::Duration;

/// How the user has said that their compiler is run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invocation {
    pub words: Vec<String>,
    pub folder: PathBuf,
    /// The one file that the compiler reads, whatever it is told.
    pub source: Option<PathBuf>,
    /// The file to which it writes the code, which may have placeholders. `-` means its standard output.
    pub code: Option<String>,
    pub timeout: Duration,
}

impl Invocation {
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
}

/// Splits at blanks outside quotes. A backslash escapes nothing, so that Windows paths can be typed as they are.
pub fn split_command(line: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for character in line.chars() {
        match quote {
            Some(open) if open == character => quote = None,
            None if character.is_whitespace() => words.extend(word.take()),
            None if character == '"' || character == '\'' && word.is_none() => {
                quote = Some(character);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.into_iter().chain(word).collect()
}

/// `word` as it must be typed in a shell. PowerShell needs quotes around braces too.
pub fn quoted(word: &str) -> String {
    let is_plain = |it: char| it.is_alphanumeric() || "_-./:=".contains(it) || cfg!(windows) && it == '\\';
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) || !word.contains(['$', '`', '"', '\\', '!']) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_is_split_as_typed_on_windows_or_elsewhere() {
        let words = split_command(r#" "C:\Program Files\java.exe" -cp a\b 'x y' d'agua "" {source} "#);
        assert_eq!(words, [r"C:\Program Files\java.exe", "-cp", r"a\b", "x y", "d'agua", "", "{source}"]);
    }
}
