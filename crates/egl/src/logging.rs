//! The library's log on standard error, since a C program cannot give it a logger.

use std::io::Write;
use std::sync::Once;

use log::LevelFilter;

pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let wanted = std::env::var("STENCIL_GL_LOG").ok().filter(|level| !level.is_empty());
        let level = wanted.as_deref().map_or(Ok(LevelFilter::Error), str::parse);
        let mut logger = env_logger::Builder::new();
        logger.filter_module("stencil_gl", *level.as_ref().unwrap_or(&LevelFilter::Error));
        logger.format(|out, record| writeln!(out, "stencil-gl: {}", record.args()));
        if logger.try_init().is_ok() && level.is_err() {
            log::error!("STENCIL_GL_LOG is {:?}, but must be off, error, warn or info", wanted.unwrap_or_default());
        }
    });
}
