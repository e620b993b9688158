//! What a law says about one case.

/// The result of a law on one case: `Ok` if it holds there.
///
/// ```
/// use porism_laws::prelude::*;
///
/// fn is_even(n: u32) -> Check {
///     claim!(n % 2 == 0, "{n} is odd");
///     Ok(())
/// }
/// assert!(is_even(4).is_ok() && is_even(5).is_err());
/// ```
pub type Check = Result<(), Stop>;

/// Why a case ended early. The macros and a subject's operations make these; pass them on with `?`.
///
/// ```
/// use porism_laws::prelude::*;
///
/// fn inverse(answer: Option<u32>) -> Result<u32, Stop> {
///     answer.ok_or_else(|| Stop::broken("there is an inverse"))
/// }
/// assert!(inverse(None).is_err());
/// ```
#[derive(Clone, Debug)]
pub struct Stop(pub(crate) Cause);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    Broken(String),
    /// The law's hypothesis is false of this case.
    Unmet,
    /// An argument or the exact answer is outside the subject's range.
    Unfit,
    /// The function is not meant for these arguments, or is known to fail on such as them.
    Excluded,
    /// The subject does not keep up at this size.
    TooLarge,
    /// The subject replied `skip`.
    Declined,
    Lacks(String),
    /// The subject ran out of time.
    Stalled,
    /// The subject ran out of stack or memory.
    Exhausted,
    /// A request is on its way to another process; the law is run again when the reply is in.
    Pending,
}

impl Cause {
    /// Whether the case is simply left out.
    pub(crate) fn is_passed_over(&self) -> bool {
        matches!(self, Self::Unmet | Self::Unfit | Self::Excluded | Self::TooLarge | Self::Declined)
    }
}

impl Stop {
    /// The law is false of this case. Reports show `why` after the word "but".
    pub fn broken(why: impl Into<String>) -> Self {
        Self(Cause::Broken(why.into()))
    }

    /// The subject lacks something that the law needs, so the verdict is `skipped`.
    pub fn lacks(what: impl Into<String>) -> Self {
        Self(Cause::Lacks(what.into()))
    }

    /// The law's hypothesis is false of this case, which is not counted. [`assume!`](crate::assume) returns this.
    pub fn unmet() -> Self {
        Self(Cause::Unmet)
    }
}

/// Breaks the law unless the condition holds. The message says what is wrong, and follows the word "but".
///
/// ```
/// # use porism_laws::prelude::*;
/// /// A square is never negative.
/// #[law(over = integer())]
/// fn square(a: &Int) -> Check {
///     claim!(a * a >= 0, "{a}² is negative");
///     Ok(())
/// }
/// # fn main() { assert!(square(&Int::from(-3)).is_ok()) }
/// ```
#[macro_export]
macro_rules! claim {
    ($condition:expr $(,)?) => {
        $crate::claim!($condition, "`{}` is false", ::core::stringify!($condition))
    };
    ($condition:expr, $($why:tt)+) => {
        match $condition {
            true => {}
            false => return ::core::result::Result::Err($crate::Stop::broken(::std::format!($($why)+))),
        }
    };
}

/// Breaks the law unless both sides are equal, and shows both. An optional message names the left side.
///
/// ```
/// # use porism_laws::prelude::*;
/// /// The difference of two squares: a² − b² = (a + b)(a − b).
/// #[law(over = (integer(), integer()))]
/// fn difference(a: &Int, b: &Int) -> Check {
///     claim_eq!((a + b) * (a - b), a * a - b * b, "({a} + {b})({a} − {b})");
///     Ok(())
/// }
/// # fn main() { assert!(difference(&Int::from(5), &Int::from(2)).is_ok()) }
/// ```
#[macro_export]
macro_rules! claim_eq {
    ($left:expr, $right:expr $(,)?) => {
        $crate::claim_eq!($left, $right, "`{}`", ::core::stringify!($left))
    };
    ($left:expr, $right:expr, $($what:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                $crate::claim!(*left == *right, "{} is {:?}, not {:?}", ::std::format_args!($($what)+), left, right)
            }
        }
    };
}

/// Leaves out a case that does not meet the law's hypothesis.
///
/// A law whose hypothesis is met by under one case in fifty is `vacuous`, so build inputs that meet it.
///
/// ```
/// # use porism_laws::prelude::*;
/// /// An odd square is 1 modulo 8.
/// #[law(over = integer())]
/// fn odd_square(a: &Int) -> Check {
///     assume!(a.is_odd());
///     claim_eq!(a * a % 8, 1);
///     Ok(())
/// }
/// # fn main() { assert!(odd_square(&Int::from(7)).is_ok()) }
/// ```
#[macro_export]
macro_rules! assume {
    ($hypothesis:expr $(,)?) => {
        match $hypothesis {
            true => {}
            false => return ::core::result::Result::Err($crate::Stop::unmet()),
        }
    };
}

/// Names a class of cases that the law must meet. It is `vacuous` if under one case in a thousand is of the class.
///
/// ```
/// # use porism_laws::prelude::*;
/// /// A gcd divides the sum.
/// #[law(over = related_pair())]
/// fn divides_sum(a: &Int, b: &Int) -> Check {
///     cover!(a.gcd(b) > 1, "a common factor");
///     claim!(a.gcd(b).divides(&(a + b)));
///     Ok(())
/// }
/// # fn main() { assert!(divides_sum(&Int::from(4), &Int::from(6)).is_ok()) }
/// ```
#[macro_export]
macro_rules! cover {
    ($condition:expr, $class:expr $(,)?) => {
        $crate::__private::cover($condition, $class)
    };
}
