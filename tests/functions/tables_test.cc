#include <regula/functions/data/encoding.h>
#include <regula/functions/data/table.h>
#include <regula/tests/functions/domains.h>
#include <regula/tests/functions/tables.h>
#include <regula/tests/support/files.h>

namespace regula::fn {
namespace {

using test::BitsOf;
using test::Encoded;
using test::ErrorOf;
using test::Ok;
using test::TableOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Domain DomainOf(const std::string& text, const EncodingOptions& options = {}) {
  const test::TempDir dir;
  const Table table = Ok(ReadTable(dir.Write("data", text)));
  return Ok(Encode(table, Ok(ChooseEncoding(table, options))));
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

std::vector<uint32_t> LinesOf(const std::string& text, const ReadTableOptions& options = {}) {
  return Ok(TableOf(text, options)).lines;
}

TEST(Tables, ARowOfEmptyCellsIsARowAndABlankLineIsNot) {
  EXPECT_THAT(LinesOf("a,b\n1,2\n,\n\n3,4\n,\n\n"), ElementsAre(2, 3, 5, 6));
  EXPECT_THAT(LinesOf("a\tb\r\n\t\r\n3\t4\r\n\t\r\n"), ElementsAre(2, 3, 4));
  EXPECT_THAT(LinesOf(",\n1,2\n3,4\n"), ElementsAre(1, 2, 3));
  EXPECT_THAT(LinesOf(",\na,b\n3,4\n"), ElementsAre(3));
  EXPECT_THAT(LinesOf("a\n5\n\n7\n\"\"\n\n"), ElementsAre(2, 3, 4, 5));
}

TEST(Tables, ALineThatStartsWithAHashIsARowIfItFitsTheTable) {
  EXPECT_THAT(LinesOf("tag,n\n#cats,1\ndogs,2\n# a remark\n#N/A,3\n"), ElementsAre(2, 3, 5));
  EXPECT_THAT(LinesOf("order,n\n#12,1\n#13,2\n"), ElementsAre(2, 3));
  EXPECT_THAT(LinesOf("#a0,1\nb,2\n#c0,3\nb,4\n"), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(LinesOf("#a0,1\n#b0,2\n"), ElementsAre(1, 2));
  EXPECT_THAT(LinesOf("n,m\n#N/A,1\n2,2\n"), ElementsAre(2, 3));
  EXPECT_THAT(LinesOf("# made today, by hand\ntag,n\nx,1\n"), ElementsAre(3));

  const Table commented = Ok(TableOf("n,m\n1,1\n#2,2\n3,3\n"));
  EXPECT_THAT(commented.lines, ElementsAre(2, 4));
  EXPECT_THAT(commented.notes, ElementsAre(HasSubstr("data:3: skipped as a comment")));
  EXPECT_THAT(LinesOf("tag,n\n#a,1\nb,2\n", {.text = {.comments = "#"}}), ElementsAre(3));
}

TEST(Tables, RowNamesAndJsonRecordsAreRead) {
  for (const std::string text :
       {"\"age\" \"sex\" \"ok\"\n\"1\" 1.5 \"F\" TRUE\n\"2\" 30 \"M\" FALSE\n\"3\" NA \"M\" TRUE\n",
        R"({"age": 1.5, "sex": "F", "ok": true}
           {"ok": false, "sex": "M", "age": 3e1}

           {"age": NaN, "sex": "\u004d", "ok": true})",
        R"([{"p": {"age": 1.5, "sex": ["F"]}, "ok": 1}, {"p": {"age": 30, "sex": ["M"]}, "ok": 0},
            {"p": {"sex": ["M"]}, "ok": 1}])"}) {
    const EncodedTable encoded = Encoded(text);
    EXPECT_THAT(encoded.encoding.columns[0].thresholds, ElementsAre(1.5)) << text;
    EXPECT_THAT(BitsOf(encoded.domain.inputs), ElementsAre("0010", "1001", "0101")) << text;
    EXPECT_THAT(encoded.domain.target, ElementsAre(1, 0, 1)) << text;
  }
  EXPECT_THAT(LinesOf("{\"a\": 1}\n{}\n{\"a\": null}\n"), ElementsAre(1, 2, 3));
  EXPECT_THAT(LinesOf("// made today\n{\"a\": 1}\n# and\n{}\n"), ElementsAre(2, 4));
}

TEST(Tables, OtherFormatsAreRefusedByName) {
  EXPECT_THAT(ErrorOf(TableOf("{\"a\": 1}\n{\"a\": }\n")),
              HasSubstr("data:2: this is not valid JSON"));
  EXPECT_THAT(ErrorOf(TableOf(R"({"a": 1, "a": 2})")), HasSubstr("given twice"));
  EXPECT_THAT(ErrorOf(TableOf(R"({"a": {"0": 1, "1": 2}})")), HasSubstr("orient=\"records\""));
  EXPECT_THAT(ErrorOf(TableOf("% iris\n@RELATION iris\n")), HasSubstr("ARFF"));
  EXPECT_THAT(ErrorOf(TableOf("1 1:0.5 3:2\n0 1:0.1 2:7\n")), HasSubstr("LIBSVM"));
  EXPECT_THAT(ErrorOf(TableOf("| a | y |\n|--:|---|\n| 1 | 0 |\n")), HasSubstr("Markdown"));
}

TEST(Tables, TheTextOptionsApply) {
  const Table table =
      Ok(TableOf("5,6\na:b\n\"x:1\ny:2\n",
                 {.text = {.separator = ':', .skip_lines = 1, .quotes = Quotes::kNone}}));
  EXPECT_THAT(std::get<Table::Texts>(table.columns[0].cells).values, ElementsAre("\"x", "y"));
  const test::TempDir dir;
  EXPECT_EQ(Ok(ReadTable(dir.Write("data", "\xE4\xE0,b\n1,2\n"), {.text = {.encoding = "cp1251"}}))
                .columns[0]
                .name,
            "да");
}

TEST(Tables, ACubeMaySpanLinesButMustEndWithOne) {
  EXPECT_THAT(DomainOf(".i 3\n.o 1\n1\n1- 1\n--1\n\n1\n").target,
              ElementsAre(0, 0, 0, 1, 1, 1, 1, 1));
  EXPECT_THAT(ErrorOf(TableOf(".i 3\n.o 1\n11 1\n--1 1\n")),
              HasSubstr("data:3: expected 3 inputs"));
}

TEST(Tables, AGuessBetweenSamplesAndACoverIsNoted) {
  EXPECT_THAT(Ok(TableOf(".i 2\n.o 1\n01 1\n10 0\n")).notes, ElementsAre(HasSubstr(".type f")));
  EXPECT_THAT(Ok(TableOf(".i 2\n.o 1\n01 1\n10 1\n")).notes, ElementsAre(HasSubstr(".type fr")));
  EXPECT_THAT(Ok(TableOf(".i 2\n.o 1\n.type fr\n01 1\n10 0\n")).notes, IsEmpty());
}

TEST(Tables, TheLabelIsNeverSilentlyAnotherColumn) {
  for (const char* text :
       {"flag,n,target\n0,1,a\n1,2,b\n0,3,c\n", "Class,n,flag\na,1,0\nb,2,1\nc,3,0\n",
        "flag,y,n\n0,7,1\n1,8,0\n0,9,1\n"}) {
    EXPECT_THAT(ErrorOf(ChooseEncoding(Ok(TableOf(text)))), HasSubstr("has 3 values")) << text;
  }
  const EncodedTable first = Encoded("flag,kind\n0,a\n1,b\n0,c\n0,c\n0,a\n1,b\n");
  EXPECT_EQ(first.encoding.label, "flag");
  EXPECT_THAT(first.notes, ElementsAre(HasSubstr("\"flag\" is taken as the label")));
  EXPECT_EQ(Encoded("flag,kind\n0,a\n1,b\n0,c\n", {.positive = "c"}).encoding.label, "kind");
  EXPECT_EQ(Encoded("x,y,inside\n0.1,0.2,1\n0.5,0.9,0\n0.3,0.4,1\n").encoding.label, "inside");
}

}  // namespace
}  // namespace regula::fn
