#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/internal/output_file.h>

namespace regula::internal {

// An OutputFile that is compressed if its name ends in .gz, .zst, .xz or .bz2, and shows a terminal
// no control codes. Writing returns nothing: the first error is kept, and Commit reports it.
class TextOutput {
 public:
  class Compressor;

  static absl::StatusOr<TextOutput> Create(const std::string& path);
  TextOutput(TextOutput&&) noexcept;
  ~TextOutput();

  bool ok() const { return status_.ok(); }

  // Takes strings, characters and unsigned numbers.
  template <typename... Parts>
  void Write(const Parts&... parts) {
    (Append(parts), ...);
    if (buffer_.size() >= 1 << 18) Flush(/*last=*/false);
  }

  absl::Status Commit();

 private:
  explicit TextOutput(OutputFile file);

  void Append(std::string_view text) { buffer_ += text; }
  void Append(char c) { buffer_ += c; }
  void Append(uint64_t number);
  void Flush(bool last);

  OutputFile file_;
  std::unique_ptr<Compressor> compressor_;
  std::string buffer_;
  absl::Status status_;
  bool to_terminal_ = false;
};

}  // namespace regula::internal
