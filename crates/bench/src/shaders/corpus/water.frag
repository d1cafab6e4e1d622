// Water: rippled reflection over refraction, with foam on the crests.
precision highp float;
uniform sampler2D rippleMap;
uniform sampler2D seabed;
uniform samplerCube sky;
uniform vec3 deepColor;
uniform vec3 toEye;
varying vec3 surfaceNormal;
varying vec4 ripples;
varying float height;

void main() {
    vec2 ripple = texture2D(rippleMap, ripples.xy).rg + texture2D(rippleMap, ripples.zw).rg - 1.0;
    vec3 n = normalize(surfaceNormal + vec3(ripple * 0.2, 0.0));
    vec3 incident = -normalize(toEye);
    vec3 bent = refract(incident, n, 1.0 / 1.33);
    vec3 below = mix(texture2D(seabed, ripples.xy + bent.xy * 0.05).rgb, deepColor, 0.7);
    vec3 above = textureCube(sky, reflect(incident, n)).rgb;
    float grazing = 1.0 - abs(dot(incident, n));
    vec3 color = mix(below, above, 0.02 + 0.98 * grazing * grazing * grazing);
    gl_FragColor = vec4(color + smoothstep(0.05, 0.3, height), 1.0);
}
