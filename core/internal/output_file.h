#pragma once

#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace regula::internal {

// A file that appears whole or not at all. Bytes go to a nameless file in the same folder, which
// Commit puts in place, so an error, an interrupt or a kill leaves the old contents and no debris.
// "-" (standard output), pipes and devices cannot be replaced, and are written directly.
class OutputFile {
 public:
  // Fails now if the file could not be created later.
  static absl::StatusOr<OutputFile> Create(const std::string& path);

  OutputFile(OutputFile&& other) noexcept;
  OutputFile& operator=(OutputFile&&) = delete;
  ~OutputFile();

  // Buffered. After a failure every later call fails too.
  absl::Status Write(std::string_view bytes);
  // Makes the contents durable and gives them their name.
  absl::Status Commit();

 private:
  explicit OutputFile(std::string path) : path_(std::move(path)) {}

  absl::Status OpenBeside();
  absl::Status Send(std::string_view bytes);
  absl::Status Fail();

  std::string path_;
  std::string target_;     // The file to replace, links resolved; empty when writing directly.
  std::string temporary_;  // The name that the bytes have meanwhile, if they have one.
  std::string buffer_;
  int descriptor_ = -1;
  absl::Status status_;
};

absl::Status WriteWholeFile(const std::string& path, std::string_view contents);

}  // namespace regula::internal
