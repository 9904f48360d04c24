//! HFST's reading of an entry, in which a colon is a token of its own: `a : b Next`, and `a:Next`.

use std::ops::Range;

use smallvec::SmallVec;

/// The form, from its first piece to its last, and the continuation. `None` unless the fields are
/// an upper side, a colon, a lower side and a name, of which either side may be missing.
pub(super) fn split(
    text: &str,
    fields: impl Iterator<Item = Range<usize>>,
) -> Option<(Range<usize>, Range<usize>)> {
    let mut pieces: SmallVec<[Range<usize>; 4]> = SmallVec::new();
    for field in fields {
        let mut rest = field.start;
        while let Some(colon) = find_colon(&text[rest..field.end]).map(|offset| rest + offset) {
            pieces.extend([rest..colon, colon..colon + 1]);
            rest = colon + 1;
        }
        pieces.push(rest..field.end);
    }
    pieces.retain(|piece| piece.start < piece.end);
    let are_colons: SmallVec<[bool; 4]> = pieces
        .iter()
        .map(|piece| &text[piece.clone()] == ":")
        .collect();
    let (continuation, form) = pieces.split_last()?;
    let is_entry = matches!(
        are_colons[..],
        [true, false] | [true, false, false] | [false, true, false] | [false, true, false, false]
    );
    let has_no_comment = form
        .windows(2)
        .all(|pair| text[pair[0].end..pair[1].start].trim_ascii().is_empty());
    let whole = form.first()?.start..form.last()?.end;
    (is_entry && has_no_comment).then(|| (whole, continuation.clone()))
}

/// The offset of the first colon that is not escaped.
#[inline]
pub fn find_colon(form: &str) -> Option<usize> {
    let mut bytes = form.bytes().enumerate();
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'%' => drop(bytes.next()),
            b':' => return Some(position),
            _ => {}
        }
    }
    None
}
