//! `retra link`.

use std::fs;
#[cfg(not(unix))]
use std::fs::hard_link as link;
#[cfg(unix)]
use std::os::unix::fs::symlink as link;
use std::path::PathBuf;

use anyhow::{Context as _, Result, bail};

/// Fill a folder with links named foma, flookup, hfst-lexc and so on
///
/// Called by such a name, retra takes that program's options and writes its formats.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  retra link ~/retra-tools\n  PATH=~/retra-tools:$PATH make")]
pub struct Arguments {
    /// The folder, which is made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let program = std::env::current_exe()
        .and_then(fs::canonicalize)
        .context("cannot tell where retra is")?;
    let paths: Vec<PathBuf> = super::names()
        .map(|name| arguments.folder.join(name + std::env::consts::EXE_SUFFIX))
        .collect();
    let is_foreign = |path: &&PathBuf| match fs::read_link(path) {
        Ok(target) => target != program && target.file_stem().is_none_or(|name| name != "retra"),
        Err(_) => path.exists(),
    };
    if let Some(path) = paths.iter().find(is_foreign) {
        bail!(
            "{} exists and is no link to retra, so nothing is changed; choose a folder of its own",
            path.display()
        );
    }
    fs::create_dir_all(&arguments.folder)
        .with_context(|| arguments.folder.display().to_string())?;
    for path in paths {
        if path.is_symlink() {
            fs::remove_file(&path).with_context(|| path.display().to_string())?;
        }
        link(&program, &path).with_context(|| path.display().to_string())?;
    }
    Ok(())
}
