//! Taking a monomial apart into powers of plain numbers.
//!
//! For example, `6^x / 4^y` becomes `2^(x - 2y) × 3^x`.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigUint;
use num_traits::One;

use super::Estimator;
use super::effort::Stage;
use super::monomial::{Monomial, Term};
use super::real::Real;
use crate::expression::Operator;
use crate::formula::expr::{Expr, Form};
use crate::formula::work::{Answer, STEP, if_decided};
use crate::modular::divide_out;
use crate::work::gcd_work;
use crate::{Error, dense};

/// Bases and their exponents. No two exact bases share a factor, and `None` stands for `e`.
pub(super) type Powers = Vec<(Option<Real>, Term)>;

/// The exponent `(above - below) × common`. Nodes cannot be negative, so the difference is taken
/// only at the end. The common factor is kept apart, since it can be a long product.
#[derive(Clone)]
pub(super) struct Exponent {
    above: Expr,
    below: Expr,
    common: Expr,
}

impl Exponent {
    fn whole(n: u8) -> Self {
        Self { above: Expr::number(n), below: Expr::number(0u8), common: Expr::number(1u8) }
    }

    fn times(&self, factor: &Expr) -> Self {
        let Self { above, below, common } = self.clone();
        if above.as_word() == Some(0) || below.as_word() == Some(0) {
            Self { above: above.times(factor), below: below.times(factor), common }
        } else {
            Self { above, below, common: common.times(factor) }
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let is_shared = self.common == other.common;
        let sum = |side: fn(&Self) -> &Expr| {
            let scaled =
                |e: &Self| if is_shared { side(e).clone() } else { side(e).times(&e.common) };
            scaled(self).plus(&scaled(other))
        };
        let common = if is_shared { self.common.clone() } else { Expr::number(1u8) };
        Self { above: sum(|e| &e.above), below: sum(|e| &e.below), common }
    }

    fn negated(&self) -> Self {
        Self { above: self.below.clone(), below: self.above.clone(), ..self.clone() }
    }
}

/// Nodes with their exponents, from the shallowest to the deepest.
#[derive(Default)]
pub(super) struct Bases(pub(super) BTreeMap<Expr, Exponent>);

impl Bases {
    pub(super) fn add(&mut self, base: &Expr, more: Exponent) {
        self.0.entry(base.clone()).and_modify(|known| *known = known.plus(&more)).or_insert(more);
    }
}

/// A product that is being taken apart.
#[derive(Default)]
pub(super) struct Factors {
    pending: Bases,
    /// Sums wait here until all the others that they may cancel against have been found.
    pub(super) sums: Bases,
    /// These wait for the sums, whose leading terms may cancel them.
    atoms_of_sums: HashSet<Expr>,
    numbers: Vec<(BigUint, Exponent)>,
    /// Bases that are only bounded, each with a further factor of its exponent.
    inexact: Vec<(Option<Real>, Term, Exponent)>,
}

impl Factors {
    /// Multiplies by a power of a positive term.
    pub(super) fn add_term(&mut self, term: Term, exponent: &Exponent) {
        for (atom, &count) in &term.monomial.0 {
            let more = exponent.times(&Expr::number(count.unsigned_abs()));
            self.pending.add(atom, if count > 0 { more } else { more.negated() });
        }
        if let Real::Exact(above, below) = term.coefficient {
            let both = [(below, exponent.negated()), (above.into_parts().1, exponent.clone())];
            self.numbers.extend(both.into_iter().filter(|(n, _)| !n.is_one()));
        } else {
            self.inexact.push((Some(term.coefficient), Term::one(), exponent.clone()));
        }
    }

    /// Multiplies by a power of `e^growth`.
    pub(super) fn add_exponential(&mut self, growth: Term, exponent: &Exponent) {
        self.inexact.push((None, growth, exponent.clone()));
    }
}

impl Estimator<'_> {
    pub(super) fn powers(&mut self, monomial: &Monomial) -> Answer<Powers> {
        let mut factors = Factors::default();
        let whole = Term { monomial: monomial.clone(), ..Term::one() };
        factors.add_term(whole, &Exponent::whole(1));
        loop {
            // The deepest goes first, so each node has all its exponents when it is taken apart.
            let deepest = factors.pending.0.last_entry();
            let is_ready =
                |node| factors.sums.0.is_empty() || !factors.atoms_of_sums.contains(node);
            if let Some(deepest) = deepest
                && is_ready(deepest.key())
            {
                let (base, exponent) = deepest.remove_entry();
                self.take_apart(&base, exponent, &mut factors)?;
            } else if let Some((sum, exponent)) = factors.sums.0.pop_last() {
                self.take_sum_apart(&sum, exponent, &mut factors)?;
            } else {
                break;
            }
        }
        let exact = self.coprime(factors.numbers)?.into_iter();
        let exact = exact.map(|(n, exponent)| (Some(Real::whole(n)), Term::one(), exponent));
        let mut powers = Powers::new();
        for (base, factor, Exponent { above, below, common }) in exact.chain(factors.inexact) {
            let mut exponent = self.difference(&above, &below)?;
            if !exponent.coefficient.is_zero() {
                for factor in [self.estimate(&common)?, factor] {
                    exponent = self.times(&exponent, &factor)?;
                }
                powers.push((base, exponent));
            }
        }
        Ok(powers)
    }

    /// Whether an exponent is found to be zero.
    pub(super) fn is_zero(&mut self, exponent: &Exponent) -> Answer<bool> {
        let Exponent { above, below, .. } = exponent;
        let is_one_sided = above.as_word() == Some(0) || below.as_word() == Some(0);
        Ok(above == below
            || (!is_one_sided
                && if_decided(self.difference(above, below))?
                    .is_some_and(|difference| difference.coefficient.is_zero())))
    }

    fn take_apart(&mut self, node: &Expr, exponent: Exponent, factors: &mut Factors) -> Answer<()> {
        self.spend(4 * STEP)?;
        match node.form() {
            _ if exponent.above == exponent.below => {}
            Form::Number(n) if n.bits() == 0 => return Err(Error::Undecided),
            Form::Number(n) => factors.numbers.push((n.clone(), exponent)),
            Form::Apply(a, Operator::Mul, b) => {
                factors.pending.add(a, exponent.clone());
                factors.pending.add(b, exponent);
            }
            Form::Apply(base, Operator::Pow, inner) => {
                factors.pending.add(base, exponent.times(inner));
            }
            Form::Apply(base, Operator::Tetrate, height) => {
                factors.pending.add(base, exponent.times(&self.lower_tower(base, height)?));
            }
            Form::Apply(..) if self.effort.stage == Stage::Quick => {
                factors.add_term(self.estimate(node)?, &exponent);
            }
            Form::Apply(..) => {
                let terms = if_decided(self.terms(node))?.into_iter().flatten();
                factors.atoms_of_sums.extend(terms.flat_map(|term| term.monomial.0.into_keys()));
                factors.sums.add(node, exponent);
            }
        }
        Ok(())
    }

    /// The same product with bases that share no factor. That takes no factoring: two bases with a
    /// common divisor `g` are replaced by `g` and by what is left of each, until none have one.
    fn coprime(
        &mut self,
        mut pending: Vec<(BigUint, Exponent)>,
    ) -> Answer<Vec<(BigUint, Exponent)>> {
        let (budget, mut done) = (&mut *self.reals.budget, Vec::<(BigUint, Exponent)>::new());
        while let Some(next) = pending.pop() {
            budget.spend(done.iter().map(|other| gcd_work(&other.0, &next.0)).sum())?;
            let divisors = done.iter().map(|other| dense::gcd(&other.0, &next.0));
            let Some((index, common)) = divisors.enumerate().find(|(_, n)| !n.is_one()) else {
                done.extend(Some(next).filter(|(base, _)| !base.is_one()));
                continue;
            };
            let mut of_common = Exponent::whole(0);
            for (mut rest, exponent) in [next, done.swap_remove(index)] {
                let count = divide_out(&mut rest, &common, budget)?;
                of_common = of_common.plus(&exponent.times(&Expr::number(count)));
                pending.push((rest, exponent));
            }
            pending.push((common, of_common));
        }
        Ok(done)
    }
}
