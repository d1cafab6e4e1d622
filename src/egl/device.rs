//! wgpu's instance, and its adapters as EGL's devices.

use std::sync::OnceLock;

use super::error::Result;
use super::handles::{Handle, new_handle};
use crate::BuildError;
use crate::context::new_instance;

pub(super) struct Device {
    pub handle: Handle,
    pub adapter: wgpu::Adapter,
}

/// An instance for one display.
///
/// The process's first is never dropped: the last one to go unloads the driver, which crashes a thread that is loading it.
pub(super) fn own_instance() -> std::result::Result<wgpu::Instance, BuildError> {
    static FIRST: OnceLock<wgpu::Instance> = OnceLock::new();
    new_instance().inspect(|instance| _ = FIRST.set(instance.clone()))
}

/// The instance of the devices, and of every display without windows.
pub(super) fn instance() -> std::result::Result<wgpu::Instance, BuildError> {
    static INSTANCE: OnceLock<std::result::Result<wgpu::Instance, BuildError>> = OnceLock::new();
    INSTANCE.get_or_init(own_instance).clone()
}

impl Device {
    pub fn all() -> &'static [Self] {
        static DEVICES: OnceLock<Vec<Device>> = OnceLock::new();
        DEVICES.get_or_init(|| {
            let adapters = instance().map(|wgpu| pollster::block_on(wgpu.enumerate_adapters(wgpu::Backends::all())));
            adapters.into_iter().flatten().map(|adapter| Self { handle: new_handle(), adapter }).collect()
        })
    }

    pub fn find(handle: Handle) -> Result<&'static Self> {
        let found = Self::all().iter().find(|device| device.handle == handle);
        found.ok_or_else(|| fault!(BAD_DEVICE_EXT, "{handle:#X} is no device; take one from eglQueryDevicesEXT"))
    }

    pub fn of(adapter: &wgpu::Adapter) -> Option<&'static Self> {
        Self::all().iter().find(|device| device.adapter.get_info() == adapter.get_info())
    }
}
