//! What each sampler of the program in use reads.

use std::sync::Arc;

use super::extensions::Extensions;
use super::textures::TextureObject;
use super::{Context, Result};
use crate::gpu::{Sampled, Target};
use crate::lower::SamplerKey;
use crate::state::{Dirty, Program, TextureKind};

impl TextureObject {
    /// How many levels a sampler reads; `None` if the texture is incomplete.
    fn sampled_levels(&self, extensions: Extensions, webgl: bool) -> Option<u32> {
        let (size, format) = self.images.base()?;
        let sampling = &self.sampling;
        let filters = self.imported || extensions.can_filter(format);
        let complete = (filters || !sampling.interpolates())
            && (!webgl || size.is_power_of_two() || !(sampling.uses_mipmaps() || sampling.repeats()))
            && (!sampling.uses_mipmaps() || self.images.is_mipmap_complete());
        complete.then(|| if sampling.uses_mipmaps() { size.levels() } else { 1 })
    }
}

fn is_drawn_to(sampled: &Sampled, target: &Target) -> bool {
    target.slots().any(|slot| slot.storage.texture == sampled.storage.texture && (sampled.mipmapped || slot.level == 0))
}

impl Context {
    /// Fills `resolved.textures`, and leaves `resolved.target` valid.
    pub(super) fn resolve_textures(&mut self, program: Program) -> Result<()> {
        self.executable(program).check_sampler_units()?;
        // Kept aside, because gathering a texture may move images, which empties `resolved`.
        let mut sampled = std::mem::take(&mut self.resolved.textures.sampled);
        sampled.clear();
        for index in 0..self.executable(program).units.len() {
            let executable = self.executable(program);
            let (unit, cube) = (usize::from(executable.units[index]), executable.gpu.linked.samplers[index].cube);
            sampled.push(self.sample(unit, if cube { TextureKind::Cube } else { TextureKind::Flat })?);
        }
        let target = Arc::clone(self.target()?);

        let mut copied = false;
        for (index, each) in sampled.iter_mut().enumerate().filter(|(_, each)| is_drawn_to(each, &target)) {
            // GLES leaves the result open, and programs that never read those texels rely on the draw.
            let can_copy = !self.webgl() && each.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC);
            ensure!(
                can_copy,
                INVALID_OPERATION,
                "the texture on unit {} is also attached to the bound framebuffer; unbind it from one of them",
                self.executable(program).units[index]
            );
            each.storage = self.gpu.snapshot("GL feedback copy", &each.storage)?;
            copied = true;
        }
        self.resolved.textures.sampled = sampled;
        let executable = self.objects.programs[program].executable.as_ref().expect("the program is linked");
        self.gpu.bind_textures(&mut self.resolved.textures, &executable.gpu.linked.samplers)?;
        self.gpu.invalidate(Dirty::TEXTURES);
        self.resolved.textures_valid = !copied;
        Ok(())
    }

    fn sample(&mut self, unit: usize, kind: TextureKind) -> Result<Sampled> {
        let webgl = self.webgl();
        let texture = self.texture_on(unit, kind).map(|texture| &mut self.objects.textures[texture]);
        let Some((levels, texture)) =
            texture.and_then(|texture| Some((texture.sampled_levels(self.extensions, webgl)?, texture)))
        else {
            return Ok(self.gpu.incomplete_texture(kind == TextureKind::Cube)?);
        };
        let storage = Arc::clone(texture.images.gather(&mut self.gpu, levels)?);
        let sampler = SamplerKey::new(&texture.sampling, self.gpu.device.caps.can_filter(storage.spec.format));
        Ok(Sampled { storage, mipmapped: levels > 1, sampler })
    }
}
