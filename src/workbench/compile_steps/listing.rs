//! The steps and the postfix forms as text, a line each with tabs between the fields, for `mvd build --emit`.

use mvd_compiler::{CompileSteps, StepKind};
use mvd_source::LineIndex;

/// The kind of each step, its source line and its subject. An error is not listed: it is reported as one.
pub fn steps(compilation: &CompileSteps, lines: &LineIndex) -> String {
    let mut text = String::new();
    for step in compilation.steps() {
        let kind = match step.kind() {
            StepKind::Token => "token",
            StepKind::Enter => "enter",
            StepKind::Leave => "leave",
            StepKind::Declare => "declare",
            StepKind::Close => "close",
            StepKind::Operator => "operator",
            StepKind::Postfix => "postfix",
            StepKind::Label => "label",
            StepKind::Emit => "emit",
            _ => continue,
        };
        text += &format!("{kind}\t{}\t{}\n", lines.line(step.span.start), compilation.subject(step));
    }
    text
}

/// The source line of each expression, its postfix form and its type.
pub fn postfix(compilation: &CompileSteps, lines: &LineIndex) -> String {
    let mut text = String::new();
    for postfix in compilation.expressions() {
        text += &format!("{}\t{}\t{}\n", lines.line(postfix.span.start), postfix.text, postfix.type_name);
    }
    text
}
