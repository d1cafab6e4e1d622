//! Copies that convert, flip, scale or resolve.

use super::clear::{Clear, ClearColor, ColorClear};
use super::rectangle::RectangleDraw;
use crate::compat;
use crate::format::{Encoding, Swizzle, Texels};
use crate::gpu::backend::Gpu;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::{StorageSpec, Subresource};
use crate::gpu::pass::Target;
use crate::gpu::pipeline::Builtin;
use crate::lower::{DepthKey, FixedKey, Scalar, StencilKey};
use crate::state::{Compare, Rect};

/// A rectangle of an image.
pub(crate) type Area<'a> = (&'a Subresource, Rect);

pub(super) struct Blit<'a> {
    pub shader: Builtin,
    source: &'a Subresource,
    to: Area<'a>,
    /// The source texel of a pixel is its centre times `scale` plus `offset`.
    pub scale: [f32; 2],
    pub offset: [f32; 2],
    swizzle: Swizzle,
    pub writes: wgpu::ColorWrites,
    /// 1 to decode sRGB, and -1 to encode it.
    recoding: f32,
    /// The bits that it sets in the stencil buffer.
    stencil_bit: u8,
    /// Where it reads among the slices of a volume.
    slice: f32,
}

impl<'a> Blit<'a> {
    /// Between rectangles of one size.
    pub fn new(shader: Builtin, (source, from): Area<'a>, to: Area<'a>) -> Self {
        let offset = [(from.x - to.1.x) as f32, (from.y - to.1.y) as f32];
        let writes = wgpu::ColorWrites::ALL;
        Self {
            shader,
            source,
            to,
            scale: [1.0; 2],
            offset,
            swizzle: Swizzle::RGBA,
            writes,
            recoding: 0.0,
            stencil_bit: 0,
            slice: source.layer as f32,
        }
    }

    /// The same for colours, whose samples are averaged if there are several.
    pub fn colors(from: Area<'a>, to: Area<'a>) -> Self {
        Self::new(if from.0.storage.spec.samples > 1 { Builtin::Resolve } else { Builtin::Copy }, from, to)
    }

    pub fn record(&self, gpu: &mut Gpu) -> Result<()> {
        let (destination, rect) = self.to;
        let target = Target::of_image(gpu.device(), "GL copy", destination)?;
        let depth = DepthKey { compare: Compare::Always, write: self.shader.writes_depth() };
        let draw = RectangleDraw {
            shader: self.shader,
            target: &target,
            rect,
            fixed: FixedKey::plain(&target.formats, 1, self.writes, depth),
            stencil: if self.stencil_bit == 0 { StencilKey::OFF } else { StencilKey::replacing(self.stencil_bit) },
            reference: self.stencil_bit,
            depth: None,
            arguments: &[
                [self.scale[0], self.scale[1], self.offset[0], self.offset[1]],
                self.swizzle.0.map(f32::from),
                [self.recoding, self.stencil_bit.into(), self.slice, 0.0],
            ],
            source: Some(self.source),
            debug_groups: &[],
        };
        draw.record(gpu)
    }

    /// For a shader that lets through the pixels that have a bit: zeroes the stencil values, and sets each bit in turn.
    pub fn record_stencil(&self, gpu: &mut Gpu) -> Result<()> {
        let (destination, rect) = self.to;
        let target = Target::of_image(gpu.device(), "GL copy", destination)?;
        Clear { rect, color: None, depth: None, stencil: Some((0, 0xFF)) }.record(gpu, &target, &[])?;
        (0..8).try_for_each(|bit| Blit { stencil_bit: 1 << bit, ..*self }.record(gpu))
    }
}

/// Whether wgpu cannot read one while it writes the other. To wgpu a level of a volume is one image.
pub(super) fn collide(a: &Subresource, b: &Subresource) -> bool {
    a == b || (a.storage.spec.is_volume() && a.storage.texture == b.storage.texture && a.level == b.level)
}

/// Whether a copy command can go from one to the other. DX12 has none between a volume and a flat image.
pub(super) fn can_copy(from: &Subresource, to: &Subresource) -> bool {
    from.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC)
        && from.format() == to.format()
        && from.storage.spec.is_volume() == to.storage.spec.is_volume()
}

/// A new image with the texels of a rectangle of one that the library made.
pub(crate) fn duplicate(gpu: &mut Gpu, (image, rect): Area<'_>) -> Result<Subresource> {
    let spec = StorageSpec::flat(rect.size, image.storage.spec.encoding);
    let copy = gpu.recorder.create_storage("GL feedback copy", spec)?.subresource(0, 0);
    if image.storage.spec.is_volume() {
        Blit::colors((image, rect), (&copy, Rect::whole(rect.size))).record(gpu)?;
    } else {
        gpu.recorder.copy_image(image, rect, &copy, [0, 0]);
    }
    Ok(copy)
}

/// Copies colours between rectangles of one size. `packing` makes the destination's texel of GL's RGBA.
pub(crate) fn copy(gpu: &mut Gpu, from: Area<'_>, to: Area<'_>, packing: Swizzle) -> Result<()> {
    if collide(from.0, to.0) {
        let source = duplicate(gpu, from)?;
        return copy(gpu, (&source, Rect::whole(from.1.size)), to, packing);
    }
    let swizzle = from.0.storage.spec.encoding.swizzle.then(packing);
    if swizzle == Swizzle::RGBA && can_copy(from.0, to.0) {
        gpu.make_room()?;
        gpu.recorder.copy_image(from.0, from.1, to.0, [to.1.x, to.1.y]);
        return Ok(());
    }
    Blit { swizzle, ..Blit::colors(from, to) }.record(gpu)
}

/// Stretches `source` over a rectangle of the application's texture, top row first, so that both hold the same
/// bytes, and flushes. `view` stands for the texture, and has `format`.
pub(crate) fn present(
    gpu: &mut Gpu,
    source: &Subresource,
    (texture, view): (&wgpu::Texture, Option<&wgpu::TextureView>),
    format: wgpu::TextureFormat,
    rect: Rect,
) -> Result<()> {
    // Apart from GL's own work, which a texture that wgpu refuses would take down with it.
    gpu.flush()?;
    let destination = gpu.recorder.borrow_storage(texture, format).subresource(0, 0);
    if let Some(view) = view {
        destination.storage.set_view(view);
    }
    let from = source.size();
    let scale = [from.width as f32 / rect.size.width as f32, -(from.height as f32) / rect.size.height as f32];
    let is_srgb = |format| f32::from(u8::from(compat::has_srgb_suffix(format)));
    let mut blit = Blit {
        scale,
        offset: [-scale[0] * rect.x as f32, from.height as f32 - scale[1] * rect.y as f32],
        recoding: is_srgb(format) - is_srgb(source.format()),
        ..Blit::colors((source, rect), (&destination, rect))
    };
    if blit.shader == Builtin::Copy && blit.recoding != 0.0 {
        blit.shader = Builtin::Convert;
    }
    // Where nothing of the old contents survives, a tiler need not load them.
    let cleared = if rect == Rect::whole(destination.size()) { initialize(gpu, &destination, true) } else { Ok(()) };
    cleared.and_then(|()| blit.record(gpu)).and_then(|()| gpu.flush()).map_err(Fault::on_foreign_object)
}

/// Has every pixel of `samples` resolve to that of `image`. Samples that do so already are kept.
pub(crate) fn load_samples(gpu: &mut Gpu, image: &Subresource, samples: &Subresource) -> Result<()> {
    if !gpu.recorder.resolves_to(samples, image) {
        let rect = Rect::whole(image.size());
        Blit::colors((image, rect), (samples, rect)).record(gpu)?;
        image.set_resolved_from(samples);
    }
    Ok(())
}

/// Makes a layer of a mipmap level from that of the level above it. For a volume, `source` is any slice of that level.
pub(crate) fn downsample(gpu: &mut Gpu, source: &Subresource, destination: &Subresource) -> Result<()> {
    let from = source.size();
    let rect = Rect::whole(destination.size());
    let scale = [from.width as f32 / rect.size.width as f32, from.height as f32 / rect.size.height as f32];
    let mut blit =
        Blit { scale, offset: [-0.5; 2], ..Blit::new(Builtin::Downsample, (source, rect), (destination, rect)) };
    if source.storage.spec.is_volume() {
        let [above, below] = [source, destination].map(|image| image.storage.spec.layers_at(image.level) as f32);
        blit.shader = Builtin::DownsampleVolume;
        blit.slice = (destination.layer as f32 + 0.5) * above / below - 0.5;
    }
    blit.record(gpu)
}

/// Gives an image the contents of a new one.
pub(crate) fn initialize(gpu: &mut Gpu, image: &Subresource, has_alpha: bool) -> Result<()> {
    let target = Target::of_image(gpu.device(), "GL new image", image)?;
    let color = Some(ColorClear::unmasked(ClearColor::black(Scalar::of(image.format()), u8::from(!has_alpha))));
    Clear { color, ..Clear::initial(&target) }.record(gpu, &target, &[])
}

/// Writes depth values, and stencil values if the image has both, by drawing them.
pub(crate) fn upload_depth_stencil(gpu: &mut Gpu, to: Area<'_>, texels: &dyn Texels) -> Result<()> {
    let (image, rect) = to;
    let spec = StorageSpec::flat(rect.size, Encoding::plain(wgpu::TextureFormat::Rg32Float));
    let values = gpu.recorder.create_storage("GL depth upload", spec)?.subresource(0, 0);
    let from = (&values, Rect::whole(rect.size));
    gpu.recorder.upload_image(&values, from.1, texels)?;
    Blit::new(Builtin::WriteDepth, from, to).record(gpu)?;
    if !image.format().has_stencil_aspect() {
        return Ok(());
    }
    Blit::new(Builtin::WriteStencilBit, from, to).record_stencil(gpu)
}
