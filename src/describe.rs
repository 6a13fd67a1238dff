//! Frames and cells in words, the same in the window, the figures and the terminal.

use mvd_machine::{Cell, Frame, Role, Rows};

use crate::locale::{Locale, say};

/// `p #2`, or the program's name.
pub fn frame_title(frame: &Frame, locale: Locale) -> String {
    // A bare number would read as a value or an address.
    let label = frame.label.as_deref().map(|label| match label.parse::<u64>() {
        Ok(_) => say!(locale, "numeric-label", label = label),
        Err(_) => label.to_owned(),
    });
    match frame.name.clone().or(label) {
        Some(name) if frame.ordinal == 0 => name,
        Some(name) => format!("{name} #{}", frame.ordinal),
        None => locale.text("main-program"),
    }
}

/// The two lines beside a cell.
#[derive(Debug, Default, PartialEq)]
pub struct Caption {
    pub name: String,
    pub role: String,
}

pub fn caption(cell: &Cell, frames: &Rows<Frame>, locale: Locale) -> Caption {
    let owner = || cell.owner.and_then(|index| frames.get(index)).map(|frame| frame_title(&frame, locale));
    let name = cell.name.clone().unwrap_or_default();
    let role = match (&cell.note, cell.role) {
        (Some(note), _) => locale.say(note),
        (_, Role::Variable) => locale.text("role-variable"),
        (_, Role::Argument) => locale.text("role-argument"),
        (_, Role::Result) => locale.text("role-result"),
        (_, Role::ReturnAddress) => locale.text("role-return-address"),
        (_, Role::Saved) => locale.text("role-saved"),
        (_, Role::Temporary) => locale.text("role-temporary"),
        _ => String::new(),
    };
    if cell.role == Role::ReturnAddress {
        return Caption { name: owner().map_or(name, |caller| format!("↩ {caller}")), role };
    }
    match (cell.owner != cell.band).then(owner).flatten() {
        Some(frame) if cell.role == Role::Saved && !name.is_empty() => {
            Caption { name: say!(locale, "name-of-frame", name = name, frame = frame), role }
        }
        Some(frame) => Caption { name, role: say!(locale, "role-of-frame", role = role, frame = frame) },
        None => Caption { name, role },
    }
}
