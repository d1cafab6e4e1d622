//! A Windows program that compiles each `*.vert.hlsl` and `*.frag.hlsl` in a folder with FXC, Microsoft's shader
//! compiler, as wgpu's DX12 back end does. `scripts/drivers fxc` builds and runs it.

use std::ffi::{CStr, c_char, c_void};
use std::path::PathBuf;
use std::process::ExitCode;
use std::ptr::{null, null_mut};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const STRICT: u32 = 1 << 11;
const DEBUG: u32 = 1;
const SKIP_OPTIMIZATION: u32 = 1 << 2;
/// wgpu's flags in a release build and in a debug build. Each setting refuses shaders that the other takes.
const SETTINGS: [(&str, u32); 2] = [("optimised", STRICT), ("unoptimised", STRICT | DEBUG | SKIP_OPTIMIZATION)];

/// An `ID3DBlob`.
type Blob = *mut &'static BlobMethods;

#[repr(C)]
struct BlobMethods {
    query_interface: *const c_void,
    add_ref: *const c_void,
    release: unsafe extern "system" fn(Blob) -> u32,
    get_buffer_pointer: unsafe extern "system" fn(Blob) -> *const c_char,
}

#[link(name = "d3dcompiler_47", kind = "raw-dylib")]
unsafe extern "system" {
    fn D3DCompile(
        source: *const u8,
        length: usize,
        name: *const c_char,
        defines: *const c_void,
        include: *const c_void,
        entry_point: *const c_char,
        target: *const c_char,
        flags: u32,
        effect_flags: u32,
        code: &mut Blob,
        messages: &mut Blob,
    ) -> i32;
}

/// The error is the compiler's messages.
fn compile(source: &[u8], target: &CStr, flags: u32) -> Result<(), String> {
    let mut code = null_mut();
    let mut messages = null_mut();
    // SAFETY: the arguments outlive the call, which leaves each blob null or valid. The messages end in a zero byte.
    unsafe {
        let status = D3DCompile(
            source.as_ptr(),
            source.len(),
            c"hlsl".as_ptr(),
            null(),
            null(),
            c"main".as_ptr(),
            target.as_ptr(),
            flags,
            0,
            &mut code,
            &mut messages,
        );
        let text = messages.as_ref().map(|methods| CStr::from_ptr((methods.get_buffer_pointer)(messages)).to_owned());
        for blob in [code, messages].into_iter().filter(|blob| !blob.is_null()) {
            ((*blob).release)(blob);
        }
        if status >= 0 { Ok(()) } else { Err(format!("{status:#x}\n{}", text.unwrap_or_default().to_string_lossy())) }
    }
}

fn main() -> std::io::Result<ExitCode> {
    let folder = std::env::args_os().nth(1).expect("a folder as the argument");
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    // The largest shaders take minutes, so they come last.
    paths.sort_by_cached_key(|path| path.metadata().map_or(0, |file| file.len()));
    let mut refused = 0;
    for path in &paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let target = if name.ends_with(".vert.hlsl") { c"vs_5_1" } else { c"ps_5_1" };
        let source = std::fs::read(path)?;
        let (finished, waiting) = mpsc::channel::<()>();
        let notice = format!("{name} is taking more than 10 s");
        std::thread::spawn(move || {
            if waiting.recv_timeout(Duration::from_secs(10)) == Err(RecvTimeoutError::Timeout) {
                println!("{notice}");
            }
        });
        let result = SETTINGS.iter().try_for_each(|&(setting, flags)| {
            compile(&source, target, flags).map_err(|messages| format!("{name}, {setting}: {messages}"))
        });
        drop(finished);
        if let Err(messages) = result {
            refused += 1;
            messages.lines().filter(|line| !line.contains(": warning ")).for_each(|line| println!("{line}"));
        }
    }
    println!("fxc: {} passed, {refused} failed", paths.len() - refused);
    Ok(if refused == 0 && !paths.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
