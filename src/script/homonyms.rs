//! The spellings that name two commands, which only what follows them tells apart.

use syntax::script::Reader;

/// If the `keywords` that were taken for `command` mean another one here: its name, and how many of
/// them it takes. `after` stands after them.
pub(super) fn other_reading(
    command: &str,
    keywords: &[&str],
    after: &Reader,
) -> Option<(&'static str, usize)> {
    let is_bare = || after.clone().statement_end().is_ok();
    let writes = || keywords.len() == 1 && (is_bare() || after.clone().redirection().is_some());
    let name = match command {
        // `re text;` is the symbol `text`, and `re text words.txt` a word list.
        _ if keywords.len() == 2 && keywords[0] == "re" && command != "read regex" => {
            let file = after.clone().input_file();
            let is_expression = file
                .is_none_or(|file| !file.path.exists() && after.peek_line().text().contains(';'));
            return is_expression.then_some(("regex", 1));
        }
        "read att" if keywords == ["att"] && writes() => "write att",
        "read prolog" if keywords == ["prolog"] && writes() => "write prolog",
        "print cmatrix" if keywords == ["cmatrix"] && !writes() => "read cmatrix",
        "define" if keywords[0].len() > 2 && is_bare() => "print defined",
        "show variable" if keywords.len() == 2 && is_bare() => "show variables",
        _ => return None,
    };
    Some((name, keywords.len()))
}
