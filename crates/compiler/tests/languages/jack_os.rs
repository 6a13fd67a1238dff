use mvd_compiler::{JACK, JACK_OS, Options};
use mvd_machine::{Breakpoints, EventKind, HACK, Io, Machine, Place, Stop};
use mvd_source::Diagnostics;

use crate::compiled;

/// `others` are further classes, each after its heading.
fn load(main: &str, others: &str) -> Box<dyn Machine> {
    let source = format!(
        "//// ==== Main.jack ====\nclass Main {{ function void main() {{ {main} return; }} }}\n{others}"
    );
    let program = compiled(&JACK, &source, &Options::default());
    let (mut options, mut diagnostics) = (mvd_machine::Options::default(), Diagnostics::default());
    (options.library, options.check) = (Some(&JACK_OS), true);
    let machine = HACK.load(&program.code, &options, Some(program.symbols), &mut diagnostics);
    machine.unwrap_or_else(|| panic!("{:?}", diagnostics.summary(&program.code)))
}

/// What it prints, then its first warning or its fault.
fn finish(machine: &mut dyn Machine, input: &str) -> String {
    let input = machine.input_format().split(input);
    let mut io = Io::closed(&input);
    let ending = match machine.run(&mut io, 50_000_000, Breakpoints::NONE) {
        Stop::Halted => None,
        Stop::Fault(fault) => {
            assert!(!machine.listing().built_in().contains(&fault.address));
            Some(fault.message.to_string())
        }
        _ => machine.suspicion().map(|doubt| doubt.message.to_string()),
    };
    let printed = io
        .into_events()
        .into_iter()
        .filter_map(|it| if let EventKind::Print(value) = it.kind { Some(value.to_string()) } else { None });
    printed.chain(ending).collect()
}

#[track_caller]
fn check(main: &str, expected: &str) {
    assert_eq!(finish(load(main, "").as_mut(), ""), expected, "{main}");
}

fn word(machine: &dyn Machine, address: usize) -> i16 {
    machine.read(Place::Cell(address)).and_then(|value| value.as_integer()).unwrap() as i16
}

#[test]
fn arithmetic_is_that_of_16_bit_words() {
    let values = [i16::MIN, -32767, -16384, -182, -7, -1, 0, 1, 2, 3, 181, 16383, 16384, i16::MAX];
    let spell = |value: i16| if value < 0 { format!("(~{})", !value) } else { value.to_string() };
    let (mut main, mut expected) = (String::new(), String::new());
    for (x, y) in values.into_iter().flat_map(|x| values.map(|y| (x, y))) {
        let results = [('*', Some(x.wrapping_mul(y))), ('/', (y != 0).then(|| x.wrapping_div(y)))];
        for (sign, result) in results.into_iter().filter_map(|(sign, result)| Some((sign, result?))) {
            main += &format!("do Output.printInt({} {sign} {}); do Output.println();", spell(x), spell(y));
            expected += &format!("{result}\n");
        }
    }
    check(&main, &expected);
    check(
        "do Output.printInt(Math.sqrt(32767)); do Output.printInt(Math.sqrt(15)); do Output.printInt(Math.sqrt(16));",
        "18134",
    );
}

#[test]
fn it_starts_in_under_a_thousand_steps() {
    let mut machine = load("", "");
    assert_eq!((finish(machine.as_mut(), "").as_str(), machine.steps() < 1000), ("", true));
}

#[test]
fn freed_neighbours_join_in_any_order() {
    for [first, second, third] in [["a", "b", "c"], ["c", "b", "a"], ["a", "c", "b"], ["b", "a", "c"]] {
        check(
            &format!(
                "var Array a, b, c, d; let a = Array.new(4000); let b = Array.new(4001); let c = Array.new(4000); let d = Array.new(2000);
                do {first}.dispose(); do {second}.dispose(); do {third}.dispose(); do Output.printInt(Array.new(12006) = a);"
            ),
            "-1",
        );
    }
    check("do Array.new(14334); do Memory.alloc(0);", "jack-error(6, Memory.alloc)");
    check("do String.new(32767);", "jack-error(6, Memory.alloc)");
}

#[test]
fn a_line_has_both_ends_and_one_pixel_for_each_step_along_it() {
    for (x1, y1, x2, y2) in
        [(3, 5, 200, 60), (200, 5, 3, 60), (17, 250, 30, 2), (0, 0, 255, 255), (511, 9, 0, 8)]
    {
        let mut machine = load(&format!("do Screen.drawLine({x1}, {y1}, {x2}, {y2});"), "");
        finish(machine.as_mut(), "");
        let is_black =
            |x: usize, y: usize| word(machine.as_ref(), 16384 + 32 * y + x / 16) >> (x % 16) & 1 == 1;
        let count: u32 = (16384..24576).map(|address| word(machine.as_ref(), address).count_ones()).sum();
        assert!(is_black(x1, y1) && is_black(x2, y2));
        assert_eq!(count as usize, x1.abs_diff(x2).max(y1.abs_diff(y2)) + 1);
    }
}

#[test]
fn a_line_of_input_obeys_backspace_and_needs_no_line_end() {
    let main = r#"do Output.printString(Keyboard.readLine(">")); do Output.printInt(Keyboard.readInt(">")); do Keyboard.readChar();"#;
    assert_eq!(finish(load(main, "").as_mut(), "\u{8}ab\u{8}C\r\n-70000"), ">\naC>\n-4464input-ran-out");
}

#[test]
fn a_class_of_the_program_replaces_the_built_in_one() {
    let own =
        |class: &str, inside: &str| format!("//// ==== {class}.jack ====\nclass {class} {{ {inside} }}\n");
    let silent = own("Output", "function void printInt(int n) { return; }");
    assert_eq!(
        finish(load("do Output.printInt(1 / 0);", &silent).as_mut(), ""),
        "jack-error(3, Math.divide)"
    );
    assert_eq!(
        finish(load("do Array.new(1);", &own("Memory", "")).as_mut(), ""),
        "hack-os-needs(Array.new, Memory.alloc, Memory)"
    );
    let sys = own(
        "Sys",
        "function void init() { var int n; let n = 6; do Output.printInt(n * 7); do Sys.halt(); return; } function void halt() { while (true) { } return; }",
    );
    assert_eq!(finish(load("", &sys).as_mut(), ""), "42");
}

#[test]
fn the_stack_may_not_grow_into_the_heap() {
    let mut machine = load("do Main.main();", "");
    assert_eq!(finish(machine.as_mut(), ""), "check-stack-pointer(2051)");
    assert_eq!(finish(machine.as_mut(), ""), "endless-recursion(2048, Main.main, 358)");
}

#[test]
fn a_checked_run_finds_misuse_of_the_heap() {
    let with = |statements: &str| {
        format!("var Array a, none; var String s; let a = Array.new(3); let s = \"x\"; {statements}")
    };
    check(
        &with(
            "let a[0] = 1; let a[2] = a[0]; let none = 16384; let none[a] = 1; do a.dispose(); do s.dispose();",
        ),
        "",
    );
    check(&with("let a[3] = 1;"), "check-subscript-outside(3, 3)");
    check(&with("let s = a[-1];"), "check-subscript-outside(-1, 3)");
    check(&with("let none[2] = 1;"), "check-overwrites-pointer(ARG, 2)");
    check(&with("let none[20] = 1;"), "check-null-array(20)");
    check(&with("do a.dispose(); let a[1] = 1;"), "check-used-after-free(2050)");
    check(&with("do a.dispose(); do a.dispose();"), "check-freed-twice(2050)");
    check(&with("do s.dispose(); do Output.printString(s);"), "check-used-after-free(2056)");
    check(&with("do Memory.deAlloc(a + 1);"), "check-not-a-block(2051)");
    check(&with("do Output.printString(null);"), "check-null-argument(Output.printString)");
    let point = "//// ==== P.jack ====\nclass P { field int x; method int get() { return x; } }\n";
    assert_eq!(finish(load("var P p; do p.get();", point).as_mut(), ""), "check-null-object");
}
