//! A finite field that writes down its arithmetic, as a straight-line program.
//!
//! Any generic algorithm can run over it. The branches that it takes are those of the present values, and are not
//! written down. So the program gives the algorithm's results only for inputs that take the same branches.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigInt;

use super::GaloisField;
use crate::ring::{Field, FiniteField, Ring};

/// A tape takes no more instructions than this, which fill about 130 MB.
const MOST_INSTRUCTIONS: u64 = 1 << 23;

/// A tape leaves all but this part of the memory limit to its own growth and to the work that it records.
const PARTS_OF_MEMORY: u64 = 8;

/// The place of the instruction that gives an operand.
type Place = u32;

#[derive(Clone, Copy, Debug)]
enum Instruction {
    Input(usize),
    Constant(u64),
    Sum(Place, Place),
    Product(Place, Place),
    Negative(Place),
    Inverse(Place),
}

impl Instruction {
    fn operands(&mut self) -> impl Iterator<Item = &mut Place> {
        let operands = match self {
            Self::Input(_) | Self::Constant(_) => [None, None],
            Self::Negative(a) | Self::Inverse(a) => [Some(a), None],
            Self::Sum(a, b) | Self::Product(a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// An element of a [`Tape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Taped {
    value: u64,
    /// A constant has none.
    place: Option<Place>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tape {
    field: GaloisField,
    instructions: Arc<Mutex<Vec<Instruction>>>,
    capacity: usize,
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.instructions, &other.instructions)
    }
}

impl Tape {
    pub(crate) fn new(field: GaloisField, memory_limit: u64) -> Self {
        let affordable = memory_limit / PARTS_OF_MEMORY / size_of::<Instruction>() as u64;
        Self {
            field,
            instructions: Arc::default(),
            capacity: affordable.min(MOST_INSTRUCTIONS) as usize,
        }
    }

    pub(crate) fn constant(value: u64) -> Taped {
        Taped { value, place: None }
    }

    /// The input with this `number`, which now has this `value`.
    pub(crate) fn input(&self, number: usize, value: u64) -> Taped {
        self.result(value, &[], |_| Instruction::Input(number))
    }

    fn instructions(&self) -> MutexGuard<'_, Vec<Instruction>> {
        self.instructions
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// The `value` that an `instruction` gives from the places of its `operands`. What is zero now is taken to be
    /// so always.
    fn result(
        &self,
        value: u64,
        operands: &[&Taped],
        instruction: impl Fn([Place; 2]) -> Instruction,
    ) -> Taped {
        let is_constant =
            !operands.is_empty() && operands.iter().all(|operand| operand.place.is_none());
        let mut instructions = self.instructions();
        if value == 0 || is_constant || instructions.len() >= self.capacity {
            return Self::constant(value);
        }
        let mut places = [0; 2];
        for (place, operand) in places.iter_mut().zip(operands) {
            *place = place_of(operand, &mut instructions);
        }
        instructions.push(instruction(places));
        Taped {
            value,
            place: Some(instructions.len() as Place - 1),
        }
    }

    /// The instructions that the `outputs` depend on, unless the tape ran out.
    pub(crate) fn program_for(&self, outputs: &[Taped]) -> Option<Program> {
        let mut all = std::mem::take(&mut *self.instructions());
        if all.len() >= self.capacity {
            return None;
        }
        let outputs: Vec<Place> = outputs
            .iter()
            .map(|output| place_of(output, &mut all))
            .collect();
        let mut is_needed = vec![false; all.len()];
        for &output in &outputs {
            is_needed[output as usize] = true;
        }
        for (place, instruction) in all.iter_mut().enumerate().rev() {
            if is_needed[place] {
                instruction
                    .operands()
                    .for_each(|operand| is_needed[*operand as usize] = true);
            }
        }
        let mut new_places = Vec::with_capacity(all.len());
        let mut instructions = Vec::new();
        for (mut instruction, is_needed) in all.into_iter().zip(is_needed) {
            new_places.push(instructions.len() as Place);
            if is_needed {
                instruction
                    .operands()
                    .for_each(|operand| *operand = new_places[*operand as usize]);
                instructions.push(instruction);
            }
        }
        Some(Program {
            field: self.field.clone(),
            instructions,
            outputs: outputs
                .iter()
                .map(|&output| new_places[output as usize])
                .collect(),
        })
    }
}

/// The place of `element`. A constant is given one.
fn place_of(element: &Taped, instructions: &mut Vec<Instruction>) -> Place {
    element.place.unwrap_or_else(|| {
        instructions.push(Instruction::Constant(element.value));
        instructions.len() as Place - 1
    })
}

impl Ring for Tape {
    type Element = Taped;

    fn from_integer(&self, n: &BigInt) -> Taped {
        Self::constant(self.field.from_integer(n))
    }
    fn zero(&self) -> Taped {
        Self::constant(0)
    }
    fn one(&self) -> Taped {
        Self::constant(1)
    }
    fn name(&self) -> String {
        self.field.name()
    }
    fn add(&self, a: &Taped, b: &Taped) -> Taped {
        match (a, b) {
            (zero, other) | (other, zero) if self.is_zero(zero) => *other,
            _ => self.result(self.field.add(&a.value, &b.value), &[a, b], |[a, b]| {
                Instruction::Sum(a, b)
            }),
        }
    }
    fn neg(&self, a: &Taped) -> Taped {
        if self.field.characteristic() == 2 {
            return *a;
        }
        self.result(self.field.neg(&a.value), &[a], |[a, _]| {
            Instruction::Negative(a)
        })
    }
    fn mul(&self, a: &Taped, b: &Taped) -> Taped {
        match (a, b) {
            (one, other) | (other, one) if self.is_one(one) => *other,
            _ => self.result(self.field.mul(&a.value, &b.value), &[a, b], |[a, b]| {
                Instruction::Product(a, b)
            }),
        }
    }
}

impl Field for Tape {
    fn inverse(&self, a: &Taped) -> Option<Taped> {
        Some(self.result(self.field.inverse(&a.value)?, &[a], |[a, _]| {
            Instruction::Inverse(a)
        }))
    }
}

/// A straight-line program over a finite field.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) field: GaloisField,
    instructions: Vec<Instruction>,
    outputs: Vec<Place>,
}

impl Program {
    /// The outputs for these `inputs`, unless it comes to a division by zero.
    pub(crate) fn run(&self, inputs: &[u64]) -> Option<Vec<u64>> {
        let field = &self.field;
        let mut values: Vec<u64> = Vec::with_capacity(self.instructions.len());
        for instruction in &self.instructions {
            let at = |place: Place| &values[place as usize];
            values.push(match *instruction {
                Instruction::Input(number) => inputs[number],
                Instruction::Constant(value) => value,
                Instruction::Sum(a, b) => field.add(at(a), at(b)),
                Instruction::Product(a, b) => field.mul(at(a), at(b)),
                Instruction::Negative(a) => field.neg(at(a)),
                Instruction::Inverse(a) => field.inverse(at(a))?,
            });
        }
        Some(
            self.outputs
                .iter()
                .map(|&place| values[place as usize])
                .collect(),
        )
    }
}
