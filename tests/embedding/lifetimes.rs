//! The library lets go of an application's texture when GL does.

use stencil_gl::{Context, gl};

use crate::common::app::{plain_device, square_texture};
use crate::common::*;

#[test]
fn an_imported_texture_is_freed_once_it_is_deleted_and_dropped() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    let mut frame = || {
        let texture = square_texture(&device, 1024);
        let imported = ctx.import_texture(&texture).unwrap();
        ctx.bind_texture(gl::TEXTURE_2D, Some(imported));
        draw_quad(&mut ctx);
        ctx.delete_texture(imported);
        ctx.finish();
        assert_no_error(&mut ctx);
        // Metal has no allocator of wgpu's to ask.
        device.generate_allocator_report().map(|report| report.total_allocated_bytes)
    };
    let allocated: Vec<_> = (0..20).map(|_| frame()).collect();
    assert!(allocated[0].is_some() || cfg!(target_vendor = "apple"));
    assert_eq!(allocated[19], allocated[4]);
}
