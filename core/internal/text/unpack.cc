#include <algorithm>
#include <initializer_list>
#include <utility>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/archive.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/decompress.h>
#include <regula/core/internal/text/unpack.h>

namespace regula::internal {
namespace {

// A .gz inside a .tar.gz, which a server has compressed once more.
constexpr int kMaxPackedLayers = 4;
// Every mark lies within a tar archive's first record.
constexpr size_t kPackedMarkBytes = 512;
// A short packed file has zeros in its lengths, and a long one is as good as random.
constexpr size_t kZeroByteWindow = 1 << 16;

std::string LowerBaseName(std::string_view path) {
  return absl::AsciiStrToLower(ToAbsl(path.substr(path.rfind('/') + 1)));
}

std::string_view LastSuffix(std::string_view name) { return name.substr(name.rfind('.') + 1); }

// What comes with a data file in an archive: notes, a system's hidden files, and KONECT's
// descriptions of a graph and of its vertices.
bool IsCompanionFile(std::string_view path) {
  const std::string name = LowerBaseName(path);
  const std::string_view stem = std::string_view(name).substr(0, name.find_first_of("._-"));
  if (IsOneOf(stem, "meta ent") && name[stem.size()] == '.') {
    return !IsOneOf(LastSuffix(name), "csv tsv txt json");
  }
  return name.starts_with('.') || IsOneOf(name, "thumbs.db desktop.ini") ||
         IsOneOf(stem, "readme license licence copying citation");
}

bool IsPartOfWorkbook(std::string_view path) {
  return path == "[Content_Types].xml" || path == "mimetype" ||
         std::ranges::any_of(std::initializer_list<std::string_view>{"_rels/", "docProps/", "xl/"},
                             [&](std::string_view folder) { return path.starts_with(folder); });
}

absl::StatusOr<std::optional<std::string>> NextDataFile(Archive& files) {
  while (true) {
    REGULA_ASSIGN_OR_RETURN(std::optional<std::string> path, files.NextFile());
    if (path && IsPartOfWorkbook(*path)) {
      return Invalid(files.name(), ": this is a workbook; save the sheet as CSV");
    }
    if (!path || !IsCompanionFile(*path)) return path;
  }
}

class OnlyFileSource final : public ByteStream::Source {
 public:
  OnlyFileSource(std::unique_ptr<Archive> files, std::string path)
      : files_(std::move(files)), path_(std::move(path)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    REGULA_ASSIGN_OR_RETURN(const size_t count, files_->Read(buffer));
    if (count > 0) return count;
    REGULA_ASSIGN_OR_RETURN(const std::optional<std::string> other, NextDataFile(*files_));
    if (!other) return 0;
    return Invalid(files_->name(), ": the archive holds more than one file, ", Quoted(path_),
                   " and ", Quoted(*other), "; unpack the one to read");
  }

 private:
  std::unique_ptr<Archive> files_;
  std::string path_;
};

absl::StatusOr<ByteStream> OpenOnlyFile(ByteStream stream, const ExpansionLimit& limit) {
  REGULA_ASSIGN_OR_RETURN(std::unique_ptr<Archive> files, Archive::Open(std::move(stream), limit));
  REGULA_ASSIGN_OR_RETURN(const std::optional<std::string> path, NextDataFile(*files));
  if (!path) return Invalid(files->name(), ": the archive holds no data file");
  std::string name = Cat(files->name(), "/", path->substr(path->starts_with("./") ? 2 : 0));
  return ByteStream(std::move(name), std::make_unique<OnlyFileSource>(std::move(files), *path));
}

// Follows the suffixes of a name, last first, as the layers that they announce come off.
class AnnouncedLayers {
 public:
  explicit AnnouncedLayers(std::string_view path) : name_(LowerBaseName(path)) {}

  // Whether the next suffix is one of `suffixes`. Then it is used up.
  bool Take(std::string_view suffixes) {
    const std::string suffix(LastSuffix(name_));
    if (suffix == name_ || !IsOneOf(suffix, suffixes)) return false;
    name_.resize(name_.size() - suffix.size() - 1);
    if (IsOneOf(suffix, "tgz txz tbz2")) name_ += ".tar";
    return true;
  }

 private:
  std::string name_;
};

std::string_view SuffixesOf(Compression compression) {
  switch (compression) {
    case Compression::kGzip:
      return "gz bgz tgz graphmlz";
    case Compression::kZstd:
      return "zst";
    case Compression::kXz:
      return "xz txz";
    case Compression::kBzip2:
      break;
  }
  return "bz2 tbz2";
}

// Whether `start` begins a gzip header that cannot hide lines of text in an extra field, a comment
// or a name.
bool IsPlainGzip(std::string_view start) {
  constexpr size_t kFlagsOffset = 3;
  constexpr size_t kNameOffset = 10;
  constexpr int kHasName = 0x08;
  if (CompressionOf(start) != Compression::kGzip || start.size() <= kNameOffset) return false;
  if (start[kFlagsOffset] != kHasName) return start[kFlagsOffset] == 0;
  const size_t end = start.find('\0', kNameOffset);
  return end != std::string_view::npos && start.find_first_of("\r\n", kNameOffset) > end;
}

}  // namespace

bool IsNpz(std::string_view start) { return FirstPathInZip(start).ends_with(".npy"); }

absl::StatusOr<ByteStream> Unpack(ByteStream stream) {
  AnnouncedLayers announced(stream.name());
  bool surprise = false;
  std::optional<ExpansionLimit> limit;
  for (int layer = 0; layer < kMaxPackedLayers; ++layer) {
    REGULA_ASSIGN_OR_RETURN(const std::string_view start, stream.Peek(kPackedMarkBytes));
    const std::optional<Compression> compression = CompressionOf(start);
    if (!compression && !IsTar(start) && (!IsZip(start) || IsNpz(start))) break;
    const std::string_view suffixes = compression    ? SuffixesOf(*compression)
                                      : IsZip(start) ? "zip"
                                                     : "tar";
    if (!announced.Take(suffixes) && (layer > 0 || !IsPlainGzip(start))) surprise = true;
    REGULA_ASSIGN_OR_RETURN(const std::string_view window, stream.Peek(kZeroByteWindow));
    if (window.find('\0') == std::string_view::npos) {
      return absl::DataLossError(
          Cat(stream.name(),
              ": starts like a compressed file or a zip archive, and is damaged or "
              "cut short; fetch the file again"));
    }
    if (!limit) limit.emplace(stream);
    if (compression) {
      std::string name = stream.name();
      stream = limit->Apply(std::move(name), Decompress(*compression, std::move(stream)));
    } else {
      REGULA_ASSIGN_OR_RETURN(stream, OpenOnlyFile(std::move(stream), *limit));
      announced = AnnouncedLayers(stream.name());
    }
  }
  stream.packed_without_suffix_ = surprise;
  return stream;
}

}  // namespace regula::internal
