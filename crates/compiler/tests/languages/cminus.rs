use mvd_compiler::CMINUS;

use super::*;

/// Checks `statements`, which start on line 2.
#[track_caller]
fn check(statements: &str, expected: &[&str]) {
    let heading = "int x; int v[3]; int f(int a[], int n) { return a[n]; } void main(void) {";
    assert_eq!(problems(&CMINUS, &format!("{heading}\n{statements}\n}}")), expected);
}

#[test]
fn recursion_and_arrays_by_reference_work() {
    assert_eq!(
        run(&CMINUS, include_str!("../../../../samples/tm/ordena.cm"), "3 -2147483647 2147483647 1"),
        "-2147483647 1 3 2147483647"
    );
}

#[test]
fn a_negative_subscript_stops_the_program() {
    assert_eq!(
        run(&CMINUS, "int v[2]; void main(void) { output(1); v[input()] = 5; output(2); }", "-1"),
        "1"
    );
}

#[test]
fn each_rule_is_enforced_once() {
    check(
        "x = v; x[1] = 2; x();",
        &[
            "2:5 wrong-kind-of-name(v, an-array, an-integer)",
            "2:8 wrong-kind-of-name(x, a-variable, an-array)",
            "2:18 wrong-kind-of-name(x, a-variable, a-function)",
        ],
    );
    check(
        "f(v); f(v[0], 1); x = output(1);",
        &["2:1 argument-count(f, 2, 1)", "2:9 array-argument(f)", "2:23 void-as-value(output)"],
    );
    check(
        "void y; int z; int z; return 1;",
        &["2:6 void-variable(y)", "2:20 duplicate-name(z, a-variable)", "2:23 returns-from-void(main)"],
    );
    check(
        "x = 1\nif (x < 1 < 2) { (x) = 1; }\nint late;",
        &[
            "3:1 expected(token(;), token(if))",
            "3:11 chained-comparison -> parenthesise-comparisons",
            "3:22 not-assignable",
            "4:1 late-declaration",
        ],
    );
    assert_eq!(
        problems(&CMINUS, "void main(void) { } int f(void) { }"),
        ["1:25 no-result(f)", "1:25 main-comes-last"]
    );
}

#[test]
fn common_extensions_pass_with_a_warning() {
    let source = "int main() { int x_1; x_1 = -2; output(x_1); } // done";
    assert_eq!(run(&CMINUS, source, ""), "-2");
    assert_eq!(
        problems(&CMINUS, source),
        [
            "1:5 warning main-is-void",
            "1:9 warning empty-parameters",
            "1:48 warning nonstandard-comment(//, /* … */)"
        ]
    );
}

#[test]
fn guelphs_logic_binds_as_the_course_says_and_skips_what_cannot_matter() {
    let source = "bool b[1]; bool loud(bool x) { output(9); return x; }
        void main(void) { output(~ 5 < 3); output(true || false && loud(0)); b[0] = 7; output(b[0]); output(loud(4) && 2); }";
    assert_eq!(run(&CMINUS, source, ""), "1 1 1 9 1");
    assert_eq!(
        run(&CMINUS, "int /* a name */ true; void main(void) { true = 5; output(true + false); }", ""),
        "5"
    );
}

#[test]
fn a_prototype_announces_a_function_even_after_main_and_has_to_be_kept() {
    assert_eq!(
        run(&CMINUS, "int f(int a); void main(void) { output(f(1)); } int f(int b) { return b + 1; }", ""),
        "2"
    );
    for (source, expected) in [
        ("int f(int a); int f(bool a) { return a; } void main(void) { }", "1:19 differs-from-prototype(f)"),
        ("int f(void); int g(void); void main(void) { f(); f(); }", "1:45 never-defined(f)"),
        ("void main(void) { } void f(void) { } int x;", "1:26 main-comes-last"),
    ] {
        assert_eq!(problems(&CMINUS, source), [expected]);
    }
}
