//! What a subject's integers can hold.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Int};

/// An interval of integers, which may be open at either end.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    /// The least value.
    pub min: Option<Int>,
    /// The greatest value.
    pub max: Option<Int>,
}

impl Range {
    pub const ALL: Self = Self { min: None, max: None };

    pub fn starting_at(min: i32) -> Self {
        Self { min: Some(min.into()), max: None }
    }

    pub fn of_type(bits: u64, is_signed: bool) -> Self {
        let limit = Int::power_of_two(bits - u64::from(is_signed));
        Self { min: Some(if is_signed { -&limit } else { Int::ZERO }), max: Some(limit - 1) }
    }

    pub fn contains(&self, n: &Int) -> bool {
        self.min.as_ref().is_none_or(|min| min <= n) && self.max.as_ref().is_none_or(|max| n <= max)
    }

    /// Whether n can be an answer. A range that leaves out 0 limits only what is asked.
    pub fn holds_answer(&self, n: &Int) -> bool {
        let end = if n.is_negative() { &self.min } else { &self.max };
        n.is_zero() || end.as_ref().is_none_or(|end| if n.is_negative() { end <= n } else { n <= end })
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let max = [&self.max, &other.max].into_iter().flatten().min().cloned();
        Self { min: self.min.clone().max(other.min.clone()), max }
    }

    /// The least range that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let max = self.max.as_ref().zip(other.max.as_ref()).map(|(a, b)| a.max(b).clone());
        Self { min: self.min.clone().min(other.min.clone()), max }
    }

    /// The size of the largest magnitude, if there are both ends.
    pub fn bits(&self) -> Option<u64> {
        Some(self.max.as_ref()?.bits().max(self.min.as_ref()?.bits()))
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let width = text.strip_prefix(['u', 'i']).and_then(|bits| bits.parse().ok());
        let end = |end: &str| Some(end.trim()).filter(|end| !end.is_empty()).map(str::parse).transpose();
        let ends = text.split_once("..=").or(text.strip_suffix("..").map(|min| (min, "")));
        let range = match (text, width, ends) {
            ("natural", ..) => Self::starting_at(0),
            ("positive", ..) => Self::starting_at(1),
            (_, Some(bits @ 1..=65_536), _) => Self::of_type(bits, text.starts_with('i')),
            (.., Some((min, max))) => Self { min: end(min)?, max: end(max)? },
            _ => {
                return Err(Error::new(
                    "expected a type such as u64 or i32, `natural`, `positive`, or MIN..=MAX",
                ));
            }
        };
        match (&range.min, &range.max) {
            (Some(min), Some(max)) if min > max => {
                Err(Error::new(format!("the range is empty: {min} > {max}")))
            }
            _ => Ok(range),
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.min, &self.max) {
            (Some(min), None) if min == 0 => write!(f, "natural"),
            (Some(min), None) if min == 1 => write!(f, "positive"),
            (min, max) => {
                let text = |end: &Option<Int>| end.as_ref().map(Int::to_string).unwrap_or_default();
                write!(f, "{}..={}", text(min), text(max))
            }
        }
    }
}
