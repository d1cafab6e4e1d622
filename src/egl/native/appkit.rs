//! macOS. A window is a `CALayer`, as ANGLE takes it, or an `NSView`.

use std::ptr::{self, NonNull};
use std::sync::Arc;

use objc2::runtime::{AnyClass, NSObject, NSObjectProtocol};
use objc2_quartz_core::CALayer;
use raw_window_metal::Layer;

use super::window::{Connection, NativeWindow};
use crate::egl::error::Result;
use crate::state::Size;

pub(super) struct Desktop;

/// A Metal layer that keeps the bounds and the scale of the program's layer.
struct MetalLayer(Layer);

impl Connection for Desktop {
    unsafe fn window(&self, id: usize) -> Result<Arc<dyn NativeWindow>> {
        let pointer = NonNull::new(ptr::with_exposed_provenance_mut::<NSObject>(id));
        let pointer = pointer.ok_or_else(|| fault!(BAD_NATIVE_WINDOW, "the native window is null"))?;
        // SAFETY: the caller gives an Objective-C object.
        let is_a = |name| AnyClass::get(name).is_some_and(|class| unsafe { pointer.as_ref() }.isKindOfClass(class));
        let layer = if is_a(c"CALayer") {
            // SAFETY: it is a layer.
            unsafe { Layer::from_ca_layer(pointer.cast()) }
        } else {
            require!(is_a(c"NSView"), BAD_NATIVE_WINDOW, "the native window is neither a CALayer nor an NSView");
            let is_main = objc2::MainThreadMarker::new().is_some();
            require!(is_main, BAD_NATIVE_WINDOW, "only the main thread may use an NSView; pass its layer");
            // SAFETY: it is a view.
            unsafe { Layer::from_ns_view(pointer.cast()) }
        };
        Ok(Arc::new(MetalLayer(layer)))
    }
}

impl NativeWindow for MetalLayer {
    fn size(&self) -> Option<Size> {
        // SAFETY: a `CAMetalLayer` is a `CALayer`, and `self` retains it.
        let layer = unsafe { self.0.as_ptr().cast::<CALayer>().as_ref() };
        let points = layer.bounds().size;
        let [width, height] = [points.width, points.height].map(|side| (side * layer.contentsScale()).round() as u32);
        Some(Size::new(width, height))
    }

    fn target(&self) -> wgpu::SurfaceTargetUnsafe {
        wgpu::SurfaceTargetUnsafe::CoreAnimationLayer(self.0.as_ptr().as_ptr())
    }
}
