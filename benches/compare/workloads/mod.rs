//! The scripts to measure: folders that the user names, or generated ones of the kinds that
//! grammar writers have. The generated languages are invented, and the same on every run.

pub mod lists;
mod morphology;
mod phonology;
mod sentence_model;
mod vocabulary;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// The names and texts of a workload's files, `main.xfst` among them.
pub type Files = Vec<(&'static str, String)>;

pub type Generated = (&'static str, fn() -> Files);

pub const ALL: &[Generated] = &[
    ("lexicon-cascade", morphology::lexicon_and_cascade),
    ("flags", morphology::compounds_with_flags),
    ("g2p-cascade", phonology::letters_to_sounds),
    ("optimality", phonology::optimality_theory),
    ("long-union", || lists::union_terms(10_000)),
    ("word-list", || lists::word_list(500_000)),
    ("sentence-model", sentence_model::sentence_model),
];

/// The workloads that are worth looking words up in.
pub const ANALYSERS: &[Generated] = ALL.split_at(2).0;

#[derive(Clone)]
pub struct Workload {
    pub name: String,
    pub folder: PathBuf,
}

impl Workload {
    pub fn write(name: &str, files: Files, scratch: &Path) -> Result<Workload> {
        let folder = scratch.join(name);
        fs::create_dir_all(&folder)?;
        for (file, text) in files {
            fs::write(folder.join(file), text)?;
        }
        Ok(Workload {
            name: name.to_owned(),
            folder,
        })
    }

    fn open(folder: &Path) -> Result<Workload> {
        ensure!(
            folder.join("main.xfst").is_file(),
            "{} has no main.xfst",
            folder.display()
        );
        let folder = folder.canonicalize()?;
        let name = folder
            .file_name()
            .context("a workload's folder needs a name")?;
        Ok(Workload {
            name: name.to_string_lossy().into_owned(),
            folder,
        })
    }
}

/// The folders, or the generated workloads if there are none; of those, the ones named in `only`.
pub fn choose(
    folders: &[PathBuf],
    generated: &[Generated],
    only: &[String],
    scratch: &Path,
) -> Result<Vec<Workload>> {
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|wanted| wanted == name);
    let mut chosen = folders
        .iter()
        .map(|folder| Workload::open(folder))
        .collect::<Result<Vec<_>>>()?;
    chosen.retain(|workload| is_wanted(&workload.name));
    for (name, generate) in generated {
        if folders.is_empty() && is_wanted(name) {
            chosen.push(Workload::write(name, generate(), scratch)?);
        }
    }
    for name in only {
        ensure!(
            chosen.iter().any(|workload| workload.name == *name),
            "no workload is called {name}"
        );
    }
    for (index, workload) in chosen.iter().enumerate() {
        let is_repeat = chosen[..index]
            .iter()
            .any(|earlier| earlier.name == workload.name);
        ensure!(!is_repeat, "two folders are called {}", workload.name);
    }
    Ok(chosen)
}
