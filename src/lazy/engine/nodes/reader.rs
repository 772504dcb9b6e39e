//! Reading the parts of one operand, from a source or from shared cells.

use std::mem;

use super::infinite::Infinity;
use super::node::{Node, Supplier};
use super::relay::Relay;
use super::{Cursor, End, Handle, Kind, Rest, Source};
use crate::Natural;
use crate::lazy::engine::protocol::{Context, Handover, Packed, Pull, Request, Run, Stop, Want};
use crate::lazy::engine::storage::{Position, Summary};

/// The unread parts of a number.
pub(crate) struct Reader<'a, N> {
    /// Parts that are forced but not yet used.
    head: Option<Run<N>>,
    /// Whether a budget has already counted the step of reading `head`.
    head_is_counted: bool,
    /// The kind of source that it streams, if `tail` is the only handle on a node whose memo is
    /// empty. Otherwise it reads through the memo, since other handles may see the parts.
    pub(super) streams: Option<Kind>,
    pub(super) infinity: Infinity,
    pub(super) tail: Rest<'a, N>,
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
        Self {
            head: None,
            head_is_counted: false,
            streams: None,
            infinity: Infinity::Unknown,
            tail,
        }
    }

    /// A reader of `infinity()`.
    #[inline]
    pub(crate) fn ones() -> Self {
        Self::at(Rest::Known(End::Infinity))
    }

    /// The parts that are at hand.
    #[inline]
    pub(crate) fn head(&self) -> Option<&Run<N>> {
        self.head.as_ref()
    }

    #[inline]
    pub(crate) fn of_run(run: Run<N>) -> Self {
        Self { head: Some(run), ..Self::default() }
    }

    /// Whether it is known, without forcing, that no part is left.
    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.head.is_none() && matches!(self.tail, Rest::Known(End::Zero))
    }

    /// Whether it is known, without forcing, that only the head is left, and is finite.
    #[inline]
    pub(crate) fn is_known_finite(&self) -> bool
    where
        N: Natural,
    {
        !N::LAZY && matches!(self.tail, Rest::Known(End::Zero))
    }

    /// Whether `infinity()` itself comes after the head.
    #[inline]
    pub(crate) fn ends_in_ones(&self) -> bool {
        matches!(self.tail, Rest::Known(End::Infinity))
    }

    /// The node whose source gives the next part, if that part need not be memoised.
    #[inline]
    pub(crate) fn as_stream(&mut self) -> Option<&mut (dyn Node<N> + 'a)> {
        let has_parts = self.streams.is_some_and(|kind| kind != Kind::Deferred);
        match &mut self.tail {
            Rest::At(cursor) if has_parts && self.head.is_none() => cursor.node.get_mut(),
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

    /// Whether it streams a source of this `kind`, after any head.
    #[inline]
    pub(crate) fn streams(&self, kind: Kind) -> bool {
        self.streams == Some(kind)
    }
}

impl<'a, N: Natural + 'a> Reader<'a, N> {
    #[inline]
    pub(crate) fn from_source<S: Source<'a, N>>(source: S) -> Self {
        let infinity = if source.is_infinite() { Infinity::Known } else { Infinity::Unknown };
        Self { streams: Some(S::KIND), infinity, ..Self::at(Handle::thunk(source).into()) }
    }

    /// A reader of `head`, and then of the source in `node`. Every handle on that node must come
    /// with the same head, since the first that is read while shared moves it into the memo.
    #[inline(always)]
    pub(crate) fn cons(head: Run<N>, mut node: Handle<'a, N>) -> Self {
        if let Some(kind) = node.get_mut().and_then(Node::unread) {
            return Self { head: Some(head), streams: Some(kind), ..Self::at(node.into()) };
        }
        node.0.start_memo(head);
        Self::at(node.into())
    }

    /// The inverse of `cons`, if that is all there is to this reader.
    #[inline]
    pub(crate) fn into_cons(self) -> Result<(Run<N>, Handle<'a, N>), Self> {
        match self {
            Self {
                head: Some(head),
                streams: Some(_),
                infinity: Infinity::Unknown,
                tail: Rest::At(at),
                ..
            } => Ok((head, at.node)),
            _ => Err(self),
        }
    }

    /// Puts the parts behind a handle that can be shared.
    #[inline]
    pub(crate) fn into_rest(mut self) -> Rest<'a, N> {
        match self.head.take() {
            None => self.tail,
            head if self.streams.is_some() => Handle::cell(head, Relay(self)).into(),
            Some(head) => {
                let is_infinite = self.is_known_infinite();
                Handle::before(&head, self.tail, is_infinite).into()
            }
        }
    }

    /// Cuts `run` to `limit` parts, but at least one, and keeps the others to be read next.
    #[inline]
    pub(crate) fn trim(&mut self, run: &mut Run<N>, limit: u64) {
        if let Some(rest) = run.split_off(limit) {
            self.restore(rest);
            self.head_is_counted = false;
        }
    }

    /// Takes `count` parts off the head, which must have that many.
    pub(crate) fn take_from_head(&mut self, count: u64) -> Option<Run<N>> {
        let mut run = self.head.take_if(|_| count > 0)?;
        debug_assert!(count <= run.count());
        self.trim(&mut run, count);
        Some(run)
    }

    /// Puts `run` in front. Reading it is free, or else a small budget could be spent on reading
    /// the same run again, time after time.
    #[inline]
    pub(crate) fn restore(&mut self, mut run: Run<N>) {
        if self.head.is_some() {
            run = self.free_the_head(run);
        }
        (self.head, self.head_is_counted) = (Some(run), true);
    }

    /// Moves the head into `run`, which is to come before it, or else into the tail.
    #[inline(never)]
    fn free_the_head(&mut self, mut run: Run<N>) -> Run<N> {
        if self.head.take_if(|head| run.merge(head)).is_none() {
            *self = Self { infinity: self.infinity, ..Self::at(mem::take(self).into_rest()) };
        }
        run
    }

    /// Stops memoising parts that no other handle can see.
    #[inline(always)]
    pub(crate) fn unshare(&mut self) {
        while self.head.is_none() && self.streams.is_none() && self.open_node() {}
    }

    /// Takes over the next node, if it has no other handle. Tells whether that changed anything.
    #[inline(always)]
    fn open_node(&mut self) -> bool {
        let Rest::At(cursor) = &mut self.tail else { return false };
        match cursor.node.get_mut().map(Node::unread) {
            None => return false,
            Some(None | Some(Kind::Relay)) => return self.open_read_node(),
            Some(kind) => self.streams = kind,
        }
        true
    }

    /// The same for a node that may have forced parts, if at most one run of them is left.
    #[inline(never)]
    fn open_read_node(&mut self) -> bool {
        // The node may be left, and a run that it had can be all but endless.
        self.look_for_infinity();
        let Rest::At(Cursor { node, at }) = &mut self.tail else { return false };
        let mut head = None;
        if let Some(memo) = node.0.memo() {
            let mut after_head = *at;
            head = memo.read(&mut after_head);
            if after_head != memo.end() || node.0.supplier() == Supplier::Busy {
                return false;
            }
            memo.clear();
            *at = Position::default();
        }
        self.streams = node.get_mut().and_then(Node::unread);
        // A relay is left for the reader that it holds, so that relays never nest.
        if matches!(self.streams, None | Some(Kind::Relay)) {
            self.move_on(Handover::Finished);
        }
        // Cells that turned out to have no parts would hide a known end, which spares `min` a read.
        while let Rest::At(Cursor { node, at }) = &self.tail
            && node.0.memo().is_some_and(|memo| memo.end() == *at)
            && let Some(next) = node.next()
        {
            self.tail = next;
        }
        if let Some(head) = head {
            self.restore(head);
        }
        true
    }

    /// Whether a cell can link to what is left. That must all be shared, and must not lead to a
    /// cell that is being forced, since that may be the same one, and a link would close a loop.
    #[inline(always)]
    pub(super) fn can_be_linked(&mut self) -> bool {
        self.unshare();
        self.head.is_none() && self.streams.is_none() && self.supplier() != Some(Supplier::Busy)
    }

    /// If the next part would come from an operation of this `kind`, has that push its operands,
    /// the last one first. Tells whether it did, which leaves this reader with no parts.
    #[inline]
    pub(crate) fn split(&mut self, kind: Kind, onto: &mut Vec<Self>) -> bool {
        self.streams(kind) && self.as_stream().is_some_and(|node| node.split(onto))
    }

    /// Hides the kind of the operation that it streams.
    pub(crate) fn never_split(self) -> Self {
        Self { streams: self.streams.and(Some(Kind::Operation)), ..self }
    }

    /// Takes the next run if it is at hand, unless the parts are lazy: adding those up would force
    /// more of them than reading them in turn.
    #[inline]
    pub(crate) fn take_free_run(&mut self) -> Option<Run<N>> {
        if N::LAZY {
            return None;
        }
        self.head.take().or_else(|| Run::of(N::one(), u64::MAX).filter(|_| self.ends_in_ones()))
    }

    /// Whether it is known, without forcing, that only ones are left, for ever.
    #[inline]
    pub(crate) fn is_all_ones(&self) -> bool {
        self.ends_in_ones() && self.head.as_ref().is_none_or(|run| !N::LAZY && run.part == N::one())
    }

    /// Who gives the first part that is not forced, unless nothing is left to force.
    pub(crate) fn supplier(&self) -> Option<Supplier> {
        let mut rest = self.tail.clone();
        rest.skip_known();
        if let Rest::At(cursor) = rest { Some(cursor.node.0.supplier()) } else { None }
    }

    /// Whether it is known, without forcing, that both readers have the same parts left.
    #[inline]
    pub(crate) fn is_same_place(&self, other: &Self) -> bool {
        let same_tail = match (&self.tail, &other.tail) {
            (Rest::At(a), Rest::At(b)) => a.node.address() == b.node.address() && a.at == b.at,
            _ => self.ends_in_ones() && other.ends_in_ones(),
        };
        same_tail && self.head.is_none() && other.head.is_none()
    }

    /// The next parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        self.trim(&mut run, 1);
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

    /// The same for a caller that needs all the parts, and so fails if they are infinite.
    pub(crate) fn next_of_all(&mut self, cx: Context<'_>) -> Result<Option<Run<N>>, Stop> {
        if self.is_known_infinite() { Err(Stop::Infinite) } else { self.next_or_end(Want::All, cx) }
    }

    /// Whether there is another part, even one that overflows. It is left unread.
    #[inline]
    pub(crate) fn has_part(&mut self, cx: Context<'_>) -> Result<bool, Stop> {
        if self.is_known_infinite() {
            return Ok(true);
        }
        match self.next(Want::ONE, cx) {
            Ok(run) => self.restore(run),
            Err(Stop::TooLarge(_) | Stop::FoundInfinite) => {}
            Err(Stop::End) => return Ok(false),
            Err(stop) => return Err(stop),
        }
        Ok(true)
    }

    /// The next parts, or [`Stop::Moved`] after going on to another node.
    #[inline(always)]
    pub(crate) fn step(&mut self, want: Want, cx: Context<'_>) -> Pull<N> {
        if let Some(head) = &self.head {
            // A run can be all but endless, so it may not hide news, and counts against a budget.
            if head.count() > 1 && self.infinity == Infinity::Known {
                return Err(self.after(Stop::Infinite, cx));
            }
            if head.count() > 1 && !self.head_is_counted {
                cx.step()?;
            }
            return self.head.take().ok_or(Stop::End);
        }
        let wants_news = self.wants_news();
        let packed = match self.as_stream() {
            Some(node) => node.stream(want, wants_news, cx),
            None => self.read_tail(want, cx),
        };
        cx.unpack(packed).map_err(|stop| self.after(stop, cx))
    }

    /// Whether the next parts wait on a call of user code, as those after a `cons` do.
    #[inline]
    pub(crate) fn is_deferred(&self) -> bool {
        self.streams(Kind::Deferred) && self.head.is_none()
    }

    /// Becomes the number that the deferred call returns.
    ///
    /// A fast path: it does not first ask the source for parts that it cannot have. That makes a
    /// chain of `cons` 1.35 times as fast.
    #[inline(always)]
    pub(crate) fn call_deferred(&mut self, cx: Context<'_>) -> Result<(), Stop> {
        cx.step()?;
        self.leave_node(Handover::Finished);
        Ok(())
    }

    #[inline(never)]
    fn read_tail(&mut self, want: Want, cx: Context<'_>) -> Packed<N> {
        if self.is_deferred() {
            return cx.pack(self.call_deferred(cx).and(Err(Stop::Moved)));
        }
        if self.as_shared_cursor().is_none() && self.open_node() {
            return cx.pack(Err(Stop::Moved));
        }
        let mut request = Request::new(want, 0, self.wants_news());
        match &mut self.tail {
            Rest::At(Cursor { node, at }) => node.0.read(at, &mut request, cx),
            Rest::Known(End::Infinity) if request.wants_news => cx.pack(Err(Stop::Infinite)),
            Rest::Known(End::Infinity) => cx.pack(endless_ones(cx)),
            Rest::Known(End::Zero) => cx.pack(Err(Stop::End)),
        }
    }

    /// What a `stop` of the current node means for the number: the end of a node is not its end.
    #[inline(never)]
    pub(crate) fn after(&mut self, stop: Stop, cx: Context<'_>) -> Stop {
        match stop {
            Stop::Infinite => {
                self.infinity = Infinity::Reported;
                return Stop::FoundInfinite;
            }
            // That was about an operand. The next read shows what it means for this number.
            Stop::FoundInfinite => return Stop::Moved,
            _ if stop.is_overflow() && self.streams.is_some_and(Kind::has_operands) => {
                let infinity = self.infinity;
                *self = Self { infinity, ..Self::overflowed(stop, self.is_known_infinite(), cx) };
            }
            _ => {}
        }
        stop.handover().map_or(stop, |why| self.move_on(why))
    }

    /// `leave_node`, keeping what is known. What follows may have reported to another holder.
    #[inline(always)]
    fn move_on(&mut self, why: Handover) -> Stop {
        let (before, stop) = (self.infinity, self.leave_node(why));
        self.infinity = before.max(self.infinity.min(Infinity::Known));
        stop
    }

    /// Leaves a spent node for what follows it, if anything does.
    #[inline(always)]
    fn leave_node(&mut self, why: Handover) -> Stop {
        debug_assert!(self.head.is_none(), "the head comes before any node");
        let Rest::At(Cursor { node, .. }) = mem::replace(&mut self.tail, Rest::Known(End::Zero))
        else {
            return Stop::End;
        };
        if self.streams.take().is_none() {
            *self = Self::at(node.next().expect("a node ends only once it has a link"));
        } else {
            node.0.hand_over(why, self);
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
            if self.streams.is_none() { self.tail.skip_known() } else { Summary::empty() };
        if let Some(head) = self.head.take() {
            known.add_run(&head);
        }
        known
    }

    /// The next run, if it is already forced.
    pub(crate) fn next_known(&mut self) -> Option<Run<N>> {
        while let (None, Rest::At(Cursor { node, at })) = (&self.head, &mut self.tail) {
            self.head = node.0.memo().and_then(|memo| memo.read(at));
            if self.head.is_none() {
                self.tail = node.next()?;
            }
        }
        self.head.take()
    }
}

fn endless_ones<N: Natural>(cx: Context<'_>) -> Pull<N> {
    cx.step()?;
    Run::of(N::one(), if N::LAZY { 1 } else { u64::MAX }).ok_or(Stop::Moved)
}
