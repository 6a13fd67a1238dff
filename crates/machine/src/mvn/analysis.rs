//! Static analysis of a linked image: where it starts, which words are code and which are data, and which of
//! the course's simulators it was written for.

use std::collections::BTreeSet;

use super::call_style::{self, Evidence};
use super::image::{Dialect, Image, WordKind};
use super::instruction::{LAST_WORD, MEMORY_SIZE, Opcode, RUN_SUBPROGRAM, SCREEN, decode};
use crate::{CallStyle, IoStyle, Options};

/// Where the handout's compiler keeps its temporaries, which it calls the stack.
const HANDOUT_STACK: usize = 0xF37;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Region {
    Program,
    Data,
    Stack,
}

pub(crate) struct Analysis {
    pub entry: usize,
    pub calls: CallStyle,
    pub io: IoStyle,
    /// How sure the choice of `calls` is.
    pub evidence: Evidence,
    /// The addresses of the instructions, as far as the loaded image tells.
    pub code: Vec<usize>,
    /// Where the SC instructions go.
    pub routines: Vec<usize>,
    /// For each address, the region of the word there, if it was loaded or an instruction names it.
    pub regions: Vec<Option<Region>>,
    /// The addresses at which the memory pane shows a word. Some are odd, since programs put words anywhere.
    pub words: Vec<usize>,
}

impl Analysis {
    pub fn of(image: &Image, options: &Options) -> Self {
        let entry = options.start.or(image.entry).unwrap_or_else(|| default_entry(image));
        let is_reached = reachable_words(image, entry, None);
        let is_code =
            |&address: &usize| is_reached[address] || image.kinds[address] == Some(WordKind::Instruction);
        let addresses: Vec<_> = image.addresses().filter(is_code).collect();
        let code: Vec<_> = addresses.iter().map(|&address| decode(image.word(address))).collect();
        let called_from = |is_it: &dyn Fn(usize) -> bool| -> Vec<_> {
            let calls = addresses
                .iter()
                .zip(&code)
                .filter(|&(&address, &(opcode, _))| opcode == Opcode::Call && is_it(address));
            calls.map(|(_, &(_, target))| target).collect::<BTreeSet<_>>().into_iter().collect()
        };
        let mut routines = called_from(&|address| is_reached[address]);
        if routines.is_empty() {
            // A library has no main program, so none of its calls is reached.
            routines = called_from(&|_| true);
        }

        let prints_numbers = code.contains(&(Opcode::Put, 1));
        let is_later = |&(opcode, x): &(Opcode, usize)| match opcode {
            Opcode::Get | Opcode::Put => x == SCREEN || x >> 8 == 3,
            _ => opcode == Opcode::Supervisor && x != 0,
        };
        let dialect = match image.declared.dialect {
            _ if prints_numbers => Dialect::Handout,
            _ if options.has_device_list || !options.disks.is_empty() || code.iter().any(is_later) => {
                Dialect::Later
            }
            dialect => dialect,
        };
        let (calls, evidence) = match options.calls.or(image.declared.calls) {
            Some(chosen) => (chosen, Evidence::Chosen),
            None => call_style::detect(image, &routines, dialect, prints_numbers),
        };
        // In every simulator that accepts `PD =0`, it prints a number.
        let is_numeric = prints_numbers
            || dialect == Dialect::Handout && (calls == CallStyle::Stack || code.contains(&(Opcode::Put, 0)));
        let io = options.io.or(image.declared.io).unwrap_or(if is_numeric {
            IoStyle::Numbers
        } else {
            IoStyle::Bytes
        });

        let regions = regions(image, &reachable_words(image, entry, Some(calls)), &code, calls);
        let next_word = |&address: &usize| {
            let next_is_odd =
                regions.get(address + 2) == Some(&None) && matches!(regions.get(address + 3), Some(Some(_)));
            Some(address + if next_is_odd { 3 } else { 2 })
        };
        let mut words: Vec<_> =
            std::iter::successors(Some(0), next_word).take_while(|&address| address <= LAST_WORD).collect();
        words.extend((0..=LAST_WORD).filter(|&address| regions[address].is_some()));
        words.sort_unstable();
        words.dedup();
        Self { entry, calls, io, evidence, code: addresses, routines, regions, words }
    }
}

/// Where a program with no declared entry starts: at 0 if a word is there, and otherwise at its first line.
/// If that line is plainly data, it starts at its lowest address.
fn default_entry(image: &Image) -> usize {
    if image.word(0) != 0 {
        return 0;
    }
    let lowest = image.addresses().next().filter(|&lowest| !image.looks_like_data(lowest));
    match lowest {
        Some(lowest) if image.looks_like_data(image.first) => lowest,
        _ => image.first,
    }
}

/// For each address, whether control can get there from `entry`, judging by the loaded image. Without
/// `calls`, an SC is followed in both styles.
fn reachable_words(image: &Image, entry: usize, calls: Option<CallStyle>) -> Vec<bool> {
    let mut is_reached = vec![false; MEMORY_SIZE];
    let mut pending = vec![entry];
    while let Some(address) = pending.pop() {
        if address > LAST_WORD
            || image.kinds[address].is_none()
            || std::mem::replace(&mut is_reached[address], true)
        {
            continue;
        }
        match decode(image.word(address)) {
            // An empty word in the way is one that the program fills in before it gets there.
            _ if image.kinds[address] == Some(WordKind::Data) || image.word(address) == 0 => {
                pending.push(address + 2);
            }
            (Opcode::Jump, target) => pending.push(target),
            (Opcode::Halt | Opcode::Return, _) => {}
            (Opcode::Call, target) => {
                pending.push(address + 2);
                pending.extend((calls != Some(CallStyle::Memory)).then_some(target));
                pending.extend((calls != Some(CallStyle::Stack)).then_some(target + 2));
            }
            (Opcode::Supervisor, RUN_SUBPROGRAM) => {
                let (before, target) = decode(image.word(address.wrapping_sub(2)));
                pending
                    .extend([address + 2].into_iter().chain((before == Opcode::LoadValue).then_some(target)));
            }
            (opcode, target) => {
                pending.extend([address + 2].into_iter().chain(opcode.has_target().then_some(target)));
            }
        }
    }
    is_reached
}

fn regions(
    image: &Image,
    is_reached: &[bool],
    code: &[(Opcode, usize)],
    calls: CallStyle,
) -> Vec<Option<Region>> {
    let mut regions = vec![None; MEMORY_SIZE];
    let has_stack = image.kinds[HANDOUT_STACK].is_some();
    let data = |address: usize| {
        Some(if has_stack && address >= HANDOUT_STACK { Region::Stack } else { Region::Data })
    };
    for address in image.addresses() {
        // The handout writes its data as `JP =0`.
        let is_code = is_reached[address]
            || image.kinds[address] == Some(WordKind::Instruction) && image.word(address) != 0;
        regions[address] = if is_code { Some(Region::Program) } else { data(address) };
    }
    for &(opcode, address) in code.iter().filter(|(_, address)| *address <= LAST_WORD) {
        if opcode.uses_memory() && !is_reached[address]
            || opcode == Opcode::Call
                && calls == CallStyle::Memory
                && matches!(decode(image.word(address)).0, Opcode::Jump | Opcode::Halt)
        {
            regions[address] = data(address);
        }
    }
    regions
}
