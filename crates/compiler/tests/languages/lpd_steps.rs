use mvd_compiler::{CompileSteps, LPD, Options, StepKind, TINY};

const EXEMPLO6: &str = include_str!("../../../../samples/mvd/exemplo6.lpd");

fn steps(source: &str) -> CompileSteps {
    LPD.steps(source, &Options::default()).unwrap()
}

fn with_commands(commands: &str) -> CompileSteps {
    steps(&format!("programa t; var a, b: inteiro; q: booleano; inicio {commands} fim."))
}

/// The number of the first step of this kind that has this subject.
fn step_of(compilation: &CompileSteps, kind: StepKind, subject: &str) -> usize {
    1 + compilation
        .steps()
        .iter()
        .position(|step| step.kind() == kind && compilation.subject(step) == subject)
        .unwrap()
}

/// The innermost routine after `step` steps.
fn routine_at(compilation: &CompileSteps, step: usize) -> &'static str {
    compilation.state_after(step).routines.last().map_or("main", |routine| routine.name)
}

fn table_at(compilation: &CompileSteps, step: usize) -> Vec<String> {
    let symbols = compilation.state_after(step).symbols;
    let describe = |entry: mvd_compiler::TableEntry| {
        let untyped = if entry.data_type.is_none() { "?" } else { "" };
        format!("{}{untyped}{}@{}", entry.lexeme, if entry.is_marked { "*" } else { "" }, entry.memory)
    };
    symbols.into_iter().map(describe).collect()
}

#[test]
fn each_instruction_is_emitted_by_the_routine_that_the_notes_name() {
    let compilation = steps(EXEMPLO6);
    for (instruction, routine) in [
        ("START", "main"),
        ("ALLOC 0,2", "Analisa_et_variáveis"),
        ("JMP L1", "Analisa_Subrotinas"),
        ("L2 NULL", "Analisa_declaração_procedimento"),
        ("STR 2", "Analisa_atrib_chprocedimento"),
        ("CMA", "Analisa_expressão"),
        ("JMPF L3", "Analisa_se"),
        ("CALL L2", "Analisa_atrib_chprocedimento"),
        ("L4 NULL", "Analisa_se"),
        ("DALLOC 2,1", "Analisa_Bloco"),
        ("RETURN", "Analisa_declaração_procedimento"),
        ("L1 NULL", "Analisa_Subrotinas"),
        ("RD", "Analisa_leia"),
        ("PRN", "Analisa_escreva"),
        ("HLT", "main"),
    ] {
        assert_eq!(
            routine_at(&compilation, step_of(&compilation, StepKind::Emit, instruction)),
            routine,
            "{instruction}"
        );
    }
}

#[test]
fn the_table_is_a_stack_with_marks_and_types_filled_in_late() {
    let compilation = steps(EXEMPLO6);
    let table = |kind, subject| table_at(&compilation, step_of(&compilation, kind, subject));
    assert_eq!(table(StepKind::Declare, "y"), ["exemplo6@", "x?@0", "y?@1"]);
    assert_eq!(table(StepKind::Emit, "CMA"), ["exemplo6@", "x@0", "y@1", "p*@L2", "z@2"]);
    assert_eq!(table(StepKind::Close, "p"), ["exemplo6@", "x@0", "y@1", "p@L2"]);
}

#[test]
fn a_jump_waits_until_its_label_is_placed() {
    let compilation = steps(EXEMPLO6);
    let waiting = |instruction| {
        let lines = compilation.state_after(step_of(&compilation, StepKind::Emit, instruction)).waiting_jumps;
        lines
            .iter()
            .map(|&line| compilation.instruction(line).rsplit(' ').next().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(waiting("JMP L4"), ["L1", "L3", "L4"]);
    assert_eq!(waiting("L3 NULL"), ["L1", "L4"]);
    assert_eq!(waiting("L1 NULL"), [""; 0]);
}

#[test]
fn postfix_follows_the_precedences_of_the_grammar() {
    let compilation = with_commands("a := -a * (b - 1 - 2) div 3; q := nao q ou (a > +1) e q = falso");
    let found: Vec<_> =
        compilation.expressions().map(|postfix| format!("{}: {}", postfix.text, postfix.type_name)).collect();
    assert_eq!(found, ["a -u b 1 - 2 - * 3 div: inteiro", "q nao a 1 +u > q e ou falso =: booleano"]);
}

#[test]
fn an_error_stops_the_steps_in_the_routine_that_finds_it() {
    for (commands, routine, error, last_instruction) in [
        ("a := 1; b := c", "Analisa_fator", "undeclared-name", "STR 0"),
        ("a := 1 b := 2", "Analisa_comandos", "expected", "STR 0"),
        ("a := (1 + ", "Analisa_fator", "expected", "ALLOC 0,3"),
        ("a := b + q + q", "Analisa_expressão", "type-mismatch", "ALLOC 0,3"),
        ("q := nao nao a", "Analisa_expressão", "type-mismatch", "ALLOC 0,3"),
        ("a := q", "Analisa_atrib_chprocedimento", "type-mismatch", "LDV 2"),
        ("se a entao a := 1", "Analisa_se", "type-mismatch", "LDV 0"),
        ("se a > 1 a := 1", "Analisa_se", "expected", "CMA"),
        ("enquanto > 1 faca a := 1", "Analisa_fator", "expected", "L1 NULL"),
        ("leia(q)", "Analisa_leia", "type-mismatch", "ALLOC 0,3"),
        ("a := 1 # 2", "Analisa_fator", "illegal-character", "ALLOC 0,3"),
        ("a := 1 fim. inicio", "main", "text-after-the-end", "HLT"),
    ] {
        let compilation = with_commands(commands);
        let steps = compilation.steps();
        let emitted = steps.iter().rfind(|step| step.kind() == StepKind::Emit).unwrap();
        assert_eq!(steps.last().unwrap().kind(), StepKind::Error, "{commands}");
        assert_eq!(
            (
                routine_at(&compilation, steps.len()),
                compilation.error().unwrap().message.code(),
                compilation.subject(emitted).as_str()
            ),
            (routine, error, last_instruction),
            "{commands}"
        );
    }
    let twice = steps("programa t; var a, a: inteiro; inicio a := 1 fim.");
    assert_eq!(routine_at(&twice, usize::MAX), "Analisa_Variáveis");
    assert_eq!(steps("").steps().len(), 1);
}

#[test]
fn other_languages_and_huge_programs_are_refused() {
    assert_eq!(
        TINY.steps("read x", &Options::default()).unwrap_err().to_string(),
        "steps-only-for-lpd(TINY)"
    );
    assert_eq!(
        LPD.steps(&";".repeat(400_001), &Options::default()).unwrap_err().to_string(),
        "steps-too-long(400000)"
    );
}

#[test]
fn every_state_of_a_long_compilation_agrees_with_its_steps() {
    let compilation = with_commands(&"se a > 1 entao a := a + 1 senao escreva(b); ".repeat(150));
    assert!(compilation.steps().len() > 10_000, "it must pass some checkpoints");
    let mut emitted = 0;
    for (index, step) in compilation.steps().iter().enumerate() {
        emitted += usize::from(step.kind() == StepKind::Emit);
        if (index + 2) % 1024 < 3 {
            let state = compilation.state_after(index + 1);
            assert_eq!((state.code_lines, state.routines.len()), (emitted, step.depth.into()));
        }
    }
}
