//! The implementations that are compared, and how each is opened.

use std::fmt;

use clap::ValueEnum;
use stencil_gl::{Context, Profile, gles};

use crate::scene::Frame;
use crate::workload::Workload;
use crate::{Result, by_hand, egl, gl};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Peer {
    /// This library, in its OpenGL ES 2.0 profile
    Gles2,
    /// This library, in its WebGL 1.0 profile
    Webgl1,
    /// The same frames written by hand in wgpu
    Wgpu,
    /// ANGLE on Vulkan, from the folder that ANGLE_DIR names
    Angle,
    /// Mesa's OpenGL ES on Vulkan
    Zink,
    /// Mesa's software OpenGL ES
    Llvmpipe,
}

impl Peer {
    /// What the peer's process needs in its environment from the start.
    pub fn environment(self) -> &'static [(&'static str, &'static str)] {
        // Zink refuses a software Vulkan device unless software is asked for.
        const SOFTWARE: (&str, &str) = ("LIBGL_ALWAYS_SOFTWARE", "true");
        match self {
            Self::Zink => &[SOFTWARE, ("GALLIUM_DRIVER", "zink")],
            Self::Llvmpipe => &[SOFTWARE, ("GALLIUM_DRIVER", "llvmpipe")],
            _ => &[],
        }
    }

    pub fn runs(self, workload: Workload) -> bool {
        self != Self::Wgpu || by_hand::has(workload)
    }

    /// Opens the peer and sets the workload up.
    pub fn prepare(self, workload: Workload) -> Result<Box<dyn Frame>> {
        let driver = match self {
            Self::Wgpu => return by_hand::prepare(workload),
            Self::Gles2 => library(Profile::Gles2)?,
            Self::Webgl1 => library(Profile::WebGl1)?,
            Self::Angle => egl::angle()?,
            Self::Zink => egl::mesa("zink")?,
            Self::Llvmpipe => egl::mesa("llvmpipe")?,
        };
        gl::prepare(driver, workload)
    }
}

/// Like the other peers' contexts, this one has no picture of its own to speak of.
fn library(profile: Profile) -> Result<gl::Driver> {
    let mut context = Context::builder(1, 1).profile(profile).build()?;
    // femtovg uses these without asking.
    for extension in ["OES_vertex_array_object", "OES_standard_derivatives"] {
        context.get_extension(extension);
    }
    let current = gles::make_current(context);
    let loader = move |name: &str| {
        let _stays_current = &current;
        gles::get_proc_address(name)
    };
    // SAFETY: the loader owns the guard that keeps the context current.
    Ok(unsafe { gl::Driver::new(Box::new(loader), profile == Profile::WebGl1) })
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
