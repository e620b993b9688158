//! Divisibility, primes and congruences.

mod bezout;
mod distributes;
mod divides;
mod fibonacci;
mod gcd;
mod lcm;
mod modular;
mod pell;
mod prime;
mod totient;
