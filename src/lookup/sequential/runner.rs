//! The fastest form that a table allows.

use super::{Inputs, Lockstep, Table, Window};

pub enum Runner {
    Table(Table),
    Lockstep(Lockstep),
    Window(Window),
}

impl Runner {
    pub fn new(table: Table, inputs: Inputs) -> Runner {
        (Window::new(&table).map(Runner::Window))
            .or_else(|| Lockstep::new(&table, inputs).map(Runner::Lockstep))
            .unwrap_or(Runner::Table(table))
    }

    /// The number of inputs that it can read.
    pub fn input_count(&self) -> usize {
        match self {
            Runner::Table(table) => table.input_count(),
            Runner::Lockstep(lockstep) => lockstep.columns.input_count,
            Runner::Window(window) => window.columns.input_count,
        }
    }

    /// Replaces a stream with its output, if this form is sure to write one symbol below `bound` for each
    /// that it reads. Tells whether it did.
    pub fn run_in_place(&self, stream: &mut [u16], bound: usize) -> bool {
        match self {
            Runner::Lockstep(lockstep) if lockstep.output_bound() <= bound => lockstep.run(stream),
            Runner::Window(window) if window.output_bound() <= bound => window.run(stream),
            _ => return false,
        }
        true
    }

    /// Replaces `output` with the output for a stream. `room` is working memory.
    pub fn run(&self, input: &[u16], room: &mut Vec<u16>, output: &mut Vec<u16>) {
        if let Runner::Table(table) = self {
            return table.run(input, room, output);
        }
        input.clone_into(output);
        self.run_in_place(output, usize::MAX);
    }
}
