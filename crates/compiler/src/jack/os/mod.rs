//! The Jack OS, which is compiled the first time that a program needs it.
//!
//! Names that start with `_` are private to it. `_Native` is the machine's primitives. Every class works
//! with its statics at 0, since a student's `Sys.init` may call the `init`s in any order, or not at all.

use mvd_machine::{Library, LibraryFile};
use mvd_source::{Diagnostics, FileList, LineIndex};

use super::generate::GeneratorOptions;
use super::translate::translate;

pub static JACK_OS: Library = Library::new(|| SOURCES.iter().filter_map(compile).collect());

macro_rules! sources {
    ($($class:literal)*) => { &[$(($class, include_str!(concat!($class, ".jack"))),)*] };
}

const SOURCES: &[(&str, &str)] =
    sources!("Sys" "Math" "Memory" "Array" "String" "Output" "Screen" "Keyboard");

/// The OS uses `temp 8`, which is cell 13, as its scratch cell. Programs may expect their `temp 0` to
/// survive a call, and none may rely on cell 13.
const OPTIONS: GeneratorOptions = GeneratorOptions { has_comments: true, temp: 8 };

fn compile(&(class, source): &(&str, &'static str)) -> Option<LibraryFile> {
    let compiled =
        translate(&FileList::single(source), class, OPTIONS, &mut Diagnostics::default()).compiled?;
    let index = LineIndex::new(source);
    let lines =
        compiled.origins.iter().map(|origin| origin.map_or(1, |origin| index.line(origin.span.start)));
    Some(LibraryFile::new(
        compiled.symbols.classes().first()?.clone(),
        source,
        compiled.code,
        lines.collect(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_class_compiles_without_a_warning() {
        for (class, source) in SOURCES {
            let mut diagnostics = Diagnostics::default();
            translate(&FileList::single(*source), class, OPTIONS, &mut diagnostics);
            assert_eq!(diagnostics.summary(source), [""; 0], "{class}");
        }
    }
}
