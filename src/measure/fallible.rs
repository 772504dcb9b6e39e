//! Shorthands for the measures of a tree that is read from somewhere that can fail.
//!
//! [`Walk::try_new`] has them all, and says how they fail.
//!
//! ```
//! use std::{fs, io, path::PathBuf};
//! use supernatural::measure::fallible;
//!
//! fn entries(path: &PathBuf) -> io::Result<impl Iterator<Item = io::Result<PathBuf>> + use<>> {
//!     let listing = fs::symlink_metadata(path)?.is_dir().then(|| fs::read_dir(path)).transpose()?;
//!     Ok(listing.into_iter().flatten().map(|entry| Ok(entry?.path())))
//! }
//!
//! assert!(fallible::size(PathBuf::from("src"), entries).try_gt(10)?);
//! assert!(fallible::size(PathBuf::from("missing"), entries).try_gt(10).is_err());
//! # Ok::<(), io::Error>(())
//! ```

use super::Walk;
use crate::Fallible;

macro_rules! measures {
    ($($summary:literal $name:ident, $answer:literal;)*) => {$(
        #[doc = concat!($summary, ". It forces and costs what [a walk's](Walk#method.", stringify!($name), ") does.")]
        ///
        /// ```
        /// use supernatural::measure::fallible;
        ///
        /// // Node `n` has `n` children, each with one fewer. Nodes above 5 cannot be read.
        /// let children = |&n: &u8| if n > 5 { Err("lost") } else { Ok((0..n).map(move |_| Ok(n - 1))) };
        #[doc = concat!("assert_eq!(fallible::", stringify!($name), "(3, children).try_value(), Ok(", $answer, "));")]
        #[doc = concat!("assert!(fallible::", stringify!($name), "(6, children).try_value().is_err());")]
        /// ```
        pub fn $name<'a, T: 'a, I, E: 'static>(
            root: T,
            children: impl FnMut(&T) -> Result<I, E> + 'a,
        ) -> Fallible<'a, E>
        where
            I: IntoIterator<Item = Result<T, E>> + 'a,
        {
            Walk::try_new(root, children).$name()
        }
    )*};
}

measures! {
    "The number of nodes" size, 16;
    "The number of nodes, level by level" level_sizes, 16;
    "The number of nodes that have no children" leaves, 6;
    "The number of edges to the nearest leaf" min_height, 3;
    "The number of edges to the farthest leaf" max_height, 3;
}
