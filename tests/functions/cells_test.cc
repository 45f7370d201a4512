// What the cells of a column mean.
#include <array>
#include <ctime>

#include <regula/functions/data/internal/dates.h>
#include <regula/functions/tabular.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/functions/tables.h>

namespace regula::fn {
namespace {

using test::BitsOf;
using test::ColumnText;
using test::Encoded;
using test::ErrorOf;
using test::Ok;
using test::TableOf;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Cells = std::vector<std::string>;

// The rank of each cell among the values of its column, or one past the last for a missing one.
std::vector<int> RanksOf(const Cells& cells, const EncodingOptions& options = {}) {
  const Inputs inputs = Encoded(ColumnText(cells), options).domain.inputs;
  EXPECT_EQ(inputs.columns().at(0).kind, Column::Kind::kNumber) << cells[0];
  return {inputs.codes(0).begin(), inputs.codes(0).end()};
}

std::vector<std::string> FreshBits(const Cells& trained, const Cells& fresh) {
  return BitsOf(
      Ok(EncodeInputs(Ok(TableOf(ColumnText(fresh))), Encoded(ColumnText(trained)).encoding)));
}

TEST(Cells, InfinitiesAndSumsOfMoneyAreNumbers) {
  for (const Cells& cells : std::vector<Cells>{{"-Inf", "-3", "9", "10", "inf"},
                                               {"-Infinity", "0", "9", "1e300", "+∞"},
                                               {"($1,200.00)", "-$5", "$9", "$950", "$1,250"},
                                               {"-3 €", "9,50 €", "10 €", "950 €", "1.250 €"},
                                               {"EUR -1", "2", "EUR 9", "EUR 950", "EUR 1.250"},
                                               {"£1.299", "£1.30", "£2", "£9", "£10"}}) {
    EXPECT_THAT(RanksOf(cells), ElementsAre(0, 1, 2, 3, 4)) << cells[0];
  }
  EXPECT_THAT(FreshBits({"9,50 €", "900 €", "2.000 €"}, {"1.250 €"}), ElementsAre("11"));
  EXPECT_THAT(Encoded(ColumnText({"$1", "€2", "$3"})).notes,
              ElementsAre(HasSubstr("mixes $ and €")));
}

TEST(Cells, EveryUsualMarkIsAMissingNumber) {
  for (const char* mark : {".", "<NA>", "--", "#DIV/0!", "NaT", "unknown", "(null)", ".b", "—"}) {
    EXPECT_THAT(RanksOf({"10", mark, "9", "11"}), ElementsAre(1, 3, 0, 2)) << mark;
    EXPECT_THAT(FreshBits({"1", "", "2"}, {mark}), ElementsAre("01")) << mark;
  }
}

TEST(Cells, AStrayWordAmongManyNumbersIsMissingWithAWarning) {
  Cells cells = {"n.k.", "n.k."};
  for (int i = 0; i < 30; ++i) cells.push_back(std::to_string(i));
  const EncodedTable encoded = Encoded(ColumnText(cells));
  EXPECT_THAT(encoded.notes, ElementsAre(AllOf(HasSubstr("data:2: \"n.k.\" is not a number"),
                                               HasSubstr("2 such cells"))));
  EXPECT_EQ(encoded.encoding.columns[0].thresholds.size(), 29);
  EXPECT_EQ(FreshBits(cells, {"n.k."}), FreshBits(cells, {"NA"}));
  EXPECT_EQ(Encoded(ColumnText({"0", "1", "many", "0", "1", "many"})).encoding.columns[0].kind,
            Column::Kind::kCategory);
}

TEST(Cells, DatesAgreeWithTheCLibraryInEveryCommonForm) {
  regula::internal::FastRandom random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto seconds = static_cast<time_t>(random.Below(3'000'000'000));
    std::tm parts{};
    gmtime_r(&seconds, &parts);
    const auto spelt = [&](const char* format) {
      std::array<char, 64> text{};
      return std::string(text.data(), std::strftime(text.data(), text.size(), format, &parts));
    };
    for (const char* format : {"%FT%TZ", "%Y/%m/%d %T", "%m/%d/%Y %I:%M:%S %p", "%a %b %e %T %Y",
                               "%a, %d %b %Y %T GMT", "%B %d, %Y, %T", "%F %T.000+00:00"}) {
      EXPECT_EQ(internal::ParseDate(spelt(format), false), seconds) << spelt(format);
    }
    for (const char* format : {"%F", "%d.%m.%Y", "%d/%m/%y", "%d-%b-%y", "%A %d %B %Y"}) {
      EXPECT_EQ(internal::ParseDate(spelt(format), true), seconds - seconds % 86'400)
          << spelt(format);
    }
    EXPECT_EQ(internal::ParseDate(spelt("%FT%T-0530"), false), seconds + 19'800);
    const time_t monday = seconds - seconds % 86'400 - time_t{86'400} * ((parts.tm_wday + 6) % 7);
    EXPECT_EQ(internal::ParseDate(spelt("%G-W%V"), false), monday);
    EXPECT_EQ(internal::ParseTime(spelt("%I:%M:%S %p")), seconds % 86'400);
    if (seconds % 86'400 == 0) continue;
    EXPECT_EQ(internal::FormatDate(static_cast<double>(seconds)), spelt("%F %T"));
  }
  for (const char* text :
       {"2023-02-29", "10-17", "1.2.3", "May", "Mars 2020", "2020-01-01 25:00"}) {
    EXPECT_EQ(internal::ParseDate(text, false), std::nullopt) << text;
  }
}

TEST(Cells, DatesAndTimesAreOrdered) {
  for (const Cells& cells : std::vector<Cells>{{"31/12/2019", "02/01/2020", "01/02/2020"},
                                               {"12/31/2019", "01/02/2020", "02/01/2020"},
                                               {"02.01.2020", "01.02.2020", "01.01.2021"},
                                               {"Nov 2019", "Jan 2020", "Apr 2020"},
                                               {"12:30 AM", "9:05 AM", "1:00 PM"},
                                               {"23:00:00", "1 days 02:00:00", "10 days"}}) {
    EXPECT_THAT(RanksOf(cells), ElementsAre(0, 1, 2)) << cells[0];
    EXPECT_THAT(Encoded(ColumnText(cells)).notes, IsEmpty()) << cells[0];
  }
  const Encoding encoding = Encoded(ColumnText({"2020-03-01", "2021-01-01"})).encoding;
  EXPECT_EQ(Predicate::Bit(0).Describe(encoding.columns), "v > 2020-03-01");
}

TEST(Cells, AnOpenOrderOfDayAndMonthIsAskedAboutAndRemembered) {
  const Cells open = {"01/02/2020", "02/01/2020", "03/03/2020"};
  EXPECT_THAT(Encoded(ColumnText(open)).notes, ElementsAre(HasSubstr("day_first")));
  EXPECT_THAT(RanksOf(open, {.day_first = true}), ElementsAre(1, 0, 2));
  EXPECT_THAT(FreshBits({"15/03/2020", "15/09/2020"}, {"01/06/2020"}), ElementsAre("1"));
  EXPECT_THAT(FreshBits({"03/15/2020", "09/15/2020"}, {"01/06/2020"}), ElementsAre("0"));
  EXPECT_THAT(ErrorOf(EncodeInputs(Ok(TableOf("v\n43831\n")), Encoded(ColumnText(open)).encoding)),
              HasSubstr("data:2: column \"v\" must hold a date"));
}

TEST(Cells, BooleansMatchInAnySpelling) {
  const Cells fresh = {"TRUE", "yes", "1", "T", "false", "No", "0.0", "WAHR"};
  for (const Cells& trained : std::vector<Cells>{
           {"True", "False"}, {"y", "n"}, {"0", "1"}, {"true", "TRUE", "1", "no", "FALSE"}}) {
    const bool true_first = trained[0] != "0";
    const std::string yes = FreshBits(trained, trained)[true_first ? 0 : 1];
    const std::string no = FreshBits(trained, trained)[true_first ? trained.size() - 1 : 0];
    EXPECT_NE(yes, no);
    EXPECT_THAT(FreshBits(trained, fresh), ElementsAre(yes, yes, yes, yes, no, no, no, yes));
  }
  EXPECT_THAT(Encoded(ColumnText({"n", "y", "t", "n", "y", "t"})).encoding.columns[0].categories,
              ElementsAre("n", "t", "y"));
  EXPECT_THAT(Encoded("a,ok\n1,TRUE\n2,no\n3,1\n4,<NA>\n5,False\n").domain.target,
              ElementsAre(1, 0, 1, 0));
  const Encoding worded = Encoded("a,ok\n1,yes\n2,no\n").encoding;
  EXPECT_THAT(Ok(Encode(Ok(TableOf("a,ok\n1,0\n2,1\n")), worded)).target, ElementsAre(0, 1));
}

TEST(Cells, WhatCannotBeUsedIsCounted) {
  EXPECT_THAT(Encoded("id,same,none,a,ok\np,7,,1,0\nq,7,,2,1\nr,7,,3,1\n").notes,
              ElementsAre(HasSubstr("\"id\" cannot be used: none of its 3 values"),
                          HasSubstr("\"none\" cannot be used: it is empty")));
  const Model model{Encoded("tree,a,ok\nash,1,0\nelm,2,1\n").encoding, {}};
  EXPECT_THAT(Ok(PredictTable(model, Ok(TableOf("tree,a\noak,1\nash,\nfir,2\n")))).notes,
              ElementsAre(AllOf(HasSubstr("2 rows with a value unseen"), HasSubstr("\"oak\"")),
                          HasSubstr("\"a\" is missing in 1 row")));
}

}  // namespace
}  // namespace regula::fn
