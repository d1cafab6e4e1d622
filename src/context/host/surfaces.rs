//! What EGL needs: a device for many contexts, and a context that draws into surfaces that are not its own.

use super::builder::Builder;
use super::interop::InteropError;
use crate::context::origin::{BuildError, Driver, PowerPreference, open_adapter, open_device};
use crate::context::scope::Context;
use crate::gpu::{Device, Fence, SurfaceSource, Window};
use crate::object::{DrawingBuffer, SurfaceBinding};
use crate::state::Size;

/// A device whose contexts can draw into the same surfaces.
#[derive(Clone)]
pub(crate) struct Host {
    device: Device,
    driver: Driver,
}

impl Host {
    /// Without an adapter, it takes the one that [`Builder::build`] would.
    pub fn open(instance: wgpu::Instance, adapter: Option<wgpu::Adapter>) -> Result<Self, BuildError> {
        let (device, driver) = match adapter {
            Some(adapter) => open_adapter(instance, adapter)?,
            None => open_device(instance, PowerPreference::Default, None)?,
        };
        Ok(Self { device, driver })
    }

    /// Opens the adapter again if the device is lost.
    pub fn recover(&mut self) -> Result<(), BuildError> {
        if self.device.is_lost() {
            *self = Self::open(self.driver.instance.clone(), Some(self.driver.adapter.clone()))?;
        }
        Ok(())
    }

    /// Has later contexts compile through the cache that `create` makes, if the device can have one.
    pub fn compile_through(
        &mut self,
        create: impl FnOnce(&wgpu::Device) -> wgpu::PipelineCache,
    ) -> Option<wgpu::PipelineCache> {
        if self.device.caps.features.contains(wgpu::Features::PIPELINE_CACHE) {
            self.driver.pipeline_cache = self.device.guard(create).ok();
        }
        self.driver.pipeline_cache.clone()
    }

    pub fn instance(&self) -> &wgpu::Instance {
        &self.driver.instance
    }

    pub fn adapter(&self) -> &wgpu::Adapter {
        &self.driver.adapter
    }

    /// The longest side that a surface can have.
    pub fn max_size(&self) -> u32 {
        self.device.caps.max_size
    }

    /// A context with no default framebuffer.
    pub fn build(&self, builder: Builder) -> Result<Context, BuildError> {
        let mut context = match builder.sharing {
            Some(_) => builder.build()?,
            None => builder.build_on(self.device.clone(), Some(self.driver.clone()))?,
        };
        context.local.state.demand_sized_float_targets();
        context.bind_surfaces(None, None);
        Ok(context)
    }

    pub fn window(&self, source: SurfaceSource, size: Size) -> Result<Window, String> {
        let surface = source()?;
        if !self.driver.adapter.is_surface_supported(&surface) {
            return Err(format!("{} cannot present to it", self.driver.adapter.get_info().name));
        }
        Ok(Window::new(source, surface, self.driver.adapter.clone(), size))
    }
}

impl Context {
    /// Makes `draw` the default framebuffer. Its pixels are read from `read`, if that is given.
    pub(crate) fn bind_surfaces(&mut self, draw: Option<SurfaceBinding>, read: Option<SurfaceBinding>) {
        self.scope(|ctx| {
            ctx.own.drawing_buffer.bind(draw);
            ctx.own.read_buffer = read.map(DrawingBuffer::of_surface);
            ctx.release_unused();
        });
    }

    /// Has the bound surfaces take their windows' sizes when they are next used.
    pub(crate) fn follow_windows(&mut self) {
        let own = &mut self.local.own;
        own.drawing_buffer.follow_surface();
        own.read_buffer.iter_mut().for_each(DrawingBuffer::follow_surface);
    }

    /// Shows the default framebuffer in `window`, at the size that `shown_size` makes of the framebuffer's.
    pub(crate) fn present_in(
        &mut self,
        window: &mut Window,
        shown_size: impl FnOnce(Size) -> Size,
    ) -> Result<bool, InteropError> {
        self.interop(|ctx| {
            let image = ctx.own.drawing_buffer.color(ctx.gpu)?;
            window.size = shown_size(image.size());
            Ok(window.present(ctx.gpu, &image)?)
        })
    }

    pub(crate) fn fence(&mut self) -> Result<Fence, InteropError> {
        self.interop(|ctx| Ok(Fence::new(ctx.gpu)?))
    }
}
