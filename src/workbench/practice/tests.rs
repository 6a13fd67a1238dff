use std::collections::HashSet;

use mvd_compiler::Style;
use mvd_machine::{Io, Stop, Value};

use super::exercise::{build_to_predict, lpd_sources, mvd_sources};
use super::listing::{self, Line};
use super::pattern::patterns;
use super::sheet::{self, Page};
use super::*;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, Sources, build};

const STYLES: [Style; 2] = [Style::Handout, Style::Course];

const RECURSIVE: &str = "programa r; var x, y: inteiro;
procedimento p; var z: inteiro;
inicio z := x; x := x - 1; se z > 1 entao p senao y := 1; y := y * z fim;
inicio leia(x); p; escreva(y) fim.";

const BRANCH: &str = "programa maior;
var a, b: inteiro;
inicio
  leia(a); leia(b);
  se a > b entao
    a := a - b
  senao
    a := b + 1;
  escreva(a)
fim.";

/// One recipe for each pattern of each topic and level.
fn recipes(topics: impl Iterator<Item = Topic>) -> Vec<Recipe> {
    let of_level = |topic, level| {
        (0..patterns(topic, level).len() as u32).map(move |seed| Recipe { topic, level, seed })
    };
    topics.flat_map(|topic| Level::ALL.into_iter().flat_map(move |level| of_level(topic, level))).collect()
}

fn generated(recipe: Recipe, style: Style) -> Exercise {
    generate(recipe, style).unwrap_or_else(|_| panic!("{recipe:?} in {style:?}"))
}

fn translating(source: &str) -> Exercise {
    translate_own_program(&lpd_sources(source)).unwrap()
}

fn our_code(exercise: &Exercise, style: Style) -> String {
    exercise.reference(style).unwrap().product().unwrap()
}

/// A quiz about one step of MVD code whose lines are separated by `|`.
fn quiz_at(code: &str, step: u64) -> Quiz {
    let code = code.replace('|', "\n");
    let input = vec!["4".to_owned()];
    Quiz::new(&Exercise {
        task: Task::Predict,
        recipe: None,
        source: String::new(),
        code,
        input,
        steps: vec![step],
    })
    .unwrap()
}

/// Writes fields such as `2=5 s=2 i=7`, and checks them. Gives the code of the first sentence, or "right".
fn answer(quiz: &mut Quiz, fields: &str) -> &'static str {
    for (name, text) in fields.split_whitespace().filter_map(|field| field.split_once('=')) {
        let field = match name {
            "s" => Field::Top,
            "i" => Field::Counter,
            address => Field::Cell(address.parse().unwrap()),
        };
        quiz.write(field, text.to_owned());
    }
    quiz.check();
    match quiz.stage() {
        Stage::Solved => "right",
        Stage::Refused(Feedback::Malformed(_, why)) => why.code(),
        Stage::Refused(Feedback::Wrong(_, sentences)) => sentences[0].code(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_pattern_gives_a_short_program_with_the_construct_of_its_topic() {
    for recipe in recipes(Topic::all()) {
        let source = generated(recipe, Style::Handout).source;
        let pattern = patterns(recipe.topic, recipe.level)[recipe.seed as usize];
        assert_eq!(source.lines().next(), pattern.lines().next(), "{recipe:?}");
        let words: Vec<_> = source.split(|letter: char| !letter.is_alphanumeric()).collect();
        let has = |word| words.contains(&word);
        let has_construct = match recipe.topic {
            Topic::Expressions | Topic::Assignments | Topic::Mistakes => source.contains(":="),
            Topic::Jumps | Topic::Control => has("se") || has("enquanto"),
            Topic::Calls | Topic::Procedures => has("procedimento"),
            Topic::Alloc => source.matches("var ").count() > 1,
            Topic::Results | Topic::Functions => has("funcao"),
            Topic::Nested => source.contains("\n  procedimento") || source.contains("\n  funcao"),
        };
        assert!(has_construct && source.lines().count() <= 20, "{recipe:?}\n{source}");
        assert!(
            words.iter().filter_map(|word| word.parse::<u32>().ok()).all(|number| number < 10),
            "{source}"
        );
    }
}

#[test]
fn a_recipe_always_gives_one_exercise_and_other_seeds_give_others() {
    let of_seed =
        |seed| generated(Recipe { topic: Topic::Control, level: Level::Easy, seed }, Style::Handout);
    assert_eq!(of_seed(7), of_seed(7));
    let sources: HashSet<_> = (0..30).map(|seed| of_seed(seed).source).collect();
    assert!(sources.len() >= 27, "{}", sources.len());
}

#[test]
fn a_statement_with_no_effect_on_the_output_is_noticed() {
    let inputs: Vec<_> = (1..=9).map(|value| vec![value.to_string()]).collect();
    let matters = |body: &str| {
        let source = format!("programa t; var a, b: inteiro; inicio leia(a); {body}; escreva(a) fim.");
        let program = build_to_predict(&lpd_sources(&source), Style::Handout).unwrap();
        effect::has_effect_everywhere(program.machine.as_ref(), &inputs)
    };
    assert!(matters("se a > 4 entao a := 0"));
    for body in ["b := a", "se a > 20 entao a := 0", "se a < 20 entao a := a + 1", "a := 3"] {
        assert!(!matters(body), "{body}");
    }
}

/// The prediction is read from the machine's memory, and not from the quiz's own answer.
#[test]
fn the_state_that_the_machine_reaches_is_always_accepted() {
    for style in STYLES {
        for recipe in recipes(Topic::all().filter(|topic| topic.task() == Task::Predict)) {
            let exercise = generated(recipe, style);
            let mut quiz = Quiz::new(&exercise).unwrap();
            assert!(quiz.program.is_compiled());
            for &step in &exercise.steps {
                let mut machine = quiz.program.machine.duplicate();
                machine.run(&mut Io::closed(&exercise.input), step + 1, mvd_machine::Breakpoints::NONE);
                for (address, value) in machine.stack_top(machine.stack_height()).into_iter().enumerate() {
                    quiz.write(Field::Cell(address), value.map_or("?".to_owned(), |value| value.to_string()));
                }
                let registers =
                    format!("s={} i={}", machine.stack_height() as i32 - 1, machine.next_address());
                assert_eq!(answer(&mut quiz, &registers), "right", "{recipe:?} {style:?} step {step}");
                quiz.advance();
            }
            assert!(quiz.is_passed());
        }
    }
}

#[test]
fn a_wrong_prediction_is_told_the_idea_behind_it() {
    let call = "START|ALLOC 0,1|LDC 7|STR 0|CALL L9|HLT|L9 ALLOC 0,1|LDC 1|STR 0|DALLOC 0,1|RETURN";
    let branch = "START|LDC 0|JMPF L1|NULL|L1 HLT";
    for (code, step, fields, expected) in [
        ("START|LDC 7|LDC 2|SUB|HLT", 3, "0=5 s=0", "right"),
        ("START|LDC 7|LDC 2|SUB|HLT", 3, "0=5 1= s=0", "right"),
        ("START|LDC 7|LDC 2|SUB|HLT", 3, "0=-5 s=0", "idea-swaps-operands"),
        ("START|LDC 7|LDC 2|SUB|HLT", 3, "0=4 s=0", "practice-wrong-cells"),
        ("START|LDC 7|LDC 2|SUB|HLT", 3, "0=5 s=1", "practice-wrong-top"),
        ("START|LDC -7|LDC 2|DIVI|HLT", 3, "0=-4 s=0", "idea-division-rounds"),
        ("START|LDC 1|NEG|HLT", 2, "0=-1 s=0", "idea-acts-as"),
        ("START|LDC 8|LDV 0|HLT", 2, "1=0 s=1", "idea-loads-address"),
        ("START|LDC 8|RD|HLT", 2, "0=4 s=0", "idea-read-does-not-push"),
        (branch, 2, "s=-1 i=l1", "right"),
        (branch, 2, "s=0 i=4", "idea-condition-stays"),
        (branch, 2, "s=-1 i=3", "idea-jumps-on-true"),
        (branch, 2, "s=-1 i=1", "idea-label-is-address"),
        (call, 1, "s=0", "right"),
        (call, 1, "0=0 s=0", "right"),
        (call, 3, "0=7 s=1", "idea-does-not-pop"),
        (call, 4, "1=4 s=1 i=6", "idea-call-own-address"),
        (call, 5, "2=7 s=2", "right"),
        (call, 5, "0=? 2=7 s=2", "right"),
        (call, 5, "2=0 s=2", "idea-alloc-empty"),
        (call, 5, "s=2", "idea-alloc-empty"),
        (call, 5, "0=0 2=7 s=2", "idea-alloc-clears"),
        (call, 8, "s=1", "idea-dalloc-drops"),
        (call, 9, "s=0 i=6", "idea-return-skips"),
    ] {
        assert_eq!(answer(&mut quiz_at(code, step), fields), expected, "{code} at {step}: {fields}");
    }
}

#[test]
fn a_malformed_prediction_costs_nothing_and_a_wrong_one_may_be_tried_again() {
    let code = "START|LDC 7|JMP L1|L1 HLT";
    let mut quiz = quiz_at(code, 2);
    assert_eq!(answer(&mut quiz, ""), "practice-top-missing");
    assert_eq!(answer(&mut quiz, "s=0"), "practice-counter-missing");
    assert_eq!(answer(&mut quiz, "i=3 0=sete"), "not-an-integer");
    assert_eq!(answer(&mut quiz, "0=7"), "right");
    assert_eq!(quiz.right_at_first(), 1);

    let mut quiz = quiz_at(code, 2);
    assert_eq!(answer(&mut quiz, "s=0 i=2"), "practice-wrong-counter");
    assert_eq!(answer(&mut quiz, "i=3"), "right");
    assert_eq!((quiz.right_at_first(), quiz.is_passed()), (0, true));

    let mut quiz = quiz_at(code, 2);
    quiz.reveal();
    assert_eq!((quiz.text(Field::Counter), quiz.is_finished(), quiz.is_passed()), ("3", true, false));
}

#[test]
fn the_users_own_program_is_asked_about_from_where_its_run_is() {
    let program = build(&lpd_sources(RECURSIVE), &Options::default()).into_program().unwrap();
    let exercise = predict_own_program(&program, &["2".to_owned()], 6, 1).unwrap();
    assert_eq!((exercise.steps[0], exercise.steps.len(), &exercise.input[..]), (6, 8, &["2".to_owned()][..]));
    assert_eq!(predict_own_program(&program, &[], 6, 1).unwrap().input, ["3"]);

    let refusal = |sources: Sources| {
        let program = build(&sources, &Options::default()).into_program().unwrap();
        predict_own_program(&program, &[], 0, 1).unwrap_err().code()
    };
    assert_eq!(refusal(mvd_sources("START\nADD\nHLT")), "practice-nothing-to-ask");
    assert_eq!(refusal(mvd_sources("START\nALLOC 0,900\nLDC 1\nHLT")), "practice-nothing-to-ask");
    assert_eq!(
        refusal(Sources::of_text("a.tm", "0: HALT 0,0,0", crate::workbench::kind::Kind::TM)),
        "practice-needs-mvd"
    );
    let unset = lpd_sources("programa u; var a: inteiro; inicio escreva(a) fim.");
    assert_eq!(translate_own_program(&unset).unwrap_err().code(), "practice-cannot-be-judged");
}

#[test]
fn an_exercise_keeps_its_code_when_the_compiler_would_write_another() {
    let mut exercise = generated(Recipe { topic: Topic::Calls, level: Level::Easy, seed: 1 }, Style::Handout);
    exercise.code = exercise.code.replace("L2", "L77");
    let quiz = Quiz::new(&exercise).unwrap();
    assert_eq!(quiz.program.machine.listing().text(), exercise.code);
}

#[test]
fn our_translation_is_always_accepted_in_both_styles_and_a_planted_mistake_never_is() {
    for recipe in recipes(Topic::all().filter(|topic| topic.task() != Task::Predict)) {
        let exercise = generated(recipe, STYLES[recipe.seed as usize % 2]);
        for style in STYLES {
            let report = check_translation(&exercise, &our_code(&exercise, style));
            assert_eq!(report.verdict, Verdict::Right, "{recipe:?} {style:?} {report:?}");
        }
        assert_eq!(check_translation(&exercise, &exercise.code).verdict, Verdict::Wrong, "{recipe:?}");
    }
}

#[test]
fn a_translation_is_judged_by_what_it_does() {
    let exercise = translating(BRANCH);
    let check = |code: &str| check_translation(&exercise, &code.replace('|', "\n"));
    let own_way = "START|ALLOC 0 2|RD|STR 1|RD|STR 0|LDV 1|LDV 0|CMEQ|JMPF maior|LDC 1|LDV 0|ADD|JMP fim|\
                   maior LDV 1|LDV 0|SUB|fim PRN|DALLOC 0 2|HLT";
    assert_eq!(check(own_way).verdict, Verdict::Right);
    let flawed = check(&own_way.replace("ALLOC 0 2|RD", "ALLOC 0 2|LDC 0|RD"));
    assert_eq!(flawed.verdict, Verdict::Flawed);
    let malformed = check(&own_way.replace("SUB", "SUBT"));
    assert_eq!((malformed.verdict, malformed.code_line), (Verdict::Malformed, Some(17)));
    let unbalanced = check(&own_way.replace("LDC 1|", ""));
    assert_eq!((unbalanced.verdict, unbalanced.code_line), (Verdict::Wrong, Some(12)));
    assert_eq!(check("").verdict, Verdict::Malformed);
    assert_eq!(check("START|L1 JMP L1").verdict, Verdict::Wrong);

    let wrong = check(&our_code(&exercise, Style::Handout).replace("CMA ", "CMAQ"));
    assert_eq!((wrong.verdict, wrong.code_line, wrong.source_line), (Verdict::Wrong, Some(9), Some(5)));
    assert_eq!(
        Locale::English.say(&wrong.sentences[0]),
        "On the input `0 0`, the program prints 1, and your code prints 0."
    );
}

/// What a run prints, and whether it halts.
fn behaviour(machine: &dyn mvd_machine::Machine, input: &[String]) -> (Vec<Value>, bool) {
    let mut replay = replay::Replay::new(machine, input);
    replay.run_to(3000);
    let has_halted = replay.machine.step(&mut Io::closed(&[])) == Err(Stop::Halted);
    (replay.output, has_halted)
}

/// Changes one instruction: its mnemonic, its operand, or whether it is there.
fn break_one_instruction(lines: &mut Vec<Line>, random: &mut fastrand::Rng) {
    let operators = [
        "ADD", "SUB", "MULT", "DIVI", "INV", "NEG", "AND", "OR", "CME", "CMA", "CEQ", "CDIF", "CMEQ", "CMAQ",
    ];
    let index = random.usize(..lines.len());
    let labels: Vec<_> =
        lines.iter().map(|line| line.label.clone()).filter(|label| !label.is_empty()).collect();
    let line = &mut lines[index];
    match line.operands.parse::<i32>() {
        _ if random.u8(..4) == 0 => drop(lines.remove(index)),
        Ok(number) => line.operands = (number + [-1, 1][random.usize(..2)]).to_string(),
        Err(_) if labels.contains(&line.operands) => line.operands = random.choice(labels).unwrap(),
        Err(_) => *line = Line::new(&line.label, random.choice(operators).unwrap()),
    }
}

/// Whether a mutant behaves differently is settled apart from the check, on a grid of inputs.
#[test]
fn translations_broken_in_one_instruction_are_refused() {
    let values = [-3, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13];
    let grid: Vec<_> =
        values.iter().flat_map(|a| values.map(|b| [*a, b, a - 2 * b].map(|it| it.to_string()))).collect();
    let mut random = fastrand::Rng::with_seed(29);
    let mut broken = 0;
    let mut accepted = Vec::new();
    for recipe in recipes(Topic::all().filter(|topic| topic.task() == Task::Translate)) {
        let exercise = generated(recipe, Style::Handout);
        let reference = exercise.reference(Style::Handout).unwrap().machine;
        let right: Vec<_> = grid.iter().map(|input| behaviour(reference.as_ref(), input)).collect();
        for _ in 0..15 {
            let mut lines = listing::lines(reference.as_ref());
            break_one_instruction(&mut lines, &mut random);
            let code: String = lines.iter().map(|line| line.text() + "\n").collect();
            let Ok(mutant) = build(&mvd_sources(&code), &Options::default()).into_program() else { continue };
            let mut cases = grid.iter().zip(&right).filter(|(_, (_, has_halted))| *has_halted);
            if cases.any(|(input, right)| behaviour(mutant.machine.as_ref(), input) != *right) {
                broken += 1;
                if check_translation(&exercise, &code).verdict == Verdict::Right {
                    accepted.push(code);
                }
            }
        }
    }
    assert!(broken > 400 && accepted.len() * 100 <= broken, "{} of {broken}: {accepted:#?}", accepted.len());
}

#[test]
fn the_hint_starts_with_the_construct_that_went_wrong() {
    let source = lpd_sources(&RECURSIVE.replace("; se", ";\nse")).files.remove(0);
    assert_eq!(
        schemes_for(&source, None),
        [Scheme::Procedure, Scheme::IfElse, Scheme::Statements, Scheme::Program]
    );
    assert_eq!(schemes_for(&source, Some(4))[0], Scheme::IfElse);
    assert_eq!(Scheme::If.text(Locale::English), "    ‹condition›\n    JMPF a\n    ‹entao part›\na   NULL\n");
}

#[test]
fn the_sheet_is_blank_where_the_key_is_not_and_text_stays_text() {
    let mut exercises = sheet::generate_set(None, None, 11, 1, Style::Handout).unwrap();
    assert_eq!(
        exercises.iter().filter_map(Exercise::topic).collect::<Vec<_>>(),
        Topic::all().collect::<Vec<_>>()
    );
    exercises.push(translating(&BRANCH.replace("inicio", "inicio { <script> & }")));
    let cells = |page| {
        let html = sheet::html(&exercises, page, Style::Handout, Locale::Portuguese).unwrap();
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(&html, options).unwrap();
        assert!(
            document
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.contains("{ <script> & }")))
        );
        let cells = document.descendants().filter(|node| node.attribute("class") == Some("cell"));
        cells.map(|cell| cell.text().is_some()).collect::<Vec<_>>()
    };
    let [blank, filled] = [Page::Sheet, Page::Key].map(cells);
    assert_eq!(blank.len(), filled.len());
    assert!(!blank.contains(&true) && filled.contains(&true));
}
