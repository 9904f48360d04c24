//! The other programs that commands start: the shell, Graphviz, and a viewer of pictures.

use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const GRAPHVIZ_IS_MISSING: &str = "drawing needs the program `dot` from Graphviz; install it with \
    `apt install graphviz`, `dnf install graphviz`, `brew install graphviz` or `winget install graphviz`";

pub fn run_shell(command: &str) -> io::Result<()> {
    let (shell, option) = if cfg!(windows) {
        ("cmd", "/C")
    } else {
        ("sh", "-c")
    };
    let status = Command::new(shell).args([option, command]).status()?;
    if status.success() {
        return Ok(());
    }
    Err(io::Error::other(format!(
        "the shell command failed ({status})"
    )))
}

/// Lays out a graph as an SVG picture.
pub fn draw(graph: &[u8]) -> io::Result<Vec<u8>> {
    // A file cannot fill up and block, as a pipe can while we wait for the answer.
    let mut input = tempfile::tempfile()?;
    input.write_all(graph)?;
    input.rewind()?;
    match Command::new("dot").arg("-Tsvg").stdin(input).output() {
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => {
            let complaint = String::from_utf8_lossy(&output.stderr);
            let message = format!("Graphviz failed ({}) {complaint}", output.status);
            Err(io::Error::other(message.trim_end()))
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(io::Error::other(GRAPHVIZ_IS_MISSING))
        }
        Err(error) => Err(error),
    }
}

/// Saves a picture among the temporary files. It stays, since a viewer may outlive us.
pub fn keep_picture(picture: &[u8]) -> io::Result<PathBuf> {
    let mut file = tempfile::Builder::new()
        .prefix("retra-")
        .suffix(".svg")
        .tempfile()?;
    file.write_all(picture)?;
    Ok(file.keep()?.1)
}

/// Hands a picture to the desktop, and says whether there is one to take it.
pub fn open_picture(path: &Path) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let opener = if cfg!(target_os = "macos") {
        "open"
    } else if cfg!(windows) {
        "explorer"
    } else if is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") {
        "xdg-open"
    } else {
        return false;
    };
    let mut command = Command::new(opener);
    command
        .arg(path)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    // Some openers last as long as the viewer's window.
    command
        .spawn()
        .map(|mut viewer| std::thread::spawn(move || viewer.wait()))
        .is_ok()
}
