//! A seed for proptest, as one number of a case.
//!
//! Another version of proptest may make other values of the same seed. So the number also bears a stamp of what this
//! version makes, by which a saved case is known to be stale.

use std::sync::LazyLock;

use proptest::prelude::any;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::dice::Dice;
use crate::Int;

/// A digest of some values of each basic kind. It is never 0, which stands for no stamp.
static STAMP: LazyLock<u128> = LazyLock::new(|| {
    let basics = (any::<u64>(), -999..999_i32, any::<bool>(), 0.0..1.0_f64, proptest::char::any());
    let values = proptest::collection::vec(basics, 8..16).new_tree(&mut Seed { word: 0, size: 1 }.runner());
    let text = format!("{:?}", values.map(|tree| tree.current()));
    let digest = text.bytes().fold(0, |digest, byte| Dice::new(digest ^ u64::from(byte)).word());
    u128::from(digest >> 40 | 1)
});

#[derive(Clone, Copy)]
pub(super) struct Seed {
    pub(super) word: u64,
    pub(super) size: usize,
}

impl Seed {
    pub(super) fn packed(word: u64, size: u64) -> Int {
        (*STAMP << 96 | u128::from(size) << 64 | u128::from(word)).into()
    }

    pub(super) fn unpacked(n: &Int) -> Self {
        let packed = n.to::<u128>().unwrap_or_default();
        Self { word: packed as u64, size: (packed >> 64) as u32 as usize }
    }

    /// Whether this number was packed where proptest made other values.
    pub(super) fn is_stale(n: &Int) -> bool {
        ![0, *STAMP].contains(&(n.to::<u128>().unwrap_or_default() >> 96))
    }

    /// Whether these numbers are a seed of this version's, and steps of shrinking.
    pub(super) fn leads(numbers: &[Int]) -> bool {
        matches!(numbers, [seed, _, ..] if seed.to::<u128>().is_some_and(|packed| packed >> 96 == *STAMP))
    }

    pub(super) fn runner(self) -> TestRunner {
        let mut dice = Dice::new(self.word);
        let seed = (u128::from(dice.word()) << 64 | u128::from(dice.word())).to_le_bytes();
        let config = Config { failure_persistence: None, ..Config::default() };
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &seed))
    }
}
