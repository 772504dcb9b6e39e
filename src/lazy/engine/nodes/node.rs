//! Handles on the two kinds of node, [thunks](super::thunk) and [cells](super::cell), and the
//! chains that their links form.

use std::rc::Rc;

use super::{Kind, Reader};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Packed, Request, Run, Want};
use crate::lazy::engine::storage::{Memo, Position, Summary};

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
pub(super) type Link<'a, N> = (Summary<N>, Rest<'a, N>);

/// How far a link is to lead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Distance {
    /// To the very next parts.
    Next,
    /// To the node's *shortcut*: the farthest point that it knows of.
    Known,
    /// The same, after moving the shortcut on by that of the node at which it points.
    Further,
}

/// Who gives the parts after a node's memo.
#[derive(PartialEq, Eq)]
pub(crate) enum Supplier {
    /// A source that is being forced just now, or has panicked.
    Busy,
    /// A variable of `fix`, which owns no part of its definition.
    Variable,
    Other,
}

/// One allocation that holds a source, with the source's type and lifetime hidden.
///
/// A node mutates what it holds, so it is invariant in `'a`. Values only ever leave through this
/// trait, which lets a [`Handle`], and so a `Super`, be covariant.
///
/// These methods are compiled anew for each iterator and closure of a user's program. So they do
/// only what needs the source's type, and the [`Reader`] or the chunk does the rest.
pub(crate) trait Node<N> {
    // For any handle.

    /// The forced parts. A thunk has none.
    fn memo(&self) -> Option<&Memo<N>>;

    /// Makes `head` the first run of the memo, unless another handle has done so.
    fn start_memo(&self, head: Run<N>);

    /// The parts at `at`, forced and memoised if need be, after passing any that `request` lets it.
    /// `Stop::End` means that they lie beyond the link.
    fn read(&self, at: &mut Position, request: &mut Request, cx: Context<'_>) -> Packed<N>;

    /// Calls [`FastPath::count_one`](super::FastPath::count_one). The caller memoises the one.
    fn count_one(&self) -> bool;

    /// Where the parts go on, once this node has no more to give.
    fn link<'b>(&self, how_far: Distance) -> Option<Link<'b, N>>
    where
        Self: 'b;

    fn supplier(&self) -> Supplier;

    /// Whether its own source is, or was, known to be infinite.
    fn is_infinite(&self) -> bool;

    // For the only handle. The last three call the source, which must be unread.

    /// The kind of the source, if there is a sound one and the memo is empty.
    fn unread(&mut self) -> Option<Kind>;

    /// With `wants_news`, an infinite source gives `Stop::Infinite` in place of parts.
    fn stream(&mut self, want: Want, wants_news: bool, cx: Context<'_>) -> Packed<N>;

    /// Frees the node too, and writes in place: for a chain of `cons`, this call is all the work.
    fn hand_over<'b>(self: Rc<Self>, why: Handover, to: &mut Reader<'b, N>)
    where
        Self: 'b;

    fn split<'b>(&mut self, onto: &mut Vec<Reader<'b, N>>) -> bool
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

    /// The parts after the node's own, once it has no more to give.
    #[inline]
    pub(super) fn next(&self) -> Option<Rest<'a, N>>
    where
        N: 'a,
    {
        self.0.link(Distance::Next).map(|(_, next)| next)
    }

    #[inline]
    pub(crate) fn address(&self) -> *const () {
        Rc::as_ptr(&self.0).cast()
    }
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
        while let Self::At(Cursor { node, at }) = self {
            if let Some(memo) = node.0.memo() {
                memo.summarise(at, &mut known);
            }
            let Some((between, beyond)) = node.0.link(Distance::Further) else { break };
            known.add(&between);
            *self = beyond;
        }
        known
    }
}
