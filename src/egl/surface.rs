//! Window surfaces and pbuffers.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};
use std::sync::{Arc, Mutex};

use super::attributes::{self, Attribute};
use super::config::Config;
use super::consts::*;
use super::error::{Error, Result};
use super::handles::{Handle, lock, new_handle};
use super::native::NativeWindow;
use crate::context::Host;
use crate::format::Format;
use crate::gpu::Window;
use crate::object::{Surface, SurfaceBinding};
use crate::state::Size;
use crate::{Context, gl};

/// What the attribute list of a new surface says.
struct Request {
    width: i32,
    height: i32,
    largest: bool,
    mipmap_texture: bool,
    render_buffer: i32,
    color_space: i32,
}

/// wgpu's surface must go before the window that it is on.
struct Presenter {
    window: Window,
    native: Arc<dyn NativeWindow>,
}

pub(super) struct EglSurface {
    pub handle: Handle,
    pub config: Config,
    /// The program's own name for the window; `None` for a pbuffer.
    pub window_id: Option<usize>,
    request: Request,
    pixels: Arc<Surface>,
    /// `None` for a pbuffer, and once the surface is destroyed.
    presenter: Mutex<Option<Presenter>>,
    mipmap_level: AtomicI32,
    is_current: AtomicBool,
}

impl Request {
    fn parse(config: Config, is_window: bool, list: &[Attribute]) -> Result<Self> {
        let mut request = Self {
            width: 0,
            height: 0,
            largest: false,
            mipmap_texture: false,
            render_buffer: BACK_BUFFER,
            color_space: GL_COLORSPACE_LINEAR,
        };
        let mut texture_format = NO_TEXTURE;
        let mut texture_target = NO_TEXTURE;
        for &attribute in list {
            let Attribute { name, value } = attribute;
            match (name, is_window) {
                (RENDER_BUFFER, true) => request.render_buffer = attribute.among(&[BACK_BUFFER, SINGLE_BUFFER])?,
                (WIDTH | HEIGHT, false) if value < 0 => return Err(fault!(BAD_PARAMETER, "a side is {value}")),
                (WIDTH, false) => request.width = value,
                (HEIGHT, false) => request.height = value,
                (LARGEST_PBUFFER, false) => request.largest = value != FALSE,
                (MIPMAP_TEXTURE, false) => request.mipmap_texture = value != FALSE,
                (TEXTURE_FORMAT, false) => {
                    texture_format = attribute.among(&[NO_TEXTURE, TEXTURE_RGB, TEXTURE_RGBA])?
                }
                (TEXTURE_TARGET, false) => texture_target = attribute.among(&[NO_TEXTURE, TEXTURE_2D])?,
                (GL_COLORSPACE, _) => {
                    request.color_space = attribute.among(&[GL_COLORSPACE_LINEAR, GL_COLORSPACE_SRGB])?
                }
                (VG_COLORSPACE, _) => {
                    let space = attribute.among(&[VG_COLORSPACE_SRGB, VG_COLORSPACE_LINEAR])?;
                    require!(space == VG_COLORSPACE_SRGB, BAD_MATCH, "no config has EGL_VG_COLORSPACE_LINEAR_BIT");
                }
                (VG_ALPHA_FORMAT, _) => {
                    let format = attribute.among(&[VG_ALPHA_FORMAT_NONPRE, VG_ALPHA_FORMAT_PRE])?;
                    require!(format == VG_ALPHA_FORMAT_NONPRE, BAD_MATCH, "no config has EGL_VG_ALPHA_FORMAT_PRE_BIT");
                }
                _ => return Err(attribute.unknown(if is_window { "a new window surface" } else { "a new pbuffer" })),
            }
        }
        require!(
            (texture_format == NO_TEXTURE) == (texture_target == NO_TEXTURE),
            BAD_MATCH,
            "only one of EGL_TEXTURE_FORMAT and EGL_TEXTURE_TARGET is EGL_NO_TEXTURE"
        );
        require!(texture_format == NO_TEXTURE, BAD_ATTRIBUTE, "no config binds to a texture; use a framebuffer object");
        require!(
            request.color_space == GL_COLORSPACE_LINEAR || config.buffers().alpha,
            BAD_MATCH,
            "an sRGB surface needs a config with alpha"
        );
        Ok(request)
    }
}

fn window_is_gone() -> Error {
    fault!(BAD_NATIVE_WINDOW, "the native window does not exist, or not any more")
}

impl EglSurface {
    fn new(config: Config, request: Request, pixels: Arc<Surface>) -> Self {
        Self {
            handle: new_handle(),
            config,
            window_id: None,
            request,
            pixels,
            presenter: Mutex::new(None),
            mipmap_level: AtomicI32::new(0),
            is_current: AtomicBool::new(false),
        }
    }

    pub fn pbuffer(config: Config, list: &[Attribute]) -> Result<Self> {
        let request = Request::parse(config, false, list)?;
        let Request { width, height, largest, .. } = request;
        let max = config.max_size();
        require!(largest || width.max(height) <= max, BAD_ALLOC, "{width}x{height} is past the longest side, {max}");
        let size = Size::new(width.min(max) as u32, height.min(max) as u32);
        Ok(Self::new(config, request, Surface::new(size, None)))
    }

    /// `open` gives the window that the program calls `id`.
    pub fn window(
        host: &Host,
        config: Config,
        list: &[Attribute],
        id: usize,
        open: impl FnOnce() -> Result<Arc<dyn NativeWindow>>,
    ) -> Result<Self> {
        let request = Request::parse(config, true, list)?;
        let native = open()?;
        let size = native.size().ok_or_else(window_is_gone)?;
        let held = Arc::clone(&native);
        let instance = host.instance().clone();
        let source = Box::new(move || {
            // SAFETY: a frame is shown only after the window has been found to exist, and the presenter is dropped
            // before the display is terminated.
            unsafe { instance.create_surface_unsafe(held.target()) }.map_err(|error| error.to_string())
        });
        let mut window = host.window(source, size).map_err(|reason| fault!(BAD_NATIVE_WINDOW, "{reason}"))?;
        window.translucent = config.buffers().alpha && native.blends_by_alpha();
        let watched = Arc::downgrade(&native);
        let pixels = Surface::new(size, Some(Box::new(move || watched.upgrade()?.size())));
        let presenter = Mutex::new(Some(Presenter { window, native }));
        Ok(Self { window_id: Some(id), presenter, ..Self::new(config, request, pixels) })
    }

    /// Lets go of the window, which the program may now destroy even though the surface is still current.
    pub fn close(&self) {
        *lock(&self.presenter) = None;
    }

    pub fn is_current(&self) -> bool {
        self.is_current.load(Ordering::Acquire)
    }

    pub fn set_current(&self, is_current: bool) {
        self.is_current.store(is_current, Ordering::Release);
    }

    pub fn size(&self) -> Size {
        self.pixels.size()
    }

    pub fn check_window(&self) -> Result {
        let exists = lock(&self.presenter).as_ref().is_none_or(|presenter| presenter.native.size().is_some());
        exists.then_some(()).ok_or_else(window_is_gone)
    }

    pub fn binding(&self) -> SurfaceBinding {
        let config = self.config.buffers();
        let format = match self.request.color_space {
            GL_COLORSPACE_SRGB => gl::SRGB8_ALPHA8_EXT,
            _ if config.alpha => gl::RGBA8,
            _ => gl::RGB8,
        };
        SurfaceBinding { surface: Arc::clone(&self.pixels), config, format: Format::named(format) }
    }

    pub fn set_swap_interval(&self, interval: i32) {
        if let Some(presenter) = &mut *lock(&self.presenter) {
            presenter.window.vsync = interval > 0;
        }
    }

    /// `context` draws to this surface.
    pub fn swap(&self, context: &mut Context) -> Result {
        context.flush_now();
        require!(!context.is_context_lost(), CONTEXT_LOST, "the context is lost; destroy it and create another");
        let Some(Presenter { window, native }) = &mut *lock(&self.presenter) else { return Ok(()) };
        let size = native.size().ok_or_else(window_is_gone)?;
        let shown = context.present_in(window, |frame| native.show(frame, size)).map_err(Error::from);
        context.follow_windows();
        shown
            .map(drop)
            .map_err(|error| if error.is_loss() || native.size().is_some() { error } else { window_is_gone() })
    }

    /// `None` where the attribute is a pbuffer's and this is a window, which EGL answers with no value and no error.
    pub fn attribute(&self, name: i32) -> Result<Option<i32>> {
        let of_pbuffer = |value| Ok(self.window_id.is_none().then_some(value));
        Ok(Some(match name {
            CONFIG_ID => self.config.id(),
            WIDTH => self.size().width as i32,
            HEIGHT => self.size().height as i32,
            GL_COLORSPACE => self.request.color_space,
            RENDER_BUFFER => self.request.render_buffer,
            SWAP_BEHAVIOR => BUFFER_DESTROYED,
            MULTISAMPLE_RESOLVE => MULTISAMPLE_RESOLVE_DEFAULT,
            HORIZONTAL_RESOLUTION | VERTICAL_RESOLUTION | PIXEL_ASPECT_RATIO => UNKNOWN,
            VG_COLORSPACE => VG_COLORSPACE_SRGB,
            VG_ALPHA_FORMAT => VG_ALPHA_FORMAT_NONPRE,
            LARGEST_PBUFFER => return of_pbuffer(self.request.largest.into()),
            MIPMAP_TEXTURE => return of_pbuffer(self.request.mipmap_texture.into()),
            MIPMAP_LEVEL => return of_pbuffer(self.mipmap_level.load(Ordering::Relaxed)),
            TEXTURE_FORMAT | TEXTURE_TARGET => return of_pbuffer(NO_TEXTURE),
            _ => return Err(attributes::unknown(name, "a surface")),
        }))
    }

    pub fn set_attribute(&self, attribute: Attribute) -> Result {
        match (attribute.name, attribute.value) {
            (MIPMAP_LEVEL, level) => self.mipmap_level.store(level, Ordering::Relaxed),
            (SWAP_BEHAVIOR, BUFFER_DESTROYED) | (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (SWAP_BEHAVIOR, BUFFER_PRESERVED) | (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_BOX) => {
                return Err(fault!(
                    BAD_MATCH,
                    "the config's EGL_SURFACE_TYPE lacks the bit for {:#06X}",
                    attribute.value
                ));
            }
            (name @ (SWAP_BEHAVIOR | MULTISAMPLE_RESOLVE), value) => {
                return Err(fault!(BAD_PARAMETER, "{value:#X} is no value of the attribute {name:#06X}"));
            }
            _ => return Err(attribute.unknown("eglSurfaceAttrib")),
        }
        Ok(())
    }
}
