#include <regula/tests/formats/support.h>

namespace regula::test {
namespace {

using namespace std::string_literals;

constexpr const char* kNumberedPath = "3: 0-1 1-2";
constexpr const char* kNamedPath = "3: x-y y-z";

TEST(TextMatrix, IsReadWithNamesOnEitherSideOrNone) {
  EXPECT_EQ(Outline("0 1 0\n1 0 1\n0 1 0\n"), kNumberedPath);
  EXPECT_EQ(Outline("0,1,0,\n0,0,1,\n0,0,0,\n"), kNumberedPath);
  EXPECT_EQ(Outline("0,1,2\n0,1,0\n1,0,1\n0,1,0\n"), kNumberedPath);
  EXPECT_EQ(Outline("7,0,1,0\n8,1,0,1\n9,0,1,0\n"), "3: 7-8 8-9");
  EXPECT_EQ(Outline("id,7,8,9\n7,0,1,0\n8,1,0,1\n9,0,1,0\n"), "3: 7-8 8-9");
  EXPECT_EQ(Outline("x\ty\tz\nFalse\tTrue\tFalse\nTrue\tFalse\tTrue\nFalse\tTrue\tFalse\n"),
            kNamedPath);
  EXPECT_EQ(Outline("x 0 1 0\ny 1 0 1\nz 0 1 0\n"), kNamedPath);
  EXPECT_EQ(Outline("x y z\nx 0 2 0\ny 2 0 3\nz 0 3 0\n"), kNamedPath);
  EXPECT_EQ(Outline(";x;y;z\nx;;0,5;\ny;0,5;;NA\nz;;2;\n"), kNamedPath);
}

TEST(TextMatrix, MatchesRowsToColumnsByNameUnlessOneSideHasOnlyDefaults) {
  EXPECT_EQ(Outline(",z,x,y\nx,0,0,1\ny,1,0,0\nz,0,0,0\n"), kNamedPath);
  EXPECT_EQ(Outline(",x,y,z\n0,0,1,0\n1,0,0,1\n2,0,0,0\n"), kNamedPath);
  EXPECT_EQ(Outline(",V1,V2,V3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n"), "3: 1-2 2-3");
  EXPECT_EQ(Outline(",a.b,X2,c\na b,0,1,0\n2,0,0,1\nc,0,0,0\n"), "3: 2-a b 2-c");
  EXPECT_THAT(Outline("from,b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1\n"),
              Says("4: a-b b-c c-d warned", "different names"));
}

TEST(TextMatrix, OfAnyOrderIsItsGraph) {
  for (const uint32_t n : {5, 17, 300, 1100}) {
    const NamedGraph graph = {Ok(Graph::FromEdges(n, RandomEdges(n, 2 * n, n))),
                              VertexNames::Numbered(n)};
    std::string text;
    std::string header;
    std::string numbered;
    for (Vertex u = 0; u < n; ++u) {
      std::string row = Times("0,", n);
      for (const Vertex v : graph.graph.neighbors(u)) row[2 * v] = '3';
      row.back() = '\n';
      text += row;
      numbered += internal::Cat(u, ",", row);
      header += internal::Cat(u, u + 1 < n ? "," : "\n");
    }
    EXPECT_EQ(Outline(text), internal::Cat(n, ": ", EdgesOf(graph)));
    EXPECT_EQ(Outline(numbered), internal::Cat(n, ": ", EdgesOf(graph)));
    EXPECT_EQ(Outline(header + text), internal::Cat(n, ": ", EdgesOf(graph)));
  }
}

TEST(TextMatrix, MayComeFromASpreadsheet) {
  EXPECT_EQ(Outline("sep=;\n;x;y;z\nx;n/a;1;0\ny;1;0;1\nz;0;1;0\n;;;\n"), kNamedPath);
  EXPECT_THAT(Outline(",x,y,z\nx,0,1,0\ny,1,0,oops\nz,0,1,0\n"), Says("refused", "input:3:"));
}

TEST(TextMatrix, MustFitTheWholeFile) {
  const std::string wide = "0 1 0 0 1\n1 0 0 0 0\n0 0 1 1 0\n";
  EXPECT_THAT(Outline(wide), Says("refused", "3 rows and 5 columns"));
  EXPECT_EQ(Outline(wide, "input", {.bipartite = true}), "8: L0-R1 L0-R4 L1-R0 L2-R2 L2-R3");
  const ReadOptions matrix = {.format = GraphFormat::kMatrix};
  EXPECT_THAT(Outline("0 1 0\n1 0 1\n0 1\n", "input", matrix), Says("refused", "input:3:"));
  EXPECT_THAT(Outline("0 1 0\n1 0 x\n0 1 0\n", "input", matrix), Says("refused", "input:2:"));
  EXPECT_THAT(Outline("a a b\n0 1 0\n1 0 1\n0 1 0\n", "input", matrix), Says("refused", "twice"));
}

TEST(TextMatrix, WeightsAreComparedAndAFullMatrixGetsAWarning) {
  const std::string similar = "1 .2 .9 .1\n.2 1 .3 .8\n.9 .3 1 .1\n.1 .8 .1 1\n";
  EXPECT_THAT(Outline(similar), Says("warned", "min_weight"));
  EXPECT_EQ(Outline(similar, "input", {.min_weight = 0.5}), "4: 0-2 1-3");
}

TEST(TextMatrix, LeavesSmallEdgeListsAlone) {
  EXPECT_EQ(Outline("1 2 5\n2 3 1\n1 3 2\n"), "3: 1-2 1-3 2-3");
  EXPECT_EQ(Outline("source,target,weight\n0,1,1\n1,2,1\n0,2,1\n"), "3: 0-1 0-2 1-2");
  EXPECT_EQ(Outline("4 5 1 0 0 0 0\n5 6 1 0 0 0 0\n4 6 1 0 0 0 0\n"), "3: 4-5 4-6 5-6");
}

TEST(EdgeIndex, TwoLongRowsAreEdgesDownTheColumns) {
  EXPECT_EQ(Outline("5,5,6,7,8\n6,7,7,8,9\n"), "5: 5-6 5-7 6-7 7-8 8-9");
  std::string first;
  std::string second;
  for (const Edge edge : RandomEdges(500, 30'000, 1)) {
    first += internal::Cat(edge.u, " ");
    second += internal::Cat(edge.v, " ");
  }
  EXPECT_EQ(Ok(ReadFrom(first + "\n" + second)).graph.edge_count(),
            Ok(Graph::FromEdges(500, RandomEdges(500, 30'000, 1))).edge_count());
  EXPECT_THAT(
      Outline(first + "\n" + second.substr(0, 9000), "input", {.format = GraphFormat::kEdgeIndex}),
      Says("refused", "cut short"));
  EXPECT_THAT(Outline("a,b,c,d,e,f,g,h\nb,c,d,e,f,g,h,a\n"), Says("refused", "edge-index"));
}

template <typename Number>
std::string Npy(const std::string& type, const std::string& shape,
                const std::vector<Number>& values, bool fortran = false) {
  const std::string header = "{'descr': '" + type +
                             "', 'fortran_order': " + (fortran ? "True" : "False") +
                             ", 'shape': (" + shape + "), }\n";
  return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header +
         std::string(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number));
}

std::string Ints(const std::string& shape, const std::vector<int32_t>& values) {
  return Npy("<i4", shape, values);
}

std::string SparseNpz(const std::string& form, PackedFiles arrays) {
  arrays.emplace_back("format.npy", Npy("|S3", "", std::vector<char>(form.begin(), form.end())));
  arrays.emplace_back("shape.npy", Ints("2,", {4, 4}));
  return Packed("zip", arrays);
}

TEST(Numpy, ASquareIsAMatrixAndTwoColumnsOrRowsAreEdges) {
  EXPECT_EQ(Outline(Npy<double>("<f8", "3, 3", {0, 0.5, 0, 0, 0, -1, 0, 0, 0})), kNumberedPath);
  EXPECT_EQ(Outline(Ints("3, 2", {1, 2, 2, 3, 3, 9})), "4: 1-2 2-3 3-9");
  EXPECT_EQ(Outline(Ints("2, 3", {1, 2, 3, 2, 3, 9})), "4: 1-2 2-3 3-9");
  EXPECT_EQ(Outline(Npy<int32_t>("<i4", "2, 3", {1, 2, 2, 3, 3, 9}, true)), "4: 1-2 2-3 3-9");
  EXPECT_EQ(Outline(Packed("zip", {{"a.npy", Ints("1, 2", {4, 5})}})), "2: 4-5");
  EXPECT_EQ(Ok(ReadFrom(Ints("1, 2", {4, 5}))).vertex_set, VertexSet::kFromEdges);
}

TEST(Numpy, RefusesWhatIsNoGraphOrCouldBeTwo) {
  EXPECT_THAT(Outline(Ints("2, 2", {1, 2, 3, 4})), Says("refused", "2 x 2"));
  EXPECT_THAT(Outline(Ints("1, 3", {1, 2, 3})), Says("refused", "neither square"));
  EXPECT_THAT(Outline(Ints("3, 3", {1, 2, 3})), Says("refused", "cut short"));
  EXPECT_THAT(Outline(Ints("4294967296, 4294967296", {})), Says("refused", "cut short"));
  EXPECT_THAT(Outline(Npy<int64_t>("<i8", "1, 2", {1, (int64_t{1} << 53) + 1})),
              Says("refused", "2^53"));
  EXPECT_THAT(Outline(Npy<char>("|O", "3, 3", {'x'})), Says("refused", "plain numbers"));
}

TEST(Numpy, EverySparseFormGivesTheSameGraph) {
  const std::string graph = "4: 0-1 0-3 1-2";
  const std::string data = Ints("3,", {1, 1, 1});
  EXPECT_EQ(Outline(SparseNpz("coo", {{"row.npy", Ints("3,", {0, 0, 1})},
                                      {"col.npy", Ints("3,", {1, 3, 2})},
                                      {"data.npy", data}})),
            graph);
  for (const std::string form : {"csr", "csc"}) {
    EXPECT_EQ(Outline(SparseNpz(form, {{"indices.npy", Ints("3,", {1, 3, 2})},
                                       {"indptr.npy", Ints("5,", {0, 2, 3, 3, 3})},
                                       {"data.npy", data}})),
              graph);
  }
  EXPECT_EQ(Outline(SparseNpz("bsr", {{"indices.npy", Ints("2,", {0, 1})},
                                      {"indptr.npy", Ints("3,", {0, 2, 2})},
                                      {"data.npy", Ints("2, 2, 2", {0, 1, 0, 0, 0, 1, 1, 0})}})),
            graph);
  EXPECT_EQ(Outline(SparseNpz("dia", {{"offsets.npy", Ints("2,", {1, -3})},
                                      {"data.npy", Ints("2, 4", {9, 1, 1, 0, 1, 9, 9, 9})}})),
            graph);
  EXPECT_THAT(Outline(SparseNpz("csr", {{"indices.npy", Ints("3,", {1, 4, 2})},
                                        {"indptr.npy", Ints("5,", {0, 2, 3, 3, 3})},
                                        {"data.npy", data}})),
              Says("refused", "index 4"));
}

TEST(Numpy, APrivateReadRefusesAShapeThatOneVertexCouldHaveChanged) {
  const std::string rows = SparseNpz("csr", {{"indices.npy", Ints("3,", {1, 3, 2})},
                                             {"indptr.npy", Ints("5,", {0, 2, 3, 3, 3})},
                                             {"data.npy", Ints("3,", {1, 1, 1})}});
  EXPECT_THAT(Reading(rows, {.vertex_count = 8, .bipartite = true, .private_read = true}, "g.npz"),
              HasSubstr("two sides"));
  EXPECT_THAT(
      Reading(Ints("2, 2", {0, 1, 1, 0}), {.vertex_count = 3, .private_read = true}, "g.npy"),
      HasSubstr("lacks a vertex"));
}

TEST(MatrixMarketSizes, AreSaidToBeMissing) {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  for (const std::string rest :
       {"pattern general\n3 1\n3 2\n", "real symmetric\n3 1 0.5\n", "integer symmetric\n3 1 7\n",
        "integer general\n% 3 3 2\n3 1 7\n2 3 1\n"}) {
    EXPECT_THAT(Outline(banner + rest), Says("refused", "the line of sizes is missing")) << rest;
  }
}

}  // namespace
}  // namespace regula::test
