//! Sample counts, and the multisampled image that stands in for an attached texture.

use crate::format::Format;
use crate::gl;
use crate::gpu::{Capabilities, Gpu, Resolve, StorageSpec, Subresource, blit};
use crate::state::{Api, Charge, MAX_SAMPLES, Result};

/// Whether a renderbuffer of this format can have several samples, if only blits resolve them.
pub(super) fn multisamples_for_blits(format: Format, api: Api, caps: &Capabilities) -> bool {
    let float_colors = format.is_float() && format.channels().is_color();
    format.multisamples() || (api.is_es3() && float_colors && caps.multisamples_all_floats)
}

/// The samples that an image gets when a call asks for at least this many.
pub(crate) fn parse_samples(samples: i32, format: Option<Format>, api: Api) -> Result<u32> {
    ensure!(
        samples <= MAX_SAMPLES as i32 || !api.is_es3() || format.is_none(),
        INVALID_OPERATION,
        "samples is {samples}, but no format has more than MAX_SAMPLES, {MAX_SAMPLES}"
    );
    let in_range = (0..=MAX_SAMPLES as i32).contains(&samples);
    ensure!(in_range, INVALID_VALUE, "samples is {samples}, but must be from 0 to MAX_SAMPLES, {MAX_SAMPLES}");
    if samples == 0 {
        return Ok(1);
    }
    match format.filter(|format| !format.multisamples()) {
        Some(format) => {
            let name = gl::describe(format.name());
            let remedy = if format.is_integer() { "integers have no mean" } else { "use half floats" };
            Err(error!(INVALID_OPERATION, "samples is {samples}, but must be 0 for {name}; {remedy}"))
        }
        None => Ok(MAX_SAMPLES),
    }
}

/// The count as a query gives it, where an image that is not multisampled has 0.
pub(crate) fn reported_samples(samples: u32) -> i32 {
    if samples > 1 { samples as i32 } else { 0 }
}

/// Its images are made when it is first drawn to.
#[derive(Default)]
pub(super) struct ImplicitSamples {
    /// The samples, and the detour that their resolve may need.
    images: Option<(Subresource, Option<Subresource>)>,
    charge: Charge,
}

impl ImplicitSamples {
    /// An image of `samples` samples that resolves to what `texture` holds now, and how a pass does that.
    pub fn stand_in_for(
        &mut self,
        gpu: &mut Gpu,
        texture: &Subresource,
        samples: u32,
    ) -> Result<(Subresource, Resolve)> {
        let flat = StorageSpec::flat(texture.size(), texture.storage.spec.encoding);
        let spec = StorageSpec { samples, ..flat };
        let detours = gpu.device().quirks.resolves_only_to_first_image && texture.level + texture.layer > 0;
        ensure!(
            !detours || texture.storage.texture.usage().contains(wgpu::TextureUsages::COPY_DST),
            INVALID_OPERATION,
            "on this driver a mipmap of an imported texture needs COPY_DST usage to be drawn to with samples"
        );
        self.images.take_if(|(image, detour)| image.storage.spec != spec || detour.is_some() != detours);
        let (image, detour) = match &mut self.images {
            Some(images) => images,
            empty => {
                gpu.recorder.budget.charge(&mut self.charge, spec.bytes() + if detours { flat.bytes() } else { 0 })?;
                let mut create =
                    |spec| gpu.recorder.create_storage("GL implicit samples", spec).map(|made| made.subresource(0, 0));
                empty.insert((create(spec)?, detours.then(|| create(flat)).transpose()?))
            }
        };
        blit::load_samples(gpu, texture, image)?;
        Ok((image.clone(), Resolve { image: texture.clone(), detour: detour.clone() }))
    }
}
