//! The implementations that are compared, and how each is opened.

use std::fmt;

use clap::ValueEnum;
use stencil_gl::{Context, Profile, gles};

use crate::gl::{Driver, Needs, Surface};
use crate::scene::Frame;
use crate::workload::Workload;
use crate::{Result, by_hand, egl, gl};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Peer {
    /// This library, in its OpenGL ES 2.0 profile, or 3.0 for a case that needs it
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

    /// The ordinary programs use what WebGL lacks, such as client-side arrays.
    pub fn is_gles(self) -> bool {
        !matches!(self, Self::Webgl1 | Self::Wgpu)
    }

    /// Opens the peer and sets the workload up.
    pub fn prepare(self, workload: Workload) -> Result<Box<dyn Frame>> {
        match self {
            Self::Wgpu => by_hand::prepare(workload),
            _ => gl::prepare(self.open(Needs::default())?, workload),
        }
    }

    /// Makes a context of a GL peer current.
    pub fn open(self, needs: Needs) -> Result<Driver> {
        match self {
            Self::Wgpu => Err("wgpu is no GL".into()),
            Self::Gles2 => library(if needs.es3 { Profile::Gles3 } else { Profile::Gles2 }, needs.surface),
            Self::Webgl1 => library(Profile::WebGl1, needs.surface),
            Self::Angle => egl::angle(needs),
            Self::Zink => egl::mesa("zink", needs),
            Self::Llvmpipe => egl::mesa("llvmpipe", needs),
        }
    }
}

fn library(profile: Profile, surface: Surface) -> Result<Driver> {
    let builder = match surface {
        Surface::None => Context::builder(1, 1),
        Surface::Multisampled { side } => Context::builder(side, side).antialias(true).depth(false).stencil(false),
    };
    let mut context = builder.profile(profile).build()?;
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
    Ok(unsafe { Driver::new(Box::new(loader), profile == Profile::WebGl1) })
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
