// Calls each public function of release 0.1.0 for functions, and fills each public struct in its
// order. Nothing here runs: the test is that it compiles and links. Never edit it to make it pass.
#include <regula/functions/audit.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/data/encoding.h>
#include <regula/functions/data/inputs.h>
#include <regula/functions/data/table.h>
#include <regula/functions/distinguisher.h>
#include <regula/functions/families.h>
#include <regula/functions/family.h>
#include <regula/functions/fit.h>
#include <regula/functions/model.h>
#include <regula/functions/predicate.h>
#include <regula/functions/proxies/compare.h>
#include <regula/functions/proxies/proxies.h>
#include <regula/functions/simulate.h>
#include <regula/functions/simulator.h>
#include <regula/functions/testing/counter.h>
#include <regula/functions/testing/dense.h>
#include <regula/functions/testing/sample_tester.h>
#include <regula/functions/testing/simulation.h>
#include <regula/functions/testing/structured_symmetry.h>
#include <regula/functions/testing/symmetric_property.h>
#include <regula/functions/testing/templates.h>
#include <regula/tests/compat/calls.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

namespace regula::fn::released {

using test::Any;
using test::InOrder;
using test::Keep;

void FunctionsAuditHeader() {
  Keep<absl::StatusOr<Finding>>(BestDistinguisher(
      Any<const Domain&>(), Any<std::span<const double>>(), Any<const Family&>()));
  Keep<Calibration>({.levels = Any<std::vector<Calibration::Level>>(),
                     .error = Any<double>(),
                     .expected_error = Any<double>()});
  Keep<Calibration::Level>({.predicted = Any<double>(),
                            .observed = Any<double>(),
                            .mass = Any<double>(),
                            .rows = Any<size_t>()});
  Keep<absl::StatusOr<Calibration>>(
      MeasureCalibration(Any<const Domain&>(), Any<std::span<const double>>(), Any<size_t>()));
  Keep<absl::StatusOr<Calibration>>(
      MeasureCalibration(Any<const Domain&>(), Any<std::span<const double>>()));
  Keep<absl::StatusOr<double>>(MeasureMulticalibration(
      Any<const Domain&>(), Any<std::span<const double>>(), Any<const Family&>(), Any<size_t>()));
  Keep<absl::StatusOr<double>>(MeasureMulticalibration(
      Any<const Domain&>(), Any<std::span<const double>>(), Any<const Family&>()));
  Keep<AuditOptions>(
      {.families = Any<std::vector<Family>>(), .findings = Any<size_t>(), .bins = Any<size_t>()});
  Keep<AuditReport>({.accuracy = Any<double>(),
                     .brier = Any<double>(),
                     .calibration = Any<Calibration>(),
                     .worst = Any<std::vector<AuditReport::Group>>(),
                     .exact = Any<bool>()});
  Keep<AuditReport::Group>({.distinguisher = Any<Distinguisher>(),
                            .description = Any<std::string>(),
                            .advantage = Any<double>(),
                            .mass = Any<double>(),
                            .predicted = Any<double>(),
                            .observed = Any<double>(),
                            .significant = Any<bool>()});
  Keep<absl::StatusOr<AuditReport>>(
      Audit(Any<const Domain&>(), Any<std::span<const double>>(), Any<const AuditOptions&>()));
  Keep<absl::StatusOr<AuditReport>>(Audit(Any<const Domain&>(), Any<std::span<const double>>()));
  Keep<std::string>(ReliabilityDiagram(Any<const Calibration&>()));
}

void FunctionsDataDomainHeader() {
  Keep<Domain>({.inputs = Any<Inputs>(),
                .target = Any<std::vector<double>>(),
                .weights = Any<std::vector<double>>(),
                .complete = Any<bool>()});
  Keep<size_t>(Any<const Domain&>().rows());
  Keep<absl::Status>(Validate(Any<const Domain&>()));
  Keep<Domain>(Select(Any<const Domain&>(), Any<std::span<const uint32_t>>()));
  Keep<absl::StatusOr<Domain>>(TruthTable(Any<std::vector<double>>(), Any<std::vector<double>>()));
  Keep<absl::StatusOr<Domain>>(TruthTable(Any<std::vector<double>>()));
  Keep<absl::StatusOr<Domain>>(Tabulate(Any<int>(), Any<const std::function<double(uint64_t)>&>()));
  Any<Point*>();
  Keep<DrawOptions>({.width = Any<size_t>(),
                     .rows = Any<size_t>(),
                     .distribution = Any<std::function<void(RandomStream&, Point&)>>(),
                     .seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<Domain>>(
      Draw(Any<const std::function<double(const Point&)>&>(), Any<const DrawOptions&>()));
}

void FunctionsDataEncodingHeader() {
  Keep<Encoding>({.columns = Any<std::vector<Column>>(),
                  .label = Any<std::string>(),
                  .positive = Any<std::string>(),
                  .negative = Any<std::string>(),
                  .scores = Any<std::string>(),
                  .layout = Any<std::vector<std::string>>(),
                  .named = Any<bool>()});
  Keep<EncodingOptions>({.label = Any<std::string>(),
                         .positive = Any<std::string>(),
                         .scores = Any<std::string>(),
                         .ignore = Any<std::vector<std::string>>(),
                         .labelled = Any<bool>()});
  Keep<absl::StatusOr<Encoding>>(
      ChooseEncoding(Any<const Table&>(), Any<const EncodingOptions&>()));
  Keep<absl::StatusOr<Encoding>>(ChooseEncoding(Any<const Table&>()));
  Keep<absl::StatusOr<Inputs>>(EncodeInputs(Any<const Table&>(), Any<const Encoding&>()));
  Keep<absl::StatusOr<Domain>>(Encode(Any<const Table&>(), Any<const Encoding&>()));
}

void FunctionsDataInputsHeader() {
  Keep<Column>({.name = Any<std::string>(),
                .kind = Any<Column::Kind>(),
                .thresholds = Any<std::vector<double>>(),
                .categories = Any<std::vector<std::string>>(),
                .missing = Any<bool>(),
                .fill = Any<double>()});
  static_assert(InOrder({Column::Kind::kBit, Column::Kind::kNumber, Column::Kind::kCategory}));
  Keep<size_t>(Column::kMaxValues);
  Keep<size_t>(Any<const Column&>().values());
  Keep<size_t>(Any<const Column&>().width());
  Keep<size_t>(Inputs::kMaxRows);
  Keep<Inputs>(Inputs(Any<size_t>()));
  Keep<Inputs>(Inputs());
  Keep<Inputs>(Inputs::FromRows(Any<const BitMatrix&>()));
  Keep<absl::StatusOr<Inputs>>(Inputs::Cube(Any<int>()));
  Keep<absl::Status>(Any<Inputs&>().AddBits(Any<Column>(), Any<std::vector<uint64_t>>()));
  Keep<absl::Status>(Any<Inputs&>().AddCodes(Any<Column>(), Any<std::vector<uint8_t>>()));
  Keep<absl::Status>(Any<Inputs&>().SetScores(Any<std::vector<double>>()));
  Keep<size_t>(Any<const Inputs&>().rows());
  Keep<size_t>(Any<const Inputs&>().width());
  Keep<const std::vector<Column>&>(Any<const Inputs&>().columns());
  Keep<std::span<const double>>(Any<const Inputs&>().scores());
  Keep<size_t>(Any<const Inputs&>().column_of(Any<size_t>()));
  Keep<size_t>(Any<const Inputs&>().first_bit(Any<size_t>()));
  Keep<std::span<const uint8_t>>(Any<const Inputs&>().codes(Any<size_t>()));
  Keep<bool>(Any<const Inputs&>().Get(Any<size_t>(), Any<size_t>()));
  Keep<std::vector<uint64_t>>(
      Any<const Inputs&>().Bit(Any<size_t>(), Any<size_t>(), Any<std::optional<size_t>>()));
  Keep<std::vector<uint64_t>>(Any<const Inputs&>().Bit(Any<size_t>()));
  Keep<Inputs>(Any<const Inputs&>().Select(Any<std::span<const uint32_t>>()));
}

void FunctionsDataTableHeader() {
  Keep<Table>({.columns = Any<std::vector<Table::Series>>(),
               .named = Any<bool>(),
               .outputs = Any<size_t>(),
               .complete = Any<bool>(),
               .source = Any<std::string>(),
               .lines = Any<std::vector<uint32_t>>(),
               .notes = Any<std::vector<std::string>>()});
  Any<Table::Flags*>();
  Any<Table::Numbers*>();
  Keep<Table::Texts>(
      {.values = Any<std::vector<std::string>>(), .indices = Any<std::vector<uint32_t>>()});
  Keep<uint32_t>(Table::Texts::kMissing);
  Keep<Table::Series>({.name = Any<std::string>(),
                       .cells = Any<std::variant<Table::Flags, Table::Numbers, Table::Texts>>()});
  Keep<size_t>(Any<const Table&>().rows());
  Keep<ReadTableOptions>({.header = Any<std::optional<bool>>()});
  Keep<absl::StatusOr<Table>>(ReadTable(Any<const std::string&>(), Any<const ReadTableOptions&>()));
  Keep<absl::StatusOr<Table>>(ReadTable(Any<const std::string&>()));
  Keep<absl::StatusOr<Table>>(Stack(Any<const Table&>(), Any<const Table&>()));
}

void FunctionsDistinguisherHeader() {
  Keep<Scores>(
      {.current = Any<std::span<const double>>(), .baseline = Any<std::span<const double>>()});
  Keep<Distinguisher>(Distinguisher());
  Keep<Distinguisher>(Distinguisher(Any<double>()));
  Keep<Distinguisher>(Distinguisher(Any<Predicate>(), Any<Distinguisher>(), Any<Distinguisher>()));
  Keep<Distinguisher>(Distinguisher::Indicator(Any<Predicate>()));
  Keep<Distinguisher>(Distinguisher::Sign(Any<Predicate>()));
  Keep<const Distinguisher::Branch*>(Any<const Distinguisher&>().branch());
  Keep<double>(Any<const Distinguisher&>().value());
  Keep<absl::StatusOr<std::vector<double>>>(
      Any<const Distinguisher&>().Evaluate(Any<const Inputs&>(), Any<const Scores&>()));
  Keep<absl::StatusOr<std::vector<double>>>(
      Any<const Distinguisher&>().Evaluate(Any<const Inputs&>()));
  Keep<std::string>(Any<const Distinguisher&>().Describe(Any<std::span<const Column>>()));
  Keep<Distinguisher::Branch>(
      {.test = Any<Predicate>(), .yes = Any<Distinguisher>(), .no = Any<Distinguisher>()});
}

void FunctionsFamiliesHeader() {
  Keep<Family>(Coordinates());
  Keep<Family>(Parities(Any<std::optional<int>>()));
  Keep<Family>(Parities());
  Keep<Family>(Juntas(Any<int>()));
  Keep<Family>(Juntas());
  Keep<Family>(Conjunctions(Any<int>()));
  Keep<Family>(Conjunctions());
  Keep<Family>(Trees(Any<int>()));
  Keep<Family>(Trees());
  Keep<Family>(SymmetricFunctions());
  Keep<Family>(Counts());
  Keep<Family>(Thresholds());
  Keep<Family>(Circuits(Any<int>()));
  Keep<Family>(Circuits());
  Keep<Family>(Arithmetic());
  Keep<absl::StatusOr<Family>>(FamilyNamed(Any<const std::string&>()));
}

void FunctionsFamilyHeader() {
  Keep<Residual>({.values = Any<std::span<const double>>(), .scores = Any<Scores>()});
  Keep<Finding>({.distinguisher = Any<Distinguisher>(),
                 .correlation = Any<double>(),
                 .exact = Any<bool>(),
                 .log_size = Any<double>()});
  Any<Search*>();
  Keep<Family>(
      {.name = Any<std::string>(),
       .prepare = Any<std::function<absl::StatusOr<Search>(const Inputs&)>>(),
       .members = Any<std::function<std::vector<Distinguisher>(const Inputs&, const Scores&)>>()});
  Keep<Family>(Listed(Any<std::string>(), Any<std::vector<Distinguisher>>()));
  Keep<Family>(Join(Any<std::vector<Family>>()));
  Keep<Family>(Multiply(Any<Family>(), Any<Family>()));
  Keep<Family>(LevelSets(Any<size_t>()));
  Keep<Family>(LevelSets());
  Keep<Family>(PerLevel(Any<Family>(), Any<size_t>()));
  Keep<Family>(PerLevel(Any<Family>()));
}

void FunctionsFitHeader() {
  Keep<FitOptions>({.goal = Any<FitOptions::Goal>(),
                    .families = Any<std::vector<Family>>(),
                    .max_rounds = Any<int64_t>(),
                    .seed = Any<std::optional<uint64_t>>()});
  static_assert(InOrder({FitOptions::Goal::kAccurate, FitOptions::Goal::kCalibrated,
                         FitOptions::Goal::kMulticalibrated, FitOptions::Goal::kSuper}));
  Keep<Fitted>({.simulator = Any<Simulator>(),
                .size = Any<Size>(),
                .advantage = Any<Advantage>(),
                .validation_rows = Any<size_t>(),
                .accuracy = Any<double>(),
                .brier = Any<double>()});
  Keep<absl::StatusOr<Fitted>>(Fit(Any<const Domain&>(), Any<const FitOptions&>()));
  Keep<absl::StatusOr<Fitted>>(Fit(Any<const Domain&>()));
}

void FunctionsModelHeader() {
  Keep<Model>({.encoding = Any<Encoding>(), .simulator = Any<Simulator>()});
  Keep<absl::StatusOr<std::vector<double>>>(Predict(Any<const Model&>(), Any<const Table&>()));
  Keep<absl::StatusOr<std::string>>(ToJson(Any<const Model&>()));
  Keep<absl::StatusOr<Model>>(ParseModel(Any<std::string_view>()));
  Keep<absl::StatusOr<Model>>(ReadModel(Any<const std::string&>()));
}

void FunctionsPredicateHeader() {
  Keep<Predicate>(Predicate::Bit(Any<size_t>()));
  Keep<Predicate>(Predicate::And(Any<std::vector<Predicate>>()));
  Keep<Predicate>(Predicate::Or(Any<std::vector<Predicate>>()));
  Keep<Predicate>(Predicate::Xor(Any<std::vector<Predicate>>()));
  Keep<Predicate>(Predicate::Lookup(Any<std::vector<Predicate>>(), Any<std::vector<bool>>()));
  Keep<Predicate>(Predicate::Count(Any<std::vector<Predicate>>(), Any<std::vector<bool>>()));
  Keep<Predicate>(Predicate::Threshold(Any<std::vector<Predicate>>(), Any<std::vector<int32_t>>(),
                                       Any<int64_t>()));
  Keep<Predicate>(Predicate::ScoreAbove(Any<double>()));
  Keep<Predicate>(Predicate::BaselineAbove(Any<double>()));
  Keep<Predicate>(
      Predicate::Custom(Any<std::string>(), Any<std::function<bool(const Inputs&, size_t)>>()));
  Keep<std::string>(Any<const Predicate&>().Describe(Any<std::span<const Column>>()));
  Keep<Predicate>(Predicate(Any<std::shared_ptr<const internal::Gate>>()));
  Keep<const internal::Gate&>(Any<const Predicate&>().gate());
}

void FunctionsProxiesCompareHeader() {
  Keep<DrawTest>({.model = Any<Model>(),
                  .cuts = Any<std::vector<double>>(),
                  .first_proxy = Any<std::vector<double>>(),
                  .second_proxy = Any<std::vector<double>>()});
  Keep<absl::StatusOr<bool>>(GuessesSecond(Any<const DrawTest&>(), Any<const Table&>()));
  Keep<CompareOptions>({.draws = Any<int64_t>(),
                        .ignore = Any<std::vector<std::string>>(),
                        .fit = Any<FitOptions>()});
  Keep<Comparison>({.result = Any<Comparison::AtDraws>(),
                    .curve = Any<std::vector<Comparison::AtDraws>>(),
                    .draws_for_95 = Any<std::optional<int64_t>>(),
                    .features = Any<std::vector<Comparison::Feature>>(),
                    .tests = Any<std::vector<DrawTest>>()});
  Keep<Comparison::AtDraws>({.draws = Any<int64_t>(),
                             .advantage = Any<double>(),
                             .standard_error = Any<double>(),
                             .proxy_tv = Any<double>()});
  Keep<Comparison::Feature>(
      {.description = Any<std::string>(), .first = Any<double>(), .second = Any<double>()});
  Keep<absl::StatusOr<Comparison>>(
      Compare(Any<const Table&>(), Any<const Table&>(), Any<const CompareOptions&>()));
  Keep<absl::StatusOr<Comparison>>(Compare(Any<const Table&>(), Any<const Table&>()));
  Keep<std::string>(AdvantagePlot(Any<const Comparison&>()));
}

void FunctionsProxiesProxiesHeader() {
  Keep<Proxies>({.first = Any<std::vector<Rational>>(),
                 .second = Any<std::vector<Rational>>(),
                 .first_proxy = Any<std::vector<Rational>>(),
                 .second_proxy = Any<std::vector<Rational>>(),
                 .h = Any<std::vector<Rational>>(),
                 .alpha = Any<Rational>(),
                 .one_proxy = Any<bool>(),
                 .calibration_error = Any<Rational>()});
  Keep<absl::StatusOr<Proxies>>(
      ProxiesOf(Any<std::span<const Rational>>(), Any<std::span<const Rational>>(),
                Any<std::span<const Rational>>(), Any<const Rational&>()));
  Keep<absl::StatusOr<Proxies>>(ProxiesOf(Any<std::span<const Rational>>(),
                                          Any<std::span<const Rational>>(),
                                          Any<std::span<const Rational>>()));
  Keep<ProxyOptions>(
      {.epsilon = Any<Rational>(), .one_proxy = Any<bool>(), .supersimulator = Any<bool>()});
  Keep<absl::StatusOr<Proxies>>(
      BuildProxies(Any<std::span<const Rational>>(), Any<std::span<const Rational>>(),
                   Any<std::span<const std::vector<Rational>>>(), Any<const ProxyOptions&>()));
  Keep<absl::StatusOr<Proxies>>(BuildProxies(Any<std::span<const Rational>>(),
                                             Any<std::span<const Rational>>(),
                                             Any<std::span<const std::vector<Rational>>>()));
  Keep<ProxyFactor>({.proxies = Any<Proxies>(), .draws = Any<int>()});
  Keep<absl::StatusOr<bool>>(
      GuessesSecond(Any<std::span<const ProxyFactor>>(), Any<std::span<const size_t>>()));
  Keep<absl::StatusOr<Rational>>(ProxyAdvantage(Any<std::span<const ProxyFactor>>()));
  Keep<absl::StatusOr<Rational>>(ProxyDistance(Any<std::span<const ProxyFactor>>()));
  Keep<absl::StatusOr<Rational>>(TrueDistance(Any<std::span<const ProxyFactor>>()));
}

void FunctionsSimulateHeader() {
  Keep<Advantage>({.family = Any<std::string>(),
                   .found = Any<double>(),
                   .exact = Any<bool>(),
                   .bound = Any<double>(),
                   .confidence = Any<double>()});
  Keep<Simulation>({.simulator = Any<Simulator>(),
                    .size = Any<Size>(),
                    .advantage = Any<Advantage>(),
                    .converged = Any<bool>(),
                    .rational_sums = Any<std::vector<Rational>>(),
                    .rational_advantage = Any<std::optional<Rational>>()});
  Keep<SimulateOptions>({.delta = Any<Rational>(),
                         .step = Any<regularity::Step>(),
                         .start = Any<Rational>(),
                         .rational = Any<bool>(),
                         .max_rounds = Any<int64_t>(),
                         .holdout = Any<double>(),
                         .confidence = Any<double>(),
                         .seed = Any<std::optional<uint64_t>>()});
  Keep<absl::StatusOr<Simulation>>(
      Simulate(Any<const Domain&>(), Any<const Family&>(), Any<const SimulateOptions&>()));
  Keep<absl::StatusOr<Simulation>>(Simulate(Any<const Domain&>(), Any<const Family&>()));
  Keep<absl::StatusOr<Simulation>>(SimulateCalibrated(Any<const Domain&>(), Any<const Family&>(),
                                                      Any<const SimulateOptions&>()));
  Keep<absl::StatusOr<Simulation>>(SimulateCalibrated(Any<const Domain&>(), Any<const Family&>()));
  Keep<absl::StatusOr<Simulation>>(
      Multicalibrate(Any<const Domain&>(), Any<const Family&>(), Any<const SimulateOptions&>()));
  Keep<absl::StatusOr<Simulation>>(Multicalibrate(Any<const Domain&>(), Any<const Family&>()));
  Any<Growth*>();
  Keep<Growth>(GrowByLevels(Any<Family>(), Any<size_t>()));
  Keep<Growth>(GrowByLevels(Any<Family>()));
  Keep<Growth>(GrowByGates(Any<Family>()));
  Keep<absl::StatusOr<Simulation>>(
      Supersimulate(Any<const Domain&>(), Any<const Growth&>(), Any<const SimulateOptions&>()));
  Keep<absl::StatusOr<Simulation>>(Supersimulate(Any<const Domain&>(), Any<const Growth&>()));
  Keep<ShrinkingSimulation>({.coarse = Any<Simulator>(),
                             .fine = Any<Simulation>(),
                             .squared_distance = Any<double>(),
                             .potentials = Any<std::vector<double>>()});
  Keep<absl::StatusOr<ShrinkingSimulation>>(
      SupersimulateShrinking(Any<const Domain&>(), Any<const Growth&>(),
                             Any<const std::function<Rational(const Size&)>&>(),
                             Any<const Rational&>(), Any<const SimulateOptions&>()));
  Keep<absl::StatusOr<ShrinkingSimulation>>(SupersimulateShrinking(
      Any<const Domain&>(), Any<const Growth&>(),
      Any<const std::function<Rational(const Size&)>&>(), Any<const Rational&>()));
}

void FunctionsSimulatorHeader() {
  Keep<Term>({.distinguisher = Any<Distinguisher>(), .weight = Any<double>()});
  Keep<Recalibration>({.cuts = Any<std::vector<double>>(), .values = Any<std::vector<double>>()});
  Keep<Simulator>(
      {.start = Any<std::optional<double>>(), .steps = Any<std::vector<Simulator::Step>>()});
  Any<Simulator::Step*>();
  Keep<Size>({.terms = Any<size_t>(), .gates = Any<size_t>()});
  Keep<Size>(SizeOf(Any<const Simulator&>()));
  Keep<absl::StatusOr<std::vector<double>>>(Predict(Any<const Simulator&>(), Any<const Inputs&>()));
}

void FunctionsTestingCounterHeader() {
  Keep<ConsistencyCounter>({.samples = Any<int>(),
                            .votes = Any<std::vector<ConsistencyCounter::Vote>>(),
                            .steps = Any<int64_t>()});
  Keep<ConsistencyCounter::Vote>(
      {.function = Any<std::function<bool(PointId)>>(), .weight = Any<int64_t>()});
  Keep<SampleTester>(AsTester(Any<ConsistencyCounter>()));
  Keep<CounterOptions>({.gamma = Any<std::optional<Rational>>(), .step = Any<regularity::Step>()});
  Keep<absl::StatusOr<ConsistencyCounter>>(
      BuildCounter(Any<const SampleTester&>(), Any<int>(), Any<const CounterOptions&>()));
  Keep<absl::StatusOr<ConsistencyCounter>>(BuildCounter(Any<const SampleTester&>(), Any<int>()));
  Keep<absl::StatusOr<ConsistencyCounter>>(BuildCounter(
      Any<const SampleTester&>(), Any<const Promise&>(), Any<const CounterOptions&>()));
  Keep<absl::StatusOr<ConsistencyCounter>>(
      BuildCounter(Any<const SampleTester&>(), Any<const Promise&>()));
  Keep<SampledCounter>({.counter = Any<ConsistencyCounter>(), .error = Any<double>()});
  Keep<absl::StatusOr<SampledCounter>>(BuildCounterFromSamples(
      Any<const SampleTester&>(), Any<uint64_t>(),
      Any<std::span<const std::function<bool(PointId)>>>(),
      Any<std::span<const std::function<bool(PointId)>>>(), Any<const EstimateOptions&>()));
  Keep<absl::StatusOr<SampledCounter>>(
      BuildCounterFromSamples(Any<const SampleTester&>(), Any<uint64_t>(),
                              Any<std::span<const std::function<bool(PointId)>>>(),
                              Any<std::span<const std::function<bool(PointId)>>>()));
}

void FunctionsTestingDenseHeader() {
  Keep<DistributionTester>(
      {.samples = Any<int>(), .accept = Any<std::function<Rational(std::span<const PointId>)>>()});
  Keep<absl::StatusOr<Rational>>(
      ExactAcceptance(Any<const DistributionTester&>(), Any<std::span<const Rational>>()));
  Keep<SimulatedDistribution>(
      {.weights = Any<std::vector<Rational>>(), .gap = Any<Rational>(), .bound = Any<Rational>()});
  Keep<absl::StatusOr<SimulatedDistribution>>(
      SimulateDistribution(Any<const DistributionTester&>(), Any<std::span<const Rational>>(),
                           Any<const Rational&>(), Any<const Rational&>()));
  Keep<DenseSymmetry>({.structure = Any<StructuredSymmetry>(), .mu = Any<Rational>()});
  Keep<absl::StatusOr<DenseSymmetry>>(
      ExtractDenseSymmetry(Any<const DistributionTester&>(), Any<int>(), Any<const Rational&>()));
  Keep<absl::StatusOr<bool>>(
      Contains(Any<const DenseSymmetry&>(), Any<std::span<const Rational>>()));
}

void FunctionsTestingSampleTesterHeader() {
  Any<PointId*>();
  Keep<Example>({.x = Any<PointId>(), .y = Any<bool>()});
  Keep<SampleTester>(
      {.samples = Any<int>(), .accept = Any<std::function<Rational(std::span<const Example>)>>()});
  Any<Labeling*>();
  Keep<std::vector<Rational>>(ValuesOf(Any<Labeling>(), Any<int>()));
  Keep<absl::StatusOr<Rational>>(ExactAcceptance(Any<const SampleTester&>(),
                                                 Any<std::span<const Rational>>(),
                                                 Any<std::span<const Rational>>()));
  Keep<absl::StatusOr<Rational>>(
      ExactAcceptance(Any<const SampleTester&>(), Any<std::span<const Rational>>()));
  Keep<EstimateOptions>(
      {.trials = Any<int64_t>(), .failure = Any<double>(), .seed = Any<std::optional<uint64_t>>()});
  Keep<Acceptance>({.estimate = Any<double>(), .lower = Any<double>(), .upper = Any<double>()});
  Keep<absl::StatusOr<Acceptance>>(EstimateAcceptance(Any<const SampleTester&>(), Any<uint64_t>(),
                                                      Any<const std::function<double(PointId)>&>(),
                                                      Any<const EstimateOptions&>()));
  Keep<absl::StatusOr<Acceptance>>(EstimateAcceptance(
      Any<const SampleTester&>(), Any<uint64_t>(), Any<const std::function<double(PointId)>&>()));
  Keep<absl::StatusOr<SampleTester>>(Majority(Any<const SampleTester&>(), Any<int>()));
  Keep<absl::StatusOr<int>>(CopiesToReach(Any<const Rational&>(), Any<const Rational&>()));
  Keep<Promise>({.points = Any<int>(),
                 .good = Any<std::vector<Labeling>>(),
                 .far = Any<std::vector<Labeling>>()});
  Keep<absl::StatusOr<Promise>>(
      MakePromise(Any<int>(), Any<const std::function<bool(Labeling)>&>(), Any<const Rational&>()));
  Keep<absl::StatusOr<Rational>>(WorstError(Any<const SampleTester&>(), Any<const Promise&>()));
}

void FunctionsTestingSimulationHeader() {
  Keep<OracleOptions>(
      {.delta = Any<Rational>(), .differences = Any<bool>(), .mass = Any<std::vector<Rational>>()});
  Keep<SimulatedOracle>({.values = Any<std::vector<Rational>>(),
                         .terms = Any<int64_t>(),
                         .advantage = Any<Rational>(),
                         .gap = Any<Rational>(),
                         .bound = Any<Rational>()});
  Keep<absl::StatusOr<SimulatedOracle>>(SimulateOracle(
      Any<const SampleTester&>(), Any<std::span<const Rational>>(), Any<const OracleOptions&>()));
  Keep<absl::StatusOr<SimulatedOracle>>(
      SimulateOracle(Any<const SampleTester&>(), Any<std::span<const Rational>>()));
  Keep<SampledOracleOptions>({.delta = Any<double>(),
                              .rows = Any<int>(),
                              .restrictions = Any<int>(),
                              .max_rounds = Any<int>(),
                              .check = Any<EstimateOptions>()});
  Keep<SampledOracle>({.value = Any<std::function<double(PointId)>>(),
                       .terms = Any<int64_t>(),
                       .real = Any<Acceptance>(),
                       .modeled = Any<Acceptance>()});
  Keep<absl::StatusOr<SampledOracle>>(SimulateOracleFromSamples(
      Any<const SampleTester&>(), Any<uint64_t>(), Any<const std::function<bool(PointId)>&>(),
      Any<const SampledOracleOptions&>()));
  Keep<absl::StatusOr<SampledOracle>>(SimulateOracleFromSamples(
      Any<const SampleTester&>(), Any<uint64_t>(), Any<const std::function<bool(PointId)>&>()));
  Keep<SimulatedTester>({.tester = Any<SampleTester>(),
                         .terms = Any<int64_t>(),
                         .advantage = Any<Rational>(),
                         .gap = Any<Rational>(),
                         .bound = Any<Rational>()});
  Keep<absl::StatusOr<SimulatedTester>>(
      SimulateTester(Any<const SampleTester&>(), Any<std::span<const std::vector<Rational>>>(),
                     Any<const Rational&>(), Any<std::span<const Rational>>()));
  Keep<absl::StatusOr<SimulatedTester>>(
      SimulateTester(Any<const SampleTester&>(), Any<std::span<const std::vector<Rational>>>(),
                     Any<const Rational&>()));
}

void FunctionsTestingStructuredSymmetryHeader() {
  Keep<PartClassifier>({.tester = Any<SampleTester>(),
                        .probes = Any<std::vector<PartClassifier::Probe>>(),
                        .gates = Any<std::vector<PartClassifier::Gate>>()});
  Keep<PartClassifier::Probe>({.slot = Any<int>(), .sample = Any<std::vector<Example>>()});
  Keep<PartClassifier::Gate>({.part = Any<int>(),
                              .inputs = Any<std::vector<std::pair<size_t, int64_t>>>(),
                              .threshold = Any<Rational>()});
  Keep<int>(Any<const PartClassifier&>().PartOf(Any<PointId>()));
  Keep<int64_t>(Any<const PartClassifier&>().Size());
  Keep<StructuredSymmetry>({.parts = Any<int>(),
                            .part_of = Any<std::vector<int>>(),
                            .classifier = Any<PartClassifier>(),
                            .simulator = Any<SampleTester>(),
                            .terms = Any<int64_t>(),
                            .gap = Any<Rational>()});
  Keep<ExtractOptions>({.step = Any<regularity::Step>(), .stop_early = Any<bool>()});
  Keep<absl::StatusOr<StructuredSymmetry>>(
      ExtractSymmetry(Any<const SampleTester&>(), Any<int>(), Any<const ExtractOptions&>()));
  Keep<absl::StatusOr<StructuredSymmetry>>(ExtractSymmetry(Any<const SampleTester&>(), Any<int>()));
  Keep<absl::StatusOr<std::vector<std::vector<Rational>>>>(
      AllowedProfiles(Any<const StructuredSymmetry&>()));
}

void FunctionsTestingSymmetricPropertyHeader() {
  Keep<Profile>({.total = Any<int64_t>(),
                 .rows = Any<std::vector<int64_t>>(),
                 .ones = Any<std::vector<int64_t>>()});
  Keep<SymmetricProperty>({.name = Any<std::string>(),
                           .parts = Any<size_t>(),
                           .width = Any<size_t>(),
                           .part_of = Any<std::function<size_t(const Inputs&, size_t)>>(),
                           .distance = Any<std::function<Rational(const Profile&)>>()});
  Keep<absl::StatusOr<SymmetricProperty>>(
      PropertyNamed(Any<std::string_view>(), Any<std::span<const Column>>()));
  Keep<absl::StatusOr<SymmetricProperty>>(
      PropertyOfProfiles(Any<std::function<size_t(const Inputs&, size_t)>>(),
                         Any<std::vector<std::vector<Rational>>>()));
  Keep<absl::StatusOr<SymmetricProperty>>(
      ReadProperty(Any<const std::string&>(), Any<std::span<const Column>>()));
  Keep<absl::StatusOr<int64_t>>(RowsToTest(Any<size_t>(), Any<const Rational&>(), Any<double>()));
  Keep<PropertyTestOptions>({.proximity = Any<Rational>(),
                             .failure = Any<double>(),
                             .seed = Any<std::optional<uint64_t>>()});
  Keep<PropertyVerdict>({.accept = Any<bool>(),
                         .queries = Any<int64_t>(),
                         .distance = Any<Rational>(),
                         .exact = Any<bool>()});
  Keep<absl::StatusOr<PropertyVerdict>>(TestProperty(
      Any<const Domain&>(), Any<const SymmetricProperty&>(), Any<const PropertyTestOptions&>()));
}

void FunctionsTestingTemplatesHeader() {
  Keep<TemplateSet>({.templates = Any<std::vector<std::vector<Rational>>>(),
                     .distinguishers = Any<std::vector<std::vector<Rational>>>(),
                     .delta = Any<Rational>()});
  Keep<absl::StatusOr<TemplateSet>>(
      TemplatesOfTester(Any<const SampleTester&>(), Any<const Promise&>()));
  Keep<absl::StatusOr<bool>>(
      IsCompatible(Any<std::span<const Rational>>(), Any<const TemplateSet&>()));
  Keep<CompatibilityOptions>({.proximity = Any<Rational>(),
                              .delta = Any<Rational>(),
                              .family = Any<std::optional<Family>>(),
                              .failure = Any<double>(),
                              .seed = Any<std::optional<uint64_t>>()});
  Keep<CompatibilityVerdict>({.accept = Any<bool>(),
                              .queries = Any<int64_t>(),
                              .nearest = Any<size_t>(),
                              .advantage = Any<double>(),
                              .radius = Any<double>(),
                              .exhaustive = Any<bool>(),
                              .implies_closeness = Any<bool>()});
  Keep<absl::StatusOr<int64_t>>(
      RowsToTestCompatibility(Any<double>(), Any<size_t>(), Any<const CompatibilityOptions&>()));
  Keep<absl::StatusOr<CompatibilityVerdict>>(TestCompatibility(
      Any<const Domain&>(), Any<std::span<const Simulator>>(), Any<const CompatibilityOptions&>()));
  Keep<absl::StatusOr<CompatibilityVerdict>>(TestCompatibility(
      Any<const Table&>(), Any<std::span<const Model>>(), Any<const CompatibilityOptions&>()));
}

}  // namespace regula::fn::released
