#include "materials/scripts.h"

#include <utility>

#include "base/limits.h"
#include "base/shorten.h"
#include "files/file_names.h"
#include "materials/script_stages.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Names = std::vector<std::string>;

// "template NAME ARGUMENTS…", and where that is in a definition.
struct TemplateLine {
  size_t start;
  size_t length;
  std::vector<Text> words;
};

std::optional<TemplateLine> findTemplateLine(Text body) {
  Words words(body, "{}");
  for (size_t start = 0; const auto word = words.next(); start = body.size() - words.remaining()) {
    if (word == "{" || word == "}") continue;
    std::vector<Text> line = restOfSetting(words, *word);
    if (line.size() > 1 && equalsIgnoringCase(*word, "template"))
      return TemplateLine{start, body.size() - words.remaining() - start, std::move(line)};
  }
  return std::nullopt;
}

// After the opening brace. None if the text ends first.
std::optional<Text> readBody(Words& words, Text text) {
  const size_t start = text.size() - words.remaining();
  size_t end = start;
  for (size_t depth = 1; const auto word = words.next(); end = text.size() - words.remaining()) {
    if (word == "{") ++depth;
    if (word == "}" && --depth == 0) return text.substr(start, end - start);
  }
  return std::nullopt;
}

// "(a, b)", if that comes next.
Names readList(Words& words) {
  constexpr size_t kLongestWord = 260;
  Names list;
  if (words.peek() != "(") return list;
  words.next();
  for (auto word = words.peek(); word && word != "{" && word != "}"; word = words.peek()) {
    if (words.next() == ")") break;
    if (word != "," && list.size() < kMostArguments)
      list.emplace_back(shortened(*word, kLongestWord));
  }
  return list;
}

// Quake 4's "guide MATERIAL GUIDE(ARGUMENTS)" means what Warsow's templates do.
std::string guideAsTemplate(Words& words) {
  std::string body = join({"template \"", words.next().value_or(""), "\""});
  for (const std::string& argument : readList(words)) body += join({" \"", argument, "\""});
  return body;
}

}  // namespace

bool isScriptName(Text path) {
  return hasExtension(path, "shader mtr guide");
}

Scripts::Dialect Scripts::dialectOf(Text path) {
  return hasExtension(path, "shader") ? Dialect::Shader : Dialect::Mtr;
}

bool Scripts::read(Text text, Dialect dialect) {
  reduced_.clear();
  const bool isMtr = dialect == Dialect::Mtr;
  Words words(text, isMtr ? "{}()," : "{}");
  Text kind;  // the word before the name
  Text name;
  Names parameters;
  int64_t count = 0;
  const auto define = [&](std::string body) {
    const std::string key = materialKey(name);
    const bool isMaterial = !isMtr || !isOneOf(lowerCase(kind), "table skin particle");
    if (isMaterial && !key.empty() && key != "}")
      sources_[key] = {dialect, std::move(body), parameters};
    kind = name = "";
    parameters.clear();
    ++count;
  };
  while (const std::optional<Text> word = words.next()) {
    // A definition may be three letters long, and takes far more than that to keep.
    if (count == limits::kRecords) return false;
    if (word == "{") {
      if (const std::optional<Text> body = readBody(words, text)) define(std::string(*body));
      continue;
    }
    kind = std::exchange(name, *word);
    if (!isMtr || !isOneOf(lowerCase(kind), "guide inlineguide")) continue;
    if (words.peek() == "(") {
      parameters = readList(words);
    } else {
      define(guideAsTemplate(words));
    }
  }
  return true;
}

void Scripts::add(const Scripts& later) {
  reduced_.clear();
  for (const auto& [key, source] : later.sources_) sources_[key] = source;
}

std::vector<Text> Scripts::keys() const {
  std::vector<Text> all;
  all.reserve(sources_.size());
  for (const auto& [key, source] : sources_) all.emplace_back(key);
  return all;
}

const Script* Scripts::find(const std::string& key) const {
  const auto source = sources_.find(key);
  if (source == sources_.end()) return nullptr;
  if (!reduced_.contains(key)) {
    const std::string body = withTemplates(source->second.body);
    const bool isMtr = source->second.dialect == Dialect::Mtr;
    reduced_[key] = reduce(isMtr ? readMtrStages(body) : readShaderStages(body, key), key);
  }
  return &reduced_[key];
}

std::string Scripts::missingTemplateOf(const std::string& key) const {
  const auto source = sources_.find(key);
  const std::string body = source == sources_.end() ? "" : withTemplates(source->second.body);
  const std::optional<TemplateLine> line = findTemplateLine(body);
  const std::string wanted = line ? materialKey(line->words[1]) : "";
  return sources_.contains(wanted) ? "" : wanted;
}

// The line of a template that is missing, or is past the limits, stays as it is.
std::string Scripts::withTemplates(std::string body) const {
  for (int i = 0; i < kMostTemplates; ++i) {
    const std::optional<TemplateLine> line = findTemplateLine(body);
    const auto source = line ? sources_.find(materialKey(line->words[1])) : sources_.end();
    const auto filled = source == sources_.end() ? std::nullopt : fill(source->second, line->words);
    if (!filled) break;
    body.replace(line->start, line->length, join({"\n", *filled, "\n"}));
  }
  return body;
}

// None once all the templates together would come to more than one file may.
std::optional<std::string> Scripts::fill(const Source& source,
                                         const std::vector<Text>& line) const {
  Names parameters = source.parameters;
  for (size_t i = 2; i < line.size() && source.parameters.empty(); ++i)
    parameters.push_back(join({"$", i - 1}));
  parameters.resize(std::min(parameters.size(), line.size() - 2));

  std::string filled;
  for (Text rest = source.body; !rest.empty();) {
    // The longest name counts, so that "$10" is not taken for "$1".
    Text piece = rest.substr(0, 1);
    size_t longest = 0;
    for (size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i].size() <= longest || !rest.starts_with(parameters[i])) continue;
      longest = parameters[i].size();
      piece = line[2 + i];
    }
    filledBytes_ += std::max(piece.size(), longest);
    if (filledBytes_ > limits::kScriptBytes) return std::nullopt;
    filled += piece;
    rest.remove_prefix(std::max<size_t>(longest, 1));
  }
  return filled;
}

}  // namespace mdl
