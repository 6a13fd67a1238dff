use std::cell::Cell;

use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};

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

/// Tries `property` on `cases` supplies of dice, the same ones every time.
pub fn for_all(cases: u32, property: impl Fn(&Dice)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let outcome =
        TestRunner::new(config).run(&proptest::collection::vec(any::<u16>(), 900..1200), |throws| {
            property(&throws.into());
            Ok(())
        });
    if let Err(
        proptest::test_runner::TestError::Fail(reason, _) | proptest::test_runner::TestError::Abort(reason),
    ) = outcome
    {
        panic!("{reason}");
    }
}
