//! `Route`: Dijkstra's algorithm, or A*, as a lazy number.
//!
//! No goal can be cheaper than the next priority in the `queue`, so those priorities are the
//! running sums of the cost. The idea is that of Iwasaki, Morimoto and Takano's "Pruning with
//! Improving Sequences in Lazy Functional Programs".

// Without the forced inlining in this folder, a search takes up to 1.1 times the instructions.

mod nodes;
mod queue;

use std::cell::OnceCell;
use std::hash::Hash;
use std::rc::{Rc, Weak};
use std::{fmt, iter};

use crate::lazy::feed::{self, EarlyEnd};
use crate::support::error::OrPanic;
use crate::{Error, Super};
use nodes::{Met, NOWHERE, Nodes};
use queue::{Agenda, U96};

/// The cheapest way from a start to a goal, searched only as far as a question needs.
///
/// A node `T` has *moves*, each a next node and a weight. The space may be endless, and may have
/// cycles, dead ends and moves that weigh nothing.
///
/// ```
/// use supernatural::{Super, measure::Route};
///
/// // To add one costs 1, and to double costs 2.
/// let to = |goal: u64| Route::new(1, |&n| [(n + 1, 1), (2 * n, 2)], move |&n| n == goal);
/// assert!(to(20).cost() == 8 && to(20).path() == Some(vec![1, 2, 4, 5, 10, 20]));
///
/// // There is no way to 0, and only a question with a limit can end.
/// assert!(to(0).cost() > 12);
/// assert_eq!(Super::argmin([to(0).cost(), to(20).cost()]), Some(1));
/// ```
///
/// | To | Write |
/// |---|---|
/// | find the cost, if there may be no way | `route.cost().try_value()`, since `value` would panic |
/// | search only up to a cost | `route.cost() <= cap`, or `route.cost().value_up_to(cap)` |
/// | search for some steps, and go on later | `route.cost().cmp_within(&Super::infinity(), steps)`, which is `None` until the search has ended |
///
/// # Borrows
///
/// A route holds its closures, so what they borrow stays borrowed for `'a`, until the route and its
/// costs are dropped. To keep one in the same struct as its graph, move an `Rc` of the graph into
/// `moves`, and return moves that do not borrow from it.
///
/// ```
/// use std::rc::Rc;
/// use supernatural::measure::Route;
///
/// struct Trip { roads: Rc<[Vec<(usize, u64)>]>, route: Route<'static, usize> }
///
/// let roads = Rc::<[_]>::from([vec![(1, 5)], vec![]]);
/// let graph = Rc::clone(&roads);
/// let route = Route::new(0, move |&town: &usize| graph[town].clone(), |&town| town == 1);
/// assert_eq!(Trip { roads, route }.route.cost(), 5);
/// ```
///
/// # What is forced
///
/// To *expand* a node is to call `moves` on it, and to read them all. Nodes are expanded in order
/// of *priority*: the cost of the path to the node, plus its estimate if the route is
/// [guided](Self::guided). Of equal priorities a goal goes first, then the costliest path, and of
/// those the one that was found first. `is_goal` is asked when a move first leads to a node, and
/// again for each further move to a goal.
///
/// So `cost() > n` expands only nodes whose priority is at most `n`, and never a goal. All
/// questions and all clones share one search. A question cannot end if endlessly many nodes, or one
/// with endless moves, come before its answer. A [budget](Super::cmp_within) stops it: one step is
/// one expansion, or the next 256 moves of a wider one.
///
/// A move takes amortised O(log nodes) at most, and nothing recurses. Memory is O(nodes met). Once
/// a question has read the cost to its end, only its parts and the path are kept.
///
/// # Faults
///
/// If a closure of yours panics, the panic reaches the caller. What was known of the cost stays
/// readable, and a question that needs more panics again. If a closure asks its own route for more
/// than is known, that fails with [`Error::SelfDemand`]. A search that meets more than 2^32 − 1
/// nodes fails with [`Error::TooLarge`].
///
/// It is neither `Send` nor `Sync`.
///
/// ```compile_fail,E0277
/// fn check(_: impl Send) {}
/// check(supernatural::measure::Route::new(0u8, |_| None, |_| true));
/// ```
/// ```compile_fail,E0277
/// fn check(_: impl Sync) {}
/// check(supernatural::measure::Route::new(0u8, |_| None, |_| true));
/// ```
#[must_use = "it does nothing until a question is asked of it"]
pub struct Route<'a, T> {
    /// It owns the search.
    cost: Super<'a>,
    /// The search fills it in at a goal.
    path: Rc<OnceCell<Vec<T>>>,
}

impl<'a, T: Eq + Hash + Clone + 'a> Route<'a, T> {
    /// The cheapest way from `start` to any node that `is_goal`, by Dijkstra's algorithm. Each node
    /// is expanded at most once.
    ///
    /// `moves` gives `(next, weight)` pairs by value, with a weight of 1 to count the moves. Its
    /// result may borrow your graph, but not the node that it is given, or else the compiler says
    /// "lifetime may not live long enough". So copy the node, as in `|&node|`, or collect the moves
    /// into a `Vec`.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Route;
    ///
    /// // For each town, the roads out of it and their lengths. 3 is a dead end.
    /// let roads: [&[(usize, u64)]; 4] = [&[(2, 9), (1, 1), (3, 1)], &[(2, 1)], &[], &[]];
    /// let route = Route::new(0, |&town: &usize| roads[town].iter().copied(), |&town| town == 2);
    /// assert_eq!(route.cost(), 2);
    /// ```
    pub fn new<I: IntoIterator<Item = (T, u64), IntoIter: 'a>>(
        start: T,
        moves: impl FnMut(&T) -> I + 'a,
        is_goal: impl FnMut(&T) -> bool + 'a,
    ) -> Self {
        Self::guided(start, moves, is_goal, |_| 0)
    }

    /// The same by A\*, which tries first the nodes that look nearest to a goal. An `estimate` must
    /// never be more than the least cost from its node to a goal. It is asked once for each node
    /// that is met, other than a goal.
    ///
    /// It need not be *consistent*: across a move, it may fall by more than the move weighs. That
    /// can give a node a lower priority than one that was expanded already. Such nodes go before
    /// all but a goal, the cheapest path first. They may have been expanded before, so *n* nodes
    /// can take O(*n*²) expansions.
    ///
    /// An estimate that is too high cannot always be noticed, and is never reported. The path then
    /// still leads to a goal, but may not be the cheapest, and the cost may be more than the path
    /// weighs. Neither passes the least cost by more than the worst excess of an estimate.
    ///
    /// An endless path that weighs nothing keeps the search from any node of the same priority with
    /// a higher estimate, even if that leads to a goal. Without estimates, the two take turns.
    ///
    /// Calls nothing, in O(1), and cannot fail.
    ///
    /// ```
    /// use supernatural::measure::Route;
    ///
    /// let steps = |&(x, y): &(i64, i64)| {
    ///     [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)].map(|next| (next, 1))
    /// };
    /// let distance = |&(x, y): &(i64, i64)| x.abs_diff(300) + y.abs_diff(400);
    /// let route = Route::guided((0, 0), steps, |&at| at == (300, 400), distance);
    /// assert!(route.cost() > 699); // expands nothing
    /// assert!(route.cost().cmp_within(&700.into(), 1000).unwrap().is_eq());
    /// ```
    pub fn guided<I: IntoIterator<Item = (T, u64), IntoIter: 'a>>(
        start: T,
        mut moves: impl FnMut(&T) -> I + 'a,
        is_goal: impl FnMut(&T) -> bool + 'a,
        estimate: impl FnMut(&T) -> u64 + 'a,
    ) -> Self {
        let path = Rc::default();
        let mut search = Search {
            moves: move |node: &T| moves(node).into_iter(),
            is_goal,
            estimate,
            start: Some(start),
            nodes: Nodes::new(),
            queue: Agenda::default(),
            improvements: 0,
            next: None,
            unread: None,
            goal: None,
            proven: 0,
            given: 0,
            path: Rc::downgrade(&path),
        };
        Self { cost: feed::parts(iter::from_fn(move || search.step().transpose())), path }
    }

    /// The sum of the weights on the cheapest way, or [`Super::infinity`] if there is no way.
    ///
    /// Forces nothing until it is read, takes O(1), and may outlive `self`. Its running sums are
    /// the rising priorities of the nodes that are expanded, and last the cost. A cost beyond `u64`
    /// still compares, and has its value after [`widen`](Super::widen).
    ///
    /// ```
    /// use supernatural::measure::Route;
    ///
    /// let cost = Route::new(1, |&n| [(n + 1, n)], |&n| n == 1000).cost();
    /// assert!(cost > 9);
    /// assert_eq!(format!("{cost:?}"), "1 :+ 2 :+ 3 :+ 4 :+ ?");
    /// ```
    pub fn cost(&self) -> Super<'a> {
        self.cost.clone()
    }

    /// The nodes on the cheapest way, from the start to the goal, or `None` if no goal can be
    /// reached. Of equally cheap ways to a node, it takes the one that was found first.
    ///
    /// Forces the whole search, so in an endless space call it only if `cost() <= limit`. Once the
    /// search has ended it takes O(length).
    ///
    /// # Panics
    ///
    /// On a [fault](Self#faults). To get that as an error, first call
    /// `self.cost().try_cmp(&Super::infinity())`.
    ///
    /// ```
    /// use supernatural::measure::Route;
    ///
    /// let to = |goal: u8| Route::new(0, |&n| [((n + 4) % 10, 1)], move |&n| n == goal);
    /// assert_eq!([to(2).path(), to(3).path()], [Some(vec![0, 4, 8, 2]), None]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn path(&self) -> Option<Vec<T>> {
        // `try_value` reads the parts fastest, but gives up at a cost beyond `u64`.
        if self.cost.try_value().is_err() {
            self.cost.try_cmp(&Super::infinity()).or_panic();
        }
        self.path.get().cloned()
    }
}

/// The clone shares the search. O(1).
impl<T> Clone for Route<'_, T> {
    fn clone(&self) -> Self {
        Self { cost: self.cost.clone(), path: Rc::clone(&self.path) }
    }
}

/// Shows what is known of the cost, and forces nothing.
impl<T> fmt::Debug for Route<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route").field("cost", &self.cost).finish_non_exhaustive()
    }
}

/// A budget must be able to stop a node with endless moves.
const MOVES_PER_STEP: usize = 256;

struct Search<T, I, M, G, E> {
    moves: M,
    is_goal: G,
    estimate: E,
    /// The start, until the first step.
    start: Option<T>,
    nodes: Nodes<T>,
    queue: Agenda,
    /// How many cheaper paths have been found since the queue was purged.
    improvements: usize,
    /// The node to expand, which has left the queue.
    next: Option<u32>,
    /// A node that is partly expanded, and the rest of its moves.
    unread: Option<(u32, I)>,
    /// The cheapest goal so far. No goal is ever queued.
    goal: Option<Met<T>>,
    /// What the cost is known to reach.
    proven: u128,
    /// The sum of the parts so far.
    given: u128,
    path: Weak<OnceCell<Vec<T>>>,
}

impl<T: Eq + Hash + Clone, I: Iterator<Item = (T, u64)>, M, G, E> Search<T, I, M, G, E>
where
    M: FnMut(&T) -> I,
    G: FnMut(&T) -> bool,
    E: FnMut(&T) -> u64,
{
    /// Gives what has been proven of the cost since the last step, which may be zero. It expands a
    /// node first, unless there is something to give already. `None` means that the cost is whole.
    #[inline]
    fn step(&mut self) -> Result<Option<u64>, EarlyEnd> {
        if let Some(start) = self.start.take() {
            self.begin(start)?;
        }
        if self.given == self.proven {
            let (from, moves) = if let Some(index) = self.next.take() {
                (index, (self.moves)(&self.nodes[index].node))
            } else if let Some(unread) = self.unread.take() {
                unread
            } else {
                self.record_path();
                return Ok(None);
            };
            self.read_moves(from, moves)?;
        }
        // A gain can be a weight and an estimate together, and so take two parts.
        let gain = u64::try_from(self.proven - self.given).unwrap_or(u64::MAX);
        self.given += u128::from(gain);
        Ok(Some(gain))
    }

    /// The start bypasses the queue, which saves four allocations in a route that stops there.
    fn begin(&mut self, node: T) -> Result<(), Error> {
        self.next = self.meet(node, 0, NOWHERE)?;
        if let Some(index) = self.next {
            self.proven = self.nodes.outlook(index).estimate.into();
            self.queue = Agenda::with_bound(self.proven);
        }
        Ok(())
    }

    #[inline(always)]
    fn read_moves(&mut self, from: u32, mut moves: I) -> Result<(), EarlyEnd> {
        let cost = self.nodes.outlook(from).cost;
        for _ in 0..MOVES_PER_STEP {
            let Some((node, weight)) = moves.next() else { return self.choose_next() };
            if let Some(index) = self.meet(node, cost + u128::from(weight), from)? {
                self.queue.push(index, self.nodes.outlook(index));
            }
        }
        if !self.has_goal_within(self.proven) {
            self.unread = Some((from, moves));
        }
        Ok(())
    }

    /// Takes note of a way to `node`, if it is the cheapest so far. Returns the node's index if it
    /// now has to be expanded.
    #[inline(always)]
    fn meet(&mut self, node: T, cost: u128, before: u32) -> Result<Option<u32>, Error> {
        match self.nodes.find(&node) {
            Ok(index) if self.nodes[index].cost.get() <= cost => Ok(None),
            Ok(index) => {
                let met = &mut self.nodes[index];
                (met.cost, met.before) = (U96::new(cost), before);
                // Its old entry in the queue is stale. A dense graph has far more such than nodes.
                self.improvements += 1;
                if self.improvements > self.nodes.len() {
                    self.queue.purge(|index| self.nodes.outlook(index));
                    self.improvements = 0;
                }
                Ok(Some(index))
            }
            Err(_) if (self.is_goal)(&node) => {
                if !self.has_goal_within(cost) {
                    self.goal = Some(Met { node, cost: U96::new(cost), before, estimate: 0 });
                }
                Ok(None)
            }
            Err(vacancy) => {
                let estimate = (self.estimate)(&node);
                let met = Met { node, cost: U96::new(cost), before, estimate };
                self.nodes.add(vacancy, met).map(Some)
            }
        }
    }

    /// Takes the next node from the queue, unless a goal costs no more than that node's priority.
    #[inline(always)]
    fn choose_next(&mut self) -> Result<(), EarlyEnd> {
        let next = self.queue.pop(|index| self.nodes.outlook(index));
        if next.is_some() && !self.has_goal_within(self.queue.bound()) {
            (self.next, self.proven) = (next, self.queue.bound());
        } else {
            let goal = self.goal.as_ref().ok_or(EarlyEnd::Infinite)?;
            // The goal costs less only after an estimate that was too high.
            self.proven = self.proven.max(goal.cost.get());
        }
        Ok(())
    }

    #[inline]
    fn has_goal_within(&self, cost: u128) -> bool {
        self.goal.as_ref().is_some_and(|goal| goal.cost.get() <= cost)
    }

    #[cold]
    fn record_path(&self) {
        let Some((path, goal)) = self.path.upgrade().zip(self.goal.as_ref()) else { return };
        let backwards = iter::successors(Some(goal), |met| self.nodes.before(met));
        let mut nodes: Vec<T> = backwards.map(|met| met.node.clone()).collect();
        nodes.reverse();
        path.get_or_init(|| nodes);
    }
}
