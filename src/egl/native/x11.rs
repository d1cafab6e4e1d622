//! X11, always through xcb: there a request about a destroyed window gives an error, where Xlib ends the program.

use std::ffi::{c_char, c_int, c_ulong, c_void};
use std::num::NonZeroU32;
use std::ptr::{self, NonNull};
use std::sync::Arc;

use wgpu::rwh::{XcbDisplayHandle, XcbWindowHandle};

use super::library::functions;
use super::window::{Connection, NativeWindow};
use crate::egl::error::Result;
use crate::state::Size;

const TRUE_COLOR: i32 = 4;
const INPUT_OUTPUT: u16 = 1;

/// The start of `xcb_screen_t`.
#[repr(C)]
struct Screen {
    _before: [u32; 8],
    root_visual: u32,
}

/// `xcb_screen_iterator_t`.
#[repr(C)]
struct Screens {
    screen: *const Screen,
    remaining: c_int,
    _index: c_int,
}

/// The start of `xcb_get_geometry_reply_t`.
#[repr(C)]
struct Geometry {
    _before: [u32; 4],
    width: u16,
    height: u16,
}

/// The start of `xcb_get_window_attributes_reply_t`.
#[repr(C)]
struct WindowAttributes {
    _before: [u32; 3],
    class: u16,
}

#[repr(C)]
struct Cookie(u32);

type Request = unsafe extern "C" fn(*mut c_void, u32) -> Cookie;
type Reply<T> = unsafe extern "C" fn(*mut c_void, Cookie, *mut *mut c_void) -> *mut T;

functions!(Xcb in c"libxcb.so.1" {
    connect = c"xcb_connect": fn(*const c_char, *mut c_int) -> *mut c_void;
    disconnect = c"xcb_disconnect": fn(*mut c_void);
    has_error = c"xcb_connection_has_error": fn(*mut c_void) -> c_int;
    setup = c"xcb_get_setup": fn(*mut c_void) -> *const c_void;
    screens = c"xcb_setup_roots_iterator": fn(*const c_void) -> Screens;
    next_screen = c"xcb_screen_next": fn(*mut Screens);
    geometry = c"xcb_get_geometry": fn(*mut c_void, u32) -> Cookie;
    geometry_reply = c"xcb_get_geometry_reply": fn(*mut c_void, Cookie, *mut *mut c_void) -> *mut Geometry;
    attributes = c"xcb_get_window_attributes": fn(*mut c_void, u32) -> Cookie;
    attributes_reply = c"xcb_get_window_attributes_reply": fn(*mut c_void, Cookie, *mut *mut c_void) -> *mut WindowAttributes;
});

functions!(Xlib in c"libX11.so.6" {
    default_screen = c"XDefaultScreen": fn(*mut c_void) -> c_int;
});

functions!(XlibXcb in c"libX11-xcb.so.1" {
    connection = c"XGetXCBConnection": fn(*mut c_void) -> *mut c_void;
});

unsafe extern "C" {
    fn free(memory: *mut c_void);
}

struct Server {
    xcb: &'static Xcb,
    connection: *mut c_void,
    is_ours: bool,
    screen: c_int,
}

// SAFETY: xcb lets any thread use a connection.
unsafe impl Send for Server {}
// SAFETY: as above.
unsafe impl Sync for Server {}

struct X11 {
    server: Arc<Server>,
    visual: u32,
    /// Whether the program's windows are Xlib's, whose ids are `unsigned long`.
    is_xlib: bool,
}

struct X11Window {
    server: Arc<Server>,
    id: NonZeroU32,
}

/// # Safety
/// `address` is 0, or that of a `Display` that outlives the connection.
pub(super) unsafe fn connect_xlib(address: usize, screen: Option<i32>) -> Result<Box<dyn Connection>> {
    let display = ptr::with_exposed_provenance_mut::<c_void>(address);
    // SAFETY: as the caller promises.
    let server = unsafe {
        if display.is_null() {
            Server::open(display, screen)?
        } else {
            let screen = screen.unwrap_or((Xlib::get()?.default_screen)(display));
            Server::open((XlibXcb::get()?.connection)(display), Some(screen))?
        }
    };
    server.into_connection(true)
}

/// # Safety
/// `address` is 0, or that of an `xcb_connection_t` that outlives the connection.
pub(super) unsafe fn connect_xcb(address: usize, screen: Option<i32>) -> Result<Box<dyn Connection>> {
    // SAFETY: as the caller promises.
    unsafe { Server::open(ptr::with_exposed_provenance_mut(address), screen) }?.into_connection(false)
}

impl Server {
    /// # Safety
    /// `given` is null, for the server that `DISPLAY` names, or a connection that outlives the result.
    unsafe fn open(given: *mut c_void, screen: Option<i32>) -> Result<Self> {
        let xcb = Xcb::get()?;
        let is_ours = given.is_null();
        let mut default_screen = 0;
        // SAFETY: a null name stands for `DISPLAY`. The result is never null.
        let connection = if is_ours { unsafe { (xcb.connect)(ptr::null(), &mut default_screen) } } else { given };
        let server = Self { xcb, connection, is_ours, screen: screen.unwrap_or(default_screen) };
        // SAFETY: it is a connection, even if one that failed.
        let error = unsafe { (xcb.has_error)(connection) };
        require!(error == 0, NOT_INITIALIZED, "the X server does not answer; check DISPLAY");
        Ok(server)
    }

    fn into_connection(self, is_xlib: bool) -> Result<Box<dyn Connection>> {
        // SAFETY: the connection works, and the iterator is moved only over screens that exist.
        let visual = unsafe {
            let mut screens = (self.xcb.screens)((self.xcb.setup)(self.connection));
            let exists = (0..screens.remaining).contains(&self.screen);
            require!(exists, NOT_INITIALIZED, "the X server has no screen {}", self.screen);
            (0..self.screen).for_each(|_| (self.xcb.next_screen)(&mut screens));
            (*screens.screen).root_visual
        };
        Ok(Box::new(X11 { server: Arc::new(self), visual, is_xlib }))
    }

    /// The answer to a request about a window; `None` for an error.
    fn ask<T>(&self, request: Request, reply: Reply<T>, window: u32) -> Option<T> {
        let mut error = ptr::null_mut();
        // SAFETY: the connection is open, `T` is the start of the reply, and both results are the caller's to free.
        unsafe {
            let reply = reply(self.connection, request(self.connection, window), &mut error);
            let answer = NonNull::new(reply).map(|reply| reply.read());
            free(reply.cast());
            free(error);
            answer
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if self.is_ours {
            // SAFETY: every window holds the server, so nothing uses the connection any more.
            unsafe { (self.xcb.disconnect)(self.connection) };
        }
    }
}

impl Connection for X11 {
    fn visual(&self) -> Option<[i32; 2]> {
        Some([self.visual as i32, TRUE_COLOR])
    }

    unsafe fn window_id(&self, pointer: usize) -> usize {
        let pointer = ptr::with_exposed_provenance::<c_ulong>(pointer);
        // SAFETY: it points to a `Window` or an `xcb_window_t`, as the platform has it.
        unsafe { if self.is_xlib { pointer.read() as usize } else { pointer.cast::<u32>().read() as usize } }
    }

    unsafe fn window(&self, id: usize) -> Result<Arc<dyn NativeWindow>> {
        let server = Arc::clone(&self.server);
        let is_window = |id: &NonZeroU32| {
            let attributes = server.ask(server.xcb.attributes, server.xcb.attributes_reply, id.get());
            attributes.is_some_and(|attributes| attributes.class == INPUT_OUTPUT)
        };
        let found = u32::try_from(id).ok().and_then(NonZeroU32::new).filter(is_window);
        let id = found.ok_or_else(|| fault!(BAD_NATIVE_WINDOW, "the X server has no window {id:#X} to draw in"))?;
        Ok(Arc::new(X11Window { server, id }))
    }
}

impl NativeWindow for X11Window {
    fn size(&self) -> Option<Size> {
        let xcb = self.server.xcb;
        let geometry = self.server.ask(xcb.geometry, xcb.geometry_reply, self.id.get())?;
        Some(Size::new(geometry.width.into(), geometry.height.into()))
    }

    fn target(&self) -> wgpu::SurfaceTargetUnsafe {
        let display = XcbDisplayHandle::new(NonNull::new(self.server.connection), self.server.screen);
        wgpu::SurfaceTargetUnsafe::RawHandle {
            raw_display_handle: Some(display.into()),
            raw_window_handle: XcbWindowHandle::new(self.id).into(),
        }
    }
}
