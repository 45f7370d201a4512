#include <archive.h>
#include <archive_entry.h>

#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/archive.h>

namespace regula::internal {
namespace {

constexpr std::string_view kZipClosingMark = "PK\x05\x06";
constexpr size_t kTarRecordBytes = 512;
// More than a zip's closing record and the longest comment that may follow it.
constexpr size_t kArchiveBlockBytes = 1 << 17;

absl::Status ArchiveCutShort(std::string_view name) {
  return absl::DataLossError(Cat(name, ": the archive is cut short; fetch the file again"));
}

}  // namespace

bool IsZip(std::string_view start) {
  return start.starts_with("PK\x03\x04") || start.starts_with(kZipClosingMark);
}

std::string_view FirstPathInZip(std::string_view start) {
  constexpr size_t kLengthOffset = 26;
  constexpr size_t kPathOffset = 30;
  if (!IsZip(start) || start.size() < kPathOffset || start[kLengthOffset + 1] != 0) return {};
  return start.substr(kPathOffset, static_cast<uint8_t>(start[kLengthOffset]));
}

bool IsTar(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr size_t kMarkOffset = 257;
  // Text in UTF-16 or UTF-32 can hold any bytes there, but no path starts with its byte-order mark.
  if (start.size() <= kMarkOffset || start[0] == '\0' || (start[0] & 0xFE) == 0xFE) return false;
  const std::string_view mark = start.substr(kMarkOffset);
  return mark.starts_with("ustar\0"sv) || mark.starts_with("ustar  \0"sv);
}

Archive::Archive(ByteStream input, ExpansionLimit limit)
    : input_(std::move(input)),
      limit_(std::move(limit)),
      reader_(archive_read_new(), archive_read_free) {}

absl::StatusOr<std::unique_ptr<Archive>> Archive::Open(ByteStream input, ExpansionLimit limit) {
  REGULA_ASSIGN_OR_RETURN(const std::string_view start, input.Peek(kZipClosingMark.size()));
  const bool zip = IsZip(start);
  auto self = std::make_unique<Archive>(std::move(input), std::move(limit));
  archive* const reader = self->reader_.get();
  if (reader == nullptr) return absl::ResourceExhaustedError("no memory to read an archive");
  self->zip_ = zip;
  // No other format, and no filter: some filters start other programs.
  (zip ? archive_read_support_format_zip_streamable : archive_read_support_format_tar)(reader);
  const auto read = [](archive*, void* data, const void** block) -> la_ssize_t {
    Archive& owner = *static_cast<Archive*>(data);
    if (!owner.ReadBlock()) return owner.input_status_.ok() ? 0 : ARCHIVE_FATAL;
    *block = owner.block_.data();
    return static_cast<la_ssize_t>(owner.block_.size());
  };
  if (archive_read_open(reader, self.get(), nullptr, read, nullptr) != ARCHIVE_OK) {
    return self->Failure();
  }
  return self;
}

bool Archive::ReadBlock() {
  std::string next(kArchiveBlockBytes, '\0');
  const absl::StatusOr<size_t> count = input_.Read(next);
  input_status_.Update(count.status());
  next.resize(count.value_or(0));
  if (next.empty()) return false;
  earlier_block_ = std::exchange(block_, std::move(next));
  return true;
}

absl::StatusOr<std::optional<std::string>> Archive::NextFile() {
  while (true) {
    // libarchive would pass over the rest by unpacking it, with no limit.
    for (std::string rest; in_file_;) {
      rest.resize(kArchiveBlockBytes);
      REGULA_RETURN_IF_ERROR(Read(rest).status());
    }
    archive_entry* entry = nullptr;
    const int result = archive_read_next_header(reader_.get(), &entry);
    if (result == ARCHIVE_EOF) {
      REGULA_RETURN_IF_ERROR(CheckClosingMark());
      return std::nullopt;
    }
    // A warning is of a path that this locale cannot spell, or of an attribute.
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN) return Failure();
    if (archive_entry_is_encrypted(entry) != 0) {
      return Invalid(name(), ": the archive is encrypted; unpack it first");
    }
    in_file_ = true;
    if (archive_entry_filetype(entry) != AE_IFREG) continue;
    const char* const path = archive_entry_pathname(entry);
    return Printable(path != nullptr ? path : "a file");
  }
}

absl::StatusOr<size_t> Archive::Read(std::span<char> buffer) {
  if (!in_file_) return 0;
  const la_ssize_t count = archive_read_data(reader_.get(), buffer.data(), buffer.size());
  if (count < 0) return Failure();
  in_file_ = count > 0;
  unpacked_ += count;
  REGULA_RETURN_IF_ERROR(limit_.Check(name(), unpacked_));
  return count;
}

absl::StatusOr<Bytes> Archive::ReadFile() {
  const auto bytes = std::make_shared<LargeArray<char>>();
  size_t size = 0;
  while (in_file_) {
    if (size == bytes->size()) REGULA_RETURN_IF_ERROR(At(name(), bytes->Grow(kArchiveBlockBytes)));
    REGULA_ASSIGN_OR_RETURN(const size_t count, Read(bytes->span().subspan(size)));
    size += count;
  }
  return Bytes(bytes, {bytes->data(), size});
}

// libarchive takes an end between two files for the end of the archive. Reading on to the end also
// has any compression around the archive verify its checksum.
absl::Status Archive::CheckClosingMark() {
  while (ReadBlock()) continue;
  REGULA_RETURN_IF_ERROR(input_status_);
  const std::string tail = earlier_block_ + block_;
  const bool closed = zip_ ? tail.rfind(kZipClosingMark) != std::string::npos
                           : tail.ends_with(std::string(kTarRecordBytes, '\0'));
  return closed ? absl::OkStatus() : ArchiveCutShort(name());
}

absl::Status Archive::Failure() const {
  REGULA_RETURN_IF_ERROR(input_status_);
  const char* const cause = archive_error_string(reader_.get());
  return absl::DataLossError(Cat(name(), ": the archive is damaged or cut short (",
                                 Abbreviate(cause != nullptr ? cause : "no file follows", 100),
                                 "); fetch the file again, or unpack it first"));
}

}  // namespace regula::internal
