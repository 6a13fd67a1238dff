//! Frames and cells in words, the same in the window, the figures and the terminal.

use std::ops::Range;

use mvd_machine::{Area, Cell, Frame, Notation, Role, Rows, View};

use crate::workbench::debugging::fold::rows_of_frame;
use crate::workbench::locale::{Locale, say};

/// A bare number would read as a value or an address.
pub fn routine_name(name: Option<&str>, label: Option<&str>, locale: Locale) -> String {
    match (name, label) {
        (None, Some(label)) if label.parse::<u64>().is_ok() => say!(locale, "numeric-label", label = label),
        _ => name.or(label).map_or_else(|| locale.text("main-program"), str::to_owned),
    }
}

/// `p #2`, or the program's name.
pub fn frame_title(frame: &Frame, locale: Locale) -> String {
    let name = routine_name(frame.name.as_deref(), frame.label.as_deref(), locale);
    if frame.ordinal == 0 { name } else { format!("{name} #{}", frame.ordinal) }
}

/// A frame's title in at most `room` characters. Its number is the last thing to go.
pub fn shortened_title(title: &str, room: usize) -> String {
    if title.chars().count() <= room {
        return title.to_owned();
    }
    let (name, number) =
        title.split_at(title.rfind(' ').filter(|_| title.ends_with(char::is_numeric)).unwrap_or(title.len()));
    let name = name.rsplit_once('.').map_or(name, |(_, last)| last).trim_start();
    let room = room.saturating_sub(number.len()).max(2);
    if name.chars().count() <= room {
        return format!("{name}{number}");
    }
    format!("{}…{number}", name.chars().take(room - 1).collect::<String>())
}

/// What a row of folded cells says.
#[derive(Debug, PartialEq)]
pub struct FoldCaption {
    /// `fat #1 … #6`. It is empty unless whole calls are folded.
    pub calls: String,
    pub count: String,
    pub addresses: String,
}

pub fn fold_caption(
    view: &View,
    area: &Area,
    rows: &Range<usize>,
    notation: Notation,
    locale: Locale,
) -> FoldCaption {
    let ends = [rows.start, rows.end - 1].map(|row| area.cells.get(row).unwrap_or_default());
    // The MVN lists its words by name, and a word there takes two addresses.
    let is_one_stretch =
        [1, 2].map(|size| size * (rows.len() - 1)).contains(&ends[0].address.abs_diff(ends[1].address));
    let addresses = ends
        .iter()
        .filter(|_| is_one_stretch)
        .map(|cell| notation.address(cell.address))
        .collect::<Vec<_>>()
        .join(" … ");
    let is_whole = |frame: usize| {
        let own = rows_of_frame(area, frame);
        // The variables of a routine may lie in the stretch of its first call, and are pinned.
        rows.start <= own.start.max(area.variable_rows.min(own.end.saturating_sub(1))) && own.end <= rows.end
    };
    let has_main = ends[0].band == Some(0) && rows_of_frame(area, 0).start == rows.start;
    let first = ends[0].band.unwrap_or_default().max(usize::from(!has_main));
    let last = ends[1].band.unwrap_or_default();
    let calls = first + usize::from(!is_whole(first))..last + usize::from(is_whole(last));
    let title =
        |index: usize| view.frames.get(index).map(|frame| frame_title(&frame, locale)).unwrap_or_default();
    if calls.is_empty() {
        let count = say!(locale, "fold-cells", count = rows.len());
        return FoldCaption { calls: String::new(), count, addresses };
    }
    let (outer, inner) = (title(calls.start), title(calls.end - 1));
    let name = outer.rsplit_once('#').map_or("", |(name, _)| name);
    let count = say!(locale, "count-calls", count = calls.len());
    let calls = if calls.len() == 1 {
        inner
    } else {
        format!("{outer} … {}", inner.strip_prefix(name).unwrap_or(&inner))
    };
    FoldCaption { calls, count, addresses }
}

/// What happened at the other place of a suspicion, for the messages that point to it to select on.
pub fn origin_of(suspicion: &mvd_source::Message) -> &'static str {
    match suspicion.code() {
        "check-subscript-outside" | "check-field-outside" => "allocated",
        "check-used-after-free" | "check-freed-twice" => "freed",
        _ => "value",
    }
}

/// A comment that one of our compilers wrote, in the reader's language. The code itself keeps its own.
pub fn generated_comment(comment: &str, locale: Locale) -> String {
    let key = |text: &str| {
        text.to_ascii_lowercase()
            .replace([':', '?', '.', '='], "")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join("-")
    };
    let (start, name) = comment.rsplit_once(' ').unwrap_or_default();
    say!(
        locale,
        "generated-comment",
        whole = key(comment),
        start = key(start),
        name = name,
        original = comment
    )
}

/// The two lines beside a cell.
#[derive(Debug, Default, PartialEq)]
pub struct Caption {
    pub name: String,
    pub role: String,
    /// What to say where `role` does not fit.
    pub brief: String,
}

pub fn caption(cell: &Cell, frames: &Rows<Frame>, locale: Locale) -> Caption {
    let owner = || cell.owner.and_then(|index| frames.get(index)).map(|frame| frame_title(&frame, locale));
    let name = cell.name.clone().unwrap_or_default();
    let role = match (&cell.note, cell.role) {
        _ if cell.is_leftover => locale.text("no-value-yet"),
        (Some(note), _) => locale.say(note),
        (_, Role::Variable) => locale.text("role-variable"),
        (_, Role::Argument) => locale.text("role-argument"),
        (_, Role::Result) => locale.text("role-result"),
        (_, Role::ReturnAddress) => locale.text("role-return-address"),
        (_, Role::Saved) => locale.text("role-saved"),
        (_, Role::Temporary) => locale.text("role-temporary"),
        _ => String::new(),
    };
    let plain = |name, role: String| Caption { name, brief: role.clone(), role };
    if cell.role == Role::ReturnAddress {
        return plain(owner().map_or(name, |caller| format!("↩ {caller}")), role);
    }
    match (cell.owner != cell.band).then(owner).flatten() {
        Some(frame) if cell.role == Role::Saved && !name.is_empty() => {
            plain(say!(locale, "name-of-frame", name = name, frame = frame), role)
        }
        Some(frame) if cell.is_leftover => Caption {
            name,
            role: format!("{} · {role}", say!(locale, "of-frame", frame = frame)),
            brief: role,
        },
        Some(frame) if name.is_empty() => Caption {
            name,
            role: say!(locale, "role-of-frame", role = role.as_str(), frame = frame),
            brief: role,
        },
        Some(frame) => Caption {
            name,
            role: say!(locale, "role-of-frame", role = role, frame = frame.as_str()),
            brief: say!(locale, "of-frame", frame = frame),
        },
        None => plain(name, role),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generated_comments_are_translated_and_quoted_source_is_not() {
        let comments = ["is left negative?", "load total", "x = v[1];"]
            .map(|comment| generated_comment(comment, Locale::Portuguese));
        assert_eq!(comments, ["o esquerdo é negativo?", "carrega total", "x = v[1];"]);
    }

    #[test]
    fn a_title_loses_its_class_and_then_letters_but_never_its_number() {
        let titles = [30, 16, 9].map(|room| shortened_title("Main.fibonacci #135", room));
        assert_eq!(titles, ["Main.fibonacci #135", "fibonacci #135", "fib… #135"]);
    }
}
