#include "games/load_model.h"

#include "base/path.h"
#include "files/file_names.h"
#include "games/common/repair.h"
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
  return findFormat(
      [&](const Format& format) { return isOneOf(asChars(start).substr(0, 4), format.magics); });
}

Failure measurePoses(Model& model) {
  for (uint32_t i = 0; i < model.poseCount(); ++i) {
    Pose& pose = model.poses[i];
    for (const PackedVertex& extreme :
         model.vertices.range(model.vertexIndex(i, 0), model.vertexCount)) {
      const glm::vec3 corner = extreme.steps() * pose.scale + pose.offset;
      if (!isUsablePoint(corner)) {
        return damaged({"the scale or position of ", nth("pose", i, model.poseCount()),
                        " is not a usable number"});
      }
      pose.bounds.add(corner);
    }
  }
  return {};
}

Failure checkTriangles(Model& model) {
  const uint32_t stated = model.details.triangles;
  size_t kept = 0;
  for (Mesh& mesh : model.meshes) {
    kept += mesh.indices.size() / 3;
    for (Corner& corner : mesh.corners) {
      if (!isUsablePoint({corner.uv, 0})) corner.uv = glm::vec2(0);
    }
  }
  if (stated == 0 && kept == 0) {
    return Diagnostic{errors::kNoTriangles, "has no triangles, so there is nothing to draw."};
  }
  if (kept == 0) return damaged({"all its triangles use vertices that do not exist"});
  if (kept < stated) {
    model.warnings.push_back(
        {"bad-triangles", join({"Left out ", counted(stated - kept, "triangle"),
                                " with a vertex that does not exist."})});
  }
  return {};
}

// What every format of packed poses needs after parsing, so that a loader only reads its bytes.
Failure finish(Model& model) {
  if (model.isSkeletal()) return {};
  if (Failure failure = checkTriangles(model)) return failure;
  if (Failure failure = measurePoses(model)) return failure;
  repairWinding(model);
  repairNormals(model);
  if (const uint64_t extra = model.details.trailingBytes) {
    model.warnings.push_back(
        {"trailing-bytes",
         join({"The file goes on for ", counted(extra, "byte"),
               " after the model. Editors leave notes there, and games ignore them."})});
  }
  return {};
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
  const Game* game = ownerOf(start).game;
  return game && game->pieces && game->pieces->isPiece(start);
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
  return named(path::name(file.path),
               {errors::kInvalid, "is a model of its own, and no part of this one."});
}

Result<Model> loadModel(std::string_view path, Bytes bytes) {
  const std::string_view name = path::name(path);
  const Owner owner = ownerOf(bytes);
  if (!owner.format) return named(name, whyNotAModel(bytes));
  if (Failure failure = checkFileSize(bytes.size())) return named(name, *failure);
  if (const Pieces* pieces = hasSkeletons() ? owner.game->pieces : nullptr) {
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
  if (Failure failure = finish(*model)) return named(name, *failure);
  followGame(*model, gameOf(*model), model->guess);
  model->clips = gameOf(*model).clips(*model);
  if (model->clips.clips.empty()) return named(name, whyNotAModel(bytes));
  return model;
}

}  // namespace mdl
