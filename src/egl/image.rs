//! The GL object that `eglCreateImage` makes an image of.

use super::attributes::Attribute;
use super::consts::*;
use super::error::Result;
use crate::gpu::SharedImage;
use crate::object::{ShareError, Space};
use crate::{Context, Object, gl};

pub(super) struct Source {
    /// GL's name for the target.
    target: u32,
    name: usize,
    level: i32,
}

impl Source {
    pub fn new(target: i32, name: usize, list: &[Attribute]) -> Result<Self> {
        let target = match target {
            GL_TEXTURE_2D => gl::TEXTURE_2D,
            GL_TEXTURE_CUBE_MAP_POSITIVE_X..=GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => {
                gl::TEXTURE_CUBE_MAP_POSITIVE_X + (target - GL_TEXTURE_CUBE_MAP_POSITIVE_X) as u32
            }
            GL_RENDERBUFFER => gl::RENDERBUFFER,
            _ => {
                let allowed = "EGL_GL_TEXTURE_2D, a face of a cube map or EGL_GL_RENDERBUFFER";
                return Err(fault!(BAD_PARAMETER, "the target is {target:#06X}, but must be {allowed}"));
            }
        };
        let mut level = 0;
        for &Attribute { name, value } in list {
            match name {
                GL_TEXTURE_LEVEL => level = value,
                // It counts only for a 3D texture.
                GL_TEXTURE_ZOFFSET => {}
                // The pixels are kept either way.
                IMAGE_PRESERVED => require!(
                    matches!(value, FALSE | TRUE),
                    BAD_PARAMETER,
                    "EGL_IMAGE_PRESERVED is {value}, but must be EGL_TRUE or EGL_FALSE"
                ),
                _ => return Err(fault!(BAD_PARAMETER, "{name:#06X} is no attribute of an image")),
            }
        }
        Ok(Self { target, name, level })
    }

    /// `context` is any that has the object.
    pub fn share(&self, context: &mut Context) -> Result<SharedImage> {
        let Self { target, name, level } = *self;
        let (space, noun) = match target {
            gl::RENDERBUFFER => (Space::Renderbuffers, "renderbuffer"),
            _ => (Space::Textures, "texture"),
        };
        let shared = match u32::try_from(name).ok().and_then(|name| context.object_named(space, name)) {
            Some(Object::Texture(texture)) => u32::try_from(level)
                .map_or(Err(ShareError::NoSuchLevel), |level| context.share_texture_image(texture, target, level)),
            Some(Object::Renderbuffer(renderbuffer)) => context.share_renderbuffer_image(renderbuffer),
            _ => return Err(fault!(BAD_PARAMETER, "the context has no {noun} of the name {name}")),
        };
        shared.map_err(|error| match error {
            ShareError::Missing => {
                fault!(BAD_PARAMETER, "{noun} {name} has no image at {}, or a multisampled one", gl::describe(target))
            }
            ShareError::Incomplete => fault!(BAD_PARAMETER, "texture {name} is incomplete; give it all its levels"),
            ShareError::NoSuchLevel => fault!(BAD_MATCH, "texture {name} has no level {level}"),
            ShareError::Sibling => fault!(BAD_ACCESS, "{noun} {name} has the pixels of an image already"),
            ShareError::Failed => fault!(BAD_ALLOC, "there is no memory for the image, or the context is lost"),
        })
    }
}
