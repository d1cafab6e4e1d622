//! A wgpu texture, with its views and what has happened to it lately.

use std::collections::hash_map::Entry;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use wgpu::{TextureAspect, TextureUsages, TextureViewDimension};

use crate::compat;
use crate::format::Encoding;
use crate::gpu::cache::Identity;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::state::{Rect, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StorageSpec {
    /// How a sampler sees the layers: as one 2D image, a cube, an array or a volume.
    pub dimension: TextureViewDimension,
    pub size: Size,
    /// At level 0. Only those of a volume become fewer with each level.
    pub layers: u32,
    pub levels: u32,
    pub samples: u32,
    pub encoding: Encoding,
}

impl StorageSpec {
    pub fn flat(size: Size, encoding: Encoding) -> Self {
        Self { dimension: TextureViewDimension::D2, size, layers: 1, levels: 1, samples: 1, encoding }
    }

    pub fn is_volume(&self) -> bool {
        self.dimension == TextureViewDimension::D3
    }

    /// Whether wgpu can draw to it.
    pub fn is_drawable(&self) -> bool {
        use wgpu::TextureFormat::{R8Snorm, Rg8Snorm, Rgb9e5Ufloat, Rgba8Snorm};
        let format = self.encoding.format;
        !format.is_compressed() && !matches!(format, R8Snorm | Rg8Snorm | Rgba8Snorm | Rgb9e5Ufloat)
    }

    pub fn layers_at(&self, level: u32) -> u32 {
        if self.is_volume() { (self.layers >> level).max(1) } else { self.layers }
    }

    /// The smallest size of whole blocks that holds `size`.
    pub fn in_blocks(&self, size: Size) -> Size {
        let (width, height) = self.encoding.format.block_dimensions();
        Size::new(size.width.next_multiple_of(width), size.height.next_multiple_of(height))
    }

    pub fn bytes(&self) -> u64 {
        let format = self.encoding.format;
        let (width, height) = format.block_dimensions();
        let blocks = |level| {
            self.in_blocks(self.size.at_level(level)).area() / u64::from(width * height)
                * u64::from(self.layers_at(level))
        };
        (0..self.levels).map(blocks).sum::<u64>() * u64::from(self.samples * format.block_copy_size(None).unwrap_or(4))
    }

    pub(in crate::gpu) fn descriptor<'a>(&self, label: &'a str) -> wgpu::TextureDescriptor<'a> {
        let mut usage = TextureUsages::TEXTURE_BINDING;
        usage.set(TextureUsages::RENDER_ATTACHMENT, self.is_drawable());
        usage.set(TextureUsages::COPY_SRC | TextureUsages::COPY_DST, self.samples == 1);
        wgpu::TextureDescriptor {
            label: Some(label),
            mip_level_count: self.levels,
            sample_count: self.samples,
            dimension: self.dimension.compatible_texture_dimension(),
            ..compat::texture_descriptor(extent(self.size, self.layers), self.encoding.format, usage)
        }
    }
}

pub(crate) fn extent(size: Size, layers: u32) -> wgpu::Extent3d {
    wgpu::Extent3d { width: size.width, height: size.height, depth_or_array_layers: layers }
}

/// What has been written to a storage since somebody last asked.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Damage {
    #[default]
    None,
    Part {
        level: u32,
        layer: u32,
        rect: Rect,
    },
    All,
}

/// What a sampler sees of a storage.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SampledPart {
    pub first_level: u8,
    pub levels: u8,
    /// The layer of a 2D view. Any other has them all.
    pub layer: u8,
    /// Whether it sees stencil values, and not depth.
    pub stencil: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ViewKey {
    Sampled(SampledPart, TextureViewDimension),
    Single { level: u32, layer: u32, aspect: TextureAspect },
}

pub(crate) struct Storage {
    pub spec: StorageSpec,
    pub texture: wgpu::Texture,
    identity: Identity,
    /// Whether the application has the texture too. It is then never replaced.
    shared: AtomicBool,
    /// The number of the last draw that sampled it.
    pub(in crate::gpu) sampled_by: AtomicU64,
    /// The id of the multisampled storage that resolves to one of its images, until anything else writes to it.
    resolved_from: AtomicU64,
    damage: Mutex<Damage>,
    views: Mutex<FxHashMap<ViewKey, wgpu::TextureView>>,
}

impl Storage {
    pub(in crate::gpu) fn new(texture: wgpu::Texture, spec: StorageSpec, identity: Identity) -> Arc<Self> {
        Arc::new(Self {
            spec,
            texture,
            identity,
            shared: AtomicBool::new(false),
            sampled_by: AtomicU64::new(0),
            resolved_from: AtomicU64::new(u64::MAX),
            damage: Mutex::default(),
            views: Mutex::default(),
        })
    }

    /// Wraps the first layer of an application's 2D texture.
    pub(in crate::gpu) fn borrow(
        texture: &wgpu::Texture,
        format: wgpu::TextureFormat,
        identity: Identity,
    ) -> Arc<Self> {
        let spec = StorageSpec {
            levels: texture.mip_level_count(),
            samples: texture.sample_count(),
            ..StorageSpec::flat(Size::new(texture.width(), texture.height()), Encoding::plain(format))
        };
        let storage = Self::new(texture.clone(), spec, identity);
        storage.share();
        storage
    }

    #[inline]
    pub fn id(&self) -> u64 {
        self.identity.id()
    }

    #[inline]
    pub fn format(&self) -> wgpu::TextureFormat {
        self.spec.encoding.format
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.shared.load(Ordering::Relaxed)
    }

    pub fn share(&self) -> &wgpu::Texture {
        self.shared.store(true, Ordering::Relaxed);
        &self.texture
    }

    pub fn subresource(self: &Arc<Self>, level: u32, layer: u32) -> Subresource {
        Subresource { storage: Arc::clone(self), level, layer }
    }

    /// The application writes a shared texture without a word, so that is always wholly damaged.
    pub(in crate::gpu) fn take_damage(&self) -> Damage {
        let damage = std::mem::take(&mut *self.damage.lock().unwrap_or_else(PoisonError::into_inner));
        if self.is_shared() { Damage::All } else { damage }
    }

    /// Has the application's view stand for the first image, when that is drawn to.
    pub(in crate::gpu) fn set_view(&self, view: &wgpu::TextureView) {
        let key = ViewKey::Single { level: 0, layer: 0, aspect: TextureAspect::All };
        self.views.lock().unwrap_or_else(PoisonError::into_inner).insert(key, view.clone());
    }

    pub(in crate::gpu) fn sampled_view(
        &self,
        device: &Device,
        part: SampledPart,
        dimension: TextureViewDimension,
    ) -> Result<wgpu::TextureView> {
        self.view(device, ViewKey::Sampled(part, dimension))
    }

    fn view(&self, device: &Device, key: ViewKey) -> Result<wgpu::TextureView> {
        let mut views = self.views.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match views.entry(key) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => {
                entry.insert(device.guard(|_| self.texture.create_view(&self.view_descriptor(key)))?).clone()
            }
        })
    }

    fn view_descriptor(&self, key: ViewKey) -> wgpu::TextureViewDescriptor<'static> {
        let whole = wgpu::TextureViewDescriptor {
            label: Some("GL image view"),
            dimension: Some(self.spec.dimension),
            array_layer_count: (!self.spec.is_volume()).then_some(self.spec.layers),
            ..Default::default()
        };
        match key {
            ViewKey::Sampled(part, dimension) => wgpu::TextureViewDescriptor {
                aspect: match self.format().has_depth_aspect() {
                    true if part.stencil => TextureAspect::StencilOnly,
                    true => TextureAspect::DepthOnly,
                    false => TextureAspect::All,
                },
                dimension: Some(dimension),
                base_mip_level: part.first_level.into(),
                mip_level_count: Some(part.levels.into()),
                base_array_layer: part.layer.into(),
                array_layer_count: if dimension == TextureViewDimension::D2 {
                    Some(1)
                } else {
                    whole.array_layer_count
                },
                ..whole
            },
            // A pass picks the slice of a volume itself.
            ViewKey::Single { level, aspect, .. } if self.spec.is_volume() => {
                wgpu::TextureViewDescriptor { aspect, base_mip_level: level, mip_level_count: Some(1), ..whole }
            }
            ViewKey::Single { level, layer, aspect } => wgpu::TextureViewDescriptor {
                dimension: Some(TextureViewDimension::D2),
                aspect,
                base_mip_level: level,
                mip_level_count: Some(1),
                base_array_layer: layer,
                array_layer_count: Some(1),
                ..whole
            },
        }
    }
}

/// One layer of one level of a storage.
#[derive(Clone)]
pub(crate) struct Subresource {
    pub storage: Arc<Storage>,
    pub level: u32,
    pub layer: u32,
}

impl PartialEq for Subresource {
    /// An application's texture can be behind two storages.
    fn eq(&self, other: &Self) -> bool {
        self.storage.texture == other.storage.texture && self.level == other.level && self.layer == other.layer
    }
}

impl Subresource {
    pub fn size(&self) -> Size {
        self.storage.spec.size.at_level(self.level)
    }

    pub fn format(&self) -> wgpu::TextureFormat {
        self.storage.format()
    }

    pub(in crate::gpu) fn view(&self, device: &Device, aspect: TextureAspect) -> Result<wgpu::TextureView> {
        self.storage.view(device, ViewKey::Single { level: self.level, layer: self.layer, aspect })
    }

    pub(in crate::gpu) fn copy_origin(&self, x: i32, y: i32) -> wgpu::TexelCopyTextureInfo<'_> {
        wgpu::TexelCopyTextureInfo {
            texture: &self.storage.texture,
            mip_level: self.level,
            origin: wgpu::Origin3d { x: x as u32, y: y as u32, z: self.layer },
            aspect: TextureAspect::All,
        }
    }

    /// Notes that it is what `samples` resolve to.
    pub(in crate::gpu) fn set_resolved_from(&self, samples: &Self) {
        self.storage.resolved_from.store(samples.storage.id(), Ordering::Relaxed);
    }

    /// The application writes a shared texture without a word, so nothing is known of that.
    pub(in crate::gpu) fn is_resolved_from(&self, samples: &Self) -> bool {
        !self.storage.is_shared() && self.storage.resolved_from.load(Ordering::Relaxed) == samples.storage.id()
    }

    pub(in crate::gpu) fn add_damage(&self, written: Rect) {
        self.storage.resolved_from.store(u64::MAX, Ordering::Relaxed);
        let mut damage = self.storage.damage.lock().unwrap_or_else(PoisonError::into_inner);
        *damage = match *damage {
            Damage::None => Damage::Part { level: self.level, layer: self.layer, rect: written },
            Damage::Part { level, layer, rect } if level == self.level && layer == self.layer => {
                Damage::Part { level, layer, rect: rect.hull(written) }
            }
            _ => Damage::All,
        };
    }
}
