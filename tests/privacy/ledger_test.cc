#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include <absl/strings/str_replace.h>

#include <regula/privacy/ledger.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

TEST(Budget, ComposesExactly) {
  Budget budget = Ok(Budget::Create(1, 1e-6));
  for (int i = 0; i < 3; ++i) EXPECT_OK(budget.Charge({.epsilon = {1, 30}}));
  EXPECT_OK(budget.Charge({.epsilon = 0.9, .delta = 1e-6}));
  EXPECT_EQ(budget.remaining_epsilon(), 0);
  EXPECT_TRUE(absl::IsResourceExhausted(budget.Charge({.epsilon = 1e-300})));
  EXPECT_EQ(budget.charges().size(), 4);
}

TEST(Budget, RefusesRefundsAndAnOverdraftOfDelta) {
  Budget budget = Ok(Budget::Create(1));
  EXPECT_THAT(ErrorOf(budget.Charge({.epsilon = -1})), HasSubstr("above 0"));
  EXPECT_THAT(ErrorOf(budget.Charge({.epsilon = 0.5, .delta = -0.1})), HasSubstr("at least 0"));
  EXPECT_THAT(ErrorOf(budget.Charge({.epsilon = 0.5, .delta = 1e-9})), HasSubstr("overdraw"));
  EXPECT_EQ(budget.remaining_epsilon(), 1);
}

class LedgerTest : public testing::Test {
 protected:
  test::TempDir dir_;
  std::string path_ = dir_.Path("ledger.json");
};

TEST_F(LedgerTest, KeepsItsTotalAndItsCharges) {
  const PrivacyCost cost{.epsilon = {1, 3}, .delta = 1e-7, .method = "degree", .seeded = true};
  EXPECT_TRUE(absl::IsNotFound(ChargeLedger(path_, cost)));
  ASSERT_OK(CreateLedger(path_, 1, 1e-6));
  ASSERT_OK(ChargeLedger(path_, cost));
  EXPECT_TRUE(absl::IsAlreadyExists(CreateLedger(path_, 100)));
  EXPECT_TRUE(absl::IsResourceExhausted(ChargeLedger(path_, {.epsilon = 0.67})));
  const Budget budget = Ok(ReadLedger(path_));
  EXPECT_EQ(budget.remaining_epsilon(), Rational(2, 3));
  EXPECT_THAT(std::vector(budget.charges().begin(), budget.charges().end()),
              testing::ElementsAre(cost));
  EXPECT_THAT(dir_.List(), testing::ElementsAre("ledger.json"));
}

TEST_F(LedgerTest, ReadsVersionOne) {
  const Budget budget = Ok(ReadLedger(test::SourcePath("tests/privacy/data/ledger-v1.json")));
  EXPECT_EQ(budget.remaining_epsilon(), Rational(2, 3));
  EXPECT_EQ(budget.remaining_delta(), 9e-6);
}

TEST_F(LedgerTest, RefusesEveryTruncationAndEdit) {
  const std::string text = test::ReadFile(test::SourcePath("tests/privacy/data/ledger-v1.json"));
  std::vector<std::string> damaged = {
      "[]", "7", absl::StrReplaceAll(text, {{"1/3", "1/4"}}),
      absl::StrReplaceAll(text, {{"\"epsilon\": 2", "\"epsilon\": 9"}}),
      absl::StrReplaceAll(text, {{"charges", "charged"}})};
  for (size_t size = 0; size + 1 < text.size(); ++size) damaged.push_back(text.substr(0, size));
  for (const std::string& contents : damaged) {
    dir_.Write("ledger.json", contents);
    EXPECT_TRUE(absl::IsDataLoss(ChargeLedger(path_, {.epsilon = 0.1}))) << contents;
    EXPECT_EQ(test::ReadFile(path_), contents);
  }
  dir_.Write("ledger.json", absl::StrReplaceAll(text, {{"\"version\": 1", "\"version\": 2"}}));
  EXPECT_THAT(ErrorOf(ReadLedger(path_)), HasSubstr("version 1, not 2"));
}

TEST_F(LedgerTest, FollowsASymbolicLinkAndRefusesAHardOne) {
  ASSERT_OK(CreateLedger(path_, 1));
  std::filesystem::create_symlink(path_, dir_.Path("soft"));
  ASSERT_OK(ChargeLedger(dir_.Path("soft"), {.epsilon = 0.25}));
  EXPECT_EQ(Ok(ReadLedger(path_)).remaining_epsilon(), 0.75);
  std::filesystem::create_hard_link(path_, dir_.Path("hard"));
  EXPECT_THAT(ErrorOf(ChargeLedger(path_, {.epsilon = 0.25})), HasSubstr("hard link"));
}

TEST_F(LedgerTest, RacingProcessesSpendEachShareOnce) {
  constexpr int kShares = 24;
  ASSERT_OK(CreateLedger(path_, kShares));
  std::vector<pid_t> children;
  for (int child = 0; child < 6; ++child) {
    if (children.emplace_back(fork()) != 0) continue;
    int won = 0;
    while (won <= kShares && ChargeLedger(path_, {.epsilon = 1}).ok()) ++won;
    _exit(won);
  }
  int won = 0;
  for (const pid_t child : children) {
    int status = 0;
    waitpid(child, &status, 0);
    won += WEXITSTATUS(status);
  }
  EXPECT_EQ(won, kShares);
  EXPECT_EQ(Ok(ReadLedger(path_)).remaining_epsilon(), 0);
}

// The child writes a byte where a real caller would show its release.
TEST_F(LedgerTest, AKilledProcessNeverLeavesAnUndercount) {
  ASSERT_OK(CreateLedger(path_, 1'000'000));
  size_t charged = 0;
  for (int round = 0; round < 40; ++round) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    const pid_t child = fork();
    ASSERT_GE(child, 0);
    if (child == 0) {
      while (ChargeLedger(path_, {.epsilon = 1}).ok() && write(ends[1], "!", 1) == 1) continue;
      _exit(1);
    }
    close(ends[1]);
    char byte = 0;
    size_t shown = read(ends[0], &byte, 1);
    usleep(round * 70);
    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
    while (read(ends[0], &byte, 1) == 1) ++shown;
    close(ends[0]);
    const size_t before = std::exchange(charged, Ok(ReadLedger(path_)).charges().size());
    EXPECT_GE(shown, 1);
    EXPECT_THAT(charged - before, testing::AnyOf(shown, shown + 1));
  }
}

TEST_F(LedgerTest, TheCommandStartsAndShowsALedger) {
  EXPECT_THAT(test::RunRegula({"ledger", path_}).err, HasSubstr("--epsilon TOTAL"));
  EXPECT_EQ(test::RunRegula({"ledger", path_, "--epsilon", "2"}).status, 0);
  EXPECT_EQ(test::RunRegula({"ledger", path_, "--epsilon", "3"}).status, 2);
  EXPECT_THAT(test::RunRegula({"ledger", path_, "-o", path_}).err, HasSubstr("overwrite"));
  ASSERT_OK(ChargeLedger(path_, {.epsilon = 0.5}));
  EXPECT_EQ(test::RunRegula({"ledger", path_, "--json"}).json()["remaining"]["epsilon"], 1.5);
}

}  // namespace
}  // namespace regula
