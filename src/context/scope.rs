//! The context, and what the body of a call sees of it.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use super::diagnostics::Diagnostics;
use super::origin::Origin;
use super::resolve::Resolved;
use crate::gl;
use crate::gpu::{Capabilities, Device, Gpu, Settings, Window};
use crate::object::{DrawingBuffer, OwnObjects, ShareGroup};
use crate::state::{Api, Error, Handle, Result, Size, State};

/// What the contexts of a share group have in common. They record into one command list, so their work reaches the
/// GPU in the order of their calls.
pub(super) struct Shared {
    pub objects: ShareGroup,
    pub gpu: Gpu,
}

/// A lone context takes no lock.
pub(super) enum Group {
    Lone(Box<Shared>),
    Joint(Arc<Mutex<Shared>>),
}

impl Group {
    pub fn new(device: Device, settings: &Settings) -> Self {
        Self::Lone(Box::new(Shared { objects: ShareGroup::new(), gpu: Gpu::new(device, settings) }))
    }

    #[inline(always)]
    pub fn with<T>(&mut self, body: impl FnOnce(&mut Shared) -> T) -> T {
        let mut guard;
        let shared = match self {
            Self::Lone(shared) => &mut **shared,
            Self::Joint(shared) => {
                guard = shared.lock().unwrap_or_else(PoisonError::into_inner);
                &mut *guard
            }
        };
        body(shared)
    }

    #[inline(always)]
    pub fn peek<T>(&self, body: impl FnOnce(&Shared) -> T) -> T {
        let guard;
        let shared = match self {
            Self::Lone(shared) => &**shared,
            Self::Joint(shared) => {
                guard = shared.lock().unwrap_or_else(PoisonError::into_inner);
                &*guard
            }
        };
        body(shared)
    }

    /// The group, for another context to join.
    pub fn open_to_others(&mut self) -> Arc<Mutex<Shared>> {
        let placeholder = Self::new(self.peek(|shared| shared.gpu.device().clone()), &Settings::default());
        let joint = match std::mem::replace(self, placeholder) {
            Self::Lone(shared) => Arc::new(Mutex::new(*shared)),
            Self::Joint(joint) => joint,
        };
        *self = Self::Joint(Arc::clone(&joint));
        joint
    }
}

/// All that a context loses when it is lost.
pub(super) struct Local {
    pub state: State,
    pub own: OwnObjects,
    pub resolved: Resolved,
    pub group: Group,
}

impl Local {
    pub fn new(mut group: Group, api: Api, origin: &Origin, size: Size) -> Self {
        let own = group.with(|Shared { objects, gpu }| {
            let drawing_buffer = DrawingBuffer::new(gpu, origin.attributes.drawing_buffer(), size);
            OwnObjects::new(objects, api, gpu.device().caps.features, drawing_buffer)
        });
        Self { state: State::new(api, own.drawing_buffer.size()), own, resolved: Resolved::default(), group }
    }
}

impl Drop for Local {
    fn drop(&mut self) {
        if let Group::Joint(_) = self.group {
            self.group.with(|Shared { objects, gpu }| {
                self.own.leave(&mut self.state, objects);
                // A fault has been logged, and nobody is left to tell.
                let _ = gpu.flush();
            });
        }
    }
}

/// A WebGL or OpenGL ES context, of any [`Profile`](crate::Profile).
///
/// Methods have WebGL's names in snake case. None returns a `Result`: as in GL, a call that is
/// refused changes nothing and sets the error that [`get_error`](Self::get_error) returns. The
/// reason goes to `log` and to [`last_refusal`](Self::last_refusal), and [`check`](Self::check) makes a `Result` of it.
#[doc(alias = "WebGLRenderingContext", alias = "WebGL2RenderingContext")]
pub struct Context {
    pub(super) diagnostics: Diagnostics,
    pub(super) local: Local,
    pub(super) lost: bool,
    /// How often the caller has ended a task.
    pub(super) tasks: u64,
    pub(super) origin: Origin,
    pub(super) window: Option<Window>,
    /// The C layer's state, which must travel with the context.
    pub(crate) client: Option<Box<dyn Any + Send>>,
}

/// A context with its share group at hand.
pub(super) struct Scope<'a> {
    pub state: &'a mut State,
    pub own: &'a mut OwnObjects,
    pub shared: &'a mut ShareGroup,
    pub gpu: &'a mut Gpu,
    pub resolved: &'a mut Resolved,
    pub diagnostics: &'a mut Diagnostics,
}

impl Scope<'_> {
    #[inline]
    pub fn api(&self) -> Api {
        self.state.api()
    }

    #[inline]
    pub fn caps(&self) -> &Capabilities {
        &self.gpu.device().caps
    }

    /// The bound framebuffer, if it is complete.
    #[inline]
    pub fn target(&mut self) -> Result<&Arc<crate::gpu::Target>> {
        self.resolved.target(self.state, self.own, self.shared, self.gpu)
    }

    /// Frees what only the last draw and the caches still hold.
    pub fn release_unused(&mut self) {
        self.resolved.release_stale(self.state, self.own, self.shared);
        self.gpu.forget_the_dead();
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Context");
        fields.field("profile", &self.origin.profile).field("size", &self.local.own.drawing_buffer.size());
        fields.field("lost", &self.lost).finish_non_exhaustive()
    }
}

impl Context {
    #[inline]
    pub(crate) fn api(&self) -> Api {
        self.local.state.api()
    }

    /// Whether the loss has been noticed. Unlike `is_context_lost`, it does not ask the device.
    #[inline]
    pub(crate) fn is_known_lost(&self) -> bool {
        self.lost
    }

    /// Runs `body` whether the context is lost or not.
    #[inline(always)]
    pub(super) fn scope<T>(&mut self, body: impl FnOnce(&mut Scope<'_>) -> T) -> T {
        let Local { state, own, resolved, group } = &mut self.local;
        let diagnostics = &mut self.diagnostics;
        group.with(|Shared { objects, gpu }| {
            let value = body(&mut Scope { state, own, shared: objects, gpu, resolved, diagnostics });
            if gpu.recorder.budget.take_overdrawn() {
                objects.drop_copies(gpu);
            }
            value
        })
    }

    /// Runs the body of a GL call. A lost context or a refusal gives the default value.
    #[inline(always)]
    pub(super) fn call<T: Default>(&mut self, name: &'static str, body: impl FnOnce(&mut Scope<'_>) -> Result<T>) -> T {
        if self.lost {
            return T::default();
        }
        let outcome = self.scope(body);
        if self.diagnostics.warnings.has_new() {
            self.diagnostics.tell_warnings();
        }
        outcome.unwrap_or_else(|error| {
            self.raise(name, &error);
            T::default()
        })
    }

    /// The same for a call that makes an object. Its default is a handle that refers to nothing.
    pub(super) fn create<H: Handle>(
        &mut self,
        name: &'static str,
        insert: impl FnOnce(&mut Scope<'_>) -> Result<H>,
    ) -> H {
        self.call(name, |ctx| insert(ctx).map(Some)).unwrap_or_else(|| H::new(0, Default::default()))
    }

    #[cold]
    fn raise(&mut self, call: &'static str, error: &Error) {
        if error.code() == gl::CONTEXT_LOST_WEBGL {
            self.become_lost();
        }
        self.refuse(call, error.code(), error.reason());
    }

    #[cold]
    pub(crate) fn refuse(&mut self, call: &'static str, code: u32, reason: impl Into<String>) {
        self.diagnostics.refuse(self.local.state.api(), call, code, reason.into());
    }

    /// Leaves the share group, and starts with the initial state and no objects on the device of `origin`.
    pub(super) fn start_again(&mut self, api: Api) {
        let size = self.local.own.drawing_buffer.size();
        let group = Group::new(self.origin.device.clone(), &self.origin.settings);
        self.local = Local::new(group, api, &self.origin, size);
        self.diagnostics.reset();
    }

    pub(super) fn become_lost(&mut self) {
        self.start_again(self.api());
        self.diagnostics.note_loss();
        self.lost = true;
    }

    pub(super) fn notice_device_loss(&mut self) {
        if !self.lost && self.origin.device.is_lost() {
            self.become_lost();
        }
    }
}
