//! Runs a property on many random cases, and shrinks the first that fails.

use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub use crate::testgen::Dice;

/// Tries `property` on `cases` lists of random numbers. The seed is fixed, so they are the same every time.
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
