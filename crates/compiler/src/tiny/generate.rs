//! Louden's translation, with his comments. Nothing is optimised.

use mvd_machine::{Storage, Variable};
use mvd_source::{Diagnostics, Span};

use super::tree::{Expression, Statement, StatementKind};
use crate::common::tm_writer::{AC, AC1, PC, TmWriter};
use crate::common::{Name, Operator, glue_origin, origin_at};
use crate::{Compiled, Options};

/// The register that points at the variables, which are at the bottom of memory.
const GP: u8 = 5;
/// The register that points at the temporaries, which are at the top of memory.
const MP: u8 = 6;

pub(super) fn generate(
    text: &str,
    program: &[Statement<'_>],
    variables: &[Name<'_>],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let mut out = TmWriter::new(options.comments);
    out.comment("TINY Compilation to TM Code");
    out.comment(&format!("File: {}.tm", options.name.replace(char::is_control, " ")));
    out.comment("Standard prelude:");
    out.memory("LD", MP, (0, AC), "load maxaddress from location 0");
    out.memory("ST", AC, (0, AC), "clear location 0");
    out.comment("End of standard prelude.");
    statements(&mut out, program);
    out.comment("End of execution.");
    out.origin = Some(glue_origin(Span::at(text.trim_end().len())));
    out.registers("HALT", [0; 3], "");
    let everywhere = 0..out.location;
    for name in variables {
        out.symbols().add_variable(Variable::new(name.text, Storage::Fixed(name.symbol), everywhere.clone()));
    }
    out.finish(diagnostics)
}

fn statements(out: &mut TmWriter, list: &[Statement<'_>]) {
    for statement in list {
        let origin = Some(origin_at(statement.span));
        match &statement.kind {
            StatementKind::If { test, then, otherwise } => {
                out.comment("-> if");
                expression(out, test, 0);
                let to_else = out.reserve();
                out.comment("if: jump to else belongs here");
                statements(out, then);
                let to_end = out.reserve();
                out.comment("if: jump to end belongs here");
                out.origin = Some(origin_at(test.root_span()));
                out.patch(to_else, "JEQ", AC, out.location, "if: jmp to else");
                statements(out, otherwise);
                out.origin = Some(glue_origin(statement.span));
                out.patch(to_end, "LDA", PC, out.location, "jmp to end");
                out.comment("<- if");
            }
            StatementKind::Repeat { body, test } => {
                out.comment("-> repeat");
                let start = out.location;
                out.comment("repeat: jump after body comes back here");
                statements(out, body);
                expression(out, test, 0);
                out.jump("JEQ", AC, start, "repeat: jmp back to body");
                out.comment("<- repeat");
            }
            StatementKind::Assign(target, value) => {
                out.comment("-> assign");
                expression(out, value, 0);
                out.origin = origin;
                out.memory("ST", AC, (target.symbol as i32, GP), "assign: store value");
                out.comment("<- assign");
            }
            StatementKind::Read(name) => {
                out.origin = origin;
                out.registers("IN", [AC, 0, 0], "read integer value");
                out.memory("ST", AC, (name.symbol as i32, GP), "read: store value");
            }
            StatementKind::Write(value) => {
                expression(out, value, 0);
                out.origin = origin;
                out.registers("OUT", [AC, 0, 0], "write ac");
            }
            StatementKind::Error => {}
        }
    }
}

/// Leaves the value in the accumulator. `temporary` is the first free offset from mp.
fn expression(out: &mut TmWriter, value: &Expression<'_>, temporary: i32) {
    out.origin = Some(origin_at(value.root_span()));
    match value {
        Expression::Number(number, _) => {
            out.comment("-> Const");
            out.memory("LDC", AC, (*number, 0), "load const");
            out.comment("<- Const");
        }
        Expression::Variable(name) => {
            out.comment("-> Id");
            out.memory("LD", AC, (name.symbol as i32, GP), "load id value");
            out.comment("<- Id");
        }
        Expression::Chain(chain) => {
            for _ in &chain.operations {
                out.comment("-> Op");
            }
            expression(out, &chain.first, temporary);
            for operation in &chain.operations {
                out.origin = Some(origin_at(operation.span));
                out.memory("ST", AC, (temporary, MP), "op: push left");
                expression(out, &operation.operand, temporary - 1);
                out.origin = Some(origin_at(operation.span));
                out.memory("LD", AC1, (temporary, MP), "op: load left");
                out.operate(operation.operator);
                if operation.operator.is_comparison() {
                    out.condition_to_boolean(if operation.operator == Operator::Less {
                        "JLT"
                    } else {
                        "JEQ"
                    });
                }
                out.comment("<- Op");
            }
        }
    }
}
