//! Makes a program smaller for as long as it stays fair and keeps failing.

use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};

use super::checked::Specimen;
use super::tree::{Block, Command, Expression, Place, Routine, Type};

/// `still_fails` may break off, as when its time is spent. The smallest so far is then given.
pub fn shrink(start: &Specimen, mut still_fails: impl FnMut(&Specimen) -> ControlFlow<(), bool>) -> Specimen {
    let mut best = start.clone();
    let mut tried = HashSet::new();
    // Whole commands go first: each try costs a run of someone else's compiler.
    let mut reach = Reach::Commands;
    loop {
        let before = weight(&best);
        let mut number = 0;
        loop {
            let mut tree = best.tree.clone();
            if (Editor { edits_to_pass: number, reach }).block(&mut tree).is_continue() {
                break;
            }
            let candidate = Specimen::of_tree(best.dialect, &tree).filter(|candidate| {
                weight(candidate) < weight(&best)
                    && candidate.topics.is_subset(&start.topics)
                    && tried.insert(candidate.source.clone())
                    && candidate.is_fair()
            });
            match candidate.map(|candidate| (still_fails(&candidate), candidate)) {
                Some((Break(()), _)) => return best,
                Some((Continue(true), smaller)) => best = smaller,
                _ => number += 1,
            }
        }
        match reach {
            _ if weight(&best) < before => {}
            Reach::Commands => reach = Reach::Expressions,
            Reach::Expressions => return best,
        }
    }
}

/// A number is lighter than a name, which needs a declaration and a value.
fn weight(specimen: &Specimen) -> (usize, usize) {
    (specimen.token_count, specimen.source.bytes().filter(u8::is_ascii_alphabetic).count())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Commands,
    Expressions,
}

/// Walks a tree past so many possible edits, makes the next, and breaks off. An edit need not
/// leave a valid program.
struct Editor {
    edits_to_pass: usize,
    reach: Reach,
}

type Edited = ControlFlow<()>;

impl Editor {
    fn offer(&mut self, edit: impl FnOnce()) -> Edited {
        let Some(left) = self.edits_to_pass.checked_sub(1) else {
            edit();
            return Break(());
        };
        self.edits_to_pass = left;
        Continue(())
    }

    /// Takes out halves, then quarters, and so down to single items, the last first.
    fn thin<T>(&mut self, items: &mut Vec<T>) -> Edited {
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
        self.thin(&mut block.routines)?;
        self.commands(&mut block.body)?;
        for index in (0..block.routines.len()).rev() {
            self.offer(|| promote(block, index))?;
            self.block(&mut block.routines[index].block)?;
            for parameter in 0..block.routines[index].parameters.len() {
                self.offer(|| drop_parameter(block, index, parameter))?;
            }
        }
        block.variables.iter_mut().try_for_each(|line| self.thin(line))?;
        for line in 1..block.variables.len() {
            self.offer(|| {
                let moved = block.variables.remove(line);
                block.variables[line - 1].extend(moved);
            })?;
        }
        Continue(())
    }

    fn commands(&mut self, commands: &mut Vec<Command>) -> Edited {
        self.thin(commands)?;
        for index in 0..commands.len() {
            let inner = match &commands[index] {
                Command::Block(Block { body, .. }) | Command::Repeat(body, _) => Some(body.clone()),
                _ => None,
            };
            if let Some(inner) = inner {
                self.offer(|| drop(commands.splice(index..=index, inner)))?;
            }
            // A wrong value is often printed far from where it is made.
            for (assignment, place) in assignments(&commands[index]) {
                self.offer(|| {
                    drop(commands.splice(index.., [assignment, Command::Write(Expression::Place(place))]))
                })?;
            }
            self.command(&mut commands[index])?;
        }
        Continue(())
    }

    fn command(&mut self, command: &mut Command) -> Edited {
        for index in 0..command.parts().len() {
            self.offer(|| *command = command.parts()[index].clone())?;
        }
        match command {
            Command::Do(value) | Command::Write(value) | Command::Return(Some(value)) => {
                self.expression(value)
            }
            Command::Read(place) => {
                let place = place.clone();
                self.offer(|| *command = Command::assign(place, Expression::Number(7)))
            }
            Command::If(test, then, otherwise) => {
                self.offer(|| *otherwise = None)?;
                self.command(then)?;
                otherwise.iter_mut().try_for_each(|otherwise| self.command(otherwise))?;
                self.expression(test)
            }
            Command::While(test, body) => {
                self.command(body)?;
                self.expression(test)
            }
            Command::Repeat(body, test) => {
                self.commands(body)?;
                self.expression(test)
            }
            Command::Block(block) => self.block(block),
            Command::Return(None) => Continue(()),
        }
    }

    fn expression(&mut self, expression: &mut Expression) -> Edited {
        if self.reach == Reach::Commands {
            return Continue(());
        }
        // An assignment or a call that is a whole command has to stay one.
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

fn assignments(command: &Command) -> Vec<(Command, Place)> {
    match command {
        Command::Do(Expression::Assign(place, _)) => vec![(command.clone(), place.clone())],
        _ => command.parts().into_iter().flat_map(assignments).collect(),
    }
}

fn parts_mut(expression: &mut Expression) -> Vec<&mut Expression> {
    match expression {
        Expression::Number(_) | Expression::Truth(_) => Vec::new(),
        Expression::Place(Place { index, .. }) => index.as_deref_mut().into_iter().collect(),
        Expression::Assign(place, value) => {
            place.index.as_deref_mut().into_iter().chain([&mut **value]).collect()
        }
        Expression::Call(_, arguments) => arguments.iter_mut().collect(),
        Expression::Unary(_, inner) | Expression::Group(inner) => vec![inner],
        Expression::Binary(_, left, right) => vec![left, right],
    }
}

/// Puts a routine's commands and declarations in the place of those of the block around it, or of
/// `main`. Its result is printed.
fn promote(block: &mut Block, index: usize) {
    let Routine { parameters, block: mut inner, .. } = block.routines.remove(index);
    let spare = block.variables.iter().chain(&inner.variables).flatten().find(|it| it.of == Type::Integer);
    if let Some(Command::Return(Some(value))) = inner.body.pop_if(|last| matches!(last, Command::Return(_))) {
        // LPD prints only variables.
        let place = spare.map(|spare| Place::named(&spare.name));
        inner.body.extend(place.clone().map(|place| Command::assign(place, value.clone())));
        inner.body.push(Command::Write(place.map_or(value, Expression::Place)));
    }
    if let Some(main) = block.routines.last_mut().filter(|last| last.name == "main") {
        inner.body.splice(
            ..0,
            parameters.iter().map(|it| Command::assign(Place::named(&it.name), Expression::Number(2))),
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
        parts_mut(expression).into_iter().for_each(|part| in_expression(part, name, parameter));
    }
    block.routines[routine].parameters.remove(parameter);
    let name = block.routines[routine].name.clone();
    let mut pending: Vec<_> = block.routines.iter_mut().flat_map(|routine| &mut routine.block.body).collect();
    while let Some(command) = pending.pop() {
        let (value, parts): (_, Vec<_>) = match command {
            Command::Do(value) | Command::Write(value) => (Some(value), Vec::new()),
            Command::Return(value) => (value.as_mut(), Vec::new()),
            Command::Read(place) => (place.index.as_deref_mut(), Vec::new()),
            Command::If(test, then, otherwise) => {
                (Some(test), [&mut **then].into_iter().chain(otherwise.as_deref_mut()).collect())
            }
            Command::While(test, body) => (Some(test), vec![body]),
            Command::Repeat(body, test) => (Some(test), body.iter_mut().collect()),
            Command::Block(block) => (None, block.body.iter_mut().collect()),
        };
        value.into_iter().for_each(|value| in_expression(value, &name, parameter));
        pending.extend(parts);
    }
}
