//! Random expressions, built as a `Super` and as the reference's list, with every call counted.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use proptest::prelude::*;
use supernatural::{Natural, Super};

use super::reference::{self, List};

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Plain(u8),
    Parts(Vec<u8>),
    /// This many ones, as a single run.
    Ones(u8),
    Infinity,
    Cons(u8, Rc<Expr>),
    Unary(Unary, Rc<Expr>),
    /// Its operands are combined from the left, unless the operation takes any number.
    Join(Join, Vec<Expr>),
    /// An operation on two clones of one number.
    Twice(Join, Rc<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unary {
    Succ,
    Cap(u8),
    Compress,
    Skip(u8),
    Evens,
    Halves,
    Times(u8),
    /// All but the first part, which is read at once.
    Rest,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Join {
    Sum,
    Min,
    Max,
    MaxOf,
    MaxInTurn,
    Concat,
    Product,
    Monus,
    Quotient,
    Remainder,
    MinMerge,
    MaxMerge,
}

pub(crate) fn leaves(part: BoxedStrategy<u8>) -> impl Strategy<Value = Expr> {
    prop_oneof![
        3 => part.clone().prop_map(|part| Expr::Cons(part, Expr::Plain(0).into())),
        1 => part.clone().prop_map(Expr::Plain),
        1 => prop::collection::vec(part, 0..5).prop_map(Expr::Parts),
        1 => (0..6u8).prop_map(Expr::Ones),
    ]
}

/// How often the closure or iterator of each subexpression was called, by its address.
#[derive(Clone, Default)]
pub(crate) struct Calls(Rc<RefCell<HashMap<*const (), u32>>>);

impl Calls {
    fn ticker<T: ?Sized>(&self, of: &T) -> impl Fn() + use<T> {
        let (calls, address) = (self.clone(), std::ptr::from_ref(of).cast());
        move || *calls.0.borrow_mut().entry(address).or_default() += 1
    }

    fn items(&self, parts: &Vec<u8>) -> impl Iterator<Item = u8> + use<> {
        let (tick, mut parts) = (self.ticker(parts), parts.clone().into_iter());
        std::iter::from_fn(move || {
            tick();
            parts.next()
        })
    }

    pub(crate) fn are_within(&self, other: &Self) -> bool {
        let other = other.0.borrow();
        self.0.borrow().iter().all(|(of, calls)| other.get(of).is_some_and(|most| calls <= most))
    }
}

impl Expr {
    pub(crate) fn ours<N: Natural + From<u8>>(&self, calls: &Calls) -> Super<'static, N> {
        match self {
            Self::Plain(n) => N::from(*n).into(),
            Self::Parts(parts) => Super::from_parts(calls.items(parts).map(N::from)),
            Self::Ones(count) => Super::infinity().dot_min((*count).into()),
            Self::Infinity => Super::infinity(),
            Self::Cons(part, rest) => {
                let (tick, rest, calls) = (calls.ticker(rest), Rc::clone(rest), calls.clone());
                Super::cons((*part).into(), move || {
                    tick();
                    rest.ours(&calls)
                })
            }
            Self::Unary(op, operand) => op.ours(operand.ours(calls)),
            Self::Join(op, operands) => op.ours(operands.iter().map(|e| e.ours(calls)).collect()),
            Self::Twice(op, operand) => op.ours(vec![operand.ours(calls); 2]),
        }
    }

    pub(crate) fn paper(&self, calls: &Calls) -> List {
        match self {
            Self::Plain(n) => reference::plain((*n).into()),
            Self::Parts(parts) => reference::whole(calls.items(parts).map(u128::from)),
            Self::Ones(count) => reference::whole((0..*count).map(|_| 1)),
            Self::Infinity => reference::whole(std::iter::repeat(1)),
            Self::Cons(part, rest) => {
                let (tick, rest, calls) = (calls.ticker(rest), Rc::clone(rest), calls.clone());
                let rest = reference::lazy(move || {
                    tick();
                    rest.paper(&calls).force()
                });
                reference::cons((*part).into(), rest)
            }
            Self::Unary(op, operand) => op.paper(operand.paper(calls)),
            Self::Join(op, operands) => op.paper(operands.iter().map(|e| e.paper(calls)).collect()),
            Self::Twice(op, operand) => op.paper(vec![operand.paper(calls); 2]),
        }
    }
}

impl Unary {
    fn ours<N: Natural + From<u8>>(self, a: Super<'static, N>) -> Super<'static, N> {
        match self {
            Self::Succ => a.succ(),
            Self::Cap(cap) => a.dot_min(cap.into()),
            Self::Compress => a.compress(),
            Self::Skip(amount) => a.dot_sub(amount.into()),
            Self::Evens => a.evens(),
            Self::Halves => a.map_parts(|part| part.quot_rem(&2.into()).0),
            Self::Times(factor) => a.dot_mul(factor.into()),
            Self::Rest => match a.parts().try_next() {
                Ok(Some(_)) => a.uncons().unwrap().1,
                _ => a,
            },
        }
    }

    fn paper(self, a: List) -> List {
        match self {
            Self::Succ => reference::cons(1, a),
            Self::Cap(cap) => a.dot_min(cap.into()),
            Self::Compress => a.compress(),
            Self::Skip(amount) => a.dot_sub(amount.into()),
            Self::Evens => a.evens(),
            Self::Halves => a.map(|part| part / 2),
            Self::Times(factor) => a.dot_mul(factor.into()),
            Self::Rest => a.force().map_or(a, |(_, rest)| rest),
        }
    }
}

impl Join {
    fn ours<N: Natural>(self, operands: Vec<Super<'static, N>>) -> Super<'static, N> {
        let join = match self {
            Self::MaxOf => return Super::max_of(operands).unwrap(),
            Self::MaxInTurn => return Super::max_in_turn(operands),
            Self::Sum => return operands.into_iter().sum(),
            Self::Min => return Super::min_of(operands).unwrap(),
            Self::Max => Ord::max,
            Self::Concat => Super::concat,
            Self::Product => |a, b| a * b,
            Self::Monus => |a, b| a - b,
            Self::Quotient => |a, b: Super<'static, N>| a / b.succ(),
            Self::Remainder => |a, b: Super<'static, N>| a % b.succ(),
            Self::MinMerge => Super::min_merge,
            Self::MaxMerge => Super::max_merge,
        };
        operands.into_iter().reduce(join).unwrap()
    }

    fn paper(self, operands: Vec<List>) -> List {
        let join: fn(List, List) -> List = match self {
            Self::MaxOf => {
                return reference::max_of(operands.into_iter().map(|a| (a, 0)).collect());
            }
            Self::Sum => List::add,
            Self::Min => |a, b| a.min_acc(0, b, 0),
            Self::Max => |a, b| a.max_acc(0, b, 0),
            Self::MaxInTurn => List::max_in_turn,
            Self::Concat => List::concat,
            Self::Product => List::mul,
            Self::Monus => List::monus,
            Self::Quotient => |a, b| a.div(reference::cons(1, b)),
            Self::Remainder => |a, b| a.rem(reference::cons(1, b)),
            Self::MinMerge => |a, b| a.merge(b, false),
            Self::MaxMerge => |a, b| a.merge(b, true),
        };
        operands.into_iter().reduce(join).unwrap()
    }
}
