#include <unistd.h>

#include <algorithm>
#include <array>

#include <absl/strings/str_cat.h>

#include <regula/datasets/synthesize.h>
#include <regula/privacy/release_template.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::Outcome;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

// The start of a command line that runs on this machine alone, through shared memory.
Words Mpirun(int ranks) {
  // Open MPI never frees some of its memory, which is no concern of a sanitized build of ours.
  const Words launcher = {"env",
                          "ASAN_OPTIONS=detect_leaks=0",
                          "mpirun",
                          "--oversubscribe",
                          "--mca",
                          "pml",
                          "ob1",
                          "--mca",
                          "btl",
                          "self,vader",
                          "--mca",
                          "oob_tcp_if_include",
                          "lo",
                          "--mca",
                          "mpi_yield_when_idle",
                          "1",
                          "-n",
                          std::to_string(ranks)};
  return launcher + (geteuid() == 0 ? Words{"--allow-run-as-root"} : Words{}) +
         Words{test::ProgramPath("regula-mpi"), "release"};
}

// Three shards of a graph on the vertices 1 to 2,400. Every fifth edge is in two, once reversed.
class ShardedRelease : public testing::Test {
 protected:
  void SetUp() override {
    std::array<std::string, 3> texts;
    size_t count = 0;
    ASSERT_OK(Synthesize({.density = {{0.2, 0.02}, {0.02, 0.05}}}, {.vertices = 2400, .seed = 1},
                         [&](Vertex u, Vertex v) {
                           absl::StrAppend(&texts[count % 3], u + 1, " ", v + 1, "\n");
                           if (++count % 5 == 0)
                             absl::StrAppend(&texts[count % 3], v + 1, " ", u + 1, "\n");
                           return absl::OkStatus();
                         }));
    for (const std::string& text : texts) {
      shards_.push_back(folder_.Write(absl::StrCat("shard", shards_.size()), text));
    }
    whole_ = folder_.Write("whole", texts[0] + texts[1] + texts[2]);
    std::string labels;
    for (int v = 1; v <= 2400; ++v) absl::StrAppend(&labels, v, " ", v <= 1200 ? "a" : "b", "\n");
    labels_ = folder_.Write("labels", labels);
  }

  // Returns what `regula release` printed.
  static std::string ExpectSameBytes(const Words& sharded, const std::string& whole, Words flags,
                                     const std::vector<int>& rank_counts) {
    if (std::ranges::count(flags, "--epsilon") == 0) flags = flags + Words{"--epsilon", "1"};
    flags = flags + Words{"--seed", "5", "--json"};
    const Outcome alone = test::RunRegula(Words{"release", whole} + flags);
    EXPECT_EQ(alone.status, 0) << alone.err;
    for (const int ranks : rank_counts) {
      const Outcome shared = test::RunProcess(Mpirun(ranks) + sharded + flags);
      EXPECT_EQ(shared.out, alone.out) << ranks << " ranks: " << shared.err;
    }
    return alone.out;
  }

  // The same from C++, both from the file and from a graph that has been read.
  void ExpectSameBytesEverywhere(const Words& flags, ReleaseOptions options, const char* method) {
    const std::string bytes =
        ExpectSameBytes(shards_, whole_, Words{"--vertices", "2400"} + flags, {1, 2, 4});
    options.epsilon = 1;
    options.seed = 5;
    const ReadOptions reading = {.vertex_count = 2400, .private_read = true};
    GraphSource source = test::Ok(GraphSource::Open(whole_, reading));
    const Release<Template> release = test::Ok(ReleaseTemplate(source, options));
    EXPECT_EQ(release.privacy.method, method);
    EXPECT_EQ(ToJson(release), bytes);
    EXPECT_EQ(ToJson(test::Ok(ReleaseTemplate(test::Ok(ReadGraph(whole_, reading)), options))),
              bytes);
  }

  test::TempDir folder_;
  Words shards_;
  std::string whole_;
  std::string labels_;
  Words sample_ = {"--vertices", "2400", "-k", "2", "--method", "sample"};
};

TEST_F(ShardedRelease, SampleGivesTheSameBytesOnAnyNumberOfRanks) {
  ExpectSameBytesEverywhere({"-k", "2", "--method", "sample"},
                            {.parts = 2, .method = Method::kSample}, "sample");
  ExpectSameBytes({whole_}, whole_, sample_, {2});
}

TEST_F(ShardedRelease, DegreeGivesTheSameBytesOnAnyNumberOfRanks) {
  ExpectSameBytesEverywhere({"-k", "3", "--method", "degree", "--delta", "1e-6"},
                            {.parts = 3, .delta = 1e-6, .method = Method::kDegree}, "degree");
}

TEST_F(ShardedRelease, AutoChoosesAsOneProcessWould) {
  ExpectSameBytesEverywhere({"-k", "2"}, {.parts = 2}, "communities");
  // With one part the subsamples are large enough for this graph.
  EXPECT_THAT(ExpectSameBytes(shards_, whole_, {"--vertices", "2400", "-k", "1"}, {2}),
              HasSubstr("\"method\": \"sample\""));
}

TEST_F(ShardedRelease, AnOracleGivesTheSameBytesOnAnyNumberOfRanks) {
  const std::string planted = "planted:" + test::SourcePath("examples/town.json");
  ExpectSameBytes({planted}, planted, {"--vertices", "12000", "-k", "3", "--gamma", "0.5"}, {3});
}

TEST_F(ShardedRelease, LabelsCountAnEdgeOnceHoweverManyShardsListIt) {
  const Words flags = {"--vertices", "2400", "--labels", labels_};
  ExpectSameBytesEverywhere({"--labels", labels_, "--delta", "1e-6"},
                            {.delta = 1e-6, .label_file = labels_}, "labels");
  ExpectSameBytes(shards_, whole_, flags + Words{"--max-degree", "100"}, {2});
}

TEST_F(ShardedRelease, PanelsAndExactGiveTheSameBytesOnSeveralRanks) {
  ExpectSameBytes(shards_, whole_, {"--vertices", labels_, "--labels", labels_, "--gamma", "0.5"},
                  {2});
  ExpectSameBytes(shards_, whole_,
                  {"--vertices", "2400", "-k", "2", "--method", "exact", "--samples", "5"}, {2});
}

TEST_F(ShardedRelease, GrownSubsamplesArePutTogetherFromAllRanks) {
  std::array<std::string, 2> texts;
  ASSERT_OK(Synthesize({.density = {{0.002, 0.0002}, {0.0002, 0.002}}},
                       {.vertices = 30'000, .seed = 1}, [&](Vertex u, Vertex v) {
                         absl::StrAppend(&texts[(u + v) % 2], u, " ", v, "\n");
                         return absl::OkStatus();
                       }));
  const std::string bytes = ExpectSameBytes(
      {folder_.Write("even", texts[0]), folder_.Write("odd", texts[1])},
      folder_.Write("both", texts[0] + texts[1]),
      {"--vertices", "30000", "-k", "2", "--method", "sample", "--epsilon", "20"}, {2});
  EXPECT_THAT(bytes, testing::ContainsRegex("among 3,[0-9]+ vertices"));
}

TEST_F(ShardedRelease, AFaultOnOneRankIsOneErrorAndNoOutput) {
  const Words flags = sample_ + Words{"--epsilon", "1", "-o"};
  const std::string out = folder_.Path("out");
  const std::vector<std::pair<Words, std::string>> faults = {
      {Words{shards_[0], folder_.Path("lost")} + flags + Words{out},
       "lost: cannot open this shard"},
      {Words{shards_[0], folder_.Write("bad", "1 2\n3\n")} + flags + Words{out}, "bad:2: "},
      {shards_ + flags + Words{folder_.Path("none/out")}, "cannot write"},
  };
  for (const auto& [arguments, cause] : faults) {
    const Outcome outcome = test::RunProcess(Mpirun(2) + arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(outcome.err.find(cause), outcome.err.rfind(cause));
  }
  EXPECT_THAT(folder_.List(), Not(Contains("out")));
}

TEST_F(ShardedRelease, RanksWhoseLabelFilesDifferAreRefused) {
  const auto rank = [&](const std::string& labels) {
    return shards_ + Words{"--vertices", "2400", "--epsilon", "1", "--labels", labels};
  };
  const std::string other = folder_.Write("other", "# changed\n" + test::ReadFile(labels_));
  const Outcome outcome = test::RunProcess(
      Mpirun(1) + rank(labels_) +
      Words{":", "-n", "1", test::ProgramPath("regula-mpi"), "release"} + rank(other));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("differs from the copy that rank 0 has"));
}

TEST_F(ShardedRelease, RanksWhoseStoresOrderTheVerticesDifferentlyAreRefused) {
  std::string backwards;
  for (int v = 2400; v > 0; --v) absl::StrAppend(&backwards, v, "\n");
  const auto rank = [&](const std::string& name, const std::string& vertices) {
    const std::string store = folder_.Path(name);
    EXPECT_EQ(test::RunRegula({"convert", whole_, "--vertices", vertices, "-o", store}).status, 0);
    return Words{store, "-k", "2", "--epsilon", "1"};
  };
  const Outcome outcome =
      test::RunProcess(Mpirun(1) + rank("a.rgx", "2400") +
                       Words{":", "-n", "1", test::ProgramPath("regula-mpi"), "release"} +
                       rank("b.rgx", folder_.Write("backwards", backwards)));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("differs from the copy that rank 0 has"));
}

TEST_F(ShardedRelease, ADeadRankLeavesNoOutputAndOnlyAReleaseIsCharged) {
  const std::string ledger = folder_.Path("ledger");
  ASSERT_EQ(test::RunRegula({"ledger", ledger, "--epsilon", "1"}).status, 0);
  const Words flags =
      sample_ + Words{"--epsilon", "1", "--ledger", ledger, "-o", folder_.Path("out")};

  // Rank 1 reads a pipe. Once it has opened it, it is killed: it is the launcher's newest child.
  const std::string script = R"(mkfifo "$0"; "$@" & exec 3>"$0"; pkill -KILL -n -P $!; wait $!)";
  const std::string pipe = folder_.Path("pipe");
  const Outcome killed = test::RunProcess(Words{"bash", "-c", script, pipe} + Mpirun(2) +
                                          Words{shards_[0], pipe} + flags);
  EXPECT_NE(killed.status, 0);
  EXPECT_THAT(killed.err + killed.out, HasSubstr("rank 1"));
  EXPECT_THAT(folder_.List(), Not(Contains("out")));

  // The budget covers exactly one release.
  EXPECT_EQ(test::RunProcess(Mpirun(2) + shards_ + flags).status, 0);
  EXPECT_THAT(folder_.List(), Contains("out"));
  EXPECT_EQ(test::RunProcess(Mpirun(2) + shards_ + flags).status, 2);
}

}  // namespace
}  // namespace regula
