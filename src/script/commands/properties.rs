//! The notes that a session keeps for hfst-xfst's scripts.

use super::reading::parse_file;
use crate::call::{Call, Outcome};

fn parse_properties(call: &Call) -> Outcome<Vec<(String, String)>> {
    let (properties, _) = parse_file(call, |_, text| {
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty());
        let property = |(number, line): (usize, &str)| match line.split_once(':') {
            Some((name, value)) => Ok((name.trim().to_owned(), value.trim().to_owned())),
            None => Err(formats::Error::malformed("expected `NAME: VALUE`").at_line(number)),
        };
        lines.map(property).collect()
    })?;
    Ok(properties)
}

pub fn read_properties(call: &mut Call) -> Outcome {
    call.session.properties = parse_properties(call)?.into_iter().collect();
    Ok(())
}

pub fn add_properties(call: &mut Call) -> Outcome {
    let added = parse_properties(call)?;
    call.session.properties.extend(added);
    Ok(())
}

pub fn print_properties(call: &mut Call) -> Outcome {
    let properties = call.session.properties.iter();
    let lines = properties.map(|(name, value)| format!("{name}: {value}"));
    call.emit_lines(Vec::from_iter(lines))
}
