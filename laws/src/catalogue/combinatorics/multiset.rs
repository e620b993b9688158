//! The multi-subsets of a multiset.

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// A multiset with mᵢ things of kind i has ∏(mᵢ + 1) multi-subsets, the empty one included. Counting in mixed
/// radix meets each once.
///
/// Source: Bendersky, “Generating multi-subsets using arithmetic” (for equal multiplicities).
/// Catches: a carry that is lost, or taken one short of a kind's multiplicity.
#[law(over = list(count(0..=3), 0..=5))]
fn subsets(multiplicities: &[usize]) -> Check {
    let total: usize = multiplicities.iter().map(|m| m + 1).product();
    let all: Vec<_> = tested(porism_core::multiset::subsets(multiplicities).take(total + 1).collect());
    claim_eq!(all.len(), total, "the number of multi-subsets");
    for (index, subset) in all.iter().enumerate() {
        let digits = || subset.iter().zip(multiplicities);
        claim!(
            subset.len() == multiplicities.len() && digits().all(|(d, m)| d <= m),
            "{subset:?} is not one"
        );
        claim_eq!(digits().rfold(0, |value, (d, m)| value * (m + 1) + d), index, "the value of a numeral");
    }
    Ok(())
}
