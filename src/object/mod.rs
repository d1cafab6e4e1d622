//! A file for each kind of GL object, which owns its rules.
//!
//! An object's fields are private, and it can be tested without a context. Buffers, textures, renderbuffers, shaders
//! and programs live in a [`ShareGroup`]; what holds others is a context's own, in [`OwnObjects`].

mod active_uniforms;
mod attachment;
mod buffer;
mod drawing_buffer;
mod executable;
mod fence;
mod framebuffer;
mod images;
mod mapped_memory;
mod mapping;
mod names;
mod own;
mod program;
mod query;
mod renderbuffer;
mod sampler;
mod samples;
mod shader;
mod share_group;
mod surface;
mod table;
mod texture;
mod transform_feedback;
mod value_type;
mod vertex_array;

pub(crate) use active_uniforms::ActiveUniform;
pub(crate) use attachment::{Attachment, AttachmentPoint, NAMED_COLOR_ATTACHMENTS, past_the_last_color};
pub(crate) use buffer::BufferObject;
pub(crate) use drawing_buffer::{DrawingBuffer, DrawingBufferConfig, SurfaceBinding};
pub use executable::UniformLocation;
pub(crate) use executable::{Executable, UniformScalar};
pub(crate) use fence::FenceObject;
pub(crate) use framebuffer::FramebufferObject;
pub(crate) use mapped_memory::MappedMemory;
pub(crate) use mapping::{MapAccess, Mapping};
pub(crate) use names::{Namespace, Space};
pub(crate) use own::OwnObjects;
pub(crate) use program::{ProgramObject, check_name};
pub(crate) use query::{Measured, QueryObject, QueryTarget};
pub(crate) use renderbuffer::{RenderbufferObject, Samples, sample_counts};
pub(crate) use sampler::{MAX_ANISOTROPY, Parameter, SamplerObject, with_parameter};
pub(crate) use samples::{parse_samples, reported_samples};
pub(crate) use shader::ShaderObject;
pub(crate) use share_group::ShareGroup;
pub(crate) use surface::Surface;
pub(crate) use table::{Lookup, Table};
pub(crate) use texture::{
    BufferPixels, Placed, ShareError, TextureObject, check_image_size, check_level, max_array_layers, max_texture_size,
};
pub(crate) use transform_feedback::TransformFeedbackObject;
pub(crate) use value_type::gl_type;
pub(crate) use vertex_array::{Overrun, VertexArrayObject, attribute_index};

use crate::gl;
use crate::gpu::Fault;
use crate::state::Error;

impl From<Fault> for Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        let code = match fault {
            Fault::Lost => gl::CONTEXT_LOST_WEBGL,
            Fault::OutOfMemory(_) | Fault::OverBudget(_) => gl::OUT_OF_MEMORY,
            // GL has no code for a fault of the implementation. This one at least sends nobody looking for a leak.
            Fault::Internal(_) | Fault::Application(_) => gl::INVALID_OPERATION,
        };
        Self::new(code, format_args!("{fault}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_inside_wgpu_says_what_it_was_and_whose_fault_it_is() {
        let device = crate::gpu::test_device();
        let source = wgpu::ShaderSource::Wgsl("fn main() -> f32 { return true; }".into());
        let failure = device
            .guard(|raw| raw.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("broken"), source }));
        let error = Error::from(failure.unwrap_err());
        assert_eq!(error.code(), gl::INVALID_OPERATION);
        assert!(error.reason().contains("stencil-gl's fault") && error.reason().contains("broken"), "{error:?}");
    }
}
