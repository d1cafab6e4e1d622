//! Displays, and the objects that one owns between `eglInitialize` and `eglTerminate`.

use std::sync::{Arc, Mutex};

use super::attributes::Attribute;
use super::config::{Common, Config};
use super::context::EglContext;
use super::device::{Device, instance, own_instance};
use super::disk_cache::DiskCache;
use super::error::Result;
use super::handles::{Handle, NO_HANDLE, Table, lock, new_handle};
use super::native::{Connection, NativeDisplay};
use super::surface::EglSurface;
use crate::context::Host;
use crate::gles::Images;
use crate::gpu::{Fence, SharedImage};

/// A display's handle stays valid for good.
static DISPLAYS: Mutex<Vec<&'static Display>> = Mutex::new(Vec::new());

pub(super) struct Display {
    pub handle: Handle,
    native: NativeDisplay,
    /// `None` leaves the choice to wgpu.
    device: Option<Handle>,
    resources: Mutex<Option<Resources>>,
}

/// What an initialized display has.
pub(super) struct Resources {
    host: Host,
    disk_cache: Option<DiskCache>,
    connection: Option<Box<dyn Connection>>,
    common: Common,
    contexts: Table<EglContext>,
    surfaces: Table<EglSurface>,
    syncs: Table<Fence>,
    images: Images,
}

impl Display {
    /// The same arguments give the same display.
    pub fn get(native: NativeDisplay, device: Option<Handle>) -> &'static Self {
        let mut displays = lock(&DISPLAYS);
        if let Some(display) = displays.iter().find(|display| display.native == native && display.device == device) {
            return display;
        }
        let display = Box::leak(Box::new(Self { handle: new_handle(), native, device, resources: Mutex::new(None) }));
        displays.push(display);
        display
    }

    pub fn find(handle: Handle) -> Result<&'static Self> {
        let found = lock(&DISPLAYS).iter().copied().find(|display| display.handle == handle);
        found.ok_or_else(|| fault!(BAD_DISPLAY, "{handle:#X} is no display; take one from eglGetDisplay"))
    }

    /// # Safety
    /// The native display is open, and stays so until [`terminate`](Self::terminate).
    pub unsafe fn initialize(&self) -> Result {
        let mut resources = lock(&self.resources);
        if resources.is_some() {
            return Ok(());
        }
        // SAFETY: as the caller promises.
        let connection = unsafe { self.native.connect() }?;
        let adapter = self.device.map(Device::find).transpose()?.map(|device| device.adapter.clone());
        // Mesa's Vulkan instance remembers an X connection by its address, which a later connection may get.
        let instance = if connection.is_some() { own_instance() } else { instance() };
        let mut host = instance.and_then(|instance| Host::open(instance, adapter)).map_err(|error| {
            log::error!("{error}");
            fault!(NOT_INITIALIZED, "no device could be opened")
        })?;
        let common = Common {
            has_windows: connection.is_some(),
            visual: connection.as_ref().and_then(|connection| connection.visual()),
            max_size: host.max_size() as i32,
        };
        #[cfg(unix)]
        prepare_for_exit();
        *resources = Some(Resources {
            disk_cache: DiskCache::open(&mut host),
            host,
            connection,
            common,
            contexts: Table::default(),
            surfaces: Table::default(),
            syncs: Table::default(),
            images: Images::default(),
        });
        Ok(())
    }

    /// What is current to a thread lives on until it is released.
    pub fn terminate(&self) {
        let mut resources = lock(&self.resources);
        if let Some(resources) = resources.take() {
            resources.surfaces.values().for_each(|surface| surface.close());
            resources.images.lock().clear();
        }
    }

    /// Runs `action` while no other thread uses the display.
    pub fn with<T>(&self, action: impl FnOnce(&mut Resources) -> Result<T>) -> Result<T> {
        let mut resources = lock(&self.resources);
        action(resources.as_mut().ok_or_else(|| fault!(NOT_INITIALIZED, "the display needs eglInitialize first"))?)
    }
}

/// Most programs end without `eglTerminate`. A handler that is set once the driver is loaded runs before the driver's.
#[cfg(unix)]
fn prepare_for_exit() {
    unsafe extern "C" {
        fn atexit(handler: extern "C" fn()) -> std::ffi::c_int;
    }
    static OWNER: std::sync::OnceLock<u32> = std::sync::OnceLock::new();

    extern "C" fn at_exit() {
        // A child of `fork` has none of the threads.
        if OWNER.get() != Some(&std::process::id()) {
            return;
        }
        let _ = std::panic::catch_unwind(|| {
            crate::gpu::let_threads_finish(std::time::Duration::from_secs(5));
            for display in DISPLAYS.try_lock().iter().flat_map(|displays| displays.iter()) {
                if let Ok(Some(Resources { disk_cache: Some(cache), .. })) = display.resources.try_lock().as_deref_mut()
                {
                    cache.save();
                }
            }
        });
    }

    OWNER.get_or_init(|| {
        // SAFETY: the handler stays loaded, since the shared library is never unloaded.
        unsafe { atexit(at_exit) };
        std::process::id()
    });
}

/// Runs `action` on the initialized display of that handle.
pub(super) fn with_display<T>(handle: Handle, action: impl FnOnce(&mut Resources) -> Result<T>) -> Result<T> {
    Display::find(handle)?.with(action)
}

impl Resources {
    pub fn device(&self) -> Option<&'static Device> {
        Device::of(self.host.adapter())
    }

    pub fn configs(&self) -> impl Iterator<Item = Config> + use<> {
        Config::all(self.common)
    }

    pub fn config(&self, handle: Handle) -> Result<Config> {
        Config::find(self.common, handle)
    }

    pub fn context(&self, handle: Handle) -> Result<Arc<EglContext>> {
        let found = self.contexts.get(&handle).cloned();
        found.ok_or_else(|| fault!(BAD_CONTEXT, "{handle:#X} is no context of this display, or was destroyed"))
    }

    pub fn surface(&self, handle: Handle) -> Result<Arc<EglSurface>> {
        let found = self.surfaces.get(&handle).cloned();
        found.ok_or_else(|| fault!(BAD_SURFACE, "{handle:#X} is no surface of this display, or was destroyed"))
    }

    pub fn sync(&self, handle: Handle) -> Result<Arc<Fence>> {
        let found = self.syncs.get(&handle).cloned();
        found.ok_or_else(|| fault!(BAD_PARAMETER, "{handle:#X} is no sync of this display, or was destroyed"))
    }

    pub fn create_context(&mut self, config: Handle, share: Handle, list: &[Attribute]) -> Result<Handle> {
        let config = (config != NO_HANDLE).then(|| self.config(config)).transpose()?;
        let share = (share != NO_HANDLE).then(|| self.context(share)).transpose()?;
        self.host.recover().map_err(|error| fault!(BAD_ALLOC, "{error}"))?;
        let context = EglContext::new(&self.host, &self.images, config, share.as_deref(), list)?;
        let handle = context.handle;
        self.contexts.insert(handle, context);
        Ok(handle)
    }

    pub fn create_pbuffer(&mut self, config: Handle, list: &[Attribute]) -> Result<Handle> {
        Ok(self.add_surface(EglSurface::pbuffer(self.config(config)?, list)?))
    }

    /// `window` is an `EGLNativeWindowType`, or with `is_platform` what `eglCreatePlatformWindowSurface` takes.
    ///
    /// # Safety
    /// Where the platform makes `window` a pointer, it is null or valid.
    pub unsafe fn create_window_surface(
        &mut self,
        config: Handle,
        window: usize,
        is_platform: bool,
        list: &[Attribute],
    ) -> Result<Handle> {
        let config = self.config(config)?;
        let connection = self.connection.as_ref();
        let connection =
            connection.ok_or_else(|| fault!(BAD_NATIVE_WINDOW, "the display has no window system; use a pbuffer"))?;
        require!(window != 0, BAD_NATIVE_WINDOW, "the native window is null");
        // SAFETY: as the caller promises.
        let id = if is_platform { unsafe { connection.window_id(window) } } else { window };
        // A new window may have the address of one that is gone.
        let has_window = |surface: &Arc<EglSurface>| surface.window_id == Some(id) && surface.check_window().is_ok();
        require!(!self.surfaces.values().any(has_window), BAD_ALLOC, "the window has a surface already");
        // SAFETY: as the caller promises.
        let surface = EglSurface::window(&self.host, config, list, id, || unsafe { connection.window(id) })?;
        Ok(self.add_surface(surface))
    }

    fn add_surface(&mut self, surface: EglSurface) -> Handle {
        let handle = surface.handle;
        self.surfaces.insert(handle, Arc::new(surface));
        handle
    }

    pub fn add_sync(&mut self, fence: Fence) -> Handle {
        let handle = new_handle();
        self.syncs.insert(handle, Arc::new(fence));
        handle
    }

    pub fn add_image(&mut self, image: SharedImage) -> Handle {
        let handle = new_handle();
        self.images.lock().insert(handle, image);
        handle
    }

    /// The textures and renderbuffers that have its pixels keep them.
    pub fn destroy_image(&mut self, handle: Handle) -> Result {
        let removed = self.images.lock().remove(&handle);
        require!(removed.is_some(), BAD_PARAMETER, "{handle:#X} is no image of this display, or was destroyed");
        Ok(())
    }

    pub fn destroy_context(&mut self, handle: Handle) -> Result {
        self.context(handle)?;
        self.contexts.remove(&handle);
        Ok(())
    }

    pub fn destroy_surface(&mut self, handle: Handle) -> Result {
        self.surface(handle)?.close();
        self.surfaces.remove(&handle);
        Ok(())
    }

    pub fn destroy_sync(&mut self, handle: Handle) -> Result {
        self.sync(handle)?;
        self.syncs.remove(&handle);
        Ok(())
    }
}
