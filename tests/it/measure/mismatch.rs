//! Where two walks first differ, against a plain search of all pairs.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering::{Equal, Less};
use std::collections::{HashSet, VecDeque};
use std::iter::repeat_with;
use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::Index;
use supernatural::measure::{Mismatch, Walk};
use supernatural::{Error, Super};

use crate::support::{Counter, on_small_stack, panic_message, seeded};

/// Each node's label and children. The root is node 0.
type Graph = Vec<(u8, Vec<usize>)>;

/// The first path to a pair that differs, by a search that passes over only a pair that it has met.
fn plain_path(a: &Graph, b: &Graph) -> Option<Vec<usize>> {
    let (mut seen, mut queue) = (HashSet::from([(0, 0)]), VecDeque::from([(0, 0, vec![])]));
    while let Some((x, y, path)) = queue.pop_front() {
        let ((label, children), (other_label, other_children)) = (&a[x], &b[y]);
        if label != other_label || children.len() != other_children.len() {
            return Some(path);
        }
        for (index, (&x, &y)) in children.iter().zip(other_children).enumerate() {
            if seen.insert((x, y)) {
                queue.push_back((x, y, [&path[..], &[index]].concat()));
            }
        }
    }
    None
}

/// A graph with the unfolding of `graph`, in which each edge leads to one of `copies` of its target.
fn copied(graph: &Graph, copies: usize, mut picks: impl Iterator<Item = Index>) -> Graph {
    let mut copy_of = |&node: &usize| node + graph.len() * picks.next().unwrap().index(copies);
    let nodes = graph.iter().cycle().take(copies * graph.len());
    nodes.map(|(label, children)| (*label, children.iter().map(&mut copy_of).collect())).collect()
}

/// Two graphs with one unfolding, but for up to three changes to the second.
fn similar_graphs() -> impl Strategy<Value = (Graph, Graph)> {
    use prop::collection::vec;
    let graphs = (1..7usize).prop_flat_map(|len| vec((0..2u8, vec(0..len, 0..4)), len));
    let changes = vec((any::<Index>(), 0..3u8), 0..4);
    (graphs, [1..5usize, 1..5], vec(any::<Index>(), 100), changes).prop_map(
        |(graph, [left, right], picks, changes)| {
            let a = copied(&graph, left, picks.iter().copied());
            let mut b = copied(&graph, right, picks.iter().rev().copied());
            for (node, change) in changes {
                let (label, children) = node.get_mut(&mut b);
                match change {
                    0 => *label ^= 1,
                    1 => children.push(0),
                    _ => children.reverse(),
                }
            }
            (a, b)
        },
    )
}

fn depth_of(path: Option<&Vec<usize>>) -> Super<'static> {
    path.map_or(Super::infinity(), |path| (path.len() as u64).into())
}

/// The pairs above depth `levels`, in order, up to the first that differs.
fn pairs_above(a: &Graph, b: &Graph, levels: u64) -> Vec<(usize, usize)> {
    let (mut pairs, mut level) = (Vec::new(), vec![(0, 0)]);
    for _ in 0..levels {
        for (x, y) in std::mem::take(&mut level) {
            pairs.push((x, y));
            if a[x].0 != b[y].0 || a[x].1.len() != b[y].1.len() {
                return pairs;
            }
            level.extend(a[x].1.iter().copied().zip(b[y].1.iter().copied()));
        }
    }
    pairs
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn graphs_have_the_first_mismatch_of_all_pairs((a, b) in similar_graphs(), in_steps: bool) {
        let (compared, read) = (Counter::default(), Counter::default());
        let left = Walk::new(0, |&x: &usize| a[x].1.iter().copied().inspect(|_| read.tick()));
        let right = Walk::visit(0, |&y: &usize, out| out.extend(&b[y].1));
        let mismatch = left.shared().mismatch(right.shared_by(ToString::to_string), |&x, &y| {
            compared.tick();
            a[x].0 == b[y].0
        });
        let expected = plain_path(&a, &b);
        if in_steps {
            let attempts = repeat_with(|| mismatch.depth().cmp_within(&Super::infinity(), 1));
            let order = if expected.is_some() { Less } else { Equal };
            prop_assert_eq!(attempts.take(1000).flatten().next(), Some(order));
        }
        prop_assert_eq!(mismatch.depth(), depth_of(expected.as_ref()));
        prop_assert_eq!(mismatch.path(), expected);

        let edges: usize = a.iter().chain(&b).map(|(_, children)| children.len()).sum();
        prop_assert!(compared.get() < (a.len() + b.len()) as u64 && read.get() <= edges as u64);
    }

    #[test]
    fn trees_compare_and_expand_just_the_pairs_above_the_limit(
        (a, b) in similar_graphs(),
        levels in 0..7u64,
    ) {
        let pairs = pairs_above(&a, &b, levels);
        let (compared, expanded) = (Cell::new(0), Counter::default());
        let left = Walk::visit(0, |&x: &usize, out| out.extend(&a[x].1));
        let right = Walk::new(0, |&y: &usize| {
            expanded.tick();
            b[y].1.clone()
        });
        let mismatch = left.mismatch(right, |&x, &y| {
            assert_eq!(pairs.get(compared.replace(compared.get() + 1)), Some(&(x, y)));
            a[x].0 == b[y].0
        });
        let expected = plain_path(&a, &b).filter(|path| (path.len() as u64) < levels);
        prop_assert_eq!((mismatch.depth() < levels).then(|| mismatch.path()), expected.map(Some));
        prop_assert_eq!(compared.get(), pairs.len());
        let agreeing = pairs.iter().filter(|&&(x, y)| a[x].0 == b[y].0);
        prop_assert_eq!(expanded.get(), agreeing.count() as u64);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_path_leads_through_wide_nodes(
        widths in prop::array::uniform3(prop::sample::select(&[1, 254, 255, 256, 510, 511][..])),
        picks: [Index; 3],
        has_more_children: bool,
    ) {
        // A node is its depth, and whether it is on the path. The others have few children.
        let path: Vec<usize> = picks.iter().zip(widths).map(|(at, width)| at.index(width)).collect();
        let walk = |last_width| {
            let path = &path;
            Walk::new((0, true), move |&(depth, is_on_path): &(usize, bool)| {
                let width = match widths.get(depth) {
                    _ if !is_on_path => depth % 2,
                    width => *width.unwrap_or(&last_width),
                };
                (0..width).map(move |at| (depth + 1, is_on_path && path.get(depth) == Some(&at)))
            })
        };
        let agree = |node: &_, _: &_| has_more_children || *node != (3, true);
        let other = walk(widths[0] + usize::from(has_more_children));
        prop_assert_eq!(walk(widths[0]).mismatch(other, agree).path(), Some(path.clone()));
    }
}

/// The infinite binary tree against itself, where only the node `odd_one` does not agree.
fn heaps(odd_one: u64, compared: &Counter) -> Mismatch<'_> {
    let heap = Walk::new(1u64, |&n| [2 * n, 2 * n + 1]);
    heap.mismatch(heap, move |&n, _| {
        compared.tick();
        n != odd_one
    })
}

#[test]
fn a_pair_is_a_step_and_all_clones_share_the_search() {
    let compared = Counter::default();
    let mismatch = heaps(0b110_1001, &compared);
    let clone = mismatch.clone();
    assert_eq!((format!("{clone:?}"), compared.get()), ("Mismatch { depth: ?, .. }".into(), 0));
    assert_eq!((mismatch.depth().cmp_within(&Super::infinity(), 100), compared.get()), (None, 100));
    assert!(clone.depth() >= 6 && compared.get() == 100);
    drop(mismatch);
    assert_eq!((clone.path(), compared.get()), (Some(vec![1, 0, 1, 0, 0, 1]), 0b110_1001));
}

#[test]
fn a_race_reads_no_search_much_below_the_winner() {
    let compared = [(); 3].map(|()| Counter::default());
    let depths = [0, 40, 1 << 50].into_iter().zip(&compared).map(|(n, it)| heaps(n, it).depth());
    assert_eq!(Super::argmin(depths), Some(1));
    assert_eq!(compared.map(|it| it.get()), [63, 40, 31]);
}

#[test]
fn endless_children_are_stopped_by_a_budget_or_by_the_other_side() {
    let read = Counter::default();
    let fan = |width: u64| {
        let read = &read;
        Walk::new(width, move |&width| read.watch((0..width).map(|_| 0)))
    };
    let endless = fan(u64::MAX).mismatch(fan(u64::MAX), |_, _| true);
    assert_eq!((endless.depth().cmp_within(&1.into(), 10), read.get()), (None, 2 * 10 * 255));
    let repeating = fan(u64::MAX).shared().mismatch(fan(u64::MAX).shared(), |_, _| true);
    assert_eq!(repeating.depth().cmp_within(&1.into(), 10), None);
    assert_eq!(fan(u64::MAX).mismatch(fan(1000), |_, _| true).path(), Some(vec![]));
}

#[test]
fn equal_keys_on_the_two_sides_are_not_one_node() {
    let ring = |step: u8| Walk::new(0, move |&n| [(n + step) % 5]).shared();
    assert_eq!(ring(1).mismatch(ring(2), |&a, &b| (a == 4) == (b == 4)).depth(), 2);
}

#[test]
fn any_depth_fits_a_small_stack() {
    const DEPTH: usize = 1_000_000;
    on_small_stack(|| {
        let chain = |len| Walk::new(len, |len: &usize| len.checked_sub(1));
        assert_eq!(
            chain(DEPTH).mismatch(chain(DEPTH + 1), |_, _| true).path(),
            Some(vec![0; DEPTH])
        );
        let equal = chain(DEPTH).shared().mismatch(chain(DEPTH).shared(), |a, b| a == b);
        assert_eq!(equal.depth().try_value(), Err(Error::Infinite));
    });
}

#[test]
fn after_a_panic_in_any_call_no_answer_is_wrong() {
    let questions: [fn(&Mismatch) -> bool; 4] = [
        |mismatch| mismatch.path().is_some(),
        |mismatch| mismatch.depth() > 3,
        |mismatch| mismatch.depth().parts().count() > 0,
        |mismatch| mismatch.depth() == mismatch.depth().succ(),
    ];
    // A pair takes two keys, a comparison, two expansions and four children.
    for (question, fatal) in itertools::iproduct!(questions, 0..9 * 7) {
        let calls = Counter::default();
        let call = |n: u64| {
            assert!(calls.get() != fatal, "fatal");
            calls.tick();
            n
        };
        let heap = Walk::new(1, |&n| [2 * call(n), 2 * n + 1].into_iter().map(call));
        let heap = heap.shared_by(|&n| call(n));
        let mismatch = heap.mismatch(heap, |&n, _| call(n) != 8);
        assert_eq!(panic_message(|| question(&mismatch)), "fatal");

        let levels = u64::from((fatal / 9 + 1).ilog2());
        assert!(mismatch.depth() >= levels && mismatch.depth().lower_bound() == levels);
        assert!(panic_message(|| mismatch.depth() > levels).contains("panicked earlier"));
        assert!(panic_message(|| mismatch.path()).contains("panicked earlier"));
    }
}

#[test]
fn a_closure_that_asks_its_own_mismatch_is_refused() {
    let own = Rc::new(OnceCell::<Mismatch>::new());
    let (leaf, weak) = (Walk::new((), |()| None), Rc::downgrade(&own));
    let agree = move |(): &(), (): &()| {
        weak.upgrade().unwrap().get().unwrap().depth().try_value() != Err(Error::SelfDemand)
    };
    assert_eq!(own.get_or_init(|| leaf.mismatch(leaf, agree)).path(), Some(vec![]));
}
