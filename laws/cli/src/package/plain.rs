//! The ways in which a plain value of a language stands for integers.

use num_bigint::{BigInt, Sign};
use porism_laws::__private::Range;
use porism_laws::Int;

use crate::hosts::{Held, Type, Value};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Plain {
    /// Python's `int`, a `BigInt`, or a machine type with this range.
    Integer(Range),
    /// A JavaScript `Number`.
    Number,
    Float,
    Truth,
    /// A numeral in this base; if `None`, in the base that is the operation's second argument.
    Numeral(Option<u32>),
    /// `p/q`, or `p`.
    Ratio,
    Bytes(Bytes),
    /// A numeral in an array, which JavaScript turns into a number wherever it would do so to an object.
    Boxed,
    /// Any number of integers, where a pair or an entry of a map is a prime with its exponent.
    List,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bytes {
    pub(super) is_big_endian: bool,
    pub(super) is_signed: bool,
    /// Whether a byte may be written as one from −128 to −1, as Java does.
    pub(super) may_be_negative: bool,
    /// Whether they are passed as an array of Numbers.
    pub(super) is_array: bool,
}

impl Bytes {
    pub(super) fn all(may_be_negative: bool, is_array: bool) -> impl Iterator<Item = Plain> {
        let ways = [(true, false), (false, false), (true, true), (false, true)].into_iter();
        ways.map(move |(is_big_endian, is_signed)| {
            Plain::Bytes(Self { is_big_endian, is_signed, may_be_negative, is_array })
        })
    }

    /// Padded to that length, if it is shorter.
    fn write(self, n: &Int, length: usize) -> Vec<u8> {
        let mut bytes =
            if self.is_signed { n.to_bigint().to_signed_bytes_le() } else { n.to_bigint().to_bytes_le().1 };
        bytes.resize(length.max(bytes.len()), if n.is_negative() { 255 } else { 0 });
        if self.is_big_endian {
            bytes.reverse();
        }
        bytes
    }

    fn read(self, value: &Value) -> Option<Int> {
        let byte = |item: &Value| {
            let n = integer(item)?;
            n.to::<u8>().or(n.to::<i8>().filter(|_| self.may_be_negative).map(i8::cast_unsigned))
        };
        let mut bytes = match value {
            Value::Bytes(bytes) => bytes.clone(),
            Value::List(items) => items.iter().map(byte).collect::<Option<_>>()?,
            _ => return None,
        };
        if self.is_big_endian {
            bytes.reverse();
        }
        let n = if self.is_signed {
            BigInt::from_signed_bytes_le(&bytes)
        } else {
            BigInt::from_bytes_le(Sign::Plus, &bytes)
        };
        Some(n.into())
    }
}

fn integer(value: &Value) -> Option<Int> {
    match value {
        Value::Int(n, _) => Some(n.clone()),
        Value::Float(x) => Int::from_double(*x),
        _ => None,
    }
}

/// The whole part of a decimal number, such as `12.00` or `1.2e+30`, and whether that is all of it.
pub(super) fn whole_part(text: &str) -> Option<(Int, bool)> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let places = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() < 1 << 17)?
        - fraction.len() as i32;
    let (n, unit) =
        (Int::from_radix(&format!("{whole}{fraction}"), 10)?, Int::from(10).pow(places.unsigned_abs()));
    Some(if places < 0 { (&n / &unit, unit.divides(&n)) } else { (n * unit, true) })
}

fn numeral(text: &str, base: u32) -> Option<Int> {
    let (sign, digits) = text.strip_prefix('-').map_or(("", text), |digits| ("-", digits));
    let mark = [(16, "0x"), (8, "0o"), (2, "0b")]
        .iter()
        .find(|(marked, _)| *marked == base)
        .map_or("", |(_, mark)| mark);
    let digits = digits.strip_prefix(mark).unwrap_or(digits);
    let text = format!("{sign}{digits}");
    let n = if base == 10 {
        whole_part(&text).filter(|(_, is_all)| *is_all)?.0
    } else {
        Int::from_radix(&text.to_lowercase(), base)?
    };
    let is_misspelt = n.is_zero() && !sign.is_empty()
        || base == 10 && digits.len() > 1 && digits.starts_with('0') && !digits.starts_with("0.");
    (!is_misspelt).then_some(n)
}

impl Plain {
    pub(super) const EXACT: Self = Self::Integer(Range::ALL);

    /// How a declared type holds one integer as a number, if it does.
    pub(super) fn of(declared: &Type) -> Option<Self> {
        match declared {
            Type::Integer => Some(Self::EXACT),
            Type::Machine { bits, signed } => Some(Self::Integer(Range::of_type((*bits).into(), *signed))),
            Type::Number => Some(Self::Number),
            Type::Float => Some(Self::Float),
            Type::Optional(inner) => Self::of(inner),
            _ => None,
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Number | Self::Float)
    }

    pub(super) fn range(&self) -> Range {
        match self {
            Self::Integer(range) => range.clone(),
            Self::Number | Self::Float => symmetric(53),
            Self::Bytes(bytes) if !bytes.is_signed => Range::starting_at(0),
            _ => Range::ALL,
        }
    }

    /// `like` is a value of the same door, whose details are followed.
    pub(super) fn write(&self, parts: &[Int], base: u32, like: Option<&Value>) -> Value {
        let n = || parts[0].clone();
        match (self, like) {
            (Self::Truth, None | Some(Value::Bool(_))) => Value::Bool(!parts[0].is_zero()),
            (Self::Integer(_) | Self::Number | Self::Truth, Some(Value::Int(_, held))) => {
                Value::Int(n(), *held)
            }
            (Self::Float, Some(Value::Int(..))) | (Self::Number, _) => Value::Int(n(), Held::Number),
            (Self::Integer(_) | Self::Truth, _) => n().into(),
            (Self::Float, _) => Value::Float(parts[0].to_double().unwrap_or(f64::INFINITY)),
            (Self::Numeral(fixed), _) => Value::Text(parts[0].to_radix(fixed.unwrap_or(base))),
            (Self::Boxed, _) => Value::List(vec![Value::Text(n().to_string())]),
            (Self::Ratio, _) if parts[1] == 1 => Value::Text(n().to_string()),
            (Self::Ratio, _) => Value::Text(format!("{}/{}", parts[0], parts[1])),
            (Self::Bytes(how), Some(Value::List(like))) => {
                let bytes = how.write(&parts[0], like.len()).into_iter();
                Value::List(bytes.map(|byte| Value::Int(byte.into(), Held::Number)).collect())
            }
            (Self::Bytes(how), Some(Value::Bytes(like))) => Value::Bytes(how.write(&parts[0], like.len())),
            (Self::Bytes(how), _) if how.is_array => self.write(parts, base, Some(&Value::List(Vec::new()))),
            (Self::Bytes(how), _) => Value::Bytes(how.write(&parts[0], 1)),
            (Self::List, _) => Value::List(parts.iter().cloned().map(Value::from).collect()),
        }
    }

    /// As `write`, with more leading zeros than any limb has, if it is digits or bytes.
    pub(super) fn write_padded(&self, n: &Int, base: u32) -> Option<Value> {
        const PADDING: usize = 70;
        let parts = std::slice::from_ref(n);
        match (self, self.write(parts, base, None)) {
            (Self::Numeral(_), Value::Text(mut text)) => {
                text.insert_str(usize::from(n.is_negative()), &"0".repeat(PADDING));
                Some(Value::Text(text))
            }
            (Self::Bytes(how), Value::Bytes(bytes)) => {
                Some(Value::Bytes(how.write(n, bytes.len() + PADDING / 4)))
            }
            (Self::Bytes(_), Value::List(items)) => Some(self.write(
                parts,
                base,
                Some(&Value::List(vec![Value::None; items.len() + PADDING / 4])),
            )),
            _ => None,
        }
    }

    /// `None` if the value is not of this sort.
    pub(super) fn read(&self, value: &Value, base: u32) -> Option<Vec<Int>> {
        let one = match (self, value) {
            (Self::Integer(_), Value::Int(_, Held::Number) | Value::Float(_)) => return None,
            (Self::Integer(_) | Self::Number | Self::Float, _) => integer(value)?,
            (Self::Truth, Value::Bool(truth)) => u8::from(*truth).into(),
            // GMP says 2 for "certainly".
            (Self::Truth, Value::Int(n, _)) if matches!(n.to::<u8>(), Some(0..=2)) => u8::from(n != 0).into(),
            (Self::Numeral(fixed), Value::Text(text)) => numeral(text, fixed.unwrap_or(base))?,
            (Self::Ratio, Value::Text(text)) => {
                let (p, q) = text.split_once('/').unwrap_or((text, "1"));
                let (p, q) = (numeral(p, 10)?, numeral(q, 10)?);
                return Some(if q.is_negative() { vec![-p, -q] } else { vec![p, q] });
            }
            (Self::Bytes(how), _) => how.read(value)?,
            (Self::List, Value::Map(entries)) => return powers(entries.iter().map(|(p, e)| Some((p, e)))),
            (Self::List, Value::List(items)) => {
                let pairs = items.iter().map(|item| match item {
                    Value::List(pair) | Value::Tuple(pair) if pair.len() == 2 => Some((&pair[0], &pair[1])),
                    Value::Map(fields) if fields.len() == 2 => Some((&fields[0].1, &fields[1].1)),
                    _ => None,
                });
                return items.iter().map(integer).collect::<Option<_>>().or_else(|| powers(pairs));
            }
            _ => return None,
        };
        Some(vec![one])
    }
}

fn powers<'v>(pairs: impl Iterator<Item = Option<(&'v Value, &'v Value)>>) -> Option<Vec<Int>> {
    let mut primes = Vec::new();
    for pair in pairs {
        let (p, e) = pair?;
        primes.extend(std::iter::repeat_n(integer(p)?, integer(e)?.to::<u16>()?.into()));
    }
    Some(primes)
}

/// The integers of up to that many bits, of either sign.
pub(super) fn symmetric(bits: u64) -> Range {
    let most = Int::power_of_two(bits) - 1;
    Range { min: Some(-&most), max: Some(most) }
}
