//! `Least`: the questions here, and the algorithm in `system`.

mod system;

use std::cell::{RefCell, RefMut};
use std::hash::Hash;
use std::rc::Rc;
use std::{fmt, iter, mem};

use num_bigint::BigUint;

use crate::lazy::feed::{self, EarlyEnd};
use crate::support::error::OrPanic;
use crate::{Error, Super};
use system::{Combine, Knowledge, Offer, RuleQuestion, System};

/// The least derivation of each rule `R` of a recursive system, such as a grammar or a schema.
///
/// A rule has alternatives, and an alternative is a weight and the rules that it uses. A derivation
/// picks one alternative, and a derivation of each rule that this uses. Empty alternatives, left
/// recursion and cycles that weigh nothing are all ordinary. A rule with no alternatives derives
/// nothing, so a terminal needs one that uses no rule.
///
/// For rules in a table, write
/// `|&rule: &usize| table[rule].iter().map(|(weight, uses)| (*weight, uses.iter().copied()))`.
///
/// ```
/// use supernatural::{Super, measure::Least};
///
/// // The weight of an alternative is its number of tokens.
/// let shortest = Least::total(|&rule: &&str| match rule {
///     "sum" => vec![(1, vec!["sum", "atom"]), (0, vec!["atom"])], // sum + atom | atom
///     "atom" => vec![(2, vec!["sum"]), (1, vec![])],              // ( sum ) | number
///     _ => vec![(1, vec!["sum", "stream"])],                      // sum ; stream
/// });
/// assert!(shortest.of("sum") == 1 && shortest.choice("sum") == Some(1));
/// assert!(shortest.of("stream") == Super::infinity() && shortest.choice("stream").is_none());
/// ```
///
/// # What is forced
///
/// The first question about a rule expands the rules that can be reached from it and no others, so
/// those must be finite. It then settles rules from the cheapest up, until it has its answer. Each
/// rule is expanded and settled once, for all questions and all clones.
///
/// All questions together take O(*size* × log *rules*) additions and comparisons, where *size*
/// counts the alternatives and their uses. A cost matters only by its number of digits. Nothing
/// recurses, and memory is O(*size*) with one cost for each rule.
///
/// # Faults
///
/// If your closure panics, the panic reaches the caller, and a new question calls it again for that
/// rule. If it asks its own `Least` a question, that fails with [`Error::SelfDemand`].
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::measure::Least::total(|_: &u8| [(1, None)]));
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::measure::Least::total(|_: &u8| [(1, None)]));
/// ```
#[must_use = "it does nothing until a question is asked of it"]
pub struct Least<'a, R>(Rc<RefCell<Solver<R, Explore<'a, R>>>>);

/// [`System::explore`], with the user's closure.
type Explore<'a, R> = dyn FnMut(&mut System<R>, &mut RuleQuestion) + 'a;

struct Solver<R, F: ?Sized> {
    system: System<R>,
    explore: F,
}

impl<'a, R: Eq + Hash + Clone + 'a> Least<'a, R> {
    /// An alternative costs its weight, plus the sum of the rules that it uses: the length of a
    /// sentence, or the size of a tree.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Least;
    ///
    /// // Rule 0 is a token, and each other is the one before it twice.
    /// let doubling = |&n: &u32| [if n == 0 { (1, vec![]) } else { (0, vec![n - 1; 2]) }];
    /// assert_eq!(Least::total(doubling).of(100).to_string(), (1u128 << 100).to_string());
    /// ```
    pub fn total<A, U>(alternatives: impl FnMut(&R) -> A + 'a) -> Self
    where
        A: IntoIterator<Item = (u64, U)>,
        U: IntoIterator<Item = R>,
    {
        Self::new(alternatives, |sum, cost| *sum += cost)
    }

    /// An alternative costs its weight, plus the greatest of the rules that it uses: the depth of a
    /// tree.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Least;
    ///
    /// let depth = Least::depth(|&n: &u32| [(1, 0..n)]);
    /// assert_eq!(depth.of(100), 101);
    /// ```
    pub fn depth<A, U>(alternatives: impl FnMut(&R) -> A + 'a) -> Self
    where
        A: IntoIterator<Item = (u64, U)>,
        U: IntoIterator<Item = R>,
    {
        Self::new(alternatives, |greatest, cost| {
            if cost > greatest {
                greatest.clone_from(cost);
            }
        })
    }

    fn new<A, U>(mut alternatives: impl FnMut(&R) -> A + 'a, combine: Combine) -> Self
    where
        A: IntoIterator<Item = (u64, U)>,
        U: IntoIterator<Item = R>,
    {
        let explore = move |system: &mut System<R>, question: &mut RuleQuestion| {
            system.explore(question, &mut alternatives);
        };
        Self(Rc::new(RefCell::new(Solver { system: System::new(combine), explore })))
    }

    /// The least cost of `rule`, or [`Super::infinity`] if it derives nothing.
    ///
    /// Forces nothing until it is read, and may outlive `self`. Its running sums are the costs of
    /// the rules that it settles on the way, so `of(rule) > n` settles at most one that costs more
    /// than `n`. What other questions have settled comes as one part, so its parts depend on them.
    /// To expand or settle one rule is one step of a [budget](Super::cmp_within).
    ///
    /// ```
    /// use supernatural::measure::Least;
    ///
    /// let cost = Least::total(|&n: &u64| [(n, n.checked_sub(1))]).of(1000);
    /// assert!(cost > 9);
    /// assert_eq!(format!("{cost:?}"), "1 :+ 2 :+ 3 :+ 4 :+ ?");
    /// ```
    pub fn of(&self, rule: R) -> Super<'a, BigUint> {
        let least = self.clone();
        let mut rising = Rising { rule, question: None, bound: BigUint::ZERO, may_rise: true };
        feed::parts(iter::from_fn(move || {
            let solver = least.lend().map_err(EarlyEnd::from);
            solver.and_then(|mut solver| rising.step(&mut solver)).transpose()
        }))
    }

    /// The position of the alternative that gives `rule` its least cost, or `None` if it derives
    /// nothing.
    ///
    /// Following these choices always ends. A tie goes to the first alternative, except perhaps one
    /// that uses a rule of that same cost. It forces what the value of [`of`](Self::of) does, and
    /// takes O(1) after that.
    ///
    /// # Panics
    ///
    /// If the closure of this same `Least` calls it. That is a fault in the program, not in its
    /// data, so there is no checked form.
    ///
    /// ```
    /// use supernatural::measure::Least;
    ///
    /// // S -> S | S S | x. The first is as short as the last, but would never end.
    /// let shortest = Least::total(|_: &()| [(0, vec![()]), (0, vec![(), ()]), (1, vec![])]);
    /// assert_eq!(shortest.choice(()), Some(2));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn choice(&self, rule: R) -> Option<usize> {
        let solver = &mut *self.lend().or_panic();
        let mut question = solver.system.ask(rule);
        loop {
            match solver.system.knowledge(&question) {
                Knowledge::Nothing => (solver.explore)(&mut solver.system, &mut question),
                Knowledge::AtLeast(_) => solver.system.settle(),
                Knowledge::Settled(best) => return Some(best.position),
                Knowledge::Unproductive => return None,
            }
        }
    }

    fn lend(&self) -> Result<RefMut<'_, Solver<R, Explore<'a, R>>>, Error> {
        self.0.try_borrow_mut().map_err(|_| Error::SelfDemand)
    }
}

/// A lower bound that rises to the cost of a rule.
struct Rising<R> {
    rule: R,
    /// It is asked at the first step.
    question: Option<RuleQuestion>,
    bound: BigUint,
    /// A part must be paid for by settling a rule. Otherwise each of many numbers that are read
    /// side by side would have one for every rule that any of them settles.
    may_rise: bool,
}

impl<R: Eq + Hash + Clone> Rising<R> {
    /// Raises the bound or works towards that, and gives the gain. `None` means that it is the
    /// cost.
    fn step(
        &mut self,
        solver: &mut Solver<R, Explore<'_, R>>,
    ) -> Result<Option<BigUint>, EarlyEnd> {
        let Solver { system, explore } = solver;
        let question = self.question.get_or_insert_with(|| system.ask(self.rule.clone()));
        match system.knowledge(question) {
            Knowledge::Nothing => explore(system, question),
            Knowledge::AtLeast(cost) if self.may_rise && *cost > self.bound => {
                return Ok(Some(self.rise_to(cost)));
            }
            Knowledge::AtLeast(_) => {
                system.settle();
                self.may_rise = true;
            }
            Knowledge::Settled(Offer { cost, .. }) => {
                return Ok((*cost > self.bound).then(|| self.rise_to(cost)));
            }
            Knowledge::Unproductive => return Err(EarlyEnd::Infinite),
        }
        Ok(Some(BigUint::ZERO))
    }

    fn rise_to(&mut self, cost: &BigUint) -> BigUint {
        self.may_rise = false;
        cost - mem::replace(&mut self.bound, cost.clone())
    }
}

/// The clone shares all the work. O(1).
impl<R> Clone for Least<'_, R> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<R> fmt::Debug for Least<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Least").finish_non_exhaustive()
    }
}
