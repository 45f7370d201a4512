#include <zlib.h>

#include <regula/core/internal/text/bytes.h>
#include <regula/core/internal/text/expansion_limit.h>
#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

using namespace std::string_literals;

constexpr const char* kTriangle = "1 2\n2 3\n3 1\n";
constexpr const char* kTriangleOutline = "3: 1-2 1-3 2-3";

std::string Compressed(const char* filter, const std::string& text) {
  return Packed("raw", {{"text", text}}, filter);
}

// One block of bgzip's, with the text stored as it is.
std::string BgzipBlock(const std::string& text) {
  const auto little = [](uint64_t number, int bytes) {
    std::string digits;
    for (int i = 0; i < bytes; ++i) digits += static_cast<char>(number >> (8 * i));
    return digits;
  };
  const uint64_t sum = crc32(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
  return "\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0"s + little(text.size() + 30, 2) + '\1' +
         little(text.size(), 2) + little(~text.size(), 2) + text + little(sum, 4) +
         little(text.size(), 4);
}

TEST(Compression, IsToldByContentAndStreamsInARowAreOne) {
  for (const char* filter : {"xz", "bzip2", "gzip"}) {
    EXPECT_EQ(Outline(Compressed(filter, kTriangle)), kTriangleOutline) << filter;
    EXPECT_EQ(Outline(Compressed(filter, "1 2\n2 ") + Compressed(filter, "3\n3 1\n")),
              kTriangleOutline);
  }
}

TEST(Compression, TheSuffixUnderItStillNamesTheFormat) {
  EXPECT_EQ(Outline(Compressed("xz", "a b c\n"), "g.adjlist.xz"), "3: a-b a-c");
  EXPECT_EQ(Outline(Packed("zip", {{"d/g.adjlist", "a b c\n"}}), "g.zip"), "3: a-b a-c");
}

TEST(Compression, BgzipNeedsItsClosingBlock) {
  const std::string blocks = BgzipBlock("1 2\n2 3\n") + BgzipBlock("3 1\n");
  EXPECT_EQ(Outline(blocks + BgzipBlock("")), kTriangleOutline);
  EXPECT_THAT(Outline(blocks), Says("refused", "cut short"));
  EXPECT_THAT(Outline(blocks + BgzipBlock("") + blocks), Says("refused", "cut short"));
}

TEST(Archive, GivesItsOneDataFile) {
  const PackedFiles files = {{"net/", ""},
                             {"net/README.txt", "a b\n"},
                             {"net/._out", "x"},
                             {"net/meta.net-1", "name: x\n"},
                             {"net/out.net-1", kTriangle},
                             {"LICENSE", "c d\n"}};
  EXPECT_EQ(Outline(Packed("zip", files)), kTriangleOutline);
  for (const char* filter : {"gzip", "xz", "bzip2"}) {
    EXPECT_EQ(Outline(Packed("pax", files, filter)), kTriangleOutline) << filter;
  }
  EXPECT_EQ(Outline(Packed("pax", {{"g.gz", Compressed("gzip", kTriangle)}})), kTriangleOutline);
}

TEST(Archive, WithAnyOtherContentsIsRefused) {
  EXPECT_THAT(Outline(Packed("zip", {{"a.txt", kTriangle}, {"b\x1b.txt", kTriangle}})),
              Says("refused", "\"a.txt\" and \"b\uFFFD.txt\""));
  EXPECT_THAT(Outline(Packed("pax", {{"readme", kTriangle}})), Says("refused", "no data file"));
  EXPECT_THAT(Outline(Packed("zip", {{"[Content_Types].xml", "<a/>"}})),
              Says("refused", "workbook"));
  EXPECT_THAT(Outline(Packed("zip", {{"e.txt", "1 2\n3\n"}}), "g.zip"),
              Says("refused", "g.zip/e.txt:2:"));
}

TEST(Archive, NoPrefixOrFlippedBitGivesAnotherGraph) {
  const PackedFiles two = {{"a.txt", kTriangle}, {"b.txt", "4 5\n"}};
  for (const std::string& bytes : {Packed("zip", two), Packed("pax", two)}) {
    // Before its mark, a tar archive is text with zeros in it.
    for (size_t size = 8; size<bytes.size(); size += bytes.size()> 1000 ? 64 : 5) {
      EXPECT_THAT(Outline(bytes.substr(0, size)), Says("refused", "")) << size;
    }
  }
  for (const std::string& bytes : {Compressed("xz", kTriangle), Compressed("bzip2", kTriangle),
                                   Packed("pax", {two[0]}, "gzip")}) {
    for (size_t at = 10; at < bytes.size(); ++at) {
      EXPECT_THAT(Outline(bytes.substr(0, at)), Says("refused", "")) << at;
      std::string damaged = bytes;
      damaged[at] ^= 4;
      EXPECT_THAT(Outline(damaged), ::testing::AnyOf(Says("refused", ""), kTriangleOutline)) << at;
    }
  }
}

TEST(Archive, ThatExpandsPastTheLimitIsRefusedThere) {
  constexpr uint64_t kLimit = internal::ExpansionLimit::kFreeBytes;
  // 16 GiB in a few kilobytes, whose layers must not each have a limit of their own.
  const std::string members = Times(Compressed("zstd", std::string(size_t{16} << 20, '1')), 1024);
  auto stream = Ok(internal::ByteStream::FromMemory("bomb", Packed("zip", {{"g", members}})));
  std::string buffer(1 << 20, '\0');
  uint64_t total = 0;
  absl::StatusOr<size_t> count;
  while ((count = stream.Read(buffer)).ok() && total <= kLimit) total += *count;
  EXPECT_THAT(ErrorOf(count), ::testing::HasSubstr("limit of 128 MiB and 200 times"));
  EXPECT_EQ(total, kLimit);
}

TEST(Archive, ARowOfTextCannotPassForOne) {
  // gzip's header with a comment, which would swallow the rows that follow.
  EXPECT_THAT(Outline("\x1f\x8b\x08\x10xxxxxx,v\na,b\n"),
              Says("refused", "starts like a compressed"));
  const auto unannounced = [](const std::string& name, const std::string& bytes) {
    return Ok(internal::ByteStream::FromMemory(name, bytes)).packed_without_suffix();
  };
  const std::string tar = Packed("pax", {{"g.txt", kTriangle}}, "gzip");
  EXPECT_FALSE(unannounced("g.tar.gz", tar));
  EXPECT_FALSE(unannounced("g.tgz", tar));
  EXPECT_TRUE(unannounced("g.gz", tar));
  EXPECT_FALSE(unannounced("g", Compressed("gzip", kTriangle)));
  EXPECT_TRUE(unannounced("g", BgzipBlock(kTriangle) + BgzipBlock("")));
  EXPECT_TRUE(unannounced("g.xz", Compressed("bzip2", kTriangle)));
  EXPECT_TRUE(unannounced("g.zip", Packed("zip", {{"g.txt", Compressed("xz", kTriangle)}})));
}

}  // namespace
}  // namespace regula::test
