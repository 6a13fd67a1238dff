//! Opening, saving and reloading programs, and sharing them as links.

mod folders;
mod keeping_work;
mod links;
mod modules;
mod stale_code;

use super::*;
