//! Sources that fail.

use std::iter::{once, repeat_n};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::{fs, io};

use supernatural::measure::fallible;
use supernatural::{Error, Failure, Fallible, LazyMeasure};

use crate::support::Counter;

fn lost<T>() -> Result<T, Failure<&'static str>> {
    Err(Failure::Source(Arc::new("lost")))
}

/// Three items, an error, and more items that must never count.
fn items() -> impl Iterator<Item = Result<u64, &'static str>> {
    repeat_n(Ok(1), 3).chain(once(Err("lost"))).chain(repeat_n(Ok(1), 9))
}

#[test]
fn an_error_is_neither_an_item_nor_the_end() {
    for number in [items().try_lazy_len(), items().try_lazy_sum()] {
        for _ in 0..2 {
            assert_eq!(number.try_value(), lost());
            assert_eq!((number.try_gt(3), number.try_cmp(3)), (lost(), lost()));
            assert_eq!((number.try_ge(3), number.try_value_up_to(2)), (Ok(true), Ok(None)));
            assert_eq!(number.try_cmp_within(9, 100), lost());
        }
    }
}

#[test]
fn an_error_beyond_the_question_is_not_reached() {
    let counter = Counter::default();
    assert_eq!(counter.watch(items()).try_lazy_len().try_gt(2), Ok(true));
    assert_eq!(counter.get(), 3);
}

#[test]
fn errors_pass_through_arithmetic() {
    let len = || items().try_lazy_len();
    let sum: Fallible<_> = [len() * 2, len() - 1, len().max(1)].into_iter().sum();
    assert_eq!((sum.try_ge(8), sum.try_gt(8)), (Ok(true), lost()));
    assert_eq!((len() % 2).try_gt(0), lost());
    assert_eq!((len() / 0).try_gt(0), Err(Failure::Number(Error::DivisionByZero)));
}

#[test]
fn a_failed_child_is_not_a_leaf() {
    let children = |&depth: &u8| Ok([if depth < 2 { Ok(depth + 1) } else { Err("lost") }]);
    let heights = [fallible::min_height(0, children), fallible::max_height(0, children)];
    let sizes = [fallible::size(0, children), fallible::level_sizes(0, children)];
    for number in heights.into_iter().chain(sizes.map(|size| size - 1)) {
        assert_eq!((number.try_ge(2), number.try_gt(2)), (Ok(true), lost()));
    }
    assert_eq!(fallible::leaves(0, children).try_gt(0), lost());
}

#[test]
fn an_error_met_while_reading_ahead_waits_until_it_matters() {
    // The root has ten children. Each has a child at once, and then fails.
    let tree = |grandchild_is_leaf: bool| {
        fallible::min_height(0u8, move |&depth| match depth {
            0 => Ok(vec![Ok(1); 10]),
            1 => Ok(vec![Ok(2), Err("lost")]),
            _ => Ok(vec![Ok(3); usize::from(!grandchild_is_leaf)]),
        })
    };
    assert_eq!(tree(true).try_value(), Ok(2));
    assert_eq!((tree(false).try_ge(2), tree(false).try_gt(2)), (Ok(true), lost()));
}

#[test]
fn a_wide_directory_holds_few_handles() -> io::Result<()> {
    let root = tempfile::tempdir()?;
    for n in 0..5000 {
        let directory = root.path().join(n.to_string());
        fs::create_dir(&directory)?;
        fs::write(directory.join("file"), "")?;
    }
    let handle = Rc::new(());
    let entries = |path: &PathBuf| {
        assert!(Rc::strong_count(&handle) <= 7, "too many directories are open");
        let held = Rc::clone(&handle);
        let listing = path.is_dir().then(|| fs::read_dir(path)).transpose()?;
        io::Result::Ok(listing.into_iter().flatten().map(move |entry| (&held, Ok(entry?.path())).1))
    };
    let root = || root.path().to_owned();
    assert_eq!(fallible::size(root(), entries).try_value()?, 10_001);
    assert_eq!(fallible::level_sizes(root(), entries).try_value()?, 10_001);
    assert_eq!(fallible::min_height(root(), entries).try_value()?, 2);
    Ok(())
}

#[test]
fn an_io_failure_keeps_its_kind() {
    let missing =
        fallible::size((), |()| Err::<[_; 0], _>(io::Error::from(io::ErrorKind::NotFound)));
    assert_eq!(io::Error::from(missing.try_value().unwrap_err()).kind(), io::ErrorKind::NotFound);
}
