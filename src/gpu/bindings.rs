//! The bind group with a draw's textures and samplers, and the caches behind it.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cache::Cache;
use super::device::Device;
use super::fault::Result;
use super::memory::{Listed, SampledPart, Storage, StorageSpec, Subresource};
use super::pass::Recorder;
use super::pipeline::{LayoutEntry, is_manual, texture_layout, view_dimension};
use crate::format::{Encoding, Pixels, Swizzle};
use crate::glsl::{self, Dimension, Gives};
use crate::lower::SamplerKey;
use crate::state::{MAX_TEXTURE_UNITS, Rect, Size};

/// What wgpu and the driver are taken to keep for each sampler of a group.
const ENTRY_BYTES: u64 = 1 << 10;
const KEPT_LAYOUTS: u64 = 256;
const KEPT_SAMPLERS: u64 = 512;

/// What one sampler of a program reads.
#[derive(Clone)]
pub(crate) struct Sampled {
    pub storage: Arc<Storage>,
    pub part: SampledPart,
    pub sampler: SamplerKey,
    /// What makes the result of a lookup of a stored texel.
    pub swizzle: Swizzle,
    /// Whether it is a cube map that is not to be filtered across its seams.
    pub by_face: bool,
    /// Whether it is compared with a reference that is not clamped.
    pub float_depth: bool,
    /// See [`glsl::Variant::magnifies_longer`].
    pub magnifies_longer: bool,
}

impl Sampled {
    /// So many levels, from `first` on.
    #[inline]
    pub fn new(first: &Subresource, levels: u32, sampler: SamplerKey) -> Self {
        let part = SampledPart {
            first_level: first.level as u8,
            levels: levels as u8,
            layer: first.layer as u8,
            stencil: false,
        };
        let swizzle = first.storage.spec.encoding.swizzle;
        Self {
            storage: Arc::clone(&first.storage),
            part,
            sampler,
            swizzle,
            by_face: false,
            float_depth: false,
            magnifies_longer: false,
        }
    }

    /// Whether a sampler of this dimension sees `image`.
    pub fn covers(&self, dimension: Dimension, image: &Subresource) -> bool {
        image.storage.texture == self.storage.texture
            && image.level.wrapping_sub(self.part.first_level.into()) < self.part.levels.into()
            && (dimension != Dimension::Flat || image.layer == self.part.layer.into())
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
    magnifies_longer: u32,
    /// A bit for each sampler whose parameters the shader applies.
    manual: u32,
    float_depths: u32,
}

impl TextureSet {
    pub fn clear(&mut self) {
        self.sampled.clear();
        self.attached = 0;
        self.group = None;
        self.unfilterable = 0;
        self.by_face = 0;
        self.magnifies_longer = 0;
        self.manual = 0;
        self.float_depths = 0;
    }

    #[inline]
    pub fn push(&mut self, device: &Device, sampler: &glsl::Sampler, sampled: Sampled) {
        self.manual |= u32::from(is_manual(sampler)) << self.sampled.len();
        self.float_depths |= u32::from(sampled.float_depth) << self.sampled.len();
        self.unfilterable |= u32::from(!device.caps.can_filter(sampled.storage.format())) << self.sampled.len();
        self.by_face |= u32::from(sampled.by_face && !device.quirks.cubes_are_no_arrays) << self.sampled.len();
        self.magnifies_longer |= u32::from(sampled.magnifies_longer) << self.sampled.len();
        self.sampled.push(sampled);
    }

    /// Adds what the shader must do for these textures.
    #[inline]
    pub(super) fn describe(&self, variant: &mut glsl::Variant) {
        variant.swizzles.extend(self.swizzles());
        variant.filters.extend(self.filters());
        variant.by_face = self.by_face;
        variant.magnifies_longer = self.magnifies_longer;
        variant.float_depths = self.float_depths;
        if self.manual != 0 {
            let manual = (0..).zip(&self.sampled).filter(|(index, _)| self.manual >> index & 1 != 0);
            variant.manual.extend(manual.map(|(index, sampled)| (index, sampled.sampler.manual())));
        }
    }

    /// The samplers that the shader must filter.
    #[inline]
    fn filters(&self) -> impl Iterator<Item = (u8, glsl::Filter)> {
        (0..).zip(&self.sampled).filter_map(|(index, sampled)| Some((index, sampled.sampler.shader_filter()?)))
    }

    /// The samplers whose channels the shader must rearrange.
    #[inline]
    fn swizzles(&self) -> impl Iterator<Item = (u8, [u8; 4])> {
        let swizzles = (0..).zip(self.sampled.iter().map(|sampled| sampled.swizzle));
        swizzles.filter(|(_, swizzle)| *swizzle != Swizzle::RGBA).map(|(index, swizzle)| (index, swizzle.0))
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct EntryKey {
    storage: u64,
    part: SampledPart,
    sampler: SamplerKey,
    layout: LayoutEntry,
}

pub(crate) struct Bindings {
    samplers: Cache<SamplerKey, wgpu::Sampler>,
    layouts: Cache<Vec<LayoutEntry>, wgpu::BindGroupLayout>,
    groups: Cache<SmallVec<[EntryKey; 2]>, Arc<Listed<wgpu::BindGroup>>>,
    /// Kept for its room.
    key: SmallVec<[EntryKey; 2]>,
    /// What an incomplete texture reads as.
    black: FxHashMap<glsl::SamplerType, Arc<Storage>>,
}

impl Bindings {
    pub fn new(limit: u64) -> Self {
        Self {
            samplers: Cache::new(KEPT_SAMPLERS),
            layouts: Cache::new(KEPT_LAYOUTS),
            groups: Cache::new(limit),
            key: SmallVec::new(),
            black: FxHashMap::default(),
        }
    }

    /// What a sampler without a complete texture reads: (0, 0, 0, 1), or a comparison that fails.
    pub fn black(&mut self, recorder: &mut Recorder, sampler: &glsl::Sampler) -> Result<Sampled> {
        let storage = match self.black.entry(sampler.ty) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(create_black(recorder, sampler.ty)?),
        };
        let compares = sampler.ty.gives == Gives::Shadow && !sampler.compares_in_shader;
        Ok(Sampled::new(
            &storage.subresource(0, 0),
            1,
            if compares { SamplerKey::FAILING } else { SamplerKey::NEAREST },
        ))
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
                part: sampled.part,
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
        let mut pairs = Vec::with_capacity(sampled.len());
        for (Sampled { storage, part, sampler, .. }, key) in sampled.iter().zip(&self.key) {
            let raw = match self.samplers.get(sampler) {
                Some(raw) => raw,
                None => {
                    let raw = device.guard(|device| device.create_sampler(&sampler.descriptor()))?;
                    self.samplers.insert(*sampler, raw, 1, [])
                }
            };
            pairs.push((storage.sampled_view(device, *part, key.layout.dimension())?, raw.clone()));
        }
        let resources = pairs.iter().flat_map(|(view, sampler)| {
            [wgpu::BindingResource::TextureView(view), wgpu::BindingResource::Sampler(sampler)]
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

fn create_black(recorder: &mut Recorder, ty: glsl::SamplerType) -> Result<Arc<Storage>> {
    let (format, one) = match ty.gives {
        Gives::Float => (wgpu::TextureFormat::Rgba8Unorm, Some(255)),
        Gives::Int => (wgpu::TextureFormat::Rgba8Sint, Some(1)),
        Gives::UInt => (wgpu::TextureFormat::Rgba8Uint, Some(1)),
        Gives::Shadow => (wgpu::TextureFormat::Depth16Unorm, None),
    };
    let spec = StorageSpec {
        dimension: view_dimension(ty.dimension),
        layers: if ty.dimension == Dimension::Cube { 6 } else { 1 },
        ..StorageSpec::flat(Size::ONE, Encoding::plain(format))
    };
    let storage = recorder.create_storage("GL incomplete texture", spec)?;
    if let Some(one) = one {
        for layer in 0..spec.layers {
            let pixel = [0, 0, 0, one];
            recorder.upload_image(&storage.subresource(0, layer), Rect::whole(Size::ONE), &Pixels::single(&pixel))?;
        }
    }
    Ok(storage)
}
