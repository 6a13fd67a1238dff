//! The verifier and the checks of a run, against programs that are right and programs that are broken.

use std::cell::RefCell;

use mvd_compiler::{CMINUS, LPD, TINY};
use mvd_machine::{Breakpoints, Definition, Io, Options, Stop};
use mvd_source::Diagnostics;

use crate::compilers::{random_program, random_style};
use crate::runner::{Dice, for_all};
use crate::testgen::TestLanguage;
use crate::{compile, load, run};

const STEP_LIMIT: u64 = 100_000;

fn warnings(machine: &Definition, code: &str) -> Option<Vec<String>> {
    let mut diagnostics = Diagnostics::default();
    machine.load(code, &Options::default(), None, &mut diagnostics).map(|_| diagnostics.summary(code))
}

/// The first thing that a checked run suspects, leaving out values that are merely wide.
fn suspicion(machine: &'static Definition, code: &str, input: &[i32]) -> Option<&'static str> {
    let mut options = Options::default();
    options.check = true;
    let mut machine = load(machine, code, &options);
    let input = input.iter().map(i32::to_string).collect::<Vec<_>>();
    let mut io = Io::closed(&input);
    let suspicions = std::iter::from_fn(|| {
        (machine.run(&mut io, STEP_LIMIT, Breakpoints::NONE) == Stop::Suspicion)
            .then(|| machine.suspicion())
            .flatten()
    });
    suspicions.map(|suspicion| suspicion.message.code()).find(|code| !code.contains("wide"))
}

#[test]
fn nothing_that_our_compiler_writes_raises_a_warning() {
    for (dialect, language) in
        [(TestLanguage::Lpd, &LPD), (TestLanguage::CMinus, &CMINUS), (TestLanguage::Tiny, &TINY)]
    {
        for_all(200, |dice| {
            let options = random_style(dice);
            let program = random_program(dialect, dice);
            let code = compile(language, &program.source, &options);
            let machine = language.target;
            let mut found = warnings(machine, &code).unwrap();
            found.retain(|warning| !warning.contains("tm-beyond-code-size"));
            assert_eq!(
                (found, suspicion(machine, &code, &program.expected.input)),
                (Vec::new(), None),
                "{code}"
            );
        });
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Mutation {
    Dropped,
    Doubled,
    OperandOffByOne,
    OtherMnemonic,
    OtherRegister,
}

/// `code` with one instruction broken. A label's line is left alone, so the result loads.
fn mutate_mvd(code: &str, how: Mutation, dice: &Dice) -> Option<String> {
    let mut lines: Vec<_> =
        code.lines().map(|line| line.split(';').next().unwrap().trim().to_owned()).collect();
    let index = dice.below(lines.len());
    let line = Some(lines[index].clone()).filter(|line| !line.ends_with("NULL"))?;
    lines[index] = match how {
        Mutation::OtherRegister => return None,
        Mutation::Dropped => String::new(),
        Mutation::Doubled => format!("{line}\n{line}"),
        Mutation::OperandOffByOne => {
            let (start, digits) =
                line.split_at(line.trim_end_matches(|character: char| character.is_ascii_digit()).len());
            format!("{start}{}", digits.parse::<i32>().ok()? + dice.pick(&[1, -1]))
        }
        Mutation::OtherMnemonic => {
            let families: [&[&str]; 4] = [
                &["LDV", "LDC", "STR"],
                &["JMP", "JMPF", "CALL"],
                &["ALLOC", "DALLOC"],
                &["ADD", "SUB", "CME", "INV", "PRN", "RD", "RETURN"],
            ];
            let mnemonic = line.split(' ').next()?;
            line.replace(
                mnemonic,
                dice.pick(
                    families.into_iter().find(|family| family.contains(&mnemonic)).unwrap_or(families[3]),
                ),
            )
        }
    };
    Some(lines.join("\n"))
}

/// A dropped instruction becomes one that does nothing, as a hole would be too easy to catch.
fn mutate_tm(code: &str, how: Mutation, dice: &Dice) -> Option<String> {
    let mut lines: Vec<_> = code.lines().filter(|line| !line.starts_with('*')).map(str::to_owned).collect();
    let index = dice.below(lines.len());
    let line = lines[index].replace([':', ',', '(', ')'], " ");
    let [location, mut mnemonic, mut r, d, mut s] = line.split_whitespace().take(5).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let families: [&[&str]; 3] = [
        &["LD", "ST", "LDA", "LDC"],
        &["ADD", "SUB", "MUL", "DIV", "OUT"],
        &["JEQ", "JNE", "JLT", "JGE", "JLE", "JGT"],
    ];
    let mut d: i32 = d.parse().ok()?;
    match how {
        Mutation::Doubled => return None,
        Mutation::Dropped => (mnemonic, r, d, s) = ("LDA", "4", 0, "4"),
        Mutation::OperandOffByOne => d += dice.pick(&[1, -1]),
        Mutation::OtherMnemonic => {
            mnemonic = dice.pick(families.into_iter().find(|family| family.contains(&mnemonic))?)
        }
        Mutation::OtherRegister => s = dice.pick(&["0", "1", "5", "6"]),
    }
    lines[index] = format!("{location}: {mnemonic} {r},{d},{s}");
    Some(lines.join("\n"))
}

/// `cargo test --test properties breaks -- --nocapture` prints the shares.
#[test]
fn most_breaks_of_mvd_code_that_change_behaviour_are_caught() {
    let [changed, by_verifier, by_both] = count_caught_mutations(TestLanguage::Lpd, mutate_mvd);
    assert!(changed > 1000 && by_verifier * 10 > changed * 6 && by_both > by_verifier);
}

#[test]
fn many_breaks_of_tm_code_that_change_behaviour_are_caught() {
    let [changed, _, by_both] = count_caught_mutations(TestLanguage::CMinus, mutate_tm);
    assert!(changed > 500 && by_both * 4 > changed);
}

/// How many breaks changed behaviour, how many the verifier caught, and how many it or a checked run did.
fn count_caught_mutations(
    dialect: TestLanguage,
    broken: fn(&str, Mutation, &Dice) -> Option<String>,
) -> [u32; 3] {
    let language = dialect.definition();
    let machine = dialect.definition().target;
    let tally = RefCell::new(std::collections::BTreeMap::<Mutation, [u32; 3]>::new());
    for_all(120, |dice| {
        let choices = Dice::from(dice.several(200, 200, || dice.below(1 << 16) as u16));
        let options = random_style(dice);
        let program = random_program(dialect, dice);
        let code = compile(language, &program.source, &options);
        let behaviour = |code: &str| {
            let (output, stop) =
                run(load(machine, code, &Options::default()).as_mut(), &program.expected.input, STEP_LIMIT);
            (output, stop == Stop::Halted)
        };
        let right = behaviour(&code);
        for how in [
            Mutation::Dropped,
            Mutation::Doubled,
            Mutation::OperandOffByOne,
            Mutation::OtherMnemonic,
            Mutation::OtherRegister,
        ]
        .repeat(15)
        .into_iter()
        .filter(|_| right.1)
        {
            if let Some(code) = broken(&code, how, &choices)
                && let Some(mut warnings) = warnings(machine, &code)
                && behaviour(&code) != right
            {
                warnings.retain(|warning| !warning.contains("tm-beyond-code-size"));
                let caught = [
                    true,
                    !warnings.is_empty(),
                    !warnings.is_empty() || suspicion(machine, &code, &program.expected.input).is_some(),
                ];
                for (count, is_caught) in tally.borrow_mut().entry(how).or_default().iter_mut().zip(caught) {
                    *count += u32::from(is_caught);
                }
            }
        }
    });
    let tally = tally.into_inner();
    let [changed, by_verifier, by_both] =
        [0, 1, 2].map(|column| tally.values().map(|counts| counts[column]).sum::<u32>());
    println!(
        "[behaviour changed, caught by the verifier, by it or --check]: {tally:?}; in all {changed}, {by_verifier}, {by_both}"
    );
    [changed, by_verifier, by_both]
}
