// A daytime sky: marches each ray through the air and gathers the sunlight scattered along it.
precision highp float;
const int STEPS = 12;
const vec3 SCATTERING = vec3(0.18, 0.42, 1.0);
uniform vec3 sunDirection;
uniform float haziness;
varying vec3 ray;

float forwardPhase(float cosine, float g) {
    return (1.0 - g * g) / pow(1.0 + g * g - 2.0 * g * cosine, 1.5);
}

void main() {
    vec3 view = normalize(ray);
    vec3 sun = normalize(sunDirection);
    float cosine = dot(view, sun);
    vec3 phase = SCATTERING * 0.75 * (1.0 + cosine * cosine) + 0.05 * forwardPhase(cosine, haziness);
    vec3 gathered = vec3(0.0);
    float depth = 0.0;
    for (int i = 0; i < STEPS; i++) {
        float density = exp(-abs(view.y) * (float(i) + 0.5) * 0.5) * 0.3;
        if (density < 0.002) {
            break;
        }
        depth += density;
        gathered += density * phase * exp(-SCATTERING * (depth + density / sun.y));
    }
    gl_FragColor = vec4(1.0 - exp(-gathered * 1.5), 1.0);
}
