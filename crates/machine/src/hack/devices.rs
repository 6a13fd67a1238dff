//! What each board has wired to RAM.

use super::instruction::{KEYBOARD, SCREEN};
use crate::{Board, Device};

const LEDS: usize = 21184;
const SWITCHES: usize = 21185;

pub(crate) fn devices(board: Board, ram: &[i16]) -> Vec<Device> {
    let screen = |width: usize, height: usize, bit_of: fn(usize) -> usize| {
        let is_lit = (0..width * height)
            .map(|pixel| ram[SCREEN + pixel / 16] >> bit_of(pixel % 16) & 1 == 1)
            .collect();
        Device::Screen { width, height, is_lit }
    };
    match board {
        // The two boards put the leftmost pixel at opposite ends of a word.
        Board::Z01 => vec![
            screen(320, 240, |column| 15 - column),
            Device::Lights { address: LEDS, count: 10 },
            Device::Switches { address: SWITCHES, count: 10 },
        ],
        Board::Hack => vec![screen(512, 256, |column| column), Device::Keyboard { address: KEYBOARD }],
    }
}

pub(crate) fn name_at(board: Board, address: usize) -> Option<&'static str> {
    match (board, address) {
        (Board::Z01, SCREEN..LEDS) => Some("LCD"),
        (Board::Z01, LEDS) => Some("LED"),
        (Board::Z01, SWITCHES) => Some("SW"),
        (Board::Hack, SCREEN..KEYBOARD) => Some("SCREEN"),
        (Board::Hack, KEYBOARD) => Some("KBD"),
        _ => None,
    }
}
