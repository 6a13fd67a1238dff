//! Turns the keys of one frame into actions, in the order that they were pressed.

use std::iter::repeat_n;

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
            // On a Mac, Alt and a letter type a character. Elsewhere they open a menu.
            let opens_a_menu = input.events.iter().any(is_key_with_alt) && !is_mac();
            input.events.retain(|event| match *event {
                // Some systems send the menu's letter as text too.
                Event::Text(_) if opens_a_menu => false,
                // A phone's keyboard erases in this way, for Backspace and before it corrects a word.
                Event::Ime(ImeEvent::DeleteSurrounding { before_chars, after_chars })
                    if self.focus == Focus::Editor =>
                {
                    let erase = |movement, count| repeat_n(Action::Edit(Edit::Erase(movement)), count);
                    actions.extend(erase(Movement::Left, before_chars));
                    actions.extend(erase(Movement::Right, after_chars));
                    false
                }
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
        match event {
            Event::Key { key, pressed: true, modifiers, .. } => self.action_of_key(*key, *modifiers),
            _ if self.focus != Focus::Editor => None,
            Event::Text(text) | Event::Ime(ImeEvent::Commit(text)) if !text.is_empty() => {
                Some(Action::Edit(Edit::Type(text.clone())))
            }
            Event::Paste(text) => Some(Action::Edit(Edit::Paste(text.clone()))),
            Event::Copy => Some(Action::Command(Command::Copy)),
            Event::Cut => Some(Action::Command(Command::Cut)),
            _ => None,
        }
    }

    fn action_of_key(self, key: Key, modifiers: Modifiers) -> Option<Action> {
        if self.focus == Focus::Editor
            && let Some(edit) = self.edit_of(key, modifiers)
        {
            return Some(Action::Edit(edit));
        }
        match Command::pressed(ABILITIES.keymap, key, modifiers, self.focus, self.is_on_text)? {
            // The clipboard's keys arrive as events of their own. A browser sends the key as well, which must
            // not do the same thing a second time.
            Command::Cut | Command::Copy | Command::Paste => None,
            command => Some(Action::Command(command)),
        }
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

fn is_key_with_alt(event: &Event) -> bool {
    matches!(event, Event::Key { pressed: true, modifiers, .. } if modifiers.matches_exact(Modifiers::ALT))
}
