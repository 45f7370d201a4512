#include <bit>
#include <functional>
#include <string>

#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include <regula/core/internal/fast_random.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

// Six random inputs, a to f, and a label. `always` is set in every row.
std::string LabelledCsv(int rows, const std::function<bool(uint64_t)>& label, uint64_t seed = 1,
                        uint64_t always = 0) {
  internal::FastRandom random(seed);
  std::string text = "a,b,c,d,e,f,y\n";
  for (int row = 0; row < rows; ++row) {
    const uint64_t x = random.Below(64) | always;
    for (int bit = 0; bit < 6; ++bit) absl::StrAppend(&text, x >> bit & 1, ",");
    text += label(x) ? "1\n" : "0\n";
  }
  return text;
}

bool Heavy(uint64_t x) { return std::popcount(x) > 3; }
bool Second(uint64_t x) { return (x & 2) != 0; }

TEST(FnTestCommand, TheExitStatusIsTheVerdict) {
  const TempDir folder;
  const std::string data = folder.Write("heavy.csv", LabelledCsv(4000, Heavy));
  const auto test = [&](const std::string& property) {
    return RunRegula({"fn", "test", data, "--property", property, "--proximity", "0.2", "--seed",
                      "1", "--json"});
  };
  const Outcome accepted = test("symmetric");
  EXPECT_EQ(accepted.status, 0);
  EXPECT_EQ(accepted.json()["verdict"], "accept");
  EXPECT_EQ(accepted.json()["queries"], 2595);
  const Outcome rejected = test("junta:a,b");
  EXPECT_EQ(rejected.status, 1);
  EXPECT_EQ(rejected.json()["verdict"], "reject");
  EXPECT_EQ(test(folder.Write("p.json", R"({"inputs": [], "profiles": [["22/64"]]})")).status, 0);
  EXPECT_EQ(test("linear").status, 2);
}

TEST(FnTestCommand, SaysHowManyRowsItNeedsAndWhatItAssumes) {
  const auto test = [](const std::string& csv) {
    return RunRegula({"fn", "test", "-", "--property", "constant", "--proximity", "0.2"}, csv);
  };
  const Outcome few = test(LabelledCsv(100, Heavy));
  EXPECT_EQ(few.status, 2);
  EXPECT_THAT(few.err, HasSubstr("needs 1,189 rows"));
  const Outcome skewed = test(LabelledCsv(2000, Second, 1, /*always=*/2));
  EXPECT_EQ(skewed.status, 0);
  EXPECT_THAT(skewed.out, HasSubstr("uniform"));
  EXPECT_THAT(skewed.err, HasSubstr("input \"b\" is 1 in 100% of the rows"));
}

TEST(FnTestCommand, AFittedModelServesAsATemplate) {
  const TempDir folder;
  const auto fit = [&](const std::string& name, bool (*label)(uint64_t)) {
    EXPECT_EQ(
        RunRegula({"fn", "fit", "-", "-o", folder.Path(name)}, LabelledCsv(2000, label)).status, 0);
    return folder.Path(name);
  };
  const std::string heavy = fit("heavy.json", Heavy);
  const std::string second = fit("second.json", Second);
  const std::string data = folder.Write("fresh.csv", LabelledCsv(5000, Heavy, 2));
  const Outcome both =
      RunRegula({"fn", "test", data, "--templates", second, heavy, "--proximity", "0.2", "--json"});
  EXPECT_EQ(both.status, 0);
  EXPECT_EQ(both.json()["template"], heavy);
  EXPECT_EQ(RunRegula({"fn", "test", data, "--templates", second, "--proximity", "0.2"}).status, 1);
  EXPECT_THAT(RunRegula({"fn", "test", data, "--proximity", "0.2"}).err, HasSubstr("either"));
}

TEST(FnCompareCommand, ReportsTheAdvantageAndTheFeatureAndDrawsAPlot) {
  const TempDir folder;
  const std::string first = folder.Write("0.csv", LabelledCsv(4000, Second, 1));
  const std::string second = folder.Write("1.csv", LabelledCsv(4000, Second, 2, /*always=*/16));
  const Outcome outcome = RunRegula(
      {"fn", "compare", first, second, "--draws", "3", "-o", folder.Path("k.svg"), "--json"});
  EXPECT_NEAR(outcome.json()["advantage"].get<double>(), 0.875, 0.03);
  EXPECT_NEAR(outcome.json()["proxy_tv"].get<double>(), 0.875, 0.03);
  EXPECT_EQ(outcome.json()["draws_for_95"], 5);
  EXPECT_THAT(outcome.json()["features"][0]["description"].get<std::string>(), HasSubstr("e"));
  EXPECT_THAT(ReadFile(folder.Path("k.svg")), HasSubstr("K = 3"));

  const Outcome ignoring = RunRegula({"fn", "compare", first, second, "--ignore", "e", "--json"});
  EXPECT_LT(ignoring.json()["advantage"].get<double>(), 0.05);
  const Outcome unmatched = RunRegula({"fn", "compare", first, "-"},
                                      "q,b,c,d,e,f,y\n" + LabelledCsv(50, Second).substr(14));
  EXPECT_EQ(unmatched.status, 2);
}

}  // namespace
}  // namespace regula::test
