//! Reading the parts of one operand, from a source or from shared cells.

use std::mem;

use super::node::{Contents, Node};
use super::{Cursor, End, Handle, Rest, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Packed, Pull, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Position, Summary};

/// The unread parts of a number.
pub(crate) struct Reader<'a, N> {
    /// Parts that are forced but not yet used.
    head: Option<Run<N>>,
    /// Whether a budget has already counted the step of reading `head`.
    head_is_counted: bool,
    mode: Mode,
    tail: Rest<'a, N>,
}

/// How a reader gets the parts of its tail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Through the memo, since other handles may see them.
    Shared,
    /// Straight from the source. The tail is the only handle on its node, whose memo is empty.
    Streaming,
    /// The same, from a source that does nothing but hand over.
    Deferred,
}

impl Mode {
    /// The mode for the only handle on an `S`.
    #[inline]
    pub(crate) fn of<'a, N, S: Source<'a, N>>() -> Self {
        if S::IS_DEFERRED { Self::Deferred } else { Self::Streaming }
    }
}

impl<N> Default for Reader<'_, N> {
    #[inline]
    fn default() -> Self {
        Self::at(Rest::Known(End::Zero))
    }
}

impl<'a, N> Reader<'a, N> {
    #[inline]
    pub(crate) fn at(tail: Rest<'a, N>) -> Self {
        Self { head: None, head_is_counted: false, mode: Mode::Shared, tail }
    }

    /// What follows a source that has no operand to become: `infinity()`, or nothing.
    #[inline]
    pub(crate) fn infinity_if(is_infinite: bool) -> Self {
        Self::at(Rest::Known(if is_infinite { End::Infinity } else { End::Zero }))
    }

    #[inline]
    pub(crate) fn has_head(&self) -> bool {
        self.head.is_some()
    }

    /// Puts parts in front of a reader that has no head.
    #[inline]
    pub(crate) fn with_head(mut self, head: Option<Run<N>>) -> Self {
        self.put_back(head);
        self
    }

    /// Returns the unused parts of the run that was read last.
    #[inline]
    pub(crate) fn put_back(&mut self, unused: Option<Run<N>>) {
        debug_assert!(self.head.is_none(), "only the run that was read last can be put back");
        if unused.is_some() {
            self.head = unused;
        }
    }

    /// Returns the whole run that was read last. Reading it again is free, or else a small budget
    /// could be spent on that alone, time after time.
    #[inline]
    pub(crate) fn restore(&mut self, run: Run<N>) {
        self.put_back(Some(run));
        self.head_is_counted = true;
    }

    /// Takes the parts that were put back.
    #[inline]
    pub(crate) fn take_head(&mut self) -> Option<Run<N>> {
        self.head.take()
    }

    /// What is left, if that is known without forcing and needs no node.
    #[inline]
    pub(crate) fn known_end(&self) -> Option<End> {
        if let (None, Rest::Known(end)) = (&self.head, &self.tail) { Some(*end) } else { None }
    }

    /// Whether it is known, without forcing, that no part is left.
    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.known_end() == Some(End::Zero)
    }

    /// Whether it is known, without forcing, that the parts never end.
    #[inline]
    pub(crate) fn is_known_infinite(&self) -> bool {
        matches!(self.tail, Rest::Known(End::Infinity))
    }

    /// The node whose source gives the next part, if that part need not be memoised.
    #[inline]
    pub(crate) fn as_stream(&mut self) -> Option<&mut (dyn Node<N> + 'a)> {
        match &mut self.tail {
            Rest::At(cursor) if self.mode == Mode::Streaming && self.head.is_none() => {
                cursor.node.get_mut()
            }
            _ => None,
        }
    }

    /// The cursor that gives the next part, if other handles share its node.
    #[inline]
    pub(crate) fn as_shared_cursor(&mut self) -> Option<&mut Cursor<'a, N>> {
        match &mut self.tail {
            Rest::At(cursor) if self.head.is_none() && cursor.node.is_shared() => Some(cursor),
            _ => None,
        }
    }

    pub(crate) fn streams_variable(&self) -> bool {
        self.mode != Mode::Shared
            && matches!(&self.tail, Rest::At(at) if at.node.0.awaits_variable())
    }

    /// The halves of the concatenation that this reader streams, if it streams one.
    pub(crate) fn halves(&mut self) -> Option<[Self; 2]>
    where
        N: 'a,
    {
        self.as_stream()?.halves()
    }
}

impl<'a, N: Natural + 'a> Reader<'a, N> {
    #[inline]
    pub(crate) fn from_source<S: Source<'a, N>>(source: S) -> Self {
        Self { mode: Mode::of::<N, S>(), ..Self::at(Handle::thunk(source).into()) }
    }

    /// A reader of `head`, and then of the source in `node`. Every handle on that node must come
    /// with the same head, since the first that is read while shared moves it into the memo.
    #[inline(always)]
    pub(crate) fn cons(head: Run<N>, mut node: Handle<'a, N>) -> Self {
        if let Some(mode) = node.get_mut().and_then(Node::unread_mode) {
            return Self { head: Some(head), mode, ..Self::at(node.into()) };
        }
        node.0.start_memo(head);
        Self::at(node.into())
    }

    /// The head and the node after it, if that is all there is to this reader.
    #[inline]
    pub(crate) fn into_cons(self) -> Result<(Run<N>, Handle<'a, N>), Self> {
        match self {
            Self {
                head: Some(head),
                mode: Mode::Streaming | Mode::Deferred,
                tail: Rest::At(cursor),
                ..
            } => Ok((head, cursor.node)),
            _ => Err(self),
        }
    }

    /// Puts the parts behind a handle that can be shared.
    #[inline]
    pub(crate) fn into_rest(mut self) -> Rest<'a, N> {
        match self.head.take() {
            None => self.tail,
            head if self.mode != Mode::Shared => Handle::relaying(head, self).into(),
            Some(head) => Handle::before(head, self.tail).into(),
        }
    }

    /// Stops memoising parts that no other handle can see.
    #[inline(always)]
    pub(crate) fn unshare(&mut self) {
        while self.head.is_none() && self.mode == Mode::Shared && self.open_node() {}
    }

    /// Takes over the contents of the next node, if it has no other handle and at most one forced
    /// run is left in it. Tells whether it did.
    #[inline(always)]
    fn open_node(&mut self) -> bool {
        let Rest::At(Cursor { node, at }) = &mut self.tail else { return false };
        match node.get_mut().and_then(|node| node.open(*at, &mut self.head)) {
            Some(Contents::Source(mode)) => (self.mode, *at) = (mode, Position::default()),
            Some(Contents::Reader(rest)) => *self = Self { head: self.head.take(), ..rest },
            None => return false,
        }
        true
    }

    /// What is left, if other handles may share all of it.
    #[inline(always)]
    pub(crate) fn as_shared(&mut self) -> Option<&Rest<'a, N>> {
        self.unshare();
        (self.head.is_none() && self.mode == Mode::Shared).then_some(&self.tail)
    }

    /// Takes the next run if it is at hand, unless the parts are lazy: adding those up would force
    /// more of them than reading them in turn.
    #[inline]
    pub(crate) fn take_free_run(&mut self) -> Option<Run<N>> {
        if N::LAZY {
            return None;
        }
        self.head
            .take()
            .or_else(|| Run::of(N::one(), u64::MAX).filter(|_| self.is_known_infinite()))
    }

    /// Whether it is known, without forcing, that only ones are left, for ever.
    #[inline]
    pub(crate) fn is_all_ones(&self) -> bool {
        self.is_known_infinite()
            && self.head.as_ref().is_none_or(|run| !N::LAZY && run.part == N::one())
    }

    /// Whether the unforced parts, if there are any, all come from a variable of a recursive
    /// definition that is not being forced just now. Such a reader owns no part of the definition.
    pub(crate) fn awaits_only_a_variable(&self) -> bool {
        if self.mode != Mode::Shared {
            return self.streams_variable();
        }
        self.tail.frontier().is_none_or(|node| node.0.awaits_variable())
    }

    /// Whether every part is already forced.
    pub(crate) fn is_complete(&self) -> bool {
        self.mode == Mode::Shared && self.tail.frontier().is_none()
    }

    /// Whether it is known, without forcing, that both readers have the same parts left.
    #[inline]
    pub(crate) fn is_same_place(&self, other: &Self) -> bool {
        let same_tail = match (&self.tail, &other.tail) {
            (Rest::At(a), Rest::At(b)) => a.node.address() == b.node.address() && a.at == b.at,
            _ => self.is_known_infinite() && other.is_known_infinite(),
        };
        same_tail && self.head.is_none() && other.head.is_none()
    }

    /// The next parts.
    #[inline(always)]
    pub(crate) fn next(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        loop {
            match self.step(want, cx) {
                Err(Stop::Moved) => {}
                pulled => return pulled,
            }
        }
    }

    /// The next part alone.
    #[inline(always)]
    pub(crate) fn next_part(&mut self, want: Want, cx: Context<'_>) -> Result<N, Stop> {
        let mut run = self.next(want, cx)?;
        self.put_back(run.split_off(1));
        Ok(run.part)
    }

    /// The next parts, or `None` at the end.
    #[inline]
    pub(crate) fn next_or_end(
        &mut self,
        want: Want,
        cx: Context<'_>,
    ) -> Result<Option<Run<N>>, Stop> {
        match self.next(want, cx) {
            Ok(run) => Ok(Some(run)),
            Err(Stop::End) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// The next parts, or [`Stop::Moved`] after going on to another node.
    #[inline(always)]
    pub(crate) fn step(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if let Some(head) = &self.head
            && !(want.is_exhaustive() && self.is_known_infinite())
        {
            // A run can be all but endless, so taking it apart counts against a budget.
            if !mem::take(&mut self.head_is_counted) && head.count() > 1 {
                cx.step()?;
            }
            return self.head.take().ok_or(Stop::End);
        }
        let packed = match self.as_stream() {
            Some(node) => node.stream(want, cx),
            None => self.read_tail(want, cx),
        };
        cx.unpack(packed).map_err(|stop| self.after(stop))
    }

    /// Whether [`step_deferred`](Self::step_deferred) applies.
    #[inline]
    pub(crate) fn is_deferred(&self) -> bool {
        self.mode == Mode::Deferred && self.head.is_none()
    }

    /// Makes the deferred call, and returns the part that it gives if that is another `cons`. A
    /// chain of those thus takes one virtual call for each part.
    #[inline(always)]
    pub(crate) fn step_deferred(&mut self, cx: Context<'_>) -> Result<Option<Run<N>>, Stop> {
        cx.step()?;
        self.leave_node();
        Ok(self.head.take_if(|head| head.count() == 1 && self.mode == Mode::Deferred))
    }

    #[inline(never)]
    fn read_tail(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        if self.is_deferred() {
            return cx.pack(self.step_deferred(cx).and_then(|part| part.ok_or(Stop::Moved)));
        }
        if self.as_shared_cursor().is_none() && self.open_node() {
            return cx.pack(Err(Stop::Moved));
        }
        match &mut self.tail {
            Rest::At(Cursor { node, at }) => node.0.read(at, &mut Request::new(want, 0), cx),
            Rest::Known(End::Infinity) => cx.pack(endless_ones(want, cx)),
            Rest::Known(End::Zero) => cx.pack(Err(Stop::End)),
        }
    }

    /// What a `stop` of the current node means for the number: the end of a node is not its end.
    #[inline]
    pub(crate) fn after(&mut self, stop: Stop) -> Stop {
        if stop == Stop::End { self.move_on() } else { stop }
    }

    /// `leave_node`, kept out of the loops that rarely need it.
    #[inline(never)]
    fn move_on(&mut self) -> Stop {
        self.leave_node()
    }

    /// Leaves a spent node for what follows it, if anything does.
    #[inline(always)]
    fn leave_node(&mut self) -> Stop {
        let Rest::At(Cursor { node, .. }) = mem::replace(&mut self.tail, Rest::Known(End::Zero))
        else {
            return Stop::End;
        };
        if mem::replace(&mut self.mode, Mode::Shared) == Mode::Shared {
            *self = Self::at(node.0.link().expect("a node ends only once it has a link"));
        } else {
            node.0.hand_over(self);
        }
        Stop::Moved
    }

    /// Moves past every part that is already forced, and sums them up. Lazy parts stay unread.
    #[inline(always)]
    pub(crate) fn skip_known(&mut self) -> Summary<N> {
        if N::LAZY {
            return Summary::empty();
        }
        let mut known =
            if self.mode == Mode::Shared { self.tail.skip_known() } else { Summary::empty() };
        if let Some(head) = self.head.take() {
            known.add_run(&head);
        }
        known
    }

    /// The next run, if it is already forced.
    pub(crate) fn next_known(&mut self) -> Option<Run<N>> {
        self.head.take().or_else(|| self.tail.next_known())
    }
}

fn endless_ones<N: Natural>(want: Want, cx: Context<'_>) -> Pull<N> {
    if want.is_exhaustive() {
        return Err(Stop::Infinite);
    }
    cx.step()?;
    Run::of(N::one(), if N::LAZY { 1 } else { u64::MAX }).ok_or(Stop::Moved)
}
