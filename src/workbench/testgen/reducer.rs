//! The test-case reducer: shrinks a program for as long as it stays well defined and keeps failing.

use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};

use super::test_program::TestProgram;
use super::tree::{Block, Expression, LValue, Routine, Statement, Type};

/// The smallest variant of `start` for which `is_interesting` holds. It never uses a topic that `start` does not.
///
/// `is_interesting` may return `Break`, as when its time is spent. The result is then the smallest so far.
pub fn reduce(
    start: &TestProgram,
    mut is_interesting: impl FnMut(&TestProgram) -> ControlFlow<(), bool>,
) -> TestProgram {
    let mut best = start.clone();
    let mut tried = HashSet::new();
    // Whole statements go first: each try costs a run of someone else's compiler.
    let mut pass = Pass::Statements;
    loop {
        let before = size_of_program(&best);
        let mut number = 0;
        loop {
            let mut tree = best.tree.clone();
            if (NthEdit { edits_to_skip: number, pass }).block(&mut tree).is_continue() {
                break;
            }
            let candidate = TestProgram::of_tree(best.language, &tree).filter(|candidate| {
                size_of_program(candidate) < size_of_program(&best)
                    && candidate.topics.is_subset(&start.topics)
                    && tried.insert(candidate.source.clone())
                    && candidate.is_well_defined()
            });
            let Some(candidate) = candidate else {
                number += 1;
                continue;
            };
            match is_interesting(&candidate) {
                Break(()) => return best,
                // The edit that had the next number now has this one.
                Continue(true) => best = candidate,
                Continue(false) => number += 1,
            }
        }
        if size_of_program(&best) == before {
            match pass {
                Pass::Statements => pass = Pass::Expressions,
                Pass::Expressions => return best,
            }
        }
    }
}

/// Tokens count first, and then letters: a number is simpler than a name, which needs a declaration and a value.
fn size_of_program(program: &TestProgram) -> (usize, usize) {
    (program.token_count, program.source.bytes().filter(u8::is_ascii_alphabetic).count())
}

/// What a pass over the tree may edit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Statements,
    Expressions,
}

/// Makes one edit to a tree. The walk offers every possible edit in a fixed order; this skips the first
/// `edits_to_skip`, makes the next, and ends the walk with `Break`. An edit need not leave a valid program.
struct NthEdit {
    edits_to_skip: usize,
    pass: Pass,
}

type Edited = ControlFlow<()>;

impl NthEdit {
    fn offer(&mut self, edit: impl FnOnce()) -> Edited {
        let Some(left) = self.edits_to_skip.checked_sub(1) else {
            edit();
            return Break(());
        };
        self.edits_to_skip = left;
        Continue(())
    }

    /// Takes out halves, then quarters, and so down to single items, the last first.
    fn remove_chunks<T>(&mut self, items: &mut Vec<T>) -> Edited {
        let count = items.len();
        for size in
            std::iter::successors(Some(count.div_ceil(2)), |size| Some(size / 2)).take_while(|&size| size > 0)
        {
            for end in (1..=count).rev().step_by(size) {
                self.offer(|| drop(items.drain(end.saturating_sub(size)..end)))?;
            }
        }
        Continue(())
    }

    fn block(&mut self, block: &mut Block) -> Edited {
        self.remove_chunks(&mut block.routines)?;
        self.statements(&mut block.body)?;
        for index in (0..block.routines.len()).rev() {
            self.offer(|| inline_routine(block, index))?;
            self.block(&mut block.routines[index].block)?;
            for parameter in 0..block.routines[index].parameters.len() {
                self.offer(|| drop_parameter(block, index, parameter))?;
            }
        }
        block.variables.iter_mut().try_for_each(|line| self.remove_chunks(line))?;
        for line in 1..block.variables.len() {
            self.offer(|| {
                let moved = block.variables.remove(line);
                block.variables[line - 1].extend(moved);
            })?;
        }
        Continue(())
    }

    fn statements(&mut self, statements: &mut Vec<Statement>) -> Edited {
        self.remove_chunks(statements)?;
        for index in 0..statements.len() {
            let inner = match &statements[index] {
                Statement::Block(Block { body, .. }) | Statement::Repeat(body, _) => Some(body.clone()),
                _ => None,
            };
            if let Some(inner) = inner {
                self.offer(|| drop(statements.splice(index..=index, inner)))?;
            }
            // A wrong value is often printed far from where it is computed, so try printing it at once.
            for (assignment, place) in assignments(&statements[index]) {
                self.offer(|| {
                    drop(
                        statements.splice(index.., [assignment, Statement::Write(Expression::LValue(place))]),
                    )
                })?;
            }
            self.statement(&mut statements[index])?;
        }
        Continue(())
    }

    fn statement(&mut self, statement: &mut Statement) -> Edited {
        for index in 0..statement.parts().len() {
            self.offer(|| *statement = statement.parts()[index].clone())?;
        }
        match statement {
            Statement::Do(value) | Statement::Write(value) | Statement::Return(Some(value)) => {
                self.expression(value)
            }
            Statement::Read(place) => {
                let place = place.clone();
                self.offer(|| *statement = Statement::assign(place, Expression::Number(7)))
            }
            Statement::If(test, then, otherwise) => {
                self.offer(|| *otherwise = None)?;
                self.statement(then)?;
                otherwise.iter_mut().try_for_each(|otherwise| self.statement(otherwise))?;
                self.expression(test)
            }
            Statement::While(test, body) => {
                self.statement(body)?;
                self.expression(test)
            }
            Statement::Repeat(body, test) => {
                self.statements(body)?;
                self.expression(test)
            }
            Statement::Block(block) => self.block(block),
            Statement::Return(None) => Continue(()),
        }
    }

    fn expression(&mut self, expression: &mut Expression) -> Edited {
        if self.pass == Pass::Statements {
            return Continue(());
        }
        // An assignment or a call that is a whole statement has to stay one.
        if !matches!(expression, Expression::Assign(..)) {
            let constants =
                [1, 2, 7].map(Expression::Number).into_iter().chain([true, false].map(Expression::Truth));
            for simpler in constants.chain(expression.parts().into_iter().cloned()).collect::<Vec<_>>() {
                self.offer(|| *expression = simpler)?;
            }
        }
        parts_mut(expression).into_iter().try_for_each(|part| self.expression(part))
    }
}

fn assignments(statement: &Statement) -> Vec<(Statement, LValue)> {
    match statement {
        Statement::Do(Expression::Assign(place, _)) => vec![(statement.clone(), place.clone())],
        _ => statement.parts().into_iter().flat_map(assignments).collect(),
    }
}

fn parts_mut(expression: &mut Expression) -> Vec<&mut Expression> {
    match expression {
        Expression::Number(_) | Expression::Truth(_) => Vec::new(),
        Expression::LValue(LValue { index, .. }) => index.as_deref_mut().into_iter().collect(),
        Expression::Assign(place, value) => {
            place.index.as_deref_mut().into_iter().chain([&mut **value]).collect()
        }
        Expression::Call(_, arguments) => arguments.iter_mut().collect(),
        Expression::Unary(_, inner) | Expression::Group(inner) => vec![inner],
        Expression::Binary(_, left, right) => vec![left, right],
    }
}

/// Replaces the body of `block`, or of its `main`, with the body of its routine at `index`, whose
/// declarations move along. If the routine is a function, its result is printed.
fn inline_routine(block: &mut Block, index: usize) {
    let Routine { parameters, block: mut inner, .. } = block.routines.remove(index);
    let spare = block.variables.iter().chain(&inner.variables).flatten().find(|it| it.of == Type::Integer);
    if let Some(Statement::Return(Some(value))) =
        inner.body.pop_if(|last| matches!(last, Statement::Return(_)))
    {
        // LPD prints only variables.
        let place = spare.map(|spare| LValue::named(&spare.name));
        inner.body.extend(place.clone().map(|place| Statement::assign(place, value.clone())));
        inner.body.push(Statement::Write(place.map_or(value, Expression::LValue)));
    }
    if let Some(main) = block.routines.last_mut().filter(|last| last.name == "main") {
        inner.body.splice(
            ..0,
            parameters.iter().map(|it| Statement::assign(LValue::named(&it.name), Expression::Number(2))),
        );
        inner.variables.push(parameters);
        main.block = inner;
        return;
    }
    let is_new = |name: &str| block.variables.iter().flatten().all(|known| known.name != name);
    let lines =
        inner.variables.into_iter().map(|line| line.into_iter().filter(|it| is_new(&it.name)).collect());
    let lines: Vec<_> = lines.collect();
    block.variables.extend(lines);
    block.routines.splice(index.., inner.routines);
    block.body = inner.body;
}

fn drop_parameter(block: &mut Block, routine: usize, parameter: usize) {
    fn in_expression(expression: &mut Expression, name: &str, parameter: usize) {
        if let Expression::Call(called, arguments) = expression
            && called == name
        {
            arguments.remove(parameter);
        }
        for part in parts_mut(expression) {
            in_expression(part, name, parameter);
        }
    }
    block.routines[routine].parameters.remove(parameter);
    let name = block.routines[routine].name.clone();
    let mut pending: Vec<_> = block.routines.iter_mut().flat_map(|routine| &mut routine.block.body).collect();
    while let Some(statement) = pending.pop() {
        let (value, parts): (_, Vec<_>) = match statement {
            Statement::Do(value) | Statement::Write(value) => (Some(value), Vec::new()),
            Statement::Return(value) => (value.as_mut(), Vec::new()),
            Statement::Read(place) => (place.index.as_deref_mut(), Vec::new()),
            Statement::If(test, then, otherwise) => {
                (Some(test), [&mut **then].into_iter().chain(otherwise.as_deref_mut()).collect())
            }
            Statement::While(test, body) => (Some(test), vec![body]),
            Statement::Repeat(body, test) => (Some(test), body.iter_mut().collect()),
            Statement::Block(block) => (None, block.body.iter_mut().collect()),
        };
        if let Some(value) = value {
            in_expression(value, &name, parameter);
        }
        pending.extend(parts);
    }
}
