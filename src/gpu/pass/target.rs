//! The images that a pass draws into.

use std::sync::Arc;

use arrayvec::ArrayVec;

use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::Subresource;
use crate::lower::{ColorFormat, Scalar, TargetFormats};
use crate::state::{MAX_DRAW_BUFFERS, Size};

#[derive(Clone, PartialEq)]
pub(crate) struct ColorAttachment {
    pub image: Subresource,
    /// False for an image that GL knows as RGB: its stored alpha must stay 1.
    pub has_alpha: bool,
    /// Whether `drawBuffers` selects it.
    pub drawn: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) struct DepthStencilAttachment {
    pub image: Subresource,
    /// The aspects that GL attached; a packed format may hold one more.
    pub has_depth: bool,
    pub has_stencil: bool,
}

/// Where each pass leaves the means of the first colour attachment's samples.
#[derive(Clone)]
pub(crate) struct Resolve {
    pub image: Subresource,
    /// If there is one, the pass resolves to this, and a copy to `image` follows it.
    pub detour: Option<Subresource>,
}

pub(super) struct View {
    pub image: Subresource,
    /// If there is one, `raw` is its view. The target's area is copied to it before each pass, and back afterwards.
    pub stand_in: Option<Subresource>,
    pub raw: wgpu::TextureView,
}

impl View {
    fn new(device: &Device, image: &Subresource, stand_in: Option<&Subresource>) -> Result<Self> {
        let raw = stand_in.unwrap_or(image).view(device, wgpu::TextureAspect::All)?;
        Ok(Self { raw, image: image.clone(), stand_in: stand_in.cloned() })
    }

    /// The slice that a pass draws to, if `raw` is a view of a volume.
    pub fn depth_slice(&self) -> Option<u32> {
        (self.stand_in.is_none() && self.image.storage.spec.is_volume()).then_some(self.image.layer)
    }
}

/// For each colour attachment, an image of the size that a pass needs, where the attachment has another.
pub(crate) type StandIns = [Option<Subresource>; MAX_DRAW_BUFFERS];

pub(crate) struct Target {
    pub(super) label: String,
    pub(super) colors: ArrayVec<Option<View>, MAX_DRAW_BUFFERS>,
    pub(super) depth_stencil: Option<View>,
    /// With the view that the pass resolves to.
    pub(super) resolve: Option<(Resolve, wgpu::TextureView)>,
    /// What all the images have in common.
    pub size: Size,
    pub formats: TargetFormats,
}

impl Target {
    /// Needs at least one image, and all of one size and sample count.
    pub fn new(
        device: &Device,
        label: &str,
        colors: &[Option<ColorAttachment>],
        depth_stencil: Option<&DepthStencilAttachment>,
    ) -> Result<Arc<Self>> {
        Self::indirect(device, label, colors, depth_stencil, None, &StandIns::default())
    }

    /// The same, where the first colour attachment may be multisampled and resolve to another image, or colour
    /// attachments may differ in size.
    pub fn indirect(
        device: &Device,
        label: &str,
        colors: &[Option<ColorAttachment>],
        depth_stencil: Option<&DepthStencilAttachment>,
        resolve: Option<Resolve>,
        stand_ins: &StandIns,
    ) -> Result<Arc<Self>> {
        let colors = &colors[..colors.iter().rposition(Option::is_some).map_or(0, |last| last + 1)];
        let view = |image: &Subresource| View::new(device, image, None);
        let color_view = |(color, stand_in): (&Option<ColorAttachment>, &Option<Subresource>)| {
            color.as_ref().map(|color| View::new(device, &color.image, stand_in.as_ref())).transpose()
        };
        let images = || colors.iter().flatten().map(|color| &color.image).chain(depth_stencil.map(|both| &both.image));
        let first = images().next().expect("a target has an image");
        let common = |a: Size, b: Size| Size::new(a.width.min(b.width), a.height.min(b.height));
        let color_format = |color: &ColorAttachment| ColorFormat {
            format: color.image.format(),
            has_alpha: color.has_alpha,
            drawn: color.drawn,
            scalar: Scalar::of(color.image.format()),
        };
        Ok(Arc::new(Self {
            label: label.replace('\0', " "),
            size: images().map(Subresource::size).fold(first.size(), common),
            formats: TargetFormats {
                colors: colors.iter().map(|color| color.as_ref().map(color_format)).collect(),
                depth_stencil: depth_stencil.map(|attached| attached.image.format()),
                has_depth: depth_stencil.is_some_and(|attached| attached.has_depth),
                has_stencil: depth_stencil.is_some_and(|attached| attached.has_stencil),
                samples: first.storage.spec.samples as u8,
            },
            colors: colors.iter().zip(stand_ins).map(color_view).collect::<Result<_>>()?,
            depth_stencil: depth_stencil.map(|attached| view(&attached.image)).transpose()?,
            resolve: match resolve {
                Some(resolve) => {
                    let raw = view(resolve.detour.as_ref().unwrap_or(&resolve.image))?.raw;
                    Some((resolve, raw))
                }
                None => None,
            },
        }))
    }

    /// A target of one image, with all its channels or aspects.
    pub fn of_image(device: &Device, label: &str, image: &Subresource) -> Result<Arc<Self>> {
        let format = image.format();
        let image = image.clone();
        if !format.is_depth_stencil_format() {
            return Self::new(device, label, &[Some(ColorAttachment { image, has_alpha: true, drawn: true })], None);
        }
        let has_depth = format.has_depth_aspect();
        let has_stencil = format.has_stencil_aspect();
        Self::new(device, label, &[], Some(&DepthStencilAttachment { image, has_depth, has_stencil }))
    }

    pub fn color(&self, index: usize) -> Option<&Subresource> {
        Some(&self.colors.get(index)?.as_ref()?.image)
    }

    pub fn depth_stencil(&self) -> Option<&Subresource> {
        self.depth_stencil.as_ref().map(|view| &view.image)
    }

    /// Each colour attachment that has a stand-in, and that stand-in.
    pub(super) fn stand_ins(&self) -> impl Iterator<Item = (&Subresource, &Subresource)> {
        self.colors.iter().flatten().filter_map(|view| Some((&view.image, view.stand_in.as_ref()?)))
    }

    pub(super) fn resolve(&self) -> Option<&Subresource> {
        self.resolve.as_ref().map(|(resolve, _)| &resolve.image)
    }

    /// The image with the stencil buffer, if GL attached one.
    pub fn stencil(&self) -> Option<&Subresource> {
        self.depth_stencil().filter(|_| self.formats.has_stencil)
    }

    pub fn images(&self) -> impl Iterator<Item = &Subresource> {
        self.colors.iter().flatten().chain(&self.depth_stencil).map(|view| &view.image).chain(self.resolve())
    }

    pub(super) fn has_images_of(&self, other: &Self) -> bool {
        self.depth_stencil() == other.depth_stencil()
            && self.resolve() == other.resolve()
            && self.colors.len() == other.colors.len()
            && (0..self.colors.len()).all(|index| self.color(index) == other.color(index))
    }
}
