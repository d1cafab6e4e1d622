//! Reading a rectangle of an image back, at the cost of that rectangle.

use wgpu::{TextureAspect, TextureFormat, TextureUsages};

use super::blit::Blit;
use crate::format::{Encoding, Texel};
use crate::gpu::backend::Gpu;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Download, StorageSpec, Subresource};
use crate::gpu::pipeline::Builtin;
use crate::state::{Rect, Size};

/// A large image is read in bands of at most this many bytes.
const BAND_BYTES: u32 = 32 << 20;
/// A stencil aspect can be copied only whole. That is done where it has at most this many pixels beyond twice those
/// that are asked for, which spares small buffers the shader's pipeline.
const SPARE_STENCIL_PIXELS: u64 = 1 << 16;

/// What is read of each pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plane {
    /// RGBA in this format, averaged over the samples. sRGB bytes come as they are stored.
    Color(TextureFormat),
    /// The same as BGRA in 16 bits, of a reversed type. No GPU format is laid out so, and the CPU packs it.
    PackedBgra(Texel),
    /// A byte, of sample 0.
    Stencil,
}

impl Plane {
    pub fn texel_bytes(self) -> usize {
        match self {
            Self::Color(format) => format.block_copy_size(None).expect("it is a colour format") as usize,
            Self::PackedBgra(_) => 2,
            Self::Stencil => 1,
        }
    }

    /// What the GPU hands over for it.
    fn downloaded(self) -> Self {
        if let Self::PackedBgra(_) = self { Self::Color(TextureFormat::Bgra8Unorm) } else { self }
    }
}

/// A read that has been recorded.
pub(crate) struct ImageRead {
    download: Download,
    pitch: usize,
    /// Where the wanted pixels lie in what is downloaded.
    rect: Rect,
    plane: Plane,
}

impl ImageRead {
    /// Records the read. It starts with the next flush.
    pub fn start(gpu: &mut Gpu, image: &Subresource, plane: Plane, rect: Rect) -> Result<Self> {
        let whole = Rect::whole(image.size());
        let copyable = image.storage.texture.usage().contains(TextureUsages::COPY_SRC);
        let copies_stencil = copyable
            && !gpu.device().quirks.stencil_copies_give_zeros
            && whole.size.area() <= 2 * rect.size.area() + SPARE_STENCIL_PIXELS;
        let mut wanted = Rect::whole(rect.size);
        let (download, pitch) = match plane.downloaded() {
            Plane::Stencil if copies_stencil => {
                wanted = rect;
                gpu.recorder.download_image(image, TextureAspect::StencilOnly, whole)?
            }
            Plane::Color(format) => {
                let (image, rect) = Self::copyable_colors(gpu, image, format, rect)?;
                gpu.recorder.download_image(&image, TextureAspect::All, rect)?
            }
            stencil => {
                let copy = extract(gpu, image, stencil, rect)?;
                gpu.recorder.download_image(&copy, TextureAspect::All, wanted)?
            }
        };
        Ok(Self { download, pitch, rect: wanted, plane })
    }

    /// Where a copy command finds the colours of `rect` in `format`, until the next read.
    pub fn copyable_colors(
        gpu: &mut Gpu,
        image: &Subresource,
        format: TextureFormat,
        rect: Rect,
    ) -> Result<(Subresource, Rect)> {
        let copyable = image.storage.texture.usage().contains(TextureUsages::COPY_SRC);
        if copyable && image.format().remove_srgb_suffix() == format.remove_srgb_suffix() {
            return Ok((image.clone(), rect));
        }
        Ok((extract(gpu, image, Plane::Color(format), rect)?, Rect::whole(rect.size)))
    }

    /// Submits and waits. Calls `row` with the number and the texels of each row of `rect`, from the bottom.
    pub fn now(
        gpu: &mut Gpu,
        image: &Subresource,
        plane: Plane,
        rect: Rect,
        mut row: impl FnMut(u32, &[u8]),
    ) -> Result<()> {
        let band = BAND_BYTES / (rect.size.width * plane.downloaded().texel_bytes() as u32);
        for first in (0..rect.size.height).step_by(band as usize) {
            let size = Size::new(rect.size.width, band.min(rect.size.height - first));
            let read = Self::start(gpu, image, plane, Rect { y: rect.y + first as i32, size, ..rect })?;
            gpu.flush_and_wait()?;
            read.wait(gpu.device(), |y, texels| row(first + y, texels))?;
            gpu.recorder.recycle(read.download);
        }
        Ok(())
    }

    pub fn is_ready(&self, device: &Device) -> bool {
        self.download.is_ready(device)
    }

    /// For a read that has been submitted; it can be called once.
    pub fn wait(&self, device: &Device, mut row: impl FnMut(u32, &[u8])) -> Result<()> {
        let Rect { x, y, size } = self.rect;
        let texel_bytes = self.plane.downloaded().texel_bytes();
        let mut packed = Vec::new();
        self.download.read(device, |bytes| {
            for (index, texels) in (0..size.height).zip(bytes.chunks_exact(self.pitch).skip(y as usize)) {
                let mut texels = &texels[x as usize * texel_bytes..][..size.width as usize * texel_bytes];
                if let Plane::PackedBgra(texel) = self.plane {
                    packed.clear();
                    packed.extend(texels.as_chunks().0.iter().map(|&bgra| texel.pack_reversed(bgra)));
                    texels = bytemuck::cast_slice(&packed);
                }
                row(index, texels);
            }
        })
    }
}

/// An image that a copy command can read, and that holds `plane` of `rect`.
fn extract(gpu: &mut Gpu, image: &Subresource, plane: Plane, rect: Rect) -> Result<Subresource> {
    let format = match plane {
        Plane::Color(format) if crate::compat::has_srgb_suffix(image.format()) => format.add_srgb_suffix(),
        Plane::Color(format) => format,
        _ => TextureFormat::R8Unorm,
    };
    let spec = StorageSpec::flat(rect.size, Encoding::plain(format));
    let storage = match gpu.read_image.take().filter(|storage| storage.spec == spec) {
        Some(storage) => storage,
        None => gpu.recorder.create_storage("GL readback", spec)?,
    };
    let copy = storage.subresource(0, 0);
    let from = (image, rect);
    let to = (&copy, Rect::whole(rect.size));
    let blit = match plane {
        Plane::Color(_) | Plane::PackedBgra(_) => Blit::colors(from, to),
        Plane::Stencil if image.storage.spec.samples > 1 => Blit::new(Builtin::ReadFirstStencilSample, from, to),
        Plane::Stencil => Blit::new(Builtin::ReadStencil, from, to),
    };
    blit.record(gpu)?;
    gpu.read_image = (spec.bytes() <= BAND_BYTES.into()).then_some(storage);
    Ok(copy)
}
