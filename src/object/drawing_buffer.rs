//! The default framebuffer.

use std::sync::Arc;

use super::surface::{Surface, SurfaceImages};
use crate::format::Format;
use crate::gl;
use crate::gpu::{Clear, ColorAttachment, DepthStencilAttachment, Gpu, StorageSpec, Subresource, Target};
use crate::state::{Charge, Result, Size};

#[derive(Clone, Copy, Default)]
pub(crate) struct DrawingBufferConfig {
    pub alpha: bool,
    pub depth: bool,
    pub stencil: bool,
    pub samples: u32,
}

/// An EGL surface, with what its pixels are like.
#[derive(Clone)]
pub(crate) struct SurfaceBinding {
    pub surface: Arc<Surface>,
    pub config: DrawingBufferConfig,
    pub format: Format,
}

/// Whose the pixels are.
enum Owner {
    Context,
    /// `measured` says whether this frame has taken the surface's size yet.
    Surface {
        surface: Arc<Surface>,
        measured: bool,
    },
    /// The context is current without a surface.
    Nobody,
}

pub(crate) struct DrawingBuffer {
    owner: Owner,
    config: DrawingBufferConfig,
    size: Size,
    format: Format,
    /// False after `drawBuffers([NONE])`.
    drawn: bool,
    /// False after `readBuffer(NONE)`.
    pub read: bool,
    /// With its colours drawn. It is made when first needed.
    target: Option<Arc<Target>>,
    needs_clear: bool,
    revision: u64,
    charge: Charge,
}

/// The nearest size that an image can have.
fn fitted(gpu: &Gpu, size: Size) -> Size {
    let max = gpu.device().caps.max_size;
    Size::new(size.width.clamp(1, max), size.height.clamp(1, max))
}

impl DrawingBuffer {
    pub fn new(gpu: &mut Gpu, config: DrawingBufferConfig, size: Size) -> Self {
        let mut buffer = Self::uncharged(config, size);
        buffer.resize(gpu, size);
        buffer
    }

    fn uncharged(config: DrawingBufferConfig, size: Size) -> Self {
        Self {
            owner: Owner::Context,
            config,
            size,
            format: Format::named(if config.alpha { gl::RGBA8 } else { gl::RGB8 }),
            drawn: true,
            read: true,
            target: None,
            needs_clear: true,
            revision: 0,
            charge: Charge::default(),
        }
    }

    pub fn of_surface(binding: SurfaceBinding) -> Self {
        let mut buffer = Self::uncharged(binding.config, Size::ONE);
        buffer.bind(Some(binding));
        buffer
    }

    /// Gives up its pixels for those of a surface, or for none. A surface counts towards no budget.
    pub fn bind(&mut self, binding: Option<SurfaceBinding>) {
        self.config = binding.as_ref().map(|binding| binding.config).unwrap_or_default();
        self.format = binding.as_ref().map_or(self.format, |binding| binding.format);
        self.owner =
            binding.map_or(Owner::Nobody, |binding| Owner::Surface { surface: binding.surface, measured: false });
        self.charge = Charge::default();
        self.target = None;
        self.needs_clear = false;
        self.revision += 1;
    }

    /// Has the next use take the surface's size. So a frame has the size that its window had when it was begun.
    pub fn follow_surface(&mut self) {
        if let Owner::Surface { measured, .. } = &mut self.owner {
            *measured = false;
            self.revision += 1;
        }
    }

    pub fn exists(&self) -> bool {
        !matches!(self.owner, Owner::Nobody)
    }

    pub fn check_exists(&self) -> Result<()> {
        ensure!(
            self.exists(),
            INVALID_FRAMEBUFFER_OPERATION,
            "the context is current without a surface; bind a framebuffer, or give eglMakeCurrent a surface"
        );
        Ok(())
    }

    /// A number that rises whenever [`target`](Self::target) has to be asked again.
    #[inline]
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn config(&self) -> DrawingBufferConfig {
        self.config
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn color_format(&self) -> Format {
        self.format
    }

    fn depth_stencil_format(&self) -> Option<Format> {
        Some(Format::named(match (self.config.depth, self.config.stencil) {
            (true, true) => gl::DEPTH24_STENCIL8_OES,
            (true, false) => gl::DEPTH_COMPONENT24_OES,
            (false, true) => gl::STENCIL_INDEX8,
            (false, false) => return None,
        }))
    }

    /// The formats that give the colour, the depth and the stencil bits.
    pub fn formats(&self) -> [Option<Format>; 3] {
        let depth_stencil = |present| self.depth_stencil_format().filter(|_| present);
        [Some(self.format), depth_stencil(self.config.depth), depth_stencil(self.config.stencil)]
    }

    fn spec(&self, size: Size, format: Format) -> StorageSpec {
        StorageSpec { samples: self.config.samples, ..StorageSpec::flat(size, format.plain()) }
    }

    /// Takes the size asked for, halved as often as the budget demands. The same size keeps the pixels.
    pub fn resize(&mut self, gpu: &mut Gpu, size: Size) {
        let formats = [Some(self.format), self.depth_stencil_format()];
        let bytes = |size| formats.iter().flatten().map(|&format| self.spec(size, format).bytes()).sum();
        let mut size = fitted(gpu, size);
        while size != Size::ONE && !gpu.recorder.budget.allows(&self.charge, bytes(size)) {
            size = size.at_level(1);
        }
        let bytes = bytes(size);
        gpu.recorder.budget.charge_unchecked(&mut self.charge, bytes);
        if size != self.size {
            self.size = size;
            self.discard();
        }
    }

    /// A new format clears the buffer. [`resize`](Self::resize) must follow.
    pub fn set_format(&mut self, format: Format) {
        if self.format != format {
            self.format = format;
            self.discard();
        }
    }

    fn discard(&mut self) {
        self.target = None;
        self.clear_before_use();
    }

    pub fn clear_before_use(&mut self) {
        self.needs_clear = true;
        self.revision += 1;
    }

    pub fn set_draw_buffers(&mut self, buffers: &[u32]) -> Result<()> {
        ensure!(
            matches!(buffers, [gl::BACK | gl::NONE]),
            INVALID_OPERATION,
            "the drawing buffer takes [BACK] or [NONE]"
        );
        self.drawn = buffers[0] == gl::BACK;
        self.revision += 1;
        Ok(())
    }

    pub fn draw_buffer(&self, index: u32) -> u32 {
        if index == 0 && self.drawn { gl::BACK } else { gl::NONE }
    }

    fn new_target(
        &self,
        gpu: &Gpu,
        color: Subresource,
        depth_stencil: Option<Subresource>,
        drawn: bool,
    ) -> Result<Arc<Target>> {
        let DrawingBufferConfig { alpha, depth, stencil, .. } = self.config;
        let color = ColorAttachment { image: color, has_alpha: alpha, drawn };
        let depth_stencil =
            depth_stencil.map(|image| DepthStencilAttachment { image, has_depth: depth, has_stencil: stencil });
        Ok(Target::new(gpu.device(), "GL drawing buffer", &[Some(color)], depth_stencil.as_ref())?)
    }

    fn create_images(&self, gpu: &mut Gpu) -> Result<SurfaceImages> {
        let mut image = |label, format| gpu.recorder.create_storage(label, self.spec(self.size, format));
        let color = image("GL drawing buffer", self.format)?;
        let depth_stencil = self.depth_stencil_format().map(|format| image("GL depth and stencil", format));
        Ok(SurfaceImages { color, depth_stencil: depth_stencil.transpose()? })
    }

    fn images(&mut self, gpu: &mut Gpu) -> Result<SurfaceImages> {
        let Owner::Surface { surface, .. } = &self.owner else { return self.create_images(gpu) };
        if let Some(images) = surface.images(gpu, self.size) {
            return Ok(images);
        }
        self.needs_clear = true;
        surface.renew(gpu, |gpu| self.create_images(gpu))
    }

    fn measure_surface(&mut self, gpu: &Gpu) {
        if let Owner::Surface { surface, measured: measured @ false } = &mut self.owner {
            *measured = true;
            let size = fitted(gpu, surface.size());
            self.target.take_if(|_| size != self.size);
            self.size = size;
        }
    }

    /// The buffer with its colours drawn, cleared first if that is due.
    fn whole_target(&mut self, gpu: &mut Gpu) -> Result<Arc<Target>> {
        self.check_exists()?;
        self.measure_surface(gpu);
        let target = match self.target.take() {
            Some(target) => target,
            None => {
                let images = self.images(gpu)?;
                let depth_stencil = images.depth_stencil.map(|storage| storage.subresource(0, 0));
                self.new_target(gpu, images.color.subresource(0, 0), depth_stencil, true)?
            }
        };
        self.target = Some(Arc::clone(&target));
        if self.needs_clear {
            Clear::initial(&target).record(gpu, &target, &[])?;
            self.needs_clear = false;
        }
        Ok(target)
    }

    pub fn target(&mut self, gpu: &mut Gpu) -> Result<Arc<Target>> {
        let target = self.whole_target(gpu)?;
        if self.drawn {
            return Ok(target);
        }
        let color = self.color(gpu)?;
        self.new_target(gpu, color, target.depth_stencil().cloned(), false)
    }

    pub fn color(&mut self, gpu: &mut Gpu) -> Result<Subresource> {
        Ok(self.whole_target(gpu)?.color(0).expect("a drawing buffer has colours").clone())
    }
}
