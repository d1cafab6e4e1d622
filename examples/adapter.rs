//! Prints the adapter that a context gets, or why there is none. The set-up scripts ask it.

use std::process::ExitCode;

fn main() -> ExitCode {
    match stencil_gl::Context::builder(1, 1).build().map(|ctx| ctx.adapter_info()) {
        Ok(adapter) => {
            println!("{} ({:?}, {} {})", adapter.name, adapter.backend, adapter.driver, adapter.driver_info);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
