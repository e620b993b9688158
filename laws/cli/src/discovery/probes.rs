//! Small requests of any operation, by which a function is recognised. They are the same in every run.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use porism_laws::__private::{Kind, Op, Operation, Reply, Request, Shape};
use porism_laws::Int;

/// A request, and a right reply to it.
pub(super) type Probe = (Request, Reply);

const DRAWS: usize = 1500;
const PRIMES: [u32; 10] = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Requests on which any convention and any honest domain agree: positive, reduced modulo a prime, with an answer.
pub(crate) fn easy(op: Op, count: usize) -> Vec<Request> {
    picked(op, count, &|(request, reply)| {
        let numbers = &request.arguments;
        let is_repeated = (1..numbers.len()).any(|place| numbers[..place].contains(&numbers[place]));
        let is_zero = op.shape == Shape::Integers(1) && *reply == Reply::Values(vec![Int::ZERO]);
        moduli(request).all(|m| m.is_prime() && m > 2)
            && is_reduced(request)
            && *reply != Reply::None
            && !is_repeated
            && !is_zero
            && (*reply != Reply::Values(vec![Int::ZERO]) || is_a_telling_no(op, &numbers[0]))
            && (numbers.len() > 1 || op.parameters[0].kind != Kind::Operand || numbers[0] > 2)
    })
}

/// Most composites are even, and most non-squares are no powers. A test of parity must not pass for one of primality,
/// nor a test for any power for one for squares.
fn is_a_telling_no(op: Op, n: &Int) -> bool {
    let is_odd_power = || (2..6).any(|base| [3, 5, 7].iter().any(|&k| Int::from(base).pow(k) == *n));
    match op.name {
        "is_prime" => n.is_odd() || Int::from(8).divides(n),
        "is_square" => is_odd_power() || n % 22 == 2,
        _ => true,
    }
}

/// Requests that pass a test, with as many different answers as can be had.
pub(super) fn picked(op: Op, count: usize, is_wanted: &dyn Fn(&Probe) -> bool) -> Vec<Request> {
    let mut seen = HashMap::new();
    let mut ranked: Vec<_> = (pool(op).iter().filter(|probe| is_wanted(probe)))
        .map(|(request, reply)| {
            (*seen.entry(reply.to_string()).and_modify(|n| *n += 1).or_insert(0), request)
        })
        .collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    if op.shape == Shape::Truth {
        let rarer = seen.values().min().copied().unwrap_or(0);
        ranked.retain(|&(rank, _)| rank <= rarer);
    }
    ranked.into_iter().take(count).map(|(_, request)| request.clone()).collect()
}

pub(super) fn moduli(request: &Request) -> impl Iterator<Item = &Int> {
    request.typed().filter(|(kind, _)| *kind == Kind::Modulus).map(|(_, m)| m)
}

/// Whether each operand is less than the next modulus.
pub(super) fn is_reduced(request: &Request) -> bool {
    let typed: Vec<_> = request.typed().collect();
    typed.iter().enumerate().all(|(place, &(kind, n))| {
        let modulus = typed[place..].iter().find(|(kind, _)| *kind == Kind::Modulus);
        kind != Kind::Operand || modulus.is_none_or(|(_, m)| !n.is_negative() && n < *m)
    })
}

/// Easy requests, grown until their answers have just passed a bound.
pub(super) fn beyond(op: Op, bound: &Int, count: usize) -> Vec<Request> {
    let grown = |mut request: Request| {
        let place = op.parameters.iter().position(|parameter| parameter.kind == Kind::Count).unwrap_or(0);
        for _ in 0..400 {
            if matches!(op.exact(&request)?, Reply::Values(values) if values.first() > Some(bound)) {
                return Some(request);
            }
            let n = &request.arguments[place];
            request.arguments[place] = if op.size.is_some() { n + 1 } else { n * 2 + 1 };
        }
        None
    };
    let mut requests: Vec<_> = easy(op, count).into_iter().filter_map(grown).collect();
    // Those of one argument have all grown to the same.
    for (step, request) in requests.iter_mut().enumerate().filter(|_| op.parameters.len() == 1) {
        request.arguments[0] = &request.arguments[0] + Int::from(step);
    }
    requests
}

/// Easy requests with this as their modulus, whose answers have passed it.
pub(super) fn modulo(op: Op, m: &Int, count: usize) -> Vec<Request> {
    let with_modulus = |mut numbers: Vec<Int>| {
        numbers.push(m.clone());
        Request::new(op, numbers)
    };
    if let Some(pow) = Operation::named("pow").filter(|_| op.name == "pow_mod") {
        return beyond(pow, m, count).into_iter().map(|request| with_modulus(request.arguments)).collect();
    }
    let negated = |Request { arguments: mut numbers, .. }| {
        numbers.pop();
        let last = numbers.pop()?;
        numbers.push((-last).modulo(m));
        Some(with_modulus(numbers))
            .filter(|request| op.exact(request).is_some_and(|reply| reply != Reply::None))
    };
    easy(op, count).into_iter().filter_map(negated).collect()
}

fn pool(op: Op) -> &'static [Probe] {
    static POOLS: LazyLock<HashMap<&str, OnceLock<Vec<Probe>>>> =
        LazyLock::new(|| Operation::all().iter().map(|op| (op.name, OnceLock::new())).collect());
    POOLS[op.name].get_or_init(|| {
        let (mut dice, mut pool) = (Dice(0x9e37_79b9), Vec::<Probe>::new());
        for request in (0..DRAWS).filter_map(|_| dice.request(op)) {
            if !pool.iter().any(|(other, _)| *other == request) {
                pool.extend(op.exact(&request).filter(is_small).map(|reply| (request, reply)));
            }
        }
        pool
    })
}

fn is_small(reply: &Reply) -> bool {
    !matches!(reply, Reply::Values(values) if values.iter().any(|n| n.bits() > 29))
}

struct Dice(u64);

impl Dice {
    fn within(&mut self, least: u32, most: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        least + (self.0 >> 33) as u32 % (most - least + 1)
    }

    fn request(&mut self, op: Op) -> Option<Request> {
        // A factorial must fit 32 bits, and a recursion that doubles at each step must end.
        let is_steep = op.size.is_some() && !op.is_bounded && matches!(op.shape, Shape::Integers(_));
        let has_modulus = op.parameters.iter().any(|parameter| parameter.kind == Kind::Modulus);
        let mut request = Request::new(op, Vec::new());
        for parameter in op.parameters {
            let n = match parameter.kind {
                Kind::Digits => {
                    let digits = (0..self.within(1, 3)).map(|_| self.within(0, 2).to_string());
                    request.digits = Some(format!("1{}", digits.collect::<String>()).into());
                    continue;
                }
                Kind::Width => return None,
                Kind::Items | Kind::Bytes => {
                    let length = if parameter.kind == Kind::Bytes { 3 } else { self.within(3, 7) };
                    request.arguments.extend((0..length).map(|_| Int::from(self.within(10, 99))));
                    continue;
                }
                Kind::Modulus if self.within(0, 1) == 0 => PRIMES[self.within(0, 9) as usize],
                Kind::Modulus => self.within(2, 45),
                Kind::Operand | Kind::Count if is_steep => self.within(2, 12),
                Kind::Count if op.parameters.len() > 1 => self.within(2, 10),
                Kind::Operand if has_modulus => self.within(2, 40),
                Kind::Operand if op.name.contains("bytes") => self.within(1 << 16, 1 << 23),
                Kind::Operand | Kind::Count | Kind::Float => self.within(2, 130),
            };
            request.arguments.push(n.into());
        }
        Some(request)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discovery::names;

    #[test]
    fn easy_requests_tell_the_distinctive_operations_apart() {
        let distinctive = || Operation::all().iter().copied().filter(|op| names::is_distinctive(op));
        for op in distinctive() {
            let requests = easy(op, 12);
            assert!(requests.len() >= 8, "{op:?} has only {requests:?}");
            for other in
                distinctive().filter(|other| *other != op && other.parameters.len() == op.parameters.len())
            {
                let agrees = |request: &&Request| {
                    let reply = other.exact(&Request::new(other, request.arguments.clone()));
                    reply.is_some_and(|reply| op.judge(request, &reply) == Some(true))
                };
                assert!(
                    requests.iter().filter(agrees).count() < requests.len() * 3 / 4,
                    "{other:?} as {op:?}"
                );
            }
        }
    }
}
