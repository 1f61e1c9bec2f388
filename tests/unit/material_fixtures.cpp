#include "material_fixtures.h"

#include "check/engines.h"

namespace mdl::test {

std::shared_ptr<OpenDocument> searched(const NamedFiles& files, bool asStored) {
  Host host(files);
  const FileId first = host.files->index.find(path::normalise(files[0].first)).value();
  const Opened result = openWith({.model = {host.files, first}, .asStored = asStored});
  if (!result) throw std::runtime_error(result.error().message);
  EXPECT_EQ(brokenInvariant((*result)->model), "");
  return *result;
}

Viewer opened(const NamedFiles& files, std::string_view fragment) {
  return show(searched(files), fragment);
}

std::shared_ptr<OpenDocument> dropped(const NamedFiles& files) {
  std::shared_ptr<OpenDocument> document = open(files[0].second, files[0].first);
  for (const auto& [name, bytes] : std::span(files).subspan(1))
    EXPECT_EQ(drop(*document, name, bytes), "");
  return document;
}

std::string drop(OpenDocument& document, std::string_view name, const File& bytes) {
  const Result<int> added = document.take(name, bytes);
  EXPECT_EQ(brokenInvariant(document.model), "");
  return added ? "" : added.error().message;
}

std::shared_ptr<OpenDocument> shared(const OpenDocument& document) {
  Host host({shareOf(document.built)});
  const Opened result = host.open(host.gathered.models);
  if (!result) throw std::runtime_error(result.error().message);
  return *result;
}

std::vector<File> savedEveryWay(const std::string& text) {
  const auto changed = [&](auto change) {
    std::string out;
    for (size_t i = 0; i < text.size(); ++i) out += change(i);
    return out;
  };
  const auto lineEnds = [&](const char* end) {
    return changed([&](size_t i) { return text[i] == '\n' ? end : text.substr(i, 1); });
  };
  const std::string capitals =
      changed([&](size_t i) { return static_cast<char>(toupper(text[i])); });
  // The slashes of a comment stay.
  const std::string backslashes = changed([&](size_t i) {
    return text[i] == '/' && i > 0 && isalnum(text[i - 1]) && isalnum(text[i + 1]) ? '\\' : text[i];
  });
  return {textFile(text),
          textFile("\xEF\xBB\xBF" + text),
          utf16File(lineEnds("\r\n")),
          textFile(lineEnds("\r")),
          textFile(capitals),
          textFile(backslashes),
          textFile(trim(text))};
}

NamedFiles with(NamedFiles files, const NamedFiles& more) {
  files.insert(files.end(), more.begin(), more.end());
  return files;
}

NamedFiles imagesNamed(std::string_view paths) {
  NamedFiles files;
  for (const std::string_view path : split(paths, " "))
    files.emplace_back(path, path.ends_with(".lmp") ? lumpFile(20) : tgaFile(1, 1));
  return files;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

const Model& modelOf(const Viewer& viewer) {
  return viewer.document()->model;
}

std::string clipsOf(const Viewer& viewer) {
  return describe(viewer.clips());
}

std::string rounded(const glm::vec3& v) {
  const glm::dvec3 near = glm::round(glm::dvec3(v) * 100.0) / 100.0 + 0.0;
  return join({decimal(near.x, 2), " ", decimal(near.y, 2), " ", decimal(near.z, 2)});
}

std::string placeOf(const Viewer& viewer, uint32_t vertex, size_t part) {
  const Scene scene = viewer.scene(1);
  return rounded(scene.posed(scene.parts[part]).position(vertex));
}

std::string normalOf(const Viewer& viewer, uint32_t vertex) {
  const Scene scene = viewer.scene(1);
  return rounded(scene.posed(scene.parts[0]).normal(vertex));
}

const Material& materialOf(const Viewer& viewer, size_t mesh) {
  const Model& model = modelOf(viewer);
  return model.materials.at(model.materialOf(model.meshes.at(mesh), viewer.skin()));
}

std::string wornBy(const Viewer& viewer) {
  std::string text;
  for (size_t i = 0; i < modelOf(viewer).meshes.size(); ++i) {
    const Material& material = materialOf(viewer, i);
    text += join({i > 0 ? " " : "", material.blend == Blend::Hidden ? "hidden"
                                    : material.frames.empty()       ? "none"
                                                              : material.folder + material.file});
  }
  return text;
}

std::string middleOf(const Viewer& viewer) {
  constexpr size_t kSide = 9;
  const Image picture = rasterise(viewer.scene(1), kSide, kSide);
  const uint8_t* at = &picture.pixels[kSide * kSide / 2 * 4];
  return join({at[0], " ", at[1], " ", at[2], " ", at[3]});
}

std::string findingsOn(const std::shared_ptr<OpenDocument>& document) {
  std::string text;
  for (const Verdict& verdict : checkEngines(document->model)) {
    for (const Rule& rule : verdict.rules) {
      if (verdict.rules[0].passes && !rule.passes)
        text += join({verdict.engine, ": ", rule.name, "; "});
    }
  }
  for (const Diagnostic& note : caveats(document->model)) text += join({note.code, "; "});
  for (const Diagnostic& note : likelyMistakes(document->model)) text += join({note.code, "; "});
  return text;
}

std::string guessesOf(const OpenDocument& document) {
  std::string text = "\n";
  for (const Want& want : document.built.parts[0].wants) {
    for (const std::string& name : want.paths) text += (text.ends_with('\n') ? "" : " ") + name;
    text += "\n";
  }
  return text;
}

}  // namespace mdl::test
