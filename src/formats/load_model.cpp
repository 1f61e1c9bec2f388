#include "formats/load_model.h"

#include "base/path.h"
#include "files/file_names.h"
#include "formats/game_rules.h"
#include "formats/games.h"

namespace mdl {
namespace {

struct Owner {
  const Game* game = nullptr;
  const Format* format = nullptr;
};

template <typename Matches>
Owner findFormat(Matches matches) {
  for (const Game* game : allGames()) {
    for (const Format& format : game->formats) {
      if (matches(format)) return {game, &format};
    }
  }
  return {};
}

Owner ownerOf(Bytes start) {
  const Owner probed =
      findFormat([&](const Format& format) { return format.probe && format.probe(start); });
  return probed.format ? probed : findFormat([&](const Format& format) {
    const uint32_t version = Reader(start).at(4).u32();
    return !format.probe && isOneOf(asChars(start).substr(0, 4), format.magics) &&
           version >= format.leastVersion && version <= format.mostVersion;
  });
}

}  // namespace

bool isModel(Bytes start) {
  return ownerOf(start).format != nullptr;
}

bool isModelName(std::string_view path) {
  const auto hasIt = [&](const Format& format) { return hasExtension(path, format.extensions); };
  return findFormat(hasIt).format != nullptr;
}

uint64_t mostListedBytesOf(std::string_view path) {
  const auto hasIt = [&](const Format& format) { return hasExtension(path, format.extensions); };
  const Format* format = findFormat(hasIt).format;
  return format ? format->mostListedBytes : 0;
}

bool isWorthListing(std::string_view path, Bytes bytes) {
  const Format* format = ownerOf(bytes).format;
  return format && !(format->refuse && format->refuse(path::name(path), bytes));
}

bool isPartOfAModel(Bytes start) {
  const Format* format = ownerOf(start).format;
  return format && format->isPart && format->isPart(start);
}

bool mayBePartOfAModel(std::string_view path) {
  const auto allowsAnyName = [&](const Format& format) {
    return format.isPart && !format.ownerOf && hasExtension(path, format.extensions);
  };
  return findFormat(allowsAnyName).format || !ownerOfPart(path).empty();
}

std::string ownerOfPart(std::string_view path) {
  std::string owner;
  findFormat([&](const Format& format) {
    owner = format.ownerOf ? format.ownerOf(path::name(path)) : "";
    return !owner.empty();
  });
  return owner;
}

Result<Model> loadModel(std::string_view path, Bytes bytes) {
  const std::string_view name = path::name(path);
  const Owner owner = ownerOf(bytes);
  if (!owner.format) return named(name, whyNotAModel(bytes));
  if (Failure failure = checkFileSize(bytes.size())) return named(name, *failure);
  if (Failure failure = owner.format->refuse ? owner.format->refuse(name, bytes) : Failure())
    return named(name, *failure);

  Result<Model> model = owner.format->load(bytes);
  if (!model) return named(name, model.error());
  model->path = path;
  model->formatGame = owner.game->code;
  if (model->game.empty()) model->game = owner.game->code;
  if (!findGame(model->game)) return named(name, whyNotAModel(bytes));

  model->details.bytes = bytes.size();
  model->details.skins = model->skins.size();
  if (Failure failure = owner.format->finish ? owner.format->finish(*model) : Failure())
    return named(name, *failure);
  followGame(*model, gameOf(*model), model->guess);
  model->clips = gameOf(*model).clips(*model);
  return model;
}

}  // namespace mdl
