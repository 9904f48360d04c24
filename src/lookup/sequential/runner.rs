//! The fastest form that a table allows.

use super::{Inputs, Lockstep, Table};

pub enum Runner {
    Table(Table),
    Lockstep(Lockstep),
}

impl Runner {
    pub fn new(table: Table, inputs: Inputs) -> Runner {
        Lockstep::new(&table, inputs).map_or(Runner::Table(table), Runner::Lockstep)
    }

    /// The number of inputs that it can read.
    pub fn input_count(&self) -> usize {
        match self {
            Runner::Table(table) => table.input_count(),
            Runner::Lockstep(lockstep) => lockstep.input_count(),
        }
    }

    /// Replaces `output` with the output for a stream. `room` is working memory.
    pub fn run(&self, input: &[u16], room: &mut Vec<u16>, output: &mut Vec<u16>) {
        match self {
            Runner::Table(table) => table.run(input, room, output),
            Runner::Lockstep(lockstep) => {
                input.clone_into(output);
                lockstep.run(output);
            }
        }
    }
}
