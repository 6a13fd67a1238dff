//! Everything that a menu, a button or a key can ask for, with its label and its keys.

use egui::{Key, KeyboardShortcut, Modifiers};

macro_rules! commands {
    ($($command:ident $label:literal $([$modifiers:ident $key:ident])*,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($command,)*
        }

        impl Command {
            pub const ALL: &[Self] = &[$(Self::$command,)*];

            /// The code of the message that names it.
            pub fn label(self) -> &'static str {
                match self {
                    $(Self::$command => $label,)*
                }
            }

            /// The first is the one that menus show.
            pub fn shortcuts(self) -> &'static [KeyboardShortcut] {
                match self {
                    $(Self::$command => const { &[$(KeyboardShortcut::new($modifiers, Key::$key),)*] },)*
                }
            }
        }
    };
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

commands! {
    Run "command-run" [PLAIN F5],
    Restart "command-restart" [SHIFT F5],
    Step "command-step" [PLAIN F11] [PLAIN ArrowRight] [PLAIN PageDown],
    StepOver "command-step-over" [PLAIN F10],
    StepOut "command-step-out" [SHIFT F11],
    RunToCursor "command-run-to-cursor" [CTRL F10],
    Back "command-back" [PLAIN ArrowLeft] [PLAIN PageUp],
    BackOver "command-back-over" [SHIFT F10],
    RunBack "command-run-back" [CTRL F5],
    GoToStep "command-go-to-step" [CTRL G],
    GoToStart "command-go-to-start" [PLAIN Home],
    GoToEnd "command-go-to-end" [PLAIN End],
    Faster "command-faster" [CTRL ArrowUp],
    Slower "command-slower" [CTRL ArrowDown],
    CursorUp "command-cursor-up" [PLAIN ArrowUp],
    CursorDown "command-cursor-down" [PLAIN ArrowDown],
    ToggleBreakpoint "command-toggle-breakpoint" [PLAIN F9],
    Breakpoints "command-breakpoints" [SHIFT F9],
    BySourceLine "command-by-source-line" [CTRL L],
    Check "command-check",
    TypeInput "command-type-input" [CTRL I],
    Compile "command-compile" [CTRL B],
    CompileTab "tab-compile" [CTRL Num1],
    DebugTab "tab-debug" [CTRL Num2],
    Open "command-open" [CTRL O],
    OpenFolder "command-open-folder" [CTRL_SHIFT O],
    Compare "command-compare",
    Grade "command-grade",
    Save "command-save" [CTRL S],
    SaveAs "command-save-as" [CTRL_SHIFT S],
    ExportCode "command-export-code" [CTRL E],
    Quit "command-quit" [CTRL Q],
    Present "command-present" [PLAIN F12],
    Pin "command-pin" [CTRL P],
    Figure "command-figure" [CTRL_SHIFT P],
    FlipStack "command-flip-stack",
    Animate "command-animate",
    ZoomIn "command-zoom-in" [CTRL Plus] [CTRL Equals] [CTRL_SHIFT Plus],
    ZoomOut "command-zoom-out" [CTRL Minus],
    ZoomReset "command-zoom-reset" [CTRL Num0],
    Help "command-help" [PLAIN F1],
}

/// What has the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Window,
    TextField,
    /// The keyboard of the machine being run.
    Machine,
}

impl Command {
    /// Takes the commands whose keys were pressed. Those that the focus wants are left alone.
    pub fn take_pressed(context: &egui::Context, focus: Focus) -> Vec<Self> {
        let mut pressed = Vec::new();
        context.input_mut(|input| {
            input.events.retain(|event| {
                let &egui::Event::Key { key, pressed: true, modifiers, .. } = event else { return true };
                let is_pressed = |shortcut: &KeyboardShortcut| {
                    shortcut.logical_key == key && modifiers.matches_exact(shortcut.modifiers)
                };
                let command = Self::ALL.iter().find(|command| command.shortcuts().iter().any(is_pressed));
                let command = command.filter(|_| match focus {
                    Focus::Window => true,
                    Focus::TextField => !moves_caret(key),
                    Focus::Machine => modifiers.command,
                });
                pressed.extend(command);
                command.is_none()
            });
        });
        pressed
    }

    /// Its first key, as a button or a menu shows it.
    pub fn hint(self) -> String {
        self.shortcuts().first().map(spell).unwrap_or_default()
    }
}

fn moves_caret(key: Key) -> bool {
    use Key::*;
    matches!(key, ArrowLeft | ArrowRight | ArrowUp | ArrowDown | PageUp | PageDown | Home | End)
}

pub fn spell(shortcut: &KeyboardShortcut) -> String {
    let key = match shortcut.logical_key {
        Key::ArrowLeft => "←",
        Key::ArrowRight => "→",
        Key::ArrowUp => "↑",
        Key::ArrowDown => "↓",
        other => other.symbol_or_name(),
    };
    let control = if cfg!(target_os = "macos") { "⌘" } else { "Ctrl+" };
    format!(
        "{}{}{key}",
        if shortcut.modifiers.command { control } else { "" },
        if shortcut.modifiers.shift { "⇧" } else { "" }
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_key() {
        let mut seen = std::collections::HashSet::new();
        for shortcut in Command::ALL.iter().flat_map(|command| command.shortcuts()) {
            assert!(seen.insert(spell(shortcut)), "{shortcut:?}");
        }
    }
}
