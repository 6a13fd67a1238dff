//! Frames and cells in words, the same in the window, the figures and the terminal.

use std::ops::Range;

use mvd_machine::{Area, Cell, Definition, Frame, Notation, Role, Rows, SuspicionKind, Value, View};
use mvd_source::{Argument, Message, message};

use crate::workbench::debugging::fold::rows_of_frame;
use crate::workbench::kind::Kind;
use crate::workbench::locale::{Locale, say};

/// A routine with no name goes by its label. A bare number would read as a value, so label 2 is `L2`.
fn name_of_routine(name: Option<&str>, label: Option<&str>) -> Argument {
    match (name, label) {
        (None, Some(label)) if label.parse::<u64>().is_ok() => {
            message!("numeric-label", label = label).into()
        }
        _ => name.or(label).map_or(message!("main-program").into(), Argument::from),
    }
}

pub fn routine_name(name: Option<&str>, label: Option<&str>, locale: Locale) -> String {
    say!(locale, "frame-title", routine = name_of_routine(name, label), number = 0)
}

/// `p #2`, or the program's name.
pub fn name_of_frame(frame: &Frame) -> Message {
    let routine = name_of_routine(frame.name.as_deref(), frame.label.as_deref());
    message!("frame-title", routine = routine, number = frame.ordinal)
}

pub fn frame_title(frame: &Frame, locale: Locale) -> String {
    locale.say(&name_of_frame(frame))
}

/// `M[3]`
pub fn cell_name(machine: &Definition, address: usize) -> String {
    format!("{}[{}]", machine.memory_name, machine.notation.address(address))
}

/// The base of values, unless the user has `chosen` another where the machine's course writes hexadecimal.
/// A language's numbers are decimal, whatever machine runs it.
pub fn notation(kind: Kind, chosen: Option<Notation>) -> Notation {
    match kind.machine().notation {
        Notation::Decimal => Notation::Decimal,
        _ if kind.language().is_some() => chosen.unwrap_or_default(),
        of_the_course => chosen.unwrap_or(of_the_course),
    }
}

pub fn spell_value(value: &Value, notation: Notation, machine: &Definition) -> String {
    match (notation, value.as_integer()) {
        (Notation::Decimal, _) | (_, None) => value.to_string(),
        (notation, Some(word)) => notation.word(word, machine.word_bits),
    }
}

/// A frame's title in at most `room` characters. Its number is the last thing to go.
pub fn shortened_title(title: &str, room: usize) -> String {
    if title.chars().count() <= room {
        return title.to_owned();
    }
    let (name, number) = match title.rfind(' ') {
        Some(space) if title.ends_with(char::is_numeric) => title.split_at(space),
        _ => (title, ""),
    };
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
    let first_cell = area.cells.get(rows.start).unwrap_or_default();
    let last_cell = area.cells.get(rows.end - 1).unwrap_or_default();
    // Words that are listed by name may lie anywhere. A word takes one address or two.
    let distance = first_cell.address.abs_diff(last_cell.address);
    let addresses = if distance == rows.len() - 1 || distance == 2 * (rows.len() - 1) {
        format!("{} … {}", notation.address(first_cell.address), notation.address(last_cell.address))
    } else {
        String::new()
    };

    let frames = folded_frames(area, rows, [first_cell.band, last_cell.band]);
    if frames.is_empty() {
        let count = say!(locale, "fold-cells", count = rows.len());
        return FoldCaption { calls: String::new(), count, addresses };
    }
    let title =
        |index: usize| view.frames.get(index).map(|frame| frame_title(&frame, locale)).unwrap_or_default();
    let outer = title(frames.start);
    let inner = title(frames.end - 1);
    let calls = if frames.len() == 1 {
        inner
    } else {
        let name = outer.rsplit_once('#').map_or("", |(name, _)| name);
        format!("{outer} … {}", inner.strip_prefix(name).unwrap_or(&inner))
    };
    FoldCaption { calls, count: say!(locale, "count-calls", count = frames.len()), addresses }
}

/// The indexes of the frames that lie wholly in `rows`, whose ends are in the frames `first` and `last`.
fn folded_frames(area: &Area, rows: &Range<usize>, [first, last]: [Option<usize>; 2]) -> Range<usize> {
    let is_whole = |frame: usize| {
        let own = rows_of_frame(area, frame);
        // The variables of a routine may lie in the rows of its first call, and those are never folded.
        let first_foldable = own.start.max(area.variable_rows.min(own.end.saturating_sub(1)));
        rows.start <= first_foldable && own.end <= rows.end
    };
    // Frame 0 is the main program, which counts only if the fold starts with its first row.
    let starts_with_main = first == Some(0) && rows_of_frame(area, 0).start == rows.start;
    let first = if starts_with_main { 0 } else { first.unwrap_or_default().max(1) };
    let last = last.unwrap_or_default();
    let start = if is_whole(first) { first } else { first + 1 };
    let end = if is_whole(last) { last + 1 } else { last };
    start..end
}

/// What happened at the origin of a suspicion. The messages that point there choose their wording by it.
pub fn origin_of(kind: SuspicionKind) -> &'static str {
    match kind {
        SuspicionKind::OutOfBounds => "allocated",
        SuspicionKind::UseAfterFree => "freed",
        _ => "value",
    }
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
        let name = owner().map_or(name, |caller| format!("↩ {caller}"));
        return Caption { name, role, brief: locale.text("role-return-address-short") };
    }
    // A cell that lies among another frame's cells says whose it is.
    let distant_owner = if cell.owner == cell.band { None } else { owner() };
    match distant_owner {
        Some(frame) if !name.is_empty() => {
            plain(say!(locale, "name-of-frame", name = name, frame = frame), role)
        }
        Some(frame) if cell.is_leftover => Caption {
            name,
            role: format!("{} · {role}", say!(locale, "of-frame", frame = frame)),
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
    fn a_title_loses_its_class_and_then_letters_but_never_its_number() {
        let titles = [30, 16, 9].map(|room| shortened_title("Main.fibonacci #135", room));
        assert_eq!(titles, ["Main.fibonacci #135", "fibonacci #135", "fib… #135"]);
    }
}
