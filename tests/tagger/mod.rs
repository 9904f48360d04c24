//! The tagger's subcommands and script commands, as a user meets them.

mod analyser;
mod building;
mod corpora;
mod documentation;
mod files;
mod tagging;
mod text;

use crate::sandbox::Sandbox;

/// A sandbox with the sample corpora, and `m` trained on the first.
fn trained() -> Sandbox {
    let sandbox = Sandbox::with_files(&[
        ("train.txt", include_str!("../../samples/train.txt")),
        ("test.txt", include_str!("../../samples/test.txt")),
    ]);
    sandbox.retra("train train.txt --tag-sets -o m").success();
    sandbox
}

impl Sandbox {
    /// Runs the program with arguments that have no spaces in them.
    fn retra(&self, arguments: &str) -> crate::sandbox::Run {
        self.run(&Vec::from_iter(arguments.split(' ')))
    }

    /// The output of `retra tag` for some input.
    #[track_caller]
    fn tag(&self, arguments: &str, input: impl AsRef<[u8]>) -> String {
        let arguments = Vec::from_iter(["tag"].into_iter().chain(arguments.split(' ')));
        self.run_with_input(&arguments, input).success()
    }

    #[track_caller]
    fn accuracy(&self, tagger: &str, gold: &str) -> f64 {
        let report = self.run(&["eval", tagger, gold]).success();
        let last = report.lines().last().unwrap();
        last.strip_prefix("accuracy ").unwrap().parse().unwrap()
    }
}
