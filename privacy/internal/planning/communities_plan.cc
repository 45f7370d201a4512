// The constants here were chosen on the graphs of the communities benchmark.
#include <algorithm>
#include <cmath>

#include <regula/privacy/internal/planning/communities_plan.h>

namespace regula::internal {
namespace {

// The draw favours a candidate that all votes agree with by e^this, at epsilon 1. Less gives wild
// draws, and more gives subsamples too small to vote.
constexpr double kDrawSharpness = 9;
// With fewer edges, too few are held out to show even strong communities.
constexpr double kLeastVotingEdges = 250;
// Below this, a subsample is a forest of small trees.
constexpr double kLeastVotingDegree = 0.4;

// A design in which a candidate that no vote agrees with loses at least `margin` buckets.
SubsampleDesign DesignWithMargin(double margin, uint32_t chosen) {
  constexpr double kMostMargin = 10'000;  // Subsamples would be empty on any graph that is stored.
  const auto whole = static_cast<uint32_t>(std::ceil(std::clamp(margin, 3.0, kMostMargin)));
  const uint32_t most_a_batch = SubsampleDesign::kMostBuckets - chosen + 1;
  const uint32_t batches = (whole + most_a_batch - 1) / most_a_batch;
  return {batches, (whole + batches - 1) / batches + chosen - 1, chosen};
}

}  // namespace

uint64_t CommunitiesPlan::CapFor(double index) const {
  // A cap that is too low loses more than one that is too high, so it leans past the noise. The
  // best cap has a few dozen vertices above it, so a high index is far below it.
  constexpr double kLeastStretch = 1.1;
  constexpr double kHighIndex = 90;
  constexpr double kTailExponent = 0.7;
  const double rank = std::max(index, 0.0);
  const double stretch = std::max(kLeastStretch, std::pow(rank / kHighIndex, kTailExponent));
  const double cap = static_cast<double>(slope) * (stretch * rank + 1 / index_epsilon.ToDouble());
  return static_cast<uint64_t>(std::clamp(cap, 1.0, static_cast<double>(vertices - 1)));
}

uint64_t CommunitiesPlan::TypicalCap() const {
  return CapFor(2 * std::sqrt(static_cast<double>(vertices) / static_cast<double>(slope)));
}

std::vector<uint64_t> CommunitiesPlan::KnotsFor(uint64_t cap, const Rational& epsilon) const {
  // Each knot is from 1.2 times the one below it. Every total has the same noise, so more knots
  // give more detail but a noisier sum.
  constexpr double kFinestStep = 0.2;
  constexpr double kStepPerNoise = 16;
  constexpr double kNoisesInNarrowest = 6;
  const double noise_a_vertex = (Rational(2) * cap / epsilon / vertices).ToDouble();
  // A narrower range holds less than a few times the noise, even if every vertex fills it.
  const double narrowest = std::max(1.0, kNoisesInNarrowest * noise_a_vertex);
  std::vector<uint64_t> knots = {cap};
  while (true) {
    const auto knot = static_cast<double>(knots.back());
    const double step = std::max(kFinestStep, kStepPerNoise * std::sqrt(noise_a_vertex / knot));
    const double next = std::floor(std::min(knot / (1 + step) + 0.5, knot - narrowest));
    if (!(next >= narrowest)) break;
    knots.push_back(static_cast<uint64_t>(next));
  }
  std::ranges::reverse(knots);
  return knots;
}

double CommunitiesPlan::ShareOf(const SubsampleDesign& design) {
  return static_cast<double>(design.chosen) / (design.batches * design.buckets);
}

double CommunitiesPlan::EdgesOf(const SubsampleDesign& design, double mean_degree) const {
  return std::pow(ShareOf(design), 2) * static_cast<double>(vertices) * mean_degree / 2;
}

SubsampleDesign CommunitiesPlan::DesignFor(double mean_degree) const {
  const double epsilon = draw_epsilon.ToDouble();
  const double margin = 2 * kDrawSharpness * std::max(1.0, std::cbrt(epsilon)) / epsilon;
  // A subsample of this mean degree sees a mixing of 0.45.
  constexpr double kAmpleDegree = 8;
  constexpr double kAmpleEdges = 5000;
  const auto ample = [&](const SubsampleDesign& design, double times) {
    return ShareOf(design) * mean_degree >= times * kAmpleDegree &&
           EdgesOf(design, mean_degree) >= times * kAmpleEdges;
  };
  // Where edges abound, smaller subsamples make the draw surer and the work less.
  if (const SubsampleDesign sure = DesignWithMargin(2 * margin, 2); ample(sure, 3)) return sure;
  // Triples of buckets raise a subsample's degree by a third, for eight times the work of pairs.
  // Ample subsamples agree closely, and so can do with a little less margin.
  constexpr double kMarginIfAmple = 8.0 / 9;
  constexpr double kEdgesWorthSaving = 1.5e6;
  const bool large = static_cast<double>(vertices) * mean_degree / 2 > kEdgesWorthSaving;
  const SubsampleDesign pairs = DesignWithMargin(kMarginIfAmple * margin, 2);
  if (ample(pairs, large ? 1 : 2)) return pairs;
  return DesignWithMargin(margin, 3);
}

double CommunitiesPlan::MixingNoise(double mean_degree) const {
  constexpr double kFromTheGrid = 0.015;
  constexpr double kFromOneEdge = 3;
  return kFromTheGrid + kFromOneEdge / std::sqrt(EdgesOf(DesignFor(mean_degree), mean_degree));
}

bool CommunitiesPlan::CanVote(double mean_degree) const {
  const SubsampleDesign design = DesignFor(mean_degree);
  return EdgesOf(design, mean_degree) >= kLeastVotingEdges &&
         ShareOf(design) * mean_degree >= kLeastVotingDegree;
}

double CommunitiesPlan::LeastDegreeToVote() const {
  const SubsampleDesign design = DesignFor(0);
  return std::ceil(
      std::max(kLeastVotingEdges / EdgesOf(design, 1), kLeastVotingDegree / ShareOf(design)));
}

CommunitiesPlan PlanCommunities(uint64_t vertices, int parts, const Rational& epsilon) {
  constexpr int kFewestShown = 8;  // So that a synthetic graph's modularity can reach 7/8.
  const double size = std::sqrt(static_cast<double>(vertices) * epsilon.ToDouble());
  // The degrees of a small graph need more of the budget: a quarter at 4,000 vertices.
  const auto percent = static_cast<int>(std::clamp(1600 / size, 18.0, 35.0));
  constexpr double kSizePerSlope = 40;  // Puts the index of a social network near 100.
  CommunitiesPlan plan = {
      .vertices = vertices,
      .parts = parts,
      .index_epsilon = epsilon * Rational(4, 100),
      .degrees_epsilon = epsilon * Rational(percent, 100),
      .slope = static_cast<uint64_t>(std::clamp(std::round(size / kSizePerSlope), 1.0, 1000.0)),
      .most_communities = (kFewestShown + parts - 1) / parts * parts};
  plan.draw_epsilon = epsilon - plan.index_epsilon - plan.degrees_epsilon;
  return plan;
}

}  // namespace regula::internal
