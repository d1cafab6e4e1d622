// Blends four ground textures by height and slope.
precision highp float;
#define LAYER(map, scale) texture2D(map, ground.xy * (scale)).rgb
#define SNOW 1

uniform sampler2D sandMap;
uniform sampler2D grassMap;
uniform sampler2D rockMap;
#if defined(SNOW) && SNOW > 0
uniform sampler2D snowMap;
#endif
uniform vec4 scales;
uniform vec3 haze;
varying vec3 ground;
varying float steepness;

void main() {
    vec3 color = mix(LAYER(sandMap, scales.x), LAYER(grassMap, scales.y), smoothstep(0.3, 0.5, ground.z));
    color = mix(color, LAYER(rockMap, scales.z), smoothstep(0.1, 0.3, steepness));
#if defined(SNOW) && SNOW > 0
    color = mix(color, LAYER(snowMap, scales.w) * 0.2 + 0.8, smoothstep(0.7, 0.9, ground.z));
#endif
    gl_FragColor = vec4(mix(color, haze, gl_FragCoord.z * gl_FragCoord.z * 0.5), 1.0);
}
