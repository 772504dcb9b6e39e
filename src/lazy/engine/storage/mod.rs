//! Where forced parts are kept. Nothing here knows how they are computed.

mod closed;
mod guard;
mod memo;
mod summary;

pub(crate) use guard::Guarded;
pub(crate) use memo::{MAX_COUNTED, Memo, Position};
pub(crate) use summary::Summary;
