//! How the workbench asks for files, wherever they are kept.

mod access;
mod code_pages;
mod failures;
mod memory;
mod paths;
mod survey;

pub use access::{Entry, Files, Shape, read_bytes, read_text};
pub use code_pages::{decode_either_page, decode_leniently, readings_of_output, split_input};
pub use failures::{at_line, cannot_read, cannot_write, describe_io, describe_undecodable, is_held};
pub use paths::{extension, fold, folder_of, is_hidden, is_plain_name, name, shown, stem, without_dot};
pub use survey::{MOST_UNPACKED_BYTES, Reach, Survey, is_clutter, is_other_archive, too_large_unpacked};
