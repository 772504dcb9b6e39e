//! Cheapest paths, each with its path and its cost, against the crate `pathfinding`.

mod support;

use std::hash::Hash;

use criterion::{Criterion, criterion_group, criterion_main};
use pathfinding::prelude::{astar, dijkstra};
use supernatural::measure::Route;
use support::{quick, side_by_side};

/// The cost and the goal. Equally cheap paths may differ between those.
fn outcome<T>(found: Option<(Vec<T>, u64)>) -> Option<(T, u64)> {
    found.and_then(|(mut path, cost)| Some((path.pop()?, cost)))
}

fn solve<T: Eq + Hash + Clone>(route: &Route<T>) -> Option<(T, u64)> {
    outcome(route.path().map(|path| (path, route.cost().value())))
}

fn unguided<T: Eq + Hash + Copy, I: IntoIterator<Item = (T, u64)>>(
    c: &mut Criterion,
    task: &str,
    (start, goal): (T, T),
    moves: impl Fn(&T) -> I + Copy,
) {
    let is_goal = |node: &T| *node == goal;
    side_by_side(
        c,
        &format!("Dijkstra, {task}"),
        &[
            ("route", &|| solve(&Route::new(start, moves, is_goal))),
            ("pathfinding", &|| outcome(dijkstra(&start, moves, is_goal))),
        ],
    );
}

fn both<T: Eq + Hash + Copy, I: IntoIterator<Item = (T, u64)>>(
    c: &mut Criterion,
    task: &str,
    (start, goal): (T, T),
    moves: impl Fn(&T) -> I + Copy,
    estimate: impl Fn(&T) -> u64 + Copy,
) {
    unguided(c, task, (start, goal), moves);
    let is_goal = |node: &T| *node == goal;
    side_by_side(
        c,
        &format!("A star, {task}"),
        &[
            ("route", &|| solve(&Route::guided(start, moves, is_goal, estimate))),
            ("pathfinding", &|| outcome(astar(&start, moves, estimate, is_goal))),
        ],
    );
}

/// A number below `bound` that looks random.
fn scatter(seed: u64, bound: u32) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (seed + 1).wrapping_mul(ODD);
    ((mixed ^ mixed >> 32).wrapping_mul(ODD) >> 32) as u32 % bound
}

/// From corner to corner of a square, with a toll from 1 to `MAX_TOLL` for each cell.
fn grid<const MAX_TOLL: u32>(c: &mut Criterion, side: u32) {
    let toll = |(x, y)| 1 + u64::from(scatter(u64::from(x) << 32 | u64::from(y), MAX_TOLL));
    let moves = |&(x, y): &(u32, u32)| {
        let around = [(x + 1, y), (x, y + 1), (x.wrapping_sub(1), y), (x, y.wrapping_sub(1))];
        let inside = around.into_iter().filter(move |&(x, y)| x < side && y < side);
        inside.map(move |cell| (cell, toll(cell)))
    };
    let estimate = |&(x, y): &(u32, u32)| u64::from(2 * (side - 1) - x - y);
    let task = format!("side {side}, tolls to {MAX_TOLL}");
    both(c, &task, ((0, 0), (side - 1, side - 1)), moves, estimate);
}

fn grids(c: &mut Criterion) {
    for side in [3, 30, 500, 1000] {
        grid::<9>(c, side);
    }
    grid::<1>(c, 500);
    for side in [30, 500] {
        grid::<1_000_000>(c, side);
    }
}

/// Five roads out of each town, none of which leads to the goal.
fn random_graph(c: &mut Criterion) {
    const TOWNS: u32 = 200_000;
    let road = |seed| (scatter(2 * seed, TOWNS) as usize, scatter(2 * seed + 1, 1000).into());
    let roads: Vec<(usize, u64)> = (0..5 * u64::from(TOWNS)).map(road).collect();
    let moves = |&town: &usize| roads[5 * town..][..5].iter().copied();
    unguided(c, "random graph", (0, usize::MAX), moves);
}

/// Between two random words of 1,000 letters, from an alphabet of four.
fn edit_distance(c: &mut Criterion) {
    const LEN: usize = 1000;
    let letters: Vec<u32> = (0..).map(|seed| scatter(seed, 4)).take(2 * LEN).collect();
    let (a, b) = letters.split_at(LEN);
    let edits = |&(i, j): &(usize, usize)| {
        let (x, y) = (a.get(i), b.get(j));
        let replace = x.and(y).map(|_| ((i + 1, j + 1), u64::from(x != y)));
        [replace, x.map(|_| ((i + 1, j), 1)), y.map(|_| ((i, j + 1), 1))].into_iter().flatten()
    };
    both(c, "edit distance", ((0, 0), (LEN, LEN)), edits, |&(i, j)| i.abs_diff(j) as u64);
}

/// Eight sliding tiles and a gap, 31 moves from their places.
fn puzzle(c: &mut Criterion) {
    type Board = [u8; 9];
    let slides = |&board: &Board| {
        let gap = board.iter().position(|&tile| tile == 0).expect("there is a gap");
        let sideways = [(gap % 3 > 0).then(|| gap - 1), (gap % 3 < 2).then_some(gap + 1)];
        let upright = [gap.checked_sub(3), (gap < 6).then_some(gap + 3)];
        sideways.into_iter().chain(upright).flatten().map(move |place| {
            let mut next = board;
            next.swap(gap, place);
            (next, 1)
        })
    };
    let distance = |a: u8, b: u8| u64::from((a % 3).abs_diff(b % 3) + (a / 3).abs_diff(b / 3));
    let estimate = |board: &Board| {
        let tiles = (0..).zip(board).filter(|&(_, &tile)| tile > 0);
        tiles.map(|(place, &tile)| distance(place, tile - 1)).sum()
    };
    let ends = ([8, 6, 7, 2, 5, 4, 3, 0, 1], [1, 2, 3, 4, 5, 6, 7, 8, 0]);
    both(c, "puzzle", ends, slides, estimate);
}

criterion_group! {
    name = benches;
    config = quick();
    targets = grids, random_graph, edit_distance, puzzle
}
criterion_main!(benches);
