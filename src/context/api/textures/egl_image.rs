//! The GL side of an `EGLImage`: `EGL_KHR_gl_image` makes one of an object's image, and `GL_OES_EGL_image` uses it.

use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::gpu::SharedImage;
use crate::object::ShareError;
use crate::state::{GlEnum, ImageTarget, Renderbuffer, Result, Texture, TextureKind, bad_enum, parse_among};

type Shared = std::result::Result<SharedImage, ShareError>;

impl Context {
    /// `target` is `TEXTURE_2D` or a face of a cube map.
    pub(crate) fn share_texture_image(&mut self, texture: Texture, target: u32, level: u32) -> Shared {
        self.scope(|ctx| {
            ctx.shared.textures.live(texture).map_err(|_| ShareError::Missing)?;
            let target = ImageTarget::from_gl(target).ok_or(ShareError::Missing)?;
            ctx.shared.textures[texture].share(ctx.gpu, target, level)
        })
    }

    pub(crate) fn share_renderbuffer_image(&mut self, renderbuffer: Renderbuffer) -> Shared {
        self.scope(|ctx| {
            ctx.shared.renderbuffers.live(renderbuffer).map_err(|_| ShareError::Missing)?;
            ctx.shared.renderbuffers[renderbuffer].images_mut().share_only_image(ctx.gpu)
        })
    }

    pub(crate) fn egl_image_target_texture_2d(&mut self, target: u32, image: Option<&SharedImage>) {
        self.call("EGLImageTargetTexture2DOES", |ctx| {
            let kind = parse_among("target", target, |kind| kind == TextureKind::Flat)?;
            let image = ctx.valid_image(image)?;
            let format = image.info().format;
            let name = gl::describe(format.name());
            ensure!(
                format.is_texture_format(ctx.api()),
                INVALID_OPERATION,
                "the image is {name}, which no texture can be"
            );
            let texture = ctx.bound_texture(kind)?;
            ctx.shared.textures[texture].adopt(ctx.gpu, image)
        });
    }

    pub(crate) fn egl_image_target_renderbuffer_storage(&mut self, target: u32, image: Option<&SharedImage>) {
        self.call("EGLImageTargetRenderbufferStorageOES", |ctx| {
            if target != gl::RENDERBUFFER {
                return Err(bad_enum("target", target, "RENDERBUFFER"));
            }
            let image = ctx.valid_image(image)?;
            let format = image.info().format;
            let name = gl::describe(format.name());
            ensure!(format.renders(ctx.api()), INVALID_OPERATION, "the image is {name}, which cannot be drawn to");
            let bound = ctx.state.renderbuffer.ok_or_else(|| error!(INVALID_OPERATION, "no renderbuffer is bound"))?;
            ctx.shared.renderbuffers[bound].adopt(ctx.gpu, image)
        });
    }
}

impl Scope<'_> {
    fn valid_image<'a>(&self, image: Option<&'a SharedImage>) -> Result<&'a SharedImage> {
        self.api().require_gles()?;
        image.ok_or_else(|| error!(INVALID_VALUE, "image is no EGLImage of this display"))
    }
}
