// Fits a model to columns in memory, predicts from it, and audits it on fresh rows.
#include <cmath>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include <regula/functions/tabular.h>

namespace fn = regula::fn;

namespace {

// Made-up patients, of whom the smokers over 50 are ill more often. A few ages are missing.
fn::Table Patients(unsigned seed) {
  std::mt19937 random(seed);
  std::vector<double> ages;
  std::vector<std::string> smokes;
  std::vector<std::string> ill;
  for (int row = 0; row < 2000; ++row) {
    ages.push_back(row % 100 == 0 ? NAN : static_cast<double>(20 + random() % 60));
    smokes.emplace_back(random() % 2 == 0 ? "yes" : "no");
    const unsigned percent = ages.back() > 50 && smokes.back() == "yes" ? 60 : 10;
    ill.emplace_back(random() % 100 < percent ? "yes" : "no");
  }
  return fn::MakeTable({fn::NumberColumn("age", ages), fn::TextColumn("smokes", smokes),
                        fn::TextColumn("ill", ill)})
      .value();
}

}  // namespace

// value() throws on an error, which is enough for an example.
int main() {
  const fn::Table known = Patients(1);
  const fn::Table fresh = Patients(2);

  const fn::TableFit fit = fn::FitTable(known, {.label = "ill"}).value();
  const fn::TablePredictions predicted = fn::PredictTable(fit.model, fresh).value();
  const fn::TableAudit audit = fn::AuditModel(fit.model, fresh).value();

  for (const std::string& note : predicted.notes) std::cerr << note << '\n';
  std::cout << "the first patient's risk is " << predicted.probabilities.front() << '\n'
            << "log loss " << audit.report.log_loss << ", AUC " << audit.report.auc.value_or(NAN)
            << '\n';
}
