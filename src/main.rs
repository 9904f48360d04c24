//! The `retra` program.

fn main() -> std::process::ExitCode {
    retra::cli::main()
}
