use wgpu::{Features, TextureFormat, TextureViewDimension};

use super::{Fill, ImageId, ImageInfo, Images};
use crate::format::{Format, Pixels};
use crate::gl;
use crate::gpu::{Gpu, ImageRead, Plane, Settings, test_device};
use crate::state::{Rect, Size};

fn square(side: u32, format: u32) -> ImageInfo {
    ImageInfo::flat(Size::new(side, side), Format::named(format))
}

#[test]
fn one_face_of_a_cube_counts_as_six_and_one_mipmap_as_the_chain() {
    let mut images = Images::new(TextureViewDimension::Cube, Features::empty());
    images.define(ImageId { face: 3, level: 0 }, square(4, gl::RGBA8));
    assert_eq!(images.bytes(), 6 * 4 * 16);
    images.define(ImageId { face: 0, level: 1 }, square(2, gl::RGBA8));
    assert_eq!(images.bytes(), 6 * 4 * (16 + 4 + 1));
    images.define(ImageId { face: 4, level: 0 }, square(8, gl::RGBA8));
    assert_eq!(images.bytes(), 6 * 4 * (16 + 4 + 1) + 4 * 64);
}

#[test]
fn images_take_the_smallest_storage_that_the_device_and_their_size_allow() {
    let bytes = |features, side, format| {
        let mut images = Images::new(TextureViewDimension::D2, features);
        images.define(ImageId::BASE, square(side, format));
        images.bytes()
    };
    let dxt1 = gl::COMPRESSED_RGB_S3TC_DXT1_EXT;
    assert_eq!(bytes(Features::empty(), 8, gl::sized::LUMINANCE8), 64);
    assert_eq!(bytes(Features::TEXTURE_COMPRESSION_BC, 8, dxt1), 4 * 8);
    assert_eq!(bytes(Features::TEXTURE_COMPRESSION_BC, 6, dxt1), 4 * 36);
    assert_eq!(bytes(Features::empty(), 8, dxt1), 4 * 64);
}

#[test]
fn layers_of_arrays_and_volumes_keep_their_texels_when_the_chain_grows() {
    let mut gpu = Gpu::new(test_device(), &Settings::default());
    for (dimension, layers_below) in [(TextureViewDimension::D2Array, 2), (TextureViewDimension::D3, 1)] {
        let mut images = Images::new(dimension, Features::empty());
        images.define(ImageId::BASE, ImageInfo { layers: 2, ..square(2, gl::RGB8) });
        images.write(&mut gpu, ImageId::BASE, 1, Rect::whole(Size::ONE), &Pixels::single(&[1, 2, 3, 255])).unwrap();
        assert!(!images.has_chain_of(2));
        images.define(ImageId { face: 0, level: 1 }, ImageInfo { layers: layers_below, ..square(1, gl::RGB8) });
        assert!(images.has_chain_of(2));
        images.gather(&mut gpu, 2).unwrap();

        let storage = images.store(&mut gpu, ImageId::BASE, Fill::Part).unwrap().storage;
        let mut texels = Vec::new();
        for layer in 0..2 {
            let plane = Plane::Color(TextureFormat::Rgba8Unorm);
            let image = storage.subresource(0, layer);
            ImageRead::now(&mut gpu, &image, plane, Rect::whole(Size::ONE), |_, row| texels.extend_from_slice(row))
                .unwrap();
        }
        assert_eq!(texels, [0, 0, 0, 255, 1, 2, 3, 255]);
    }
}
