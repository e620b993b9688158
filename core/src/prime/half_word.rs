//! Primality below 2³², by one strong test.

use core::hint::select_unpredictable;

use crate::multiplication::word_inverse;

/// Numbers fall into classes by a hash, and each class has here a base, as a byte, that none of its composites
/// passes. The idea is Forišek and Jančina's; the test below proves this table.
const BASES: &[u8; 1024] = b"\
    ebjihqeeeaahkafcapaaenkghIaicaamicgkjecaanhcasfbbffglelacbcCbhnceaegqjabeahgbcmuAqffecedbbnJfnvl\
    uzabanfbgbaafbcjbrbbaebjachqbmtafexsrbmcfkkegchlejebhffdcnbpccarjafcbahcjjeaqdjaabcccavigcemckfs\
    cnciaifkbeqaocgbbfbakjaahhabpakoeachgocfaijcbnascajcccaacfabbhceeenbcaefxeeigaccdeazGfbwljbfbtfc\
    cjewbbkrchbacaffudkveeneapaefgcjiapaacctcrfamqgbeiregpbabieeaagbhdfdfcacobeceamfxgbnaethcddcIahb\
    ecclacgajabpnbcekoRbcgaaifeIxdfkhcbbfbcbckcabccBfhJhkaakaebfahagaijfafbdedcehahaakai5gebfnccaocg\
    clFeifgAalBacgteaffaafgcectaagcgeqehhaakBabqageifbpbbuqebnbhgcdihbaeeviaemcjqfacaekbcagabcbkcaha\
    ihafabhhpdeebcdealgeaacepeapipgfacadqSfecbjceDlaibdmgvcijhaaraenijafccolnFgcfobaahafxaajabgcupbj\
    ubeejchgaiqffodcgbcwlajbbdnbjbacBafecajmbemabcaekveceachlachmJkgbueuxebifdqcofffixeagcacembaabac\
    egabikcbimmtaq!jgpefajbcmgphabbahaagfobaikbirchaBjkjjcaipbafaacafoglfneteaaacscccvkbfaiecbmhfdan\
    kgqaqdicherabcgksdcehcafaxcjmgefaoicaaebeccfeAcaXaejjgacajifhlfcefgabkhafeccacapnecbklahtkabakak\
    ibafcseahiafecaebganagbacjdgkcteoehabaokfcoeaejacgnccgbkfabagcAa";

#[inline]
fn base_for(n: u32) -> u8 {
    BASES[(n.wrapping_mul(0x9e37_79b9) >> 22) as usize]
}

/// Whether `n`, which has no prime factor below 128, is prime.
#[inline]
pub(super) fn is_prime(n: u32) -> bool {
    let (base, n) = (u64::from(base_for(n)), u64::from(n));

    // Montgomery's form with R = −2⁶⁴. A product has no high word here, so the reduction needs no correction.
    let inverse = word_inverse(n);
    let times = |a: u64, scaled: u64| ((u128::from(a.wrapping_mul(scaled)) * u128::from(n)) >> 64) as u64;
    let minus_one = n.wrapping_neg() % n;
    let one = n - minus_one;

    let s = (n - 1).trailing_zeros();
    let (mut power, mut square, mut d) = (one, base * one % n, n >> s);
    while d != 0 {
        let scaled = square.wrapping_mul(inverse);
        square = times(square, scaled);
        power = select_unpredictable(d % 2 == 1, times(power, scaled), power);
        d /= 2;
    }
    let mut passed = power == one;
    for _ in 0..s {
        passed |= power == minus_one;
        power = times(power, power.wrapping_mul(inverse));
    }
    passed
}

#[cfg(test)]
mod tests {
    use super::{BASES, base_for};
    use crate::modular::order;
    use crate::prime::is_prime;
    use crate::sieve::primes;

    /// If n passes to a base and has the prime p, the base's order modulo p divides n − 1, and so n/p − 1.
    #[test]
    fn no_composite_passes_to_its_base() {
        let primes = primes(1 << 16);
        for base in (0..128).filter(|base| BASES.contains(base)) {
            for p in primes.iter().filter(|&&p| p > 128).map(|&p| p as u32) {
                let step = order(&u32::from(base), &p).unwrap();
                let (mut cofactor, last) = (p, u32::MAX / p);
                while cofactor <= last {
                    let n = p * cofactor;
                    assert!(base_for(n) != base || !is_prime(&n), "{p}·{cofactor}");
                    cofactor += step << (step % 2);
                }
            }
        }
    }
}
