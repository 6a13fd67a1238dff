//! The verifier and the checks of a run, against programs that are right and programs that are broken.

use std::cell::RefCell;

use mvd_compiler::LPD;
use mvd_machine::{Breakpoints, Io, MVD, Options, Stop};
use mvd_source::Diagnostics;

use crate::dice::{Dice, for_all};
use crate::lpd::{Program, random_style};
use crate::{compile, load, run};

const STEP_LIMIT: u64 = 100_000;

fn warnings(code: &str) -> Option<Vec<String>> {
    let mut diagnostics = Diagnostics::default();
    MVD.load(code, &Options::default(), None, &mut diagnostics).map(|_| diagnostics.summary(code))
}

/// The first thing that a checked run suspects, leaving out values that are merely wide.
fn suspicion(code: &str, input: &[i32]) -> Option<&'static str> {
    let mut options = Options::default();
    options.check = true;
    let mut machine = load(&MVD, code, &options);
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
    for_all(300, |dice| {
        let options = random_style(dice);
        let program = Program::random(dice);
        let code = compile(&LPD, &program.source(), &options);
        assert_eq!((warnings(&code), suspicion(&code, &program.input)), (Some(Vec::new()), None), "{code}");
    });
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    Dropped,
    Doubled,
    OperandOffByOne,
    OtherMnemonic,
}

/// `code` with one instruction broken. A label's line is left alone, so the result loads.
fn broken(code: &str, how: Break, dice: &Dice) -> Option<String> {
    let mut lines: Vec<_> =
        code.lines().map(|line| line.split(';').next().unwrap().trim().to_owned()).collect();
    let index = dice.below(lines.len());
    let line = Some(lines[index].clone()).filter(|line| !line.ends_with("NULL"))?;
    lines[index] = match how {
        Break::Dropped => String::new(),
        Break::Doubled => format!("{line}\n{line}"),
        Break::OperandOffByOne => {
            let (start, digits) =
                line.split_at(line.trim_end_matches(|character: char| character.is_ascii_digit()).len());
            format!("{start}{}", digits.parse::<i32>().ok()? + dice.pick(&[1, -1]))
        }
        Break::OtherMnemonic => {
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

/// `cargo test --test properties most_breaks -- --nocapture` prints the shares.
#[test]
fn most_breaks_that_change_behaviour_are_caught() {
    let tally = RefCell::new(std::collections::BTreeMap::<Break, [u32; 3]>::new());
    for_all(120, |dice| {
        let choices = Dice::from(dice.several(200, 200, || dice.below(1 << 16) as u16));
        let options = random_style(dice);
        let program = Program::random(dice);
        let code = compile(&LPD, &program.source(), &options);
        let behaviour = |code: &str| {
            let (output, stop) =
                run(load(&MVD, code, &Options::default()).as_mut(), &program.input, STEP_LIMIT);
            (output, stop == Stop::Halted)
        };
        let right = behaviour(&code);
        for how in [Break::Dropped, Break::Doubled, Break::OperandOffByOne, Break::OtherMnemonic]
            .repeat(15)
            .into_iter()
            .filter(|_| right.1)
        {
            if let Some(code) = broken(&code, how, &choices)
                && let Some(warnings) = warnings(&code)
                && behaviour(&code) != right
            {
                let caught = [
                    true,
                    !warnings.is_empty(),
                    !warnings.is_empty() || suspicion(&code, &program.input).is_some(),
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
    assert!(changed > 1000 && by_verifier * 10 > changed * 6 && by_both > by_verifier);
}
