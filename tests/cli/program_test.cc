// What every command does alike: flags, exit status, output, and faults while writing.
#include <algorithm>
#include <csignal>

#include <gmock/gmock.h>

#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula {
namespace {

using test::Outcome;
using test::RunRegula;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class Program : public testing::Test {
 protected:
  // Runs a line of shell in the folder, in which `regula` is the program.
  Outcome Shell(const std::string& line) const {
    return test::RunProcess({"bash", "-c", R"(cd "$1" || exit; PATH=$2:$PATH; )" + line, "bash",
                             folder_.Path(""), test::ProgramPath("")});
  }

  test::TempDir folder_;
  std::string shape_ =
      folder_.Write("t.json", R"({"density": [[1, 0], [0, 0.5]], "vertices": 40})");
};

TEST_F(Program, AMistakeInTheCommandLineExitsWithTwoAndSaysWhat) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes = {
      {{}, "name a command"},
      {{"frobnicate"}, "frobnicate"},
      {{"show"}, "TEMPLATE is required"},
      {{"synth", shape_}, "--output is required"},
      {{"show", shape_, "--seed", "x"}, "--seed: expected a whole number"},
      {{"show", shape_, "--seed", "-1"}, "--seed: expected a whole number"},
      {{"show", shape_, "--seed", "1e30"}, "past the limit"},
      {{"show", shape_, "--threads", "0"}, "--threads must be 1 to"},
      {{"show", folder_.Path("none.json")}, "none.json"},
      {{"show", shape_, "-o", folder_.Path("none/x.svg")}, "cannot write"},
  };
  for (const auto& [arguments, cause] : mistakes) {
    const Outcome outcome = RunRegula(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(outcome.out, "");
  }
}

TEST_F(Program, HelpAndVersionSucceed) {
  EXPECT_THAT(RunRegula({"--version"}).out, StartsWith("regula 0."));
  const Outcome help = RunRegula({"synth", "--help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_THAT(help.out, HasSubstr("--vertices N"));
}

TEST_F(Program, CountsMayBeWrittenAsPeopleWriteThem) {
  for (const char* count : {"1000", "1e3", "1,000", "1_000"}) {
    const Outcome outcome =
        RunRegula({"synth", shape_, "--vertices", count, "-o", folder_.Path("e"), "--json"});
    EXPECT_EQ(outcome.json()["vertices"], 1000) << count;
  }
}

TEST_F(Program, SynthWritesTheEdgesThatItReportsAndRepeatsWithASeed) {
  const Outcome report =
      RunRegula({"synth", shape_, "-o", folder_.Path("e"), "--seed", "3", "--json"});
  const std::string edges = test::ReadFile(folder_.Path("e"));
  EXPECT_THAT(edges, StartsWith("0 1\n0 2\n"));
  EXPECT_EQ(report.json()["edges"], std::ranges::count(edges, '\n'));
  EXPECT_EQ(RunRegula({"synth", shape_, "-o", "-", "--seed", "3"}).out, edges);
}

TEST_F(Program, ShowReadsStandardInputAndStatesThePrivacy) {
  const std::string release =
      R"({"density": [[0.25]], "privacy": {"epsilon": 0.5, "method": "sample", "private": false}})";
  const Outcome outcome = RunRegula({"show", "-"}, release);
  EXPECT_THAT(outcome.out, HasSubstr("0.250"));
  EXPECT_THAT(outcome.out, HasSubstr("NOT PRIVATE"));
  EXPECT_EQ(RunRegula({"show", shape_, "-o", folder_.Path("t.svg")}).status, 0);
  EXPECT_THAT(test::ReadFile(folder_.Path("t.svg")), StartsWith("<svg"));
}

TEST_F(Program, AFullDiskIsAnErrorAndLeavesTheOldFile) {
  folder_.Write("e", "old");
  const Outcome limited = Shell("ulimit -f 8 && regula synth t.json --vertices 2000 -o e");
  EXPECT_EQ(limited.status, 2);
  EXPECT_THAT(limited.err, HasSubstr("e: cannot write"));
  EXPECT_EQ(test::ReadFile(folder_.Path("e")), "old");
  EXPECT_THAT(folder_.List(), ElementsAre("e", "t.json"));

  const Outcome full = Shell("regula show t.json >/dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("standard output: cannot write: No space left"));
}

TEST_F(Program, AClosedPipeIsAnError) {
  const Outcome outcome =
      Shell("set -o pipefail; regula synth t.json --vertices 1e5 -o - | head -1");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("Broken pipe"));
}

TEST_F(Program, AnInterruptSaysSoAndLeavesNoFile) {
  // Opening the pipe to write returns once the program has opened it, and so has begun its work.
  const Outcome outcome =
      Shell("mkfifo in; regula synth in -o e & exec 3>in; kill -TERM $!; wait $!");
  EXPECT_EQ(outcome.status, 128 + SIGTERM);
  EXPECT_THAT(outcome.err, HasSubstr("interrupted"));
  EXPECT_THAT(folder_.List(), ElementsAre("in", "t.json"));
}

}  // namespace
}  // namespace regula
