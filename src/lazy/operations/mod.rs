//! The operations of Hinze and Runciman's "Super-naturals", each as a `Source`.
//!
//! Every file opens with the equations that fix its result's parts, in this notation:
//!
//! | Written | Means |
//! |---|---|
//! | `O` | zero, the number with no parts |
//! | `p :+ a` | the part `p`, then the parts of `a`, which stay unforced until they are needed. A `p` of zero is left out |
//! | `A(k)` | the *running sum* of `a`: its first `k` parts added up, or all of them if it has fewer |
//! | `A(∞)` | the value of `a` |
//! | `x ∸ y` | *monus*: `x − y`, or zero if `y` is larger |
//!
//! Running sums determine parts: the result's parts are the differences `R(k) − R(k − 1)` that are
//! not zero.

// Without the forced inlining in this folder, `a + b > n` takes 1.14 times the instructions.

pub(super) mod add;
mod concat;
pub(super) mod div;
mod frontier;
mod map;
pub(super) mod max;
mod max_in_turn;
mod merge;
pub(super) mod min;
pub(super) mod mul;
pub(super) mod pair;
mod regroup;
pub(super) mod sub;
mod widen;
