#include "games/source/mesh_files.h"

#include "base/encoding.h"
#include "games/source/geometry.h"
#include "games/source/source_model.h"

namespace mdl::source {
namespace {

struct MeshFile {
  FileRef file;
  SharedBytes bytes;
};

// Of several, it takes the first that was compiled with the model.
std::optional<MeshFile> readMeshFile(Builder& builder, Finder& finder,
                                     const std::vector<std::string>& endings, uint64_t checksumAt) {
  std::optional<FileRef> chosen = finder.findBeside(endings, Need::Mesh);
  if (!chosen) return std::nullopt;
  for (const FileRef& each : finder.allBeside(endings)) {
    const Result<Bytes> start = builder.start(each);
    if (!start && start.error().code == std::string_view(kUnread)) return std::nullopt;
    if (!start || Reader(*start).at(checksumAt).u32() != studioOf(builder.model).checksum) continue;
    chosen = each;
    break;
  }
  const Result<SharedBytes> bytes = builder.share(*chosen);
  if (bytes) return MeshFile{*chosen, *bytes};
  finder.note(*chosen, bytes.error());
  return std::nullopt;
}

}  // namespace

void addMeshFiles(Builder& builder, Finder& finder) {
  Model& model = builder.model;
  const Studio& studio = studioOf(model);
  if (studio.meshes.empty()) return;
  const std::optional<MeshFile> vvdFile = readMeshFile(builder, finder, {".vvd"}, 8);
  const std::optional<MeshFile> vtxFile =
      readMeshFile(builder, finder, {".dx90.vtx", ".vtx", ".dx80.vtx", ".sw.vtx"}, 16);
  if (builder.isWaiting()) return;

  const Result<Vvd> vvd = Vvd::read(vvdFile ? Bytes(vvdFile->bytes) : Bytes());
  const Bytes vtx = vtxFile ? Bytes(vtxFile->bytes) : Bytes();
  const Result<VtxHeader> header = readVtxHeader(vtx);
  const Result<MeshTriangles> triangles = header ? readTriangles(vtx, studio, 0) : header.error();
  const Failure misfit =
      vvd && triangles ? setGeometry(model, studio, *vvd, *triangles) : Failure();
  const auto note = [&](const MeshFile& source, const Failure& failure,
                        std::optional<uint32_t> checksum) {
    const bool isStale = checksum && *checksum != studio.checksum;
    const std::string stale = join({printable(source.file.name()), " is from another compile than ",
                                    nameOf(model), ": their checksums differ."});
    if (failure) {
      finder.note(source.file, isStale ? Diagnostic{errors::kInvalid, stale + " It does not fit."}
                                       : named(source.file.name(), *failure));
    } else if (finder.note(source.file, {}) && isStale) {
      builder.warn({kChecksumMismatch, stale + " The game refuses that."});
    }
  };
  if (vvdFile)
    note(*vvdFile, vvd ? misfit : vvd.error(), vvd ? std::optional(vvd->checksum) : std::nullopt);
  if (vtxFile)
    note(*vtxFile, triangles.failure(), header ? std::optional(header->checksum) : std::nullopt);
  if (!vvd || !triangles || misfit) return;

  const auto own = std::make_shared<SourceModel>(sourceModelOf(model));
  own->vvd = vvdFile->bytes;
  own->vtx = vtxFile->bytes;
  model.own = own;
  model.lodCount = header->levels;
}

void useLod(Model& model, int lod) {
  const SourceModel& own = sourceModelOf(model);
  const Result<MeshTriangles> triangles = readTriangles(own.vtx, *own.studio, lod);
  const Failure failure = triangles
                              ? setGeometry(model, *own.studio, *Vvd::read(own.vvd), *triangles)
                              : triangles.error();
  if (failure)
    model.warnings.push_back(
        {kBadCompanion,
         join({"Level of detail ", lod, " cannot be shown, because its file ", failure->message})});
}

}  // namespace mdl::source
