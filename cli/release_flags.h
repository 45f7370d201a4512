// The flags that say what to release, which `plan` and `release` share.
#pragma once

#include <string>

#include <absl/status/statusor.h>

#include <regula/cli/command.h>
#include <regula/privacy/release_options.h>

namespace regula::cli {

class ReleaseFlags {
 public:
  void AddTo(Flags& flags);

  // Not yet checked.
  absl::StatusOr<ReleaseOptions> Options(const Context& context) const;

 private:
  ReleaseOptions options_;
  std::string method_ = "auto";
  std::string group_order_;
};

}  // namespace regula::cli
