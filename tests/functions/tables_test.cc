#include <regula/functions/data/encoding.h>
#include <regula/functions/data/table.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/support/files.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::ElementsAre;
using testing::HasSubstr;

absl::StatusOr<Table> TableOf(const std::string& text) {
  const test::TempDir dir;
  return ReadTable(dir.Write("data", text));
}

Domain DomainOf(const std::string& text, const EncodingOptions& options = {}) {
  const Table table = Ok(TableOf(text));
  return Ok(Encode(table, Ok(ChooseEncoding(table, options))));
}

// Each row as its bits.
std::vector<std::string> BitsOf(const Inputs& inputs) {
  std::vector<std::string> rows(inputs.rows());
  for (size_t row = 0; row < rows.size(); ++row) {
    for (size_t bit = 0; bit < inputs.width(); ++bit) rows[row] += inputs.Get(row, bit) ? '1' : '0';
  }
  return rows;
}

TEST(Tables, ATruthFileStartsAtThePointOfAllOnes) {
  const Domain domain = DomainOf("1000\n0010\n", {.label = "y1"});
  EXPECT_TRUE(domain.complete);
  EXPECT_THAT(BitsOf(domain.inputs), ElementsAre("00", "10", "01", "11"));
  EXPECT_THAT(domain.target, ElementsAre(0, 1, 0, 0));
}

TEST(Tables, APlaIsAListOfSamplesOrACover) {
  const Domain samples = DomainOf(".i 3\n.o 1\n.type fr\n110 1\n001 0\n.e\n");
  EXPECT_FALSE(samples.complete);
  EXPECT_THAT(BitsOf(samples.inputs), ElementsAre("110", "001"));
  EXPECT_THAT(samples.target, ElementsAre(1, 0));

  const Domain cover = DomainOf(".i 3\n.o 1\n11- 1\n--1 1\n.e\n");
  EXPECT_TRUE(cover.complete);
  EXPECT_THAT(cover.target, ElementsAre(0, 0, 0, 1, 1, 1, 1, 1));
  EXPECT_THAT(DomainOf(".i 2\n.o 1\n1- 1\n01 -\n").target, ElementsAre(0, 1, 1));
}

TEST(Tables, AreReadAlikeHoweverTheyAreSaved) {
  for (const std::string text :
       {"age,sex,ok\n1.5,F,yes\n30,M,no\n40,F,no\n30,M,yes\n",
        "\uFEFFage;sex;ok\r\n1,5;F;YES\r\n30;M;no\r\n;;\r\n40;F;no\r\n30;M;yes\r\n",
        ",age,sex,ok\n0,1.5,\"F\",1\n1,30.0,M,0\n2,4e1,F,0\n3,30,M,1",
        "Patients\n\nage\tsex\tok\n1.5\tF\ttrue\n30\tM\tfalse\n40\tF\tfalse\n30\tM\ttrue\n",
        "1.5, F, >50K.\n30, M, <=50K\n40, F, <=50K.\n30, M, >50K\n"}) {
    const Domain domain = DomainOf(text);
    EXPECT_THAT(BitsOf(domain.inputs), ElementsAre("0010", "1001", "1110", "1001")) << text;
    EXPECT_THAT(domain.target, ElementsAre(1, 0, 0, 1)) << text;
  }
}

TEST(Tables, ThousandsAreGroupedAsTheRestOfTheTableShows) {
  const auto first = [](const std::string& text) {
    return std::get<Table::Numbers>(Ok(TableOf(text)).columns[0].cells)[0];
  };
  EXPECT_EQ(first("a;b\n1.250;0,5\n"), 1250);
  EXPECT_EQ(first("a\tb\n1.250\t2.000,75\n"), 1250);
  EXPECT_EQ(first("a;b\n1.250;0.5\n"), 1.25);
  EXPECT_EQ(first("a;b\n1,250;7\n"), 1.25);
  EXPECT_EQ(first("a,b\n\"1,250\",7\n"), 1250);
  EXPECT_EQ(first("a;b\n\u22121\u00A0250,5;7\n"), -1250.5);
}

TEST(Tables, MissingUnseenAndReorderedCellsHaveTheirDocumentedBits) {
  const Encoding encoding =
      Ok(ChooseEncoding(Ok(TableOf("a,b,c,y\n1,5,p,0\n?,6,q,1\n2,7,p,1\n2,7,q,0\n"))));
  // The bits are a > 1, a missing, b > 5, b > 6, c = p and c = q. The median of b is 7.
  EXPECT_THAT(BitsOf(Ok(EncodeInputs(Ok(TableOf("c,more,b,a\nq,x,6,\nnew,x,NA,9\n")), encoding))),
              ElementsAre("011001", "101100"));
  EXPECT_THAT(DomainOf("a,y\n1,0\n2,\n3,1\n").target, ElementsAre(0, 1));
}

TEST(Tables, FaultsAreNamedByLineOrColumn) {
  EXPECT_THAT(ErrorOf(TableOf("a,b,y\n1,2,0\n1,1\n")), HasSubstr("data:3: expected 3 fields"));
  EXPECT_THAT(ErrorOf(TableOf(".i 2\n.o 1\n01 1\n1 1\n")), HasSubstr("data:4: expected 2 inputs"));
  EXPECT_THAT(ErrorOf(TableOf(".i 1\n.o 1\n.p 2\n1 1\n")), HasSubstr("promises 2 cubes"));
  EXPECT_THAT(ErrorOf(TableOf("0110\n01\n")), HasSubstr("data:2: expected 4 values"));
  const Table table = Ok(TableOf("age,y\n1,a\n2,b\n3,c\n"));
  EXPECT_THAT(ErrorOf(ChooseEncoding(table)), HasSubstr("has 3 values"));
  EXPECT_THAT(ErrorOf(ChooseEncoding(table, {.label = "income"})), HasSubstr("\"income\""));
  const Encoding encoding = Ok(ChooseEncoding(table, {.positive = "a"}));
  EXPECT_THAT(ErrorOf(EncodeInputs(Ok(TableOf("years,y\n1,a\n")), encoding)), HasSubstr("\"age\""));
  EXPECT_THAT(ErrorOf(EncodeInputs(Ok(TableOf("age,y\n1,a\nold,b\n")), encoding)),
              HasSubstr("data:3: column \"age\" must hold a number"));
}

}  // namespace
}  // namespace regula::fn
