//! The source of the generator's random choices.

use std::cell::Cell;

/// A finite sequence of random numbers. Once it is used up, every choice takes its first option,
/// and the generator lists first the option that ends the program.
pub struct Dice {
    throws: Vec<u16>,
    next: Cell<usize>,
}

impl From<Vec<u16>> for Dice {
    fn from(throws: Vec<u16>) -> Self {
        Self { throws, next: Cell::new(0) }
    }
}

impl Dice {
    /// Enough throws from `source` for one program.
    #[allow(
        dead_code,
        reason = "the property tests, which include this file, get their throws from proptest"
    )]
    pub fn from_rng(source: &mut fastrand::Rng) -> Self {
        const THROWS: usize = 1500;
        Self::from((0..THROWS).map(|_| source.u16(..)).collect::<Vec<_>>())
    }

    pub fn below(&self, limit: usize) -> usize {
        let index = self.next.replace(self.next.get() + 1);
        usize::from(self.throws.get(index).copied().unwrap_or_default()) % limit
    }

    pub fn one_in(&self, chances: usize) -> bool {
        self.below(chances) == chances - 1
    }

    pub fn between(&self, low: i32, high: i32) -> i32 {
        low + self.below((high - low + 1) as usize) as i32
    }

    pub fn pick<T: Clone>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn several<T>(&self, low: i32, high: i32, make: impl FnMut() -> T) -> Vec<T> {
        std::iter::repeat_with(make).take(self.between(low, high) as usize).collect()
    }
}
