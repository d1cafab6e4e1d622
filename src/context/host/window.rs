//! Presenting to a window.

use super::builder::Builder;
use super::interop::InteropError;
use crate::context::origin::{BuildError, new_instance, open_device};
use crate::context::scope::Context;
use crate::gpu::{SurfaceSource, Window};

impl Builder {
    /// Makes a context whose frames [`Context::present`] shows in a window, such as an `Arc` of winit's.
    ///
    /// The builder's size should be the window's, in physical pixels. An application that has a device
    /// and a surface of its own uses [`device`](Self::device) and [`Context::present_to`] instead.
    ///
    /// # Errors
    /// As [`build`](Self::build), and if no surface can be made for the window.
    pub fn build_for_window<W>(self, window: W) -> Result<Context, BuildError>
    where
        W: Into<wgpu::SurfaceTarget<'static>> + Clone + Send + 'static,
    {
        let shared = self.sharing.as_ref().and_then(|sharing| Some((sharing.device.clone(), sharing.driver.clone()?)));
        if shared.is_none() && (self.device.is_some() || self.sharing.is_some()) {
            return Err(BuildError::Window(
                "a context on the application's device shows frames with present_to".into(),
            ));
        }
        let instance = match &shared {
            Some((_, driver)) => driver.instance.clone(),
            None => new_instance()?,
        };
        let maker = instance.clone();
        let source: SurfaceSource =
            Box::new(move || maker.create_surface(window.clone()).map_err(|error| error.to_string()));
        let surface = source().map_err(BuildError::Window)?;
        let (device, driver) = match shared {
            Some(shared) => shared,
            None => open_device(instance, self.attributes.power_preference, Some(&surface))?,
        };
        let window = Window::new(source, surface, driver.adapter.clone(), self.size);
        let mut context = self.build_on(device, Some(driver))?;
        context.window = Some(window);
        Ok(context)
    }
}

impl Context {
    /// Shows the drawing buffer in the window, and [ends the frame](Self::end_frame).
    ///
    /// Returns whether the frame was shown. It is not while the window is minimised (that is, was
    /// [resized](Self::resize) to 0) or hidden. An outdated or lost surface is replaced without a word.
    ///
    /// # Errors
    /// If the context is lost or was not made by [`Builder::build_for_window`], or the window is gone.
    #[doc(alias = "eglSwapBuffers", alias = "swap_buffers")]
    pub fn present(&mut self) -> Result<bool, InteropError> {
        let mut window = self.window.take();
        let shown = self.interop(|ctx| {
            let window = window.as_mut().ok_or_else(|| error!(INVALID_OPERATION, "the context has no window"))?;
            let image = ctx.own.drawing_buffer.color(ctx.gpu)?;
            Ok(window.present(ctx.gpu, &image)?)
        });
        self.window = window;
        let shown = shown?;
        self.end_frame();
        Ok(shown)
    }

    /// Whether [`present`](Self::present) keeps to the display's refresh rate. On by default.
    #[doc(alias = "eglSwapInterval")]
    pub fn set_vsync(&mut self, vsync: bool) {
        if let Some(window) = &mut self.window {
            window.vsync = vsync;
        }
    }
}
