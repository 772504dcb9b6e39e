//! The seed of every property test. The unit tests include this file too.

use proptest::test_runner::{Config, RngSeed};

/// A fixed seed, so that a failure is the same failure for everyone. The environment variable
/// `PROPTEST_RNG_SEED`, which proptest reads into its defaults, replaces it.
pub(crate) fn seeded(cases: u32) -> Config {
    let defaults = Config::default();
    let rng_seed = match defaults.rng_seed {
        RngSeed::Random => RngSeed::Fixed(4711),
        chosen @ RngSeed::Fixed(_) => chosen,
    };
    Config { cases, rng_seed, failure_persistence: None, ..defaults }
}
