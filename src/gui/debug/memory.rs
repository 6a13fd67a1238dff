//! The machine's registers and its areas of memory, one at a time.

use egui::{Align2, Rect, RichText, Sense, Stroke, StrokeKind, Ui, vec2};
use mvd_machine::{AreaStyle, Notation, Place, Register, Value};

use super::places::show_place_menu;
use super::{heap, memory_table, objects, stack};
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, card, focusable, tab, tab_bar};

/// Up to this many registers are shown in the headers of the panes. A machine with more gets a grid of them.
const MAX_REGISTERS_IN_HEADERS: usize = 2;

#[derive(Default)]
pub struct State {
    area: usize,
    stack: stack::State,
    table: memory_table::State,
    heap: objects::State,
}

impl State {
    /// How many rows the stack had when it was last drawn.
    pub fn stack_room(&self) -> usize {
        self.stack.room()
    }
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    session: &Session,
    state: &mut State,
) {
    let areas = &session.display.view.areas;
    let heap_title = session.display.heap.iter().map(|_| "area-heap");
    let titles: Vec<_> =
        areas.iter().map(|area| area.title).chain(heap_title).map(|title| env.locale.text(title)).collect();
    state.area = state.area.min(titles.len() - 1);
    let area = &areas[state.area.min(areas.len() - 1)];
    let heap = if state.area == areas.len() { session.display.heap.as_ref() } else { None };
    let (mut header, mut ui) = card(ui, env, rect, "memory", if areas.len() == 1 { &titles[0] } else { "" });
    if session.machine().definition().notation == Notation::Hexadecimal {
        base_switch(&mut header, env, workspace.notation());
    }
    if areas.len() > 1 {
        state.area = tab_bar(&mut header, env, &titles, state.area).unwrap_or(state.area);
    } else {
        let has_room = header.available_width() > 170.0;
        let direction =
            env.locale.text(if env.preferences.flips_stack { "grows-upward" } else { "grows-downward" });
        if has_room
            && header
                .add(
                    egui::Button::new(RichText::new(direction).size(12.0).color(env.theme.muted))
                        .frame(false),
                )
                .on_hover_text(env.locale.text("command-flip-stack"))
                .clicked()
        {
            env.prefer(|preferences| preferences.flips_stack ^= true);
        }
        if has_room {
            header.weak("·");
        }
        if let Some(index) = area.register {
            register_label(&mut header, env, (workspace, session), index);
        }
    }
    if let Some(heap) = heap {
        return heap::show(&mut ui, env, heap, (workspace, session), &mut state.heap);
    }
    let mut density = stack::Density::Roomy;
    if session.display.registers.len() > MAX_REGISTERS_IN_HEADERS {
        density = stack::Density::Compact;
        register_grid(&mut ui, env, workspace, session);
    }
    ui.push_id(area.title, |ui| match area.style {
        AreaStyle::Stack => stack::show(ui, env, area, (workspace, session), density, &mut state.stack),
        _ => memory_table::show(ui, env, area, (workspace, session), &mut state.table),
    });
}

/// Shows the switch between hexadecimal and decimal. The header fills from the right, so the tabs are added
/// in reverse.
fn base_switch(ui: &mut Ui, env: &Env<'_>, current: Notation) {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 5.0;
    for (notation, name) in [(Notation::Decimal, "dec"), (Notation::Hexadecimal, "hex")] {
        let ink = if notation == current { env.theme.accent } else { env.theme.muted };
        if tab(ui, name, notation == current, ink).clicked() {
            env.send(Action::SetNotation(notation));
        }
    }
}

/// Formats a register's value. The program counter is an address, so it keeps the notation of the listing.
fn spell_register(register: &Register, index: usize, workspace: &Workspace) -> String {
    let machine = workspace.document().kind.machine();
    if register.holds_data() && index != machine.counter {
        workspace.spell(&Value::Integer(register.value))
    } else {
        register.spelled(machine)
    }
}

/// Shows a register in a pane's header, as in `i = 23`.
pub fn register_label(
    ui: &mut Ui,
    env: &Env<'_>,
    (workspace, session): (&Workspace, &Session),
    index: usize,
) {
    let Some(register) = session.display.registers.get(index) else { return };
    let text = format!(
        "{} = {}",
        register.alias.unwrap_or(register.name),
        register.spelled(session.machine().definition())
    );
    let response =
        ui.add(egui::Label::new(RichText::new(text).size(12.0).color(env.theme.muted)).sense(Sense::click()));
    show_place_menu(&response, env, workspace, Place::Register(index));
}

fn register_grid(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) {
    /// In a pane lower than this, a register has its name beside its value instead of above it.
    const MIN_HEIGHT_FOR_TALL_BOXES: f32 = 240.0;
    const MIN_BOX_WIDTH: f32 = 44.0;
    let theme = env.theme;
    let registers = &session.display.registers;
    let fits_a_row = registers.len() as f32 * MIN_BOX_WIDTH <= ui.available_width() - 16.0
        && registers.iter().all(|register| register.value.unsigned_abs() < 10_000);
    let is_low = ui.available_height() < MIN_HEIGHT_FOR_TALL_BOXES;
    let columns = match registers.len() {
        count @ 5.. if is_low => count.div_ceil(2),
        7.. if !fits_a_row => 4,
        count => count,
    };
    let height = if is_low { 20.0 } else { 38.0 };
    let (_, grid) = ui
        .allocate_space(vec2(ui.available_width(), registers.len().div_ceil(columns) as f32 * height + 10.0));
    ui.painter().hline(grid.x_range(), grid.bottom(), Stroke::new(1.0, theme.border));
    ui.add_space(-ui.spacing().item_spacing.y);
    let size = vec2((grid.width() - 16.0) / columns as f32, height);
    for (index, register) in registers.iter().enumerate() {
        let corner =
            grid.min + vec2(8.0, 5.0) + vec2((index % columns) as f32, (index / columns) as f32) * size;
        let rect = Rect::from_min_size(corner, size).shrink(2.0);
        let place = Place::Register(index);
        let (fill, edge) = if session.display.was_written(register.address.map_or(place, Place::Cell)) {
            (theme.written, theme.text)
        } else {
            (theme.canvas, theme.border)
        };
        ui.painter().rect(rect, 5, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
        let name =
            register.alias.map_or(register.name.to_owned(), |alias| format!("{alias} ({})", register.name));
        let value = spell_register(register, index, workspace);
        let name_style = TextPainter(theme::text(10.5), theme.muted);
        let value_style = TextPainter(theme::code(if is_low { 11.0 } else { 13.0 }), theme.text);
        if is_low {
            let short = name_style.left(
                ui.painter(),
                rect.left_center() + vec2(3.0, 0.0),
                rect.right(),
                register.alias.unwrap_or(register.name),
            );
            value_style.paint(
                ui.painter(),
                rect.right_center() - vec2(3.0, 0.0),
                Align2::RIGHT_CENTER,
                rect.right() - short.right() - 3.0,
                &value,
            );
        } else {
            name_style.paint(
                ui.painter(),
                rect.center() - vec2(0.0, 9.0),
                Align2::CENTER_CENTER,
                rect.width(),
                &name,
            );
            value_style.paint(
                ui.painter(),
                rect.center() + vec2(0.0, 7.0),
                Align2::CENTER_CENTER,
                rect.width(),
                &value,
            );
        }
        let response = focusable(ui, rect, place, || format!("{name} = {value}"))
            .on_hover_text(format!("{name} = {}", register.value));
        show_place_menu(&response, env, workspace, place);
    }
}
