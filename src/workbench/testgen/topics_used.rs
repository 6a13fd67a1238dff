//! Finds the topics that a program uses.

use super::topic::{Topic, Topics};
use super::tree::{Block, Expression, LValue, Operator, Statement, TestLanguage, Type, Unary};

pub fn topics_used(language: TestLanguage, program: &Block) -> Topics {
    let mut collector =
        TopicCollector { language, topics: Topics::new(), enclosing: Vec::new(), open_ifs: 0 };
    collector.note_if(language.starts_at_main() && !program.variables.is_empty(), Topic::Variables);
    collector.block(program);
    collector.topics
}

struct TopicCollector<'a> {
    language: TestLanguage,
    topics: Topics,
    enclosing: Vec<&'a str>,
    open_ifs: usize,
}

fn is_call(expression: &Expression) -> bool {
    matches!(expression, Expression::Call(..))
}

fn is_element(expression: &Expression) -> bool {
    matches!(expression, Expression::LValue(LValue { index: Some(_), .. }))
}

impl<'a> TopicCollector<'a> {
    fn note(&mut self, topic: Topic) {
        self.topics.extend(topic.with_bases());
    }

    fn note_if(&mut self, is_used: bool, topic: Topic) {
        if is_used {
            self.note(topic);
        }
    }

    fn block(&mut self, block: &'a Block) {
        let integer_lines =
            block.variables.iter().filter(|line| line.iter().any(|it| it.of == Type::Integer));
        let has_many_lines = integer_lines.count() > 1 || block.variables.len() > 2;
        self.note_if(self.language == TestLanguage::Lpd && has_many_lines, Topic::Variables);
        for variable in block.variables.iter().flatten() {
            self.note_if(variable.of == Type::Boolean, Topic::Booleans);
            self.note_if(matches!(variable.of, Type::Array(_)), Topic::Arrays);
        }
        for routine in &block.routines {
            if routine.name != "main" {
                self.note(if routine.result.is_some() { Topic::Functions } else { Topic::Procedures });
                self.note_if(!routine.block.variables.is_empty(), Topic::Locals);
            }
            self.note_if(routine.result == Some(Type::Boolean), Topic::Booleans);
            self.note_if(!self.enclosing.is_empty(), Topic::NestedRoutines);
            self.note_if(!routine.parameters.is_empty(), Topic::Parameters);
            self.note_if(routine.parameters.iter().any(|it| it.of == Type::Reference), Topic::ArrayArguments);
            self.enclosing.push(&routine.name);
            self.block(&routine.block);
            self.enclosing.pop();
        }
        for statement in &block.body {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Do(Expression::Assign(place, value)) => {
                self.place(place);
                self.expression(value);
            }
            Statement::Do(call) => self.expression(call),
            Statement::Read(place) => {
                self.note(Topic::Io);
                self.place(place);
            }
            Statement::Write(value) => {
                self.note_if(self.language == TestLanguage::Lpd && is_call(value), Topic::WriteFunction);
                self.expression(value);
            }
            Statement::If(test, _, otherwise) => {
                self.note(if otherwise.is_some() { Topic::Else } else { Topic::Conditions });
                self.note_if(self.open_ifs > 0, Topic::NestedConditions);
                self.test(test);
            }
            Statement::While(test, _) | Statement::Repeat(_, test) => {
                self.note(Topic::Loops);
                self.test(test);
            }
            Statement::Block(block) => {
                self.note_if(!block.variables.is_empty(), Topic::Blocks);
                return self.block(block);
            }
            Statement::Return(value) => {
                self.note_if(self.open_ifs > 0 || value.is_none(), Topic::Results);
                if let Some(value) = value {
                    self.expression(value);
                }
            }
        }
        let opened = usize::from(matches!(statement, Statement::If(..)));
        self.open_ifs += opened;
        for part in statement.parts() {
            self.statement(part);
        }
        self.open_ifs -= opened;
    }

    fn test(&mut self, test: &'a Expression) {
        match test {
            Expression::Binary(operator, ..) if operator.is_comparison() => self.operation(test),
            _ => {
                self.note_if(self.language == TestLanguage::CMinus, Topic::TruthValues);
                self.expression(test);
            }
        }
    }

    fn place(&mut self, place: &'a LValue) {
        if let Some(index) = &place.index {
            let is_plain =
                matches!(**index, Expression::Number(_) | Expression::LValue(LValue { index: None, .. }));
            self.note(if is_plain { Topic::Arrays } else { Topic::Subscripts });
            self.expression(index);
        }
    }

    fn expression(&mut self, expression: &'a Expression) {
        match expression {
            Expression::Number(number) => self.note_if(!(1..1000).contains(number), Topic::Constants),
            Expression::Truth(_) => self.note(Topic::Booleans),
            Expression::LValue(place) => self.place(place),
            Expression::Assign(..) => self.note(Topic::ChainedAssignment),
            Expression::Call(name, arguments) => {
                self.note_if(self.enclosing.contains(&name.as_str()), Topic::Recursion);
                self.note_if(arguments.iter().any(|it| it.holds(&is_element)), Topic::ArrayArguments);
            }
            Expression::Unary(unary, _) => {
                self.note(if *unary == Unary::Not { Topic::Not } else { Topic::Signs })
            }
            Expression::Binary(operator, ..) => {
                self.note_if(
                    self.language == TestLanguage::CMinus && operator.is_comparison(),
                    Topic::TruthValues,
                );
            }
            Expression::Group(_) => self.note(Topic::Parentheses),
        }
        self.operation(expression);
    }

    fn operation(&mut self, expression: &'a Expression) {
        let parts = expression.parts();
        self.note_if(parts.iter().any(|part| is_call(part)), Topic::CallsInExpressions);
        if let Expression::Binary(operator, ..) = expression {
            let is_sign =
                |part: &Expression| matches!(part, Expression::Unary(Unary::Plus | Unary::Minus, _));
            let is_chain = parts.iter().any(|part| matches!(part, Expression::Binary(..)));
            self.note_if(is_chain && self.language == TestLanguage::Jack, Topic::Precedence);
            match operator {
                _ if operator.is_logical() => self.note(Topic::Logic),
                _ if operator.is_comparison() => {
                    self.note_if(*operator == Operator::Different, Topic::NotEqual);
                    self.note_if(expression.holds(&is_sign), Topic::SignedComparisons);
                }
                _ => {
                    self.note(if *operator == Operator::Divide {
                        Topic::Division
                    } else {
                        Topic::Arithmetic
                    });
                    self.note_if(is_chain, Topic::Precedence);
                }
            }
        }
        for part in parts {
            self.expression(part);
        }
    }
}
