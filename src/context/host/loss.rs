//! Losing the context and getting it back.

use crate::context::ext::initial_api;
use crate::context::origin::{BuildError, borrow_device, open_device};
use crate::context::scope::Context;
use crate::gl;
use crate::gpu::{Device, Window};

impl Context {
    /// Whether the context is lost, because its device is or through [`lose_context`](Self::lose_context).
    ///
    /// While it is, every call does nothing and every query gives nothing.
    ///
    /// [WebGL 1.0, 5.14.13](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.13)
    #[doc(alias = "isContextLost")]
    pub fn is_context_lost(&mut self) -> bool {
        self.notice_device_loss();
        self.lost
    }

    /// Loses the context, as a lost device would: all objects and state are gone, and
    /// [`get_error`](Self::get_error) returns `CONTEXT_LOST_WEBGL` once.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if it is lost already.
    ///
    /// [`WEBGL_lose_context`](https://registry.khronos.org/webgl/extensions/WEBGL_lose_context/)
    #[doc(alias = "loseContext")]
    pub fn lose_context(&mut self) {
        if self.lost {
            self.refuse("loseContext", gl::INVALID_OPERATION, "the context is lost already");
        } else {
            self.become_lost();
        }
    }

    /// Brings a lost context back, with its initial state and no objects. If the context had opened
    /// its own device and that is lost, it opens a new one, on whichever adapter is there now.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if it is not lost, or if no device can be had: the application's own
    /// device is replaced through [`restore_context_on`](Self::restore_context_on).
    ///
    /// [`WEBGL_lose_context`](https://registry.khronos.org/webgl/extensions/WEBGL_lose_context/)
    #[doc(alias = "restoreContext")]
    pub fn restore_context(&mut self) {
        match self.working_device() {
            Ok(device) => self.restore_on(device),
            Err(reason) => self.refuse("restoreContext", gl::INVALID_OPERATION, reason),
        }
    }

    fn working_device(&mut self) -> Result<Device, String> {
        if !self.lost {
            return Err("the context is not lost".into());
        }
        if !self.origin.device.is_lost() {
            return Ok(self.origin.device.clone());
        }
        let old = self
            .origin
            .driver
            .as_ref()
            .ok_or("the application's device is lost; give a new one to restore_context_on")?;
        let surface = self.window.as_ref().and_then(Window::surface);
        let (device, driver) = open_device(old.instance.clone(), self.origin.attributes.power_preference, surface)
            .map_err(|error| error.to_string())?;
        if let Some(window) = &mut self.window {
            window.set_adapter(driver.adapter.clone());
        }
        self.origin.driver = Some(driver);
        Ok(device)
    }

    /// Starts the context again on another device of the application's, with its initial state and
    /// no objects. A context that is not lost yet loses what it has.
    ///
    /// # Errors
    /// If the device cannot be used; the context then stays as it is.
    pub fn restore_context_on(&mut self, device: &wgpu::Device, queue: &wgpu::Queue) -> Result<(), BuildError> {
        let device = borrow_device(device, queue)?;
        self.origin.driver = None;
        self.restore_on(device);
        Ok(())
    }

    /// Raises the `INVALID_OPERATION` of a `restoreContext` that the host does not allow. For hosts of
    /// WebGL pages, where a page must have cancelled the event of the loss.
    pub fn refuse_restore(&mut self) {
        self.refuse("restoreContext", gl::INVALID_OPERATION, "the host does not allow the context to be restored");
    }

    fn restore_on(&mut self, device: Device) {
        self.origin.settings.driver_cache.take_if(|_| device.raw != self.origin.device.raw);
        self.origin.device = device;
        self.start_again(initial_api(self.origin.profile, &self.origin.device.caps));
        self.lost = false;
    }
}
