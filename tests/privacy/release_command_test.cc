#include <absl/strings/str_cat.h>

#include <regula/graph/template.h>
#include <regula/privacy/ledger.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::Ok;
using test::Outcome;
using test::RunRegula;
using testing::HasSubstr;

// A ring of 2,000 vertices, each joined to the next ten, and a ledger with epsilon 1.
class ReleaseCommandTest : public testing::Test {
 protected:
  void SetUp() override {
    std::string edges;
    for (int v = 0; v < 2000; ++v) {
      for (int step = 1; step <= 10; ++step)
        absl::StrAppend(&edges, v, " ", (v + step) % 2000, "\n");
      absl::StrAppend(&labels_, v, v % 2 == 0 ? " even\n" : " odd\n");
    }
    edges_ = dir_.Write("edges.txt", edges + "5 5\n1 0\n");
    ASSERT_OK(CreateLedger(ledger_, 1, 1e-5));
  }

  Outcome Release(std::vector<std::string> flags) const {
    flags.insert(flags.begin(),
                 {"release", edges_, "--ledger", ledger_, "-o", dir_.Path("out.json")});
    return RunRegula(flags);
  }

  void ExpectRefusedFree(const std::vector<std::string>& flags, const std::string& cause) const {
    const std::string before = test::ReadFile(ledger_);
    const Outcome outcome = Release(flags);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(test::ReadFile(ledger_), before);
    EXPECT_THAT(dir_.List(), testing::Not(testing::Contains("out.json")));
  }

  test::TempDir dir_;
  std::string edges_;
  std::string labels_;
  std::string ledger_ = dir_.Path("ledger.json");
};

TEST_F(ReleaseCommandTest, ChargesTheLedgerUntilItIsSpent) {
  const Outcome first = Release({"--vertices", "2000", "-k", "2", "--epsilon", "0.9", "--delta",
                                 "1e-6", "--method", "degree", "--json"});
  EXPECT_EQ(first.err, "");  // Not a word about the loop or the repeat.
  EXPECT_EQ(first.json()["privacy"]["method"], "degree");
  EXPECT_EQ(Ok(ReadTemplate(dir_.Path("out.json"))).parts(), 2);
  const std::vector<std::string> rest = {"--vertices", "2000",     "--epsilon",
                                         "0.1",        "--labels", dir_.Write("labels", labels_)};
  EXPECT_THAT(Release(rest).out, HasSubstr("even"));
  EXPECT_EQ(Ok(ReadLedger(ledger_)).remaining_epsilon(), 0);
  EXPECT_EQ(Ok(ReadLedger(ledger_)).remaining_delta(), 9e-6);
  const Outcome overdraft = Release(rest);
  EXPECT_EQ(overdraft.status, 2);
  EXPECT_THAT(overdraft.err, HasSubstr("overdraw"));
  EXPECT_EQ(overdraft.out, "");
}

TEST_F(ReleaseCommandTest, BadInputSpendsNothing) {
  ExpectRefusedFree({"-k", "2", "--epsilon", "1"}, "--vertices");
  ExpectRefusedFree({"--vertices", "2000", "-k", "2", "--epsilon", "0"}, "epsilon must be above 0");
  ExpectRefusedFree({"--vertices", "2000", "-k", "2", "--epsilon", "1", "--delta", "0.0005"},
                    "1/n");
  ExpectRefusedFree({"--vertices", "2000", "-k", "16", "--epsilon", "0.1"}, "too few");
  ExpectRefusedFree({"--vertices", "1999", "-k", "2", "--epsilon", "1", "--method", "sample"},
                    "edges.txt");
  ExpectRefusedFree({"--vertices", "2000", "--epsilon", "1", "--labels",
                     dir_.Write("labels", labels_.substr(labels_.find('\n') + 1))},
                    "labels");
  dir_.Write("ledger.json", test::ReadFile(ledger_).substr(0, 60));
  ExpectRefusedFree({"--vertices", "2000", "-k", "2", "--epsilon", "1"}, "damaged");
}

TEST_F(ReleaseCommandTest, NeverWritesOverTheLedger) {
  const Outcome outcome = RunRegula({"release", edges_, "--vertices", "2000", "-k", "2",
                                     "--epsilon", "1", "--ledger", ledger_, "-o", ledger_});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(Ok(ReadLedger(ledger_)).remaining_epsilon(), 1);
}

TEST_F(ReleaseCommandTest, StreamsFromAPipeWhatItWouldReleaseFromAStore) {
  const std::string store = dir_.Path("ring.rgx");
  ASSERT_EQ(RunRegula({"convert", edges_, "-o", store}).status, 0);
  for (const char* method : {"sample", "exact"}) {
    const auto run = [&](const std::string& graph, std::string_view input) {
      return RunRegula({"release", graph, "--vertices", "2000", "-k", "2", "--epsilon", "1",
                        "--method", method, "--seed", "3", "--json"},
                       input);
    };
    const Outcome streamed = run("-", test::ReadFile(edges_));
    EXPECT_EQ(streamed.json()["privacy"]["private"], false);
    EXPECT_THAT(streamed.err, HasSubstr("not private"));
    EXPECT_EQ(streamed.out, run(store, "").out);
  }
}

TEST(PlanCommand, ServesOrNamesWhatWould) {
  const internal::Json plan =
      RunRegula({"plan", "--vertices", "2000", "-k", "2", "--epsilon", "1", "--json"}).json();
  ASSERT_EQ(plan["methods"].size(), 5);
  EXPECT_LE(plan["methods"][0]["groups"].get<int>() * plan["methods"][0]["group_size"].get<int>(),
            2000);
  const Outcome refused = RunRegula({"plan", "--vertices", "300", "-k", "8", "--epsilon", "0.1"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::AllOf(HasSubstr("too few"), HasSubstr("--epsilon")));
}

TEST_F(ReleaseCommandTest, PlanReadsALabelFileWithoutTheGraph) {
  const Outcome plan = RunRegula({"plan", "--vertices", "2000", "--epsilon", "1", "--max-degree",
                                  "20", "--labels", dir_.Write("labels", labels_)});
  EXPECT_THAT(plan.out, HasSubstr("2 groups, a bound of 20, noise of 40 edges a cell"));
}

}  // namespace
}  // namespace regula
