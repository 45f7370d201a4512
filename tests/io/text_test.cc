#include <absl/strings/str_join.h>

#include <regula/core/internal/text/table.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/internal/text_output.h>
#include <regula/tests/io/support.h>

namespace regula::test {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

std::string Decoded(const std::string& bytes, const std::string& encoding = "") {
  const TempDir dir;
  const absl::StatusOr<std::string> text = internal::ReadText(dir.Write("text", bytes), encoding);
  return text.ok() ? *text : ErrorOf(text);
}

std::string Compressed(const std::string& text, const std::string& suffix) {
  const TempDir dir;
  auto out = Ok(internal::TextOutput::Create(dir.Path("text" + suffix)));
  out.Write(text);
  EXPECT_OK(out.Commit());
  return ReadFile(dir.Path("text" + suffix));
}

// "H " if there is a header, and then each row as "line:field|field ".
std::string Rows(const std::string& text) {
  const internal::Table table = Ok(internal::Table::Parse("table", text));
  std::string rows = table.has_header() ? "H " : "";
  const absl::Status status = table.ForEachRow([&](const internal::Row& row) {
    const std::vector<std::string> fields(row.fields.begin(), row.fields.end());
    rows += internal::Cat(row.line, ":", absl::StrJoin(fields, "|"), " ");
    return absl::OkStatus();
  });
  return rows + ErrorOf(status);
}

TEST(Text, EveryEncodingGivesTheSameUtf8) {
  for (const std::string& bytes :
       {"é €\n"s, "\xEF\xBB\xBFé €"s, "\xE9 \x80\r"s, "\xFF\xFE\xE9\0 \0\xAC\x20"s,
        "\xFE\xFF\0\xE9\0 \x20\xAC"s, "\xE9\0 \0\xAC\x20\n\0"s, "é €\n\x1A"s,
        "\xFF\xFE\0\0\xE9\0\0\0 \0\0\0\xAC\x20\0\0"s}) {
    EXPECT_EQ(Decoded(bytes), "é €\n");
  }
  EXPECT_EQ(Decoded("\x95\x5C\n", "shift_jis"), "表\n");
}

TEST(Text, AByteThatIsNotUtf8ChangesNoOtherLine) {
  EXPECT_EQ(Decoded("ü\n\xE9\nñ\n"), "ü\né\nñ\n");
}

TEST(Text, DamageIsReportedWithItsLine) {
  EXPECT_THAT(Decoded("a b\nc d\nsome text here\n\0\0\0\0"s),
              HasSubstr("text:4: found a zero byte"));
  EXPECT_THAT(Decoded("\xFF\xFE"
                      "a\0\n\0b"s),
              HasSubstr("text:2: the text is cut short"));
  EXPECT_THAT(Decoded("a", "no-such"), HasSubstr("unknown encoding"));
  EXPECT_THAT(ErrorOf(internal::ReadText("/no/such/file")),
              HasSubstr("/no/such/file: cannot read"));
}

TEST(Text, LineEndsSurviveEveryBlockBoundary) {
  std::string unix_text;
  for (int i = 0; i < 100'000; ++i) unix_text += std::string(i % 7, 'x') + "\n";
  std::string mac = unix_text;
  std::ranges::replace(mac, '\n', '\r');
  std::string windows;
  for (const char c : unix_text) windows += c == '\n' ? "\r\n" : std::string(1, c);
  EXPECT_TRUE(Decoded(mac) == unix_text);
  EXPECT_TRUE(Decoded(windows) == windows);
}

TEST(Text, CompressedDataIsWholeOrAnError) {
  const std::string text = "0 1\n1 2\n2 3\n";
  for (const std::string suffix : {".gz", ".zst"}) {
    const std::string bytes = Compressed(text, suffix);
    EXPECT_EQ(Decoded(bytes + bytes), text + text);
    for (size_t size = 4; size < bytes.size(); ++size) {
      EXPECT_THAT(Decoded(bytes.substr(0, size)), HasSubstr("cut short")) << suffix << size;
    }
    std::string flipped = bytes;
    flipped[bytes.size() - 6] ^= 1;
    EXPECT_THAT(Decoded(flipped), HasSubstr("damaged"));
  }
}

TEST(Table, SplitsQuotedFieldsAndCountsTheirLines) {
  EXPECT_EQ(Rows("1,\"a,\"\"b\"\"\"\n2,\"c\nd\"\n\n,\n# note\n3, e \n"),
            "1:1|a,\"b\" 2:2|c\nd 7:3|e ");
  EXPECT_EQ(Rows("1\t\"Big\" Al\n2\t5\" disk\n"), "1:1|\"Big\" Al 2:2|5\" disk ");
  EXPECT_THAT(Rows("1,a\n2,b\n3,\"c\n4,d\n"), HasSubstr("table:3: a quote opens here"));
}

TEST(Table, FindsTheSeparatorTheTitleAndTheHeader) {
  EXPECT_EQ(Rows("Survey;;\n;;\nage;town;pay\n31;Ulm;1,5\n44;Hof;2,5\n"),
            "H 4:31|Ulm|1,5 5:44|Hof|2,5 ");
  EXPECT_EQ(Rows("sep=|\na|b,c\n"), "2:a|b,c ");
  EXPECT_EQ(Rows("p,x,?\ne,x,3\np,b,4\n"), "1:p|x|? 2:e|x|3 3:p|b|4 ");
  EXPECT_THAT(ErrorOf(internal::Table::Parse("table", "a;b,c\nd;e,f\n")),
              HasSubstr("with separator"));
}

TEST(Spelling, WholeNumbersHaveOneSpellingAndCodesStayText) {
  for (const char* seven :
       {"7", "+7", "007", "7.", "7.000", "7e0", "0.7e1", "70e-1", "7.000000e+00"}) {
    EXPECT_EQ(internal::CanonicalName(seven), "7");
  }
  EXPECT_EQ(internal::CanonicalName("-0.0"), "0");
  EXPECT_EQ(internal::CanonicalName("-1e+05"), "-100000");
  EXPECT_EQ(internal::CanonicalName("1.8446744073709551617e19"), "18446744073709551617");
  for (const char* text :
       {"-7", "7.5", "7e-1", "2310009E13", "1e999", "7a", "1.2.3", "0x10", "-"}) {
    EXPECT_EQ(internal::CanonicalName(text), text);
  }
}

TEST(Spelling, TheFastNumberReaderAgreesWithTheStandardOne) {
  for (uint64_t i = 0; i < 20'000; ++i) {
    const uint64_t number = internal::Mix64(i) >> (i % 64);
    const std::string digits = std::to_string(number);
    const std::string text = digits + "/: \n\xB5"[i % 5] + "99999999";
    const char* at = text.data();
    uint64_t value = 0;
    ASSERT_EQ(internal::ReadPlainNumber(at, value), digits.size() <= 18) << digits;
    if (digits.size() > 18) continue;
    ASSERT_EQ(value, number);
    ASSERT_EQ(at, text.data() + digits.size());
  }
}

}  // namespace
}  // namespace regula::test
