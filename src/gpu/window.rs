//! A window's surface, kept usable through resizes and losses.

use wgpu::CurrentSurfaceTexture as Acquired;

use super::backend::Gpu;
use super::draw::blit;
use super::fault::{Fault, Result};
use super::memory::Subresource;
use crate::state::{Rect, Size};

pub(crate) type SurfaceSource = Box<dyn Fn() -> std::result::Result<wgpu::Surface<'static>, String> + Send>;

pub(crate) struct Window {
    /// Makes a surface, for when the last one is lost.
    source: SurfaceSource,
    surface: Option<wgpu::Surface<'static>>,
    adapter: wgpu::Adapter,
    /// What the surface was configured for, while that still holds.
    configured: Option<(wgpu::Device, Size, bool)>,
    /// As the application gave it: empty while the window is minimised.
    pub size: Size,
    pub vsync: bool,
    /// Whether the compositor is to blend the frames by their alpha, where it can.
    pub translucent: bool,
}

impl Window {
    pub fn new(source: SurfaceSource, surface: wgpu::Surface<'static>, adapter: wgpu::Adapter, size: Size) -> Self {
        Self { source, surface: Some(surface), adapter, configured: None, size, vsync: true, translucent: false }
    }

    pub fn set_adapter(&mut self, adapter: wgpu::Adapter) {
        self.adapter = adapter;
        self.configured = None;
    }

    pub fn surface(&self) -> Option<&wgpu::Surface<'static>> {
        self.surface.as_ref()
    }

    fn configured_surface(&mut self, gpu: &Gpu) -> Result<&wgpu::Surface<'static>> {
        let surface = match self.surface.take() {
            Some(surface) => surface,
            None => (self.source)().map_err(Fault::Application)?,
        };
        let surface = &*self.surface.insert(surface);
        let max = gpu.device().caps.limits.max_texture_dimension_2d;
        let wanted = Some((gpu.device().raw.clone(), self.size, self.vsync));
        if self.configured != wanted {
            let config = surface.get_default_config(&self.adapter, self.size.width.min(max), self.size.height.min(max));
            let mut config =
                config.ok_or_else(|| Fault::Application("the adapter cannot present to the window".into()))?;
            // GL's bytes are meant for the screen as they are, so a plain 8-bit format needs no conversion.
            let plain = [wgpu::TextureFormat::Bgra8Unorm, wgpu::TextureFormat::Rgba8Unorm];
            let wgpu::SurfaceCapabilities { formats, alpha_modes, .. } = surface.get_capabilities(&self.adapter);
            config.format = formats.into_iter().find(|format| plain.contains(format)).unwrap_or(config.format);
            if self.translucent && alpha_modes.contains(&wgpu::CompositeAlphaMode::PreMultiplied) {
                config.alpha_mode = wgpu::CompositeAlphaMode::PreMultiplied;
            }
            config.present_mode =
                if self.vsync { wgpu::PresentMode::AutoVsync } else { wgpu::PresentMode::AutoNoVsync };
            gpu.device().configure(surface, &config)?;
            self.configured = wanted;
        }
        Ok(surface)
    }

    /// The texture of the next frame; `None` if this frame cannot be shown but a later one may.
    fn acquire(&mut self, gpu: &Gpu) -> Result<Option<wgpu::SurfaceTexture>> {
        // A lost surface may be replaced by one that is outdated at once.
        for _ in 0..3 {
            let surface = self.configured_surface(gpu)?;
            match gpu.device().guard(|_| surface.get_current_texture())? {
                Acquired::Success(texture) => return Ok(Some(texture)),
                Acquired::Suboptimal(texture) => {
                    self.configured = None;
                    return Ok(Some(texture));
                }
                Acquired::Timeout | Acquired::Occluded => break,
                Acquired::Outdated => self.configured = None,
                Acquired::Lost => (self.surface, self.configured) = (None, None),
                Acquired::Validation => return Err(gpu.device().silent_fault("the surface gave no texture")),
            }
        }
        Ok(None)
    }

    /// Shows `image`, and returns whether it could.
    pub fn present(&mut self, gpu: &mut Gpu, image: &Subresource) -> Result<bool> {
        if self.size.is_empty() {
            return Ok(false);
        }
        // The GPU can start on the frame while the wait for a texture lasts.
        gpu.flush_soon()?;
        let Some(frame) = self.acquire(gpu).map_err(Fault::on_foreign_object)? else { return Ok(false) };
        let texture = &frame.texture;
        let rect = Rect::whole(Size::new(texture.width(), texture.height()));
        blit::present(gpu, image, (texture, None), texture.format(), rect)?;
        gpu.forget_the_dead();
        gpu.device().guard(|_| gpu.device().queue.present(frame))?;
        Ok(true)
    }
}
