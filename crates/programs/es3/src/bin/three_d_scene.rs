//! three-d: forward, deferred, instanced and transparent objects, under two lights with shadows.

use std::sync::Arc;

use stencil_gl_es3_programs::{Pbuffer, Result, SIDE};
use three_d::*;

fn material(albedo: Srgba) -> CpuMaterial {
    CpuMaterial { albedo, roughness: 0.6, metallic: 0.1, ..Default::default() }
}

fn placed(context: &Context, shape: &CpuMesh, transformation: Mat4) -> Mesh {
    let mut mesh = Mesh::new(context, shape);
    mesh.set_transformation(transformation);
    mesh
}

fn main() -> Result {
    let pbuffer = Pbuffer::new()?;
    // SAFETY: the loader is that of the current context.
    let gl = unsafe { context::Context::from_loader_function(|name| pbuffer.address(name)) };
    let context = Context::from_gl_context(Arc::new(gl))?;
    let at = |x, y, z, scale| Mat4::from_translation(vec3(x, y, z)) * Mat4::from_scale(scale);

    let floor = Gm::new(
        placed(&context, &CpuMesh::square(), at(0.0, 0.0, 0.0, 3.0) * Mat4::from_angle_x(degrees(-90.0))),
        PhysicalMaterial::new_opaque(&context, &material(Srgba::new_opaque(200, 200, 190))),
    );
    let ball = Gm::new(
        placed(&context, &CpuMesh::sphere(24), at(0.0, 0.8, 0.0, 0.8)),
        DeferredPhysicalMaterial::new(&context, &material(Srgba::new_opaque(220, 60, 40))),
    );
    let glass = Gm::new(
        placed(&context, &CpuMesh::sphere(16), at(1.1, 0.5, 1.3, 0.5)),
        PhysicalMaterial::new_transparent(&context, &material(Srgba::new(60, 220, 120, 140))),
    );
    let turn = |step: u8| Mat4::from_angle_y(degrees(f32::from(step) * 51.0)) * at(2.2, 0.3, 0.0, 0.25);
    let instances = Instances {
        transformations: (0..7).map(turn).collect(),
        colors: Some((0..7).map(|step| Srgba::new_opaque(35 * step, 120, 250 - 30 * step)).collect()),
        ..Default::default()
    };
    let cubes = Gm::new(
        InstancedMesh::new(&context, &instances, &CpuMesh::cube()),
        PhysicalMaterial::new_opaque(&context, &material(Srgba::WHITE)),
    );

    let ambient = AmbientLight::new(&context, 0.15, Srgba::WHITE);
    let mut sun = DirectionalLight::new(&context, 2.0, Srgba::WHITE, vec3(-1.0, -1.3, -0.4));
    let [place, direction] = [vec3(-3.0, 4.0, 2.0), vec3(3.0, -4.0, -2.0)];
    let warm = Srgba::new_opaque(255, 200, 120);
    let mut spot = SpotLight::new(&context, 2.0, warm, place, direction, degrees(30.0), Attenuation::default());
    let casters = || ball.into_iter().chain(&cubes);
    sun.generate_shadow_map(512, casters())?;
    spot.generate_shadow_map(512, casters())?;

    let viewport = Viewport::new_at_origo(SIDE, SIDE);
    let eye = vec3(3.5, 4.0, 6.0);
    let camera = Camera::new_perspective(viewport, eye, Vec3::zero(), Vec3::unit_y(), degrees(45.0), 1.0, 20.0);
    RenderTarget::screen(&context, SIDE, SIDE).clear(ClearState::color_and_depth(0.1, 0.15, 0.25, 1.0, 1.0)).render(
        &camera,
        casters().chain(&floor).chain(&glass),
        &[&ambient, &sun, &spot],
    );
    pbuffer.save()
}
