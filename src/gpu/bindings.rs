//! The bind group with a draw's textures and samplers, and the caches behind it.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cache::Cache;
use super::device::Device;
use super::fault::Result;
use super::memory::{Listed, Storage, StorageSpec};
use super::pass::Recorder;
use super::pipeline::{LayoutEntry, texture_layout};
use crate::format::{Encoding, Pixels, Swizzle};
use crate::glsl;
use crate::lower::SamplerKey;
use crate::state::{MAX_TEXTURE_UNITS, Rect, Size};

/// What wgpu and the driver are taken to keep for each sampler of a group.
const ENTRY_BYTES: u64 = 1 << 10;
const KEPT_LAYOUTS: u64 = 256;

/// What one sampler of a program reads.
#[derive(Clone)]
pub(crate) struct Sampled {
    pub storage: Arc<Storage>,
    pub levels: u32,
    pub sampler: SamplerKey,
    /// Whether it is a cube map that is not to be filtered across its seams.
    pub by_face: bool,
}

impl Sampled {
    pub fn nearest(storage: Arc<Storage>) -> Self {
        Self { storage, levels: 1, sampler: SamplerKey::NEAREST, by_face: false }
    }
}

/// The textures of a draw.
#[derive(Clone, Default)]
pub(crate) struct TextureSet {
    pub sampled: ArrayVec<Sampled, MAX_TEXTURE_UNITS>,
    /// A bit for each sampler that reads an attachment of the draw's target.
    pub attached: u32,
    pub(super) group: Option<Arc<Listed<wgpu::BindGroup>>>,
    pub(super) unfilterable: u32,
    pub(super) by_face: u32,
}

impl TextureSet {
    pub fn clear(&mut self) {
        self.sampled.clear();
        self.attached = 0;
        self.group = None;
        self.unfilterable = 0;
        self.by_face = 0;
    }

    #[inline]
    pub fn push(&mut self, device: &Device, sampled: Sampled) {
        self.unfilterable |= u32::from(!device.caps.can_filter(sampled.storage.format())) << self.sampled.len();
        self.by_face |= u32::from(sampled.by_face && !device.quirks.cubes_are_no_arrays) << self.sampled.len();
        self.sampled.push(sampled);
    }

    /// Adds what the shader must do for these textures.
    #[inline]
    pub(super) fn describe(&self, variant: &mut glsl::Variant) {
        variant.swizzles.extend(self.swizzles());
        variant.filters.extend(self.filters());
        variant.by_face = self.by_face;
    }

    /// The samplers that the shader must filter.
    #[inline]
    fn filters(&self) -> impl Iterator<Item = (u8, glsl::Filter)> {
        (0..).zip(&self.sampled).filter_map(|(index, sampled)| Some((index, sampled.sampler.shader_filter()?)))
    }

    /// The samplers whose channels the shader must rearrange.
    #[inline]
    fn swizzles(&self) -> impl Iterator<Item = (u8, [u8; 4])> {
        let swizzles = (0..).zip(self.sampled.iter().map(|sampled| sampled.storage.spec.encoding.swizzle));
        swizzles.filter(|(_, swizzle)| *swizzle != Swizzle::RGBA).map(|(index, swizzle)| (index, swizzle.0))
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct EntryKey {
    storage: u64,
    levels: u32,
    sampler: SamplerKey,
    layout: LayoutEntry,
}

pub(crate) struct Bindings {
    /// GL's parameters allow a few hundred samplers at most.
    samplers: FxHashMap<SamplerKey, wgpu::Sampler>,
    layouts: Cache<Vec<LayoutEntry>, wgpu::BindGroupLayout>,
    groups: Cache<SmallVec<[EntryKey; 2]>, Arc<Listed<wgpu::BindGroup>>>,
    /// Kept for its room.
    key: SmallVec<[EntryKey; 2]>,
    /// What an incomplete 2D texture or cube map reads as.
    black: [Option<Arc<Storage>>; 2],
}

impl Bindings {
    pub fn new(limit: u64) -> Self {
        Self {
            samplers: FxHashMap::default(),
            layouts: Cache::new(KEPT_LAYOUTS),
            groups: Cache::new(limit),
            key: SmallVec::new(),
            black: [None, None],
        }
    }

    /// What a sampler without a complete texture reads: (0, 0, 0, 1).
    pub fn black(&mut self, recorder: &mut Recorder, cube: bool) -> Result<Sampled> {
        let storage = match &mut self.black[usize::from(cube)] {
            Some(storage) => storage,
            empty => {
                let flat = StorageSpec::flat(Size::ONE, Encoding::plain(wgpu::TextureFormat::Rgba8Unorm));
                let spec = if cube {
                    StorageSpec { dimension: wgpu::TextureViewDimension::Cube, layers: 6, ..flat }
                } else {
                    flat
                };
                let storage = recorder.create_storage("GL incomplete texture", spec)?;
                for layer in 0..spec.layers {
                    let pixel = Pixels::single(&[0, 0, 0, 255]);
                    recorder.upload_image(&storage.subresource(0, layer), Rect::whole(Size::ONE), &pixel)?;
                }
                empty.insert(storage)
            }
        };
        Ok(Sampled::nearest(Arc::clone(storage)))
    }

    /// Finds the bind group of a set that has an entry for each of `samplers`.
    #[inline]
    pub fn bind(&mut self, device: &Device, set: &mut TextureSet, samplers: &[glsl::Sampler]) -> Result<()> {
        if samplers.is_empty() {
            return Ok(());
        }
        self.key.clear();
        for (sampled, layout) in set.sampled.iter().zip(LayoutEntry::of(samplers, set.unfilterable, set.by_face)) {
            self.key.push(EntryKey {
                storage: sampled.storage.id(),
                levels: sampled.levels,
                sampler: sampled.sampler,
                layout,
            });
        }
        let group = match self.groups.get(&self.key) {
            Some(group) => group,
            None => {
                let group = Arc::new(Listed::new(self.create_group(device, &set.sampled)?));
                let owners = self.key.iter().map(|entry| entry.storage);
                self.groups.insert(self.key.clone(), group, ENTRY_BYTES * (1 + samplers.len() as u64), owners)
            }
        };
        set.group = Some(Arc::clone(group));
        Ok(())
    }

    /// The group for `key`.
    fn create_group(&mut self, device: &Device, sampled: &[Sampled]) -> Result<wgpu::BindGroup> {
        let mut views = Vec::with_capacity(sampled.len());
        for (Sampled { storage, levels, sampler, .. }, key) in sampled.iter().zip(&self.key) {
            views.push(storage.sampled_view(device, *levels, key.layout.dimension())?);
            if let Entry::Vacant(entry) = self.samplers.entry(*sampler) {
                entry.insert(device.guard(|device| device.create_sampler(&sampler.descriptor()))?);
            }
        }
        let resources = views.iter().zip(sampled).flat_map(|(view, sampled)| {
            [wgpu::BindingResource::TextureView(view), wgpu::BindingResource::Sampler(&self.samplers[&sampled.sampler])]
        });
        let entries: Vec<_> =
            (0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
        let shape: Vec<_> = self.key.iter().map(|entry| entry.layout).collect();
        let layout = match self.layouts.get(&shape) {
            Some(layout) => layout,
            None => {
                let layout = device.guard(|device| texture_layout(device, shape.iter().copied()))?;
                self.layouts.insert(shape, layout, 1, [])
            }
        };
        let descriptor = wgpu::BindGroupDescriptor { label: Some("GL textures"), layout, entries: &entries };
        device.guard(|device| device.create_bind_group(&descriptor))
    }

    pub(super) fn forget(&mut self, owner: u64) {
        self.groups.forget(owner);
    }
}
