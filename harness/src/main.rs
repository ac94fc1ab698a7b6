//! The `basic-conform` command.

fn main() -> std::process::ExitCode {
    basic_conform::internal::main()
}
