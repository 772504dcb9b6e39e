//! Plain minimax on lazy numbers, against alpha-beta. It first prints how many positions each visits.

mod support;

use std::cell::Cell;
use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use supernatural::Super;
use support::{quick, side_by_side};

trait Position: Copy + 'static {
    /// What it is worth to the first player, if the game is over.
    fn score(self) -> Option<u64>;

    fn moves(self) -> impl Iterator<Item = Self>;
}

fn minimax(position: impl Position, maximises: bool, visits: &Cell<u64>) -> Super<'_> {
    Super::defer(move || {
        visits.update(|visits| visits + 1);
        let values = position.moves().map(move |next| minimax(next, !maximises, visits));
        match position.score() {
            Some(score) => score.into(),
            None if maximises => Super::max_in_turn(values),
            None => Super::min_of(values).expect("there is a move"),
        }
    })
}

/// The value, or the nearer of `alpha` and `beta` if it is not between them.
fn alpha_beta(
    position: impl Position,
    maximises: bool,
    (mut alpha, mut beta): (u64, u64),
    visits: &Cell<u64>,
) -> u64 {
    visits.update(|visits| visits + 1);
    if let Some(score) = position.score() {
        return score.clamp(alpha, beta);
    }
    for next in position.moves() {
        let value = alpha_beta(next, !maximises, (alpha, beta), visits);
        *(if maximises { &mut alpha } else { &mut beta }) = value;
        if alpha == beta {
            break;
        }
    }
    if maximises { alpha } else { beta }
}

/// Noughts and crosses, with a bit for each mark. A loss is worth 0, a draw 1 and a win 2.
#[derive(Clone, Copy, Default)]
struct Board {
    to_move: u16,
    has_moved: u16,
}

impl Position for Board {
    fn score(self) -> Option<u64> {
        const LINES: [u16; 8] = [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124];
        let marks = (self.to_move | self.has_moved).count_ones();
        if LINES.iter().any(|line| line & !self.has_moved == 0) {
            return Some(2 * u64::from(marks % 2));
        }
        (marks == 9).then_some(1)
    }

    fn moves(self) -> impl Iterator<Item = Self> {
        let Self { to_move, has_moved } = self;
        let free = (0..9).map(|cell| 1 << cell).filter(move |bit| (to_move | has_moved) & bit == 0);
        free.map(move |bit| Self { to_move: has_moved, has_moved: to_move | bit })
    }
}

/// A game of eight turns with five moves each, whose ends have scattered scores below 100.
#[derive(Clone, Copy)]
struct Scattered {
    seed: u64,
    turns: u8,
}

impl Position for Scattered {
    fn score(self) -> Option<u64> {
        (self.turns == 8).then_some((self.seed >> 32) % 100)
    }

    fn moves(self) -> impl Iterator<Item = Self> {
        let mixed = move |choice| (self.seed ^ self.seed >> 29) + choice;
        let seed = move |choice| u64::wrapping_mul(mixed(choice), 0x9e37_79b9_7f4a_7c15);
        (1..=5).map(move |choice| Self { seed: seed(choice), turns: self.turns + 1 })
    }
}

/// Asks for the value, and whether it reaches each of the `limits`.
fn game(c: &mut Criterion, name: &str, start: impl Position, best: u64, limits: &[u64]) {
    let visits = Cell::new(0);
    let lazy = || minimax(black_box(start), true, &visits);
    let within = |window| alpha_beta(black_box(start), true, window, &visits);
    let mut compare = |task: String, ours: &dyn Fn() -> u64, theirs: &dyn Fn() -> u64| {
        let [our_visits, their_visits] = [ours, theirs].map(|way| {
            visits.set(0);
            way();
            visits.get()
        });
        println!("{task}: {our_visits} positions, and {their_visits} for alpha-beta");
        side_by_side(c, &task, &[("Super", ours), ("alpha-beta", theirs)]);
    };
    compare(format!("{name}, the value"), &|| lazy().into_value(), &|| within((0, best)));
    for &limit in limits {
        let theirs = || u64::from(within((limit - 1, limit)) == limit);
        compare(format!("{name}, at least {limit}"), &|| u64::from(lazy() >= limit), &theirs);
    }
}

fn games(c: &mut Criterion) {
    game(c, "noughts and crosses", Board::default(), 2, &[1, 2]);
    game(c, "scattered scores", Scattered { seed: 0, turns: 0 }, 99, &[10, 50, 90]);
}

criterion_group! {
    name = benches;
    config = quick();
    targets = games
}
criterion_main!(benches);
