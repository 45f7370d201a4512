#include <regula/tests/functions/domains.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula {
namespace {

using test::RunRegula;
using testing::HasSubstr;

class FnCommands : public testing::Test {
 protected:
  // Exactly the women over 50 are ill, which the score does not know.
  FnCommands() {
    std::string text = "age,sex,score,ill\n";
    for (int row = 0; row < 1200; ++row) {
      const int age = 20 + row % 60;
      const bool woman = row / 60 % 2 == 0;
      text +=
          internal::Cat(age, woman ? ",F" : ",M", ",0.25,", woman && age > 50 ? "yes" : "no", "\n");
    }
    data_ = dir_.Write("people.csv", text);
  }

  std::vector<double> Predictions(const std::string& rows) const {
    return RunRegula({"fn", "predict", model_, "-", "--json"}, rows).json()["predictions"];
  }

  test::TempDir dir_;
  std::string data_;
  std::string model_ = dir_.Path("model.json");
};

TEST_F(FnCommands, PredictMatchesColumnsByNameAfterEveryKindOfFit) {
  for (std::vector<std::string> flags :
       std::vector<std::vector<std::string>>{{},
                                             {"--calibrate"},
                                             {"--multicalibrate", "--scores", "score"},
                                             {"--super", "--family", "tree:2,parity"},
                                             {"--delta", "0.001"},
                                             {"--delta", "0.03", "--multicalibrate"},
                                             {"--delta", "0.001", "--super", "--alpha", "0.01"}}) {
    flags.insert(flags.begin(), {"fn", "fit", data_, "-o", model_});
    ASSERT_EQ(RunRegula(flags).err, "");
    EXPECT_THAT(Predictions("score,sex,age\n0.25,F,70\n0.25,F,30\n0.25,M,70\n"),
                testing::Pointwise(testing::DoubleNear(0.05), {1, 0, 0}))
        << flags.back();
  }
}

TEST_F(FnCommands, AModelThatBeganFromScoresNeedsThem) {
  ASSERT_EQ(RunRegula({"fn", "fit", data_, "-o", model_, "--scores", "score"}).status, 0);
  const test::Outcome outcome = RunRegula({"fn", "predict", model_, "-"}, "age,sex\n70,F\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("\"score\""));
}

TEST_F(FnCommands, LabelsOfOneClassGiveAConstantAndAWarning) {
  EXPECT_THAT(RunRegula({"fn", "fit", "-", "-o", model_}, "a,ill\n1,no\n2,no\n").err,
              HasSubstr("the same label"));
  EXPECT_THAT(Predictions("a,ill\n7,no\n"), testing::ElementsAre(0));
}

TEST_F(FnCommands, AuditNamesTheWorstGroupAndDrawsADiagram) {
  const std::string svg = dir_.Path("reliability.svg");
  const internal::Json worst =
      RunRegula({"fn", "audit", data_, "--scores", "score", "-o", svg, "--json"})
          .json()["worst"][0];
  EXPECT_EQ(worst["group"], "age > 50 and sex = F");
  EXPECT_NEAR(worst["advantage"], 0.75 * 29 / 120, 1e-9);
  EXPECT_THAT(test::ReadFile(svg), HasSubstr("</svg>"));

  ASSERT_EQ(RunRegula({"fn", "fit", data_, "-o", model_}).status, 0);
  EXPECT_EQ(RunRegula({"fn", "audit", data_, "--model", model_, "--json"}).json()["accuracy"], 1);
}

TEST_F(FnCommands, EachRowGetsOnePredictionAndWhatIsUnseenIsCounted) {
  ASSERT_EQ(RunRegula({"fn", "fit", data_, "-o", model_, "--ignore", "score"}).status, 0);
  const test::Outcome outcome =
      RunRegula({"fn", "predict", model_, "-", "--separator", "!", "--json"},
                "sex!age\nF!70\n!\n#F!70\nF!70\n");
  EXPECT_THAT(outcome.json()["predictions"].get<std::vector<double>>(),
              testing::ElementsAre(testing::Gt(0.9), testing::_, testing::_, testing::Gt(0.9)));
  EXPECT_THAT(outcome.err, HasSubstr("2 rows with a value unseen"));
}

TEST_F(FnCommands, AuditGivesLogLossAucAndQuantileBinsOfWeightedRows) {
  const internal::Json audit = RunRegula({"fn", "audit", "-", "--scores", "p", "--weights", "n",
                                          "--bins", "2", "--quantiles", "--json"},
                                         "p,n,ok\n0.01,3,0\n0.02,1,1\n0.03,1,0\n0.04,1,1\n")
                                   .json();
  EXPECT_NEAR(audit["auc"], 7.0 / 8, 1e-12);
  EXPECT_NEAR(audit["log_loss"], -std::log(0.99 * 0.99 * 0.99 * 0.02 * 0.97 * 0.04) / 6, 1e-9);
  EXPECT_EQ(audit["reliability"][0]["rows"], 1);
  EXPECT_EQ(audit["reliability"][1]["rows"], 3);
}

TEST_F(FnCommands, NamesAndCellsCannotControlTheTerminal) {
  const std::string controls = "\x1B[2J\u009B" + std::string{'\xE2', '\x80', '\xAE'};
  std::string text = internal::Cat("a", controls, ",p,id", controls, ",ok", controls, "\n");
  std::string other = text;
  for (int row = 0; row < 200; ++row) {
    text += internal::Cat(row % 2, controls, ",0.5,r", row, ",", row % 2, controls, "\n");
    other += internal::Cat(0, controls, ",0.5,s", row, ",0", controls, "\n");
  }
  const std::string data = dir_.Write("controls.csv", text);
  const std::string pla = dir_.Write("controls.pla", ".i 1\n.o 2\n.ob a" + controls + " b\n0 10\n");
  for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
           {"fn", "fit", data, "-o", model_},
           {"fn", "fit", pla, "-o", model_},
           {"fn", "audit", data, "--scores", "p"},
           {"fn", "audit", data, "--scores", "absent"},
           {"fn", "compare", data, dir_.Write("other.csv", other)}}) {
    const test::Outcome outcome = RunRegula(command);
    const std::string shown = outcome.out + outcome.err;
    EXPECT_THAT(shown, HasSubstr("\uFFFD[2J\uFFFD\uFFFD")) << command[1];
    EXPECT_EQ(shown.find_first_of("\x1B\x9B\xAE"), std::string::npos) << shown;
  }
}

TEST_F(FnCommands, BadInputWritesNothing) {
  const test::Outcome outcome = RunRegula({"fn", "fit", "-", "-o", model_}, "a,b,y\n1,2,0\n1,1\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr(":3: expected 3 fields"));
  EXPECT_THAT(dir_.List(), testing::ElementsAre("people.csv"));
}

}  // namespace
}  // namespace regula
