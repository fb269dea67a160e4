//! The `adjoin` command.

fn main() -> std::process::ExitCode {
    adjoin::run_command()
}
