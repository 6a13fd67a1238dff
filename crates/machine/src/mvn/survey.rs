//! What a program's words are for, and which year's machine it was written for.

use super::image::{Given, Image};
use super::instruction::{LAST_WORD, MEMORY_SIZE, Opcode, SCREEN, decode};
use crate::{CallStyle, IoStyle, Options};

/// Where the handout's compiler keeps its temporaries, which it calls the stack.
const HANDOUT_STACK: usize = 0xF37;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    Program,
    Data,
    Stack,
}

pub(super) struct Survey {
    pub entry: usize,
    pub calls: CallStyle,
    pub io: IoStyle,
    /// By address, for each word that is loaded or that an instruction names.
    pub regions: Vec<Option<Region>>,
    /// The addresses that divide memory into words, some of them odd.
    pub words: Vec<usize>,
}

impl Survey {
    pub fn of(image: &Image, options: &Options) -> Self {
        // With nothing at 0, starting there would only spin.
        let entry = options
            .start
            .or(image.entry)
            .or(image.addresses().next().filter(|_| image.given[0].is_none()))
            .unwrap_or_default();
        let is_reached = reach(image, entry);
        let code: Vec<_> = image
            .addresses()
            .filter(|&address| is_reached[address] || image.given[address] == Some(Given::Instruction))
            .map(|address| decode(image.word(address)))
            .collect();
        let uses = |is_it: fn(usize) -> bool| {
            code.iter().any(|&(opcode, x)| matches!(opcode, Opcode::Get | Opcode::Put) && is_it(x))
        };
        let is_later = !code.contains(&(Opcode::Put, 1))
            && (image.is_of_later_years || uses(|device| device == SCREEN || device >> 8 == 3));
        let mut first_words = code
            .iter()
            .filter(|(opcode, _)| *opcode == Opcode::Call)
            .map(|&(_, entry)| (entry, image.word(entry)));
        let calls = match first_words.find(|&(_, word)| decode(word).0 != Opcode::Supervisor) {
            Some((entry, word)) if word == 0 || image.given[entry] == Some(Given::Data) => CallStyle::Memory,
            _ if is_later => CallStyle::Memory,
            _ => CallStyle::Stack,
        };
        let calls = options.calls.unwrap_or(calls);
        let regions = regions(image, &is_reached, &code, calls);
        let next_word = |&address: &usize| {
            Some(
                address
                    + if regions.get(address + 2) == Some(&None)
                        && matches!(regions.get(address + 3), Some(Some(_)))
                    {
                        3
                    } else {
                        2
                    },
            )
        };
        let mut words: Vec<_> =
            std::iter::successors(Some(0), next_word).take_while(|&address| address <= LAST_WORD).collect();
        words.extend((0..=LAST_WORD).filter(|&address| regions[address].is_some()));
        words.sort_unstable();
        words.dedup();
        Self {
            entry,
            calls,
            io: options.io.unwrap_or(if is_later { IoStyle::Bytes } else { IoStyle::Numbers }),
            regions,
            words,
        }
    }
}

/// The words that control can get to, as far as the loaded image tells.
fn reach(image: &Image, entry: usize) -> Vec<bool> {
    let mut is_reached = vec![false; MEMORY_SIZE];
    let mut pending = vec![entry];
    while let Some(address) = pending.pop() {
        if address > LAST_WORD
            || image.given[address].is_none()
            || std::mem::replace(&mut is_reached[address], true)
        {
            continue;
        }
        match decode(image.word(address)) {
            // An empty word in the way is one that the program fills in before it gets there.
            _ if image.given[address] == Some(Given::Data) || image.word(address) == 0 => {
                pending.push(address + 2);
            }
            (Opcode::Jump, target) => pending.push(target),
            (Opcode::Halt | Opcode::Return, _) => {}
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
    let has_stack = image.given[HANDOUT_STACK].is_some();
    let data = |address: usize| {
        Some(if has_stack && address >= HANDOUT_STACK { Region::Stack } else { Region::Data })
    };
    for address in image.addresses() {
        // The handout writes its data as `JP =0`.
        let is_code = is_reached[address]
            || image.given[address] == Some(Given::Instruction) && image.word(address) != 0;
        regions[address] = if is_code { Some(Region::Program) } else { data(address) };
    }
    for &(opcode, address) in code.iter().filter(|(_, address)| *address <= LAST_WORD) {
        if opcode.uses_memory() && !is_reached[address]
            || opcode == Opcode::Call && calls == CallStyle::Memory && image.word(address) >> 12 == 0
        {
            regions[address] = data(address);
        }
    }
    regions
}
