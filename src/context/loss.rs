//! Losing the context and getting it back.

use super::builder::{borrow_device, open_device};
use super::extensions::Extensions;
use super::objects::Objects;
use super::{BuildError, Context, Resolved};
use crate::gl;
use crate::gpu::{Device, Gpu};
use crate::state::State;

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
    /// its own device and that is lost, it opens a new one.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if it is not lost, or if no device can be had: the application's own
    /// device is replaced through [`restore_context_on`](Self::restore_context_on).
    ///
    /// [`WEBGL_lose_context`](https://registry.khronos.org/webgl/extensions/WEBGL_lose_context/)
    #[doc(alias = "restoreContext")]
    pub fn restore_context(&mut self) {
        let device = match &self.origin.adapter {
            _ if !self.lost => Err("the context is not lost".to_owned()),
            _ if !self.gpu.device.is_lost() => Ok(self.gpu.device.clone()),
            Some(adapter) => open_device(adapter).map_err(|error| error.to_string()),
            None => Err("the application's device is lost; give a new one to restore_context_on".to_owned()),
        };
        match device {
            Ok(device) => self.restore_on(device),
            Err(reason) => self.refuse("restoreContext", gl::INVALID_OPERATION, reason),
        }
    }

    /// Starts the context again on another device of the application's, with its initial state and
    /// no objects. A context that is not lost yet loses what it has.
    ///
    /// # Errors
    /// If the device cannot be used; the context then stays as it is.
    pub fn restore_context_on(&mut self, device: &wgpu::Device, queue: &wgpu::Queue) -> Result<(), BuildError> {
        let device = borrow_device(device, queue)?;
        self.become_lost();
        self.origin.adapter = None;
        self.restore_on(device);
        Ok(())
    }

    /// Raises the `INVALID_OPERATION` of a `restoreContext` that the host does not allow. For hosts of
    /// WebGL pages, where a page must have cancelled the event of the loss.
    pub fn refuse_restore(&mut self) {
        self.refuse("restoreContext", gl::INVALID_OPERATION, "the host does not allow the context to be restored");
    }

    pub(super) fn notice_device_loss(&mut self) {
        if !self.lost && self.gpu.device.is_lost() {
            self.become_lost();
        }
    }

    pub(super) fn become_lost(&mut self) {
        self.lost = true;
        self.errors.flags.clear();
        self.errors.flags.push(gl::CONTEXT_LOST_WEBGL);
        self.gpu = Gpu::new(self.gpu.device.clone(), None);
        self.resolved = Resolved::default();
        self.objects = Objects::new(self.profile);
        self.state = State::new(self.drawing_buffer.size);
        self.drawing_buffer.discard();
        self.watch.iter_mut().for_each(|watch| watch.discard_counter());
    }

    fn restore_on(&mut self, device: Device) {
        if device.raw != self.gpu.device.raw {
            self.origin.pipeline_cache = None;
        }
        self.extensions = Extensions::initial(self.profile, &device.caps);
        self.drawing_buffer.resize(self.drawing_buffer.size, &device.caps, &self.budget);
        self.state = State::new(self.drawing_buffer.size);
        self.gpu = Gpu::new(device, self.origin.pipeline_cache.clone());
        self.errors.flags.clear();
        self.lost = false;
    }
}
