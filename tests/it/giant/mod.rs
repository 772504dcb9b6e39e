mod against_biguint;
mod dense;
mod limits;
mod published;
mod residues;
mod roots;
mod text;
pub(crate) mod towers;
