//! The font of the Jack OS. `font.txt` draws the characters from code 32 on, 16 side by side. Its last
//! drawing is the block that stands for any other code.

use std::sync::LazyLock;

const WIDTH: usize = 5;
const HEIGHT: usize = 9;
const BLOCK: i16 = 127;

static LINES: LazyLock<Vec<&[u8]>> =
    LazyLock::new(|| include_str!("font.txt").lines().map(str::as_bytes).collect());

/// One of the 11 rows of a character's cell, with its leftmost pixel in bit 0.
pub(crate) fn row(code: i16, row: i16) -> u8 {
    let place = (if (32..BLOCK).contains(&code) { code } else { BLOCK } - 32) as usize;
    // The drawing is one pixel in from the top and the left.
    let Some(row) = usize::try_from(row).ok().and_then(|row| row.checked_sub(1)).filter(|&row| row < HEIGHT)
    else {
        return 0;
    };
    let pixels = &LINES[place / 16 * (HEIGHT + 1) + row][place % 16 * (WIDTH + 1)..][..WIDTH];
    pixels.iter().rev().fold(0, |bits, &pixel| (bits | u8::from(pixel == b'#')) << 1)
}
