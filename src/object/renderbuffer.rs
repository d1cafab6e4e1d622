//! Renderbuffer objects.

use super::images::ChargedImages;
use super::samples::{multisamples_for_blits, parse_samples};
use crate::format::Format;
use crate::gl;
use crate::gpu::{Capabilities, Gpu, ImageId, ImageInfo, Images, SharedImage};
use crate::state::{Api, MAX_SAMPLES, Result, Size, bad_enum};

/// How many samples a call asks for, and what resolves them.
#[derive(Clone, Copy)]
pub(crate) enum Samples {
    /// Only a blit does.
    Explicit(i32),
    /// Reads and copies do too.
    Implicit(i32),
}

pub(crate) struct RenderbufferObject {
    pub(super) storage: ChargedImages,
    /// As it was given.
    internal_format: u32,
    resolves_implicitly: bool,
}

impl RenderbufferObject {
    pub fn new() -> Self {
        let images = Images::new(wgpu::TextureViewDimension::D2, wgpu::Features::empty());
        Self { storage: ChargedImages::new(images), internal_format: gl::RGBA4, resolves_implicitly: false }
    }

    pub fn internal_format(&self) -> u32 {
        self.internal_format
    }

    pub fn image(&self) -> Option<ImageInfo> {
        self.storage.images.get(ImageId::BASE)
    }

    pub(super) fn resolves_implicitly(&self) -> bool {
        self.resolves_implicitly
    }

    pub fn define(
        &mut self,
        gpu: &mut Gpu,
        api: Api,
        samples: Samples,
        internal_format: u32,
        [width, height]: [i32; 2],
    ) -> Result<()> {
        let format = parse_format(api, internal_format)?;
        let size = Size::parse(width, height)?;
        let max = gpu.device().caps.max_size;
        ensure!(
            size.width.max(size.height) <= max,
            INVALID_VALUE,
            "{width}x{height} is past MAX_RENDERBUFFER_SIZE, {max}"
        );
        let (Samples::Explicit(count) | Samples::Implicit(count)) = samples;
        ensure!(
            count <= 0 || internal_format != gl::DEPTH_STENCIL,
            INVALID_OPERATION,
            "DEPTH_STENCIL cannot have samples; use DEPTH24_STENCIL8"
        );
        let explicit = matches!(samples, Samples::Explicit(_));
        let taken = if explicit
            && (1..=MAX_SAMPLES as i32).contains(&count)
            && multisamples_for_blits(format, api, &gpu.device().caps)
        {
            MAX_SAMPLES
        } else {
            parse_samples(count, Some(format), api)?
        };
        let info = ImageInfo { samples: taken, ..ImageInfo::flat(size, format) };
        let features = gpu.device().caps.features;
        self.storage.redefine(&mut gpu.recorder.budget, |images| {
            *images = Images::new(wgpu::TextureViewDimension::D2, features);
            images.define(ImageId::BASE, info);
        })?;
        self.internal_format = if api.is_es3() { format.name() } else { internal_format };
        self.resolves_implicitly = !explicit;
        Ok(())
    }

    /// Takes an image that an EGL image shares.
    pub fn adopt(&mut self, gpu: &mut Gpu, image: &SharedImage) -> Result<()> {
        let adopted = image.adopt(gpu);
        self.storage.redefine(&mut gpu.recorder.budget, |images| *images = adopted)?;
        self.internal_format = image.info().format.name();
        Ok(())
    }

    pub fn images_mut(&mut self) -> &mut ChargedImages {
        &mut self.storage
    }

    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        Ok(self.storage.images.set_label(gpu, label)?)
    }
}

/// The counts of samples that a renderbuffer of this format can have, from the most.
pub(crate) fn sample_counts(api: Api, caps: &Capabilities, internal_format: u32) -> Result<Vec<i32>> {
    let format = match internal_format {
        gl::RGB => Format::named(gl::RGB8),
        gl::RGBA => Format::named(gl::RGBA8),
        _ => parse_format(api, internal_format)?,
    };
    let multisamples = multisamples_for_blits(format, api, caps) && internal_format != gl::DEPTH_STENCIL;
    Ok(multisamples.then_some(MAX_SAMPLES as i32).into_iter().collect())
}

fn parse_format(api: Api, internal_format: u32) -> Result<Format> {
    if api.webgl && internal_format == gl::DEPTH_STENCIL {
        return Ok(Format::named(gl::DEPTH24_STENCIL8_OES));
    }
    let name = if internal_format == gl::BGRA_EXT { gl::BGRA8_EXT } else { internal_format };
    Format::of_renderbuffers(api).find(|format| format.name() == name).ok_or_else(|| {
        if api.is_es3() {
            let allowed = "a sized format that can be drawn to; floats need EXT_color_buffer_float";
            return bad_enum("internalformat", internal_format, allowed);
        }
        let packed = if api.webgl { "DEPTH_STENCIL" } else { "DEPTH24_STENCIL8_OES" };
        let allowed = format!("RGBA4, RGB5_A1, RGB565, DEPTH_COMPONENT16, STENCIL_INDEX8, {packed} or an extension's");
        bad_enum("internalformat", internal_format, &allowed)
    })
}
