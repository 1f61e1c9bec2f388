#include "games/load_model.h"

#include "base/path.h"
#include "files/file_names.h"
#include "games/dressing.h"
#include "games/games.h"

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
  return findFormat([&](const Format& format) {
    if (format.probe) return format.probe(start);
    return isOneOf(asChars(start).substr(0, 4), format.magics);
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

bool isPiece(Bytes start) {
  const auto [game, format] = ownerOf(start);
  if (format && format->isMotion) return format->isMotion(start);
  return game && game->pieces && game->pieces->isPiece(start);
}

bool mayBePiece(std::string_view path) {
  const auto mayBeMotion = [&](const Format& format) {
    return format.isMotion && hasExtension(path, format.extensions);
  };
  return findFormat(mayBeMotion).format || !ownerOfPiece(path).empty();
}

std::string ownerOfPiece(std::string_view path) {
  for (const Game* game : allGames()) {
    std::string owner = game->pieces ? game->pieces->ownerOf(path::name(path)) : "";
    if (!owner.empty()) return owner;
  }
  return "";
}

Failure addPiece(Model& model, const UserFile& file) {
  const Pieces* pieces = piecesOf(model);
  if (pieces && pieces->isPiece(file.bytes)) return pieces->add(model, file);
  const Result<Model> other = loadModel(file.path, file.bytes);
  if (!other) return other.error();
  if (isPiece(file.bytes)) {
    return named(path::name(file.path),
                 {errors::kCompanionFile, "holds only animation. Open it together with its mesh."});
  }
  return named(path::name(file.path),
               {errors::kInvalid, "is a model of its own, and no part of this one."});
}

Result<Model> loadModel(std::string_view path, Bytes bytes) {
  const std::string_view name = path::name(path);
  const Owner owner = ownerOf(bytes);
  if (!owner.format) return named(name, whyNotAModel(bytes));
  if (Failure failure = checkFileSize(bytes.size())) return named(name, *failure);
  if (const Pieces* pieces = owner.game->pieces) {
    if (Failure failure = pieces->whyNoModel(name, bytes)) return named(name, *failure);
  }

  Result<Model> model = owner.format->load(bytes);
  if (!model) return named(name, model.error());
  model->path = path;
  model->formatGame = owner.game->code;
  if (model->game.empty()) model->game = owner.game->code;
  if (gameNumber(model->game) == allGames().size()) return named(name, whyNotAModel(bytes));

  model->details.bytes = bytes.size();
  model->details.skins = model->skins.size();
  if (Failure failure = owner.format->finish ? owner.format->finish(*model) : Failure())
    return named(name, *failure);
  followGame(*model, gameOf(*model), model->guess);
  if (model->hasKit()) {
    model->kit->settle(*model);
    return model;
  }
  model->clips = gameOf(*model).clips(*model);
  if (model->clips.clips.empty()) return named(name, whyNotAModel(bytes));
  return model;
}

}  // namespace mdl
