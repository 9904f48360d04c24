//! Pairing the equal symbols of an entry's two sides.

use fst::{Label, Symbol};

/// The largest table of lengths that aligning one entry may fill.
const MAX_CELLS: usize = 1 << 24;

/// Pairs a longest common subsequence; between its symbols, insertions precede deletions.
pub(super) fn by_equal_symbols(
    upper: &mut Vec<Symbol>,
    lower: &mut Vec<Symbol>,
    labels: &mut Vec<Label>,
) -> fst::Result<()> {
    upper.retain(|&symbol| symbol != Symbol::EPSILON);
    lower.retain(|&symbol| symbol != Symbol::EPSILON);
    if upper.len().saturating_mul(lower.len()) > MAX_CELLS {
        let reason = "an entry is too long for `lexc-align`";
        return Err(fst::Error::Unsuitable(reason.to_owned()));
    }
    let common = common_lengths(upper, lower);
    let (mut row, mut column) = (upper.len(), lower.len());
    while row > 0 || column > 0 {
        if row > 0 && column > 0 && upper[row - 1] == lower[column - 1] {
            (row, column) = (row - 1, column - 1);
            labels.push(Label::identity(upper[row]));
        } else if row > 0 && common[row - 1][column] == common[row][column] {
            row -= 1;
            labels.push(Label::new(upper[row], Symbol::EPSILON));
        } else {
            column -= 1;
            labels.push(Label::new(Symbol::EPSILON, lower[column]));
        }
    }
    labels.reverse();
    Ok(())
}

/// For each two prefixes, the length of their longest common subsequence.
fn common_lengths(upper: &[Symbol], lower: &[Symbol]) -> Vec<Vec<u32>> {
    let mut common = vec![vec![0; lower.len() + 1]; upper.len() + 1];
    for (row, above) in upper.iter().enumerate() {
        for (column, below) in lower.iter().enumerate() {
            common[row + 1][column + 1] = if above == below {
                common[row][column] + 1
            } else {
                common[row][column + 1].max(common[row + 1][column])
            };
        }
    }
    common
}
