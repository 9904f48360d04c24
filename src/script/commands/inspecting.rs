//! Walking through a network by hand.

use crate::call::{Call, Outcome};
use crate::session::Mode;
use crate::walk::{INSTRUCTIONS, Walk};

pub fn inspect(call: &mut Call) -> Outcome {
    let walk = Walk::new(call.engine().expand(&call.top()?)?);
    let lines = walk.describe();
    if call.typed {
        call.session.mode = Some(Mode::Inspect(walk));
        call.report(INSTRUCTIONS)?;
    }
    call.emit_lines(lines)
}
