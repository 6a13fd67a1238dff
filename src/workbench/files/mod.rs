//! How the workbench asks for files, wherever they are kept.

mod access;
mod characters;
mod code_pages;
mod errors;
mod folder_cache;
mod memory;
mod paths;
mod picked;
mod walk;

pub use access::{
    Entry, EntryKind, Files, WritableFiles, checksum, find_ignoring_case, once_per_folder, read_bytes,
    read_text,
};
pub use characters::{escape_controls, is_terminal_control, plain_typography};
pub use code_pages::{
    decode_either_page, decode_leniently, decode_zip_names, decodings_of_output, split_input,
};
pub use errors::{at_line, cannot_read, cannot_write, describe_io, describe_undecodable, is_held};
pub use folder_cache::FolderCache;
pub use paths::{
    extension, folder_of, is_hidden, is_plain_name, name, natural_order_key, normalize_name, shown, stem,
    without_dot,
};
pub use picked::{folder_for_loose_files, pick_root, root_for_pick, without_pick_root};
pub use walk::{
    MAX_UNPACKED_BYTES, Walk, WalkMode, is_other_archive, is_system_file, too_large_unpacked,
    unsupported_archive,
};
