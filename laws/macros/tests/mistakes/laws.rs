use porism_laws::prelude::*;

/// A machine integer where the input is exact.
#[law(over = natural())]
fn machine_integer(n: u64) -> Check {
    claim!(n / 2 <= n);
    Ok(())
}

/// The same, by reference and among others.
#[law(over = (integer(), natural()))]
fn machine_integer_by_reference(_a: &Int, _n: &u64) -> Check {
    Ok(())
}

/// Too few inputs.
#[law(over = (integer(), integer()))]
fn three_parameters(_a: &Int, _b: &Int, _c: &Int) -> Check {
    Ok(())
}

/// Too many.
#[law(over = (integer(), integer()))]
fn one_parameter(_a: &Int) -> Check {
    Ok(())
}

/// Too few, as only the types show.
#[law(over = related_pair())]
fn three_from_a_pair(_a: &Int, _b: &Int, _c: &Int) -> Check {
    Ok(())
}

/// The subject under another name.
#[law(over = integer())]
fn calculator(_mine: &Calculator, _a: &Int) -> Check {
    Ok(())
}

struct Sort;

/// A subject of one's own under another name.
#[law(over = (0..9, 0..9))]
fn own_subject(_sort: &Sort, _a: u8, _b: u8) -> Check {
    Ok(())
}

/// No input at all.
#[law(over = [1, 2, 3])]
fn fixed_values(_n: u8) -> Check {
    Ok(())
}

/// No inputs are named.
#[law]
fn unsourced(_a: &Int) -> Check {
    Ok(())
}

#[law(over = integer())]
fn unstated(_a: &Int) -> Check {
    Ok(())
}

/// Written as a test is.
#[law(over = integer())]
fn returns_nothing(_a: &Int) {}

fn main() {
    /// Inside a function, as in a `#[test]`.
    #[law(over = integer())]
    fn nested(_a: &Int) -> Check {
        Ok(())
    }
}
