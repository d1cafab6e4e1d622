//! The released API. A change that would break a program breaks this binary, mostly when it is compiled.
//! Lines are added here, and never changed or removed. The C entry points are held by `tests/gles/loader.rs`.

#![allow(clippy::type_complexity, reason = "signatures are written out in full")]

mod constants;
mod signatures;

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use stencil_gl::*;

macro_rules! implement {
    ($($($ty:ty),+: [$($bounds:tt)+];)*) => {$(
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$ty>();)+
        };
    )*};
}

implement! {
    Context: [Debug + Send + 'static];
    Builder, Value, ActiveInfo, PixelEvent, StencilPicture: [Clone + Debug + Send + Sync];
    Buffer, Framebuffer, Renderbuffer, Texture, Shader, Program, VertexArray, Query: [Into<Object> + gles::Handle];
    Buffer, Framebuffer, Renderbuffer, Texture, Shader, Program, VertexArray, Query, UniformLocation, Object, Profile,
        PowerPreference, ElementType: [Copy + Debug + Eq + Hash + Send + Sync];
    Attributes, LegendEntry, PrecisionFormat, Stats: [Copy + Debug + Eq + Send + Sync];
    BuildError, InteropError, Refusal: [Clone + Error + Send + Sync + 'static];
    ActiveInfo, InteropError, PixelEvent, Refusal, StencilPicture: [Eq];
    PixelEvent, StencilPicture: [Display];
    Profile, PowerPreference, Stats, Value: [Default + PartialEq];
    Image<'static>: [Copy + Debug + Send + Sync];
    gles::Current: [Debug];
    PendingRead: [Debug + Send + 'static];
    ProgramError: [Clone + Eq + Error + Send + Sync + 'static];
    Fence, Sampler, TransformFeedback: [Copy + Debug + Eq + Hash + Send + Sync + Into<Object> + gles::Handle];
}

macro_rules! fields {
    ($($ty:ty { $($($field:ident),+: $field_ty:ty;)* })*) => {
        $($($(const _: fn($ty) -> $field_ty = |value| value.$field;)+)*)*
    };
}

fields! {
    ActiveInfo { name: String; size: i32; ty: u32; }
    Attributes {
        alpha, depth, stencil, antialias, premultiplied_alpha, preserve_drawing_buffer: bool;
        fail_if_major_performance_caveat: bool;
        power_preference: PowerPreference;
    }
    LegendEntry { value: u8; pixels: u64; color: [u8; 4]; }
    PixelEvent { before, after: Option<u8>; fragments: Option<u32>; }
    PrecisionFormat { range_min, range_max, precision: i32; }
    Stats { draws, pipeline_hits, pipeline_misses, render_passes, submits, device_errors: u64; }
}

macro_rules! variants {
    ($($ty:ident { $($variant:ident $(($inner:ty))?),* })*) => {
        $($(const _: variants!(@ $ty $($inner)?) = $ty::$variant;)*)*
    };
    (@ $ty:ident) => { $ty };
    (@ $ty:ident $inner:ty) => { fn($inner) -> $ty };
}

variants! {
    BuildError { NoAdapter(String), PerformanceCaveat, Device(String), Window(String) }
    ElementType { I8, U8, U8Clamped, I16, U16, I32, U32, F32, Other }
    InteropError { ContextLost, Unsuitable(String) }
    Object {
        Buffer(Buffer), Framebuffer(Framebuffer), Renderbuffer(Renderbuffer), Texture(Texture), Shader(Shader),
        Program(Program), VertexArray(VertexArray), Query(Query)
    }
    PowerPreference { Default, LowPower, HighPerformance }
    Profile { WebGl1, Gles2 }
    BuildError { Sharing(String) }
    Object { Fence(Fence), Sampler(Sampler), TransformFeedback(TransformFeedback) }
    Profile { WebGl2, Gles3 }
    Value { Int64(i64) }
    ProgramError { Vertex(String), Fragment(String), Link(String), ContextLost }
    Value {
        Null, Bool(bool), Int(i32), UInt(u32), UInt64(u64), Float(f32), String(String), Bools(Vec<bool>),
        Ints(Vec<i32>), UInts(Vec<u32>), Floats(Vec<f32>), Object(Object)
    }
}

#[expect(dead_code, reason = "it is enough that this compiles")]
fn generic_functions<H: gles::Handle + Copy, O: Into<Object> + Copy, R>(
    (current, picture, builder): (&mut gles::Current, &StencilPicture, Builder),
    (handle, object, action): (H, O, impl FnOnce(&mut Context) -> R),
    path: impl AsRef<std::path::Path>,
    window: impl Into<wgpu::SurfaceTarget<'static>> + Clone + Send + 'static,
) {
    let _: R = current.with(action);
    let name: u32 = current.name(handle);
    let _: Option<H> = current.handle::<H>(name);
    let () = current.with(|ctx| ctx.object_label(object, "label"));
    let _: Option<String> = current.with(|ctx| ctx.get_object_label(object));
    let _: std::io::Result<()> = picture.save_png(path);
    let _: Result<Context, BuildError> = builder.build_for_window(window);
}

#[expect(dead_code, reason = "it is enough that this compiles")]
fn warming_as_a_scope<R>(ctx: &mut Context, draws: impl FnOnce(&mut Context) -> R) -> R {
    ctx.warm(draws)
}

#[test]
fn released_features_stay_and_stay_default() {
    let manifest = include_str!("../../Cargo.toml");
    let default = manifest.lines().find(|line| line.starts_with("default = ")).unwrap();
    for feature in ["vulkan", "metal", "dx12", "png"] {
        assert!(default.contains(&format!("\"{feature}\"")), "{feature}");
    }
}

#[test]
fn the_builder_keeps_its_defaults() {
    let mut ctx = Context::builder(1, 1).build().unwrap();
    let attributes = ctx.get_context_attributes().unwrap();
    assert_eq!(ctx.profile(), Profile::WebGl1);
    assert!(attributes.alpha && attributes.depth && attributes.stencil && attributes.premultiplied_alpha);
    assert!(
        !attributes.antialias && !attributes.preserve_drawing_buffer && !attributes.fail_if_major_performance_caveat
    );
}

const _: fn(Builder, bool) -> Builder = Builder::worker_threads;
