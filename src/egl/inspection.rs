//! The stencil picture and a pixel's history for a program that knows nothing of them, as its environment asks.
//!
//! A frame ends at each `eglSwapBuffers` of the process. Each context counts its own draws within the frame.

use std::fmt::Arguments;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex};

use super::handles::lock;
use crate::gles::Observer;
use crate::{Context, Object, StencilPicture, gl};

static INSPECTION: LazyLock<Option<Inspection>> = LazyLock::new(Inspection::from_environment);

struct Inspection {
    wanted_frame: u64,
    wanted_draw: Option<u64>,
    picture_file: Option<PathBuf>,
    pixel: Option<[i32; 2]>,
    frame: AtomicU64,
    contexts: AtomicU64,
    /// The latest picture and when it was taken, until it is written.
    unwritten: Mutex<Option<(StencilPicture, String)>>,
    has_picture: AtomicBool,
}

/// Follows the calls of one context.
struct Follower {
    inspection: &'static Inspection,
    /// The frame, and the context if it is not the first.
    place: String,
    /// `None` outside the wanted frame.
    draws: Option<u64>,
}

fn say(text: Arguments<'_>) {
    // A closed standard error is no reason to disturb the program.
    let _ = writeln!(std::io::stderr(), "stencil-gl: {text}");
}

fn variable<T>(name: &str, form: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let text = std::env::var(name).ok().filter(|text| !text.is_empty())?;
    let value = parse(&text);
    if value.is_none() {
        say(format_args!("{name} is {text:?}, but must be {form}; it is ignored"));
    }
    value
}

#[cfg(feature = "png")]
fn save(picture: &StencilPicture, file: &Path) -> std::io::Result<()> {
    picture.save_png(file)
}

#[cfg(not(feature = "png"))]
fn save(_: &StencilPicture, _: &Path) -> std::io::Result<()> {
    Err(std::io::Error::other("the library was built without its feature `png`"))
}

/// The context's own picture is of the read framebuffer.
fn picture_of_draw_framebuffer(ctx: &mut Context) -> Option<StencilPicture> {
    let [draw, read] = [gl::DRAW_FRAMEBUFFER_BINDING, gl::READ_FRAMEBUFFER_BINDING].map(|binding| {
        match ctx.get_parameter(binding).as_object() {
            Some(Object::Framebuffer(framebuffer)) => Some(framebuffer),
            _ => None,
        }
    });
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, draw);
    let picture = ctx.stencil_picture();
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, read);
    picture
}

impl Inspection {
    fn from_environment() -> Option<Self> {
        let ordinal = |name| variable(name, "a number from 1", |text| text.parse().ok().filter(|&number| number > 0));
        let pixel = variable("STENCIL_GL_PIXEL", "X,Y", |text| {
            let (x, y) = text.split_once(',')?;
            Some([x.trim().parse().ok()?, y.trim().parse().ok()?])
        });
        let picture_file = std::env::var_os("STENCIL_GL_PICTURE").filter(|file| !file.is_empty()).map(PathBuf::from);
        (pixel.is_some() || picture_file.is_some()).then(|| Self {
            wanted_frame: ordinal("STENCIL_GL_FRAME").unwrap_or(1),
            wanted_draw: ordinal("STENCIL_GL_DRAW"),
            picture_file,
            pixel,
            frame: AtomicU64::new(1),
            contexts: AtomicU64::new(0),
            unwritten: Mutex::new(None),
            has_picture: AtomicBool::new(false),
        })
    }

    fn is_in_frame(&self) -> bool {
        self.frame.load(Ordering::Relaxed) == self.wanted_frame
    }

    /// Takes the draw framebuffer's picture, if it has a stencil buffer. Asking first keeps GL's error as it is.
    fn take_picture(&self, ctx: &mut Context, moment: String) {
        if self.picture_file.is_some()
            && ctx.get_parameter(gl::STENCIL_BITS).as_i32().is_some_and(|bits| bits > 0)
            && let Some(picture) = picture_of_draw_framebuffer(ctx)
        {
            *lock(&self.unwritten) = Some((picture, moment));
            self.has_picture.store(true, Ordering::Relaxed);
        }
    }

    fn write_picture(&self) {
        let Some(((picture, moment), file)) = lock(&self.unwritten).take().zip(self.picture_file.as_ref()) else {
            return;
        };
        match save(&picture, file) {
            Ok(()) => say(format_args!("{moment}: wrote {}\n{picture}", file.display())),
            Err(error) => say(format_args!("{moment}: could not write {}: {error}\n{picture}", file.display())),
        }
    }

    fn end_wanted_frame(&self, ctx: &mut Context) {
        let frame = self.wanted_frame;
        if self.wanted_draw.is_none() && !self.has_picture.load(Ordering::Relaxed) {
            self.take_picture(ctx, format!("frame {frame}, in which no draw had the stencil test on"));
        }
        self.write_picture();
        if self.picture_file.is_some() && !self.has_picture.load(Ordering::Relaxed) {
            let draw = self.wanted_draw.map_or("draw".into(), |draw| format!("draw {draw}"));
            say(format_args!("frame {frame} has no {draw} into a framebuffer with a stencil buffer, so no picture"));
        }
    }
}

impl Observer for Follower {
    fn before(&mut self, ctx: &mut Context) {
        let is_in_frame = self.inspection.is_in_frame();
        if is_in_frame == self.draws.is_some() {
            return;
        }
        self.draws = is_in_frame.then_some(0);
        match self.inspection.pixel {
            Some([x, y]) if is_in_frame => ctx.watch_pixel(x, y),
            _ => ctx.unwatch_pixel(),
        }
    }

    fn drew(&mut self, ctx: &mut Context, count: usize) {
        let Self { inspection, place, draws: Some(draws) } = self else { return };
        let numbers = *draws + 1..=*draws + count as u64;
        *draws = *numbers.end();
        if inspection.wanted_draw.map_or_else(|| ctx.is_enabled(gl::STENCIL_TEST), |wanted| numbers.contains(&wanted)) {
            inspection.take_picture(ctx, format!("{place}, after draw {draws}"));
        }
    }

    fn after(&mut self, ctx: &mut Context, call: &str) {
        let Self { inspection, place, draws: Some(_) } = self else { return };
        for event in ctx.take_pixel_history() {
            say(format_args!("{place}, {event}"));
        }
        // A program that draws off screen may end with no further EGL call.
        if inspection.wanted_draw.is_some() || matches!(call, "glFinish" | "glReadPixels" | "glReadnPixelsEXT") {
            inspection.write_picture();
        }
    }
}

/// For a new context; `None` if the environment asks for nothing.
pub(super) fn observer() -> Option<Box<dyn Observer>> {
    let inspection = INSPECTION.as_ref()?;
    let place = match inspection.contexts.fetch_add(1, Ordering::Relaxed) + 1 {
        1 => format!("frame {}", inspection.wanted_frame),
        context => format!("frame {}, context {context}", inspection.wanted_frame),
    };
    Some(Box::new(Follower { inspection, place, draws: None }))
}

/// Writes the picture that has been taken, if any.
pub(super) fn write_picture() {
    INSPECTION.iter().for_each(Inspection::write_picture);
}

pub(super) fn end_frame(ctx: &mut Context) {
    if let Some(inspection) = &*INSPECTION
        && inspection.frame.fetch_add(1, Ordering::Relaxed) == inspection.wanted_frame
    {
        inspection.end_wanted_frame(ctx);
    }
}
