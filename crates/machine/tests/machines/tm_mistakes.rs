//! The verifier, and the checks of a run.

use mvd_machine::TM;

use super::tm::numbered;
use super::*;

/// Calls the routine at location 9, with gp in r6 and its frame at 1022.
const PRELUDE: &str = "LD 6,0(0)|LDA 5,0(6)|ST 0,0(0)|ST 5,-1(5)|LDA 5,-1(5)|LDA 0,1(7)|LDA 7,2(7)|LD 5,0(5)|HALT 0,0,0|ST 0,-1(5)";

/// Every suspicion of a run of `body`, which starts at location 10, each with where its value came from.
fn suspicions(body: &str) -> Vec<String> {
    let mut machine = load_checked(&TM, &numbered(&format!("{PRELUDE}|{body}|LD 7,-1(5)")));
    let mut found = Vec::new();
    while machine.run(&mut Io::closed(&[]), 200, Breakpoints::NONE) == Stop::Suspicion {
        let suspicion = machine.suspicion().unwrap();
        found.push(format!(
            "{} {} from {:?}",
            machine.next_address(),
            suspicion.message.code(),
            suspicion.origin
        ));
    }
    found
}

#[test]
fn each_mistake_is_suspected_once_with_its_origin() {
    for (body, expected) in [
        ("LDC 0,4(0)|ST 0,-2(6)|ST 0,-2(6)", "11 tm-check-global-on-frame from Some(9)"),
        ("LDA 1,-3(6)|ST 1,0(1)|ST 1,-2(5)", "12 tm-check-frame-on-global from Some(11)"),
        ("LDC 1,8(0)|ST 1,-1(5)", "12 tm-check-false-return from Some(11)"),
        ("LD 0,-4(5)|ADD 0,0,0|OUT 0,0,0|LD 1,-4(5)|JGT 1,0(7)", "12 tm-check-unset-cell from Some(10)"),
        ("LDA 0,-2(5)|MUL 1,0,0|OUT 0,0,0", "11 tm-check-address-in-arithmetic from Some(10)"),
        ("LD 7,-1(6)", "10 tm-check-return-register from None"),
        ("LD 7,-1(2)", "10 tm-check-return-register from None"),
        ("LD 1,-9(6)|LDA 7,0(1)", "11 tm-check-false-return from Some(10)"),
        ("LD 0,-1(5)|OUT 0,0,0", "11 tm-check-code-address-printed from Some(5)"),
        ("LDC 0,0(0)|JEQ 0,30(7)", "11 tm-check-hole from None"),
    ] {
        assert_eq!(suspicions(body), [expected], "{body}");
    }
}

#[test]
fn what_right_code_does_is_not_suspected() {
    for body in [
        "LD 1,-9(5)|LD 0,0(6)|OUT 0,0,0",
        "LDC 0,1021(0)|OUT 0,0,0",
        "LDA 0,-2(5)|LDA 1,-6(5)|SUB 0,0,1|MUL 0,0,0|OUT 0,0,0",
        "LDC 0,7(0)|ST 0,-1(5)",
        "LDC 0,14(0)|ST 0,0(6)|LD 7,0(6)|HALT 0,0,0",
    ] {
        assert_eq!(suspicions(body), [""; 0], "{body}");
    }
}

#[test]
fn the_verifier_finds_holes_lost_instructions_and_wild_jumps() {
    for (program, expected) in [
        ("0: IN 0,0,0|3: HALT 0,0,0", "1:4 warning tm-hole(1)"),
        ("0: IN 0,0,0|1: OUT 0,0,0|0: OUT 0,0,0|1: IN 0,0,0", "3:1 warning tm-location-twice(0)"),
        ("0: LDA 7,6(7)|1: HALT 0,0,0", "1:4 warning tm-jump-outside(7, 1)"),
        ("* nothing", "1:1 warning no-instructions"),
    ] {
        assert_eq!(problems(&TM, program), [expected]);
    }
    for program in
        ["0: JLT 0,-50(7)|1: OUT 0,0,0", "0: LDA 7,2(7)|3: HALT 0,0,0|3: HALT 0,0,0", "0: LDA 7,0(7)"]
    {
        assert_eq!(problems(&TM, program), [""; 0]);
    }
}

#[test]
fn a_call_is_found_however_its_return_address_is_made() {
    // r0 stays 0. Each call fills locations 5 to 15, and returns to 16 from the routine at 1.
    let routine = "LDA 7,3(7)|OUT 1,0,0|LD 6,0(5)|LDA 7,0(6)|LDC 5,500(0)";
    for (make, jump) in [
        ("LDA 6,16(0)|ST 6,0(5)", "LDA 7,1(0)"),
        ("LDC 6,16(0)|ST 6,0(5)", "JEQ 0,1(0)"),
        ("LDC 6,9(0)|ADD 6,6,7|ST 6,0(5)", "LDC 7,1(0)"),
        ("LDC 6,8(0)|ADD 6,6,6|ST 6,0(5)|LDC 2,1(0)", "LDA 7,0(2)"),
    ] {
        let fill = |count| "LDC 1,42(0)|".repeat(count);
        let padding = 10 - make.split('|').count();
        for call in [format!("{make}|{}{jump}", fill(padding)), format!("{}{make}|{jump}", fill(padding))] {
            // The constant 9 counts from the pc, so it is right only at the start of the call.
            if make.contains("6,6,7") && !call.starts_with(make) {
                continue;
            }
            let mut machine = load_checked(&TM, &numbered(&format!("{routine}|{call}|OUT 1,0,0")));
            let mut depths = Vec::new();
            while machine.step(&mut Io::closed(&[])).is_ok() {
                assert_eq!(machine.suspicion(), None, "{call}");
                depths.push(machine.depth());
            }
            assert_eq!(machine.next_address(), 17, "{call}");
            assert!(depths.ends_with(&[0, 1, 1, 1, 0, 0]), "{call}: {depths:?}");
        }
    }
}
