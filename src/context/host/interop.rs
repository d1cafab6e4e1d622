//! Working inside an application's wgpu: its device, its textures, and GL's.

use wgpu::TextureUsages;

use crate::context::scope::{Context, Scope};
use crate::gpu::{Fault, Sampled, TextureSet, blit};
use crate::lower::SamplerKey;
use crate::object::{TextureObject, max_texture_size};
use crate::state::{Error, Rect, Result, Size, Texture, TextureKind};
use crate::{gl, glsl};

/// Why a texture could not pass between the application and GL, or a frame could not be shown.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InteropError {
    /// The context is lost.
    #[error("the context is lost")]
    ContextLost,
    /// The texture or the window cannot be used so. The text says what is needed.
    #[error("{0}")]
    Unsuitable(String),
}

impl InteropError {
    pub(super) fn of(error: &Error) -> Self {
        match error.code() {
            gl::CONTEXT_LOST_WEBGL => Self::ContextLost,
            _ => Self::Unsuitable(error.reason().to_owned()),
        }
    }
}

fn check_plain(texture: &wgpu::Texture, format: wgpu::TextureFormat, usage: TextureUsages) -> Result<()> {
    ensure!(
        texture.dimension() == wgpu::TextureDimension::D2 && texture.sample_count() == 1,
        INVALID_OPERATION,
        "the texture must be 2D with one sample a pixel"
    );
    ensure!(texture.usage().contains(usage), INVALID_OPERATION, "the texture's usage must include {usage:?}");
    let floats = matches!(format.sample_type(None, None), Some(wgpu::TextureSampleType::Float { .. }));
    ensure!(floats, INVALID_OPERATION, "the texture is {format:?}, but must have a colour format that reads as floats");
    Ok(())
}

impl Context {
    /// The device that the context runs on.
    pub fn device(&self) -> &wgpu::Device {
        &self.origin.device.lend().raw
    }

    /// The queue to which the context submits.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.origin.device.lend().queue
    }

    /// The name, the back end and the driver of the adapter.
    pub fn adapter_info(&self) -> wgpu::AdapterInfo {
        self.origin.device.raw.adapter_info()
    }

    /// Copies the drawing buffer into the application's texture, on the GPU, and flushes.
    ///
    /// The picture arrives with its top row first, stretched if the sizes differ. The texture may be RGBA or
    /// BGRA, sRGB or not: it gets the bytes that [`read_pixels`](Self::read_pixels) would give, so it
    /// looks the same either way. The drawing buffer stays as it is.
    ///
    /// # Errors
    /// If the texture is of another device, destroyed, multisampled, no colour target, or lacks
    /// `RENDER_ATTACHMENT` usage.
    pub fn present_to(&mut self, texture: &wgpu::Texture) -> std::result::Result<(), InteropError> {
        self.present_to_rect(texture, [0, 0, texture.width(), texture.height()])
    }

    /// As [`present_to`](Self::present_to), into a rectangle of the texture; the rest stays as it is. `rect` is x, y,
    /// width and height, from the texture's first row, which gets the top of the picture.
    ///
    /// # Errors
    /// Also if the rectangle is empty or does not lie within the texture.
    pub fn present_to_rect(
        &mut self,
        texture: &wgpu::Texture,
        rect: [u32; 4],
    ) -> std::result::Result<(), InteropError> {
        self.interop(|ctx| ctx.present(texture, None, texture.format(), rect))
    }

    /// As [`present_to_rect`](Self::present_to_rect), into a view of one level and one layer. wgpu does not tell a
    /// view's format, so the caller does.
    ///
    /// # Errors
    /// Also if the view has another format, or the rectangle does not lie within its level.
    pub fn present_to_view(
        &mut self,
        view: &wgpu::TextureView,
        format: wgpu::TextureFormat,
        rect: [u32; 4],
    ) -> std::result::Result<(), InteropError> {
        self.interop(|ctx| ctx.present(view.texture(), Some(view), format, rect))
    }

    /// Makes a GL texture of the application's texture, with no copy.
    ///
    /// Its first row is at `t` = 0. It starts with `LINEAR` filters and `CLAMP_TO_EDGE`, and an sRGB format
    /// reads as linear values. GL can sample it and, given `RENDER_ATTACHMENT` usage and an RGBA or BGRA
    /// format, attach it to a framebuffer; GL cannot define or upload its images.
    ///
    /// # Errors
    /// If the texture is of another device, destroyed, multisampled, no colour format, or lacks
    /// `TEXTURE_BINDING` usage; or if it is behind another handle, from which this context exported it.
    pub fn import_texture(&mut self, texture: &wgpu::Texture) -> std::result::Result<Texture, InteropError> {
        self.interop(|ctx| {
            check_plain(texture, texture.format(), TextureUsages::TEXTURE_BINDING)?;
            let max = max_texture_size(ctx.caps(), TextureKind::Flat);
            ensure!(texture.width().max(texture.height()) <= max, INVALID_VALUE, "the texture is larger than {max}");
            // Uploads through the one handle would not keep their order with draws through the other.
            let exported = ctx.gpu.has_exported(texture);
            ensure!(
                !exported,
                INVALID_OPERATION,
                "this context exported the texture; use the handle that it came from"
            );
            let storage = ctx.gpu.recorder.borrow_storage(texture, texture.format());
            // Binding it now finds out whether wgpu accepts it, while no recorded work is at stake.
            let mut trial = TextureSet::default();
            let sampler = glsl::Sampler {
                ty: glsl::SamplerType { dimension: glsl::Dimension::Flat, gives: glsl::Gives::Float },
                compares_in_shader: false,
                names_level: false,
                vertex: false,
                fragment: true,
            };
            trial.push(ctx.gpu.device(), &sampler, Sampled::new(&storage.subresource(0, 0), 1, SamplerKey::NEAREST));
            ctx.gpu
                .bindings
                .bind(&ctx.gpu.recorder.device, &mut trial, &[sampler])
                .map_err(Fault::on_foreign_object)?;
            Ok(ctx.shared.textures.insert(TextureObject::import(storage)))
        })
    }

    /// The wgpu texture behind a GL texture, with no copy; flushes, so that it holds all that GL has drawn.
    ///
    /// Its first row is GL's row 0, the *bottom* of what GL draws. Later uploads and draws reach the same
    /// texture, once flushed, until the GL texture gets another size or format or gains mipmaps.
    ///
    /// # Errors
    /// If the texture was deleted, or has no level 0.
    pub fn export_texture(&mut self, texture: Texture) -> std::result::Result<wgpu::Texture, InteropError> {
        self.interop(|ctx| {
            ctx.shared.textures.live(texture)?;
            let exported = ctx.shared.textures[texture].export(ctx.gpu)?;
            ctx.gpu.flush()?;
            Ok(exported)
        })
    }

    /// Runs a call that is not GL's, and so returns its error instead of setting GL's flag.
    pub(super) fn interop<T>(
        &mut self,
        body: impl FnOnce(&mut Scope<'_>) -> Result<T>,
    ) -> std::result::Result<T, InteropError> {
        if self.lost {
            return Err(InteropError::ContextLost);
        }
        let outcome = self.scope(body).map_err(|error| InteropError::of(&error));
        if matches!(outcome, Err(InteropError::ContextLost)) {
            self.become_lost();
        }
        outcome
    }
}

impl Scope<'_> {
    fn present(
        &mut self,
        texture: &wgpu::Texture,
        view: Option<&wgpu::TextureView>,
        format: wgpu::TextureFormat,
        [x, y, width, height]: [u32; 4],
    ) -> Result<()> {
        check_plain(texture, format, TextureUsages::RENDER_ATTACHMENT)?;
        let fits = |start: u32, len: u32, side| len > 0 && start.checked_add(len).is_some_and(|end| end <= side);
        ensure!(
            fits(x, width, texture.width()) && fits(y, height, texture.height()),
            INVALID_VALUE,
            "{width}x{height} at ({x}, {y}) is empty, or does not lie within the texture of {}x{}",
            texture.width(),
            texture.height()
        );
        let source = self.own.drawing_buffer.color(self.gpu)?;
        let rect = Rect { x: x as i32, y: y as i32, size: Size::new(width, height) };
        Ok(blit::present(self.gpu, &source, (texture, view), format, rect)?)
    }
}
