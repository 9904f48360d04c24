//! A lookup table in a `.retra` file: the number of its layout, and three blocks. The first has
//! its symbols and flags; the others are its cells and its texts, as they are in memory. Version 2
//! adds a fourth with its weights.

use std::ops::Range;

use crate::Result;
use crate::bytes::{Bytes, Output, inconsistent};
use fst::Symbol;
use fst::flags::{Operation, Operator};
use lookup::table::{Region, SharedBytes, Table};

/// Changes with the meaning of any byte of a table. Cells are in the byte order of the machine.
const LAYOUT: u32 = if cfg!(target_endian = "little") {
    1
} else {
    1 << 16
};

const OPERATORS: [Operator; 7] = [
    Operator::Set,
    Operator::SetOther,
    Operator::Unify,
    Operator::Require,
    Operator::Disallow,
    Operator::Clear,
    Operator::Equal,
];

pub fn write(table: &Table, with_weights: bool, out: &mut Output) -> Result<()> {
    let mut bytes = Vec::new();
    let mut header = Output::new(&mut bytes);
    header.block(&table.groups)?;
    header.count(table.inputs.len())?;
    for (name, symbol) in &table.inputs {
        header.text(name)?;
        header.count(symbol.index())?;
    }
    header.count(table.feature_count)?;
    header.count(table.flags.len())?;
    for flag in &table.flags {
        let earlier = OPERATORS
            .iter()
            .take_while(|&&other| other != flag.operator);
        header.count(earlier.count())?;
        header.number(flag.feature)?;
        header.number(flag.value as u32)?;
    }
    out.number(LAYOUT)?;
    out.block(&bytes)?;
    out.block(bytemuck::cast_slice(&table.cells))?;
    out.block(&table.texts)?;
    if with_weights {
        out.block(bytemuck::cast_slice(&table.weights))?;
    }
    Ok(())
}

pub struct Parts<'a> {
    layout: u32,
    header: &'a [u8],
    cells: Range<usize>,
    texts: Range<usize>,
    weights: Range<usize>,
}

impl<'a> Parts<'a> {
    pub fn find(input: &mut Bytes<'a>, with_weights: bool) -> Result<Self> {
        Ok(Parts {
            layout: input.u32()?,
            header: input.block()?,
            cells: input.block_range()?,
            texts: input.block_range()?,
            weights: if with_weights {
                input.block_range()?
            } else {
                0..0
            },
        })
    }

    pub fn is_usable(&self) -> bool {
        self.layout == LAYOUT
    }

    /// Checks the symbols and flags. The search checks each cell as it comes to it.
    pub fn read(&self, file: &SharedBytes) -> Result<Table> {
        let below = |number: u32, end: usize| {
            Some(number as usize)
                .filter(|&number| number < end)
                .ok_or_else(inconsistent)
        };
        let mut header = Bytes::new(self.header);
        let groups = header.block()?.to_vec();
        let symbol_count = groups.len().min(Symbol::FIRST_NAMED + Symbol::MOST_NAMED);
        let inputs = header.list(|header| {
            let name = header.text()?.to_owned();
            let index = below(header.u32()?, symbol_count)?;
            Ok((name, Symbol::from_index(index)))
        })?;
        let feature_count = below(header.u32()?, 2 * symbol_count)?;
        let flags = header.list(|header| {
            let operator = OPERATORS[below(header.u32()?, OPERATORS.len())?];
            let feature = below(header.u32()?, feature_count)? as u32;
            let value_count = if operator == Operator::Equal {
                feature_count
            } else {
                symbol_count
            };
            Ok(Operation {
                operator,
                feature,
                value: below(header.u32()?, value_count)? as _,
            })
        })?;
        header.finish()?;
        Ok(Table {
            cells: Region::within(file, self.cells.clone()),
            texts: Region::within(file, self.texts.clone()),
            weights: Region::within(file, self.weights.clone()),
            inputs,
            groups,
            flags,
            feature_count,
        })
    }
}
