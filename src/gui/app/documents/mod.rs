//! How programs get into the window and out of it: opening, saving, reloading, links and disks.

mod drives;
mod file_actions;
mod links;
mod opening;
mod reloading;
mod saving;

pub(super) use file_actions::PathSource;
