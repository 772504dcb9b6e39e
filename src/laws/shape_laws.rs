//! The laws of the `Catalan` trait.

use proptest::strategy::Just;

use super::cases::run;
use super::shapes;
use super::violation::{Verdict, Violation};
use crate::Error;
use crate::catalan::{self, BinaryTree, Catalan, to_word};

/// Checks an implementation of [`Catalan`].
///
/// - The pairing laws of Haraburda and Tarau, "Binary trees as a computational framework": `split`
///   undoes `pair`, `pair` undoes `split`, and only the empty shape has no sides.
/// - `==` holds just of shapes that are built alike.
/// - Each method that can be overridden gives what its default would.
///
/// The cases are the same on every run: all shapes of up to 6 pairs, and 200 random ones of up to
/// 100. One that `T` cannot hold must be an error of `try_pair`, and of the other checked methods.
///
/// # Errors
///
/// With the first law that fails or panics, and a small shape that shows it, as a Dyck word.
///
/// ```
/// use supernatural::{catalan::Parens, laws};
///
/// assert!(laws::check_shape::<Parens>().is_ok());
/// ```
pub fn check_shape<T: Catalan>() -> Result<(), Violation> {
    let mut earlier = Vec::<(BinaryTree, T)>::new();
    for tree in (0..=6).flat_map(catalan::shapes::<BinaryTree>) {
        run(1, &Just(&tree), laws::<T>)?;
        let Ok(shape) = by_pairs::<T>(&tree) else { continue };
        if let Some((other, _)) = earlier.iter().find(|(_, other)| *other == shape) {
            let detail = format!("{:?} equals {:?}", to_word(other), to_word(&tree));
            return Err(Violation::new("shapes that are not built alike differ", detail));
        }
        earlier.push((tree, shape));
    }
    run(200, &shapes::<BinaryTree>(0..=100), |tree| laws::<T>(&tree))
}

/// The shape that `empty` and `try_pair` build, with no other method.
fn by_pairs<T: Catalan>(tree: &BinaryTree) -> Result<T, Error> {
    let Some((first, rest)) = tree.split() else { return Ok(T::empty()) };
    T::try_pair(by_pairs(&first)?, by_pairs(&rest)?)
}

fn laws<T: Catalan>(tree: &BinaryTree) -> Verdict {
    let law = |name: &str, holds: bool| {
        holds.then_some(()).ok_or_else(|| Violation::new(name, format!("x = {:?}", to_word(tree))))
    };
    let built = by_pairs::<T>(tree).ok();
    let children: Option<Vec<T>> = tree.children().map(|child| by_pairs(&child).ok()).collect();
    if let Some(x) = &built {
        let sides = tree.split().and_then(|(a, b)| by_pairs(&a).ok().zip(by_pairs(&b).ok()));
        law("shapes that are built alike are equal", by_pairs(tree).as_ref() == Ok(x))?;
        law("a clone is equal", x.clone() == *x)?;
        law("`split` undoes `pair`, and gives `None` for `empty`", x.split() == sides)?;
        law("`pair` undoes `split`", x.split().is_none_or(|(a, b)| T::pair(a, b) == *x))?;
        law("`is_empty` is as its default", x.is_empty() == tree.is_empty())?;
        law("`has_odd_width` is as its default", x.has_odd_width() == tree.has_odd_width())?;
        law("`children` is as its default", x.children().eq(children.iter().flatten().cloned()))?;
        law("`brackets` is as its default", x.brackets().eq(tree.brackets()))?;
        law("`to_tree` is as its default", x.to_tree() == *tree)?;
    } else {
        // Or a type that holds nothing would pass.
        law("`try_pair` of two empty shapes succeeds", catalan::size(tree) > 1)?;
    }
    let from_children = children.and_then(|children| T::try_from_children(children).ok());
    law("`try_from_children` is as its default", from_children == built)?;
    law("`try_from_tree` is as its default", T::try_from_tree(tree).ok() == built)
}
