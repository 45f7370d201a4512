#include <regula/cli/release_command.h>

namespace regula::cli {
namespace {

const bool kRelease =
    Register<ReleaseCommand>({.name = "release",
                              .summary = "Publish a graph's template under node-level privacy",
                              .output = Output::kJson,
                              .output_help = "Write the template here"});

}  // namespace
}  // namespace regula::cli
