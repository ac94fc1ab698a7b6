//! The `basic-conform` command.

mod allocator;

#[global_allocator]
static ALLOCATOR: allocator::Refusing = allocator::Refusing;

fn main() -> std::process::ExitCode {
    basic_conform::internal::main()
}
