// Lights one pixel. It is both GLSL and C++, so that the two renderers cannot differ: pixel.frag and
// src/raster/pixel_painter.cpp include it. Each of those provides:
//   factors   the material's PixelFactors
//   light     xyz: the direction to the light; w: its level, or 0 to show the base as it is stored
//   eye       the camera's place, or with a w of 0 the direction to it
//   plain     a colour and an opacity that multiply the base
//   scroll    how far the base has slid
//   sampled(map, uv), which is white for a map that is lacking, and power(x, y)
//   mayUse(map), which is false if the compiler can leave out that map and its effect
//   kPossibleFeatures, the bits of `features` that the compiler cannot leave out

bool has(int feature) { return (kPossibleFeatures & feature) != 0 && (factors.features & feature) != 0; }

float saturated(float x) { return clamp(x, 0.0f, 1.0f); }

vec3 directionOf(vec3 v) { return v / max(length(v), 1e-18f); }

float toLinear(float x) { return x <= 0.04045f ? x / 12.92f : power((x + 0.055f) / 1.055f, 2.4f); }

float toDisplay(float x) {
  return x <= 0.0031308f ? max(x, 0.0f) * 12.92f : 1.055f * power(min(x, 1.0f), 1.0f / 2.4f) - 0.055f;
}

vec3 linearColour(vec4 texel) { return vec3(toLinear(texel.r), toLinear(texel.g), toLinear(texel.b)); }

// An octahedron, unfolded: straight up is in the middle, and straight down in the corners.
vec2 placeOnSurroundings(vec3 direction) {
  vec2 place = vec2(direction) / max(abs(direction.x) + abs(direction.y) + abs(direction.z), 1e-18f);
  if (direction.z < 0.0f) {
    place = vec2((1.0f - abs(place.y)) * (place.x < 0.0f ? -1.0f : 1.0f),
                 (1.0f - abs(place.x)) * (place.y < 0.0f ? -1.0f : 1.0f));
  }
  return place * 0.5f + 0.5f;
}

// For all but kOwnMap. `alphas` are the base's and the normal map's.
float maskOf(int source, vec2 alphas) {
  if (source == kBaseAlpha) return alphas.x;
  if (source == kInverseBaseAlpha) return 1.0f - alphas.x;
  if (source == kNormalAlpha) return alphas.y;
  return source == kInverseNormalAlpha ? 1.0f - alphas.y : 1.0f;
}

vec3 withDetail(vec3 albedo, float baseAlpha, vec4 detail) {
  int mode = factors.detailMode;
  float share = factors.detailShare;
  if (mode == kDetailDoublesByAlpha) detail = vec4(mix(detail.r, detail.a, baseAlpha));
  if (mode <= kDetailDoublesByAlpha) return albedo * mix(vec3(1.0f), 2.0f * vec3(detail), share);
  vec3 own = linearColour(detail);
  if (mode == kDetailMultiplies) return mix(albedo, albedo * own, share);
  if (mode == kDetailAdds) return albedo + own * share;
  if (mode == kDetailGlows) return albedo;
  if (mode == kDetailCoversByAlpha) share *= detail.a;
  if (mode == kDetailShowsThrough) share *= 1.0f - baseAlpha;
  return mix(albedo, own, share);
}

vec3 tinted(vec3 albedo, float baseAlpha) {
  if (!has(kTintsByAlpha)) return albedo * factors.tint;
  return mix(albedo, mix(albedo * factors.tint, factors.tint, factors.tintCovers), baseAlpha);
}

// `facing` is the cosine between the normal and the light.
vec3 diffuseLight(float facing) {
  if (has(kIsUnlit)) return vec3(1.0f);
  float lit = has(kHalfLambert) ? 0.5f * facing + 0.5f : saturated(facing);
  vec3 direct = vec3(has(kHalfLambert) ? lit * lit : lit);
  if (has(kWarpsLight)) direct = 2.0f * vec3(sampled(kLightWarp, vec2(lit, 0.5f)));
  return (factors.ambient + direct) * light.w;
}

// `edgeOn` is from 0, for a surface that faces the eye, to 1.
float fresnelOf(float edgeOn) {
  float along = 2.0f * edgeOn * edgeOn;
  vec3 ranges = factors.fresnel;
  return along < 1.0f ? mix(ranges.x, ranges.y, along) : mix(ranges.y, ranges.z, along - 1.0f);
}

vec3 highlightOf(vec3 normal, vec3 mirrored, float edgeOn, float mask, vec3 albedo, vec2 uv) {
  vec4 shine = sampled(kExponentMap, uv);
  float facing = saturated(dot(normal, vec3(light)));
  float along = max(dot(mirrored, vec3(light)), 1e-6f);
  float exponent = factors.exponent > 0.0f ? factors.exponent : 1.0f + 149.0f * shine.r;
  float amount = mask * fresnelOf(edgeOn) * factors.boost * facing * power(min(along, 1.0f), exponent);
  if (factors.rimExponent > 0.0f) {
    float rim = edgeOn * edgeOn * edgeOn * edgeOn * (has(kMasksRim) ? shine.a : 1.0f);
    amount = max(amount, rim * facing * power(min(along, 1.0f), factors.rimExponent)) +
             factors.ambient * factors.rimBoost * saturated(rim * normal.z);
  }
  vec3 tint = has(kTintsHighlights) ? mix(vec3(1.0f), albedo, shine.g) : factors.highlightTint;
  return tint * amount * light.w;
}

vec3 reflectionOf(vec3 mirrored, float edgeOn, vec3 mask) {
  vec3 seen = linearColour(sampled(kSurroundings, placeOnSurroundings(mirrored))) * mask * factors.reflectionTint;
  seen = mix(seen, seen * seen, factors.contrast);
  seen = mix(vec3(dot(seen, vec3(0.299f, 0.587f, 0.114f))), seen, factors.saturation);
  return seen * mix(1.0f, fresnelOf(edgeOn), factors.reflectionFresnel) * light.w;
}

// In linear light.
vec3 litColour(vec4 base, vec3 position, vec3 normal, vec4 tangent, vec2 uv, vec2 ownUv) {
  vec4 bump = sampled(kNormalMap, uv);
  if (has(kBumps)) {
    vec3 bent = 2.0f * vec3(bump) - 1.0f;
    vec3 across = vec3(tangent);
    normal = bent.x * across + bent.y * tangent.w * cross(normal, across) + bent.z * normal;
  }
  normal = directionOf(normal);
  vec2 alphas = vec2(base.a, bump.a);
  vec3 own = linearColour(base);
  bool hasDetail = mayUse(kDetailMap) && factors.detailMode != kNoDetail;
  vec4 detail = hasDetail ? sampled(kDetailMap, ownUv * factors.detailScale) : vec4(0.0f);
  vec3 albedo = tinted(hasDetail ? withDetail(own, base.a, detail) : own, base.a);
  vec3 result = albedo * diffuseLight(dot(normal, vec3(light)));
  if (mayUse(kGlowMask) && factors.glowMask != kNoMask) {
    vec3 mask = factors.glowMask == kOwnMap ? vec3(sampled(kGlowMask, uv)) : vec3(base.a);
    result = mix(result, albedo * factors.glowTint, mask);
  }
  if (hasDetail && factors.detailMode == kDetailGlows) result += linearColour(detail) * factors.detailShare;

  vec3 toEye = directionOf(vec3(eye) - position * eye.w);
  vec3 mirrored = 2.0f * dot(normal, toEye) * normal - toEye;
  float edgeOn = saturated(1.0f - dot(normal, toEye));
  if (mayUse(kExponentMap) && factors.highlightMask != kNoMask)
    result += highlightOf(normal, mirrored, edgeOn, maskOf(factors.highlightMask, alphas), own, uv);
  if (mayUse(kSurroundings) && factors.reflectionMask != kNoMask) {
    vec3 mask = factors.reflectionMask == kOwnMap ? vec3(sampled(kReflectionMask, uv))
                                                  : vec3(maskOf(factors.reflectionMask, alphas));
    result += reflectionOf(mirrored, edgeOn, mask);
  }
  return result;
}

// As it is shown, and premultiplied by its opacity. The vectors are in the model's space.
vec4 pixelColour(vec3 position, vec3 normal, vec4 tangent, vec2 ownUv, vec2 secondUv) {
  vec3 place = vec3(has(kBaseIsIris) ? secondUv : ownUv, 1.0f);
  vec2 uv = vec2(dot(factors.toU, place), dot(factors.toV, place)) + scroll;
  vec4 base = sampled(kBaseMap, uv) * vec4(vec3(plain), 1.0f);
  if (has(kHasIris)) {
    vec4 iris = sampled(kIrisMap, secondUv);
    base = vec4(mix(vec3(base), vec3(iris), iris.a), base.a);
  }
  float opacity = has(kUsesAlpha) ? base.a : 1.0f;
  if (factors.cutoff > 0.0f) opacity = opacity < factors.cutoff ? 0.0f : 1.0f;
  vec3 shown = vec3(base);
  if (light.w > 0.0f) {
    vec3 lit = litColour(base, position, directionOf(normal), tangent, uv, ownUv);
    shown = vec3(toDisplay(lit.r), toDisplay(lit.g), toDisplay(lit.b));
  }
  return vec4(shown, 1.0f) * (opacity * plain.a);
}
