//! Allocations and peak memory. This is a binary of its own because it replaces the allocator.

use std::hint::black_box;

use allocation_counter::{AllocationInfo, measure as allocations};
use supernatural::catalan::{self, BinaryTree, Catalan, Parens, RunLength};
use supernatural::measure::{Route, Walk};
use supernatural::rank::{Encoding, Sets};
use supernatural::{BigUint, Giant, LazyMeasure, Super, meter};

const PARTS: u64 = 1_000_000;

fn distinct() -> Super<'static> {
    Super::from_parts(1..=PARTS)
}

/// Runs `work` twice, since a thread's first question looks up the bounds of its stack.
fn warm(work: impl Fn()) -> AllocationInfo {
    work();
    allocations(work)
}

#[test]
fn small_questions_barely_allocate() {
    assert_eq!(warm(|| assert!(black_box(Super::from(5u64)) + 2 > 6)).count_total, 0);
    for len in [0, 3, 10] {
        let question = || assert_eq!(black_box(0..len).lazy_len() > 3, len > 3);
        assert_eq!(warm(question).count_total, 1);
    }
}

#[test]
fn a_cons_is_one_allocation() {
    fn ones(left: u64) -> Super<'static> {
        if left == 0 { Super::zero() } else { Super::cons(1, move || ones(left - 1)) }
    }
    assert_eq!(warm(|| assert_eq!(ones(1000).into_value(), 1000)).count_total, 1000);
    // Asking by reference adds a cell for the first part, and one for the others.
    let borrowed = warm(|| assert!(ones(1000) > 999));
    assert!(borrowed.count_total == 1002 && borrowed.bytes_max < 1000, "{borrowed:?}");
}

#[test]
fn a_recursive_measure_holds_only_its_frontier() {
    type Number = Super<'static>;
    type Combine = fn(Number, Number) -> Number;
    fn binary(join: Combine) -> Number {
        Super::cons(1, move || join(binary(join), binary(join)))
    }
    const LEAVES: u64 = 1 << 16;
    let joins: [(Combine, u64); 3] = [(|a, b| a + b, LEAVES), (Ord::min, 17), (Ord::max, 17)];
    for (join, value) in joins {
        // A leaf is a closure and a place in the list. An operation above it would be 128 more.
        let peak = warm(|| assert!(binary(join) >= value));
        assert!(peak.bytes_max < 100 * LEAVES && peak.bytes_current == 0, "{peak:?}");
    }
}

#[test]
fn meters_do_not_allocate() {
    let huge = || meter::sum(black_box([u64::MAX; 4]));
    let below = |&n: &u8| 0..n;
    let peak = allocations(|| {
        let width = meter::sum(0..black_box(9u8)) + meter::len("héllo".chars()) - 1;
        assert!(width == 40 && width < u128::MAX && meter::len(0..).min(width) / 3 == 13);
        assert!(huge() > u64::MAX && huge() * huge() * huge() > 1000 && huge() - huge() == 0);
        assert!(meter::size(16, below) == 1 << 16 && meter::max_height(16, below) == 16);
        assert!(meter::leaves(16, below) == 1 << 15);
        // Forty levels of sixteen nodes.
        let columns = |&depth: &u8| {
            std::iter::repeat_n(
                depth + 1,
                match depth {
                    0 => 16,
                    40 => 0,
                    _ => 1,
                },
            )
        };
        assert_eq!(meter::min_height(0, columns), 40);
    });
    assert_eq!(peak.count_total, 0);
}

#[test]
fn meters_of_text_hints_and_listed_walks_do_not_allocate() {
    let (text, walk) = ("aé".repeat(10_000), Walk::new(15u8, |&n| 0..n));
    let peak = allocations(|| {
        assert!(meter::chars(&text) == meter::hinted_len(text.chars()));
        assert!(meter::total(walk, |_| 1) == 1 << 15 && meter::heaviest_path(walk, |_| 1) == 16);
        assert!(meter::scaled_total(walk, |_| 1, |_| 2) == 3u64.pow(15));
        assert!(meter::sum_of([walk; 3].map(|walk| meter::total(walk, |_| 1))) == 3 << 15);
        // Totals and products far beyond a word, which these limits do not need in full.
        assert!(meter::total(walk, |_| u64::MAX) + 4 > u64::MAX);
        assert!(meter::scaled_total(walk, |_| 0, |_| u64::MAX) == 0);
        let chain = Walk::new(15u8, |n| n.checked_sub(1));
        assert!(meter::scaled_total(chain, |&n| u64::from(n == 0), |_| u64::MAX) > 1000);
    });
    assert_eq!(peak.count_total, 0);
}

#[test]
fn meters_of_code_and_of_values_do_not_allocate() {
    let value =
        (vec![Some("né"); 1000], std::net::Ipv4Addr::LOCALHOST, format_args!("{}", black_box(1)));
    let peak = warm(|| {
        let counted = meter::counted(|count| (0..1000).try_for_each(|n| count.add(n)));
        assert!(counted > 10 && counted > meter::max_of(0..1000));
        assert!(meter::written(|out| write!(out, "{value:?}")) > 4096);
        assert!(meter::written(|out| std::io::Write::write_all(out, b"bytes")) > 2);
        #[cfg(feature = "serde")]
        assert!(meter::values(&value) == 2004 && meter::nesting(&value) > 2);
    });
    assert_eq!(peak.count_total, 0);
}

#[test]
fn a_visitor_allocates_by_doubling_and_not_by_node() {
    // Each level has a node that goes on, and then a leaf, which waits all the way down.
    let comb = || {
        Walk::visit(100_000u32, |&n, out| {
            out.extend(n.checked_sub(1).into_iter().flat_map(|m| [m, 0]));
        })
    };
    let deep = warm(|| assert!(comb().size() == 200_001 && comb().heaviest_path(|_| 1) == 100_001));
    assert!(deep.count_total < 150, "{deep:?}");

    let bush = || {
        Walk::visit(16u8, |&n, out| out.extend(n.checked_sub(1).into_iter().flat_map(|m| [m; 2])))
    };
    let narrow = warm(|| assert!(bush().leaves() == 1 << 16));
    assert!(narrow.bytes_max < 2000, "{narrow:?}");
    let wide = warm(|| assert!(bush().min_height() == 16 && bush().lightest_path(|_| 1) == 17));
    assert!(wide.count_total < 100, "{wide:?}");
}

#[test]
fn a_length_takes_constant_memory_even_when_shared() {
    let peak = warm(|| {
        let len = (0u64..).lazy_len();
        let clone = len.clone();
        assert!(len > 1_000_000_000 && clone > 5);
    });
    assert!(peak.bytes_max < 1000, "{peak:?}");
}

#[test]
fn consuming_forms_take_constant_memory() {
    let forms: [fn(); 6] = [
        || assert!((distinct() + distinct()).min(distinct() * 3).into_value() > 0),
        || assert!(distinct().compare(distinct()).is_eq()),
        || assert_eq!(distinct().into_parts().last(), Some(PARTS)),
        || assert_eq!((0..PARTS).fold(Super::<u64>::zero(), |n, _| n.succ()), PARTS),
        || {
            let shared = distinct();
            assert_eq!((shared.clone() + shared).into_parts().last(), Some(2 * PARTS));
        },
        || assert!((0..PARTS).fold(distinct(), |rest, _| rest.uncons().unwrap().1).is_zero()),
    ];
    for (index, form) in forms.into_iter().enumerate() {
        let peak = allocations(form);
        assert!(peak.bytes_max < 10_000 && peak.bytes_current == 0, "form {index}: {peak:?}");
    }
}

#[test]
fn a_retained_part_costs_at_most_24_bytes() {
    let peak = allocations(|| {
        let number = distinct();
        assert!((0..20).all(|_| number.value() == PARTS * (PARTS + 1) / 2));
    });
    assert!(peak.bytes_max <= 24 * PARTS && peak.bytes_current == 0, "{peak:?}");
    println!("{} bytes for {PARTS} parts", peak.bytes_max);
}

#[test]
fn a_retained_small_part_costs_at_most_2_bytes() {
    let patterns: [fn(u64) -> u64; 4] =
        [|n| n % 255 + 1, |n| n / 2 % 2 + 1, |n| n / 16 % 2 + 254, |n| n / 17 % 2 + 1];
    for (index, pattern) in patterns.into_iter().enumerate() {
        let parts = || (0..PARTS).map(pattern);
        let large_state = black_box([1; 100]);
        let sources: [&dyn Fn() -> Super<'static>; 3] = [
            &|| Super::from_parts(parts()),
            &|| Super::from_parts(parts().map(move |part| part * large_state[7])),
            &|| Super::from_parts(parts()).max(Super::from_parts(parts())),
        ];
        for source in sources {
            let peak = allocations(|| {
                let number = source();
                assert!((0..20).all(|_| number.value() > PARTS));
            });
            assert!(peak.bytes_max <= 2 * PARTS, "pattern {index}: {peak:?}");
        }
    }
}

#[test]
fn a_route_takes_memory_for_its_nodes_and_not_for_its_moves() {
    const NODES: u64 = 1000;
    // Each node in turn finds a cheaper way to every later one.
    let moves = |&from: &u64| (from + 1..NODES).map(move |to| (to, (to - from).pow(2)));
    // The last puts every node but the start below the known cost.
    let estimates: [fn(&u64) -> u64; 3] =
        [|_| 0, |node| (NODES - node) / 2, |&node| if node == 0 { NODES - 1 } else { 0 }];
    for estimate in estimates {
        let route = || Route::guided(0, moves, |&node| node == NODES - 1, estimate);
        let peak = warm(|| assert_eq!(route().cost(), NODES - 1));
        assert!(peak.bytes_max < 400 * NODES && peak.bytes_current == 0, "{peak:?}");
    }
}

#[test]
fn a_route_keeps_no_room_for_ways_that_it_has_bettered() {
    const HUBS: u64 = 100;
    const LEAVES: u64 = 5000;
    // Each hub in a row finds a far cheaper way to every leaf, with a priority of another size.
    let moves = |&hub: &u64| {
        let left = HUBS.saturating_sub(hub);
        let leaves = (HUBS..HUBS + LEAVES).take_while(move |_| left > 0);
        let to_leaves = leaves.map(move |leaf| (leaf, (left % 50 + 1) << (6 * (left / 50))));
        to_leaves.chain((left > 1).then_some((hub + 1, 0)))
    };
    let peak = warm(|| assert_eq!(Route::new(0, moves, |_| false).path(), None));
    assert!(peak.bytes_max < 400 * LEAVES, "{peak:?}");
}

#[test]
fn a_route_frees_its_search_at_the_goal_or_when_it_is_dropped() {
    let tree = || Route::new(1u32, |&n| [(2 * n, 1), (2 * n + 1, 1)], |&n| n == 1 << 16);
    let unfinished = warm(|| assert!(tree().cost() > 14));
    assert!(unfinished.bytes_max > 1_000_000 && unfinished.bytes_current == 0, "{unfinished:?}");
    let route = tree();
    let finished = allocations(|| assert_eq!(route.cost(), 16));
    assert!(finished.bytes_current < 1000, "{finished:?}");
}

#[test]
fn a_mismatch_takes_memory_for_the_pairs_met_and_frees_it() {
    let chain = Walk::new(0u64, |&n| [n + 1]);
    let streams = warm(|| assert!(chain.mismatch(chain, |a, b| a == b).depth() > PARTS));
    assert!(streams.bytes_max < 4 * PARTS && streams.bytes_current == 0, "{streams:?}");

    let leaf = Walk::new(0, |_| None);
    assert_eq!(warm(|| assert!(leaf.mismatch(leaf, |_, _| true).path().is_none())).count_total, 5);

    // These have 10^10 pairs of nodes.
    let ring = |len: u32| Walk::new(0, move |&n| [(n + 1) % len]).shared();
    let rings = || ring(100_003).mismatch(ring(100_019), |_, _| true);
    let unfinished = warm(|| assert!(rings().depth() > 200_000));
    assert!(unfinished.bytes_max < 5_000_000 && unfinished.bytes_current == 0, "{unfinished:?}");
    let mut kept = None;
    let finished = allocations(|| assert!(kept.insert(rings()).path().is_none()));
    assert!(finished.bytes_current < 1000, "{finished:?}");
}

#[test]
fn a_maximum_in_turn_holds_one_candidate_at_a_time() {
    let lengths = || (0..100_000u64).map(|n| (0..n % 7).lazy_len());
    let peak = warm(|| assert_eq!(Super::max_in_turn(lengths()), 6));
    assert!(peak.bytes_max < 2000 && peak.bytes_current == 0, "{peak:?}");
}

#[test]
fn small_giants_never_allocate() {
    let peak = warm(|| {
        let (a, b) = black_box((Giant::from(1_000_003u32), Giant::from(97u8)));
        let mixed = ((&a + &b) * &a / &b % &a - 1u8) << 3u8 >> 1u8 ^ &a & &b | b.pow(2);
        let derived = [a.bits(), a.ilog2(), a.isqrt(), a.gcd(&b), a.count_ones(), b.bits().exp2()];
        assert!(mixed > b && a.bit(0) && derived.iter().all(|n| *n < a));
    });
    assert_eq!(peak.count_total, 0);
}

#[test]
fn giants_are_freed_with_their_last_user() {
    let peak = warm(|| drop((0..20_000).fold(Giant::ONE, |x, _| x.exp2() + 1u8)));
    assert!(peak.bytes_max > 1_000_000 && peak.bytes_current < 100_000, "{peak:?}");
}

#[test]
fn a_refusal_allocates_little() {
    let peak = warm(|| {
        assert!(Giant::from(3u8).try_pow(u32::MAX).is_err());
        assert!((Giant::tower(6) + 1u8).try_pow(1_000_000).is_err());
        assert!(Giant::tower(6).try_div_rem(&3u8.into()).is_err());
        assert!(Giant::from(1u64 << 40).exp2().to_biguint().is_none());
    });
    assert!(peak.bytes_max < 2_000_000, "{peak:?}");
}

#[test]
fn a_set_takes_memory_for_its_rank_and_not_for_its_elements() {
    let rank = || Sets.rank((0..PARTS).rev().map(Giant::from));
    let peak = allocations(|| assert_eq!(rank(), Ok(Giant::from(PARTS).exp2() - 1u8)));
    assert!(peak.bytes_max < PARTS, "{peak:?}");
}

#[test]
fn shapes_that_fit_a_word_take_no_allocation() {
    let all = allocations(|| {
        let mut count = RunLength::<BinaryTree>::default();
        for (tree, word) in
            catalan::shapes::<BinaryTree>(32).zip(catalan::shapes::<Parens>(32)).take(999)
        {
            assert_eq!(catalan::unrank(32, &catalan::rank(&tree).unwrap()), Ok(word));
            count = black_box(count.succ());
        }
    });
    // A `BigUint` holds as many bits in place as a pointer has.
    assert!(all.count_total == 0 || usize::BITS < 64, "{all:?}");
    let longer = allocations(|| catalan::shapes::<BinaryTree>(35).take(999).for_each(drop));
    assert_eq!(longer.count_total, 3 * 999, "a node for each pair above 32");
}

/// One tree shares its lower half and the other its upper half, so a million pairs of nodes meet.
#[test]
fn comparing_trees_records_nodes_and_not_pairs() {
    fn shared(tree: BinaryTree, levels: u32) -> BinaryTree {
        (0..levels).fold(tree, |tree, _| BinaryTree::pair(tree.clone(), tree))
    }
    fn copied(make: &dyn Fn() -> BinaryTree, levels: u32) -> BinaryTree {
        let side = || copied(make, levels - 1);
        if levels == 0 { make() } else { BinaryTree::pair(side(), side()) }
    }
    let leaf = || catalan::shapes::<BinaryTree>(33).next().unwrap();
    let mut trees = Vec::new();
    let building = allocations(|| {
        trees.extend([copied(&|| shared(leaf(), 10), 10), shared(copied(&leaf, 10), 10)]);
    });
    let comparing = allocations(|| assert!(trees[0] == trees[1]));
    assert!(comparing.bytes_max < building.bytes_max, "{comparing:?} against {building:?}");
}

#[test]
fn a_deep_word_is_listed_and_read_without_a_tree() {
    let word = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    let peak = allocations(|| {
        assert!(catalan::shapes::<Parens>(1_000_000).last() == catalan::from_word(&word).ok());
    });
    assert!(peak.bytes_max < word.len() as u64, "{peak:?}");
}

#[test]
fn packed_shapes_convert_and_parse_without_a_tree() {
    let dense = BigUint::from(3u8).pow(100_000);
    let word = RunLength::<Parens>::from(dense.clone()).shape().to_string();
    let peak = allocations(|| {
        let number = RunLength::<Parens>::from(dense.clone());
        assert!(word.parse::<Parens>().as_ref() == Ok(number.shape()));
        assert!(number.to_biguint().as_ref() == Some(&dense));
    });
    assert!(peak.bytes_max < 2 * dense.bits(), "{peak:?}");
}
