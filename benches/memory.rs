//! Whether memory stays bounded. Each scenario runs in a process of its own; its peak memory at the
//! end is compared with that at an early mark, by when every cache and ring has filled. Linux only.
//!
//! `cargo bench --bench memory -- [--quick] [SCENARIO...]`

#[path = "../tests/common/mod.rs"]
mod common;

use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::{self, ThreadId};
use std::time::Duration;

use common::app::{plain_device, rgba_texture, square_texture};
use common::*;
use stencil_gl::{Context, gl, wgpu};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

type Step = Box<dyn FnMut(u32)>;

struct Scenario {
    name: &'static str,
    mark: u32,
    /// The number of steps in a full run and in a quick one.
    steps: [u32; 2],
    start: fn() -> Step,
}

const SCENARIOS: [Scenario; 6] = [
    Scenario { name: "never-flushes", mark: 400_000, steps: [2_000_000, 600_000], start: never_flushes },
    Scenario { name: "streams-uploads", mark: 1_000, steps: [20_000, 2_000], start: streams_uploads },
    Scenario { name: "distinct-states", mark: 3_000, steps: [100_000, 4_000], start: distinct_states },
    Scenario { name: "imports", mark: 100, steps: [2_000, 300], start: imports },
    Scenario { name: "contexts", mark: 50, steps: [1_000, 100], start: contexts },
    Scenario { name: "soak", mark: 1_000, steps: [100_000, 4_000], start: soak },
];

const ALLOWED_GROWTH: f64 = 1.1;
/// Has glibc write every byte that it hands out. lavapipe touches half of what it allocates for a pipeline, so otherwise
/// the resident size creeps up for as long as the same memory is used in new ways, with nothing more allocated.
const TOUCH_ALLOCATIONS: &str = "MALLOC_PERTURB_";
const TINY: [[f32; 3]; 3] = [[0.0; 3], [0.1, 0.0, 0.0], [0.0, 0.1, 0.0]];

/// Lets the caller get as far ahead of the worker as the library allows, a few times before the mark. Left to the
/// scheduler, that could first happen at any time, and would look like growth.
fn outrun_the_worker(mut ctx: Context, mut step: impl FnMut(&mut Context, u32) + 'static) -> Step {
    let progress = Arc::new(AtomicU32::new(0));
    hold_up(ctx.queue().clone(), Arc::clone(&progress), thread::current().id(), 4);
    Box::new(move |index| {
        step(&mut ctx, index);
        progress.store(index, Ordering::Relaxed);
    })
}

/// Keeps the worker in each of its next submissions until `progress` stands still.
fn hold_up(queue: wgpu::Queue, progress: Arc<AtomicU32>, caller: ThreadId, times: u32) {
    queue.clone().on_submitted_work_done(move || {
        // wgpu calls back on whichever thread submits or polls next.
        let is_worker = thread::current().id() != caller;
        let mut last = None;
        while is_worker && last.replace(progress.load(Ordering::Relaxed)) != last {
            thread::sleep(Duration::from_millis(200));
        }
        let times = times - u32::from(is_worker);
        if times > 0 {
            hold_up(queue, progress, caller, times);
        }
    });
}

fn never_flushes() -> Step {
    let mut ctx = webgl(64, 64);
    let painter = Painter::new(&mut ctx);
    outrun_the_worker(ctx, move |ctx, step| painter.draw(ctx, gl::TRIANGLES, &TINY, step.to_le_bytes()))
}

fn streams_uploads() -> Step {
    let mut ctx = webgl(64, 64);
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    rgba_texture(&mut ctx, 256, 256, None);
    attribute(&mut ctx, 0, 3, TINY.as_flattened());
    let data = vec![0; 256 << 10];
    outrun_the_worker(ctx, move |ctx, _| {
        ctx.buffer_data(gl::ARRAY_BUFFER, &data, gl::STREAM_DRAW);
        ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 256, 256, gl::RGBA, gl::UNSIGNED_BYTE, Some(&data));
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
    })
}

fn distinct_states() -> Step {
    let mut ctx = webgl(64, 64);
    // Outside the viewport, so that a software adapter need not compile a fragment stage for each.
    Painter::new(&mut ctx).prepare(&mut ctx, &[[2.0; 3]; 3], GREEN);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INVERT);
    Box::new(move |step| {
        ctx.stencil_func(gl::LESS + step / (255 * 255), 0, 1 + step % 255);
        ctx.stencil_mask(1 + step / 255 % 255);
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
        assert_eq!(ctx.stats().pipeline_misses, u64::from(step) + 1);
    })
}

/// Each frame shows a new texture of the application's, of 4 MiB.
fn imports() -> Step {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(64, 64).device(&device, &queue));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    Box::new(move |_| {
        let texture = square_texture(&device, 1024);
        let imported = ctx.import_texture(&texture).unwrap();
        ctx.bind_texture(gl::TEXTURE_2D, Some(imported));
        draw_quad(&mut ctx);
        ctx.delete_texture(imported);
        ctx.end_frame();
    })
}

fn contexts() -> Step {
    Box::new(|_| {
        let mut ctx = webgl(256, 256);
        Painter::new(&mut ctx).fill(&mut ctx, GREEN);
        assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
    })
}

/// Frames that make and delete objects, upload, mask, draw, and now and then read.
fn soak() -> Step {
    let mut ctx = webgl(64, 64);
    let (painter, textured) = (Painter::new(&mut ctx), program(&mut ctx, PASS_THROUGH, TEXTURED));
    ctx.enable(gl::STENCIL_TEST);
    Box::new(move |frame| {
        let texture = rgba_texture(&mut ctx, 4, 4, Some(&[GREEN; 16]));
        ctx.stencil_func(gl::NEVER, 1 + frame as i32 % 255, 0xFF);
        ctx.stencil_op(gl::REPLACE, gl::KEEP, gl::KEEP);
        painter.draw(&mut ctx, gl::TRIANGLES, &rectangle([-1.0, -1.0, 0.0, 0.0], 0.0, true), RED);
        ctx.stencil_func(gl::NOTEQUAL, 0, 0xFF);
        ctx.use_program(Some(textured));
        draw_quad(&mut ctx);
        ctx.delete_texture(texture);
        if frame % 100 == 0 {
            assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
        }
        ctx.end_frame();
    })
}

/// The most that Rust's heap, and the whole process with its driver, have held so far, in MiB.
fn peak_memory() -> [f64; 2] {
    let status = std::fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let kib =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok());
    [HEAP.peak_usage_as_mb().into(), kib.expect("the status has VmHWM") / 1024.0]
}

fn measure(scenario: &Scenario, quick: bool) -> bool {
    let (mut step, steps) = ((scenario.start)(), scenario.steps[usize::from(quick)]);
    let report = |step: u32, early: [f64; 2]| {
        let [heap, process] = peak_memory();
        let [heap_ratio, process_ratio] = [heap / early[0], process / early[1]];
        let name = scenario.name;
        println!(
            "{name}, step {step}: heap {heap:.1} MiB ({heap_ratio:.2}), process {process:.0} MiB ({process_ratio:.2})"
        );
        [heap_ratio, process_ratio]
    };
    (0..scenario.mark).for_each(&mut step);
    let early = peak_memory();
    for index in scenario.mark..steps {
        if index == scenario.mark || (!quick && index % (steps / 10) == 0) {
            report(index, early);
        }
        step(index);
    }
    report(steps, early).into_iter().all(|ratio| ratio <= ALLOWED_GROWTH)
}

fn main() -> ExitCode {
    let (flags, names): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let chosen: Vec<_> =
        SCENARIOS.iter().filter(|each| names.is_empty() || names.iter().any(|name| name == each.name)).collect();
    let fails_in_child = |scenario: &&&Scenario| {
        let mut child = Command::new(std::env::current_exe().unwrap());
        !child.env(TOUCH_ALLOCATIONS, "165").args(&flags).arg(scenario.name).status().unwrap().success()
    };
    let bounded = match chosen[..] {
        [] => panic!("the scenarios are {:?}", SCENARIOS.map(|each| each.name)),
        [scenario] if std::env::var_os(TOUCH_ALLOCATIONS).is_some() => {
            measure(scenario, flags.iter().any(|flag| flag == "--quick"))
        }
        _ => chosen.iter().filter(fails_in_child).count() == 0,
    };
    if bounded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
