// Each exact search is compared with a list of its family's members, as truth tables on four bits.
#include <bit>
#include <set>

#include <regula/functions/audit.h>
#include <regula/functions/families.h>
#include <regula/tests/functions/domains.h>

namespace regula::fn {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

// Bit x of a member is its value at the point x.
using Members = std::set<uint16_t>;
constexpr std::array<uint16_t, 4> kInputs = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};

// The functions that depend only on key(x).
template <typename Key>
Members FunctionsOf(Key key) {
  Members members;
  for (uint32_t table = 0; table < 1 << 16; ++table) {
    uint16_t member = 0;
    for (uint32_t x = 0; x < 16; ++x) member |= (table >> key(x) & 1) << x;
    members.insert(member);
  }
  return members;
}

Members TreesOfDepth(int depth) {
  if (depth == 0) return {0, 0xFFFF};
  const Members below = TreesOfDepth(depth - 1);
  Members members;
  for (const uint16_t input : kInputs) {
    for (const uint16_t yes : below) {
      for (const uint16_t no : below) members.insert((input & yes) | (~input & no));
    }
  }
  return members;
}

void AddCircuits(std::vector<uint16_t> wires, int gates, Members& members) {
  members.insert(wires.begin(), wires.end());
  for (size_t i = 0, count = wires.size(); gates > 0 && i < count; ++i) {
    for (size_t j = 0; j < i; ++j) {
      const uint16_t a = wires[i];
      const uint16_t b = wires[j];
      for (const int gate : {a & b, a & ~b, ~a & b, a | b, a ^ b}) {
        wires.push_back(gate);
        AddCircuits(wires, gates - 1, members);
        wires.pop_back();
      }
    }
  }
}

Members ConjunctionsOf(int width) {
  Members members = {0xFFFF};
  for (int i = 0; i < width; ++i) {
    for (const uint16_t member : Members(members)) {
      for (const uint16_t input : kInputs) {
        members.insert(member & input);
        members.insert(member & ~input);
      }
    }
  }
  return members;
}

Members ParitiesUpTo(int degree) {
  Members members;
  for (uint32_t set = 0; set < 16; ++set) {
    uint16_t member = 0;
    for (size_t i = 0; i < 4; ++i) member ^= (set >> i & 1) != 0 ? kInputs[i] : 0;
    if (std::popcount(set) <= degree) members.insert(member);
  }
  return members;
}

// A member is 1 where its bit is set, and `otherwise` elsewhere.
void ExpectFindsTheBest(const Family& family, const Members& members, int otherwise) {
  for (int seed = 0; seed < 25; ++seed) {
    const Domain table = test::RandomTruthTable(4, seed);
    regula::internal::FastRandom random(seed, 1);
    std::vector<double> h(16);
    for (double& value : h) value = random.Unit();
    double best = 0;
    for (const uint16_t member : members) {
      const auto f = [&](uint32_t x) { return (member >> x & 1) != 0 ? 1 : otherwise; };
      best = std::max(best, test::AdvantageOf(f, table, h));
    }
    const Finding found = Ok(BestDistinguisher(table, h, family));
    const std::vector<double> values = Ok(found.distinguisher.Evaluate(table.inputs));
    EXPECT_TRUE(found.exact) << family.name;
    EXPECT_NEAR(test::AdvantageOf([&](uint32_t x) { return values[x]; }, table, h), best, 1e-9)
        << family.name << ", seed " << seed;
    EXPECT_GE(found.log_size, std::log(members.size() / 2)) << family.name;
  }
}

TEST(Families, ParitiesAgreeWithBruteForce) {
  ExpectFindsTheBest(Parities(), ParitiesUpTo(4), -1);
  ExpectFindsTheBest(Parities(2), ParitiesUpTo(2), -1);
}

TEST(Families, ConjunctionsAgreeWithBruteForce) {
  for (const int width : {1, 2, 3})
    ExpectFindsTheBest(Conjunctions(width), ConjunctionsOf(width), 0);
}

TEST(Families, JuntasAndSymmetricFunctionsAgreeWithBruteForce) {
  Members juntas;
  for (const uint32_t pair : {3, 5, 6, 9, 10, 12}) {
    juntas.merge(FunctionsOf([&](uint32_t x) { return x & pair; }));
  }
  ExpectFindsTheBest(Juntas(2), juntas, -1);
  ExpectFindsTheBest(SymmetricFunctions(), FunctionsOf(std::popcount<uint32_t>), -1);
}

TEST(Families, TreesAgreeWithBruteForce) {
  for (const int depth : {1, 2, 3}) ExpectFindsTheBest(Trees(depth), TreesOfDepth(depth), -1);
}

TEST(Families, CircuitsAgreeWithBruteForce) {
  for (const int gates : {1, 2, 3}) {
    Members members = {0};
    AddCircuits({kInputs.begin(), kInputs.end()}, gates, members);
    ExpectFindsTheBest(Circuits(gates), members, -1);
  }
}

TEST(Families, UnionsAndProductsAgreeWithBruteForce) {
  Members both = TreesOfDepth(2);
  both.merge(ParitiesUpTo(4));
  ExpectFindsTheBest(Join({Trees(2), Parities()}), both, -1);
  Members products;
  for (const uint16_t member : ConjunctionsOf(1)) {
    products.insert(member);
    for (const uint16_t input : kInputs) products.insert(member & input);
  }
  ExpectFindsTheBest(Multiply(Coordinates(), Conjunctions(1)), products, 0);
}

// Against h = 1/2, only a distinguisher that is the function itself has the advantage 1/2.
Finding SearchSamples(const Family& family, size_t width,
                      const std::function<double(const Point&)>& function) {
  const Domain sample = Ok(Draw(function, {.width = width, .rows = 3000, .seed = 1}));
  Finding found = Ok(BestDistinguisher(sample, std::vector(sample.rows(), 0.5), family));
  found.correlation = std::abs(found.correlation);
  return found;
}

TEST(Families, EliminationFindsAParityOfManyBitsInSamples) {
  const auto odd = [](const Point& x) {
    return std::count(x.begin() + 20, x.end() - 30, true) % 2;
  };
  EXPECT_NEAR(SearchSamples(Parities(), 200, odd).correlation, 0.5, 1e-9);
}

TEST(Families, HeuristicSearchesFindTheirMembersAndSayWhatTheyAre) {
  const auto word = [](const Point& x, size_t first) {
    uint64_t value = 0;
    for (size_t i = 0; i < 12; ++i) value |= static_cast<uint64_t>(x[first + i]) << i;
    return value;
  };
  const Finding product = SearchSamples(
      Arithmetic(), 24, [&](const Point& x) { return word(x, 0) * word(x, 12) >> 11 & 1; });
  const Finding vote = SearchSamples(
      Thresholds(), 30, [](const Point& x) { return 3 * x[2] + 2 * x[9] + x[11] + x[20] > 3; });
  const Finding count = SearchSamples(Counts(), 20, [](const Point& x) {
    return std::count(x.begin() + 5, x.end() - 6, true) > 4;
  });
  for (const Finding& found : {product, vote, count}) {
    EXPECT_NEAR(found.correlation, 0.5, 1e-9);
    EXPECT_FALSE(found.exact);
  }
}

TEST(Families, AUsersOwnPredicateIsAMember) {
  const Predicate prime = Predicate::Custom("prime", [](const Inputs& /*inputs*/, size_t row) {
    return row == 2 || row == 3 || row == 5 || row == 7;
  });
  const Family own = Listed("own", {Distinguisher(1), Distinguisher::Indicator(prime)});
  const Domain table = Ok(TruthTable({0, 0, 1, 1, 0, 1, 0, 1}));
  const Finding found = Ok(BestDistinguisher(table, std::vector(8, 0.5), own));
  EXPECT_EQ(found.distinguisher.Describe(table.inputs.columns()), "prime");
  EXPECT_EQ(found.correlation, 0.25);
}

TEST(Families, ABadNameOrMemberIsAnError) {
  EXPECT_THAT(ErrorOf(FamilyNamed("forest")), HasSubstr("choose from parity"));
  EXPECT_THAT(ErrorOf(FamilyNamed("junta:x")), HasSubstr("cannot read the family"));
  const Family stray = Listed("stray", {Distinguisher::Indicator(Predicate::Bit(9))});
  EXPECT_THAT(ErrorOf(BestDistinguisher(test::AndOf(2), std::vector(4, 0.5), stray)),
              HasSubstr("9"));
}

}  // namespace
}  // namespace regula::fn
