#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/bytes.h>
#include <regula/core/internal/text/expansion_limit.h>

struct archive;

namespace regula::internal {

// Whether `start`, of 512 bytes if there are so many, begins a zip or a tar archive.
bool IsZip(std::string_view start);
bool IsTar(std::string_view start);

// The path of the first file in the zip archive that `start` begins, or nothing.
std::string_view FirstPathInZip(std::string_view start);

// The files of a zip or tar archive, read once and in order, through libarchive. Nothing is written
// to disk, so a file's path is only a name.
class Archive {
 public:
  // All the files together, read or passed over, must stay within `limit`.
  static absl::StatusOr<std::unique_ptr<Archive>> Open(ByteStream input, ExpansionLimit limit);
  Archive(ByteStream input, ExpansionLimit limit);

  const std::string& name() const { return input_.name(); }

  // Moves to the next regular file, and returns its path, made printable. At the end it returns
  // nothing, once the archive has proved whole.
  absl::StatusOr<std::optional<std::string>> NextFile();

  // Puts some of that file's bytes in the buffer and counts them: 0 only at its end.
  absl::StatusOr<size_t> Read(std::span<char> buffer);

  // All of them.
  absl::StatusOr<Bytes> ReadFile();

 private:
  // Reads the next block of the input into `block_`. False at the end, or on an error.
  bool ReadBlock();
  absl::Status CheckClosingMark();
  absl::Status Failure() const;

  ByteStream input_;
  ExpansionLimit limit_;
  absl::Status input_status_;
  std::string block_;
  std::string earlier_block_;
  uint64_t unpacked_ = 0;
  bool zip_ = false;
  bool in_file_ = false;
  std::unique_ptr<archive, int (*)(archive*)> reader_;  // Last, since it calls back until freed.
};

}  // namespace regula::internal
