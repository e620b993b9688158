//! Surveys of files that exist only as listings and closures.

use porism_laws::__private::{Operation, Request};
use porism_laws::Int;

use super::candidate::File;
use super::reading::Reading;
use super::settings::Choice;
use super::survey::survey;
use super::trial::Callee;
use crate::hosts::{Function, Held, Listing, Need, Outcome, Parameter, Thrown, Type, Value};

/// It is given the size of the table, and its arguments. `None` stands for an `IndexError`.
type Body = fn(&mut i128, &[i128]) -> Option<Value>;

#[derive(Default)]
struct Code {
    listing: Listing,
    text: String,
    bodies: Vec<Body>,
    table: i128,
    has_numbers: bool,
}

impl Callee for Code {
    fn call(&mut self, key: &str, arguments: &[Value], _: bool) -> Option<Outcome> {
        fn flat(value: &Value) -> Vec<i128> {
            match value {
                Value::List(items) | Value::Tuple(items) => items.iter().flat_map(flat).collect(),
                Value::Int(n, _) => n.to().into_iter().collect(),
                other => vec![(*other == Value::Bool(true)).into()],
            }
        }
        let place: usize = key.parse().unwrap();
        let parameters = &self.listing.functions[place].parameters;
        let is_list = |parameter: &Parameter| parameter.name.ends_with("_list");
        let fits = arguments
            .iter()
            .zip(parameters)
            .all(|(value, parameter)| matches!(value, Value::List(_)) == is_list(parameter));
        let numbers: Vec<_> = arguments.iter().flat_map(flat).collect();
        Some(match fits.then(|| self.bodies[place](&mut self.table, &numbers)).flatten() {
            None => Outcome::Threw(Thrown { kind: "IndexError".into(), ..Thrown::default() }),
            Some(Value::Int(n, _)) if matches!(arguments[0], Value::Int(_, Held::Number)) => {
                returned(Value::Int(n, Held::Number))
            }
            Some(value) => returned(value),
        })
    }

    fn reset(&mut self) {
        self.table = 0;
    }
}

fn returned(value: Value) -> Outcome {
    Outcome::Returned { value, changed: Vec::new(), printed: String::new() }
}

impl Code {
    /// `source` begins `name(a, b)`, and what follows `"""` is its doc.
    fn with(mut self, source: &str, body: Body) -> Self {
        let (name, rest) = source.split_once('(').unwrap();
        let parameter = |name: &str| Parameter { name: name.into(), need: Need::Required, declared: None };
        let called = self.listing.functions.iter().map(|other| other.name.clone());
        let function = Function {
            key: self.bodies.len().to_string(),
            name: name.into(),
            line: self.bodies.len() as u32 + 1,
            is_own: true,
            is_pure: true,
            parameters: rest.split(')').next().unwrap().split(", ").map(parameter).collect(),
            doc: rest.split("\"\"\"").nth(1).unwrap_or_default().into(),
            calls: called.filter(|other| rest.contains(other)).collect(),
            source: source.into(),
            ..Function::default()
        };
        self.listing.functions.push(function);
        self.bodies.push(body);
        self.text += &format!("{source}\n");
        self
    }

    fn changed(mut self, change: impl Fn(&mut Function)) -> Self {
        change(self.listing.functions.last_mut().unwrap());
        self
    }

    /// The readings of its last function, and why that was left out.
    fn surveyed(mut self) -> (Vec<Reading>, Option<String>) {
        let (listing, text) = (self.listing.clone(), self.text.clone());
        let file = File { listing: &listing, text: &text, has_numbers: self.has_numbers };
        let survey = survey(file, &mut self, &|_| Choice::default());
        let is_last = |function: &Function| Some(function) == listing.functions.last();
        let readings = survey.found.into_iter().filter(|(function, _)| is_last(function));
        let why = survey.unchecked.into_iter().find(|(function, _)| is_last(function));
        (readings.map(|(_, reading)| reading).collect(), why.map(|(_, why)| why))
    }

    fn told(self) -> String {
        let (readings, why) = self.surveyed();
        let told = readings
            .iter()
            .map(|reading| [vec![reading.op.name.into()], reading.phrases()].concat().join(", "));
        told.chain(why.map(|why| format!("left out: {why}"))).collect::<Vec<_>>().join("; ")
    }
}

fn one(source: &str, body: Body) -> Code {
    Code::default().with(source, body)
}

fn int(n: i128) -> Option<Value> {
    Some(Int::from(n).into())
}

fn list(items: impl IntoIterator<Item = i128>) -> Option<Value> {
    Some(Value::List(items.into_iter().filter_map(int).collect()))
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn power(a: i128, n: i128, m: i128) -> i128 {
    if n <= 0 { 1 } else { power(a * a % m, n / 2, m) * if n % 2 == 1 { a } else { 1 } % m }
}

fn inverse(a: i128, m: i128) -> Option<i128> {
    (1..m).find(|x| a * x % m == 1)
}

fn fib(n: i128) -> i128 {
    (0..n.min(150)).fold((0, 1), |(a, b), _| (b, a + b)).0
}

fn is_prime(n: i128) -> bool {
    n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0)
}

/// As in `2^3 * 5^1`.
fn formula(n: i128) -> String {
    let times = |p: i128| (1..).take_while(|&k| n % p.pow(k) == 0).count();
    let primes = (2..=n).filter(|&p| is_prime(p) && n % p == 0);
    primes.map(|p| format!("{p}^{}", times(p))).collect::<Vec<_>>().join(" * ")
}

fn prime(_: &mut i128, x: &[i128]) -> Option<Value> {
    Some(Value::Bool(is_prime(x[0])))
}

fn admits(reading: &Reading, numbers: &[i128]) -> bool {
    reading.admits(&Request::new(reading.op, numbers.iter().copied().map(Int::from).collect()))
}

#[test]
fn conventions_are_learnt_from_easy_calls() {
    let solution: Body = |_, x| {
        int((0..x[0] * x[1])
            .find(|n| (n - x[2]) % x[0] == 0 && (n - x[3]) % x[1] == 0 && gcd(x[0], x[1]) == 1)?)
    };
    let cases: [(&str, Body, &str); 12] = [
        ("factorize(n)", |_, x| Some(Value::Text(formula(x[0]))), "factor"),
        (
            "mod_inv(m, a)",
            |_, x| int(inverse(x[1], x[0]).unwrap_or(-1)),
            "inv_mod, taking (m, a), saying -1 for none",
        ),
        (
            "mod_inv(a, m)",
            |_, x| int(inverse(x[0], x[1]).unwrap_or(1)),
            "inv_mod, meant only for cases that have an answer",
        ),
        (
            "crt(m_list, r_list)",
            solution,
            "crt, taking ([m1, m2], [r1, r2]), meant only for coprime m1 and m2",
        ),
        ("fib(n)", |_, x| int(fib(x[0] + 1)), "fib, taking (n − 1)"),
        ("fib(n, memo)", |_, x| int(fib(x[0])), "fib, taking (n, {})"),
        (
            "fibs(n)",
            |_, x| list((0..x[0]).map(fib)),
            "fib, taking (n + 1), returning a list of the terms up to the answer",
        ),
        ("fib(n): % 10", |_, x| int(fib(x[0]) % 10), "fib, working modulo 10"),
        ("sieve(n)", |_, x| list((0..x[0]).filter(|&n| is_prime(n))), "primes, taking (n + 1)"),
        (
            "factors(n)",
            |_, x| list((1..x[0]).filter(|d| x[0] % d == 0)),
            "divisors, returning the divisors but the number itself",
        ),
        ("is_prime(n, rounds)", prime, "is_prime, taking (n, 32)"),
        (
            "power(a, n): % (10**9 + 7)",
            |_, x| int(power(x[0], x[1], 1_000_000_007)),
            "pow_mod, working modulo 1000000007",
        ),
    ];
    for (source, body, told) in cases {
        assert_eq!(one(source, body).told(), told, "{source}");
    }
}

#[test]
fn the_less_a_name_says_the_more_the_answers_must() {
    let careless: Body = |_, x| Some(Value::Bool(is_prime(x[0]) || x[0] % 5 == 0));
    let cases: [(&str, Body, &str); 9] = [
        ("gcd(a, b)", |_, x| int(x[0] + x[1]), "gcd"),
        ("lcm(a, b)", |_, x| int(gcd(x[0], x[1])), "lcm"),
        ("stein(a, b)", |_, x| int(x[0] + x[1]), "left out: stein("),
        ("is_prime(n)", |_, _| Some(Value::None), "left out: is_prime("),
        ("f(a, b)", |_, x| int(gcd(x[0], x[1])), "gcd"),
        ("is_prime(n)", careless, "is_prime"),
        ("is_lucky(n)", careless, "left out: is_lucky("),
        (
            "fibonacci(limit): total",
            |_, x| int((0..30).map(fib).filter(|&f| f < x[0]).sum()),
            "left out: fibonacci(",
        ),
        (
            "mix(a, b): %",
            |_, x| int(x[0] * 31 % x[1]),
            "left out: it matches no operation; if it is one, say --as mix=",
        ),
    ];
    for (source, body, told) in cases {
        let found = one(source, body).told();
        assert!(
            if told.starts_with("left") { found.starts_with(told) } else { found == told },
            "{source}: {found}"
        );
    }
    let odd: Body = |_, x| Some(Value::Bool(x[0] % 2 == 1));
    assert!(one("prime(n)", odd).told().starts_with("left out"));
    assert_eq!(one("area(w, h)", |_, x| int(x[0] * x[1])).told(), "");
}

#[test]
fn what_may_do_harm_is_called_only_under_a_telling_name() {
    let impure = |source, body| one(source, body).changed(|function| function.is_pure = false).told();
    assert_eq!(impure("purge(a, b)", |_, _| panic!("it was called")), "");
    assert!(impure("order(a, b)", |_, _| panic!("it was called")).contains("--as order=order"));
    assert_eq!(impure("gcd(a, b)", |_, x| int(gcd(x[0], x[1]))), "gcd");
}

#[test]
fn a_domain_is_kept_to_only_where_it_is_stated() {
    let by_fermat: Body = |_, x| int(power(x[0], x[1] - 2, x[1]));
    assert!(admits(&one("mod_inv(a, m)", by_fermat).surveyed().0[0], &[2, 9]));
    assert!(!admits(&one("mod_inv(a, m) \"\"\"m must be prime", by_fermat).surveyed().0[0], &[2, 9]));

    let bounded = &one("is_prime(n) \"\"\"Exact for n < 3,215,031,751.", prime).surveyed().0[0];
    assert!(admits(bounded, &[3_215_031_750]) && !admits(bounded, &[3_215_031_751]));
    let headed = Code { text: "// Works for $n \\le 7 \\cdot 10^{3}$.\n".into(), ..Code::default() }
        .with("is_prime(n)", prime);
    assert_eq!(headed.told(), "is_prime, stated for n ≤ 7000");
    assert!(admits(&one("is_prime(n) \"\"\"A prime has n > 1.", prime).surveyed().0[0], &[1]));

    let hedged = &one("is_prime(n) \"\"\"True if n is probably prime.", prime).surveyed().0[0];
    assert!(admits(hedged, &[97]) && admits(hedged, &[95 * 23]) && !admits(hedged, &[561]));
}

#[test]
fn an_algorithm_keeps_to_what_it_was_written_for() {
    let euclid: Body = |_, x| int(gcd(x[0], x[1]));
    let slow = &one("gcd(a, b): a -= b", euclid).surveyed().0[0];
    assert!(admits(slow, &[3 << 70, 5 << 70]) && !admits(slow, &[1 << 20, 3]));
    assert!(admits(&one("gcd(a, b): a -= b; a >>= 1", euclid).surveyed().0[0], &[1 << 20, 3]));

    let squared = one("gcd(a, b) \"\"\"Requires b² < 10^6.", euclid);
    assert_eq!(squared.told(), "gcd, stated for b ≤ 999");

    let for_inverses: Body = |_, x| match (-x[1]..=x[1]).find(|u| (u * x[0] - 1) % x[1] == 0) {
        Some(u) => list([u, (1 - u * x[0]) / x[1]]),
        None => Some(Value::None),
    };
    let told = one("xgcd(a, b)", for_inverses).told();
    assert_eq!(told, "egcd, returning (x, y), meant only for coprime a and b");

    let signed: Body = |_, x| int(inverse(x[0], x[1]).map_or(0, |y| if 2 * y > x[1] { y - x[1] } else { y }));
    assert!(one("inverse(a, m)", signed).told().contains("may be negative"));
    assert!(!one("mod_inverse(a, m)", signed).told().contains("may be negative"));
}

#[test]
fn a_modulus_is_as_long_as_the_function_bears() {
    let reduced: Body = |_, x| int(fib(x[0]) % x[1]);
    let narrow = |function: &mut Function| function.result = Some(Type::Machine { bits: 32, signed: true });
    assert!(one("fib(n, mod)", reduced).told().ends_with("modulo 2305843009213693951"));
    assert!(one("fib(n, mod)", reduced).changed(narrow).told().ends_with("modulo 1000000007"));
    let tabled: Body = |_, x| int(fib(x[0]) % x[1]).filter(|_| x[1] < 100_000);
    assert!(one("fib(n, mod)", tabled).told().ends_with("modulo 10007"));
}

#[test]
fn a_table_is_filled_first_for_each_function_that_needs_it() {
    let look_up: Body = |size, x| (x[0] <= *size).then(|| Value::Bool(is_prime(x[0])));
    let fill: Body = |size, x| {
        *size = x[0];
        Some(Value::None)
    };
    let code = one("init(n): flags[i]", fill)
        .with("is_prime(n): flags[n]", look_up)
        .with("prime(n): flags[n]", look_up);
    assert_eq!(code.told(), "is_prime, needing init(5000) first, using a table, so asked only up to 4498");
}

#[test]
fn a_table_that_overflows_is_filled_less_far_and_one_that_stays_empty_is_no_fault() {
    let look_up: Body = |size, x| int(if x[0] <= *size { fib(x[0]) } else { 0 });
    let fill: Body = |size, x| {
        *size = Some(x[0]).filter(|&n| n < 90)?;
        Some(Value::None)
    };
    let told = |fill| one("init(n): table[i]", fill).with("fibonacci(n): table[n]", look_up).told();
    assert!(told(fill).starts_with("fib, needing init(60) first"), "{}", told(fill));
    assert!(told(|_, _| None).starts_with("left out"));
}

#[test]
fn a_function_is_given_the_primes_that_it_divides_by() {
    let lesser: Body = |_, x| Some(Value::Bool(x[1..].iter().all(|p| x[0] % p != 0)));
    assert_eq!(one("is_prime(n, primes_list)", lesser).told(), "is_prime, taking (n, the primes below it)");
    let digits: Body = |_, x| {
        let text = (1..=x[0]).product::<i128>().to_string();
        Some(Value::List(text.bytes().rev().map(|digit| Int::from(digit - b'0').into()).collect()))
    };
    assert_eq!(one("factorial(n)", digits).told(), "factorial, returning a list of digits, lowest first");
}

#[test]
fn a_small_constant_is_a_modulus_only_if_every_answer_says_so() {
    let source = "mod_inverse(a): a * x % 26";
    let inverse: Body = |_, x| int((1..26).find(|y| x[0] * y % 26 == 1).unwrap_or(-1));
    assert!(
        one(source, inverse).told().starts_with("inv_mod, working modulo 26, saying -1 for none, meant only")
    );
    assert!(one(source, |_, x| int(x[0] % 26)).told().starts_with("left out"));
}

#[test]
fn an_answer_is_read_out_of_a_sentence() {
    let told =
        one("gcd(a, b)", |_, x| Some(Value::Text(format!("That of {} is {}.", x[0], gcd(x[0], x[1])))))
            .told();
    assert_eq!(told, "gcd, returning a text that ends with the answer");
    let of_numbers = one("fib(n)", |_, x| Some(Value::Text(format!("It is {}", fib(x[0])))));
    let readings = Code { has_numbers: true, ..of_numbers }.surveyed().0;
    assert!(!readings.is_empty() && readings.iter().all(|reading| reading.answers.bits() == Some(53)));
}

#[test]
fn a_switch_is_tried_both_ways() {
    let body: Body = |_, x| int(gcd(x[0], x[1]) * x[2]);
    assert_eq!(one("gcd(a, b, verbose)", body).told(), "gcd, taking (a, b, true)");
}

#[test]
fn a_wider_test_is_not_taken_for_the_one_that_it_includes() {
    let is_power: Body = |_, x| Some(Value::Bool((2..12).any(|b: i128| (2..8).any(|k| b.pow(k) == x[0]))));
    assert!(one("is_power(n)", is_power).surveyed().0.is_empty());
    let count = one("count_inner(n)", |_, x| int((2..x[0]).filter(|d| x[0] % d == 0).count() as i128));
    let typed = |function: &mut Function| function.result = Some(Type::Machine { bits: 32, signed: true });
    assert!(count.changed(typed).surveyed().0.is_empty());
}

#[test]
fn types_give_the_range() {
    let typed = |function: &mut Function| {
        function.parameters[0].declared = Some(Type::Machine { bits: 8, signed: false });
        function.result = Some(Type::Machine { bits: 64, signed: true });
    };
    let reading = &one("lcm(a, b)", |_, x| int(x[0] * x[1] / gcd(x[0], x[1]))).changed(typed).surveyed().0[0];
    assert!(admits(reading, &[255, 256]) && !admits(reading, &[256, 255]));
    assert_eq!(reading.answers, "i64".parse().unwrap());
}

#[test]
fn what_takes_numbers_and_bigints_is_read_as_both() {
    let code = Code { has_numbers: true, ..one("gcd(a, b)", |_, x| int(gcd(x[0], x[1]))) };
    let (readings, _) = code.surveyed();
    assert_eq!(
        readings.iter().map(|reading| admits(reading, &[1 << 53, 2])).collect::<Vec<_>>(),
        [true, false]
    );
    assert!(readings.iter().all(|reading| Some(reading.op) == Operation::named("gcd")));
}
