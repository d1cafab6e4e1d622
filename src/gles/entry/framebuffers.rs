//! Blits, multisampling, layers and invalidation.

use crate::gles::fault::count;
use crate::gles::memory::input;

entry_points! {
    api;
    forward glBlitFramebufferANGLE | glBlitFramebuffer => blit_framebuffer(
        src_x0: i32, src_y0: i32, src_x1: i32, src_y1: i32, dst_x0: i32, dst_y0: i32, dst_x1: i32, dst_y1: i32,
        mask: u32, filter: u32
    );
    forward glReadBuffer => read_buffer(source: u32);
    forward glRenderbufferStorageMultisampleANGLE | glRenderbufferStorageMultisample
        => renderbuffer_storage_multisample(target: u32, samples: i32, format: u32, width: i32, height: i32);
    forward glRenderbufferStorageMultisampleEXT
        => renderbuffer_storage_implicit(target: u32, samples: i32, format: u32, width: i32, height: i32);

    fn glFramebufferTexture2DMultisampleEXT(
        target: u32, attachment: u32, texture_target: u32, name: u32, level: i32, samples: i32,
    ) {
        let texture = api.optional(name)?;
        api.ctx.framebuffer_texture_2d_multisample(target, attachment, texture_target, texture, level, samples);
    }

    fn glFramebufferTextureLayer(target: u32, attachment: u32, name: u32, level: i32, layer: i32) {
        api.ctx.framebuffer_texture_layer(target, attachment, api.optional(name)?, level, layer);
    }

    fn glGetInternalformativ(target: u32, format: u32, pname: u32, room: i32, out: *mut i32) {
        let room = count("bufSize", room)?;
        // SAFETY: by GL's contract, `out` has room for `room` numbers.
        unsafe { api.answer_within(out, room, |ctx| ctx.get_internalformat_parameter(target, format, pname)) };
    }

    fn glDiscardFramebufferEXT(target: u32, n: i32, attachments: *const u32) {
        // SAFETY: by GL's contract, `attachments` holds `n` enums.
        let attachments = unsafe { input("attachments", attachments, count("numAttachments", n)?) }?;
        api.ctx.discard_framebuffer(target, &attachments);
    }

    fn glInvalidateFramebuffer(target: u32, n: i32, attachments: *const u32) {
        // SAFETY: by GL's contract, `attachments` holds `n` enums.
        let attachments = unsafe { input("attachments", attachments, count("numAttachments", n)?) }?;
        api.ctx.invalidate_framebuffer(target, &attachments);
    }

    fn glInvalidateSubFramebuffer(
        target: u32, n: i32, attachments: *const u32, x: i32, y: i32, width: i32, height: i32,
    ) {
        // SAFETY: by GL's contract, `attachments` holds `n` enums.
        let attachments = unsafe { input("attachments", attachments, count("numAttachments", n)?) }?;
        api.ctx.invalidate_sub_framebuffer(target, &attachments, x, y, width, height);
    }
}
