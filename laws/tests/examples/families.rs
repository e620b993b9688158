//! The six families of theorems as plain proptest and quickcheck tests. Copy one, and put your own function in it.

mod bezout;
mod distributivity;
mod lagrange;
mod rotate;
mod stern_brocot;
mod swap_count;
