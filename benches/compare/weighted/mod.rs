//! Weighted jobs through HFST's programs, OpenFst's and ours. Each step reads and writes files.

mod jobs;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use retra::{Format, PathLimits, Transcript, Transducer};

use self::jobs::Job;
pub use self::jobs::jobs;
use crate::table::{self, figure};
use crate::tools::{Bench, run};

/// So many of the lightest paths are compared, to within what HFST's rounding adds up to.
const COMPARED_PATHS: usize = 200;
const TOLERANCE: f64 = 0.02;

/// Prints the table, and tells whether all results are HFST's.
pub fn compare(bench: &Bench, jobs: &[Job]) -> Result<bool> {
    let tools = bench.scratch.join("tools");
    run(Command::new(&bench.retra).arg("link").arg(&tools))?;
    table::begin(
        &format!("Weighted jobs: wall time, {}", bench.runs),
        &[
            "job",
            "arcs",
            "HFST s",
            "OpenFst s",
            "retra s",
            "ratio to the faster",
            "result",
        ],
    );
    let (mut ratios, mut is_sound) = (Vec::new(), true);
    for job in jobs {
        let files = [0, 1].map(|place| bench.scratch.join(format!("{}.{place}", job.name)));
        let files = &files[..job.operands.len()];
        for (operand, file) in job.operands.iter().zip(files) {
            operand.save_as(file, Format::Hfst, &mut Transcript::default())?;
        }
        let (hfst, theirs) = as_hfst(bench, Path::new(""), job, files)?;
        let (retra, ours) = as_hfst(bench, &tools, job, files)?;
        let openfst = as_openfst(bench, job)?;
        let is_same = weigh_alike(&theirs, &ours)?
            && (!job.minimizes || theirs.unweighted()?.is_equivalent(&ours.unweighted()?)?);
        ratios.push(hfst.min(openfst) / retra);
        let mut cells = vec![table::count(ours.arc_count())];
        cells.extend([hfst, openfst, retra, hfst.min(openfst) / retra].map(figure));
        cells.push(if is_same { "same" } else { "differs" }.to_owned());
        table::row(job.name, &cells);
        is_sound &= is_same;
    }
    table::summary(&[(4, ratios)], 6);
    Ok(is_sound)
}

/// Programs that run one after another, each on the file that the last has written.
struct Steps<'a> {
    bench: &'a Bench,
    inputs: Vec<PathBuf>,
    count: usize,
    seconds: f64,
}

impl<'a> Steps<'a> {
    fn new(bench: &'a Bench, inputs: &[PathBuf]) -> Self {
        Steps {
            bench,
            inputs: inputs.to_vec(),
            count: 0,
            seconds: 0.0,
        }
    }

    /// The first option stands before the input, and the others after it.
    fn take(&mut self, program: impl AsRef<Path>, options: &[&str]) -> Result<()> {
        self.count += 1;
        let output = self.bench.scratch.join(format!("step.{}", self.count));
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.bench.scratch);
        command
            .args(options.first())
            .args(&self.inputs)
            .args(options.iter().skip(1));
        // The last step may have left the system hundreds of megabytes to write out.
        run(&mut Command::new("sync"))?;
        self.seconds += self
            .bench
            .runs
            .measure(&command, None, Some(&output))?
            .seconds;
        self.inputs = vec![output];
        Ok(())
    }
}

fn as_hfst(bench: &Bench, tools: &Path, job: &Job, files: &[PathBuf]) -> Result<(f64, Transducer)> {
    let mut steps = Steps::new(bench, files);
    if files.len() == 2 {
        steps.take(tools.join("hfst-compose"), &[])?;
    }
    if job.minimizes {
        steps.take(tools.join("hfst-minimize"), &[])?;
    }
    Ok((steps.seconds, Transducer::load(&steps.inputs[0])?.remove(0)))
}

/// Its operands come numbered alike and sorted, and it takes only the steps that the product needs.
fn as_openfst(bench: &Bench, job: &Job) -> Result<f64> {
    let mut steps = Steps::new(bench, &compile_for_openfst(bench, job)?);
    let mut product = job.operands[0].with_cheap_operations();
    if let Some(second) = job.operands.get(1) {
        steps.take("fstcompose", &[])?;
        product = product.compose(second)?;
    }
    if job.minimizes {
        let is_transducer = !product.is_acceptor();
        if product.remove_epsilons()?.arc_count() != product.arc_count() {
            steps.take("fstrmepsilon", &[])?;
        }
        if is_transducer {
            steps.take("fstencode", &["--encode_labels", "codes"])?;
        }
        if !product.is_deterministic() {
            steps.take("fstdeterminize", &[])?;
        }
        steps.take("fstminimize", &[])?;
        if is_transducer {
            steps.take("fstencode", &["--decode", "codes"])?;
        }
    }
    Ok(steps.seconds)
}

fn compile_for_openfst(bench: &Bench, job: &Job) -> Result<Vec<PathBuf>> {
    let mut texts = Vec::new();
    for operand in &job.operands {
        let mut text = Vec::new();
        Transducer::write(
            std::slice::from_ref(operand),
            Format::HfstAtt,
            &mut text,
            &mut Transcript::default(),
        )?;
        texts.push(String::from_utf8(text)?);
    }
    let fields = texts
        .iter()
        .flat_map(|text| text.lines())
        .map(|line| line.split('\t'));
    let names: BTreeSet<&str> = fields.flat_map(|fields| fields.skip(2).take(2)).collect();
    let names = ["@0@"]
        .into_iter()
        .chain(names.into_iter().filter(|&name| name != "@0@"));
    let table: String = names
        .zip(0..)
        .map(|(name, key)| format!("{name}\t{key}\n"))
        .collect();
    let in_scratch = |program| {
        let mut command = Command::new(program);
        command.current_dir(&bench.scratch);
        command
    };
    fs::write(bench.scratch.join("symbols"), table)?;
    let compile = |(text, side): (&String, &str)| {
        fs::write(bench.scratch.join("text"), text)?;
        run(in_scratch("fstcompile").args([
            "--isymbols=symbols",
            "--osymbols=symbols",
            "text",
            "unsorted",
        ]))?;
        run(in_scratch("fstarcsort").args([&format!("--sort_type={side}"), "unsorted", side]))?;
        Ok(bench.scratch.join(side))
    };
    texts
        .iter()
        .zip(["olabel", "ilabel"])
        .map(compile)
        .collect()
}

fn weigh_alike(theirs: &Transducer, ours: &Transducer) -> Result<bool> {
    let lightest = |network: &Transducer| -> Result<Vec<f64>> {
        let best = network.shortest_paths(COMPARED_PATHS)?;
        let mut weights =
            Vec::from_iter(best.paths(&PathLimits::default())?.map(|path| path.weight));
        weights.sort();
        Ok(weights.into_iter().map(|weight| weight.value()).collect())
    };
    let (theirs, ours) = (lightest(theirs)?, lightest(ours)?);
    let mut pairs = theirs.iter().zip(&ours);
    Ok(theirs.len() == ours.len() && pairs.all(|(one, other)| (one - other).abs() <= TOLERANCE))
}
