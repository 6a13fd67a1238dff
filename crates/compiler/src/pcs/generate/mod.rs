//! Code generation, by the handout's scheme with its mistakes corrected. Variables have fixed addresses. An
//! expression is computed in the temporaries P0, P1, …, which act as a stack whose depth is known while
//! compiling.

mod call;

use std::collections::{BTreeSet, HashMap};

use mvd_machine::{Role, Shape, Storage, Variable};
use mvd_source::{Diagnostics, Span, message};

use super::assembly::{Assembly, MAX_TEMPORARIES, TEMPORARIES, VARIABLES};
use super::check::{Symbol, SymbolKind};
use super::runtime::{self, RuntimeRoutine};
use super::tree::{Command, CommandKind, Condition, Expression, Program, Routine, VariableRef};
use crate::Compiled;
use crate::common::{Operator, SymbolId, excerpt, glue_origin, origin_at};

/// The words of the instructions `LD 0` and `MM 0`. Adding an address to one gives the instruction for that
/// address.
const LOAD: u16 = 0x8000;
const STORE: u16 = 0x9000;

pub(super) fn generate(
    text: &str,
    program: &Program<'_>,
    symbols: &[Symbol<'_>],
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let stack = symbols
        .iter()
        .map(|symbol| symbol.address_and_length().0 + 2)
        .max()
        .unwrap_or_default()
        .max(VARIABLES);
    let mut generator = Generator {
        text,
        symbols,
        stack,
        code: Assembly::default(),
        runtime_routines: BTreeSet::new(),
        counts: HashMap::new(),
        temporaries_by_routine: HashMap::new(),
        routine: &program[0],
        depth: 0,
        temporaries_used: 0,
        too_deep: None,
    };
    generator.code.directive("@", 0, "area de programa");
    generator.code.instruction("JP", "INICIO");
    for routine in program {
        generator.routine(routine);
    }
    generator.code.origin = None;
    runtime::write(&mut generator.code, &generator.runtime_routines, stack);
    generator.code.write_constants();
    if let Some(span) = generator.too_deep {
        diagnostics.error(span, message!("too-many-temporaries", limit = MAX_TEMPORARIES));
    } else if generator.code.address > VARIABLES {
        diagnostics.error(
            generator.code.overflow.unwrap_or_default(),
            message!("code-too-long", words = generator.code.address / 2, limit = VARIABLES / 2),
        );
    }
    if diagnostics.has_errors() {
        return None;
    }
    generator.finish(diagnostics)
}

/// How a variable or an element is reached.
enum Access<'p, 't> {
    /// By a label that is known while compiling.
    Fixed(String),
    /// By an index that is computed while running.
    Indexed(&'p Expression<'t>),
}

struct Generator<'g, 'a> {
    text: &'g str,
    symbols: &'g [Symbol<'a>],
    /// The address just after the variables, where calls save what they would overwrite.
    stack: usize,
    code: Assembly,
    runtime_routines: BTreeSet<RuntimeRoutine>,
    /// How many labels have been made with each prefix, such as `LOOP`.
    counts: HashMap<&'static str, usize>,
    /// For each routine so far, how many temporaries it and those it calls use.
    temporaries_by_routine: HashMap<Option<SymbolId>, usize>,
    routine: &'g Routine<'a>,
    /// How many temporaries hold values now.
    depth: usize,
    /// How many temporaries the current routine, or one that it calls, may overwrite.
    temporaries_used: usize,
    /// The first expression that needed more temporaries than there are.
    too_deep: Option<Span>,
}

impl<'g, 'a> Generator<'g, 'a> {
    fn at(&mut self, span: Span) -> &mut Assembly {
        self.code.origin = Some(origin_at(span));
        &mut self.code
    }

    fn next_number(&mut self, family: &'static str) -> usize {
        *self.counts.entry(family).and_modify(|count| *count += 1).or_default()
    }

    /// Stores AC in the next free temporary.
    fn push(&mut self) {
        self.code.instruction("MM", &format!("P{}", self.depth));
        self.depth += 1;
        self.temporaries_used = self.temporaries_used.max(self.depth);
        if self.depth > MAX_TEMPORARIES {
            self.too_deep = self.too_deep.or(self.code.origin.map(|origin| origin.span));
        }
    }

    /// Frees the last temporary, and returns its label.
    fn pop(&mut self) -> String {
        self.depth -= 1;
        format!("P{}", self.depth)
    }

    fn routine(&mut self, routine: &'g Routine<'a>) {
        self.routine = routine;
        self.depth = 0;
        self.temporaries_used = 0;
        let entry = self.code.address;
        let label = routine.name.map_or("INICIO".to_owned(), |name| self.symbols[name.symbol].label(None));
        self.at(routine.begin).label(&label);
        self.commands(&routine.body);
        if let Some(result) = &routine.result {
            self.expression(result);
        }
        match routine.name {
            Some(name) => {
                self.code.out.symbols.add_routine(name.text, entry);
                if routine.result.is_some() {
                    self.code.out.symbols.add_result(entry);
                }
                self.at(routine.end).instruction("RS", &label);
            }
            None => self.at(routine.end).instruction("HM", "/0"),
        }
        self.temporaries_by_routine.insert(routine.name.map(|name| name.symbol), self.temporaries_used);
        let parameters = routine.parameters.iter().map(|name| (name, Role::Argument));
        for (name, role) in parameters.chain(routine.variables.iter().map(|(name, _)| (name, Role::Variable)))
        {
            let (address, length) = self.symbols[name.symbol].address_and_length();
            let mut variable = Variable::new(name.text, Storage::Fixed(address), entry..self.code.address);
            variable.role = role;
            variable.shape = length.map_or(Shape::Scalar, Shape::Vector);
            self.code.out.symbols.add_variable(variable);
        }
    }

    fn finish(mut self, diagnostics: &mut Diagnostics) -> Option<Compiled> {
        self.code.directive("@", VARIABLES, "area de variaveis");
        for symbol in self.symbols {
            let SymbolKind::Variable { length, .. } = symbol.kind else { continue };
            self.code.origin = Some(glue_origin(symbol.name.span));
            for element in (0..length.unwrap_or(1)).rev() {
                self.code.word(&symbol.label(length.and(Some(element))), "JP", "=0");
            }
        }
        self.code.origin = None;
        self.code.directive("@", TEMPORARIES, "area de pilha");
        for index in 0..self.temporaries_by_routine.into_values().max().unwrap_or_default() {
            self.code.word(&format!("P{index}"), "JP", "=0");
        }
        self.code.directive("#", 0, "fim");
        self.code.out.finish(diagnostics)
    }

    fn commands(&mut self, commands: &[Command<'_>]) {
        for &Command { ref kind, span } in commands {
            match kind {
                CommandKind::Assign(target, value) => {
                    self.store(target, |generator| generator.expression(value));
                }
                CommandKind::Input(target) => self.store(target, |generator| {
                    generator.at(span).instruction("GD", "=0");
                    generator.push();
                }),
                CommandKind::Call(call) => {
                    self.call(call);
                    self.pop();
                }
                CommandKind::Output(values) => {
                    for value in values {
                        self.expression(value);
                        self.pop();
                        self.at(span).instruction("PD", "=1");
                    }
                }
                CommandKind::While(condition, body) => {
                    let number = self.next_number("LOOP");
                    self.place_label(span, None, &format!("LOOP{number}"));
                    self.jump_unless(condition, &format!("ENDLOOP{number}"));
                    self.commands(body);
                    self.place_label(span, Some(&format!("LOOP{number}")), &format!("ENDLOOP{number}"));
                    continue;
                }
                CommandKind::If(condition, then, otherwise) => {
                    let number = self.next_number("IF");
                    let second_part = format!("ELSE{number}");
                    let end = format!("ENDIF{number}");
                    self.jump_unless(condition, if otherwise.is_empty() { &end } else { &second_part });
                    self.commands(then);
                    if !otherwise.is_empty() {
                        self.place_label(span, Some(&end), &second_part);
                        self.commands(otherwise);
                    }
                    self.place_label(span, None, &end);
                    continue;
                }
            }
            self.code.out.append_comment(28, &excerpt(self.text, span));
        }
    }

    /// Places `label`. If there is a `target`, a jump to it comes first.
    fn place_label(&mut self, span: Span, target: Option<&str>, label: &str) {
        self.code.origin = Some(glue_origin(span));
        if let Some(target) = target {
            self.code.instruction("JP", target);
        }
        self.code.label(label);
    }

    /// Evaluates `condition`, and jumps to `target` if it is false.
    fn jump_unless(&mut self, condition: &Condition<'_>, target: &str) {
        self.expression(&condition.left);
        self.expression(&condition.right);
        let right = self.pop();
        let left = self.pop();
        let (minuend, subtrahend, jumps): (_, _, &[_]) = match condition.operator {
            Operator::Greater => (left, right, &["JN", "JZ"]),
            Operator::Less => (right, left, &["JZ", "JN"]),
            Operator::GreaterOrEqual => (left, right, &["JN"]),
            Operator::LessOrEqual => (right, left, &["JN"]),
            Operator::Different => (left, right, &["JZ"]),
            _ => (left, right, &[]),
        };
        self.at(condition.span).instruction("LD", &minuend);
        if jumps.contains(&"JN") {
            self.runtime_routines.insert(RuntimeRoutine::Compare);
            for (mnemonic, operand) in [("MM", "RT:A"), ("LD", &subtrahend), ("SC", "RT:COMPARA")] {
                self.code.instruction(mnemonic, operand);
            }
        } else {
            self.code.instruction("-", &subtrahend);
        }
        for jump in jumps {
            self.code.instruction(jump, target);
        }
        if jumps.is_empty() {
            let equal = format!("IGUAL{}", self.next_number("IGUAL"));
            self.code.instruction("JZ", &equal);
            self.place_label(condition.span, Some(target), &equal);
        }
    }

    /// Leaves the value in a new temporary, and in AC too.
    fn expression(&mut self, expression: &Expression<'_>) {
        match expression {
            Expression::Number(value, span) => self.at(*span).load_constant(*value as u16),
            Expression::VariableRef(variable_ref) => match self.access(variable_ref) {
                Access::Fixed(label) => self.at(variable_ref.name.span).instruction("LD", &label),
                Access::Indexed(index) => {
                    self.expression(index);
                    let slot = self.build_access(variable_ref, LOAD);
                    self.code.label(&slot);
                }
            },
            Expression::Call(call) => return self.call(call),
            Expression::Chain(chain) => {
                self.expression(&chain.first);
                for operation in &chain.operations {
                    self.expression(&operation.operand);
                    let right = self.pop();
                    let left = self.pop();
                    self.at(operation.span).instruction("LD", &left);
                    self.code.instruction(mnemonic(operation.operator), &right);
                    self.push();
                }
                return;
            }
        }
        self.push();
    }

    fn access<'p, 't>(&self, variable_ref: &'p VariableRef<'t>) -> Access<'p, 't> {
        let symbol = &self.symbols[variable_ref.name.symbol];
        match variable_ref.index.as_deref() {
            None => Access::Fixed(symbol.label(None)),
            Some(&Expression::Number(index, _)) => Access::Fixed(symbol.label(Some(index as usize))),
            Some(index) => Access::Indexed(index),
        }
    }

    fn store(&mut self, target: &VariableRef<'_>, compute: impl FnOnce(&mut Self)) {
        match self.access(target) {
            Access::Fixed(label) => {
                compute(self);
                let value = self.pop();
                self.at(target.name.span).instruction("LD", &value);
                self.code.instruction("MM", &label);
            }
            Access::Indexed(index) => {
                self.expression(index);
                compute(self);
                let value = self.pop();
                let slot = self.build_access(target, STORE);
                self.code.instruction("LD", &value);
                self.code.label(&slot);
            }
        }
    }

    /// Writes the code for an indexed access, which the MVN has no instruction for. That code pops the
    /// index, checks it, builds an instruction from `opcode` and the element's address, and stores it in a
    /// word further on. Returns the label that the caller must put on that word.
    fn build_access(&mut self, variable_ref: &VariableRef<'_>, opcode: u16) -> String {
        let index = self.pop();
        let (first, length) = self.symbols[variable_ref.name.symbol].address_and_length();
        let slot = format!("ACESSO{}", self.next_number("ACESSO"));
        self.runtime_routines.insert(RuntimeRoutine::BadIndex);
        let code = self.at(variable_ref.name.span);
        code.instruction("LD", &index);
        code.instruction("JN", "ERRO:INDICE");
        code.load_constant(length.unwrap_or(1) as u16 - 1);
        code.instruction("-", &index);
        code.instruction("JN", "ERRO:INDICE");
        code.load_constant(opcode + first as u16);
        for (mnemonic, operand) in [("-", &index), ("-", &index), ("MM", &slot)] {
            code.instruction(mnemonic, operand);
        }
        slot
    }
}

fn mnemonic(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        _ => "/",
    }
}
