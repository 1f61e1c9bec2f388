// What describes a material that is lit for each pixel. It is both GLSL and C++: pixel.frag and
// src/model/pixel_shading.h include it.

// Its images. The base is the material's main one.
const int kBaseMap = 0;
const int kNormalMap = 1;
const int kExponentMap = 2;  // red: how sharp highlights are; green: how tinted; alpha: the rim's mask
const int kDetailMap = 3;
const int kReflectionMask = 4;
const int kGlowMask = 5;
const int kIrisMap = 6;
const int kLightWarp = 7;      // the light, from facing away at its left to facing it at its right
const int kSurroundings = 8;  // what is reflected, as placeOnSurroundings() lays it out
const int kMapCount = 9;

// Bits of `features`.
const int kIsUnlit = 1 << 0;
const int kUsesAlpha = 1 << 1;  // as opacity; otherwise the base's alpha is at most a mask
const int kBaseIsIris = 1 << 2;  // so it goes by the second coordinates
const int kHasIris = 1 << 3;
const int kBumps = 1 << 4;
const int kHalfLambert = 1 << 5;
const int kWarpsLight = 1 << 6;
const int kTintsByAlpha = 1 << 7;
const int kTintsHighlights = 1 << 8;  // with the base's colour, as far as the exponent map says
const int kMasksRim = 1 << 9;

// Where a mask comes from. With kNoMask, there is none of that effect.
const int kNoMask = 0;
const int kEverywhere = 1;
const int kBaseAlpha = 2;
const int kInverseBaseAlpha = 3;
const int kNormalAlpha = 4;
const int kInverseNormalAlpha = 5;
const int kOwnMap = 6;

// How the detail map is mixed in.
const int kNoDetail = 0;
const int kDetailDoubles = 1;  // multiplies, so that a mid grey changes nothing
const int kDetailDoublesByAlpha = 2;  // with its red where the base is clear, and else with its alpha
const int kDetailMultiplies = 3;
const int kDetailAdds = 4;
const int kDetailGlows = 5;
const int kDetailCovers = 6;
const int kDetailCoversByAlpha = 7;
const int kDetailShowsThrough = 8;  // where the base is clear

// Colours are in linear light. Each vec3 has a float after it, so that std140 lays this out as C++ does.
struct PixelFactors {
  vec3 toU;  // the base's u is the dot product of this with (u, v, 1)
  float cutoff;  // an opacity below this is a hole, and any other is whole; 0 for no cut-out
  vec3 toV;
  float detailScale;
  vec3 tint;
  float tintCovers;  // how far the tint replaces the base, where it goes by alpha
  vec3 glowTint;
  float detailShare;
  vec3 highlightTint;
  float exponent;  // 0 takes it from the exponent map
  vec3 fresnel;    // the highlights' strength when facing the eye, half way, and edge on
  float boost;
  vec3 reflectionTint;
  float contrast;
  float saturation;
  float reflectionFresnel;
  float rimExponent;  // 0 for no rim light
  float rimBoost;
  int features;
  int glowMask;
  int highlightMask;
  int reflectionMask;
  int detailMode;
  float ambient;
  vec2 unused;  // A uniform block's size is a multiple of 16.
};
