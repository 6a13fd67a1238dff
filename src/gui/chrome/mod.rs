//! What surrounds the tabs: the menus, the toolbar, banners, notices and dialogs.

pub mod banners;
pub mod guide;
pub mod help;
pub mod legend;
pub mod menus;
pub mod notice;
pub mod question;
pub mod toolbar;
pub mod touch_bar;
