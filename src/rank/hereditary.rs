//! Ranking and unranking of trees, by applying any encoding of lists at every level.

use std::cell::RefCell;
use std::fmt::Display;

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::notation::Style;
use super::{Encoding, MAX_MEMORY, Rank, Tree, unfold};
use crate::measure::traversal::{depth, structure};
use crate::support::error::OrPanic;
use crate::support::listing::Listing;
use crate::support::pad;
use crate::text::graphviz::Dag;
use crate::{Error, Giant, ParseError, Super};

/// A bijection between [`Tree`]s and natural numbers, made by applying an [`Encoding`] at every
/// level.
///
/// With *u* urelements, the ranks below *u* are atoms, and rank *u* + *n* is the list of the trees
/// whose ranks are the items of *n*. With [`Sets`](super::Sets) the trees are the hereditarily
/// finite sets, and likewise for functions and permutations.
///
/// ```
/// use supernatural::Giant;
/// use supernatural::rank::{Hereditary, Sets, Tree};
///
/// // Each ordinal is the set of those before it.
/// let ordinals = (0..=100).fold(Vec::new(), |mut all, _| {
///     all.push(Tree::list(all.clone()));
///     all
/// });
/// let sets = Hereditary::new(Sets);
/// assert_eq!(sets.rank(&ordinals[4]), Ok(2059u64));
/// let rank: Giant = sets.rank(&ordinals[100])?;
/// assert_eq!(sets.unrank(&rank)?, ordinals[100]);
/// # Ok::<(), supernatural::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hereditary<E> {
    encoding: E,
    urelements: u64,
}

impl<E: Encoding> Hereditary<E> {
    /// The trees with no atoms.
    ///
    /// ```
    /// use supernatural::rank::{Differences, Hereditary};
    ///
    /// assert_eq!(Hereditary::new(Differences).unrank(&1).unwrap().to_string(), "(())");
    /// ```
    pub const fn new(encoding: E) -> Self {
        Self::with_urelements(encoding, 0)
    }

    /// The trees whose atoms are below `urelements`.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Permutations};
    ///
    /// let tree = Hereditary::with_urelements(Permutations, 10).unrank(&42).unwrap();
    /// assert_eq!(tree.to_string(), "(3 2 0 1)");
    /// ```
    #[doc(alias = "ulimit")]
    pub const fn with_urelements(encoding: E, urelements: u64) -> Self {
        Self { encoding, urelements }
    }

    /// The rank of a tree. It encodes each list in memory once.
    ///
    /// # Errors
    ///
    /// If an atom is not an urelement, if the encoding fails on a list, if the ranks of the lists
    /// have over 2 GiB of dense bits in all, or if `N` cannot hold the rank.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// assert_eq!(Hereditary::new(Sets).rank(&"{{{}},{}}".parse().unwrap()), Ok(3u64));
    /// ```
    #[doc(alias("hfs2nat", "hff2nat", "hfp2nat"))]
    pub fn rank<N: Rank>(&self, tree: &Tree) -> Result<N, Error> {
        // The total dense bits of the ranks so far. `fold` cannot stop early, so after an error
        // this holds that instead, and no further list is encoded.
        let mut bits_so_far = Ok(0);
        let list = |ranks: Vec<Result<Giant, Error>>| {
            let rank = ranks.into_iter().try_collect().and_then(|ranks| {
                let (so_far, rank) = (bits_so_far.clone()?, self.list_rank(ranks)?);
                bits_so_far = Ok(MAX_MEMORY.admit(so_far + rank.dense_bits())?);
                Ok(rank)
            });
            rank.inspect_err(|error: &Error| bits_so_far = Err(error.clone()))
        };
        N::from_giant(tree.fold(|atom| self.atom_rank(atom), list)?)
    }

    /// The tree with this rank. It decodes each distinct subtree once, and shares it.
    ///
    /// # Errors
    ///
    /// If the encoding fails, or the distinct lists have over 2^25 items in all, or their ranks
    /// take over 2 GiB. That is found before any of the tree is built. Also if the
    /// encoding never reaches an end, because its items are not below its ranks.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Tuples};
    ///
    /// let tree = Hereditary::new(Tuples).unrank(&42).unwrap();
    /// assert_eq!(format!("{tree:?}"), "F [F [F [F [],F [],F []],F []]]");
    /// ```
    #[doc(alias("nat2hfs", "nat2hff", "nat2hfp"))]
    pub fn unrank<N: Rank>(&self, rank: &N) -> Result<Tree, Error> {
        unfold::tree(&rank.clone().into(), &self.encoding, self.urelements)
    }

    /// Every tree, in order of rank, at one [`unrank`](Self::unrank) each. `nth` builds only the
    /// tree that it gives.
    ///
    /// # Panics
    ///
    /// Where `unrank` returns an error, which it never does here for this crate's encodings. Also
    /// in `count` and `last`, since the listing is endless.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// let first: Vec<_> = Hereditary::new(Sets).trees().take(4).map(|set| set.to_string()).collect();
    /// assert_eq!(first, ["()", "(())", "((()))", "(() (()))"]);
    /// ```
    pub fn trees(self) -> impl Iterator<Item = Tree> {
        Listing::new(move |rank| self.unrank(&Giant::from(rank)).or_panic())
    }

    /// The number of nodes in the tree with this rank, which is never built.
    ///
    /// `size > n` decodes at most `n` lists, and only as far as
    /// [`decode_lazily`](Encoding::decode_lazily) must. An error of the encoding is met when it is
    /// forced. A subtree is walked each time that it occurs; for the whole of a tree that repeats
    /// much, use [`unrank`](Self::unrank) and [`Tree::fold`].
    ///
    /// ```
    /// use supernatural::Giant;
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// // This set has 2^65536 elements.
    /// assert!(Hereditary::new(Sets).size(&(Giant::tower(6) - 1u8)) > 1000);
    /// ```
    pub fn size<'a, N: Rank>(self, rank: &N) -> Super<'a>
    where
        E: 'a,
    {
        depth::size(rank.clone().into(), self.unfolding())
    }

    /// The number of edges on the longest path in the tree with this rank, which is never built.
    ///
    /// It goes depth-first, and decodes and fails as [`size`](Self::size) does.
    ///
    /// ```
    /// use supernatural::Giant;
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// assert_eq!(Hereditary::new(Sets).height(&Giant::tower(100)), 101);
    /// ```
    pub fn height<'a, N: Rank>(self, rank: &N) -> Super<'a>
    where
        E: 'a,
    {
        depth::max_height(rank.clone().into(), self.unfolding())
    }

    /// A view that prints the tree in the paper's notation: `{0,{}}` for sets, and `(0 ())`
    /// otherwise. Linear in the text, which repeats shared subtrees. It cannot fail.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// let sets = Hereditary::with_urelements(Sets, 2);
    /// assert_eq!(sets.notation(&sets.unrank(&7).unwrap()).to_string(), "{0,{}}");
    /// ```
    #[doc(alias("setShow", "funShow", "permShow"))]
    pub fn notation<'t>(&self, tree: &'t Tree) -> impl Display + use<'t, E> {
        pad::view(|f| Self::STYLE.write(tree, f))
    }

    /// Reads a tree in either notation. White space and a byte-order mark are ignored.
    ///
    /// The elements of a set are put in order of rank, so equal sets give equal trees. That costs a
    /// [`rank`](Self::rank). Other lists take linear time, and are checked only when they are
    /// ranked.
    ///
    /// # Errors
    ///
    /// If the text is malformed, an atom is not an urelement, or a set has a repeated element.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// let sets = Hereditary::with_urelements(Sets, 2);
    /// assert_eq!(sets.parse("{ {}, 1 }"), sets.parse("{1,{}}"));
    /// assert_eq!(sets.parse("{0,2}").unwrap_err().position(), 3);
    /// ```
    pub fn parse(&self, text: &str) -> Result<Tree, ParseError> {
        let atom =
            |atom| Ok((self.atom_rank(atom).map_err(|error| error.to_string())?, Tree::atom(atom)));
        let list = |mut children: Vec<(Giant, Tree)>| {
            let mut rank = Giant::ZERO;
            if E::IS_SET {
                let ranks = children.iter().map(|(rank, _)| rank.clone()).collect();
                rank = self.list_rank(ranks).map_err(|error| error.to_string())?;
                children.sort_by(|a, b| a.0.cmp(&b.0));
            }
            Ok((rank, Tree::list(children.into_iter().map(|(_, tree)| tree))))
        };
        Ok(Style::of(text).parse(text, atom, list)?.1)
    }

    /// The tree in the Graphviz language, with equal subtrees merged.
    ///
    /// Edges are numbered in order, and atoms are boxes. A node is labelled with its rank if that
    /// is below 2^64. Linear in the lists in memory. It cannot fail.
    ///
    /// ```
    /// use supernatural::rank::{Hereditary, Sets};
    ///
    /// let sets = Hereditary::new(Sets);
    /// assert_eq!(sets.graphviz(&sets.unrank(&42).unwrap()).matches("->").count(), 9);
    /// ```
    pub fn graphviz(&self, tree: &Tree) -> String {
        let dag = RefCell::new(Dag::default());
        let draw = |atom, children, rank: Option<u64>| {
            let label = || rank.map(|rank| rank.to_string()).unwrap_or_default();
            (dag.borrow_mut().node(atom, children, label), rank)
        };
        let list = |children: Vec<(usize, Option<u64>)>| {
            let ranks: Option<Vec<_>> =
                children.iter().map(|child| child.1.map(Giant::from)).collect();
            let rank = ranks.and_then(|ranks| self.list_rank(ranks).ok()?.to_u64());
            draw(None, children.into_iter().map(|child| child.0).collect(), rank)
        };
        tree.fold(|atom| draw(Some(atom), Vec::new(), Some(atom)), list);
        dag.into_inner().finish()
    }

    const STYLE: Style = if E::IS_SET { Style::SET } else { Style::LIST };

    fn atom_rank(&self, atom: u64) -> Result<Giant, Error> {
        let urelements = self.urelements;
        if atom < urelements {
            Ok(atom.into())
        } else {
            Err(Error::AtomOutOfRange { atom, urelements })
        }
    }

    fn list_rank(&self, ranks: Vec<Giant>) -> Result<Giant, Error> {
        Ok(self.encoding.encode(ranks)? + self.urelements)
    }

    /// The tree whose nodes are ranks, with each node's children decoded on demand.
    fn unfolding(self) -> impl structure::Structure<Giant> {
        structure::Checked(move |rank: &Giant| {
            let items = unfold::classify(rank, self.urelements)
                .right()
                .map(|list| self.encoding.decode_lazily(&list));
            Ok(items.transpose()?.into_iter().flatten())
        })
    }
}
