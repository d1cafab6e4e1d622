//! The public API, a file for each section of the WebGL specification, and all validation.
//!
//! Every GL method runs its body through [`Context::call`]. The body checks everything first and
//! changes state last, so a refused call changes nothing.

#[macro_use]
mod error;

mod attributes;
mod blending;
mod buffers;
mod builder;
mod capabilities;
mod clearing;
mod completeness;
mod compressed;
mod copying;
mod debug;
mod depth;
mod drawing;
mod drawing_buffer;
mod extensions;
mod framebuffers;
mod interop;
mod labels;
mod loss;
mod objects;
mod parameters;
mod pixels;
mod programs;
mod queries;
mod raster;
mod reading;
mod renderbuffers;
mod sampling;
mod shaders;
mod stencil;
mod texture_images;
mod textures;
mod uniforms;
mod value;
mod vertex_arrays;
mod window;

use std::any::Any;
use std::sync::Arc;

pub use builder::{Attributes, BuildError, Builder, PowerPreference, Profile};
pub use debug::{LegendEntry, PixelEvent, StencilPicture};
pub(crate) use drawing::{DrawCall, Source};
pub(crate) use error::Message;
pub use error::Refusal;
pub use interop::InteropError;
pub use pixels::{ElementType, Image};
pub use programs::ActiveInfo;
pub use shaders::PrecisionFormat;
pub use uniforms::UniformLocation;
pub use value::Value;

pub(crate) use crate::gpu::ClientMemory;
use crate::gpu::{Gpu, Stats, Target, TextureSet, Window};
use crate::state::{Budget, Dirty, State};
use error::Result;

/// A WebGL 1.0 or OpenGL ES 2.0 context.
///
/// Methods have WebGL's names in snake case. None returns a `Result`: as in GL, a call that is
/// refused changes nothing and sets the error that [`get_error`](Self::get_error) returns. The
/// reason goes to `log` and to [`last_refusal`](Self::last_refusal).
#[doc(alias = "WebGLRenderingContext")]
pub struct Context {
    profile: Profile,
    state: State,
    objects: objects::Objects,
    drawing_buffer: drawing_buffer::DrawingBuffer,
    extensions: extensions::Extensions,
    errors: error::Errors,
    budget: Budget,
    resolved: Resolved,
    origin: builder::Origin,
    lost: bool,
    /// How often the caller has ended a task.
    tasks: u64,
    warnings: debug::Warnings,
    watch: Option<Box<debug::Watch>>,
    gpu: Gpu,
    window: Option<Window>,
    /// The C layer's names, which must travel with the context.
    pub(crate) client: Option<Box<dyn Any + Send>>,
    pub(crate) on_message: Option<error::MessageSink>,
}

/// What bindings came to when they were last followed; forgotten when they are dirty.
#[derive(Default)]
struct Resolved {
    target: Option<Arc<Target>>,
    textures: TextureSet,
    textures_valid: bool,
    /// The last draw, while only stencil state and uniforms have changed since.
    repeatable: Option<DrawCall>,
}

impl std::fmt::Debug for Context {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Context");
        fields.field("profile", &self.profile).field("size", &self.drawing_buffer.size).field("lost", &self.lost);
        fields.finish_non_exhaustive()
    }
}

impl Context {
    /// The rules that this context applies.
    pub fn profile(&self) -> Profile {
        self.profile
    }

    /// What the context has asked of wgpu since it was built or last lost.
    pub fn stats(&self) -> Stats {
        self.gpu.stats()
    }

    /// Hands all recorded work to the queue, without waiting for it.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glFlush")]
    pub fn flush(&mut self) {
        self.call("flush", |ctx| Ok(ctx.gpu.flush()?));
    }

    /// Hands all recorded work to the queue and waits until it is done, and until all
    /// [warming](Self::set_warming) is.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glFinish")]
    pub fn finish(&mut self) {
        self.call("finish", |ctx| Ok(ctx.gpu.finish()?));
        self.notice_device_loss();
    }

    #[inline]
    fn webgl(&self) -> bool {
        self.profile == Profile::WebGl1
    }

    /// Runs the body of a GL call. A lost context or a refusal gives the default value.
    #[inline]
    fn call<T: Default>(&mut self, name: &'static str, body: impl FnOnce(&mut Self) -> Result<T>) -> T {
        self.resolved.repeatable = None;
        self.light_call(name, body)
    }

    /// The same for a call that leaves the last draw repeatable: a draw, or one that sets nothing but
    /// stencil state or uniforms.
    #[inline]
    fn light_call<T: Default>(&mut self, name: &'static str, body: impl FnOnce(&mut Self) -> Result<T>) -> T {
        if self.lost {
            return T::default();
        }
        body(self).unwrap_or_else(|error| {
            self.raise(name, error);
            T::default()
        })
    }

    /// Runs `watched` if a pixel is being watched, else `plain`.
    #[inline]
    fn unless_watched(
        &mut self,
        plain: impl FnOnce(&mut Self) -> Result<()>,
        watched: impl FnOnce(&mut Self, &mut debug::Watch) -> Result<()>,
    ) -> Result<()> {
        let Some(mut watch) = self.watch.take() else { return plain(self) };
        let outcome = watched(self, &mut watch);
        self.watch = Some(watch);
        outcome
    }

    /// Passes the dirty bits on to everything that has cached something.
    #[inline]
    fn settle(&mut self) {
        let mut dirty = std::mem::replace(&mut self.state.dirty, Dirty::empty());
        if self.gpu.take_moved() {
            dirty |= Dirty::IMAGES;
        }
        if dirty.contains(Dirty::FRAMEBUFFER) {
            self.resolved.target = None;
        }
        if dirty.intersects(Dirty::IMAGES | Dirty::PROGRAM) {
            self.resolved.textures_valid = false;
            self.resolved.textures.sampled.clear();
        }
        self.gpu.invalidate(dirty);
    }
}
