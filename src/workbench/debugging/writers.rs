//! Finding the step that gave a variable its value, past the instructions that only saved and restored it.

use mvd_debugger::Debugger;
use mvd_machine::{Place, Role, View};

fn holds_saved_value(view: &View, place: Place) -> bool {
    let Place::Cell(address) = place else { return false };
    let cell = view.areas.iter().find_map(|area| area.cells.get(area.row_of(address)?));
    cell.is_some_and(|cell| cell.role == Role::Saved)
}

/// The cell that the last step copied into `place`, if all it did was to save that value or put it back.
pub fn saved_or_restored_from(debugger: &Debugger, place: Place) -> Option<Place> {
    let now = debugger.machine().steps();
    let mut origin = None;
    debugger.replay(now.checked_sub(1)?..now, |before| {
        let mut moves = Vec::new();
        before.moves(&mut moves);
        let from = moves.iter().rev().find(|moved| moved.to == Some(place)).and_then(|moved| moved.from);
        origin = from.filter(|&from| {
            let is_saving =
                matches!(from, Place::Cell(_)) && holds_saved_value(&debugger.machine().view(), place);
            is_saving || matches!(place, Place::Cell(_)) && holds_saved_value(&before.view(), from)
        });
    });
    origin
}
