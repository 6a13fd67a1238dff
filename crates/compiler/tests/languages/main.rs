mod cminus;
mod jack;
mod jack_os;
mod lpd;
mod lpd_steps;
mod pcs;
mod tiny;

use mvd_compiler::{Language, Options};
use mvd_machine::{Breakpoints, EventKind, Io, Stop};
use mvd_source::Diagnostics;

fn problems(language: &Language, source: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    language.compile(source, &Options::default(), &mut diagnostics);
    diagnostics.summary(source)
}

fn code(language: &Language, source: &str, options: &Options) -> String {
    compiled(language, source, options).code
}

fn compiled(language: &Language, source: &str, options: &Options) -> mvd_compiler::Compiled {
    language
        .compile(source, options, &mut Diagnostics::default())
        .unwrap_or_else(|| panic!("{:?}", problems(language, source)))
}

/// What the compiled program prints, then its fault, if it has one.
fn run(language: &Language, source: &str, input: &str) -> String {
    let mvd_compiler::Compiled { code, symbols, .. } = compiled(language, source, &Options::default());
    let mut diagnostics = Diagnostics::default();
    let mut machine = language
        .target
        .load(&code, &Default::default(), Some(symbols), &mut diagnostics)
        .unwrap_or_else(|| panic!("{:?}\n{code}", diagnostics.summary(&code)));
    let input = machine.input_format().split(input);
    let mut io = Io::closed(&input);
    let fault = match machine.run(&mut io, 10_000_000, Breakpoints::NONE) {
        Stop::Halted => None,
        Stop::Fault(fault) => Some(fault.message.code().to_owned()),
        other => panic!("{other:?}"),
    };
    let printed = io.into_events().into_iter().filter_map(|event| {
        if let EventKind::Print(value) = event.kind { Some(value.to_string()) } else { None }
    });
    printed.chain(fault).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_language_refuses_too_many_tokens_with_one_error() {
    use mvd_compiler::{CMINUS, JACK, LPD, PCS, TINY};
    let source = "+".repeat(2_000_001).replace("++", "+ -");
    for language in [&LPD, &TINY, &CMINUS, &PCS, &JACK] {
        assert_eq!(problems(language, &source), ["1:3000001 too-many-tokens(2000000)"], "{}", language.name);
    }
}

#[test]
fn a_name_may_have_255_characters_and_no_more() {
    let program = |length: usize| format!("read {}", "x".repeat(length));
    assert_eq!(problems(&mvd_compiler::TINY, &program(255)), [""; 0]);
    let refusal = format!("1:6 long-name({}…, 255)", "x".repeat(40));
    assert_eq!(problems(&mvd_compiler::TINY, &program(256)), [refusal]);
}

#[test]
fn code_stops_being_written_at_its_limit() {
    let text = "a".repeat(2_000_000);
    let source = format!("class A {{ function String f() {{ return\n\"{text}\"; }} }}");
    assert_eq!(problems(&mvd_compiler::JACK, &source), ["2:1 generated-code-too-large(64)"]);
}
