//! What `getParameter` says of framebuffers and blending.

use crate::context::scope::Scope;
use crate::context::value::Value;
use crate::format::Transfer;
use crate::gl;
use crate::object::reported_samples;
use crate::state::{BufferBlend, Extension, Result};

fn blend_parameter(blend: &BufferBlend, pname: u32) -> Option<Value> {
    Some(match pname {
        gl::BLEND_DST_ALPHA => Value::named(blend.dst_alpha),
        gl::BLEND_DST_RGB => Value::named(blend.dst_rgb),
        gl::BLEND_EQUATION_ALPHA => Value::named(blend.equation_alpha),
        gl::BLEND_EQUATION_RGB => Value::named(blend.equation_rgb),
        gl::BLEND_SRC_ALPHA => Value::named(blend.src_alpha),
        gl::BLEND_SRC_RGB => Value::named(blend.src_rgb),
        gl::COLOR_WRITEMASK => Value::Bools(blend.color_mask.into()),
        _ => return None,
    })
}

impl Scope<'_> {
    /// `None` for a name that is none of these.
    pub(super) fn framebuffer_state(&mut self, pname: u32) -> Result<Option<Value>> {
        if let gl::IMPLEMENTATION_COLOR_READ_FORMAT | gl::IMPLEMENTATION_COLOR_READ_TYPE = pname {
            let format = self.color_source_format().map_err(|error| error!(INVALID_OPERATION, "{}", error.reason()))?;
            let Transfer { channels, texel } = format.read_as();
            let wants_format = pname == gl::IMPLEMENTATION_COLOR_READ_FORMAT;
            return Ok(Some(if wants_format {
                Value::named(channels)
            } else {
                Value::named(texel.spelled(self.api()))
            }));
        }

        let state = &self.state;
        let blend = state.blend();
        Ok(Some(match pname {
            gl::BLEND_COLOR => Value::Floats(blend.constant.into()),
            gl::COLOR_CLEAR_VALUE => Value::Floats(state.clear.color.into()),
            gl::READ_BUFFER if self.api().is_es3() => Value::UInt(self.read_buffer()),
            gl::FRAMEBUFFER_BINDING => Value::binding(state.framebuffer()),
            gl::READ_FRAMEBUFFER_BINDING if self.api().has_promoted() => Value::binding(state.read_framebuffer),
            gl::RENDERBUFFER_BINDING => Value::binding(state.renderbuffer),
            _ => {
                return Ok(blend_parameter(blend, pname)
                    .or_else(|| self.framebuffer_parameter(pname))
                    .or_else(|| self.draw_buffer_parameter(pname)));
            }
        }))
    }

    /// The same for `getIndexedParameter`.
    pub(super) fn indexed_framebuffer_state(&self, pname: u32, index: u32) -> Result<Option<Value>> {
        let blend = self.state.blend();
        if !self.api().has(Extension::DrawBuffersIndexed) || blend_parameter(blend, pname).is_none() {
            return Ok(None);
        }
        Ok(blend_parameter(blend.buffer(self.draw_buffer_index(index)?), pname))
    }

    fn framebuffer_parameter(&self, pname: u32) -> Option<Value> {
        let samples = || match self.own.framebuffer(self.state) {
            Some(framebuffer) => framebuffer.samples(self.shared),
            None => self.own.drawing_buffer.config().samples,
        };
        Some(Value::Int(match pname {
            gl::RED_BITS..=gl::STENCIL_BITS => self.framebuffer_bits()[(pname - gl::RED_BITS) as usize],
            gl::SAMPLE_BUFFERS => (samples() > 1).into(),
            gl::SAMPLES => reported_samples(samples()),
            _ => return None,
        }))
    }

    fn draw_buffer_parameter(&self, pname: u32) -> Option<Value> {
        if !self.api().has(Extension::DrawBuffers) {
            return None;
        }
        let draw_buffers = self.caps().draw_buffers;
        if let gl::MAX_COLOR_ATTACHMENTS | gl::MAX_DRAW_BUFFERS = pname {
            return Some(Value::Int(draw_buffers as i32));
        }
        let index = pname.checked_sub(gl::DRAW_BUFFER0).filter(|&index| index < draw_buffers)?;
        Some(Value::UInt(match self.own.framebuffer(self.state) {
            Some(framebuffer) => framebuffer.draw_buffer(index),
            None => self.own.drawing_buffer.draw_buffer(index),
        }))
    }
}
