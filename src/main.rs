//! The `graphc` program.

fn main() -> std::process::ExitCode {
    graphc::run_program(std::env::args_os().collect())
}
