//! A steady draw allocates nothing in the library's own code.
//!
//! wgpu allocates while it records: its list of commands grows, and it copies immediates to the heap.
//! So each test counts the allocations of many draws, and compares them with those of bare wgpu when it
//! is given, for each draw, every command that the library could give it.

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use common::*;
use stencil_gl::{Context, Profile, gl, gles, wgpu};

const DRAWS: usize = 2000;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does the work. The provided `realloc` and `alloc_zeroed` call `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Counts this thread's allocations in the draws after the first, which opens the pass.
fn allocations_of(mut draw: impl FnMut(usize)) -> usize {
    draw(0);
    let before = ALLOCATIONS.get();
    (1..DRAWS).for_each(draw);
    ALLOCATIONS.get() - before
}

/// wgpu checks commands only when the encoder is finished, and this one never is.
fn bare_wgpu_allocations(device: &wgpu::Device) -> usize {
    let usage = wgpu::BufferUsages::VERTEX | wgpu::BufferUsages::INDEX;
    let buffer =
        device.create_buffer(&wgpu::BufferDescriptor { label: None, size: 64, usage, mapped_at_creation: false });
    let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &[] });
    let group = device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries: &[] });
    let immediates = device.features().contains(wgpu::Features::IMMEDIATES);
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_render_pass(&Default::default());
    allocations_of(|_| {
        if immediates {
            pass.set_immediates(0, &[0; 16]);
        }
        pass.set_bind_group(0, &group, &[0]);
        pass.set_bind_group(1, &group, &[0]);
        pass.set_vertex_buffer(0, buffer.slice(..));
        pass.set_vertex_buffer(1, buffer.slice(..));
        pass.set_index_buffer(buffer.slice(..), wgpu::IndexFormat::Uint16);
        pass.set_scissor_rect(0, 0, 1, 1);
        pass.set_stencil_reference(1);
        pass.draw(0..3, 0..1);
    })
}

/// One context with immediates, if the adapter has them, and one on a device with no features.
fn contexts(profile: Profile) -> [Context; 2] {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default())).unwrap();
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default())).unwrap();
    [context(profile, 4, 4), build(Context::builder(4, 4).profile(profile).device(&device, &queue))]
}

/// `frame` returns its count. The first one compiles pipelines and grows what is kept for later ones.
#[track_caller]
fn assert_steady(device: &wgpu::Device, mut frame: impl FnMut() -> usize) {
    frame();
    let (ours, bare) = (frame(), bare_wgpu_allocations(device));
    assert!(ours <= bare, "{DRAWS} draws made {ours} allocations, where bare wgpu makes {bare}");
}

/// `set_up` returns what to do for each draw.
#[track_caller]
fn assert_steady_everywhere<Draw: FnMut(&mut Context, usize)>(set_up: impl Fn(&mut Context) -> Draw) {
    for mut ctx in PROFILES.into_iter().flat_map(contexts) {
        let mut draw = set_up(&mut ctx);
        assert_steady(&ctx.device().clone(), || {
            let count = allocations_of(|index| draw(&mut ctx, index));
            ctx.finish();
            count
        });
        assert_eq!(ctx.stats().draws, 2 * DRAWS as u64);
        assert_no_error(&mut ctx);
    }
}

fn quad(index: usize) -> [[f32; 3]; 6] {
    rectangle([-1.0, -1.0, 0.0, index as f32 / DRAWS as f32], 0.0, true)
}

#[test]
fn changing_stencil_state_and_uniforms_allocates_nothing() {
    assert_steady_everywhere(|ctx| {
        let painter = Painter::new(ctx);
        painter.prepare(ctx, &quad(0), GREEN);
        let color = ctx.get_uniform_location(painter.program, "color");
        ctx.enable(gl::STENCIL_TEST);
        move |ctx, index| {
            ctx.stencil_func_separate(gl::FRONT_AND_BACK, [gl::LESS, gl::EQUAL][index % 2], (index % 7) as i32, 0xFF);
            ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
            ctx.uniform4f(color, index as f32, 0.0, 0.0, 1.0);
            ctx.draw_arrays(gl::TRIANGLES, 0, 6);
        }
    });
}

#[test]
fn streaming_vertices_in_any_mode_allocates_nothing() {
    assert_steady_everywhere(|ctx| {
        let painter = Painter::new(ctx);
        let modes = [gl::TRIANGLES, gl::TRIANGLE_FAN, gl::LINE_LOOP, gl::POINTS];
        move |ctx, index| painter.draw(ctx, modes[index % 4], &quad(index), [index as u8; 4])
    });
}

#[test]
fn switching_programs_textures_and_indices_allocates_nothing() {
    assert_steady_everywhere(|ctx| {
        let programs = [(); 2].map(|()| program(ctx, PASS_THROUGH, TEXTURED));
        let textures = [RED, GREEN, BLUE].map(|color| {
            let texture = ctx.create_texture();
            ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
            ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&color));
            texture
        });
        attribute(ctx, 0, 3, quad(0).as_flattened());
        let indices = ctx.create_buffer();
        ctx.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(indices));
        ctx.buffer_data(gl::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&[0u16, 1, 2, 3, 4, 5]), gl::STATIC_DRAW);
        move |ctx, index| {
            ctx.use_program(Some(programs[index % 2]));
            ctx.bind_texture(gl::TEXTURE_2D, Some(textures[index % 3]));
            ctx.draw_elements(gl::TRIANGLES, 3, [gl::UNSIGNED_SHORT, gl::UNSIGNED_BYTE][index / 2 % 2], 6);
        }
    });
}

#[test]
fn the_c_entry_points_allocate_nothing() {
    use glow::HasContext;
    for mut ctx in contexts(Profile::Gles2) {
        let painter = Painter::new(&mut ctx);
        painter.prepare(&mut ctx, &quad(0), GREEN);
        let device = ctx.device().clone();
        let mut current = gles::make_current(ctx);
        let program = glow::NativeProgram(current.name(painter.program).try_into().unwrap());
        // SAFETY: the context is current, and no call takes a pointer but that of a slice.
        unsafe {
            let glow = glow::Context::from_loader_function(gles::get_proc_address);
            let color = glow.get_uniform_location(program, "color");
            assert_steady(&device, || {
                let count = allocations_of(|index| {
                    glow.stencil_func_separate(glow::FRONT_AND_BACK, glow::LESS, (index % 7) as i32, 0xFF);
                    glow.uniform_4_f32_slice(color.as_ref(), &[index as f32; 4]);
                    glow.draw_arrays(glow::TRIANGLES, 0, 6);
                });
                glow.finish();
                count
            });
        }
        let mut ctx = current.into_context();
        assert_eq!(ctx.stats().draws, 2 * DRAWS as u64);
        assert_no_error(&mut ctx);
    }
}
