#include "games/source/shading.h"

#include "games/source/surroundings.h"

namespace mdl::source {
namespace {

using namespace pixel;

constexpr float kAmbient = 0.3F;  // as in Valve's own viewer
constexpr float kUsualCutoff = 0.7F;
constexpr float kExponentOfALackingMap = 20;
constexpr float kUsualExponent = 150;
constexpr Rgba kGlass{190, 210, 220, 56};

// In the order of "$detailblendmode". Mode 6 is fire that a proxy fades in, so it is left out.
constexpr int kDetailModes[] = {kDetailDoubles, kDetailAdds,           kDetailCoversByAlpha,
                                kDetailCovers,  kDetailShowsThrough,   kDetailGlows,
                                kNoDetail,      kDetailDoublesByAlpha, kDetailMultiplies};

bool isUnlit(const Vmt& vmt) {
  return isOneOf(vmt.shader, "unlitgeneric unlittwotexture");
}

bool isEye(const Vmt& vmt) {
  return isOneOf(vmt.shader, "eyes eyerefract");
}

// The key alone does nothing.
bool hasPhong(const Vmt& vmt) {
  return vmt.isOn("$phong") && !isUnlit(vmt) && !isEye(vmt) &&
         (vmt.has("$bumpmap") || vmt.has("$lightwarptexture") ||
          vmt.isOn("$basemapalphaphongmask"));
}

int detailModeOf(const Vmt& vmt) {
  if (vmt.shader == "unlittwotexture") return kDetailMultiplies;
  const auto mode = static_cast<int>(vmt.number("$detailblendmode", 0));
  return mode >= 0 && mode < std::ssize(kDetailModes) ? kDetailModes[mode] : kNoDetail;
}

// Colours are written as they look, but a component above 1 is a plain factor.
glm::vec3 linearOf(const Vmt& vmt, std::string_view key) {
  glm::vec3 colour = glm::max(vmt.vector(key, glm::vec3(1)), 0.0F);
  for (int k = 0; k < 3; ++k)
    colour[k] = colour[k] > 1 ? colour[k] : static_cast<float>(std::pow(double{colour[k]}, 2.2));
  return colour;
}

// "center .5 .5 scale 1 1 rotate 0 translate 0 0".
void setTransform(PixelFactors& factors, std::string_view written) {
  const std::string text = lowerCase(written);
  const std::vector<std::string_view> words = split(text, " \t");
  const auto after = [&](std::string_view word, float otherwise) {
    const auto at =
        static_cast<size_t>(std::find(words.begin(), words.end(), word) - words.begin());
    const auto number = [&](size_t place) {
      return place < words.size() ? leadingNumber(words[place]) : otherwise;
    };
    return glm::vec2(number(at + 1), number(at + 2));
  };
  const double angle = glm::radians(double{after("rotate", 0).x});
  const glm::vec2 turn(std::cos(angle), std::sin(angle));
  const glm::vec2 scale = after("scale", 1);
  const glm::vec2 centre = after("center", 0.5F);
  const glm::vec2 shift = centre + after("translate", 0);
  const glm::vec2 toU = glm::vec2(turn.x, -turn.y) * scale;
  const glm::vec2 toV = glm::vec2(turn.y, turn.x) * scale;
  factors.toU = {toU, shift.x - glm::dot(toU, centre)};
  factors.toV = {toV, shift.y - glm::dot(toV, centre)};
}

class Shader {
 public:
  Shader(Material& material, const Vmt& vmt, const std::array<Texture, kMapCount>& textures)
      : material_(material),
        vmt_(vmt),
        textures_(textures),
        names_(texturesOf(vmt)),
        factors_(shading_.factors) {}

  void run() {
    for (int map = kBaseMap + 1; map < kMapCount; ++map) {
      if (isThere(map)) shading_.maps[map] = textures_[map].frames[0];
    }
    setBase();
    setOpacity();
    setDiffuse();
    if (hasPhong(vmt_)) setHighlights();
    if (vmt_.shader == "refract" ||
        (vmt_.has("$envmap") && vmt_.text("$envmap") != "0" && !isEye(vmt_)))
      setReflection();
    material_.shading = std::make_shared<PixelShading>(std::move(shading_));
  }

 private:
  bool isThere(int map) const { return !textures_[map].frames.empty(); }
  bool isLacking(int map) const {
    return !names_[map].empty() && !isThere(map) && !textures_[map].colour;
  }
  bool hasAlpha() const { return textures_[kBaseMap].hasAlpha; }
  void addIf(bool holds, int feature) { factors_.features |= holds ? feature : 0; }

  // A mask in a map that is lacking would let everything through, and look like wet plastic.
  int maskIn(int map, int source) const { return isLacking(map) ? kNoMask : source; }

  void setBase() {
    const Texture& base = textures_[kBaseMap];
    const float rate = frameRateOf(vmt_);
    for (const Image& image : base.frames)
      material_.frames.push_back({image, rate > 0 ? 1 / rate : 1});
    material_.external = isLacking(kBaseMap);
    if (!isLacking(kBaseMap))
      material_.colour =
          vmt_.shader == "refract" ? kGlass : base.colour.value_or(Rgba::opaque(0xFFFFFF));
    if (base.frames.size() > 1)
      shading_.loopSeconds = static_cast<double>(base.frames.size()) / rate;

    // This shader's iris has a white around it, and takes up the middle half of its picture.
    const bool isIris = vmt_.shader == "eyerefract";
    addIf(isIris, kBaseIsIris);
    addIf(isThere(kIrisMap), kHasIris);
    setTransform(factors_, isIris ? "scale .5 .5" : vmt_.text("$basetexturetransform"));
    if (const KeyValue* scroll =
            vmt_.proxy("texturescroll", "texturescrollvar", "$basetexturetransform")) {
      const double angle = glm::radians(double{leadingNumber(scroll->text("texturescrollangle"))});
      shading_.scrollRate = glm::vec2(std::cos(angle), std::sin(angle)) *
                            leadingNumber(scroll->text("texturescrollrate"));
      const float fastest =
          std::max(std::fabs(shading_.scrollRate.x), std::fabs(shading_.scrollRate.y));
      if (fastest > 1e-3F && isThere(kBaseMap))
        shading_.loopSeconds = std::max(shading_.loopSeconds, 1.0 / fastest);
    }
  }

  bool glows() const {
    return vmt_.isOn("$selfillum") && !isUnlit(vmt_) && !isEye(vmt_) &&
           (hasAlpha() || vmt_.has("$selfillummask"));
  }

  // The base's alpha is a spare channel, and is opacity only if nothing else has a use for it.
  void setOpacity() {
    const bool isMask = isEye(vmt_) || glows() ||
                        (vmt_.isOn("$basealphaenvmapmask") && hasAlpha()) ||
                        vmt_.isOn("$blendtintbybasealpha") ||
                        (hasPhong(vmt_) && vmt_.isOn("$basemapalphaphongmask"));
    const bool isCutOut = !isMask && vmt_.isOn("$alphatest");
    const bool isTranslucent = !isMask && !isCutOut && vmt_.isOn("$translucent") && hasAlpha();
    addIf(isCutOut || isTranslucent, kUsesAlpha);
    const float reference = vmt_.number("$alphatestreference", 0);
    if (isCutOut) factors_.cutoff = reference > 0 ? std::min(reference, 1.0F) : kUsualCutoff;
    material_.colour.a = std::lround(static_cast<float>(material_.colour.a) *
                                     std::clamp(vmt_.number("$alpha", 1), 0.0F, 1.0F));
    material_.blend = vmt_.isOn("$no_draw")                       ? Blend::Hidden
                      : vmt_.isOn("$additive")                    ? Blend::Additive
                      : isTranslucent || material_.colour.a < 255 ? Blend::Blended
                                                                  : Blend::CutOut;
    if (vmt_.isOn("$nocull")) material_.sides = Sides::Both;
  }

  void setDiffuse() {
    factors_.ambient = kAmbient;
    addIf(isUnlit(vmt_), kIsUnlit);
    if (isUnlit(vmt_)) material_.lighting = Lighting::Unlit;
    addIf(vmt_.isOn("$halflambert") || (hasPhong(vmt_) && !vmt_.isOn("$phongdisablehalflambert")),
          kHalfLambert);
    addIf(isThere(kLightWarp), kWarpsLight);
    addIf(isThere(kNormalMap) && !(hasPhong(vmt_) && vmt_.isOn("$basemapalphaphongmask")), kBumps);

    // Team Fortress 2 has a proxy copy an unpainted item's colour into "$color2".
    const bool tintsByAlpha = vmt_.isOn("$blendtintbybasealpha");
    factors_.tint =
        linearOf(vmt_, "$color") *
        linearOf(vmt_, tintsByAlpha && vmt_.has("$colortint_base") ? "$colortint_base" : "$color2");
    if (vmt_.shader == "teeth") factors_.tint *= 0.5F;  // They are in the shade of a mouth.
    addIf(tintsByAlpha, kTintsByAlpha);
    factors_.tintCovers = vmt_.number("$blendtintcoloroverbase", 0);

    if (glows())
      factors_.glowMask = vmt_.has("$selfillummask") ? maskIn(kGlowMask, kOwnMap) : kBaseAlpha;
    factors_.glowTint = vmt_.vector("$selfillumtint", glm::vec3(1));
    if (isThere(kDetailMap)) factors_.detailMode = detailModeOf(vmt_);
    factors_.detailScale = vmt_.shader == "unlittwotexture" ? 1 : vmt_.number("$detailscale", 4);
    factors_.detailShare = vmt_.number("$detailblendfactor", 1);
  }

  void setHighlights() {
    factors_.highlightMask = vmt_.isOn("$basemapalphaphongmask") ? maskIn(kBaseMap, kBaseAlpha)
                                                                 : maskIn(kNormalMap, kNormalAlpha);
    const float exponent = vmt_.number("$phongexponent", 0);
    factors_.exponent = exponent > 0              ? exponent
                        : isThere(kExponentMap)   ? 0
                        : isLacking(kExponentMap) ? kExponentOfALackingMap
                                                  : kUsualExponent;
    factors_.fresnel = vmt_.vector("$phongfresnelranges", {0, 0.5F, 1});
    factors_.boost = vmt_.number("$phongboost", 1);
    const glm::vec3 tint = vmt_.vector("$phongtint", glm::vec3(0));
    factors_.highlightTint = tint == glm::vec3(0) ? glm::vec3(1) : tint;
    addIf(tint == glm::vec3(0) && vmt_.isOn("$phongalbedotint") && isThere(kExponentMap),
          kTintsHighlights);
    if (!vmt_.isOn("$rimlight")) return;
    factors_.rimExponent = std::max(vmt_.number("$rimlightexponent", 4), 1.0F);
    factors_.rimBoost = vmt_.number("$rimlightboost", 1);
    addIf(vmt_.isOn("$rimmask"), kMasksRim);
  }

  int reflectionMask() const {
    const bool isInNormals = vmt_.isOn("$normalmapalphaenvmapmask");
    if (hasPhong(vmt_)) {
      const int mask = isInNormals ? factors_.highlightMask : maskIn(kBaseMap, kBaseAlpha);
      if (mask == kNoMask || !vmt_.isOn("$invertphongmask")) return mask;
      return mask == kBaseAlpha ? kInverseBaseAlpha : kInverseNormalAlpha;
    }
    const bool hasBumps = !names_[kNormalMap].empty();
    if (isInNormals && hasBumps) return maskIn(kNormalMap, kNormalAlpha);
    const bool isInBase = vmt_.isOn("$basealphaenvmapmask") && (hasAlpha() || isLacking(kBaseMap));
    if (!isInBase && !vmt_.has("$envmapmask")) return kEverywhere;
    if (hasBumps) return kNoMask;
    return isInBase ? maskIn(kBaseMap, kInverseBaseAlpha) : maskIn(kReflectionMask, kOwnMap);
  }

  void setReflection() {
    factors_.reflectionMask = reflectionMask();
    if (!isThere(kSurroundings)) shading_.maps[kSurroundings] = studioSurroundings();
    factors_.reflectionTint = linearOf(vmt_, "$envmaptint");
    factors_.contrast = hasPhong(vmt_) ? 0 : vmt_.number("$envmapcontrast", 0);
    factors_.saturation = hasPhong(vmt_) ? 1 : vmt_.number("$envmapsaturation", 1);
    factors_.reflectionFresnel = hasPhong(vmt_) ? vmt_.number("$envmapfresnel", 0) : 0;
  }

  Material& material_;
  const Vmt& vmt_;
  const std::array<Texture, kMapCount>& textures_;
  const TextureNames names_;
  PixelShading shading_;
  PixelFactors& factors_;
};

}  // namespace

TextureNames texturesOf(const Vmt& vmt) {
  TextureNames names;
  if (vmt.isOn("$no_draw") || vmt.shader == "refract") return names;
  const auto name = [&](int map, bool isUsed, std::string_view key) {
    const std::string lower = lowerCase(vmt.text(key));
    // The engine makes these itself.
    if (isUsed && !isOneOf(lower, "env_cubemap 0") && !lower.starts_with("_rt_"))
      names[map] = vmt.text(key);
  };
  const bool isUsual = !isUnlit(vmt) && !isEye(vmt);
  name(kBaseMap, true, vmt.shader == "eyerefract" ? "$iris" : "$basetexture");
  name(kIrisMap, vmt.shader == "eyes", "$iris");
  name(kLightWarp, !isUnlit(vmt), "$lightwarptexture");
  name(kNormalMap, isUsual, "$bumpmap");
  name(kExponentMap, hasPhong(vmt), "$phongexponenttexture");
  name(kGlowMask, isUsual && vmt.isOn("$selfillum"), "$selfillummask");
  name(kDetailMap, !isEye(vmt) && detailModeOf(vmt) != kNoDetail,
       vmt.shader == "unlittwotexture" ? "$texture2" : "$detail");
  name(kSurroundings, !isEye(vmt), "$envmap");
  name(kReflectionMask,
       vmt.has("$envmap") && !isEye(vmt) && !hasPhong(vmt) && names[kNormalMap].empty(),
       "$envmapmask");
  return names;
}

float frameRateOf(const Vmt& vmt) {
  constexpr float kUsualRate = 15;
  const KeyValue* proxy = vmt.proxy("animatedtexture", "animatedtexturevar", "$basetexture");
  if (!proxy) return 0;
  const std::string_view written = proxy->text("animatedtextureframerate");
  const float rate = written.empty() ? kUsualRate : leadingNumber(written);
  return rate >= 0.01F ? rate : 0;
}

void shade(Material& material, const Vmt& vmt, const std::array<Texture, kMapCount>& textures) {
  Shader(material, vmt, textures).run();
}

}  // namespace mdl::source
