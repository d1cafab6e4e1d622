//! The bind group with a draw's textures and samplers, and the caches behind it.

use std::num::NonZeroUsize;
use std::sync::Arc;

use arrayvec::ArrayVec;
use lru::LruCache;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Device, Gpu, Result, Storage, StorageSpec, unique_id};
use crate::glsl;
use crate::lower::SamplerKey;
use crate::state::{MAX_TEXTURE_UNITS, Rect, Size};

const CACHED_GROUPS: NonZeroUsize = NonZeroUsize::new(1024).unwrap();

/// What one sampler of a program reads.
pub(crate) struct Sampled {
    pub storage: Arc<Storage>,
    pub mipmapped: bool,
    pub sampler: SamplerKey,
}

/// The textures of a draw.
#[derive(Default)]
pub(crate) struct TextureSet {
    pub sampled: Vec<Sampled>,
    /// The group, with a number that is cheap to compare.
    pub(super) group: Option<(wgpu::BindGroup, u64)>,
    /// A bit for each sampler that reads a depth texture.
    pub(super) luminance: u32,
    pub(super) unfilterable: u32,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct EntryKey {
    storage: u64,
    mipmapped: bool,
    sampler: SamplerKey,
    visibility: wgpu::ShaderStages,
}

pub(super) struct Bindings {
    /// GL's parameters allow a few hundred samplers at most.
    samplers: FxHashMap<SamplerKey, wgpu::Sampler>,
    groups: LruCache<Vec<EntryKey>, (wgpu::BindGroup, u64), FxBuildHasher>,
    /// What an incomplete 2D texture or cube map reads as.
    black: [Option<Arc<Storage>>; 2],
}

impl Bindings {
    pub fn new() -> Self {
        let mut groups = LruCache::unbounded_with_hasher(FxBuildHasher);
        groups.resize(CACHED_GROUPS);
        Self { samplers: FxHashMap::default(), groups, black: [None, None] }
    }
}

fn visibility(sampler: &glsl::Sampler) -> wgpu::ShaderStages {
    stages(sampler.vertex, sampler.fragment)
}

pub(super) fn stages(vertex: bool, fragment: bool) -> wgpu::ShaderStages {
    let mut stages = wgpu::ShaderStages::NONE;
    stages.set(wgpu::ShaderStages::VERTEX, vertex);
    stages.set(wgpu::ShaderStages::FRAGMENT, fragment);
    stages
}

pub(super) fn texture_layout(
    device: &wgpu::Device,
    samplers: &[glsl::Sampler],
    unfilterable: u32,
) -> wgpu::BindGroupLayout {
    let entries = (0u32..).zip(samplers).flat_map(|(index, sampler)| {
        let filterable = unfilterable & 1 << index == 0;
        let texture = wgpu::BindingType::Texture {
            sample_type: wgpu::TextureSampleType::Float { filterable },
            view_dimension: if sampler.cube {
                wgpu::TextureViewDimension::Cube
            } else {
                wgpu::TextureViewDimension::D2
            },
            multisampled: false,
        };
        let filter =
            if filterable { wgpu::SamplerBindingType::Filtering } else { wgpu::SamplerBindingType::NonFiltering };
        [(2 * index, texture), (2 * index + 1, wgpu::BindingType::Sampler(filter))].map(|(binding, ty)| {
            wgpu::BindGroupLayoutEntry { binding, visibility: visibility(sampler), ty, count: None }
        })
    });
    let entries: Vec<_> = entries.collect();
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL textures"), entries: &entries })
}

impl Gpu {
    /// What a sampler without a complete texture reads: (0, 0, 0, 1).
    pub fn incomplete_texture(&mut self, cube: bool) -> Result<Sampled> {
        let storage = match &self.bindings.black[usize::from(cube)] {
            Some(storage) => Arc::clone(storage),
            None => {
                let flat = StorageSpec::flat(Size::ONE, wgpu::TextureFormat::Rgba8Unorm);
                let spec = StorageSpec { layers: if cube { 6 } else { 1 }, ..flat };
                let storage = self.create_storage("GL incomplete texture", spec)?;
                for layer in 0..spec.layers {
                    self.upload(&storage.slot(0, layer), Rect::whole(Size::ONE), &[0, 0, 0, 255])?;
                }
                Arc::clone(self.bindings.black[usize::from(cube)].insert(storage))
            }
        };
        Ok(Sampled { storage, mipmapped: false, sampler: SamplerKey::NEAREST })
    }

    /// Finds the bind group for `set.sampled`, which has an entry for each of `samplers`.
    pub fn bind_textures(&mut self, set: &mut TextureSet, samplers: &[glsl::Sampler]) -> Result<()> {
        (set.group, set.luminance, set.unfilterable) = (None, 0, 0);
        if samplers.is_empty() {
            return Ok(());
        }
        let mut key = ArrayVec::<EntryKey, MAX_TEXTURE_UNITS>::new();
        for (index, (sampled, sampler)) in set.sampled.iter().zip(samplers).enumerate() {
            let Sampled { ref storage, mipmapped, sampler: sampler_key } = *sampled;
            set.luminance |= u32::from(storage.spec.format.has_depth_aspect()) << index;
            set.unfilterable |= u32::from(!self.device.caps.can_filter(storage.spec.format)) << index;
            key.push(EntryKey {
                storage: storage.id,
                mipmapped,
                sampler: sampler_key,
                visibility: visibility(sampler),
            });
        }
        let Bindings { groups, samplers: cache, .. } = &mut self.bindings;
        let create = || Ok((create_group(&self.device, cache, set, samplers)?, unique_id()));
        set.group = Some(groups.try_get_or_insert_ref(key.as_slice(), create)?.clone());
        Ok(())
    }
}

fn create_group(
    device: &Device,
    cache: &mut FxHashMap<SamplerKey, wgpu::Sampler>,
    set: &TextureSet,
    samplers: &[glsl::Sampler],
) -> Result<wgpu::BindGroup> {
    for sampled in &set.sampled {
        if let std::collections::hash_map::Entry::Vacant(entry) = cache.entry(sampled.sampler) {
            entry.insert(device.guard(|device| device.create_sampler(&sampled.sampler.descriptor()))?);
        }
    }
    let mut entries = Vec::new();
    for (index, sampled) in (0u32..).zip(&set.sampled) {
        let view = wgpu::BindingResource::TextureView(sampled.storage.sampled_view(device, sampled.mipmapped)?);
        let sampler = wgpu::BindingResource::Sampler(&cache[&sampled.sampler]);
        entries.push(wgpu::BindGroupEntry { binding: 2 * index, resource: view });
        entries.push(wgpu::BindGroupEntry { binding: 2 * index + 1, resource: sampler });
    }
    device.guard(|device| {
        let layout = &texture_layout(device, samplers, set.unfilterable);
        device.create_bind_group(&wgpu::BindGroupDescriptor { label: Some("GL textures"), layout, entries: &entries })
    })
}
