//! Which context is current on a thread, and the one door through which a C call reaches it.
//!
//! The live guards of a thread form a stack, newest on top. It is made of `Rc` and `RefCell`, so
//! no order of drops and no re-entry can leave a dangling or an aliased context.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::mem::{self, ManuallyDrop};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::api::Api;
use super::fault::{Fault, Outcome};
use super::names::Handle;
use crate::{Context, gl};

type Link = RefCell<Option<Rc<Slot>>>;

struct Slot {
    /// Empty while the context is lent, and once it has been handed back.
    api: RefCell<Option<Box<Api>>>,
    below: Link,
    in_callback: Cell<bool>,
}

thread_local! {
    // Without a destructor this is a plain load, and still works while the thread's other locals
    // are dropped. Only a forgotten guard leaves anything in it.
    static TOP: ManuallyDrop<Link> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// Makes `context` the one that the C entry points act on, on this thread, while the guard lives.
///
/// Guards nest: the newest live one is current, in whatever order they are dropped.
#[doc(alias = "eglMakeCurrent")]
pub fn make_current(context: Context) -> Current {
    let slot = Rc::new(Slot {
        api: RefCell::new(Some(Api::attach(context))),
        below: RefCell::new(TOP.with(|top| top.take())),
        in_callback: Cell::new(false),
    });
    TOP.with(|top| top.replace(Some(Rc::clone(&slot))));
    Current { slot }
}

/// Owns a context while it is current. Dropping the guard drops the context.
///
/// The guard stays on its thread. To move the context, take it back with
/// [`into_context`](Self::into_context): its GL names and debug state go with it.
#[must_use = "the context is current only while the guard lives"]
pub struct Current {
    slot: Rc<Slot>,
}

impl Current {
    /// Lends the context to `action`, for what only the Rust API can do.
    ///
    /// Until `action` returns, C calls do not reach this context and do nothing.
    pub fn with<R>(&mut self, action: impl FnOnce(&mut Context) -> R) -> R {
        // The C API's state goes along with the context, because `action` may swap it for another.
        let mut context = self.take().detach();
        let result = catch_unwind(AssertUnwindSafe(|| action(&mut context)));
        self.slot.api.replace(Some(Api::attach(context)));
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    /// Hands the context back, no longer current.
    #[must_use]
    pub fn into_context(mut self) -> Context {
        self.take().detach()
    }

    /// The GL name of an object, which gets one now if the Rust API made it.
    ///
    /// A deleted object, or one of another context, gives 0.
    pub fn name(&mut self, handle: impl Handle) -> u32 {
        self.with_api(|api| api.ctx.name_of(handle.into()))
    }

    /// The object that has this GL name, as in `current.handle::<Texture>(name)`.
    pub fn handle<H: Handle>(&mut self, name: u32) -> Option<H> {
        self.with_api(|api| api.find(name))
    }

    fn take(&mut self) -> Box<Api> {
        let api = self.slot.api.take();
        api.expect("a guard holds its context between its own methods")
    }

    fn with_api<R>(&mut self, action: impl FnOnce(&mut Api) -> R) -> R {
        let mut api = self.take();
        let result = action(&mut api);
        self.slot.api.replace(Some(api));
        result
    }
}

impl fmt::Debug for Current {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Current").finish_non_exhaustive()
    }
}

impl Drop for Current {
    fn drop(&mut self) {
        let below = self.slot.below.take();
        let mut above: Option<Rc<Slot>> = None;
        let mut next = top();
        while let Some(slot) = next.filter(|slot| !Rc::ptr_eq(slot, &self.slot)) {
            next = slot.below.borrow().clone();
            above = Some(slot);
        }
        match above {
            Some(above) => above.below.replace(below),
            None => TOP.with(|top| top.replace(below)),
        };
    }
}

#[inline]
fn top() -> Option<Rc<Slot>> {
    TOP.with(|top| top.borrow().clone())
}

/// Runs the body of the entry point `call` on the current context.
///
/// Gives `None` if there is no context to run it on, or if it was refused or panicked.
#[inline]
pub(super) fn enter<R>(call: &'static str, body: impl FnOnce(&mut Api) -> Outcome<R>) -> Option<R> {
    let attempt = catch_unwind(AssertUnwindSafe(|| {
        let slot = top()?;
        // The context is busy only if a logger calls GL from within a call.
        let mut held = slot.api.try_borrow_mut().ok()?;
        let api = held.as_deref_mut()?;
        if let Some(observer) = &mut api.client.observer {
            observer.before(&mut api.ctx);
        }
        let result = body(api).map_err(|fault| api.refuse(call, fault)).ok();
        if let Some(observer) = &mut api.client.observer {
            observer.after(&mut api.ctx, call);
        }
        if api.client.debug.is_enabled() {
            drop(held);
            slot.deliver_messages();
        }
        result
    }));
    attempt.unwrap_or_else(|panic| {
        report_panic(call, panic);
        None
    })
}

/// Raises `OUT_OF_MEMORY`, the one error after which GL promises nothing about its state.
#[cold]
fn report_panic(call: &'static str, panic: Box<dyn std::any::Any + Send>) {
    let reported = catch_unwind(AssertUnwindSafe(|| {
        drop(panic);
        if let Some(slot) = top()
            && let Ok(mut held) = slot.api.try_borrow_mut()
            && let Some(api) = held.as_deref_mut()
        {
            api.refuse(call, Fault::new(gl::OUT_OF_MEMORY, "the call panicked"));
        }
    }));
    // Dropping a second panic's payload could raise a third.
    mem::forget(reported);
}

impl Slot {
    /// Hands the pending debug messages to the program's callback, with nothing borrowed, so that
    /// it may call GL. What those calls raise goes to the message log, which rules out recursion.
    #[cold]
    fn deliver_messages(&self) {
        let nested = self.in_callback.replace(true);
        self.peek(|api| api.client.debug.route(!nested));
        if !nested {
            while let Some(Some(delivery)) = self.peek(|api| api.client.debug.next_delivery()) {
                // SAFETY: the callback is the one registered at this moment, during a C call.
                unsafe { delivery.run() };
            }
        }
        self.in_callback.set(nested);
    }

    fn peek<R>(&self, action: impl FnOnce(&mut Api) -> R) -> Option<R> {
        self.api.try_borrow_mut().ok()?.as_deref_mut().map(action)
    }
}
