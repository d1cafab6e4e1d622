//! WebGL 1.0 and 2.0, and OpenGL ES 2.0 and 3.0, on top of wgpu, with an exact stencil buffer that is easy to debug.
//!
//! A [`Context`] has WebGL's methods in snake case, and [`gl`] has its constants. Search for a method by
//! its WebGL or its GLES name.
//!
//! ```
//! use stencil_gl::{Context, Profile, gl};
//!
//! let mut ctx = Context::builder(640, 480).profile(Profile::WebGl1).build()?;
//! ctx.enable(gl::STENCIL_TEST);
//! ctx.stencil_func_separate(gl::FRONT, gl::LESS, 1, 0xFF);
//! assert_eq!(ctx.get_parameter(gl::STENCIL_FUNC).as_u32(), Some(gl::LESS));
//! # Ok::<(), stencil_gl::BuildError>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | learn why a call was refused | [`Context::check`], [`Context::last_refusal`] |
//! | find a stencil bug | [`Context::stencil_picture`], [`Context::watch_pixel`], [`Context::read_stencil`] |
//! | work inside a wgpu application | [`Builder::device`], [`Context::present_to`], [`Context::import_texture`] |
//! | show frames in a window | [`Builder::build_for_window`] |
//! | run a program written for glow or C | [`gles`] |
//! | run a program that gets its context from EGL | [`egl`] |

#![warn(missing_docs)]
#![deny(unsafe_code)]

#[macro_use]
mod state;

mod compat;
mod context;
mod debug;
pub mod egl;
mod format;
pub mod gl;
pub mod gles;
mod glsl;
mod gpu;
mod lower;
mod object;

pub use context::{
    ActiveInfo, Attributes, BuildError, Builder, Context, InteropError, PendingRead, PowerPreference, PrecisionFormat,
    ProgramError, Refusal, Value,
};
pub use debug::{LegendEntry, PixelEvent, StencilPicture};
pub use format::{ElementType, Image};
pub use gpu::{Stats, preferred_features, preferred_limits};
pub use object::UniformLocation;
pub use state::{
    Buffer, Fence, Framebuffer, Object, Profile, Program, Query, Renderbuffer, Sampler, Shader, Texture,
    TransformFeedback, VertexArray,
};
/// The version of wgpu that this library is built on.
pub use wgpu;

/// The programs in the manual are tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/debugging.md")]
    mod debugging {}
    #[doc = include_str!("../docs/embedding.md")]
    mod embedding {}
    #[doc = include_str!("../docs/porting.md")]
    mod porting {}
    #[doc = include_str!("../docs/testing.md")]
    mod testing {}
}
