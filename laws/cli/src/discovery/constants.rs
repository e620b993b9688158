//! The constants in a piece of source or of prose, such as `10**9 + 7`, `1e6`, `1 << 20` or `3,215,031,751`.

use porism_laws::Int;

/// No constant of interest is longer than this, and a longer one would take time to work out.
const MOST_BITS: u64 = 4096;

/// How many names may stand between a constant and its digits.
const MOST_DEPTH: u32 = 3;

/// The value of the constant expression that `text` begins with. Names are looked up in `file`.
pub(super) fn leading(text: &str, file: &str) -> Option<Int> {
    Parser { rest: text, file, depth: 0 }.shifted()
}

/// Each place where `name` stands as a whole word: what comes before it, and what after.
pub(super) fn mentions<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
    let around = text.match_indices(name).map(move |(at, _)| (&text[..at], &text[at + name.len()..]));
    around.filter(move |(before, after)| {
        !name.is_empty() && !before.ends_with(is_in_name) && !after.starts_with(is_in_name)
    })
}

pub(super) fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

struct Parser<'a> {
    rest: &'a str,
    file: &'a str,
    depth: u32,
}

impl Parser<'_> {
    fn eat(&mut self, signs: &[&str]) -> bool {
        let rest = self.rest.trim_start_matches([' ', '\t']);
        signs.iter().find_map(|sign| rest.strip_prefix(sign)).map(|rest| self.rest = rest).is_some()
    }

    /// The operand after one of these signs. Where there is none, the expression ends before the sign.
    fn after(&mut self, signs: &[&str], operand: fn(&mut Self) -> Option<Int>) -> Option<Int> {
        let start = self.rest;
        let value = if self.eat(signs) { operand(self) } else { None };
        if value.is_none() {
            self.rest = start;
        }
        value
    }

    fn shifted(&mut self) -> Option<Int> {
        let value = self.sum()?;
        match self.after(&["<<"], Self::sum) {
            Some(places) => Some(value * power(&2.into(), &places)?),
            None => Some(value),
        }
    }

    fn sum(&mut self) -> Option<Int> {
        let mut value = self.product()?;
        loop {
            if let Some(term) = self.after(&["+"], Self::product) {
                value += term;
            } else if let Some(term) = self.after(&["-", "−"], Self::product) {
                value -= term;
            } else {
                return Some(value);
            }
        }
    }

    fn product(&mut self) -> Option<Int> {
        let mut value = self.raised()?;
        while let Some(factor) = self.after(&["*", "×", "·"], Self::raised) {
            value = Some(value * factor).filter(|value| value.bits() <= MOST_BITS)?;
        }
        Some(value)
    }

    fn raised(&mut self) -> Option<Int> {
        let base = self.atom()?;
        self.after(&["**", "^"], Self::atom).map_or(Some(base.clone()), |exponent| power(&base, &exponent))
    }

    fn atom(&mut self) -> Option<Int> {
        if self.depth > 4 * MOST_DEPTH {
            return None;
        }
        if self.eat(&["(", "{", "int(", "BigInt("]) {
            self.depth += 1;
            let value = self.shifted()?;
            self.depth -= 1;
            return self.eat(&[")", "}"]).then_some(value);
        }
        self.eat(&[""]);
        if self.rest.starts_with(|first: char| first.is_ascii_digit()) {
            return self.numeral();
        }
        let (name, rest) = self.rest.split_at(self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        let definition = mentions(self.file, name).find_map(|(before, after)| {
            let line = after.lines().next()?.trim_start();
            let typed = line.strip_prefix(':').and_then(|line| Some(line.split_once('=')?.1));
            let defined = before.trim_end().ends_with("#define").then_some(line);
            defined.or(typed).or(line.strip_prefix('='))
        })?;
        Parser { rest: definition, file: self.file, depth: self.depth + 4 }.shifted()
    }

    fn numeral(&mut self) -> Option<Int> {
        if let Some(rest) = self.rest.strip_prefix("0x") {
            let (digits, rest) =
                rest.split_at(rest.find(|c: char| !c.is_ascii_hexdigit() && c != '_').unwrap_or(rest.len()));
            self.rest = rest.trim_start_matches(is_in_name);
            return num_bigint::BigInt::parse_bytes(digits.as_bytes(), 16).map(Int::from);
        }
        let mut digits = self.digits();
        // Groups of three, and not the next item of a list.
        while self.rest.get(..4).is_some_and(|group| {
            group.starts_with(',') && group[1..].bytes().all(|byte| byte.is_ascii_digit())
        }) {
            self.rest = &self.rest[1..];
            digits += &self.digits();
        }
        let decimals = self.rest.strip_prefix('.').map(|rest| self.rest = rest).map(|()| self.digits());
        let decimals = decimals.unwrap_or_default();
        let exponent =
            self.rest.strip_prefix(['e', 'E']).map(|rest| self.rest = rest).map(|()| self.digits());
        let exponent: Int = exponent.and_then(|digits| digits.parse().ok()).unwrap_or(Int::ZERO);
        self.rest = self.rest.trim_start_matches(is_in_name);
        let value: Int = Some(digits + &decimals).filter(|digits| digits.len() < 1000)?.parse().ok()?;
        Some(value * power(&10.into(), &exponent)? / Int::from(10).pow(decimals.len().try_into().ok()?))
    }

    fn digits(&mut self) -> String {
        let end = self.rest.find(|c: char| !c.is_ascii_digit() && c != '_' && c != '\'');
        let (digits, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        digits.replace(['_', '\''], "")
    }
}

fn power(base: &Int, exponent: &Int) -> Option<Int> {
    exponent.to::<u32>().filter(|&n| base.bits() * u64::from(n) <= MOST_BITS).map(|n| base.pow(n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_are_read_as_each_language_writes_them() {
        let file = "#define N 1e6\nconst M: usize = 2 * N + 5;\nLOOP = LOOP + 1";
        for (text, value) in [
            ("10**9 + 7 is prime", Some(1_000_000_007_i64)),
            ("2^32 - 1.", Some(4_294_967_295)),
            ("(1LL << 20) + 1]", Some(1_048_577)),
            ("3,215,031,751, or so", Some(3_215_031_751)),
            ("2.5e3;", Some(2500)),
            ("0x7fff_ffffUL)", Some(2_147_483_647)),
            ("1_000n - more", Some(1000)),
            ("M]", Some(2_000_005)),
            ("LOOP", None),
            ("9^9999", None),
        ] {
            assert_eq!(leading(text, file), value.map(Int::from), "{text}");
        }
    }
}
