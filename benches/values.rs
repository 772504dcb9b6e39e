//! Limits on a user's own values, as a meter and in each ordinary way.

mod support;

use std::hint::black_box;
use std::io;

use criterion::{Criterion, criterion_group, criterion_main};
use serde::Serialize;
use serde_json::Value;
use supernatural::measure::Walk;
use supernatural::meter::{self, Counter, Enough};
use support::{quick, side_by_side};

/// No value here comes near it, so each is read to its end.
fn limit() -> u64 {
    black_box(1 << 40)
}

/// Asks often enough for 6,000 nodes in all.
fn batch(nodes: usize, question: impl Fn() -> bool) -> usize {
    (0..6000 / nodes).filter(|_| question()).count()
}

#[derive(Serialize)]
enum Expr {
    Number(i64),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Call { name: &'static str, arguments: Vec<Expr> },
}

impl Expr {
    fn grow(nodes: usize) -> Self {
        let (below, part) = (nodes - 1, |nodes| Box::new(Self::grow(nodes)));
        match nodes * 2_654_435_761 / 4096 % 4 {
            _ if below == 0 => Self::Number(7),
            choice if choice == 0 || below == 1 => Self::Neg(part(below)),
            choice if choice < 3 || below == 2 => {
                Self::Add(part(below / 2), part(below - below / 2))
            }
            _ => {
                let sizes = [below / 3, below / 3, below - below / 3 * 2];
                Self::Call { name: "f", arguments: sizes.map(Self::grow).into() }
            }
        }
    }

    fn room_left(&self, room: u64) -> Option<u64> {
        let room = room.checked_sub(1)?;
        match self {
            Self::Number(_) => Some(room),
            Self::Neg(inner) => inner.room_left(room),
            Self::Add(a, b) => b.room_left(a.room_left(room)?),
            Self::Call { arguments, .. } => {
                arguments.iter().try_fold(room, |room, expr| expr.room_left(room))
            }
        }
    }

    fn count(&self, count: &mut Counter) -> Result<(), Enough> {
        count.add(1)?;
        match self {
            Self::Number(_) => Ok(()),
            Self::Neg(inner) => inner.count(count),
            Self::Add(a, b) => a.count(count).and_then(|()| b.count(count)),
            Self::Call { arguments, .. } => arguments.iter().try_for_each(|expr| expr.count(count)),
        }
    }

    fn children(&self) -> impl Iterator<Item = &Self> {
        let (first, rest): (Option<&Self>, &[Self]) = match self {
            Self::Number(_) => (None, &[]),
            Self::Neg(inner) => (Some(inner), &[]),
            Self::Add(a, b) => (Some(a), std::slice::from_ref(b)),
            Self::Call { arguments, .. } => (None, arguments),
        };
        first.into_iter().chain(rest)
    }

    fn push_children<'e>(&'e self, out: &mut Vec<&'e Self>) {
        match self {
            Self::Number(_) => {}
            Self::Neg(inner) => out.push(inner),
            Self::Add(a, b) => out.extend([&**a, &**b]),
            Self::Call { arguments, .. } => out.extend(arguments),
        }
    }
}

fn syntax_trees(c: &mut Criterion) {
    let counted = |expr| meter::counted(move |count| Expr::count(expr, count));
    let trees = [3, 1000, 1024, 1025].map(Expr::grow);
    for (nodes, tree) in [3, 1000].into_iter().zip(&trees) {
        let tree = || black_box(tree);
        let visited = || Walk::visit(tree(), |expr, out| expr.push_children(out));
        side_by_side(
            c,
            &format!("enum of {nodes} nodes"),
            &[
                ("counted", &|| batch(nodes, || counted(tree()) > limit())),
                ("size", &|| {
                    batch(nodes, || meter::size(tree(), |expr| expr.children()) > limit())
                }),
                ("Walk::visit", &|| batch(nodes, || meter::total(visited(), |_| 1) > limit())),
                ("values", &|| batch(nodes, || meter::values(tree()) > limit())),
                ("by hand", &|| batch(nodes, || tree().room_left(limit()).is_none())),
            ],
        );
    }
    // The worst case, since both have just outgrown a run of 1,023 calls.
    let (a, b) = (|| black_box(&trees[2]), || black_box(&trees[3]));
    side_by_side(
        c,
        "enum a < b",
        &[
            ("counted", &|| counted(a()) < counted(b())),
            ("by hand", &|| a().room_left(limit()) > b().room_left(limit())),
        ],
    );
    let wide = Expr::Call { name: "f", arguments: (0..1_000_000).map(Expr::Number).collect() };
    let (wide, limit) = (|| black_box(&wide), || black_box(100));
    side_by_side(
        c,
        "a million children > 100",
        &[
            ("counted", &|| counted(wide()) > limit()),
            ("size", &|| meter::size(wide(), |expr| expr.children()) > limit()),
            ("by hand", &|| wide().room_left(limit()).is_none()),
        ],
    );
}

#[derive(Debug, Serialize)]
struct Post {
    id: u64,
    title: String,
    tags: Vec<String>,
    score: Option<i32>,
    replies: Vec<Post>,
}

impl Post {
    fn grow(posts: usize) -> Self {
        let sizes = [(posts - 1) / 2, posts / 2].into_iter().filter(|&size| size > 0);
        Self {
            id: posts as u64 * 7919,
            title: "On the lengths of things".into(),
            tags: vec!["lazy".into(), "é".into()],
            score: Some(3),
            replies: sizes.map(Self::grow).collect(),
        }
    }

    fn room_left(&self, room: u64) -> Option<u64> {
        self.replies.iter().try_fold(room.checked_sub(1)?, |room, reply| reply.room_left(room))
    }

    fn count(&self, count: &mut Counter) -> Result<(), Enough> {
        count.add(1)?;
        self.replies.iter().try_for_each(|reply| reply.count(count))
    }
}

/// A writer by hand, which keeps only the room that is left.
struct Room(u64);

impl io::Write for Room {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0 = self.0.checked_sub(bytes.len() as u64).ok_or(io::ErrorKind::Other)?;
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn is_deeper(value: &Value, levels: u64) -> bool {
    let below = |item| is_deeper(item, levels - 1);
    match value {
        Value::Array(items) => levels == 0 || items.iter().any(below),
        Value::Object(fields) => levels == 0 || fields.values().any(below),
        _ => false,
    }
}

fn room_left(value: &Value, room: u64) -> Option<u64> {
    let (room, after) = (room.checked_sub(1)?, |room, item| room_left(item, room));
    match value {
        Value::Array(items) => items.iter().try_fold(room, after),
        Value::Object(fields) => fields.values().try_fold(room, after),
        _ => Some(room),
    }
}

fn posts(c: &mut Criterion) {
    for size in [3, 1000] {
        let post = Post::grow(size);
        let json = serde_json::to_value(&post).unwrap();
        let (post, json) = (|| black_box(&post), || black_box(&json));
        macro_rules! task {
            ($task:literal: $($way:literal => $question:expr,)*) => {
                let task = format!("{} of {size} posts", $task);
                side_by_side(c, &task, &[$(($way, &|| batch(size, || $question))),*]);
            };
        }
        task! { "number":
            "counted" => meter::counted(|count| post().count(count)) > limit(),
            "by hand" => post().room_left(limit()).is_none(),
        }
        task! { "nesting":
            "nesting" => meter::nesting(post()) > limit(),
            "to_value" => is_deeper(&serde_json::to_value(post()).unwrap(), limit()),
        }
        task! { "nesting in a Value":
            "nesting" => meter::nesting(json()) > limit(),
            "by hand" => is_deeper(json(), limit()),
        }
        task! { "values in a Value":
            "values" => meter::values(json()) > limit(),
            "by hand" => room_left(json(), limit()).is_none(),
        }
        task! { "JSON bytes":
            "written" => meter::written(|out| serde_json::to_writer(out, post())) > limit(),
            "by hand" => serde_json::to_writer(Room(limit()), post()).is_err(),
            "to_vec" => serde_json::to_vec(post()).unwrap().len() as u64 > limit(),
        }
        task! { "Debug bytes":
            "written" => meter::written(|out| write!(out, "{:?}", post())) > limit(),
            "by hand" => io::Write::write_fmt(&mut Room(limit()), format_args!("{:?}", post())).is_err(),
            "format!" => format!("{:?}", post()).len() as u64 > limit(),
        }
    }
}

fn maxima(c: &mut Criterion) {
    let numbers: Vec<u64> = (0..100_000).map(|i| i * 2_654_435_761 / 4096 % 1000).collect();
    let items = || black_box(&numbers).iter();
    side_by_side(
        c,
        "greatest integer > n",
        &[
            ("max_of", &|| meter::max_of(items()) > limit()),
            ("any", &|| {
                let limit = limit();
                items().any(|&item| item > limit)
            }),
            ("max", &|| items().copied().max() > Some(limit())),
        ],
    );
    let text: String = (0..10_000).map(|i| "né ".repeat(i * 7 % 31) + "\n").collect();
    let lines = || black_box(text.as_str()).lines();
    side_by_side(
        c,
        "longest line",
        &[
            ("max_of", &|| meter::max_of(lines().map(meter::chars)).value()),
            ("max", &|| lines().map(|line| line.chars().count() as u64).max().unwrap_or(0)),
        ],
    );
}

criterion_group!(name = benches; config = quick(); targets = syntax_trees, posts, maxima);
criterion_main!(benches);
