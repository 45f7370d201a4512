#include <filesystem>

#include <regula/core/internal/format.h>
#include <regula/core/internal/json.h>
#include <regula/core/internal/output_file.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula::internal {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(OutputFile, LeavesTheOldFileAloneUntilCommitted) {
  const test::TempDir folder;
  const std::string path = folder.Write("out", "old");
  {
    OutputFile abandoned = Ok(OutputFile::Create(path));
    ASSERT_OK(abandoned.Write(std::string(3 << 20, 'x')));
  }
  EXPECT_EQ(test::ReadFile(path), "old");
  ASSERT_OK(WriteWholeFile(path, "new"));
  EXPECT_EQ(test::ReadFile(path), "new");
  EXPECT_THAT(folder.List(), ElementsAre("out"));
}

TEST(OutputFile, WritesThroughALinkAndKeepsPermissions) {
  namespace fs = std::filesystem;
  const test::TempDir folder;
  const std::string path = folder.Write("secret", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink(path, folder.Path("link"));
  ASSERT_OK(WriteWholeFile(folder.Path("link"), "new"));
  EXPECT_EQ(test::ReadFile(path), "new");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST(OutputFile, NamesTheFileAndTheCause) {
  const test::TempDir folder;
  EXPECT_THAT(ErrorOf(OutputFile::Create(folder.Path("none/out"))),
              HasSubstr("none/out: cannot write: No such file"));
  EXPECT_THAT(ErrorOf(OutputFile::Create(folder.Path(""))), HasSubstr("Is a directory"));
  EXPECT_THAT(ErrorOf(WriteWholeFile("/dev/full", "x")), HasSubstr("No space left"));
}

TEST(Json, NumbersSurviveExactly) {
  for (const char* text :
       {"0.1", "1e-6", "0.30000000000000004", "0.1234567890123456789012", "5e22"}) {
    const Rational exact = Ok(Rational::Parse(text));
    EXPECT_EQ(Ok(RationalFromJson(Ok(ParseJson(text, "x")))), exact);
    EXPECT_EQ(Ok(RationalFromJson(Ok(ParseJson(DumpJson(RationalToJson(exact)), "x")))), exact);
  }
  EXPECT_EQ(DumpJson(RationalToJson(Rational(2, 3))), "\"2/3\"\n");
}

TEST(Json, ErrorsNameTheLineOrTheLimit) {
  EXPECT_THAT(ErrorOf(ParseJson("{\n\"a\": 1,\n}", "t.json")),
              HasSubstr("t.json:3: not valid JSON"));
  EXPECT_THAT(ErrorOf(ParseJson(R"({"a": 1, "a": 2})", "t")), HasSubstr("\"a\" comes twice"));
  EXPECT_THAT(ErrorOf(ParseJson(std::string(100000, '['), "t")), HasSubstr("limit of 64"));
}

TEST(Format, UsersTextStaysText) {
  EXPECT_EQ(EscapeXml("<a b=\"&\">"), "&lt;a b=&quot;&amp;&quot;&gt;");
  EXPECT_EQ(Printable("é\x1b[2J\xff"), "é\uFFFD[2J\uFFFD");
  EXPECT_EQ(Abbreviate("éééé", 3), "éé…");
  EXPECT_EQ(Commas(1005), "1,005");
  EXPECT_EQ(Commas(999), "999");
}

}  // namespace
}  // namespace regula::internal
