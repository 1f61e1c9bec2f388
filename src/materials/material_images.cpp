#include "materials/material_images.h"

#include "files/file_names.h"
#include "formats/games.h"
#include "materials/image_lookup.h"

namespace mdl {
namespace {

bool wears(const PlannedMaterial& planned, FileId image) {
  return std::any_of(planned.images.begin(), planned.images.end(),
                     [&](const PlannedImage& each) { return each.file == image; });
}

// Whether the first skin wears an image by its name, on some other material than its first.
bool isNamedLikeAnother(const MaterialPlan& plan, FileId image) {
  const PlannedMaterial* first = nullptr;
  for (const uint32_t number :
       plan.skins.empty() ? std::vector<uint32_t>() : plan.skins[0].materials) {
    const PlannedMaterial& planned = plan.all[number];
    if (!first && !planned.isHidden) first = &planned;
    if (wears(planned, image) && !planned.isGuess) return &planned != first;
  }
  return false;
}

// The material for an image that none is named like. Null if there is no telling.
const PlannedMaterial* fallbackFor(const MaterialPlan& plan, std::string_view name) {
  const PlannedMaterial* best = plan.all.size() == 1 ? plan.all.data() : nullptr;
  for (const PlannedMaterial& planned : plan.all) {
    if (!planned.lacksImage()) continue;
    if (isSameOnAWiki(skinStem(planned.missing[0]), skinStem(name))) return &planned;
    if (!best) best = &planned;
  }
  return best;
}

// "Not found" would send the user looking for a file that is there. A share can do without it, so
// this is no bad skin file, but a dropped image overrules it as it does one.
void warnOfUnreadImage(Builder& builder, const MaterialPlan& plan) {
  const std::string home = path::normalise(namedMaterialsOf(builder.model).home);
  SearchLimit limit;
  for (const PlannedMaterial& planned : plan.all) {
    const std::optional<FileId> unread =
        planned.lacksImage() ? findUnreadSkin(builder.index, home, planned.missing[0], limit)
                             : std::nullopt;
    if (!unread) continue;
    const FileRef file = builder.file(*unread);
    const Result<Bytes> start = builder.start(file);
    const Diagnostic why = start ? whyNotAnImage(*start, unreadImage()) : unreadImage();
    return builder.warn(named(file.name(), {"unread-texture", why.message}), kBadSkinFile);
  }
}

}  // namespace

void MaterialImages::findInFolders() {
  const NamedMaterials& own = namedMaterialsOf(builder_.model);
  const FileIndex& all = builder_.index;
  const MaterialPlan wanted = planMaterials(own, scripts, all);
  for (const FileId id : wanted.files()) {
    const Result<Image> image = builder_.image(builder_.file(id));
    if (!builder_.note(id, kBadSkinFile, image.failure())) continue;
    index.add(all.path(id));
    taken_.push_back({std::string(builder_.file(id).name()), *image});
  }
  warnOfUnreadImage(builder_, wanted);

  // An image that came with the model is worth offering only while some material lacks one.
  const bool lacksAny = std::any_of(wanted.all.begin(), wanted.all.end(),
                                    [](const PlannedMaterial& each) { return each.isBare(); });
  for (const FileId id : all.inFolder(path::folder(path::normalise(own.home)))) {
    const std::string& name = all.path(id);
    if (isPictureName(name) && (!lacksAny || isSecondaryImage(name))) builder_.passOver(id);
  }
}

Result<Effect> MaterialImages::take(const FileRef& file) {
  const Result<Image> image = builder_.image(file);
  if (!image) return image.error();
  const FileId added = place(file, *image);
  const MaterialPlan with = plan();

  Effect effect{skinStem(file.name())};
  if (!with.has(index, added)) {
    const PlannedMaterial* fallback = fallbackFor(with, file.name());
    if (!fallback) {
      index.hide(added);
      const std::string advice =
          with.all.empty() ? "" : join({" Name it after one, such as ", with.all[0].name, "."});
      return refusalOf(file, {"matches no texture of ", nameOf(builder_.model), ".", advice});
    }
    overrides_.byMaterial.emplace_back(fallback->key, added);
    if (with.all.size() == 1) overrides_.texture.reset();
    effect.subject = fallback->key.empty() ? "(material)" : skinStem(fallback->name);
  }
  keep(added);
  return effect;
}

Result<Effect> MaterialImages::takeTexture(const FileRef& file, bool mayGoByName) {
  const Result<Image> image = builder_.image(file);
  if (!image) return image.error();
  const NamedMaterials& own = namedMaterialsOf(builder_.model);
  if (own.surfaces.empty())
    return refusalOf(file, {"matches no texture of ", nameOf(builder_.model), "."});

  const FileId added = place(file, *image);
  keep(added);
  const std::string stem = skinStem(file.name());
  if (mayGoByName) {
    const MaterialPlan with = plan();
    for (const FileId id : index.withStem(stem)) {
      if (isNamedLikeAnother(with, id)) return Effect{.subject = stem, .isByName = true};
    }
  }
  overrides_.texture = added;
  return Effect{"(texture)"};
}

MaterialPlan MaterialImages::plan() const {
  return planMaterials(namedMaterialsOf(builder_.model), scripts, index, overrides_);
}

FileId MaterialImages::place(const FileRef& file, const Image& image) {
  taken_.push_back({std::string(file.name()), image});
  return index.add(join({path::folder(namedMaterialsOf(builder_.model).home), file.name()}));
}

void MaterialImages::keep(FileId image) {
  // It is a newer version of any that has its name.
  for (const FileId id : index.withStem(path::stem(index.normalisedPath(image))))
    taken_[id] = Taken(taken_[image]);
  builder_.overrule(kBadSkinFile);
}

}  // namespace mdl
