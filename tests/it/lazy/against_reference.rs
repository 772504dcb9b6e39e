//! Random programs, run on `Super` and on the reference side by side. Operands are shared, moved
//! and partly forced; answers must agree, and no source may be read further than the reference's.

use proptest::prelude::*;
use proptest::sample::Index;
use supernatural::{BigUint, Error, LazyMeasure, Natural, Super};

use super::reference::{self, LARGEST_PART, List};
use crate::support::{Counter, seeded};

#[derive(Clone, Debug)]
enum Step {
    Parts(Vec<u8>),
    Conses(Vec<u8>),
    Length(u8),
    Plain(u8),
    Unary(u8, Operand, u8),
    Binary(u8, Operand, Operand),
    Ask(u8, Operand, Operand, u8),
}

/// A number made earlier, and whether this use takes it out of the pool.
#[derive(Clone, Copy, Debug)]
struct Operand(Index, bool);

fn programs(part: impl Strategy<Value = u8> + Clone + 'static) -> impl Strategy<Value = Vec<Step>> {
    let operand = || any::<(Index, bool)>().prop_map(|(index, moves)| Operand(index, moves));
    let parts = prop::collection::vec(part.clone(), 0..9);
    let step = prop_oneof![
        3 => parts.clone().prop_map(Step::Parts),
        1 => parts.prop_map(Step::Conses),
        2 => (0..24u8).prop_map(Step::Length),
        1 => part.prop_map(Step::Plain),
        3 => (0..12u8, operand(), 0..7u8).prop_map(|(op, a, n)| Step::Unary(op, a, n)),
        6 => (0..13u8, operand(), operand()).prop_map(|(op, a, b)| Step::Binary(op, a, b)),
        4 => (0..10u8, operand(), operand(), 0..12u8).prop_map(|(q, a, b, n)| Step::Ask(q, a, b, n)),
    ];
    prop::collection::vec(step, 1..28)
}

/// Both forms of a number, with a bound on its value that keeps the test small.
#[derive(Clone)]
struct Twin<N: 'static> {
    ours: Super<'static, N>,
    paper: List,
    bound: u128,
}

struct Machine<N: 'static> {
    pool: Vec<Twin<N>>,
    /// Pulls on each source, by us and by the reference.
    pulls: Vec<(Counter, Counter)>,
    from_length: fn(Super<'static>) -> Super<'static, N>,
}

fn part<N: Natural>(n: u8) -> N {
    N::from_word(n.into()).unwrap()
}

fn wide<N: Natural>(n: &N) -> u128 {
    n.to_word().unwrap().into()
}

/// Whether the reference has met a part that `N` cannot hold.
fn may_overflow<N: Natural>() -> bool {
    N::largest().is_some_and(|largest| LARGEST_PART.get() > wide(&largest))
}

/// The paper's product. But a left factor of zero can overflow on the way, as `1 / (127 * 3)` does
/// in bytes, and then a `Super` looks at the right one, which may still make the product zero.
fn product<N: Natural>(a: List, b: List) -> List {
    reference::lazy(move || {
        if a.force().is_none() && may_overflow::<N>() {
            b.force();
        }
        a.mul(b).force()
    })
}

fn conses<N: Natural>(mut parts: impl Iterator<Item = u8> + 'static) -> Super<'static, N> {
    Super::defer(|| {
        parts.next().map_or_else(Super::zero, |p| Super::cons(part(p), || conses(parts)))
    })
}

impl<N: Natural> Machine<N> {
    fn fetch(&mut self, Operand(index, moves): Operand) -> Twin<N> {
        match self.pool.len() {
            0 => self.source(vec![2, 1], |parts| Super::from_parts(parts.map(part))),
            len if moves => self.pool.remove(index.index(len)),
            len => self.pool[index.index(len)].clone(),
        }
    }

    fn source(
        &mut self,
        parts: Vec<u8>,
        build: impl FnOnce(Box<dyn Iterator<Item = u8>>) -> Super<'static, N>,
    ) -> Twin<N> {
        let (ours, paper) = (Counter::default(), Counter::default());
        self.pulls.push((ours.clone(), paper.clone()));
        Twin {
            bound: parts.iter().copied().map(u128::from).sum(),
            ours: build(Box::new(ours.watch(parts.clone()))),
            paper: reference::whole(paper.watch(parts).map(u128::from)),
        }
    }

    fn unary(op: u8, Twin { ours, paper, bound }: Twin<N>, n: u8) -> Twin<N> {
        let m = u128::from(n);
        let (ours, paper, bound) = match op {
            0 => (ours.succ(), reference::cons(1, paper), bound + 1),
            1 => (ours.dot_mul(part(n)), paper.dot_mul(m), bound * m),
            2 => (ours.dot_min(part(n * 3)), paper.dot_min(m * 3), bound),
            3 => (ours.dot_sub(part(n)), paper.dot_sub(m), bound),
            4 => (ours.dot_div(part(n + 1)), paper.dot_div(m + 1), bound),
            5 => (ours.odds(), paper.odds(), bound),
            6 => (ours.evens(), paper.evens(), bound),
            7 => (ours.compress(), paper.compress(), bound),
            8 => (ours.squeeze(), paper.squeeze(), bound),
            9 => (ours.map_parts(|p| p.quot_rem(&part(3)).1), paper.map(|p| p % 3), bound),
            10 if bound < 100 => {
                let power =
                    (0..n / 2).fold(reference::plain(1), |power, _| power.mul(paper.clone()));
                (ours.pow((n / 2).into()), power, bound.pow(3) + 1)
            }
            _ => (Super::defer(|| ours), paper, bound),
        };
        Twin { ours, paper, bound }
    }

    fn binary(op: u8, a: Twin<N>, b: Twin<N>) -> Twin<N> {
        let positive = |b: Twin<N>| Self::unary(0, b, 0);
        let b = if op >= 11 { positive(b) } else { b };
        let bound = if op == 2 { a.bound * b.bound } else { a.bound + b.bound };
        let (ours, paper) = match op {
            2 if bound < 1 << 24 => (a.ours * b.ours, product::<N>(a.paper, b.paper)),
            0 | 1 => (a.ours + b.ours, a.paper.add(b.paper)),
            3 => (a.ours - b.ours, a.paper.monus(b.paper)),
            2 | 4 | 5 => (a.ours.min(b.ours), a.paper.min_acc(0, b.paper, 0)),
            6 => (a.ours.max(b.ours), a.paper.max_acc(0, b.paper, 0)),
            7 => (a.ours.min_merge(b.ours), a.paper.merge(b.paper, false)),
            8 => (a.ours.max_merge(b.ours), a.paper.merge(b.paper, true)),
            9 => (a.ours.concat(b.ours), a.paper.concat(b.paper)),
            10 => (Super::max_in_turn([a.ours, b.ours]), a.paper.max_in_turn(b.paper)),
            11 => (a.ours / b.ours, a.paper.div(b.paper)),
            _ => (a.ours % b.ours, a.paper.rem(b.paper)),
        };
        Twin { ours, paper, bound: bound.min(1 << 32) }
    }

    /// Asks the reference first, so that it has met any part that makes us overflow.
    fn ask(&mut self, question: u8, a: Twin<N>, b: Twin<N>, n: u8) -> Result<(), Error> {
        match question {
            0 | 1 => {
                let value = a.paper.value();
                LARGEST_PART.set(LARGEST_PART.get().max(value));
                let ours = if question == 0 { a.ours.try_value() } else { a.ours.try_into_value() };
                assert_eq!(wide(&ours?), value);
            }
            2 => {
                let order = a.paper.compare(b.paper);
                assert_eq!(a.ours.try_cmp(&b.ours)?, order);
            }
            3 => {
                let order = a.paper.compare(b.paper);
                let attempt = || a.ours.try_cmp_within(&b.ours, u64::from(n % 3) + 1).transpose();
                assert_eq!(std::iter::repeat_with(attempt).flatten().next().unwrap()?, order);
            }
            4 if N::largest().is_none_or(|largest| wide(&largest) > 255) => {
                let order = a.paper.compare(b.paper);
                match n % 3 {
                    0 => assert_eq!(a.ours > b.ours, order.is_gt()),
                    1 => assert_eq!(a.ours >= b.ours, order.is_ge()),
                    _ => assert_eq!(a.ours.compare(b.ours), order),
                }
            }
            5 => {
                let order = a.paper.compare(reference::plain(n.into()));
                assert_eq!(a.ours.try_cmp(&part::<N>(n).into())?, order);
            }
            6 => {
                let Some((head, paper)) = a.paper.force() else { return Ok(()) };
                a.ours.parts().try_next()?;
                let (ours_head, ours) = a.ours.uncons().unwrap();
                assert_eq!(wide(&ours_head), head);
                self.pool.push(Twin { ours, paper, bound: a.bound });
            }
            _ => check_parts(a, n.into())?,
        }
        Ok(())
    }

    fn run(&mut self, step: Step) -> Result<(), Error> {
        let from_length = self.from_length;
        let made = match step {
            Step::Parts(parts) => self.source(parts, |parts| Super::from_parts(parts.map(part))),
            Step::Conses(parts) => self.source(parts, conses),
            Step::Length(n) => {
                self.source(vec![1; n.into()], |items| from_length(items.lazy_len()))
            }
            Step::Plain(n) => Twin {
                ours: part::<N>(n).into(),
                paper: reference::plain(n.into()),
                bound: n.into(),
            },
            Step::Unary(op, a, n) => Self::unary(op, self.fetch(a), n),
            Step::Binary(op, a, b) => Self::binary(op, self.fetch(a), self.fetch(b)),
            Step::Ask(question, a, b, n) => {
                let (a, b) = (self.fetch(a), self.fetch(b));
                return self.ask(question, a, b, n);
            }
        };
        self.pool.push(made);
        Ok(())
    }
}

fn check_parts<N: Natural>(twin: Twin<N>, count: usize) -> Result<(), Error> {
    let (mut ours, mut paper) = (twin.ours.into_parts(), twin.paper.parts());
    for _ in 0..count {
        let expected = paper.next();
        assert_eq!(ours.try_next()?.as_ref().map(wide), expected);
        if expected.is_none() {
            break;
        }
    }
    Ok(())
}

fn check<N: Natural>(program: Vec<Step>, from_length: fn(Super<'static>) -> Super<'static, N>) {
    LARGEST_PART.set(0);
    let overflow_is_due = |outcome: Result<(), Error>| {
        let is_due = may_overflow::<N>();
        assert!(outcome.is_ok() || (outcome == Err(Error::Overflow) && is_due), "{outcome:?}");
    };
    let mut machine = Machine { pool: Vec::new(), pulls: Vec::new(), from_length };
    for step in program {
        overflow_is_due(machine.run(step));
        for (source, (ours, paper)) in machine.pulls.iter().enumerate() {
            let (ours, paper) = (ours.get(), paper.get());
            assert!(ours <= paper, "source {source} was pulled {ours} times, not {paper}");
        }
    }
    for twin in machine.pool {
        overflow_is_due(check_parts(twin, usize::MAX));
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn words(program in programs(0..6u8)) {
        check::<u64>(program, |length| length);
    }

    #[test]
    fn runs_of_equal_parts(program in programs(prop_oneof![4 => Just(2u8), 1 => Just(1), 1 => Just(9)])) {
        check::<u64>(program, |length| length);
    }

    #[test]
    fn bytes_near_overflow(program in programs(prop_oneof![0..4u8, Just(127), 200..=255u8])) {
        check::<u8>(program, |length| length.map_parts(|_| 1));
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn big_parts(program in programs(0..6u8)) {
        check::<BigUint>(program, |length| length.map_parts(BigUint::from));
    }

    #[test]
    fn lazy_parts(program in programs(0..6u8)) {
        check::<Super<'static>>(program, |length| length.map_parts(Super::from));
    }
}
