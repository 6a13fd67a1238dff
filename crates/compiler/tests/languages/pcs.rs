use mvd_compiler::PCS;

use super::*;

const FUNCTIONS: &str = "program int function minus(int a, int b) return a - b endFunction void function show(int a) output a endFunction";
const SUM: &str = include_str!("../../../../samples/mvn/triangular.pcs");

/// `commands` start on line 2.
fn program(commands: &str) -> String {
    format!("{FUNCTIONS} begin declare x, y, z[11], z1[1], z3;\n{commands}\nend")
}

#[track_caller]
fn check(commands: &str, input: &str, expected: &str) {
    assert_eq!(run(&PCS, &program(commands), input), expected);
}

#[test]
fn a_loop_tests_the_variable_that_it_names() {
    check("input y; x := 1; while x < 3 loop output x; x := x + 1 endLoop", "5", "1 2");
}

#[test]
fn variable_indices_work_and_are_checked() {
    let commands = "input x; z[x] := 7; input z[x - 1]; output z[10], z[x - 1]";
    check(commands, "10 4", "7 4");
    check(commands, "11", "index-outside-at-run-time");
    check(commands, "0 4", "index-outside-at-run-time");
    check("input x; output z[x]", "-32768", "index-outside-at-run-time");
}

#[test]
fn calls_work_inside_expressions_and_arguments() {
    check("output 100 + minus(9, minus(5, 3)) * minus(3, 1); show(minus(1, 2))", "", "114 -1");
}

#[test]
fn recursion_works_and_its_overflow_is_reported() {
    assert_eq!(run(&PCS, SUM, "100"), "5050");
    assert_eq!(run(&PCS, SUM, "1000"), "recursion-too-deep");
}

#[test]
fn an_outer_activation_shows_its_own_values() {
    let compiled = PCS.compile(SUM, &Options::default(), &mut Diagnostics::default()).unwrap();
    let mut machine = PCS
        .target
        .load(&compiled.code, &Default::default(), Some(compiled.symbols), &mut Diagnostics::default())
        .unwrap();
    let input = ["3".to_owned()];
    let mut io = Io::closed(&input);
    while machine.view().frames.iter().filter(|frame| frame.name.is_some()).count() < 3 {
        machine.step(&mut io).unwrap();
    }
    let first_values: Vec<_> = machine
        .view()
        .frames
        .iter()
        .map(|frame| frame.variables[0].values[0].clone().unwrap().to_string())
        .collect();
    assert_eq!(first_values, ["3", "3", "2", "1"]);
}

#[test]
fn literals_may_be_over_4095() {
    check("output 4095, 4096, 32767", "", "4095 4096 32767");
}

#[test]
fn comparisons_are_right_for_all_16_bit_values() {
    let operators = ["<", "<=", ">", ">=", "==", "!="];
    let commands =
        operators.map(|operator| format!("if x {operator} y then output 1 else output 0 endIf")).join(";");
    let values = [i16::MIN, -30000, -1, 0, 1, 30000, i16::MAX];
    for (x, y) in values.into_iter().flat_map(|x| values.map(|y| (x, y))) {
        let truths = [x < y, x <= y, x > y, x >= y, x == y, x != y].map(|truth| u8::from(truth).to_string());
        check(&format!("input x; input y; {commands}"), &format!("{x} {y}"), &truths.join(" "));
    }
}

#[test]
fn labels_cannot_collide() {
    check("z3 := 1; z[3] := 2; z1[0] := 3; z[10] := 4; output z3, z[3], z1[0], z[10]", "", "1 2 3 4");
}

#[test]
fn a_program_that_does_not_fit_is_an_error() {
    assert!(problems(&PCS, &program(&"x := y + 1;\n".repeat(200)))[0].contains("code-too-long"));
    assert_eq!(problems(&PCS, "program begin declare v[948]; end"), ["1:23 too-many-cells(947)"]);
    assert!(
        problems(&PCS, &program(&format!("x := {}1{}", "1 + (".repeat(100), ")".repeat(100))))[0]
            .contains("too-many-temporaries")
    );
}

#[test]
fn the_memory_map_is_the_handouts_with_only_the_temporaries_used() {
    let code = code(&PCS, "program begin declare x; x := 1 + 2 end", &Options::default());
    let lines: Vec<_> = code
        .lines()
        .map(|line| line.split(';').next().unwrap().split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    let expected = "@ =0|JP INICIO|INICIO OS =0|LV =1|MM P0|LV =2|MM P1|LD P0|+ P1|MM P0|LD P0|MM E0:x|HM /0|@ =2000|E0:x JP =0|@ =3895|P0 JP =0|P1 JP =0|# =0";
    assert_eq!(lines.join("|"), expected);
}

#[test]
fn the_context_rules_are_enforced() {
    assert_eq!(
        problems(&PCS, &program("x := show(1); minus := 1; x[0] := z; minus(1); z[11] := w")),
        [
            "2:6 void-as-value(show)",
            "2:15 wrong-kind-of-name(minus, a-function, a-variable)",
            "2:27 wrong-kind-of-name(x, a-variable, an-array)",
            "2:35 wrong-kind-of-name(z, an-array, a-variable)",
            "2:38 argument-count(minus, 2, 1)",
            "2:50 index-outside(z, 10)",
            "2:57 undeclared-name(w)",
        ]
    );
    let source = "program void function f(int f, int g) endfunction void function g() endFunction begin end";
    assert_eq!(
        problems(&PCS, source),
        ["1:29 duplicate-name(f, a-function)", "1:65 duplicate-name(g, a-variable)"]
    );
}

#[test]
fn atoms_have_a_class_and_an_index() {
    let atoms = PCS.tokens("program declare b, a[10]; a := b end", &mut Diagnostics::default());
    let classes: String = atoms.into_iter().map(|atom| atom.class).collect();
    assert_eq!(
        classes,
        "(PalRes, 0)(PalRes, 9)(Identi, 0)(Simbol, 6)(Identi, 1)(Simbol, 13)(Numero, 10)(Simbol, 14)(Simbol, 5)(Identi, 1)(Simbol, 19)(Identi, 0)(PalRes, 20)"
    );
}
