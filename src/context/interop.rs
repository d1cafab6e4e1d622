//! Working inside an application's wgpu: its device, its textures, and GL's.

use wgpu::TextureUsages;

use super::textures::TextureObject;
use super::{Context, Result};
use crate::gpu::{Images, Sampled, Storage, TextureSet};
use crate::lower::{SamplerKey, gl_format};
use crate::state::{Format, MinFilter, Sampling, Texture, TextureKind, Wrap};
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

fn check_plain(texture: &wgpu::Texture, usage: TextureUsages) -> Result<()> {
    ensure!(
        texture.dimension() == wgpu::TextureDimension::D2 && texture.sample_count() == 1,
        INVALID_OPERATION,
        "the texture must be 2D with one sample a pixel"
    );
    ensure!(texture.usage().contains(usage), INVALID_OPERATION, "the texture's usage must include {usage:?}");
    let format = texture.format();
    let floats = matches!(format.sample_type(None, None), Some(wgpu::TextureSampleType::Float { .. }));
    ensure!(floats, INVALID_OPERATION, "the texture is {format:?}, but must have a colour format that reads as floats");
    Ok(())
}

impl Context {
    /// The device that the context runs on.
    pub fn device(&self) -> &wgpu::Device {
        &self.gpu.device.raw
    }

    /// The queue to which the context submits.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.gpu.device.queue
    }

    /// The name, the back end and the driver of the adapter.
    pub fn adapter_info(&self) -> wgpu::AdapterInfo {
        self.device().adapter_info()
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
        self.interop(|ctx| {
            check_plain(texture, TextureUsages::RENDER_ATTACHMENT)?;
            let source = ctx.drawing_buffer.readable(&mut ctx.gpu)?;
            // Apart from GL's own work, which a texture that wgpu refuses would take down with it.
            ctx.gpu.flush()?;
            ctx.gpu.copy_upright(&source, &Storage::borrow(texture).slot(0, 0))?;
            Ok(ctx.gpu.flush()?)
        })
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
            check_plain(texture, TextureUsages::TEXTURE_BINDING)?;
            let (storage, max) = (Storage::borrow(texture), ctx.max_texture_size(TextureKind::Flat));
            ensure!(texture.width().max(texture.height()) <= max, INVALID_VALUE, "the texture is larger than {max}");
            // Uploads through the one handle would not keep their order with draws through the other.
            let exported = ctx.objects.textures.values().any(|each| !each.imported && each.images.uses(texture));
            ensure!(
                !exported,
                INVALID_OPERATION,
                "this context exported the texture; use the handle that it came from"
            );
            // Binding it now finds out whether wgpu accepts it, while no recorded work is at stake.
            let mut trial = TextureSet::default();
            trial.sampled.push(Sampled { storage: storage.clone(), mipmapped: false, sampler: SamplerKey::NEAREST });
            ctx.gpu.bind_textures(&mut trial, &[glsl::Sampler { cube: false, vertex: false, fragment: true }])?;
            Ok(ctx.objects.textures.insert(TextureObject {
                images: Images::borrow(storage, gl_format(texture.format()).unwrap_or(Format::RGBA8)),
                sampling: Sampling {
                    min: MinFilter::Linear,
                    wrap_s: Wrap::Clamp,
                    wrap_t: Wrap::Clamp,
                    ..Sampling::default()
                },
                imported: true,
                ..TextureObject::of_kind(TextureKind::Flat)
            }))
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
            ctx.objects.textures.check_live(texture)?;
            let images = &mut ctx.objects.textures[texture].images;
            let (size, _) = images.base().ok_or_else(|| error!(INVALID_OPERATION, "the texture has no level 0"))?;
            let levels = if images.is_mipmap_complete() { size.levels() } else { 1 };
            let shared = images.gather(&mut ctx.gpu, levels)?.share();
            ctx.gpu.flush()?;
            Ok(shared)
        })
    }

    /// Runs a call that is not GL's, and so returns its error instead of setting GL's flag.
    pub(super) fn interop<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> std::result::Result<T, InteropError> {
        if self.lost {
            return Err(InteropError::ContextLost);
        }
        body(self).map_err(|error| match error.code() {
            gl::CONTEXT_LOST_WEBGL => {
                self.become_lost();
                InteropError::ContextLost
            }
            _ => InteropError::Unsuitable(error.reason().to_owned()),
        })
    }
}
