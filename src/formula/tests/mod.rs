//! Random formulas, under settings and by methods that users cannot choose. The other tests of
//! `Formula` are in `tests/it/formula`.

mod against_biguint;
mod by_operands;
