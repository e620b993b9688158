//! The words of which people make the names of arithmetic functions.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Each line is what a word means, then the word in other languages and in short.
const MEANINGS: &str = "
gcd: pgcd ggt mcd mdc nod nwd nsd nzd ggd lnko syt sgd ebob obeb fpb ucln uscln cmmdc нод 最大公约数 最大公約数
lcm: ppcm kgv mcm mmc nok nww nsn nzs lkkt pyj ekok okek kpk bcnn bscnn cmmmc нок 最小公倍数
is: est ist es eh e si la je czy este jest apakah er ar
prime: premier primo prim primzahl primtal priem priemgetal pierwsza prost prosto prostoe prvocislo prima asal
prime: snt nguyento sushu zhishu sosu alkuluku простое 素数
fibonacci: fibs fibos
primes: premiers primos primi primzahlen priemgetallen pierwsze prims
is prime: primality primalite primalidad primalidade primalita primzahltest
sieve: crible sieb criba crivo crivello sito zeef resheto ciur sang seive sieves решето
eratosthenes: eratos erat
factor: facteur faktor fator fattore
factors: facteurs faktoren factores fatores fattori czynniki facs
prime factors: primfaktoren primfaktorzerlegung
factorize: factoriser faktorisieren factorizar fatorar fattorizza factorizacion fatoracao
factorial: factorielle fakultaet fakultat fatorial fattoriale faculteit silnia faktorial faktoriyel giaithua
factorial: factorialize factoral jiecheng факториал
divisor: diviseur divisore deler devisor diviser
divisors: diviseurs teiler divisores divisori delers dzielniki divisers devisors
greatest: maximo massimo groesster grosster largest biggest
least: minimo kleinstes
common: commun comun comum comune gemeinsamer gemeinsames
multiple: multiplo vielfaches
power: puissance potenz potencia potenza macht potega stepen luythua pangkat
qpow: ksm kuaisumi
exponentiation: exponenciacion exponenciacao exponentation exponention expo exponential exponentiations
mod: modulo modulus modulaire modulare modulares modulaer
inverse: inverso inversa inverses invers odwrotnosc niyuan nghichdao inversion
multiplicative: multiplicativo multiplicatif multiplikatives mult
extended: etendu erweitert erweiterter extendido estendido esteso rozszerzony morong extend extanded extented
euclid: euclide euclides euklid euklidischer euklides euclids euclidian
inv: reciprocal
miller rabin: mr
probable: likely probabilistic
sqrt: wurzel racine raiz radice pierwiastek
fibonacci: фибоначчи
chinese: chinois chinesischer chino chines cinese
remainder: restes restsatz resto restos
binomial: binomiale binomialkoeffizient binomio
algorithm: algorithme algorithmus algoritmo algorytm algo alg
number: nombre zahl numero liczba getal sayi bilangan so num
fast: rapide schnell schnelle rapida rapido veloce szybkie nhanh
check: verifica verificar verifie verifier comprobar pruefe kiemtra kt cek sprawdz checker checking
test: teste tester testing tests
calculate: calcul calcula calcular calculer calcola berechne tinh hitung oblicz cal
recursive: recursivo recursiva recursif rekursiv ricorsivo recursion recursively recur recurse
iterative: iterativo iteratif iterativ iteration iteratively
of: de du des von di da do
";

/// Words that tell how a function works, and not what it computes, as in `gcd_recursive`.
const QUALIFIERS: &str = "
my get find calc calculate compute solve gen generate make return run try list all the of a an and for
fast faster quick slow naive simple basic plain classic standard normal efficient optimized optimised optimal opt
better improved new old alt alternative other custom own brute force bruteforce smart good bad best
recursive rec iterative iter it loop while tail dp dynamic memo memoized memoization memoize cached cache tabulation
bottom up top down binary bin bit bitwise euclid euclidean stein subtraction trial division doubling matrix newton
big bigint bigints int integer integers long ll u i v number numbers nth term value algorithm method function func fn
version variant impl implementation theorem formula two math py js cpp pure simplified
decomp decomposition classical default generic general manual direct exact correct";

/// Words after which a name goes on to tell the method, as in `gcd_by_halving`.
const MEANS: &str = "by using via with without";

/// Words that make of an operation another one, however alike the two are on small numbers.
const ALTERATIONS: &str = "
small low partial approx approximate estimate rough bounded capped clamped limited float real double
helper aux util inner step round witness filter precheck screen hash random rand last tiny
odd even twin safe circular super sum digit digits gf poly polynomial";

/// Words that name a function without saying what it computes.
const BLANKS: &str = "
check test main foo bar solution sol ans answer result res work process go fun proc task problem exercise ex";

/// What a word does in a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Qualifier,
    Means,
    Alteration,
    Blank,
    /// It says something, of an operation or of anything else.
    Content,
}

static ROLES: LazyLock<HashMap<&str, Role>> = LazyLock::new(|| {
    let lists = [
        (BLANKS, Role::Blank),
        (QUALIFIERS, Role::Qualifier),
        (MEANS, Role::Means),
        (ALTERATIONS, Role::Alteration),
    ];
    lists.iter().flat_map(|&(list, role)| list.split_whitespace().map(move |word| (word, role))).collect()
});

static TRANSLATIONS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let lines = MEANINGS.lines().filter_map(|line| line.split_once(':'));
    lines.flat_map(|(meaning, words)| words.split_whitespace().map(move |word| (word, meaning))).collect()
});

pub(super) fn role(word: &str) -> Role {
    let is_label =
        word.chars().count() == 1 && word.is_ascii() || word.bytes().all(|byte| byte.is_ascii_digit());
    let is_numeral = word.starts_with(|first: char| first.is_ascii_digit());
    ROLES.get(word).copied().unwrap_or(match (is_label, is_numeral) {
        (true, true) => Role::Qualifier,
        (true, false) => Role::Blank,
        _ => Role::Content,
    })
}

/// The word in plain English, which may take several words.
pub(super) fn meaning(word: &str) -> &str {
    let misspelt = || {
        let is_near = |name: &&str| {
            word.len() > 7 && word.get(..1) == name.get(..1) && skeleton(word) == skeleton(name)
        };
        ["fibonacci", "eratosthenes"].into_iter().find(is_near)
    };
    TRANSLATIONS.get(word).copied().or_else(misspelt).unwrap_or(word)
}

/// What the spellings of a proper name have in common: its consonants, undoubled.
fn skeleton(word: &str) -> Vec<char> {
    let mut letters: Vec<_> = word.chars().filter(|letter| !"aeiouyhs".contains(*letter)).collect();
    letters.dedup();
    letters
}

/// Every word that is listed here.
pub(super) fn words() -> impl Iterator<Item = &'static str> {
    let meanings = TRANSLATIONS.values().flat_map(|meaning| meaning.split(' '));
    ROLES.keys().chain(TRANSLATIONS.keys()).copied().chain(meanings)
}

/// The words of a name or of a sentence, in small letters and without accents: `estPremier2` has three.
pub(super) fn split(text: &str) -> Vec<String> {
    let letters: Vec<char> = text.chars().collect();
    let mut words = vec![String::new()];
    for (place, &letter) in letters.iter().enumerate() {
        let before = place.checked_sub(1).map_or(' ', |place| letters[place]);
        let is_followed_by_small = letters.get(place + 1).is_some_and(|next| next.is_lowercase());
        let is_capital_start = letter.is_uppercase() && (!before.is_uppercase() || is_followed_by_small);
        if !letter.is_alphanumeric() || is_capital_start || letter.is_numeric() != before.is_numeric() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase().map(unaccented));
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn unaccented(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    let accented = ["aàáâãäåą", "cçčć", "eèéêëę", "iìíîïı", "nñń", "oòóôõöø", "sśš", "uùúûü"];
    accented.iter().find(|row| row.contains(letter)).and_then(|row| row.chars().next()).unwrap_or(letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_split_in_any_case() {
        assert_eq!(split("computeGCDOf2_numbers"), ["compute", "gcd", "of", "2", "numbers"]);
        assert_eq!(split("__EUCLIDE_ÉTENDU"), ["euclide", "etendu"]);
    }
}
