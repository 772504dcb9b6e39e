//! The crate's one way of handling depth: recursion continues on heap-allocated stack segments.
//!
//! A recursion takes the stack one *window* at a time. The first is free, as it is to any function,
//! so shallow work never looks at the stack's bounds, however small or unknown they are. Before
//! each further window it checks for room, and moves to a new segment if there is none.

use std::cell::Cell;
use std::thread::LocalKey;

/// The most nested operations that forcing one part of a [`Super`](crate::Super) may go through,
/// and the most levels of a value that `meter::values` and `meter::nesting` read.
///
/// Deeper nesting is taken for runaway recursion, and fails with
/// [`Error::TooDeep`](crate::Error::TooDeep). Nesting below the limit works on a thread's stack of
/// any size, since it continues on the heap; see [Platforms](crate#platforms) for other stacks. A
/// question also fails that way if it takes 2 GiB of stack first, which needs frames as large as
/// those of an unoptimised build.
///
/// ```
/// use supernatural::Super;
///
/// let nested = (0..100_000).fold(Super::from(0u64), |sum, _| sum + Super::defer(|| 1.into()));
/// assert!(nested.value() < supernatural::MAX_DEPTH as u64);
/// ```
pub const MAX_DEPTH: usize = 4_000_000;

/// About twenty levels of an optimised build, and a quarter of the smallest stack of a thread.
const WINDOW: usize = 4 << 10;
/// The window of deep work. A check takes some stack itself, much of it in an unoptimised build.
const WIDE_WINDOW: usize = 16 << 10;
/// What deep work leaves free: room for a window, for a user's closure, and for reporting a panic.
const RED_ZONE: usize = 96 << 10;
/// What a recursion may take of a small or unknown stack: half of a small coroutine's.
const SHALLOW: usize = 16 << 10;
const SEGMENT: usize = 1 << 20;
const MAX_SEGMENTS: usize = 2048;

thread_local! {
    /// The lowest address of the current window, or zero outside any recursion.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
    /// The bytes of stack that the recursion will have taken when it reaches that floor.
    static TAKEN: Cell<usize> = const { Cell::new(WINDOW) };
    static SEGMENTS: Cell<usize> = const { Cell::new(0) };
    /// The levels of the open-ended recursions now in progress.
    static LEVELS: Cell<usize> = const { Cell::new(0) };
}

/// Runs one level of a recursion whose depth is bounded by data already in memory.
#[inline]
pub(crate) fn grow<R>(work: impl FnOnce() -> R) -> R {
    let floor = match FLOOR.get() {
        0 => address().saturating_sub(WINDOW),
        floor if is_in_window() => floor,
        _ => return in_next_window(work),
    };
    let _floor = Scoped::set(&FLOOR, floor);
    work()
}

/// [`grow`], compiled once for all the types that are dropped.
#[inline(never)]
pub(crate) fn grow_for_drop(work: &mut dyn FnMut()) {
    grow(work);
}

/// Goes on with an open-ended recursion that is `levels` deeper than at its last call of this
/// function, or returns `None` past [`MAX_DEPTH`].
#[inline]
pub(crate) fn descend<R>(levels: usize, work: impl FnOnce() -> R) -> Option<R> {
    let levels = LEVELS.get() + levels;
    if levels > MAX_DEPTH || SEGMENTS.get() > MAX_SEGMENTS {
        return None;
    }
    let _levels = Scoped::set(&LEVELS, levels);
    Some(grow(work))
}

/// Whether a recursion can go on without a call of [`grow`] or [`descend`].
#[inline]
pub(crate) fn is_in_window() -> bool {
    // The upper bound notices when a user's code has switched to a stack of its own.
    address().wrapping_sub(FLOOR.get()) < 2 * WIDE_WINDOW
}

#[cold]
#[inline(never)]
fn in_next_window<R>(work: impl FnOnce() -> R) -> R {
    let taken = taken();
    if has_room(taken) { in_window(taken, work) } else { on_segment(work) }
}

/// Whether the next window would lie on a new segment.
pub(crate) fn needs_segment() -> bool {
    !has_room(taken())
}

/// Runs `work` on a new segment.
pub(crate) fn on_segment<R>(work: impl FnOnce() -> R) -> R {
    let _segments = Scoped::set(&SEGMENTS, SEGMENTS.get() + 1);
    stacker::grow(SEGMENT, || in_window(SHALLOW, work))
}

/// Runs `work` in a window that starts here, after `taken` bytes.
fn in_window<R>(taken: usize, work: impl FnOnce() -> R) -> R {
    let size = if taken < SHALLOW { WINDOW } else { WIDE_WINDOW };
    let _taken = Scoped::set(&TAKEN, taken.saturating_add(size));
    let _floor = Scoped::set(&FLOOR, address().saturating_sub(size));
    work()
}

/// The bytes of stack that the recursion has taken, once it is outside its window.
fn taken() -> usize {
    TAKEN.get().saturating_add(address().abs_diff(FLOOR.get()))
}

/// Whether a recursion that has `taken` this many bytes may stay on the current stack.
fn has_room(taken: usize) -> bool {
    match stacker::remaining_stack() {
        // Zero means that this is not the thread's own stack.
        None | Some(0) => taken < SHALLOW,
        // Shallow work leaves the smallest stacks as much as it has taken, and two windows more.
        Some(left) if taken < SHALLOW => left >= taken + 2 * WINDOW,
        Some(left) => left >= RED_ZONE,
    }
}

/// An address in the caller's frame.
#[inline]
fn address() -> usize {
    let local = std::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

/// Gives a thread-local its earlier value back, on return and on unwinding alike.
struct Scoped(&'static LocalKey<Cell<usize>>, usize);

impl Scoped {
    #[inline]
    fn set(key: &'static LocalKey<Cell<usize>>, value: usize) -> Self {
        Self(key, key.replace(value))
    }
}

impl Drop for Scoped {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}
