//! CUDD's methods other than sifting. Each is built on the single moves of a `Sifter`, and extends that type.

mod genetic;
mod linear;
mod random;
mod window;
