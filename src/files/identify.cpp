#include "files/identify.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/text.h"
#include "images/image_file.h"

namespace mdl {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view mark;
  const char* what;
  const char* advice = nullptr;
};

constexpr const char* kUnpackFirst = "Unpack it first, then open the folder.";
constexpr const char* kOpenItsModel = "Open the .mdl that it belongs to, together with it.";

// A file starts with these. Longer marks come before the shorter ones that they begin with.
constexpr Signature kBinary[] = {
    {"\x1D\0\0\0"sv, "a damaged Quake level or brush model (BSP)"},
    {"BSP2", "a damaged Quake level or brush model (BSP)"},
    {"2PSB", "a damaged Quake level or brush model (BSP)"},
    {"\x1E\0\0\0"sv, "a Half-Life level (BSP)"},
    {"IBSP", "a Quake II or Quake III level (BSP)"},
    {"VBSP", "a Source engine level (BSP)"},
    {"IDSV", "the vertices of a Source model (VVD)", kOpenItsModel},
    {"\7\0\0\0\x18\0\0\0"sv, "the triangles of a Source model (VTX)", kOpenItsModel},
    {"\7\0\0\0\0\2\0\0"sv, "the triangles of a Source model (VTX)", kOpenItsModel},
    {"IDAG", "the animations of a Source model (ANI)", kOpenItsModel},
    {"VTF\0"sv, "a Source texture (VTF)", "Open it together with its .vmt and its .mdl."},
    {"TSDI", "a Source model for a console"},
    {"DARKPLACESMODEL", "a DarkPlaces skeletal model (DPM)"},
    {"ZYMOTICMODEL", "a DarkPlaces skeletal model (Zymotic)"},
    {"IDPC", "a Return to Castle Wolfenstein model (MDC)"},
    {"MDSW", "a Wolfenstein skeletal model (MDS)"},
    {"MDMW", "a Wolfenstein: Enemy Territory mesh (MDM)"},
    {"MDXW", "a Wolfenstein: Enemy Territory skeleton (MDX)"},
    {"RDM5", "an Elite Force skeletal model (MDR)"},
    {"2LGM", "a Jedi Knight or Soldier of Fortune II mesh (Ghoul 2)"},
    {"2LGA", "a Jedi Knight or Soldier of Fortune II skeleton (Ghoul 2)"},
    {"IDPX", "a Kingpin model"},
    {"DKMD", "a Daikatana model"},
    {"header\0\0\0\0\0\0"sv, "a Heretic II model (FM)"},
    {"HMP4", "a 3D GameStudio terrain (HMP)"},
    {"HMP5", "a 3D GameStudio terrain (HMP)"},
    {"HMP7", "a 3D GameStudio terrain (HMP)"},
    {"MDLX", "a Warcraft III model"},
    {"UMDL", "an Urho3D model"},
    {"UMD2", "an Urho3D model"},
    {"DMDL", "a Digitrakker music module"},
    {"glTF", "a glTF model"},
    {"\xABKTX ", "a KTX image, which this viewer does not read", "Save it as PNG or TGA."},
    {"WAD2", "a Quake texture collection (WAD)"},
    {"PACK", "a PAK archive", kUnpackFirst},
    {"PK\x03\x04", "a ZIP archive", kUnpackFirst},
    {"HROT", "a HROT archive", kUnpackFirst},
    {"SPAK", "a SiN archive", kUnpackFirst},
    {"Rar!", "a RAR archive", kUnpackFirst},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpackFirst},
    {"\x1F\x8B", "a gzip archive", kUnpackFirst},
    {"BZh", "a bzip2 archive", kUnpackFirst},
    {"\x28\xB5\x2F\xFD", "a Zstandard archive", kUnpackFirst},
};

constexpr const char* kDownloadAgain =
    "Download the file itself, from the site's raw or download link.";

// These are in lower case, and appear somewhere near the start. The order settles overlaps.
constexpr Signature kText[] = {
    {"version https://git-lfs", "a Git LFS pointer",
     "The file itself was never downloaded: run \"git lfs pull\"."},
    {"<!doctype html", "a web page (HTML)", kDownloadAgain},
    {"<html", "a web page (HTML)", kDownloadAgain},
    {"formatversion", "a Warcraft III text model"},
    {"# mathworks opc text package", "a Simulink model"},
    {"newmodel", "a Neverwinter Nights text model"},
    {"filedependancy", "a Neverwinter Nights text model"},
    {"#maxmodel", "a Neverwinter Nights text model"},
    {"{utf-8}", "a Vensim simulation"},
    {"(object petal", "a Rational Rose model"},
    {"model {", "a Simulink model"},
    {"library {", "a Simulink library"},
    {"mdl 1.", "an NVIDIA material definition"},
};

}  // namespace

Diagnostic identify(Bytes start, std::string_view whatOpens) {
  const auto itIs = [&](std::string_view what, const char* advice = nullptr) {
    return Diagnostic{
        advice || !whatOpens.empty() ? errors::kUnsupportedFormat : errors::kUnknownFormat,
        join({"is ", what, ". ", advice ? advice : whatOpens})};
  };
  if (start.empty()) return {errors::kEmpty, "is empty. It may be a failed download or export."};
  const std::string_view bytes = asChars(start).substr(0, kIdentifyBytes);
  for (const Signature& signature : kBinary) {
    if (bytes.starts_with(signature.mark)) return itIs(signature.what, signature.advice);
  }
  if (bytes.starts_with("RIFF") && bytes.find("MDL", 8) == 8) {
    return itIs("a Microsoft Flight Simulator model");
  }
  // Its length comes first, and then the version of its header and the way to its blocks.
  if (bytes.find("\x0C\0"sv, 4) == 4 && bytes.find("\x08\0\0\0"sv, 8) == 8)
    return itIs("a compiled Source 2 file, such as a .vmdl_c");
  if (bytes.starts_with("RIFF") && bytes.find("WEBP", 8) == 8) return unreadImage();
  if (decoderFor(start)) return itIs("an image, not a model", "Open it together with its model.");
  if (bytes.starts_with("\0\0\0\0"sv)) {
    return itIs(
        "a Neverwinter Nights or Knights of the Old Republic model, or has been wiped with zeros");
  }

  const std::string text = lowerCase(decodeTextFile(bytes));
  for (const Signature& signature : kText) {
    if (contains(text, signature.mark)) return itIs(signature.what, signature.advice);
  }
  return {errors::kUnknownFormat, join({"is not in a known model format. ", whatOpens})};
}

}  // namespace mdl
