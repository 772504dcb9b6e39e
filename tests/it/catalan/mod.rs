mod arithmetic;
mod counting;
mod papers;
pub(crate) mod shapes;
mod text;
