//! Building a tree of operations again from its leaves and their forks.

use crate::Natural;
use crate::lazy::engine::Reader;

/// Makes one operation of its operands, unless there are none.
pub(crate) type Join<'a, N> = fn(&mut dyn Iterator<Item = Reader<'a, N>>) -> Option<Reader<'a, N>>;

/// The tree whose `leaves` come from left to right, each with the fork before it.
pub(super) fn tree_of<'a, N: Natural + 'a>(
    leaves: impl Iterator<Item = (Reader<'a, N>, u64)>,
    join: Join<'a, N>,
) -> Reader<'a, N> {
    // Their forks never fall from one to the next.
    let mut subtrees: Vec<(Reader<'a, N>, u64)> = Vec::new();
    // A last leaf with the fork 0 completes all the operations, and is then left out.
    for (leaf, fork) in leaves.chain([(Reader::default(), 0)]) {
        // The operations that lie below this fork are complete.
        while let Some(&(_, deepest)) = subtrees.last().filter(|&&(_, last)| last > fork) {
            let first = subtrees.iter().rposition(|&(_, other)| other < deepest);
            let first = first.expect("the first leaf has the fork 0");
            let before = subtrees[first].1;
            let joined = join(&mut subtrees.drain(first..).map(|(operand, _)| operand));
            // Or the next frontier could take it apart and give it up again, round after round.
            subtrees.extend(joined.map(|joined| (joined.never_split(), before)));
        }
        subtrees.push((leaf, fork));
    }
    subtrees.swap_remove(0).0
}
