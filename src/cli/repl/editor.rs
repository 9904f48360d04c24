//! Lines from the terminal, with editing and a history that lasts.

use std::io::{self, BufRead, Write};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config};

use super::assistant::Assistant;
use crate::console::{Console, allows_color};
use retra::Warning;
use retra::prompt::Prompt;

const HISTORY_ENTRIES: usize = 10_000;

pub struct Editor<'a> {
    /// `None` if the user wants no editing.
    lines: Option<rustyline::Editor<Assistant, FileHistory>>,
    history_file: Option<PathBuf>,
    /// The lines since the last entry of the history.
    entry: Vec<String>,
    console: &'a Console,
}

impl<'a> Editor<'a> {
    pub fn new(editing: bool, console: &'a Console) -> rustyline::Result<Self> {
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)?
            .completion_type(CompletionType::List)
            .color_mode(if allows_color() {
                ColorMode::Enabled
            } else {
                ColorMode::Disabled
            })
            .build();
        let mut lines = editing
            .then(|| rustyline::Editor::with_config(config))
            .transpose()?;
        let history_file = history_file();
        if let (Some(lines), Some(file)) = (&mut lines, &history_file) {
            // The first session has none.
            lines.load_history(file).ok();
        }
        Ok(Self {
            lines,
            history_file,
            entry: Vec::new(),
            console,
        })
    }

    /// Ctrl-C and Ctrl-D come as the errors `Interrupted` and `Eof`.
    pub fn read(&mut self, prompt: &Prompt) -> rustyline::Result<String> {
        let Some(lines) = &mut self.lines else {
            return read_plain(&prompt.label());
        };
        lines.set_helper(Some(Assistant::new(prompt)));
        match lines.readline(&prompt.label()) {
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let message = "the terminal sent something that is not UTF-8";
                self.console.warn(Warning::Environment, message);
                Err(ReadlineError::Interrupted)
            }
            outcome => outcome.inspect(|text| self.entry.push(text.clone())),
        }
    }

    /// Makes one entry of the lines read so far, and saves it at once, so that a kill loses none.
    pub fn remember(&mut self) {
        let entry = std::mem::take(&mut self.entry).join("\n");
        let Some(lines) = &mut self.lines else { return };
        if let Ok(true) = lines.add_history_entry(entry.trim())
            && let Some(file) = &self.history_file
        {
            let folder = file.parent().map_or(Ok(()), std::fs::create_dir_all);
            let folder = folder.map_err(ReadlineError::from);
            if let Err(error) = folder.and_then(|()| lines.append_history(file)) {
                let message = format!("the history cannot be kept in {}: {error}", file.display());
                self.console.warn(Warning::Environment, &message);
                self.history_file = None;
            }
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty());
    let folder = chosen
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?;
    Some(folder.join("retra/history"))
}

fn read_plain(label: &str) -> rustyline::Result<String> {
    write!(io::stdout(), "{label}")?;
    io::stdout().flush()?;
    let mut line = Vec::new();
    if io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
        writeln!(io::stdout())?;
        return Err(ReadlineError::Eof);
    }
    let text = String::from_utf8_lossy(&line);
    Ok(text.trim_end_matches(['\r', '\n']).to_owned())
}
