use mvd_compiler::{JACK, Options};

use crate::{code, problems};

/// `inside` is the body of a class `A`. The problems are given without their places.
#[track_caller]
fn check(inside: &str, expected: &[&str]) {
    let found = problems(&JACK, &format!("class A {{\n{inside}\n}}"));
    assert_eq!(
        found.iter().map(|it| it.split_once(' ').unwrap().1).collect::<Vec<_>>(),
        expected,
        "{inside}"
    );
}

#[test]
fn the_code_is_the_official_compilers() {
    let source = r#"class A { field int x; static Array s;
        constructor A new() { return this; }
        method int f(A other) { var int i;
            while (~(i = 2)) { let s[i] = "h"; }
            if (true) { do f(null); } else { let x = other.f(this) * -s[1]; }
            return x; } }"#;
    let expected = "function A.new 0|push constant 1|call Memory.alloc 1|pop pointer 0|push pointer 0|return|\
        function A.f 1|push argument 0|pop pointer 0|label WHILE_EXP0|push local 0|push constant 2|eq|not|not|\
        if-goto WHILE_END0|push local 0|push static 0|add|push constant 1|call String.new 1|push constant 104|\
        call String.appendChar 2|pop temp 0|pop pointer 1|push temp 0|pop that 0|goto WHILE_EXP0|label WHILE_END0|\
        push constant 0|not|if-goto IF_TRUE0|goto IF_FALSE0|label IF_TRUE0|push pointer 0|push constant 0|call A.f 2|\
        pop temp 0|goto IF_END0|label IF_FALSE0|push argument 1|push pointer 0|call A.f 2|push constant 1|\
        push static 0|add|pop pointer 1|push that 0|neg|call Math.multiply 2|pop this 0|label IF_END0|push this 0|return|";
    assert_eq!(code(&JACK, source, &Options::default()).replace('\n', "|"), expected);
}

#[test]
fn each_habit_from_another_language_gets_one_error_with_its_hint() {
    for (statement, hint) in [
        ("if (n) { } else if (n) { }", "jack-no-else-if"),
        ("if (n) let n = 1;", "jack-needs-braces"),
        ("n = 1;", "jack-needs-let"),
        ("A.f();", "jack-needs-do"),
        ("int m;", "jack-needs-var"),
        ("for (n = 0; n < 3; n) { }", "jack-no-such-statement(for)"),
        ("if (n <= 1) { }", "write-instead(~(a > b))"),
        ("if (n == 1) { }", "write-instead(=)"),
        ("let n = n && 1;", "write-instead(&)"),
        ("let n = !n;", "write-instead(~)"),
        ("let n = n % 2;", "write-instead(a - ((a / b) * b))"),
        ("let n = 'a';", "jack-no-characters(97)"),
        ("let n = 1.5;", "jack-no-reals"),
        ("var int m = 1;", "jack-no-initial-value"),
        ("var int[] m;", "jack-array-type"),
        ("var m;", "jack-needs-type(m)"),
        ("let n = n[1][2];", "jack-use-a-variable"),
        ("let n[1][2] = 1;", "jack-use-a-variable"),
        ("do A.f().g();", "jack-use-a-variable"),
        ("do this.f();", "jack-no-this-dot"),
        ("let n = p.x;", "jack-fields-are-private"),
        ("let n = new A();", "jack-no-new"),
        ("let n = 1;;", "jack-lone-semicolon"),
        ("let n = 1; var int m;", "late-declaration"),
    ] {
        let found =
            problems(&JACK, &format!("class A {{ method void f() {{ var int n;\n{statement}\nreturn; }} }}"));
        assert!(
            matches!(&found[..], [only] if only.starts_with("2:") && only.ends_with(hint)),
            "{statement}: {found:?}"
        );
    }
    check("function void f() { return; } field int x;", &["jack-late-field"]);
    check("} class B {", &["jack-one-class-a-file"]);
}

#[test]
fn what_the_official_compiler_refuses_is_an_error() {
    check("function int f() { return this; }", &["jack-this-in-function -> jack-make-it-a-method"]);
    check(
        "function void f() { return 1; } function int g() { return; }",
        &["jack-void-returns", "jack-needs-result"],
    );
    check("constructor B new() { return this; }", &["jack-constructor-type(A)"]);
    check("function void f() { while (true) { } }", &["jack-no-return(f) -> jack-end-with(return;)"]);
    check(
        "function void f() { return; } method void f() { return; }",
        &["duplicate-name(f, jack-a-subroutine)"],
    );
    check("method void f() { do A.f(); return; }", &["jack-method-as-function(f)"]);
    check(
        "function void f(A a) { do a.f(a); return; }",
        &["jack-function-as-method(f) -> write-instead(A.f(…))"],
    );
    check(
        "function void draw() { do A.drew(); return; }",
        &["jack-no-such-subroutine(A, drew) -> did-you-mean(draw)"],
    );
}

#[test]
fn loose_programs_are_accepted_and_mixed_types_only_warned_of() {
    check("", &[]);
    check("function int f(int é) { while (é) { return 1; } }", &[]);
    check(
        "function int f() { var Thing t; var char c; let c = 65; do Array.dispose(t); return Other.g(t[c]); }",
        &[],
    );
    check(
        "function void f(char c) { var int n; let n = c; return; }",
        &["warning jack-mixed-types(n, int, char)"],
    );
    check(
        "function void f(int n) { var int n; return; return; }",
        &["warning jack-declared-twice(n)", "warning jack-after-return"],
    );
}

#[test]
fn classes_are_held_to_each_other_and_to_the_names_of_their_files() {
    let text = "//// ==== A.jack ====\nclass A { function void f() {\ndo B.g(1); return; } }\n\
        //// ==== b.jack ====\nclass B { function void g() { return; } }\n//// ==== C.jack ====\nclass C {\n";
    let expected = [
        "3:4 jack-argument-count(g, 0, 1)",
        "5:7 jack-class-is-misnamed(B, b) -> jack-rename-the-file(B)",
        "7:10 expected(token(}), the-end-of-the-file)",
    ];
    assert_eq!(problems(&JACK, text), expected);
}
