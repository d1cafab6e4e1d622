//! An EGL context: what it was asked to be, and the GL context while no thread has that.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::attributes::Attribute;
use super::config::Config;
use super::consts::*;
use super::error::Result;
use super::handles::{Handle, lock, new_handle};
use super::inspection;
use crate::context::Host;
use crate::gles::{self, ContextFlags, Images};
use crate::{BuildError, Builder, Context, Profile};

pub(super) struct EglContext {
    pub handle: Handle,
    /// `None` for a context that takes a surface of any config.
    pub config: Option<Config>,
    /// The major version of OpenGL ES.
    pub version: i32,
    flags: ContextFlags,
    /// Builds a context in the same share group, even while another thread has this one.
    sibling: Builder,
    /// `None` while it is current.
    resting: Mutex<Option<Resting>>,
    has_surface: AtomicBool,
}

pub(super) struct Resting {
    pub context: Context,
    /// Whether a surface has given the viewport and the scissor box their first values.
    pub has_viewport: bool,
}

/// The major version, and the flags.
fn parse(config: Option<Config>, list: &[Attribute]) -> Result<(i32, ContextFlags)> {
    let mut flags = ContextFlags::default();
    let mut major = 1;
    let mut minor = 0;
    for &attribute in list {
        match attribute.name {
            CONTEXT_MAJOR_VERSION => major = attribute.value,
            CONTEXT_MINOR_VERSION => minor = attribute.value,
            CONTEXT_FLAGS_KHR => {
                let bits = attribute.value;
                require!(
                    bits & !(CONTEXT_OPENGL_DEBUG_BIT_KHR | CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR) == 0,
                    BAD_ATTRIBUTE,
                    "EGL_CONTEXT_FLAGS_KHR is {bits:#X}, but only the debug and the robust access bit apply to OpenGL ES"
                );
                flags.debug |= bits & CONTEXT_OPENGL_DEBUG_BIT_KHR != 0;
                flags.robust_access |= bits & CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR != 0;
            }
            CONTEXT_OPENGL_DEBUG => flags.debug = attribute.boolean()?,
            CONTEXT_OPENGL_ROBUST_ACCESS | CONTEXT_OPENGL_ROBUST_ACCESS_EXT => {
                flags.robust_access = attribute.boolean()?
            }
            CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY | CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT => {
                let strategy = attribute.among(&[NO_RESET_NOTIFICATION, LOSE_CONTEXT_ON_RESET])?;
                flags.notifies_of_reset = strategy == LOSE_CONTEXT_ON_RESET;
            }
            _ => return Err(attribute.unknown("an OpenGL ES context")),
        }
    }
    let reason =
        format!("OpenGL ES {major}.{minor} was asked for, but there are only 2.0 and 3.0; ask for one of those");
    match (major, minor) {
        (2 | 3, 0) => Ok((major, flags)),
        (1, 0..=1) if config.is_some() => Err(fault!(BAD_CONFIG, "{reason}")),
        _ => Err(fault!(BAD_MATCH, "{reason}")),
    }
}

impl EglContext {
    pub fn new(
        host: &Host,
        images: &Images,
        config: Option<Config>,
        share: Option<&Self>,
        list: &[Attribute],
    ) -> Result<Arc<Self>> {
        let (version, flags) = parse(config, list)?;
        let profile = if version == 3 { Profile::Gles3 } else { Profile::Gles2 };
        require!(
            share.is_none_or(|share| share.flags.notifies_of_reset == flags.notifies_of_reset),
            BAD_MATCH,
            "contexts that share objects need the same reset notification strategy"
        );
        let threads = std::env::var_os("STENCIL_GL_WORKER_THREADS").is_none_or(|value| value != "0");
        let alone = Context::builder(1, 1).profile(profile).depth(false).stencil(false).worker_threads(threads);
        let built = host.build(share.map_or(&alone, |share| &share.sibling).clone().profile(profile));
        let mut context = built.map_err(|error| match error {
            BuildError::Sharing(_) => fault!(BAD_CONTEXT, "{error}"),
            _ => fault!(BAD_ALLOC, "{error}"),
        })?;
        context.viewport(0, 0, 0, 0);
        context.scissor(0, 0, 0, 0);
        let sibling = alone.share_with(&mut context);
        let resting = Resting {
            context: gles::host(context, flags, images.clone(), inspection::observer()),
            has_viewport: false,
        };
        Ok(Arc::new(Self {
            handle: new_handle(),
            config,
            version,
            flags,
            sibling,
            resting: Mutex::new(Some(resting)),
            has_surface: AtomicBool::new(false),
        }))
    }

    pub fn has_surface(&self) -> bool {
        self.has_surface.load(Ordering::Relaxed)
    }

    pub fn set_has_surface(&self, has_surface: bool) {
        self.has_surface.store(has_surface, Ordering::Relaxed);
    }

    /// Runs `action` on the GL context or, while a thread has that, on another with the same shared objects.
    pub fn with_objects<T>(&self, action: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        if let Some(resting) = &mut *lock(&self.resting) {
            return action(&mut resting.context);
        }
        action(&mut self.sibling.clone().build().map_err(|error| fault!(BAD_ALLOC, "{error}"))?)
    }

    /// `None` if a thread has it.
    pub fn take(&self) -> Option<Resting> {
        lock(&self.resting).take()
    }

    pub fn put_back(&self, resting: Resting) {
        *lock(&self.resting) = Some(resting);
    }
}
