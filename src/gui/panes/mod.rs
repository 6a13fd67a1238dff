//! One file a pane. None asks which machine it is drawing.

mod animation;
pub mod banners;
mod breakpoints;
pub mod calls;
mod comparison;
pub mod devices;
pub mod disks;
pub mod editor;
pub mod explanation;
pub mod figure;
pub mod floating;
mod grades;
pub mod guide;
mod gutter;
mod help;
pub mod input;
mod link_map;
pub mod listing;
pub mod memory;
pub mod menus;
pub mod notice;
pub mod output;
pub mod phases;
mod places;
pub mod problems;
pub mod question;
pub mod source;
mod stack;
mod states;
mod table;
pub mod timeline;
pub mod toolbar;
mod trial;
mod variables;

pub use places::place_name;
pub use states::{PaneStates, Window};
