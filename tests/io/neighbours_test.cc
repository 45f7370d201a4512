#include <gtest/gtest.h>

#include <regula/core/internal/fast_random.h>
#include <regula/tests/io/neighbour_check.h>
#include <regula/tests/support/files.h>

namespace regula::test {
namespace {

TEST(FileLemma, AcceptedFilesThatDifferInOneVertexsRowsAreNeighbours) {
  constexpr int kPairs = 3000;
  constexpr int kChoicesInAPair = 400;
  const TempDir dir;
  int accepted = 0;
  int labelled = 0;
  int faults = 0;
  uint64_t state = 0;
  for (int pair = 0; pair < kPairs && faults < 20; ++pair) {
    std::string bytes(kChoicesInAPair, ' ');
    for (char& byte : bytes) byte = static_cast<char>(internal::Mix64(++state));
    const PairOutcome outcome = PairCheck(dir.Path(""), bytes).Run();
    EXPECT_TRUE(outcome.fault.empty()) << "pair " << pair << ": " << outcome.fault;
    faults += outcome.fault.empty() ? 0 : 1;
    accepted += outcome.accepted ? 1 : 0;
    labelled += outcome.labelled ? 1 : 0;
  }
  // A reader that refused everything would keep the lemma too.
  EXPECT_GT(accepted, kPairs / 3);
  EXPECT_GT(labelled, kPairs / 4);
}

}  // namespace
}  // namespace regula::test
