//! The keyboard of the machine being run, which takes the keys while it has the focus.

use std::collections::VecDeque;

use egui::{Align2, Event, EventFilter, Key, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};
use mvd_debugger::Status;
use mvd_machine::KeyboardUse;

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::TextPainter;
use crate::workbench::locale::say;

pub const HEIGHT: f32 = 30.0;
const ENTER: u8 = 128;
const ESCAPE: u8 = 140;
/// Escape pauses the run, but many games quit on it, so the program first gets this long to see the key.
const ESCAPE_DELAY_SECONDS: f64 = 0.25;

/// The keys that print nothing, in the order of their codes, from 128.
const SPECIAL_KEYS: [Key; 25] = {
    use Key::*;
    [
        Enter, Backspace, ArrowLeft, ArrowUp, ArrowRight, ArrowDown, Home, End, PageUp, PageDown, Insert,
        Delete, Escape, F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
    ]
};

#[derive(Default)]
pub struct State {
    pub has_keys: bool,
    pub wants_keys: bool,
    /// The address of the keyboard's cell, while a key is down.
    pub held_key: Option<usize>,
    /// The key codes that are still to be written to the keyboard's cell. One is written in each frame, so
    /// that the program sees them all.
    pending_codes: VecDeque<u8>,
    last_pressed: Option<Key>,
    was_live: bool,
    release_focus_at: Option<f64>,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, session: &Session, (address, held): (usize, i32), state: &mut State) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
    let is_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
    let is_live = session.is_running() || is_waiting;
    let now = ui.input(|input| input.time);
    let has_stopped = std::mem::replace(&mut state.was_live, is_live) && !is_live;
    let is_leaving = state.release_focus_at.take_if(|due| *due <= now).is_some();
    if response.clicked() || std::mem::take(&mut state.wants_keys) && is_live {
        response.request_focus();
    } else if has_stopped || is_leaving {
        response.surrender_focus();
    }
    if is_leaving && session.is_running() {
        env.send(Action::Command(Command::Run));
    }
    state.has_keys = response.has_focus();
    let is_typing = is_waiting || session.machine().keyboard_use() == Some(KeyboardUse::Typing);
    let text = match state.has_keys {
        true if is_typing => env.locale.text("keyboard-types"),
        true => say!(env.locale, "keyboard-holds", code = held, keys = Command::Run.hint()),
        false => env.locale.text("keyboard-idle"),
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &text));
    let (fill, edge) = if state.has_keys {
        (env.theme.current, env.theme.accent)
    } else {
        (env.theme.canvas, env.theme.outline)
    };
    ui.painter().rect(rect, 6, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
    TextPainter(theme::text(12.5), env.theme.text).paint(
        ui.painter(),
        rect.center(),
        Align2::CENTER_CENTER,
        rect.width() - 8.0,
        &text,
    );
    if !state.has_keys {
        state.pending_codes.clear();
        return;
    }
    let filter =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, escape: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    if state.release_focus_at.is_none() {
        let codes = ui.input(|input| state.codes(input));
        state.release_focus_at =
            codes.contains(&ESCAPE).then_some(now + if is_typing { 0.0 } else { ESCAPE_DELAY_SECONDS });
        if is_typing {
            type_keys(env, &codes);
            if state.held_key.is_some() {
                state.pending_codes.push_back(0);
            }
        } else {
            state
                .pending_codes
                .extend(codes.split_inclusive(|&code| code == ESCAPE).next().unwrap_or_default());
        }
    }
    while let Some(code) = state.pending_codes.pop_front() {
        state.held_key = (code != 0).then_some(address);
        if i32::from(code) != held {
            env.send(Action::SetCell(address, code.into()));
            break;
        }
    }
    if state.release_focus_at.is_some() {
        ui.ctx().request_repaint();
    }
}

fn type_keys(env: &Env<'_>, codes: &[u8]) {
    let typed = codes.iter().filter(|&&code| code != 0 && code != ESCAPE);
    let keys: String = typed.map(|&code| if code == ENTER { '\n' } else { char::from(code) }).collect();
    if !keys.is_empty() {
        env.send(Action::TypeKeys(keys));
    }
}

impl State {
    /// The code of each key that goes down in this frame, and 0 where the last one comes up.
    fn codes(&mut self, input: &egui::InputState) -> Vec<u8> {
        let mut codes = Vec::new();
        for event in &input.events {
            match *event {
                // The official emulator reports letters as capitals, and games test only for those.
                Event::Text(ref text) => {
                    codes.extend(text.bytes().filter(u8::is_ascii).map(|it| it.to_ascii_uppercase()))
                }
                Event::Key { key, pressed: true, .. } => {
                    self.last_pressed = Some(key);
                    codes.extend(
                        (ENTER..)
                            .zip(SPECIAL_KEYS)
                            .find(|&(_, special)| special == key)
                            .map(|(code, _)| code),
                    );
                }
                Event::Key { key, .. } if self.last_pressed == Some(key) => codes.push(0),
                _ => {}
            }
        }
        // Text may arrive with no key event, as from an input method, so a release is added when no key is
        // down.
        if input.keys_down.is_empty()
            && codes
                .last()
                .map_or(self.held_key.is_some() && self.pending_codes.is_empty(), |&last| last != 0)
        {
            codes.push(0);
        }
        codes
    }
}
