// The flags that say how delimited text is written, for graphs and tables alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/text_options.h>

namespace regula::cli {

class Flags;

class TextFlags {
 public:
  // Declares --separator, --header, --no-header, --skip-lines, --comments, --quotes and --encoding.
  void AddTo(Flags& flags);

  absl::StatusOr<TextOptions> Options() const;

 private:
  std::string encoding_;
  std::string separator_;
  std::optional<uint64_t> skip_lines_;
  std::string comments_;
  std::string quotes_;
  bool header_ = false;
  bool no_header_ = false;
};

}  // namespace regula::cli
