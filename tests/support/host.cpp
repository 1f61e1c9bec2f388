#include "support/host.h"

namespace mdl::test {
namespace {

Answer answerTo(const Request& request, const NamedFiles& server) {
  if (request.action == Request::Action::Read) return {.bytes = bytesOf(request.slice)};
  if (request.action == Request::Action::Store)
    return {.files = {hostFile(request.path, request.bytes)}};
  // Only the scripts can decompress, so a ".bz2" here has the plain bytes, and LZMA is damaged.
  if (request.action == Request::Action::Bunzip || request.action == Request::Action::Inflate)
    return {.files = {hostFile(request.path, bytesOf(request.slice))}};
  if (request.action == Request::Action::Unlzma)
    return {named(request.path, damaged({"it is LZMA"}))};
  if (request.action == Request::Action::ListZip || request.action == Request::Action::Unpack) {
    static const MemoryFile kUnlisted{Bytes()};
    const Source& source = *request.slice.source;
    const auto& archive =
        source.ranges().empty() ? static_cast<const MemoryFile&>(source) : kUnlisted;
    Answer answer{.files = archive.entries, .unpackedBytes = archive.unpackedBytes};
    if (answer.files.empty()) answer.failure = named(request.path, damaged({"it is a ZIP"}));
    return answer;
  }
  for (const auto& [path, bytes] : server) {
    if (path == request.path) return {.bytes = bytes, .files = {hostFile(path, bytes)}};
  }
  return {Diagnostic{"not-found", request.path + " was not found."}};
}

}  // namespace

File bytesOf(const Slice& slice) {
  Writer writer;
  for (const Slice& range : slice.source->ranges()) writer.bytes(bytesOf(range));
  const File joined = writer;
  const Bytes whole = slice.source->ranges().empty()
                          ? Bytes(static_cast<const MemoryFile&>(*slice.source).bytes)
                          : Bytes(joined);
  const auto end = static_cast<size_t>(std::min<uint64_t>(slice.end, whole.size()));
  const auto start = static_cast<size_t>(std::min<uint64_t>(slice.start, end));
  const Bytes part = whole.subspan(start, end - start);
  return {part.begin(), part.end()};
}

HostFile hostFile(std::string_view path, Bytes bytes) {
  return {.source = std::make_shared<MemoryFile>(bytes),
          .path = std::string(path),
          .isLoose = !contains(path, "/")};
}

std::vector<HostFile> hostFiles(const NamedFiles& files) {
  std::vector<HostFile> given;
  for (const auto& [path, bytes] : files) given.push_back(hostFile(path, bytes));
  return given;
}

std::vector<std::string> run(Job& job, const NamedFiles& server) {
  std::vector<std::string> paths;
  for (std::vector<Request> requests = job.next(); !requests.empty(); requests = job.next()) {
    for (size_t i = 0; i < requests.size(); ++i) {
      paths.push_back(requests[i].path);
      job.answer(i, answerTo(requests[i], server));
    }
  }
  return paths;
}

Opened openWith(Recipe recipe, Offering::Plan plan, const NamedFiles& server) {
  Offering offering(std::move(recipe), std::move(plan));
  std::vector<std::string> requests = run(offering, server);
  const Built& built = offering.built();
  if (!built.document) return built.document.error();
  return std::make_shared<OpenDocument>(OpenDocument{**built.document, offering.recipe(), built,
                                                     offering.refusals(), std::move(requests)});
}

Opened openDocument(std::string_view path, Bytes bytes) {
  return openWith({locateModel(hostFile(path, bytes), {}, false)});
}

Opened openByUrl(const NamedFiles& server, const NamedFiles& companions, Choices choices) {
  const HostFile model = hostFile(server[0].first, server[0].second);
  return openWith({locateModel(model, hostFiles(companions), true), std::move(choices)}, {},
                  server);
}

Result<int> OpenDocument::take(std::string_view name, Bytes bytes, Choice::Kind kind) {
  Offering offering(recipe, {.offers = {{kind, locateModel(hostFile(name, bytes), {}, false)}}});
  run(offering);
  if (!offering.refusals().empty()) return offering.refusals()[0];
  recipe = offering.recipe();
  built = offering.built();
  Document::operator=(**built.document);
  return std::max(offering.skin(), 0);
}

std::string OpenDocument::paths() const {
  std::string all;
  for (const Ingredient& ingredient : built.ingredients()) all += ingredient.file.path() + " ";
  return all;
}

Host::Host(std::vector<HostFile> given) {
  Gathering gathering(files, std::move(given));
  reads = run(gathering).size();
  gathered = gathering.result();
}

Opened Host::open(const std::vector<FileId>& models, bool asStored) {
  Offering::Plan plan;
  for (const FileId id : std::span(models).subspan(1)) plan.others.push_back({files, id});
  for (const FileId id : gathered.spares) plan.spares.push_back({files, id});
  const FileRef first{files, models[0]};
  Opened opened =
      openWith({first, startingChoices(first), std::nullopt, asStored}, std::move(plan));
  reads += opened ? (*opened)->requests.size() : 0;
  return opened;
}

std::string Host::pathsOf(const std::vector<FileId>& ids) const {
  std::string paths;
  for (const FileId id : ids) paths += files->index.path(id) + " ";
  return paths;
}

Edit withPicture(Edit edit, Bytes bytes, std::string_view name) {
  edit.file = locateModel(hostFile(name, bytes), {}, false);
  return edit;
}

Result<Draft> edited(const NamedFiles& files, Edits edits, const std::string& name) {
  const Host host(files);
  const Result<std::vector<FileId>> models = candidates(*host.files, host.gathered, "");
  if (!models) return models.error();
  Editing editing({{host.files, models->front()}}, {std::move(edits)});
  run(editing);
  if (editing.failure) return *editing.failure;
  const Failure failure =
      name.empty() ? Failure() : editing.draft.rename((*editing.built.document)->model, name);
  return failure ? *failure : Result(editing.draft);
}

HostFile shareOf(const Built& built) {
  const auto zip = std::make_shared<MemoryFile>(textFile("PK\x03\x04"));
  std::string folder;
  for (const auto& [file, role, skin] : built.ingredients()) {
    const bool keepsPlace = isOneOf(role, "model nearby compare original");
    if (isOneOf(role, "compare original")) folder = "added/second/";
    HostFile& entry = zip->entries.emplace_back(hostFile(
        keepsPlace ? folder + file.path() : join({"added/", zip->entries.size(), "/", file.name()}),
        bytesOf(file->slice)));
    entry.isLoose = false;
    entry.role = role;
    entry.skin = skin;
  }
  return {.source = zip, .path = "share.zip", .isLoose = true};
}

}  // namespace mdl::test
