//! A wgpu texture with its views, and what the current batch does to it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use wgpu::{TextureUsages, TextureViewDimension};

use super::recorder::OBJECT_WEIGHT;
use super::{Device, Gpu, Result, unique_id};
use crate::state::Size;

/// The last batch in which something happened.
#[derive(Default)]
pub(super) struct Mark(AtomicU64);

impl Mark {
    #[inline]
    pub fn is(&self, batch: u64) -> bool {
        self.0.load(Ordering::Relaxed) == batch
    }

    /// Returns whether it was set to `batch` already.
    #[inline]
    pub fn set(&self, batch: u64) -> bool {
        let already = self.is(batch);
        self.0.store(batch, Ordering::Relaxed);
        already
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StorageSpec {
    pub size: Size,
    pub format: wgpu::TextureFormat,
    pub levels: u32,
    /// 6 for a cube map, else 1.
    pub layers: u32,
    pub samples: u32,
}

impl StorageSpec {
    pub fn flat(size: Size, format: wgpu::TextureFormat) -> Self {
        Self { size, format, levels: 1, layers: 1, samples: 1 }
    }

    pub(super) fn descriptor<'a>(&self, label: &'a str, usage: TextureUsages) -> wgpu::TextureDescriptor<'a> {
        wgpu::TextureDescriptor {
            label: Some(label),
            mip_level_count: self.levels,
            sample_count: self.samples,
            ..crate::compat::texture_descriptor(extent(self.size, self.layers), self.format, usage)
        }
    }

    /// Bytes of level 0.
    pub fn bytes(&self) -> u64 {
        self.size.area() * u64::from(self.layers * self.samples * self.format.block_copy_size(None).unwrap_or(4))
    }
}

pub(crate) struct Storage {
    pub id: u64,
    pub spec: StorageSpec,
    pub texture: wgpu::Texture,
    /// Whether the application has the texture too. It is then never replaced or destroyed.
    shared: AtomicBool,
    pub(super) used: Mark,
    pub(super) written: Mark,
    pub(super) staged: Mark,
    /// For sampling level 0 alone, and all levels.
    sampled_views: [OnceLock<wgpu::TextureView>; 2],
    image_views: Box<[OnceLock<wgpu::TextureView>]>,
}

impl Storage {
    fn wrap(texture: wgpu::Texture, spec: StorageSpec, shared: bool) -> Arc<Self> {
        Arc::new(Self {
            id: unique_id(),
            spec,
            texture,
            shared: shared.into(),
            used: Mark::default(),
            written: Mark::default(),
            staged: Mark::default(),
            sampled_views: Default::default(),
            image_views: (0..spec.levels * spec.layers).map(|_| OnceLock::new()).collect(),
        })
    }

    /// Wraps the first layer of an application's 2D texture.
    pub fn borrow(texture: &wgpu::Texture) -> Arc<Self> {
        let spec = StorageSpec {
            levels: texture.mip_level_count(),
            samples: texture.sample_count(),
            ..StorageSpec::flat(Size::new(texture.width(), texture.height()), texture.format())
        };
        Self::wrap(texture.clone(), spec, true)
    }

    pub fn is_shared(&self) -> bool {
        self.shared.load(Ordering::Relaxed)
    }

    pub fn share(&self) -> wgpu::Texture {
        self.shared.store(true, Ordering::Relaxed);
        self.texture.clone()
    }

    pub fn slot(self: &Arc<Self>, level: u32, layer: u32) -> Slot {
        Slot { storage: Arc::clone(self), level, layer }
    }

    pub(super) fn sampled_view(&self, device: &Device, mipmapped: bool) -> Result<&wgpu::TextureView> {
        let descriptor = wgpu::TextureViewDescriptor {
            dimension: Some(if self.spec.layers == 6 { TextureViewDimension::Cube } else { TextureViewDimension::D2 }),
            aspect: match self.spec.format.has_depth_aspect() {
                true => wgpu::TextureAspect::DepthOnly,
                false => wgpu::TextureAspect::All,
            },
            mip_level_count: (!mipmapped).then_some(1),
            array_layer_count: Some(self.spec.layers),
            ..Default::default()
        };
        self.view(device, &self.sampled_views[usize::from(mipmapped)], descriptor)
    }

    fn view<'a>(
        &self,
        device: &Device,
        cache: &'a OnceLock<wgpu::TextureView>,
        descriptor: wgpu::TextureViewDescriptor<'_>,
    ) -> Result<&'a wgpu::TextureView> {
        if let Some(view) = cache.get() {
            return Ok(view);
        }
        let descriptor = wgpu::TextureViewDescriptor { label: Some("GL image view"), ..descriptor };
        let view = device.guard(|_| self.texture.create_view(&descriptor))?;
        Ok(cache.get_or_init(|| view))
    }
}

impl Drop for Storage {
    /// Cached bind groups may outlive the storage; they must not keep its memory.
    fn drop(&mut self) {
        if !self.is_shared() {
            self.texture.destroy();
        }
    }
}

/// One image in some storage.
#[derive(Clone)]
pub(crate) struct Slot {
    pub storage: Arc<Storage>,
    pub level: u32,
    pub layer: u32,
}

impl PartialEq for Slot {
    fn eq(&self, other: &Self) -> bool {
        (self.storage.id, self.level, self.layer) == (other.storage.id, other.level, other.layer)
    }
}

impl Slot {
    pub fn size(&self) -> Size {
        self.storage.spec.size.at_level(self.level)
    }

    pub fn format(&self) -> wgpu::TextureFormat {
        self.storage.spec.format
    }

    pub(super) fn view(&self, device: &Device) -> Result<&wgpu::TextureView> {
        let descriptor = wgpu::TextureViewDescriptor {
            dimension: Some(TextureViewDimension::D2),
            base_mip_level: self.level,
            mip_level_count: Some(1),
            base_array_layer: self.layer,
            array_layer_count: Some(1),
            ..Default::default()
        };
        let index = self.level * self.storage.spec.layers + self.layer;
        self.storage.view(device, &self.storage.image_views[index as usize], descriptor)
    }

    pub(super) fn at(&self, x: i32, y: i32) -> wgpu::TexelCopyTextureInfo<'_> {
        wgpu::TexelCopyTextureInfo {
            texture: &self.storage.texture,
            mip_level: self.level,
            origin: wgpu::Origin3d { x: x as u32, y: y as u32, z: self.layer },
            aspect: wgpu::TextureAspect::All,
        }
    }
}

pub(super) fn extent(size: Size, layers: u32) -> wgpu::Extent3d {
    wgpu::Extent3d { width: size.width, height: size.height, depth_or_array_layers: layers }
}

/// Records a copy of every image of `from` into `to`, which has the same spec.
pub(super) fn copy_all(encoder: &mut wgpu::CommandEncoder, from: &Arc<Storage>, to: &Arc<Storage>) {
    for level in 0..from.spec.levels {
        let (from, to) = (from.slot(level, 0), to.slot(level, 0));
        encoder.copy_texture_to_texture(from.at(0, 0), to.at(0, 0), extent(from.size(), from.storage.spec.layers));
    }
}

impl Gpu {
    /// New storage, all zeros.
    pub fn create_storage(&mut self, label: &str, spec: StorageSpec) -> Result<Arc<Storage>> {
        let mut usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
        if spec.samples == 1 {
            usage |= TextureUsages::COPY_SRC | TextureUsages::COPY_DST;
        }
        let texture = self.device.guard(|device| device.create_texture(&spec.descriptor(label, usage)))?;
        self.recorder.weigh(spec.bytes() + OBJECT_WEIGHT / 16);
        Ok(Storage::wrap(texture, spec, false))
    }

    /// A copy of `storage` as it is at this point of the batch.
    pub fn snapshot(&mut self, label: &str, storage: &Arc<Storage>) -> Result<Arc<Storage>> {
        let copy = self.create_storage(label, storage.spec)?;
        self.recorder.reads(storage);
        self.recorder.writes(&copy);
        copy_all(self.recorder.encoder(&self.device).0, storage, &copy);
        Ok(copy)
    }

    pub(super) fn copy_image(&mut self, from: &Slot, to: &Slot) {
        self.recorder.reads(&from.storage);
        self.recorder.writes(&to.storage);
        let (encoder, _) = self.recorder.encoder(&self.device);
        encoder.copy_texture_to_texture(from.at(0, 0), to.at(0, 0), extent(from.size(), 1));
    }
}
