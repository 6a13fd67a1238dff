//! How a student's machine wants its programs laid out. Most loaders read one layout and no other.

mod gap;
mod layout;
mod learn;

pub use layout::Dialect;
