//! Calls that the library does not have yet. Its own method takes the place of each.
#![allow(dead_code, clippy::too_many_arguments)]

use stencil_gl::*;

impl Pending for Context {}

#[rustfmt::skip]
pub trait Pending {
    fn bind_buffer_base(&mut self, _: u32, _: u32, _: Option<Buffer>) { panic!("NOT LANDED: bind_buffer_base") }
    fn bind_buffer_range(&mut self, _: u32, _: u32, _: Option<Buffer>, _: i64, _: i64) { panic!("NOT LANDED: bind_buffer_range") }
    fn copy_buffer_sub_data(&mut self, _: u32, _: u32, _: i64, _: i64, _: i64) { panic!("NOT LANDED: copy_buffer_sub_data") }
    fn get_buffer_sub_data(&mut self, _: u32, _: i64, _: &mut[u8]) { panic!("NOT LANDED: get_buffer_sub_data") }
    fn get_indexed_parameter(&mut self, _: u32, _: u32) -> Value { panic!("NOT LANDED: get_indexed_parameter") }
    fn get_frag_data_location(&mut self, _: Program, _: &str) -> i32 { panic!("NOT LANDED: get_frag_data_location") }
    fn uniform1ui(&mut self, _: Option<UniformLocation>, _: u32) { panic!("NOT LANDED: uniform1ui") }
    fn uniform2ui(&mut self, _: Option<UniformLocation>, _: u32, _: u32) { panic!("NOT LANDED: uniform2ui") }
    fn uniform3ui(&mut self, _: Option<UniformLocation>, _: u32, _: u32, _: u32) { panic!("NOT LANDED: uniform3ui") }
    fn uniform4ui(&mut self, _: Option<UniformLocation>, _: u32, _: u32, _: u32, _: u32) { panic!("NOT LANDED: uniform4ui") }
    fn uniform1uiv(&mut self, _: Option<UniformLocation>, _: &[u32]) { panic!("NOT LANDED: uniform1uiv") }
    fn uniform2uiv(&mut self, _: Option<UniformLocation>, _: &[u32]) { panic!("NOT LANDED: uniform2uiv") }
    fn uniform3uiv(&mut self, _: Option<UniformLocation>, _: &[u32]) { panic!("NOT LANDED: uniform3uiv") }
    fn uniform4uiv(&mut self, _: Option<UniformLocation>, _: &[u32]) { panic!("NOT LANDED: uniform4uiv") }
    fn uniform_matrix2x3fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix2x3fv") }
    fn uniform_matrix3x2fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix3x2fv") }
    fn uniform_matrix2x4fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix2x4fv") }
    fn uniform_matrix4x2fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix4x2fv") }
    fn uniform_matrix3x4fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix3x4fv") }
    fn uniform_matrix4x3fv(&mut self, _: Option<UniformLocation>, _: bool, _: &[f32]) { panic!("NOT LANDED: uniform_matrix4x3fv") }
    fn vertex_attrib_i4i(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32) { panic!("NOT LANDED: vertex_attrib_i4i") }
    fn vertex_attrib_i4ui(&mut self, _: u32, _: u32, _: u32, _: u32, _: u32) { panic!("NOT LANDED: vertex_attrib_i4ui") }
    fn vertex_attrib_i4iv(&mut self, _: u32, _: &[i32]) { panic!("NOT LANDED: vertex_attrib_i4iv") }
    fn vertex_attrib_i4uiv(&mut self, _: u32, _: &[u32]) { panic!("NOT LANDED: vertex_attrib_i4uiv") }
    fn vertex_attrib_i_pointer(&mut self, _: u32, _: i32, _: u32, _: i32, _: i64) { panic!("NOT LANDED: vertex_attrib_i_pointer") }
    fn draw_range_elements(&mut self, _: u32, _: u32, _: u32, _: i32, _: u32, _: i64) { panic!("NOT LANDED: draw_range_elements") }
    fn multi_draw_arrays(&mut self, _: u32, _: &[i32], _: &[i32]) { panic!("NOT LANDED: multi_draw_arrays") }
    fn multi_draw_arrays_instanced(&mut self, _: u32, _: &[i32], _: &[i32], _: &[i32]) { panic!("NOT LANDED: multi_draw_arrays_instanced") }
    fn multi_draw_elements(&mut self, _: u32, _: &[i32], _: u32, _: &[i32]) { panic!("NOT LANDED: multi_draw_elements") }
    fn multi_draw_elements_instanced(&mut self, _: u32, _: &[i32], _: u32, _: &[i32], _: &[i32]) { panic!("NOT LANDED: multi_draw_elements_instanced") }
    fn provoking_vertex(&mut self, _: u32) { panic!("NOT LANDED: provoking_vertex") }
    fn get_query_parameter(&mut self, _: Query, _: u32) -> Value { panic!("NOT LANDED: get_query_parameter") }
    fn fence_sync(&mut self, _: u32, _: u32) -> Option<Fence> { panic!("NOT LANDED: fence_sync") }
    fn is_sync(&mut self, _: Fence) -> bool { panic!("NOT LANDED: is_sync") }
    fn delete_sync(&mut self, _: Fence) { panic!("NOT LANDED: delete_sync") }
    fn client_wait_sync(&mut self, _: Fence, _: u32, _: u64) -> u32 { panic!("NOT LANDED: client_wait_sync") }
    fn wait_sync(&mut self, _: Fence, _: u32, _: i64) { panic!("NOT LANDED: wait_sync") }
    fn get_sync_parameter(&mut self, _: Fence, _: u32) -> Value { panic!("NOT LANDED: get_sync_parameter") }
    fn create_transform_feedback(&mut self) -> TransformFeedback { panic!("NOT LANDED: create_transform_feedback") }
    fn delete_transform_feedback(&mut self, _: TransformFeedback) { panic!("NOT LANDED: delete_transform_feedback") }
    fn is_transform_feedback(&mut self, _: TransformFeedback) -> bool { panic!("NOT LANDED: is_transform_feedback") }
    fn bind_transform_feedback(&mut self, _: u32, _: Option<TransformFeedback>) { panic!("NOT LANDED: bind_transform_feedback") }
    fn begin_transform_feedback(&mut self, _: u32) { panic!("NOT LANDED: begin_transform_feedback") }
    fn end_transform_feedback(&mut self) { panic!("NOT LANDED: end_transform_feedback") }
    fn pause_transform_feedback(&mut self) { panic!("NOT LANDED: pause_transform_feedback") }
    fn resume_transform_feedback(&mut self) { panic!("NOT LANDED: resume_transform_feedback") }
    fn transform_feedback_varyings(&mut self, _: Program, _: &[&str], _: u32) { panic!("NOT LANDED: transform_feedback_varyings") }
    fn get_transform_feedback_varying(&mut self, _: Program, _: u32) -> Option<ActiveInfo> { panic!("NOT LANDED: get_transform_feedback_varying") }
    fn get_uniform_indices(&mut self, _: Program, _: &[&str]) -> Option<Vec<u32>> { panic!("NOT LANDED: get_uniform_indices") }
    fn get_active_uniforms(&mut self, _: Program, _: &[u32], _: u32) -> Value { panic!("NOT LANDED: get_active_uniforms") }
    fn get_uniform_block_index(&mut self, _: Program, _: &str) -> u32 { panic!("NOT LANDED: get_uniform_block_index") }
    fn get_active_uniform_block_parameter(&mut self, _: Program, _: u32, _: u32) -> Value { panic!("NOT LANDED: get_active_uniform_block_parameter") }
    fn get_active_uniform_block_name(&mut self, _: Program, _: u32) -> Option<String> { panic!("NOT LANDED: get_active_uniform_block_name") }
    fn uniform_block_binding(&mut self, _: Program, _: u32, _: u32) { panic!("NOT LANDED: uniform_block_binding") }
    fn framebuffer_texture_layer(&mut self, _: u32, _: u32, _: Option<Texture>, _: i32, _: i32) { panic!("NOT LANDED: framebuffer_texture_layer") }
    fn read_buffer(&mut self, _: u32) { panic!("NOT LANDED: read_buffer") }
    fn invalidate_sub_framebuffer(&mut self, _: u32, _: &[u32], _: i32, _: i32, _: i32, _: i32) { panic!("NOT LANDED: invalidate_sub_framebuffer") }
    fn get_internalformat_parameter(&mut self, _: u32, _: u32, _: u32) -> Value { panic!("NOT LANDED: get_internalformat_parameter") }
    fn clear_bufferfv(&mut self, _: u32, _: i32, _: &[f32]) { panic!("NOT LANDED: clear_bufferfv") }
    fn clear_bufferiv(&mut self, _: u32, _: i32, _: &[i32]) { panic!("NOT LANDED: clear_bufferiv") }
    fn clear_bufferuiv(&mut self, _: u32, _: i32, _: &[u32]) { panic!("NOT LANDED: clear_bufferuiv") }
    fn clear_bufferfi(&mut self, _: u32, _: i32, _: f32, _: i32) { panic!("NOT LANDED: clear_bufferfi") }
    fn read_pixels_to_buffer(&mut self, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: i64) { panic!("NOT LANDED: read_pixels_to_buffer") }
    fn enable_i(&mut self, _: u32, _: u32) { panic!("NOT LANDED: enable_i") }
    fn disable_i(&mut self, _: u32, _: u32) { panic!("NOT LANDED: disable_i") }
    fn blend_equation_i(&mut self, _: u32, _: u32) { panic!("NOT LANDED: blend_equation_i") }
    fn blend_equation_separate_i(&mut self, _: u32, _: u32, _: u32) { panic!("NOT LANDED: blend_equation_separate_i") }
    fn blend_func_i(&mut self, _: u32, _: u32, _: u32) { panic!("NOT LANDED: blend_func_i") }
    fn blend_func_separate_i(&mut self, _: u32, _: u32, _: u32, _: u32, _: u32) { panic!("NOT LANDED: blend_func_separate_i") }
    fn color_mask_i(&mut self, _: u32, _: bool, _: bool, _: bool, _: bool) { panic!("NOT LANDED: color_mask_i") }
    fn tex_image_3d_typed(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<(ElementType,&[u8])>) { panic!("NOT LANDED: tex_image_3d_typed") }
    fn tex_image_3d_from(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<Image<'_>>) { panic!("NOT LANDED: tex_image_3d_from") }
    fn tex_image_3d_from_buffer(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: i64) { panic!("NOT LANDED: tex_image_3d_from_buffer") }
    fn tex_sub_image_3d_typed(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<(ElementType,&[u8])>) { panic!("NOT LANDED: tex_sub_image_3d_typed") }
    fn tex_sub_image_3d_from(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<Image<'_>>) { panic!("NOT LANDED: tex_sub_image_3d_from") }
    fn tex_sub_image_3d_from_buffer(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: i64) { panic!("NOT LANDED: tex_sub_image_3d_from_buffer") }
    fn tex_image_2d_from_part(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<Image<'_>>) { panic!("NOT LANDED: tex_image_2d_from_part") }
    fn tex_image_2d_from_buffer(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: u32, _: u32, _: i64) { panic!("NOT LANDED: tex_image_2d_from_buffer") }
    fn tex_sub_image_2d_from_part(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: Option<Image<'_>>) { panic!("NOT LANDED: tex_sub_image_2d_from_part") }
    fn tex_sub_image_2d_from_buffer(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: u32, _: i64) { panic!("NOT LANDED: tex_sub_image_2d_from_buffer") }
    fn copy_tex_sub_image_3d(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32) { panic!("NOT LANDED: copy_tex_sub_image_3d") }
    fn tex_storage_3d(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32) { panic!("NOT LANDED: tex_storage_3d") }
    fn compressed_tex_image_3d(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: &[u8]) { panic!("NOT LANDED: compressed_tex_image_3d") }
    fn compressed_tex_sub_image_3d(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: &[u8]) { panic!("NOT LANDED: compressed_tex_sub_image_3d") }
    fn compressed_tex_image_2d_from_buffer(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: i64) { panic!("NOT LANDED: compressed_tex_image_2d_from_buffer") }
    fn compressed_tex_sub_image_2d_from_buffer(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: i32, _: i64) { panic!("NOT LANDED: compressed_tex_sub_image_2d_from_buffer") }
    fn compressed_tex_image_3d_from_buffer(&mut self, _: u32, _: i32, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i64) { panic!("NOT LANDED: compressed_tex_image_3d_from_buffer") }
    fn compressed_tex_sub_image_3d_from_buffer(&mut self, _: u32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: i32, _: u32, _: i32, _: i64) { panic!("NOT LANDED: compressed_tex_sub_image_3d_from_buffer") }
    fn create_sampler(&mut self) -> Sampler { panic!("NOT LANDED: create_sampler") }
    fn delete_sampler(&mut self, _: Sampler) { panic!("NOT LANDED: delete_sampler") }
    fn is_sampler(&mut self, _: Sampler) -> bool { panic!("NOT LANDED: is_sampler") }
    fn bind_sampler(&mut self, _: u32, _: Option<Sampler>) { panic!("NOT LANDED: bind_sampler") }
    fn sampler_parameteri(&mut self, _: Sampler, _: u32, _: i32) { panic!("NOT LANDED: sampler_parameteri") }
    fn sampler_parameterf(&mut self, _: Sampler, _: u32, _: f32) { panic!("NOT LANDED: sampler_parameterf") }
    fn get_sampler_parameter(&mut self, _: Sampler, _: u32) -> Value { panic!("NOT LANDED: get_sampler_parameter") }
}
