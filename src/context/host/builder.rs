//! Making a context.

use std::sync::{Arc, Mutex};

use crate::context::ext::initial_api;
use crate::context::origin::{
    Attributes, BuildError, Driver, Origin, PowerPreference, borrow_device, new_instance, open_device,
};
use crate::context::scope::{Context, Group, Local, Shared};
use crate::gpu::{Device, Settings};
use crate::state::{Api, Profile, Size};

/// The share group that a new context is to join.
#[derive(Clone)]
pub(super) struct Sharing {
    /// `None` if the other context was lost.
    group: Option<Arc<Mutex<Shared>>>,
    webgl: bool,
    pub device: Device,
    pub driver: Option<Driver>,
}

impl std::fmt::Debug for Sharing {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Sharing").finish_non_exhaustive()
    }
}

/// The settings of a new context, from [`Context::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    pub(super) size: Size,
    profile: Profile,
    pub(super) attributes: Attributes,
    settings: Settings,
    pub(super) device: Option<(wgpu::Device, wgpu::Queue)>,
    pub(super) sharing: Option<Sharing>,
}

impl Context {
    /// Starts on a context whose drawing buffer has this size.
    ///
    /// A side of 0 becomes 1, and a size that the device cannot hold is reduced.
    #[doc(alias = "getContext", alias = "eglCreateContext")]
    pub fn builder(width: u32, height: u32) -> Builder {
        Builder {
            size: Size::new(width, height),
            profile: Profile::default(),
            attributes: Attributes {
                alpha: true,
                depth: true,
                stencil: true,
                antialias: false,
                premultiplied_alpha: true,
                preserve_drawing_buffer: false,
                fail_if_major_performance_caveat: false,
                power_preference: PowerPreference::Default,
            },
            settings: Settings::default(),
            device: None,
            sharing: None,
        }
    }

    /// The rules that this context applies.
    pub fn profile(&self) -> Profile {
        self.origin.profile
    }

    /// What the context was built with; `None` while it is lost.
    ///
    /// [WebGL 1.0, 5.14.2](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.2)
    #[doc(alias = "getContextAttributes")]
    pub fn get_context_attributes(&mut self) -> Option<Attributes> {
        (!self.lost).then_some(self.origin.attributes)
    }
}

macro_rules! attribute_setters {
    ($($(#[$doc:meta])* $name:ident: $ty:ty;)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, value: $ty) -> Self {
            self.attributes.$name = value;
            self
        }
    )*};
}

impl Builder {
    /// The rules to apply. The default is [`Profile::WebGl1`].
    pub fn profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    attribute_setters! {
        /// Whether the drawing buffer has an alpha channel. On by default.
        alpha: bool;
        /// Whether the drawing buffer has a depth buffer. On by default.
        depth: bool;
        /// Whether the drawing buffer has an 8-bit stencil buffer. On by default, unlike in a browser.
        stencil: bool;
        /// Whether the drawing buffer has 4 samples a pixel. Off by default, unlike in a browser.
        antialias: bool;
        /// Whether the drawing buffer's colours are multiplied by its alpha already. On by default.
        /// It describes the pixels for whoever composites them, and changes none.
        premultiplied_alpha: bool;
        /// Whether the drawing buffer keeps its contents at [`Context::end_frame`]. Off by default.
        preserve_drawing_buffer: bool;
        /// Whether to fail on a software adapter. Off by default.
        fail_if_major_performance_caveat: bool;
        /// Which adapter to prefer. `WGPU_POWER_PREF` overrides it.
        power_preference: PowerPreference;
    }

    /// Caps the bytes that buffers, textures, renderbuffers and the drawing buffer may take together.
    /// A call that would go past it gives `OUT_OF_MEMORY`. The copies that the library makes of them count too:
    /// those that only save time take the room that is left, and a draw that cannot do without one is refused.
    ///
    /// By default there is no cap on a GPU, and one of 2 GiB on a software adapter.
    pub fn memory_budget(mut self, bytes: u64) -> Self {
        self.settings.budget = Some(bytes);
        self
    }

    /// Bounds the cache of compiled pipelines, by an estimate of the driver's memory for each. The default is 256 MiB,
    /// which is about 8,000 pipelines of small shaders on a GPU. lavapipe's are far larger, and it gets room for 1,024.
    pub fn pipeline_cache_size(mut self, bytes: u64) -> Self {
        self.settings.pipeline_bytes = Some(bytes);
        self
    }

    /// Bounds the cache of texture bindings, where a draw's combination of textures counts as 1 KiB and 1 KiB more
    /// for each. The default is 64 MiB.
    pub fn binding_cache_size(mut self, bytes: u64) -> Self {
        self.settings.binding_bytes = bytes;
        self
    }

    /// Bounds the cache of the indices and vertices that are generated for fans, loops and indexed points. The default
    /// is 128 MiB.
    pub fn geometry_cache_size(mut self, bytes: u64) -> Self {
        self.settings.geometry_bytes = bytes;
        self
    }

    /// Whether other threads compile pipelines, and encode and submit all but small batches. On by default.
    ///
    /// Without them all is done within the calls, and only [warming](Context::set_warming) starts a thread. With them,
    /// a fault of the driver's is reported by a later call that flushes.
    pub fn worker_threads(mut self, on: bool) -> Self {
        self.settings.worker = on;
        self
    }

    /// Makes the new context share the buffers, textures, renderbuffers, shaders and programs of `other`, and of all
    /// that share with it. Framebuffers, vertex arrays and queries stay each context's own.
    ///
    /// The contexts may be on different threads, where their calls take turns. What one has done to an object, the
    /// next call of another sees, with no flush. They have one device, one budget, one worker and one set of caches, so this
    /// builder's settings for those do not apply. A context that is lost leaves the group.
    ///
    /// [`build`](Self::build) fails if `other` is lost, or if only one of the two is a WebGL context.
    #[doc(alias = "share_context", alias = "share_group")]
    pub fn share_with(mut self, other: &mut Context) -> Self {
        self.sharing = Some(Sharing {
            group: (!other.lost).then(|| other.local.group.open_to_others()),
            webgl: other.api().webgl,
            device: other.origin.device.clone(),
            driver: other.origin.driver.clone(),
        });
        self
    }

    /// Builds on the application's device instead of opening one. Its callbacks are left alone.
    ///
    /// No feature is required, and wgpu's default limits are enough;
    /// [`preferred_features`](crate::preferred_features) and
    /// [`preferred_limits`](crate::preferred_limits) make it faster.
    pub fn device(mut self, device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        self.device = Some((device.clone(), queue.clone()));
        self
    }

    /// Compiles pipelines through `cache`, which belongs to the device given to [`device`](Self::device).
    ///
    /// Save its data when the program ends, and the next run's first draws are quicker. With a cache of
    /// another device, [`build`](Self::build) fails.
    pub fn pipeline_cache(mut self, cache: wgpu::PipelineCache) -> Self {
        self.settings.driver_cache = Some(cache);
        self
    }

    /// Makes a context that draws into a buffer of its own, with no window.
    ///
    /// Without [`device`](Self::device), wgpu picks the adapter; `WGPU_BACKEND` and
    /// `WGPU_ADAPTER_NAME` steer it.
    ///
    /// # Errors
    /// If there is no adapter, or the device cannot be used. It never panics.
    pub fn build(self) -> Result<Context, BuildError> {
        let (device, driver) = match (&self.sharing, &self.device) {
            (Some(sharing), _) => (sharing.device.clone(), sharing.driver.clone()),
            (None, Some((device, queue))) => (borrow_device(device, queue)?, None),
            (None, None) => {
                let (device, driver) = open_device(new_instance()?, self.attributes.power_preference, None)?;
                (device, Some(driver))
            }
        };
        self.build_on(device, driver)
    }

    fn group(&self, device: &Device) -> Result<Group, BuildError> {
        let refuse = |reason: &str| Err(BuildError::Sharing(reason.into()));
        match &self.sharing {
            None => Ok(Group::new(device.clone(), &self.settings)),
            Some(Sharing { webgl, .. }) if *webgl != Api::new(self.profile).webgl => {
                refuse("one context is WebGL and the other OpenGL ES; give both the same profile")
            }
            Some(Sharing { group: Some(group), .. }) if !device.is_lost() => Ok(Group::Joint(Arc::clone(group))),
            Some(_) => refuse("the other context is lost"),
        }
    }

    pub(super) fn build_on(mut self, device: Device, driver: Option<Driver>) -> Result<Context, BuildError> {
        if device.caps.software && self.attributes.fail_if_major_performance_caveat {
            return Err(BuildError::PerformanceCaveat);
        }
        self.settings.driver_cache.take_if(|_| self.sharing.is_some());
        if self.settings.driver_cache.is_some() && driver.is_some() {
            return Err(BuildError::Device("a pipeline cache needs the device that it was made on".into()));
        }
        let checks_cache = self.settings.driver_cache.is_some();
        if let Some(driver) = &driver {
            self.settings.driver_cache.clone_from(&driver.pipeline_cache);
        }
        let group = self.group(&device)?;
        let api = initial_api(self.profile, &device.caps);
        let origin =
            Origin { profile: self.profile, attributes: self.attributes, settings: self.settings, device, driver };
        let mut context = Context {
            diagnostics: Default::default(),
            local: Local::new(group, api, &origin, self.size),
            lost: false,
            tasks: 0,
            origin,
            window: None,
            client: None,
        };
        let started = context.scope(|ctx| {
            if checks_cache {
                ctx.gpu.check_driver_cache()?;
            }
            ctx.target().map(drop)
        });
        started.map(|()| context).map_err(|error| BuildError::Device(error.reason().to_owned()))
    }
}
