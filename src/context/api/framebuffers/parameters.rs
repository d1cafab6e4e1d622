//! `getFramebufferAttachmentParameter`.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::format::Format;
use crate::gl;
use crate::object::{Attachment, AttachmentPoint, reported_samples};
use crate::state::{Extension, FramebufferTarget, Result, TextureKind, bad_enum, unknown_name};

impl Context {
    /// What is attached to a point of the bound framebuffer. In version 3 the drawing buffer answers too, for `BACK`,
    /// `DEPTH` and `STENCIL`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `attachment`, or a `pname` that does not apply to what is
    /// attached. `INVALID_OPERATION` in version 2 if the drawing buffer is bound; in version 3 for the properties of an
    /// image where there is none, and for `DEPTH_STENCIL_ATTACHMENT` unless both points have one object.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "getFramebufferAttachmentParameter", alias = "glGetFramebufferAttachmentParameteriv")]
    pub fn get_framebuffer_attachment_parameter(&mut self, target: u32, attachment: u32, pname: u32) -> Value {
        self.call("getFramebufferAttachmentParameter", |ctx| {
            let target = ctx.framebuffer_target(target)?;
            if ctx.api().is_es3() && ctx.state.framebuffer_at(target).is_none() {
                return ctx.drawing_buffer_parameter(target, attachment, pname);
            }
            let point = ctx.attachment_point(attachment)?;
            match ctx.own.framebuffers[ctx.bound_framebuffer(target)?].attachment(point, ctx.api())? {
                Some(attached) => ctx.attachment_parameter(point, attached, pname),
                None => ctx.empty_point_parameter(pname),
            }
        })
    }
}

impl Scope<'_> {
    fn drawing_buffer_parameter(&self, target: FramebufferTarget, attachment: u32, pname: u32) -> Result<Value> {
        let read = self.own.read_buffer.as_ref().filter(|_| target == FramebufferTarget::Read);
        let buffer = read.unwrap_or(&self.own.drawing_buffer);
        let [color, depth, stencil] = buffer.formats();
        let (point, format) = match attachment {
            gl::BACK => (AttachmentPoint::Color(0), color),
            gl::DEPTH => (AttachmentPoint::Depth, depth),
            gl::STENCIL => (AttachmentPoint::Stencil, stencil),
            _ => return Err(bad_enum("attachment", attachment, "BACK, DEPTH or STENCIL for the drawing buffer")),
        };
        match pname {
            _ if format.is_none() || !buffer.exists() => self.empty_point_parameter(pname),
            gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(Value::UInt(gl::FRAMEBUFFER_DEFAULT)),
            _ => self.format_parameter(point, format, pname),
        }
    }

    fn empty_point_parameter(&self, pname: u32) -> Result<Value> {
        match pname {
            gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(Value::UInt(gl::NONE)),
            _ if !self.api().is_es3() => {
                Err(bad_enum("pname", pname, "FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE while nothing is attached"))
            }
            gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME => Ok(Value::Null),
            _ => Err(error!(INVALID_OPERATION, "nothing is attached there, so it has no {}", gl::describe(pname))),
        }
    }

    fn attachment_parameter(&self, point: AttachmentPoint, attached: Attachment, pname: u32) -> Result<Value> {
        use Attachment::{Renderbuffer, Texture};
        Ok(match (pname, attached) {
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Renderbuffer(_)) => Value::UInt(gl::RENDERBUFFER),
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, _) => Value::UInt(gl::TEXTURE),
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Renderbuffer(handle)) => Value::Object(handle.into()),
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Texture { texture, .. }) => Value::Object(texture.into()),
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Texture { image, .. }) => Value::Int(image.level as i32),
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Texture { texture, image, .. }) => {
                let is_cube = self.shared.textures[texture].kind() == Some(TextureKind::Cube);
                Value::UInt(if is_cube { gl::TEXTURE_CUBE_MAP_POSITIVE_X + image.face } else { 0 })
            }
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Texture { layer, .. }) if self.api().is_es3() => {
                Value::Int(layer as i32)
            }
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT, Texture { samples, .. }) if !self.api().webgl => {
                Value::Int(reported_samples(samples))
            }
            _ => self.format_parameter(point, self.shared.attached_image(attached).map(|image| image.format), pname)?,
        })
    }

    /// `format` is `None` for an object without an image.
    fn format_parameter(&self, point: AttachmentPoint, format: Option<Format>, pname: u32) -> Result<Value> {
        let api = self.api();
        Ok(match pname {
            gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE..=gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE if api.is_es3() => {
                let bits = format.map(Format::bits).unwrap_or_default();
                Value::Int(bits[(pname - gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE) as usize])
            }
            gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING if api.is_es3() || api.has(Extension::Srgb) => {
                Value::UInt(if format.is_some_and(Format::is_srgb) { gl::SRGB } else { gl::LINEAR })
            }
            gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE if api.is_es3() || api.renders_floats() => {
                let one_type = point != AttachmentPoint::DepthStencil;
                ensure!(one_type, INVALID_OPERATION, "depth and stencil have no one component type");
                Value::UInt(match format {
                    None => gl::NONE,
                    Some(_) if point == AttachmentPoint::Stencil => gl::UNSIGNED_INT,
                    Some(format) => format.component_type(),
                })
            }
            _ => return Err(unknown_name(pname)),
        })
    }
}
