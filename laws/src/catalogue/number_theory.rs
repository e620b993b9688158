//! Divisibility, primes and congruences.

mod bezout;
mod congruence;
mod distributes;
mod divides;
mod divisor;
mod fibonacci;
mod gcd;
mod lcm;
mod modular;
mod pell;
mod prime;
mod sieve;
mod totient;
