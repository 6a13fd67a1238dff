use std::cell::Cell;

/// A supply of choices. When it runs out every choice is the first, which ends a program.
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
