// What release 0.1.0 offered is still there. The files beside this one do the same for its headers.
#include <set>
#include <string>
#include <vector>

#include <absl/strings/str_split.h>
#include <gmock/gmock.h>

#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

TEST(Released, EveryCommandKeepsItsFlags) {
  const std::string listing = ReadFile(SourcePath("tests/compat/data/flags-0.1.0.tsv"));
  const std::vector<std::string> rows = absl::StrSplit(listing, '\n', absl::SkipEmpty());
  ASSERT_EQ(rows.size(), 16);
  for (const std::string& row : rows) {
    const std::pair<std::string, std::string> cells = absl::StrSplit(row, '\t');
    const std::vector<std::string> flags = absl::StrSplit(cells.second, ' ');
    const Outcome help = RunRegula(absl::StrSplit(cells.first + " --help", ' '));
    const std::set<std::string> words = absl::StrSplit(help.out, absl::ByAnyChar(" ,\n"));
    EXPECT_THAT(words, testing::IsSupersetOf(flags)) << cells.first;
  }
}

// The build compiles and runs every example, so these are programs of that release that still work.
TEST(Released, ItsExamplesAreUnchanged) {
  const Outcome check = RunProcess({"env", "--chdir", SourcePath(""), "sha256sum", "--check",
                                    "tests/compat/data/examples-0.1.0.sha256"});
  EXPECT_EQ(check.status, 0) << check.out;
}

}  // namespace
}  // namespace regula::test
