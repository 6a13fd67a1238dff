//! From loaded code to a machine that is ready to run.

use mvd_source::{Diagnostics, FileList};

use super::instruction::{
    ARG, CallKind, HEAP, Instruction, KEYBOARD, LCL, Opcode, RAM_SIZE, SCREEN, SP, STACK, Segment,
};
use super::jack::{check_heap, names};
use super::load::{self, Loaded};
use super::state::{Hack, Program};
use super::verify;
use crate::common::Shared;
use crate::{Board, KeyboardUse, Options, Symbols};

pub(crate) fn start(
    files: &FileList,
    options: &Options,
    given: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Hack> {
    let given = given.unwrap_or_default();
    let loaded = load::load(files, options, given.classes(), diagnostics)?;
    let (classes, symbols) = names::describe(&loaded, given.classes());
    let Loaded { code, listing, functions, library, .. } = loaded;
    let has_os = !library.is_empty();
    let built_in = listing.built_in();
    let own_code = &code[..code.len() - built_in.len()];
    if !options.skips_verifier {
        verify::verify(own_code, &listing, diagnostics);
    }
    let main = functions.get("Main.main").copied();
    let init = functions.get("Sys.init").copied().filter(|init| main.is_some() || !built_in.contains(init));
    let is_built_in = |function| functions.get(function).is_some_and(|entry| built_in.contains(entry));
    let mut program = Program {
        board: options.board.unwrap_or(if has_os || init.is_some() { Board::Hack } else { Board::Z01 }),
        is_checked: options.check,
        warns: options.warns || options.check,
        lacks_main: main.or(init).is_none()
            && code[0].opcode == Opcode::Function
            && listing.first_operand(0).contains('.'),
        boundaries: (0..code.len())
            .filter(|&address| matches!(code[address].opcode, Opcode::Function | Opcode::Label))
            .collect(),
        stack_end: if has_os { HEAP } else { RAM_SIZE },
        tracks_heap: is_built_in("Memory.alloc"),
        has_built_in_strings: is_built_in("String.new"),
        subscripts: check_heap::find_subscripts(if has_os && options.check { own_code } else { &[] }),
        keyboard_use: (0..own_code.len())
            .filter_map(|at| use_of_keyboard(code[at], || listing.first_operand(at)))
            .max_by_key(|&usage| usage == KeyboardUse::Playing),
        may_draw: has_os
            || code
                .iter()
                .any(|command| command.opcode == Opcode::Push && usize::from(command.number) >= SCREEN - 1),
        fast_code: Default::default(),
        checked_code: Default::default(),
        code,
        listing,
        symbols,
        classes,
    };
    // With no `Sys.init`, the run starts in `Main.main`, whose `return` has no caller and ends the run.
    let mut main_returns = false;
    if init.is_none()
        && let Some(body) = main.and_then(|main| program.function_at(main))
    {
        for command in program.code[body].iter_mut().filter(|command| command.opcode == Opcode::Return) {
            command.call_kind = CallKind::Halt;
            main_returns = true;
        }
    }

    let mut ram = Box::new([0; RAM_SIZE]);
    ram[SP] = STACK as i16;
    // With LCL at 0, the first local would be SP itself. Z01's programs never return and expect exactly that,
    // so only other programs get LCL and ARG set.
    let entry_with_frame = if main_returns { main } else { init };
    if entry_with_frame.is_some_and(|entry| program.code[entry].number > 0) {
        ram[LCL..=ARG].fill(STACK as i16);
    }
    Some(Hack {
        reported: [false; 3],
        pointer_overwrite: None,
        tainted_cells: Vec::new(),
        program: Shared::new(program),
        ram,
        pc: init.or(main).unwrap_or_default(),
        steps: 0,
        has_stopped: false,
        console: Default::default(),
        heap_tracker: Default::default(),
        pointer_origins: [None; 2],
    })
}

fn use_of_keyboard<'a>(instruction: Instruction, name: impl Fn() -> &'a str) -> Option<KeyboardUse> {
    match instruction.opcode {
        Opcode::Push if (instruction.segment, instruction.number.into()) == (Segment::Constant, KEYBOARD) => {
            Some(KeyboardUse::Playing)
        }
        Opcode::Call if name() == "Keyboard.keyPressed" => Some(KeyboardUse::Playing),
        Opcode::Call if name().starts_with("Keyboard.read") => Some(KeyboardUse::Typing),
        _ => None,
    }
}
