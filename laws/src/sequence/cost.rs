//! What a rotation or a reversal may be said to cost.

/// What a rotation of n items by k, with 0 < k < n, is said to cost. With k = 0 or k = n it must cost nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RotationCost {
    /// n − gcd(n, k) swaps.
    BlockSwaps,
    /// n + gcd(n, k) assignments.
    Cycles,
    /// ⌊k/2⌋ + ⌊(n − k)/2⌋ + ⌊n/2⌋ swaps.
    ThreeReversals,
    /// n + k swaps, those with the buffer included.
    Buffer,
}

/// What a reversal of n items is said to cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReversalCost {
    /// ⌊n/2⌋ swaps.
    TwoEnded,
    /// At most n·log₂n / 2 swaps.
    Forward,
    /// 2n swaps with a buffer.
    Buffer,
}
