//! The values are found among whatever else a machine prints.

use super::{first_sentences, judge_outputs, printed_by};
use crate::workbench::vm_test::Case;
use crate::workbench::vm_test::catalogue::{Mistake, Opcode};

/// What a machine writes at its start, at each RD, at each PRN, at each step, and at its end. `$` stands
/// for the value, and `#` for a count.
const MANNERS: &[[&str; 5]] = &[
    ["", "", "$\n", "", ""],
    ["", "", "$ ", "", ""],
    ["", "", "$,", "", ""],
    ["", "> ", "$\n", "", ""],
    ["", ">", "$.0\r\n", "", ""],
    ["", "$\n", "$\n", "", ""],
    ["", "? $\n", "$,0\n", "", ""],
    ["MVD v1.0 (2024)\n", "Digite um valor: ", "Saída: $\n", "", "Fim: # passos\n"],
    ["Linhas: 4\n", "Entrada #: ", "$\n", "", "Passos: #\nStatus 0\n"],
    ["", "Valor lido = $\n", "Valor #= $\n", "", ""],
    ["", "", "# $\n", "", ""],
    ["", "", "\u{1b}[32m-> $\u{1b}[0m\n", "", ""],
    ["MVD 2\nSaída: [", "", "$, ", "", "]\nTempo: 3 ms\n"],
    ["", "", "[PRN linha #] imprimiu $ na tela\n", "i=# s=1 pilha=[4, 2, 0]\n", ""],
    ["0\n1\n2\n--- execução ---\n", "", "$\n", "", "Memória:\n4\n0\n0\n"],
];

fn output(case: &Case, mistakes: &[Mistake], [start, read, print, step, end]: [&str; 5]) -> String {
    let mut values = printed_by(case, mistakes).into_iter();
    let mut input = case.input.iter();
    let mut text = start.to_owned();
    for index in 0..case.steps.len() {
        let event = match case.opcode_at(index) {
            Opcode::Read => read.replace('$', &input.next().unwrap().to_string()),
            Opcode::Print => print.replace('$', &values.next().unwrap().to_string()),
            _ => String::new(),
        };
        text += &format!("{step}{event}").replace('#', &index.to_string());
    }
    text + &end.replace('#', &case.steps.len().to_string())
}

#[test]
fn a_right_machine_passes_whatever_its_prompts_and_captions() {
    for &manners in MANNERS {
        let findings = judge_outputs(|case| output(case, &[], manners));
        assert_eq!((findings.passed(), findings.all_notes().count()), (8, 0), "{manners:?}");
    }
}

#[test]
fn a_wrong_machine_is_named_whatever_its_prompts_and_captions() {
    let mistakes = [Mistake::DoesNotPop(Opcode::Print), Mistake::DivisionRoundsDown];
    for &manners in MANNERS {
        let findings = judge_outputs(|case| output(case, &mistakes, manners));
        let named: Vec<_> = findings.causes.iter().map(|cause| cause.mistake).collect();
        assert_eq!(named, mistakes.map(Some), "{manners:?}: {:?}", first_sentences(&findings));
    }
}

#[test]
fn a_fraction_is_never_read_as_its_whole_part() {
    let findings = judge_outputs(|case| output(case, &[Mistake::DivisionKeepsFraction], MANNERS[0]));
    assert_eq!(
        first_sentences(&findings),
        ["Your DIVI keeps the fraction: 7 div 2 gave 3.5, and should give 3."]
    );
}

#[test]
fn booleans_may_be_words_and_thousands_may_be_grouped() {
    let bare = |case: &Case| output(case, &[], MANNERS[0]);
    let with_words =
        |case: &Case| format!("\n{}", bare(case).replace('\n', "\n\n")).replace("\n0\n", "\nFalse\n");
    assert_eq!(judge_outputs(with_words).passed(), 8);
    assert_eq!(judge_outputs(|case| bare(case).replace("12345", "12.345")).passed(), 8);
}

#[test]
fn values_may_run_together_or_be_listed_again_at_each_print() {
    assert_eq!(judge_outputs(|case| output(case, &[], ["Saída: ", "", "$", "", "\n"])).passed(), 8);
    let growing = |case: &Case| {
        (1..=case.expected.len()).map(|count| format!("saída {:?}\n", &case.expected[..count])).collect()
    };
    assert_eq!(judge_outputs(growing).passed(), 8);
}

#[test]
fn an_extra_value_is_never_taken_for_a_caption() {
    for manners in [MANNERS[0], MANNERS[7]] {
        let extra = manners[2].replace('$', "3");
        let findings =
            judge_outputs(|case| output(case, &[], [manners[0], manners[1], manners[2], "", &extra]));
        // The last values of the program on logic are not judged.
        assert_eq!(findings.failed(), 7, "{manners:?}");
    }
}
