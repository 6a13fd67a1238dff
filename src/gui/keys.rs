//! From the keys of one frame to actions, in the order that they were pressed.

use egui::{Event, ImeEvent, Key, Modifiers};

use super::action::Action;
use super::command::{Command, Focus, erases_unasked};
use crate::platform::system::{ABILITIES, is_mac};
use crate::workbench::editing::{Edit, Movement};

#[derive(Clone, Copy)]
pub struct Keys {
    pub focus: Focus,
    /// Whether the Compile tab is shown.
    pub is_on_text: bool,
    /// How far Page Down goes in the editor.
    pub page_lines: usize,
}

impl Keys {
    /// Takes the events that ask for something. The rest are left for egui's widgets.
    pub fn take_actions(self, context: &egui::Context) -> Vec<Action> {
        let mut actions = Vec::new();
        context.input_mut(|input| {
            let has_alt = |event: &Event| matches!(event, Event::Key { pressed: true, modifiers, .. } if modifiers.matches_exact(Modifiers::ALT));
let is_alt_held = input.events.iter().any(has_alt) && !is_mac();
            input.events.retain(|event| match *event {
                // Alt and a letter open a menu, and some systems send the letter as text too.
                Event::Text(_) if is_alt_held => false,
                _ if let Some(action) = self.action_of(event) => {
                    actions.push(action);
                    false
                }
                Event::Key { key, modifiers, .. } => !erases_unasked(key, modifiers),
                _ => true,
            });
        });
        actions
    }

    fn action_of(self, event: &Event) -> Option<Action> {
        let is_editing = self.focus == Focus::Editor;
        Some(match *event {
            Event::Key { key, pressed: true, modifiers, .. } => {
                match self.edit_of(key, modifiers).filter(|_| is_editing) {
                    Some(edit) => Action::Edit(edit),
                    None => Action::Command(Command::pressed(
                        ABILITIES.keymap,
                        key,
                        modifiers,
                        self.focus,
                        self.is_on_text,
                    )?),
                }
            }
            _ if !is_editing => return None,
            Event::Text(ref text) | Event::Ime(ImeEvent::Commit(ref text)) if !text.is_empty() => {
                Action::Edit(Edit::Type(text.clone()))
            }
            Event::Paste(ref text) => Action::Edit(Edit::Paste(text.clone())),
            Event::Copy => Action::Command(Command::Copy),
            Event::Cut => Action::Command(Command::Cut),
            _ => return None,
        })
    }

    fn edit_of(self, key: Key, modifiers: Modifiers) -> Option<Edit> {
        let by_word = if is_mac() { modifiers.alt } else { modifiers.ctrl };
        let back = if by_word { Movement::WordLeft } else { Movement::Left };
        let forward = if by_word { Movement::WordRight } else { Movement::Right };
        let movement = match key {
            Key::Backspace => return Some(Edit::Erase(back)),
            Key::Delete => return Some(Edit::Erase(forward)),
            Key::Enter if !modifiers.command => return Some(Edit::NewLine),
            Key::Tab if modifiers.is_none() => return Some(Edit::Tab),
            Key::ArrowLeft if modifiers.mac_cmd => Movement::LineStart,
            Key::ArrowRight if modifiers.mac_cmd => Movement::LineEnd,
            Key::ArrowUp if modifiers.mac_cmd => Movement::TextStart,
            Key::ArrowDown if modifiers.mac_cmd => Movement::TextEnd,
            Key::ArrowLeft => back,
            Key::ArrowRight => forward,
            Key::ArrowUp => Movement::Lines(-1),
            Key::ArrowDown => Movement::Lines(1),
            Key::PageUp => Movement::Lines(-(self.page_lines as isize)),
            Key::PageDown => Movement::Lines(self.page_lines as isize),
            Key::Home if modifiers.command => Movement::TextStart,
            Key::End if modifiers.command => Movement::TextEnd,
            Key::Home => Movement::LineStart,
            Key::End => Movement::LineEnd,
            _ => return None,
        };
        Some(if modifiers.shift { Edit::Extend(movement) } else { Edit::Move(movement) })
    }
}
