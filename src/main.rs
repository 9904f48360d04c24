//! The `retra` program.

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: retra::cli::HugePages = retra::cli::HugePages;

fn main() -> std::process::ExitCode {
    retra::cli::main()
}
