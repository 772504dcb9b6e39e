//! Handles on the two kinds of node, [thunks](super::thunk) and [cells](super::cell), and the
//! chains that their links form.

use std::rc::Rc;

use super::Reader;
use super::reader::Mode;
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Packed, Request, Run, Want};
use crate::lazy::engine::storage::{Position, Summary};

/// All the parts from some point on, in a form that can be shared.
#[derive(Clone)]
pub(crate) enum Rest<'a, N> {
    At(Cursor<'a, N>),
    Known(End),
}

/// The two endings that need no node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Zero,
    /// Ones, for ever.
    Infinity,
}

/// A place among the parts of a node.
#[derive(Clone)]
pub(crate) struct Cursor<'a, N> {
    pub(crate) node: Handle<'a, N>,
    pub(crate) at: Position,
}

/// A counted reference to a node.
#[derive(Clone)]
pub(crate) struct Handle<'a, N>(pub(crate) Rc<dyn Node<N> + 'a>);

/// A later point in a chain, with the summary of the parts on the way there.
pub(crate) type Shortcut<'a, N> = (Summary<N>, Rest<'a, N>);

/// What is left in a node once its only handle has taken the forced parts out.
pub(crate) enum Contents<'a, N> {
    /// A source, which that handle may now stream.
    Source(Mode),
    /// The parts that follow, so that the node is no longer needed.
    Reader(Reader<'a, N>),
}

/// One allocation that holds a source, with the source's type and lifetime hidden.
///
/// A node mutates what it holds, so it is invariant in `'a`. Values only ever leave through this
/// trait, which lets a [`Handle`], and so a `Super`, be covariant.
pub(crate) trait Node<N> {
    // For any handle.

    /// The parts at `at`, forced and memoised if need be, after passing any that `request` lets it.
    /// `Stop::End` means that they lie beyond the link.
    fn read(&self, at: &mut Position, request: &mut Request, cx: Context<'_>) -> Packed<N>;

    /// Whether `at` is at the end of a memo to which [`MAX_COUNTED`] ones can be added in place.
    ///
    /// [`MAX_COUNTED`]: super::memo::MAX_COUNTED
    fn start_counting(&self, at: Position) -> bool;

    /// After `start_counting`, forces and memoises one more one, if this is a length that has one
    /// and `at` is still at its end. It is `read` with the fewest tests, for comparing two lengths.
    fn count_one(&self, at: &mut Position) -> bool;

    /// The parts at `at`, if they are in the memo.
    fn read_known(&self, at: &mut Position) -> Option<Run<N>>;

    /// Adds the memo from `at` onwards to `known`, and tells whether a link follows.
    fn summarise(&self, at: &mut Position, known: &mut Summary<N>) -> bool;

    /// The parts after this node's own, once it has no more to give.
    fn link<'b>(&self) -> Option<Rest<'b, N>>
    where
        Self: 'b;

    /// The farthest point known to follow this node. With `extend`, that point first moves on by
    /// the next node's shortcut.
    fn shortcut<'b>(&self, extend: bool) -> Option<Shortcut<'b, N>>
    where
        Self: 'b;

    /// Whether the next part comes from a variable of `fix` that is not being forced just now.
    fn awaits_variable(&self) -> bool;

    /// Makes `head` the first run of the memo, unless another handle has done so.
    fn start_memo(&self, head: Run<N>);

    // For the only handle.

    /// How to read the source, if there is one and the memo is empty.
    fn unread_mode(&mut self) -> Option<Mode>;

    /// Empties the memo into `head`, unless more than one run is left from `at` onwards.
    fn open<'b>(&mut self, at: Position, head: &mut Option<Run<N>>) -> Option<Contents<'b, N>>
    where
        Self: 'b;

    /// Gives up the link, so that a chain can be dropped in a loop.
    fn unlink<'b>(&mut self) -> Option<Rest<'b, N>>
    where
        Self: 'b;

    // For the only handle, of a node that is unread. Each calls its namesake in `Source`.

    fn stream(&mut self, want: Want, cx: Context<'_>) -> Packed<N>;

    /// Frees the node too, and writes in place: for a chain of `cons`, this call is all the work.
    fn hand_over<'b>(self: Rc<Self>, to: &mut Reader<'b, N>)
    where
        Self: 'b;

    fn halves<'b>(&mut self) -> Option<[Reader<'b, N>; 2]>
    where
        Self: 'b;
}

impl<'a, N> Handle<'a, N> {
    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> Option<&mut (dyn Node<N> + 'a)> {
        Rc::get_mut(&mut self.0)
    }

    #[inline]
    pub(crate) fn address(&self) -> *const () {
        Rc::as_ptr(&self.0).cast()
    }
}

/// `Rc::new`, but allocating first. That builds the node on the heap, where `Rc::new` would build
/// it on the stack and then stall on copying what it has only just written.
#[inline]
pub(crate) fn in_place<T>(node: impl FnOnce() -> T) -> Rc<T> {
    Rc::new_cyclic(|_| node())
}

impl<'a, N> From<Handle<'a, N>> for Rest<'a, N> {
    /// All the parts of a node.
    #[inline]
    fn from(node: Handle<'a, N>) -> Self {
        Self::At(Cursor { node, at: Position::default() })
    }
}

impl<'a, N: Natural + 'a> Rest<'a, N> {
    /// Moves past every part that is already forced, and sums them up.
    #[inline(always)]
    pub(crate) fn skip_known(&mut self) -> Summary<N> {
        let mut known = Summary::empty();
        while let Self::At(Cursor { node, at }) = self
            && node.0.summarise(at, &mut known)
            && let Some((between, beyond)) = node.0.shortcut(true)
        {
            known.add(&between);
            *self = beyond;
        }
        known
    }

    /// The node at which the forced parts stop, unless nothing is left to force.
    pub(crate) fn frontier(&self) -> Option<Handle<'a, N>> {
        let mut rest = self.clone();
        rest.skip_known();
        if let Self::At(cursor) = rest { Some(cursor.node) } else { None }
    }

    /// The next run, if it is already forced.
    pub(crate) fn next_known(&mut self) -> Option<Run<N>> {
        while let Self::At(Cursor { node, at }) = self {
            if let Some(run) = node.0.read_known(at) {
                return Some(run);
            }
            *self = node.0.link()?;
        }
        None
    }
}
