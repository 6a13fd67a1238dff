//! Makes exercises: from a seed, or from the user's own program.

use std::collections::HashSet;

use mvd_compiler::Style;
use mvd_machine::Machine;
use mvd_source::{Message, message};

use super::effect::has_effect_everywhere;
use super::exercise::{Exercise, MAX_STEP, Recipe, build_to_predict, lpd_sources};
use super::mistake::plant_mistake;
use super::pattern::{expand, patterns};
use super::replay::Replay;
use super::selection::choose_steps;
use super::topic::{Task, Topic};
use super::translation::{Verdict, check_translation};
use crate::workbench::program::{Program, Sources};
use crate::workbench::testgen::{Dice, TestLanguage, TestProgram};

/// What the editor starts with. It shows the layout, and leaves the work.
const BLANK_TRANSLATION: &str = "     START\n     \n     HLT\n";

const MAX_ATTEMPTS_PER_PATTERN: usize = 30;
const SAMPLE_INPUTS: usize = 32;
/// No pattern reads more values than this.
const VALUES_PER_INPUT: usize = 3;
const MIN_QUESTIONS: usize = 3;

// A run within these limits can be followed on paper, and its stack fits on a laptop's screen.
const MAX_STEPS_TRACED: u64 = 150;
const MAX_STACK_HEIGHT: usize = 11;
const MAX_MAGNITUDE: u32 = 99;

/// What the user's own program reads once the input that they typed runs out.
const SPARE_INPUT: [&str; 8] = ["3", "2", "5", "4", "1", "7", "6", "0"];

/// The same recipe gives the same exercise on every computer, within one release.
pub fn generate(recipe: Recipe, style: Style) -> Result<Exercise, Message> {
    let patterns = patterns(recipe.topic, recipe.level);
    let mut random = fastrand::Rng::with_seed(u64::from(recipe.seed) << 8 | recipe.topic as u64);
    // Consecutive seeds take the patterns in turn, so that "another exercise" never looks like the last.
    // After a long run of bad luck with one pattern, the next is tried.
    let in_turn = patterns.iter().cycle().skip(recipe.seed as usize % patterns.len()).take(patterns.len());
    in_turn
        .flat_map(|pattern| std::iter::repeat_n(pattern, MAX_ATTEMPTS_PER_PATTERN))
        .find_map(|pattern| attempt(pattern, recipe, style, &Dice::from_rng(&mut random)))
        .ok_or(message!("practice-none-generated", seed = recipe.seed))
}

/// `None` if the dice give a program that a teacher would not set.
fn attempt(pattern: &str, recipe: Recipe, style: Style, dice: &Dice) -> Option<Exercise> {
    let source = expand(pattern, dice);
    if !TestProgram::of_text(TestLanguage::Lpd, source.clone())?.is_well_defined() {
        return None;
    }
    let program = build_to_predict(&lpd_sources(&source), style).ok()?;
    let machine = program.machine.as_ref();
    let inputs: Vec<_> = std::iter::repeat_with(|| sample_input(dice)).take(SAMPLE_INPUTS).collect();
    if !has_effect_everywhere(machine, &inputs) {
        return None;
    }
    let mut exercise = Exercise { task: recipe.topic.task(), recipe: Some(recipe), ..to_translate(source) };
    match exercise.task {
        Task::Translate => {}
        Task::FindMistake => exercise.code = plant_mistake(&exercise, machine, dice)?,
        Task::Predict => {
            let traces = inputs.iter().filter_map(|input| trace(machine, input));
            // Equal values hide which operand is which, but they are what tells CME from CMEQ.
            let is_varied = |input: &[String]| {
                recipe.topic == Topic::Jumps || input.windows(2).all(|pair| pair[0] != pair[1])
            };
            exercise.input =
                traces.max_by_key(|trace| (trace.instructions_reached, is_varied(&trace.input)))?.input;
            exercise.code = program.product()?;
            exercise.steps = choose_steps(Replay::new(machine, &exercise.input), Some(recipe.topic), dice);
            if exercise.steps.len() < MIN_QUESTIONS {
                return None;
            }
        }
    }
    Some(exercise)
}

fn to_translate(source: String) -> Exercise {
    Exercise {
        task: Task::Translate,
        recipe: None,
        source,
        code: BLANK_TRANSLATION.to_owned(),
        input: Vec::new(),
        steps: Vec::new(),
    }
}

fn sample_input(dice: &Dice) -> Vec<String> {
    std::iter::repeat_with(|| dice.between(1, 9).to_string()).take(VALUES_PER_INPUT).collect()
}

struct Trace {
    /// The values that the run reads.
    input: Vec<String>,
    instructions_reached: usize,
}

/// `None` if the run is too long, too deep or has numbers too large to follow by hand.
fn trace(machine: &dyn Machine, input: &[String]) -> Option<Trace> {
    let mut replay = Replay::new(machine, input);
    let mut reached = HashSet::new();
    while replay.step() {
        let machine = replay.machine.as_ref();
        let top = machine.stack_top(1).pop().flatten().and_then(|value| value.as_integer());
        if machine.steps() > MAX_STEPS_TRACED
            || machine.stack_height() > MAX_STACK_HEIGHT
            || top.is_some_and(|value| value.unsigned_abs() > MAX_MAGNITUDE)
        {
            return None;
        }
        reached.insert(machine.next_address());
    }
    let input = input[..input.len() - replay.input.len()].to_vec();
    replay.machine.is_halted().then_some(Trace { input, instructions_reached: reached.len() })
}

/// Questions about the run of the user's program on `typed`, from `first_step` on.
pub fn predict_own_program(
    program: &Program,
    typed: &[String],
    first_step: u64,
    seed: u32,
) -> Result<Exercise, Message> {
    let kind = program.sources.kind;
    if !kind.has_exercises() {
        return Err(message!("practice-needs-mvd"));
    }
    if first_step > MAX_STEP {
        return Err(message!("practice-step-too-far", limit = MAX_STEP));
    }
    let source = if program.is_compiled() { program.sources.files[0].text.clone() } else { String::new() };
    let code = program.machine.listing().own_text().to_owned();
    let mut exercise = Exercise { task: Task::Predict, code, ..to_translate(source) };
    exercise.check_limits()?;

    let machine = exercise.program_to_predict()?.machine;
    let input: Vec<_> = typed.iter().cloned().chain(SPARE_INPUT.map(str::to_owned)).collect();
    let mut replay = Replay::new(machine.as_ref(), &input);
    if replay.run_to(first_step) {
        exercise.steps =
            choose_steps(replay, None, &Dice::from_rng(&mut fastrand::Rng::with_seed(seed.into())));
    }
    let last_step = *exercise.steps.last().ok_or(message!("practice-nothing-to-ask"))?;
    let mut replay = Replay::new(machine.as_ref(), &input);
    replay.run_to(last_step + 1);
    exercise.input = input[..input.len() - replay.input.len()].to_vec();
    Ok(exercise)
}

/// The exercise of translating the user's program.
pub fn translate_own_program(sources: &Sources) -> Result<Exercise, Message> {
    if !sources.kind.has_exercises() || sources.kind.language().is_none() {
        return Err(message!("practice-needs-lpd"));
    }
    let exercise = to_translate(sources.files[0].text.clone());
    exercise.check_limits()?;
    // If our own translation cannot pass, as when the program reads a variable that it never sets, none can.
    let ours = exercise.reference(Style::default())?.product().unwrap_or_default();
    match check_translation(&exercise, &ours).verdict {
        Verdict::Right => Ok(exercise),
        _ => Err(message!("practice-cannot-be-judged")),
    }
}
