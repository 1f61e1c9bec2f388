#pragma once

#include <cstdint>

// Far above any real file (the largest known model is 3.6 MB), and low enough that whatever passes
// fits a 32-bit heap. docs/formats.md lists them for users.
namespace mdl::limits {

inline constexpr uint64_t kMegabyte = uint64_t{1024} * 1024;

inline constexpr uint64_t kFileBytes = 256 * kMegabyte;
inline constexpr uint64_t kDecodedBytes = 512 * kMegabyte;
inline constexpr int64_t kSkinSide = 8192;
inline constexpr int64_t kScannedPixels = 16 * kSkinSide * kSkinSide;  // a JPEG's pixels × scans
inline constexpr int64_t kSkins = 4096;
inline constexpr int64_t kVertices = 1'000'000;
inline constexpr int64_t kTriangles = 2'000'000;
inline constexpr int64_t kPoses = 100'000;
// Vertices × poses that have to be computed, as an MDL7's are. This one bounds time.
inline constexpr int64_t kComputedVertices = 20'000'000;
inline constexpr int64_t kBones = 256;  // a vertex names one in a byte
// Bones × frames × blends, over all sequences. Loading checks each, so this bounds time too.
inline constexpr int64_t kBoneKeys = 20'000'000;
// The same, for formats whose keys are unpacked as they are read.
inline constexpr int64_t kUnpackedKeys = 4'000'000;
inline constexpr int64_t kWeights = 4'000'000;
inline constexpr int64_t kTags = 256;
inline constexpr int64_t kInputs = 1024;  // pose parameters or flex controllers, in one file
inline constexpr int64_t kMorphs = 4096;
inline constexpr int64_t kMorphMoves = 4'000'000;
inline constexpr int64_t kIncludes = 64;  // other models that lend one their sequences
inline constexpr int64_t kMaterialFolders = 64;
inline constexpr int64_t kWorn = 8;    // models that one wears
inline constexpr int64_t kParts = 24;  // models and flashes in one picture
inline constexpr int64_t kMeshes = 16'384;
inline constexpr int64_t kRecords = 65'536;  // events, hitboxes or the like, each kind in all
inline constexpr int64_t kClips = 4096;      // in one file
inline constexpr uint64_t kClipFileBytes = kMegabyte;  // and each .skin, animation.cfg or .md5scale
inline constexpr uint64_t kScriptBytes = 4 * kMegabyte;
inline constexpr uint64_t kTextModelBytes = 64 * kMegabyte;
// For a model that names a material for each mesh.
inline constexpr int64_t kNamedSurfaces = 1024;
inline constexpr int64_t kSkinFiles = 256;
inline constexpr int64_t kScriptFiles = 2000;    // that are searched for one model, of each kind
inline constexpr int64_t kAnimationFiles = 512;  // beside one mesh

// For everything that is opened together. An archive that can be read in slices counts towards the
// bytes only if it is compressed inside another.
inline constexpr int64_t kFiles = 200'000;
inline constexpr uint64_t kInflatedBytes = 1024 * kMegabyte;
inline constexpr int kArchiveDepth = 3;
// The paths of all that is in archives. A folder's name may be stored once and be in all of them.
inline constexpr uint64_t kListedPathBytes = 32 * kMegabyte;
inline constexpr uint64_t kStrangersPathBytes = 4 * kMegabyte;  // in an upload or a link's data
// For one VPK or GMA. The games themselves have room for no longer path.
inline constexpr uint64_t kDirectoryBytes = 128 * kMegabyte;
inline constexpr uint64_t kStoredPathBytes = 260;

// Squares of distances up to this still fit a float, so no later sum turns into infinity.
inline constexpr float kCoordinate = 1e9F;

}  // namespace mdl::limits
