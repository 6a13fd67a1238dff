//! Mutation fuzzing: no text makes a loader, a compiler or a machine panic.

use mvd_compiler::{CMINUS, JACK, JACK_OS, LPD, Language, PCS, TINY};
use mvd_machine::{Breakpoints, Definition, Io, Machine, Options};
use mvd_source::{Diagnostics, decode};

use crate::random_code;
use crate::runner::{Dice, for_all};

const LANGUAGES: [(&Language, &str); 5] =
    [(&LPD, "lpd"), (&TINY, "tny"), (&CMINUS, "cm"), (&PCS, "pcs"), (&JACK, "jack")];

fn samples(extension: &str) -> Vec<String> {
    let entries = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/samples"))
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap);
    entries
        .filter(|entry| entry.path().extension().is_some_and(|it| it == extension))
        .map(|entry| std::fs::read_to_string(entry.path()).unwrap())
        .collect()
}

/// `text` with up to three words changed, or now and then random bytes. It is `None` if those bytes are not
/// text.
pub fn mutated(text: &str, dice: &Dice) -> Option<String> {
    const AWKWARD_TOKENS: &[&str] = &[
        "-1",
        "0",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        "32767",
        "4095",
        "(",
        ")",
        "{",
        "/*",
        "\"",
        "'",
        ";",
        ",",
        ":",
        "\n",
        "é",
        "\u{2212}",
        "\u{A0}",
        "",
    ];
    if dice.below(10) == 0 {
        return decode(&dice.several(0, 200, || dice.between(8, 255) as u8)).ok().map(|(text, _)| text);
    }
    let mut words: Vec<_> =
        text.split_inclusive(|character: char| !character.is_alphanumeric()).map(str::to_owned).collect();
    for _ in 0..dice.between(0, 3) {
        let index = dice.below(words.len());
        let other = dice.pick(&words);
        let separator = words[index].trim_start_matches(char::is_alphanumeric).to_owned();
        words[index] = dice.pick(&[
            other,
            dice.pick(AWKWARD_TOKENS).to_owned() + &separator,
            words[index].clone() + dice.pick(AWKWARD_TOKENS),
        ]);
    }
    Some(words.concat())
}

fn assert_places_are_in(text: &str, diagnostics: Diagnostics, was_accepted: bool) {
    assert_eq!(diagnostics.has_errors(), !was_accepted, "{text}");
    for diagnostic in diagnostics.into_sorted() {
        assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?} in {text}");
    }
}

/// Loads `text`, runs it a little at a time, and inspects each state at which it stops.
fn exercise(definition: &Definition, text: &str, symbols: Option<mvd_machine::Symbols>, dice: &Dice) {
    let mut diagnostics = Diagnostics::default();
    let mut options = Options::default();
    options.library = Some(&JACK_OS);
    options.check = dice.below(2) == 0;
    options.data_size = Some(dice.pick(&[1024, 1024, 5]));
    let loaded = definition.load(text, &options, symbols, &mut diagnostics);
    assert!(
        definition.highlight(text).is_sorted_by_key(|(span, _)| span.start)
            && definition.resemblance(text) <= 1.0
    );
    assert_places_are_in(text, diagnostics, loaded.is_some());
    let Some(mut machine) = loaded else { return };
    let input = random_code::input(dice);
    let mut io = Io::closed(&input);
    for budget in [0, 1, 1, 2, 3, 5, 8, 13, 21, 100, 3000] {
        machine.run(&mut io, machine.steps() + budget, Breakpoints::NONE);
        inspect(machine.as_ref(), text);
    }
}

/// Asks `machine` for everything that the window shows, and checks that the answers fit together.
fn inspect(machine: &dyn Machine, text: &str) {
    for view in [machine.view(), machine.folded_view()] {
        assert!(view.frames.iter().rev().take(20).count() > 0);
        for area in &view.areas {
            let near = (area.focus.saturating_sub(30)..area.focus + 30).filter_map(|row| area.cells.get(row));
            let mut frames = near.flat_map(|cell| [cell.band, cell.owner]).flatten();
            assert!(frames.all(|frame| frame < view.frames.len()), "{text}");
        }
    }
    for block in machine.heap().iter().flat_map(|heap| &heap.blocks).take(20) {
        assert!(machine.members(&block.object, 5).len() <= 5, "{text}");
    }
    machine.moves(&mut Vec::new());
    let _ = (
        machine.callee(),
        machine.explain(),
        machine.disassemble(machine.next_address()),
        machine.stack_top(4),
        machine.registers(),
    );
}

#[test]
fn loaders_take_mutated_programs_and_arbitrary_bytes() {
    for definition in random_code::MACHINES {
        for_all(300, |dice| {
            if let Some(text) = mutated(&random_code::program(definition, dice), dice) {
                exercise(definition, &text, None, dice);
            }
        });
    }
}

#[test]
fn compilers_take_mutated_programs_and_arbitrary_bytes() {
    for (language, extension) in LANGUAGES {
        let samples = samples(extension);
        for_all(400, |dice| {
            let Some(text) = mutated(&dice.pick(&samples), dice) else { return };
            let mut diagnostics = Diagnostics::default();
            let compiled = language.compile(&text, &Default::default(), &mut diagnostics);
            assert_places_are_in(&text, diagnostics, compiled.is_some());
            let ignored = &mut Diagnostics::default();
            assert!(language.tree(&text, ignored).iter().all(|row| text.get(row.span.range()).is_some()));
            assert!(language.tokens(&text, ignored).is_sorted_by_key(|token| token.span.start));
            if let Some(compiled) = compiled {
                exercise(language.target, &compiled.code, Some(compiled.symbols), dice);
            }
        });
    }
}
