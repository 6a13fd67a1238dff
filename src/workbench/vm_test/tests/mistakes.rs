//! The kit, and the naming of each mistake of the catalogue.

use mvd_machine::MVD;

use super::{first_sentences, handout_kit, judge_outputs, printed_by};
use crate::workbench::locale::Locale;
use crate::workbench::vm_test::case::{Topic, one_per_line};
use crate::workbench::vm_test::catalogue::{Mistake, Opcode};
use crate::workbench::vm_test::kit::{MAX_CELLS, MAX_LINES};
use crate::workbench::vm_test::search::{Explanation, Sample, diagnose};

#[test]
fn the_kit_is_small_and_runs_every_instruction_of_the_handout() {
    let cases = handout_kit();
    assert_eq!(cases.len(), 8);
    for case in &cases {
        assert!(case.text.lines().count() <= MAX_LINES && case.cell_count() <= MAX_CELLS, "{}", case.stem());
    }
    let is_run = |opcode: &Opcode| cases.iter().any(|case| case.steps_of(*opcode).next().is_some());
    let run: Vec<_> = Opcode::all().filter(is_run).map(Opcode::mnemonic).chain(["RETURNF"]).collect();
    assert_eq!(run, MVD.instructions.iter().map(|info| info.mnemonic).collect::<Vec<_>>());
}

#[test]
fn each_mistake_alone_is_named_at_its_own_instruction() {
    for &mistake in Mistake::ALL {
        let findings = judge_outputs(|case| one_per_line(&printed_by(case, &[mistake])));
        let named: Vec<_> = findings.causes.iter().map(|cause| cause.mistake).collect();
        assert_eq!(named, [Some(mistake)], "{:?}", first_sentences(&findings));
        let cause = &findings.causes[0];
        assert!(
            cause.sentences.iter().all(|sentence| sentence.code() != "vm-or-else"),
            "{:?}",
            cause.sentences
        );
        let blamed = cause.case.opcode_at(cause.step);
        let is_sibling = mistake == Mistake::ReadsOneDigit(Opcode::LoadValue) && blamed == Opcode::Store;
        assert!(blamed == mistake.opcode() || is_sibling, "{mistake:?} at {blamed:?}");
    }
}

/// One mistake may hide another, as a machine that reads one digit hides that it would cut five. Then
/// the one that shows is named, and the other is found once that is fixed.
#[test]
fn pairs_of_mistakes_are_named_as_far_as_the_outputs_show_them() {
    let cases = handout_kit();
    let outputs_of =
        |mistakes: &[Mistake]| cases.iter().map(|case| printed_by(case, mistakes)).collect::<Vec<_>>();
    let mut wrong = Vec::new();
    let mut ambiguous = Vec::new();
    let mut pair_count = 0;
    for (index, &first) in Mistake::ALL.iter().enumerate() {
        // An instruction has one way of being wrong at a time.
        for &second in Mistake::ALL[..index].iter().filter(|second| second.opcode() != first.opcode()) {
            let outputs = outputs_of(&[first, second]);
            let samples: Vec<_> = cases
                .iter()
                .zip(&outputs)
                .map(|(case, values)| Sample { case, values: values.clone() })
                .collect();
            let diagnosis = diagnose(&samples);
            let is_true = |explanation: &Explanation| {
                let named = &explanation.mistakes;
                named.iter().all(|mistake| [first, second].contains(mistake)) && outputs_of(named) == outputs
            };
            if !diagnosis.explanations.iter().any(is_true) || !diagnosis.unexplained.is_empty() {
                wrong.push(format!("{first:?} and {second:?}: {:?}", diagnosis.explanations));
            }
            pair_count += 1;
            if diagnosis.explanations.len() > 1 {
                ambiguous.push(format!("{first:?} and {second:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    println!("{} of {pair_count} pairs have more than one explanation: {ambiguous:#?}", ambiguous.len());
    assert!(ambiguous.len() * 50 < pair_count);
}

#[test]
fn the_evidence_is_the_operation_that_went_wrong() {
    let mistakes = [
        Mistake::DivisionRoundsDown,
        Mistake::ActsAs(Opcode::LessOrEqual, Opcode::Less),
        Mistake::ActsAs(Opcode::GreaterOrEqual, Opcode::Greater),
        Mistake::ComparesBoxes(Opcode::Equal),
        Mistake::ComparesBoxes(Opcode::Different),
    ];
    let findings = judge_outputs(|case| one_per_line(&printed_by(case, &mistakes)));
    assert_eq!(
        first_sentences(&findings),
        [
            "Your DIVI rounds down: -7 div 2 gave -4, and should give -3.",
            "Your CMEQ does what CME should do: 5 <= 5 gave 0, and should give 1.",
            "Your CMAQ does what CMA should do: 5 >= 5 gave 0, and should give 1.",
            "Your CEQ takes equal values above 127 for different ones: 1000 = 1000 gave 0, and should give 1.",
            "Your CDIF takes equal values above 127 for different ones: 1000 != 1000 gave 1, and should give 0.",
        ]
    );
}

#[test]
fn an_unknown_mistake_shows_its_first_wrong_value_and_the_instructions_that_made_it() {
    let findings = judge_outputs(|case| one_per_line(&case.expected).replace("21\n", "10\n"));
    let [cause] = &findings.causes[..] else { panic!("{:?}", first_sentences(&findings)) };
    let sentences: Vec<_> =
        cause.sentences.iter().map(|sentence| Locale::English.sentence(sentence)).collect();
    assert_eq!(
        sentences[..2],
        [
            "No mistake that we know gives this output: value 3 of the output was 10, and should be 21.",
            "It comes from these instructions: `LDC 7; LDC 3; MULT; PRN`. Look at MULT first.",
        ]
    );
    assert_eq!(cause.case.text.lines().nth(cause.line().unwrap() - 1).unwrap().trim(), "MULT");
}

#[test]
fn a_machine_that_only_stops_is_given_no_mistake() {
    for kept in [0, 1] {
        let findings = judge_outputs(|case| match case.topic {
            Topic::Jumps | Topic::Calls => one_per_line(&case.expected[..kept]),
            _ => one_per_line(&case.expected),
        });
        assert_eq!(findings.causes.iter().map(|cause| cause.mistake).collect::<Vec<_>>(), [None, None]);
        assert!(findings.causes.iter().all(|cause| cause.sentences[1].code() == "vm-check-dialect"));
    }
    assert!(judge_outputs(|_| String::new()).causes.iter().all(|cause| cause.mistake.is_none()));
}

#[test]
fn logic_on_other_numbers_is_only_a_note() {
    for ending in ["1 1", "2 2", "error: 2 is no boolean", ""] {
        let findings = judge_outputs(|case| match case.topic {
            Topic::Logic => one_per_line(case.judged(&case.expected)) + ending,
            _ => one_per_line(&case.expected),
        });
        assert_eq!((findings.failed(), findings.all_notes().count()), (0, 1), "{ending}");
    }
}
