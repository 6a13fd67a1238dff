use mvd_compiler::{LPD, Style};

use super::*;

/// Checks `commands`, which start on line 2.
#[track_caller]
fn check(commands: &str, expected: &[&str]) {
    let heading = "programa t; var a, b: inteiro; q: booleano; procedimento p; inicio a := 1 fim; funcao f: inteiro; inicio f := 1 fim; inicio";
    assert_eq!(problems(&LPD, &format!("{heading}\n{commands}\nfim.")), expected);
}

#[test]
fn exemplo6_gives_the_handouts_listing_but_for_the_order_of_its_output() {
    let source = include_str!("../../../../samples/mvd/exemplo6.lpd")
        .replace("escreva(y);\n  escreva(x)", "escreva(x);\n  escreva(y)");
    let listing =
        include_str!("../../../../samples/mvd/exemplo6.obj").lines().filter(|line| !line.starts_with(';'));
    assert_eq!(
        code(&LPD, &source, &Options::default()).lines().collect::<Vec<_>>(),
        listing.collect::<Vec<_>>()
    );
}

#[test]
fn the_course_style_has_columns_numeric_labels_and_the_result_cell() {
    let mut options = Options::default();
    options.style = Style::Course;
    let code = code(&LPD, "programa t; var x: inteiro; inicio se falso entao x := 12345 fim.", &options);
    let expected = [
        "    START           ",
        "    ALLOC   0   1   ",
        "    ALLOC   1   1   ",
        "    LDC     0       ",
        "    JMPF    1       ",
        "    LDC     12345     ",
        "    STR     1       ",
        "1   NULL            ",
        "    DALLOC  1   1   ",
        "    DALLOC  0   1   ",
        "    HLT             ",
    ];
    assert_eq!(code.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_nested_function_sees_the_activation_around_it() {
    assert_eq!(run(&LPD, include_str!("../../../../samples/mvd/binomial.lpd"), "6 3"), "20");
}

#[test]
fn each_mistake_is_one_error() {
    check("a := 1\nb := 2", &["3:1 expected(token(;), token(b))"]);
    check(
        "a := c + c;\nb := (a;\nse a entao p",
        &[
            "2:6 undeclared-name(c)",
            "3:8 expected(token()), token(;))",
            "4:4 type-mismatch(for-a-condition, a-boolean, an-integer)",
        ],
    );
    check(
        "se q entao a := 1; senao a := 2",
        &["2:20 expected(a-command, token(senao)) -> no-semicolon-before(senao)"],
    );
    check("a := 2 * -1", &["2:10 expected(an-expression, token(-)) -> parenthesise-sign"]);
    check("q := a <> b", &["2:8 illegal-character(<>) -> write-instead(!=)"]);
}

#[test]
fn names_and_types_are_enforced() {
    check("f", &["2:1 wrong-kind-of-name(f, a-function, a-procedure)"]);
    check("f := 1", &["2:1 result-outside-function(f)"]);
    check("leia(q)", &["2:6 type-mismatch(token(leia), an-integer, a-boolean)"]);
    check("q := q = q; escreva(q)", &["2:21 warning writes-boolean(q)"]);
    assert_eq!(
        problems(&LPD, "programa t; var t: inteiro; inicio t := 1 fim."),
        ["1:17 duplicate-name(t, the-program)"]
    );
}

#[test]
fn what_the_notes_print_passes_with_a_warning() {
    check(
        "se q então a := 40000 (* x *)",
        &[
            "2:6 warning nonstandard-keyword(então, entao)",
            "2:17 warning wide-literal(40000)",
            "2:23 warning nonstandard-comment((*, { … })",
        ],
    );
}

#[test]
fn nesting_is_limited_and_a_flat_sum_is_not() {
    let nested = |depth: usize| format!("a := {}1{}", "(".repeat(depth), ")".repeat(depth));
    check(&nested(200), &[]);
    check(&nested(100_000), &["2:206 nested-too-deeply(200)"]);
    check(&format!("a := 1{}", "+1".repeat(20_000)), &[]);
}
