//! Recursive definitions.
//!
//! The definitions own their variables, so a variable may only hold a weak reference back. The
//! handles given to the caller hold the strong one, and dropping the last frees the knot.

use std::cell::OnceCell;
use std::mem;
use std::rc::{Rc, Weak};

use super::Super;
use super::engine::{Context, Guarded, Handover, Pull, Reader, Source, Stop, Supplier, Want};
use crate::Natural;
use crate::support::error::{Limit, OrPanic};

/// Each takes a few hundred bytes, and their variables are made before any is defined.
const MAX_DEFINITIONS: Limit = Limit(1 << 26, "definitions in one `fix_all`");

impl<N: Natural> Super<'_, N> {
    /// The number `x` for which `x = define(x)`, where each part may depend on earlier ones.
    ///
    /// Calls `define` once, at once, and forces nothing. Each part of `x` is computed once. A
    /// definition with no base case is endless, and one where a part needs itself, such as `x = x`,
    /// fails with [`Error::SelfDemand`](crate::Error::SelfDemand) when it is forced.
    ///
    /// Each recursive use should stand behind a `succ`, and pass only through operations of bounded
    /// demand: `+`, `*`, `min`, `min_of` and `max_merge`. With `max`, `-` or `/` a part may need
    /// itself. So does `x + 1`, since a sum has no part before `x` has one: write `x.succ()`.
    ///
    /// The work grows with the *values*: each use of a variable reads its parts, of which there can
    /// be as many as its value, and that can be exponential in the number of definitions. For the
    /// least derivations of a grammar take [`Least`](crate::measure::Least), which needs no `succ`
    /// and whose work grows only with the rules.
    ///
    /// The argument of `define` does not keep the definition alive. If a copy of it is kept
    /// elsewhere, forcing that copy may panic once the result has been dropped.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// // The least size of `Nat = Succ(Nat) | Zero`, and of `Tree = Node(Tree, Tree)`.
    /// let nat = Super::<u64>::fix(|nat| nat.succ().min(1.into()));
    /// let tree = Super::<u64>::fix(|tree| (&tree + &tree).succ());
    /// assert!(nat == 1 && tree > 1_000_000);
    /// ```
    pub fn fix(define: impl FnOnce(Self) -> Self) -> Self {
        Self::fix_all(1, |variables| vec![define(variables[0].clone())]).swap_remove(0)
    }

    /// Like [`fix`](Self::fix), for `count` numbers that are defined in terms of each other.
    ///
    /// Forces nothing, in O(`count`). Any one of the results keeps all the definitions alive.
    /// Reading them costs as for `fix`, by their values.
    ///
    /// # Panics
    ///
    /// If `count` is above 2^26, or if `define` does not return `count` definitions. The caller can
    /// tell both beforehand, so there is no checked form.
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// // The shortest sentences of  A -> "(" B ")"  and  B -> A A | "x".
    /// let shortest = Super::<u64>::fix_all(2, |v| {
    ///     vec![v[1].clone().succ().succ(), (&v[0] + &v[0]).min(1.into())]
    /// });
    /// assert_eq!(shortest, [3, 1]);
    /// ```
    ///
    /// A definition with no base case is endless, so ask with a cap:
    ///
    /// ```
    /// use supernatural::Super;
    ///
    /// // x = 1 + min(x × x, 50)  and  y = 1 + y × x.
    /// let solved = Super::<u64>::fix_all(2, |v| {
    ///     vec![(&v[0] * &v[0]).min(50.into()).succ(), (&v[1] * &v[0]).succ()]
    /// });
    /// assert_eq!([solved[0].value_up_to(1000), solved[1].value_up_to(1000)], [Some(51), None]);
    /// ```
    #[track_caller]
    pub fn fix_all(count: usize, define: impl FnOnce(&[Self]) -> Vec<Self>) -> Vec<Self> {
        MAX_DEFINITIONS.admit(count as u64).or_panic();
        let system = Rc::new(System::new());
        let variable = |index| {
            Self::memoising(Variable { system: Rc::downgrade(&system), index, is_infinite: false })
        };
        let variables: Vec<Self> = (0..count).map(variable).collect();
        let definitions = define(&variables);
        assert_eq!(definitions.len(), count, "`fix_all` needs one definition for each variable");
        system.get_or_init(|| {
            definitions.into_iter().map(|d| Guarded::from(d.into_reader())).collect()
        });
        let handle = |variable: Self| {
            let parts = variable.into_reader();
            Self::from_source(Solution { parts, is_fresh: true, _system: Rc::clone(&system) })
        };
        variables.into_iter().map(handle).collect()
    }
}

/// The unread parts of each definition, once they are all built.
type System<'a, N> = OnceCell<Vec<Guarded<Reader<'a, N>>>>;

struct Variable<'a, N> {
    system: Weak<System<'a, N>>,
    index: usize,
    is_infinite: bool,
}

impl<'a, N> Variable<'a, N> {
    fn with_definition<T>(
        &self,
        work: impl FnOnce(&mut Reader<'a, N>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let system = self.system.upgrade().expect("a variable of `fix` outlived its definition");
        system.get().ok_or(Stop::SelfDemand)?[self.index].lend(work)
    }
}

impl<'a, N: Natural + 'a> Source<'a, N> for Variable<'a, N> {
    fn next(&mut self, _: Want, cx: Context<'_>) -> Pull<N> {
        // The step is counted afterwards, so that a small budget still gets through many
        // variables.
        cx.allowance()?;
        let mut is_infinite = false;
        let run = self.with_definition(|parts| {
            // Becoming the other variable closes no cycle, and keeps a chain of rules linear.
            if matches!(parts.supplier(), None | Some(Supplier::Variable)) {
                return Err(Stop::End);
            }
            // Parts gathered in bulk would be hidden from the definition that needs them.
            let run = parts.next(Want::ONE, cx);
            is_infinite = parts.is_known_infinite();
            run
        });
        self.is_infinite |= is_infinite;
        run.inspect(|_| cx.spend(1))
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.with_definition(|parts| Ok(mem::take(parts))).unwrap_or_default()
    }

    fn is_variable(&self) -> bool {
        true
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.is_infinite
    }
}

/// A variable, together with the reference that keeps its definition alive.
struct Solution<'a, N> {
    parts: Reader<'a, N>,
    is_fresh: bool,
    _system: Rc<System<'a, N>>,
}

impl<'a, N: Natural + 'a> Source<'a, N> for Solution<'a, N> {
    fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        // Another handle may have forced all these parts, and then they are shared, not copied.
        if (mem::take(&mut self.is_fresh) && self.parts.supplier().is_none())
            || self.parts.ends_in_ones()
        {
            return Err(Stop::End);
        }
        self.parts.next(want, cx)
    }

    fn hand_over(self, _: Handover) -> Reader<'a, N> {
        self.parts
    }

    #[inline]
    fn is_infinite(&self) -> bool {
        self.parts.is_known_infinite()
    }
}
