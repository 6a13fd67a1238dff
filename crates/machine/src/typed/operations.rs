//! What each operation makes of two values.

use super::instruction::Opcode;
use super::item::Item;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperationError {
    WrongTypes,
    DivisionByZero,
}

/// `x opcode y`, for all but two texts.
#[inline(always)]
pub(crate) fn apply(opcode: Opcode, x: Item, y: Item) -> Result<Item, OperationError> {
    match (x, y) {
        (Item::Integer(x), Item::Integer(y)) => on_integers(opcode, x, y),
        (Item::Integer(x), Item::Real(y)) => on_reals(opcode, x.into(), y),
        (Item::Real(x), Item::Integer(y)) => on_reals(opcode, x, y.into()),
        (Item::Real(x), Item::Real(y)) => on_reals(opcode, x, y),
        (Item::Boolean(x), Item::Boolean(y)) if opcode == Opcode::And => Ok(Item::Boolean(x && y)),
        (Item::Boolean(x), Item::Boolean(y)) if opcode == Opcode::Or => Ok(Item::Boolean(x || y)),
        (Item::Boolean(x), Item::Boolean(y)) => equality(opcode, x == y),
        _ => Err(OperationError::WrongTypes),
    }
}

pub(crate) fn equality(opcode: Opcode, are_equal: bool) -> Result<Item, OperationError> {
    match opcode {
        Opcode::Equal => Ok(Item::Boolean(are_equal)),
        Opcode::Different => Ok(Item::Boolean(!are_equal)),
        _ => Err(OperationError::WrongTypes),
    }
}

#[inline(always)]
fn on_integers(opcode: Opcode, x: i32, y: i32) -> Result<Item, OperationError> {
    Ok(Item::Integer(match opcode {
        Opcode::Add => x.wrapping_add(y),
        Opcode::Subtract => x.wrapping_sub(y),
        Opcode::Multiply => x.wrapping_mul(y),
        Opcode::Divide | Opcode::WholeDivide if y != 0 => x.wrapping_div(y),
        Opcode::Modulo if y != 0 => x.wrapping_rem(y),
        Opcode::Remainder if y != 0 => x.wrapping_rem(y).abs(),
        Opcode::Power if y >= 0 => x.wrapping_pow(y as u32),
        Opcode::Power if x == 0 => return Err(OperationError::DivisionByZero),
        Opcode::Power => f64::from(x).powi(y) as i32,
        _ => return on_reals(opcode, x.into(), y.into()),
    }))
}

#[inline(always)]
fn on_reals(opcode: Opcode, x: f64, y: f64) -> Result<Item, OperationError> {
    Ok(match opcode {
        Opcode::Add => Item::Real(x + y),
        Opcode::Subtract => Item::Real(x - y),
        Opcode::Multiply => Item::Real(x * y),
        Opcode::Divide | Opcode::RealDivide | Opcode::WholeDivide | Opcode::Modulo | Opcode::Remainder
            if y == 0.0 =>
        {
            return Err(OperationError::DivisionByZero);
        }
        Opcode::Divide | Opcode::RealDivide => Item::Real(x / y),
        Opcode::WholeDivide => Item::Integer((x / y) as i32),
        Opcode::Modulo => Item::Real(x % y),
        Opcode::Remainder => Item::Real((x % y).abs()),
        Opcode::Power => Item::Real(x.powf(y)),
        Opcode::Greater => Item::Boolean(x > y),
        Opcode::GreaterOrEqual => Item::Boolean(x >= y),
        Opcode::Less => Item::Boolean(x < y),
        Opcode::LessOrEqual => Item::Boolean(x <= y),
        _ => return equality(opcode, x == y),
    })
}
