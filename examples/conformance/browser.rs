//! The process of one page: a JavaScript engine, the DOM stand-in of `dom/`, and the few native functions that the
//! stand-in needs. `dom/host.js` has their types.

use std::error::Error;
use std::path::{Component, Path, PathBuf};

use rquickjs::context::EvalOptions;
use rquickjs::{CatchResultExt, Ctx, Function, Module, Object, Result, Runtime, TypedArray, Value};

use crate::event::Event;
use crate::{binding, bitmap};

macro_rules! modules {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("dom/", $name)))),*] };
}

/// The stand-in's modules, each after those that it imports.
const MODULES: [(&str, &str); 13] = modules![
    "host.js",
    "loop.js",
    "events.js",
    "url.js",
    "network.js",
    "nodes.js",
    "images.js",
    "canvas2d.js",
    "webgl.js",
    "canvas.js",
    "document.js",
    "parser.js",
    "window.js"
];

const SCRIPT_STACK: usize = 8 << 20;
/// A script at the end of its stack may still call into the library and the driver.
const THREAD_STACK: usize = 4 * SCRIPT_STACK;

/// Runs a page until it is done or has nothing left to do.
pub fn run_page(suite_dir: &Path, page: &str, version: u8) -> std::result::Result<(), Box<dyn Error>> {
    let (suite_dir, page) = (suite_dir.to_owned(), page.to_owned());
    let thread = std::thread::Builder::new()
        .stack_size(THREAD_STACK)
        .spawn(move || run_in_new_engine(suite_dir, &page, version))?;
    Ok(thread.join().map_err(|_| "the page's thread panicked")??)
}

fn run_in_new_engine(suite_dir: PathBuf, page: &str, version: u8) -> std::result::Result<(), String> {
    let runtime = Runtime::new().map_err(|error| error.to_string())?;
    runtime.set_max_stack_size(SCRIPT_STACK);
    runtime.set_host_promise_rejection_tracker(Some(Box::new(|ctx, promise, reason, handled| {
        if let Ok(track) = ctx.globals().get::<_, Function>("standInTrackRejection") {
            track.call::<_, ()>((promise, reason, handled)).ok();
        }
    })));
    let engine = rquickjs::Context::full(&runtime).map_err(|error| error.to_string())?;
    let result = engine.with(|ctx| {
        let result = open(&ctx, suite_dir, page, version).catch(&ctx);
        result.map_err(|error| error.to_string())
    });
    // Native functions hold JavaScript objects that the collector cannot see, and the process is about to end.
    std::mem::forget((engine, runtime));
    result
}

fn open(ctx: &Ctx<'_>, suite_dir: PathBuf, page: &str, version: u8) -> Result<()> {
    let host = Object::new(ctx.clone())?;
    host.set("webglVersion", version)?;
    install_services(&host, suite_dir)?;
    bitmap::install(&host)?;
    let release_contexts = binding::install(&host)?;
    ctx.globals().set("standInHost", host)?;

    let mut last = None;
    for (name, source) in MODULES {
        last = Some(Module::declare(ctx.clone(), name, source)?);
    }
    let (window, evaluated) = last.expect("there are modules").eval()?;
    evaluated.finish::<()>()?;
    let result = window.get::<_, Function>("openPage")?.call((page,));
    release_contexts();
    result
}

fn install_services<'js>(host: &Object<'js>, suite_dir: PathBuf) -> Result<()> {
    let ctx = host.ctx();
    let send = |kind: String, text: rquickjs::String<'js>| -> Result<()> {
        Event::send(&kind, &text.to_string_lossy()?);
        Ok(())
    };
    host.set("send", Function::new(ctx.clone(), send)?)?;

    let read_file = move |ctx: Ctx<'js>, path: String| {
        let bytes = read_below(&suite_dir, &path);
        bytes.map(|bytes| TypedArray::new(ctx, bytes)).transpose()
    };
    host.set("readFile", Function::new(ctx.clone(), read_file)?)?;

    let decode_text =
        |bytes: TypedArray<'js, u8>| binding::with_bytes(&bytes, |bytes| String::from_utf8_lossy(bytes).into_owned());
    host.set("decodeText", Function::new(ctx.clone(), decode_text)?)?;

    let run_script = |ctx: Ctx<'js>, source: String, name: String| {
        let mut options = EvalOptions::default();
        options.strict = false;
        options.filename = Some(name);
        ctx.eval_with_options::<Value, _>(source, options)
    };
    host.set("runScript", Function::new(ctx.clone(), run_script)?)?;

    let run_microtasks = |ctx: Ctx<'js>| {
        while let Err(error) = ctx.drain_jobs() {
            Event::send("exception", &error.to_string());
        }
    };
    host.set("runMicrotasks", Function::new(ctx.clone(), run_microtasks)?)?;
    let collect_garbage = |ctx: Ctx<'js>| ctx.run_gc();
    host.set("collectGarbage", Function::new(ctx.clone(), collect_garbage)?)
}

/// A page can read the suite's files and no others.
fn read_below(suite_dir: &Path, path: &str) -> Option<Vec<u8>> {
    let path = Path::new(path.trim_start_matches('/'));
    let stays_below = path.components().all(|part| matches!(part, Component::Normal(_)));
    stays_below.then(|| std::fs::read(suite_dir.join(path)).ok())?
}
