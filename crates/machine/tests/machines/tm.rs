use mvd_machine::{TM, TmDialogue};

use super::*;

/// Numbers the instructions from 0.
pub fn numbered(program: &str) -> String {
    program.split('|').enumerate().map(|(location, line)| format!("{location}: {line}|")).collect()
}

#[track_caller]
fn check(program: &str, expected: &str) {
    assert_eq!(run(&TM, &numbered(program), "-7 2"), expected);
}

fn dialogue(program: &str, commands: &str) -> String {
    let mut output = Vec::new();
    match TmDialogue::load(&program.replace('|', "\n"), &Options::default(), &mut Diagnostics::default()) {
        Ok(mut dialogue) => {
            dialogue.converse(&mut commands.replace('|', "\n").as_bytes(), &mut output).unwrap();
        }
        Err(refusal) => return refusal,
    }
    String::from_utf8(output)
        .unwrap()
        .replace("TM  simulation (enter h for help)...\n", "")
        .replace("Enter command: ", ">")
}

#[test]
fn every_instruction_does_what_the_book_says() {
    for (opcode, result) in [("ADD", "-5"), ("SUB", "-9"), ("MUL", "-14"), ("DIV", "-3")] {
        check(&format!("IN 1,0,0|IN 2,0,0|{opcode} 0,1,2|OUT 0,0,0"), result);
    }
    for (opcode, not_taken) in
        [("JLT", "0 1"), ("JLE", "1"), ("JGT", "-1 0"), ("JGE", "-1"), ("JEQ", "-1 1"), ("JNE", "0")]
    {
        check(
            &[-1, 0, 1].map(|value| format!("LDC 0,{value}(0)|{opcode} 0,1(7)|OUT 0,0,0")).join("|"),
            not_taken,
        );
    }
    check("LD 6,0(0)|LDA 1,-3(6)|ST 1,0(1)|LD 2,-3(6)|OUT 2,0,0|OUT 7,0,0|HALT 0,0,0|OUT 0,0,0", "1020 6");
    check(
        "LDC 0,-2147483648(0)|LDC 1,-1(0)|DIV 2,0,1|OUT 2,0,0|ADD 2,0,1|OUT 2,0,0",
        "-2147483648 2147483647",
    );
}

#[test]
fn there_are_three_faults() {
    check("LD 0,1024(0)", "at 0: tm-data-fault(1024, 1023)");
    check("LDC 0,1(0)|LDC 7,-16(0)", "at 1: tm-instruction-fault(-16, 1023)");
    check("DIV 0,0,0", "at 0: division-by-zero(0)");
}

#[test]
fn the_loader_keeps_the_originals_rules() {
    assert_eq!(
        run(
            &TM,
            "\t* note|3 :OUT 1 , 0,0\t-> x|1:ldc 1,9,0|0: LDC 1,1(0|1: LDC 1,--5+2 -1(0)note|2: JEQ 0,0(7)|4: HALTED 0,0,0",
            ""
        ),
        "6"
    );
    assert_eq!(
        problems(
            &TM,
            "0: ADD 0,0,0 +1 more|1: OUT 0,0,0 - note|2: OUTNL 0,0,0|3: LD 8,0(0)|-4: HALT 0,0,0|1024: HALT 0,0,0|5: HALT"
        ),
        [
            "1:12 warning tm-comment-joins-operand(0 +1, 1)",
            "2:12 tm-bad-register-sum -> instruction-usage(OUT r,s,t)",
            "3:4 tm-other-dialect(OUTNL)",
            "4:7 tm-bad-register -> instruction-usage(LD r,d(s))",
            "5:1 tm-bad-location",
            "6:1 warning tm-beyond-code-size(1024)",
            "7:8 tm-bad-register -> instruction-usage(HALT r,s,t)",
        ]
    );
}

#[test]
fn the_listing_is_in_order_and_shows_where_jumps_go() {
    let machine = load(&TM, "0: IN 0,0,0|* then|2: OUT 0,0,0|1: JEQ 0,1(7)");
    assert_eq!(machine.listing().rows().iter().map(|row| row.line).collect::<Vec<_>>(), [1, 2, 4, 3]);
    assert_eq!(machine.disassemble(1).unwrap().to_string(), "JEQ 0,1(7) → 3");
}

#[test]
fn frames_of_bare_code_follow_its_calls_and_a_comment_beside_code_names_nothing() {
    let call = |distance: i32| format!("ST 4,-3(4)|LDA 4,-3(4)|LDA 0,1(7)|LDA 7,{distance}(7)|LD 4,0(4)");
    let program = numbered(&format!(
        "LD 6,0(0)|LDA 4,0(6)|ST 0,0(0)|{}|HALT 0,0,0|ST 0,-1(4) function down|{}|LD 7,-1(4)",
        call(2),
        call(-5)
    ));
    let mut machine = load(&TM, &program);
    let depths: Vec<_> =
        (0..17).map(|_| machine.step(&mut Io::open(&[])).map(|()| machine.depth()).unwrap()).collect();
    assert_eq!(depths, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2]);
    assert_eq!(machine.registers()[4].alias, Some("fp"));
    assert_eq!(finish(machine.as_mut(), ""), "at 9: endless-recursion(1024, @9, 341)");
}

#[test]
fn the_dialogue_is_the_originals() {
    let program = numbered("IN 0,0,0|OUT 0,0,0|LD 1,-1(1)|DIV 0,0,1|HALT 1,2,3|LDC 7,-2(0)");
    assert_eq!(
        dialogue(&program, "p|g|x|4+1 9|g|go|t|g||q|r"),
        ">Printing instruction count now on.\n\
         >Enter value for IN instruction: Illegal value\nEnter value for IN instruction: OUT instruction prints: 5\n\
         Number of instructions executed = 3\nData Memory Fault\n>Number of instructions executed = 1\nDivision by 0\n\
         >HALT: 1,2,3\nNumber of instructions executed = 1\nHalted\n>Tracing now on.\n\
         >    5:    LDC  7, -2(0)\n   -2: Number of instructions executed = 2\nInstruction Memory Fault\n>>Simulation done.\n"
    );
    assert_eq!(
        dialogue(&program, "s3|8|i|i 5 -1|s 0|s x|d|d 1023 4|i 1 x|z|r|c|s"),
        ">Enter value for IN instruction: OK\n>    0:     IN  0,0,0\n>    4:   HALT  1,2,3\n>>Step count?\n>    0:  1023\n> 1023:     0\n\
         >Instruction locations?\n>Command z unknown.\n>0:    8    1:    0    2:    0    3:    0    \n4:    0    5:    0    6:    0    7:    1    \n\
         >>Enter value for IN instruction: \nSimulation done.\n"
    );
    assert_eq!(dialogue("* a|2: ADDX 0,0,0", ""), "Line 2 (Instruction 2)   Illegal opcode");
    assert_eq!(dialogue("x", ""), "Line 1   Bad location");
    assert_eq!(dialogue("5000: HALT 0,0,0", ""), "Line 1 (Instruction 5000)   Location too large");
}
