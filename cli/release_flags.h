// The flags that say what to release, which `plan` and `release` share.
#pragma once

#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/cli/command.h>
#include <regula/privacy/release_options.h>

namespace regula::cli {

class ReleaseFlags {
 public:
  void AddTo(Flags& flags);

  // All but the labels, which can be read only once the vertices are known. Not yet checked.
  absl::StatusOr<ReleaseOptions> Options(const Context& context) const;
  const std::optional<std::string>& label_file() const { return label_file_; }

 private:
  ReleaseOptions options_;
  std::string method_ = "auto";
  std::optional<std::string> label_file_;
};

}  // namespace regula::cli
