//! Which window system a display is on.

use std::ffi::CStr;

use super::window::Connection;
#[cfg(all(unix, not(target_vendor = "apple")))]
use super::{wayland, x11};
use crate::egl::attributes::Attribute;
use crate::egl::consts::*;
use crate::egl::error::Result;

const HAS_X11_AND_WAYLAND: bool = cfg!(all(unix, not(target_vendor = "apple")));

pub(in crate::egl) const CLIENT_EXTENSIONS: &CStr = if HAS_X11_AND_WAYLAND {
    c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query \
      EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_wayland EGL_EXT_platform_x11 \
      EGL_EXT_platform_xcb EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_wayland EGL_KHR_platform_x11 \
      EGL_MESA_platform_surfaceless"
} else {
    c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query \
      EGL_EXT_platform_base EGL_EXT_platform_device EGL_KHR_client_get_all_proc_addresses \
      EGL_MESA_platform_surfaceless"
};

/// An address is that of the program's connection, or 0 for the default one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::egl) enum NativeDisplay {
    Headless,
    /// The system's own windows. Where those are X11's and no server answers, none.
    Default,
    Xlib {
        address: usize,
        screen: Option<i32>,
    },
    Xcb {
        address: usize,
        screen: Option<i32>,
    },
    Wayland {
        address: usize,
    },
}

impl NativeDisplay {
    /// For `eglGetPlatformDisplay`.
    pub fn of_platform(platform: i32, address: usize, list: &[Attribute]) -> Result<Self> {
        let screen = |name| match list.iter().find(|attribute| attribute.name != name) {
            Some(other) => Err(other.unknown("this platform's displays")),
            None => Ok(list.last().map(|attribute| attribute.value)),
        };
        match platform {
            PLATFORM_SURFACELESS_MESA => {
                require!(address == 0, BAD_PARAMETER, "the surfaceless platform takes only EGL_DEFAULT_DISPLAY");
                screen(NONE).map(|_| Self::Headless)
            }
            PLATFORM_DEVICE_EXT => screen(NONE).map(|_| Self::Headless),
            PLATFORM_X11_KHR if HAS_X11_AND_WAYLAND => {
                Ok(Self::Xlib { address, screen: screen(PLATFORM_X11_SCREEN_KHR)? })
            }
            PLATFORM_XCB_EXT if HAS_X11_AND_WAYLAND => {
                Ok(Self::Xcb { address, screen: screen(PLATFORM_XCB_SCREEN_EXT)? })
            }
            PLATFORM_WAYLAND_KHR if HAS_X11_AND_WAYLAND => screen(NONE).map(|_| Self::Wayland { address }),
            _ => Err(fault!(BAD_PARAMETER, "{platform:#06X} is no platform of those in the client extensions")),
        }
    }

    /// For `eglGetDisplay`, which leaves the platform to be guessed. `EGL_PLATFORM` names it, as it does for Mesa.
    ///
    /// # Safety
    /// `address` is 0, or that of an open native display.
    pub unsafe fn guess(address: usize) -> Option<Self> {
        match std::env::var("EGL_PLATFORM").as_deref() {
            Ok("surfaceless" | "device") => Some(Self::Headless),
            _ if !HAS_X11_AND_WAYLAND => Some(Self::Default),
            Ok("x11") => Some(Self::Xlib { address, screen: None }),
            Ok("xcb") => Some(Self::Xcb { address, screen: None }),
            Ok("wayland") => Some(Self::Wayland { address }),
            _ if address == 0 => Some(Self::Default),
            #[cfg(all(unix, not(target_vendor = "apple")))]
            // SAFETY: as the caller promises. Each kind of native display starts with a pointer.
            _ => match unsafe { std::ptr::with_exposed_provenance::<usize>(address).read() } {
                first if super::library::has(c"libwayland-client.so.0", c"wl_display_interface", first) => {
                    Some(Self::Wayland { address })
                }
                first if super::library::has(c"libgbm.so.1", c"gbm_create_device", first) => None,
                _ => Some(Self::Xlib { address, screen: None }),
            },
            #[cfg(not(all(unix, not(target_vendor = "apple"))))]
            _ => None,
        }
    }

    /// `None` for a display without windows.
    ///
    /// # Safety
    /// The native display outlives the connection and its windows.
    pub unsafe fn connect(self) -> Result<Option<Box<dyn Connection>>> {
        #[cfg(all(unix, not(target_vendor = "apple")))]
        // SAFETY: as the caller promises.
        unsafe {
            match self {
                Self::Default => Ok(x11::connect_xlib(0, None).ok()),
                Self::Xlib { address, screen } => x11::connect_xlib(address, screen).map(Some),
                Self::Xcb { address, screen } => x11::connect_xcb(address, screen).map(Some),
                // A window belongs to a connection, so with none of the program's there can be no window.
                Self::Headless | Self::Wayland { address: 0 } => Ok(None),
                Self::Wayland { address } => Ok(Some(wayland::connect(address))),
            }
        }
        #[cfg(not(all(unix, not(target_vendor = "apple"))))]
        match self {
            #[cfg(windows)]
            Self::Default => Ok(Some(Box::new(super::win32::Desktop))),
            #[cfg(all(target_os = "macos", feature = "metal"))]
            Self::Default => Ok(Some(Box::new(super::appkit::Desktop))),
            _ => Ok(None),
        }
    }
}
