// Fitting, predicting and auditing on whole tables, as the `fn` commands do.
//
//   const auto table = MakeTable({NumberColumn("age", ages), TextColumn("ill", labels)});
//   const auto fit = FitTable(*table, {.label = "ill"});
//   const auto predicted = PredictTable(fit->model, fresh);
//   const auto audit = AuditModel(fit->model, fresh);
//
// Each result has `notes`: warnings of rows and cells that could not be used as they stood.

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/audit.h>
#include <regula/functions/data/encoding.h>
#include <regula/functions/data/table.h>
#include <regula/functions/fit.h>
#include <regula/functions/model.h>

namespace regula::fn {

struct TableFit {
  Model model;
  Fitted fitted;
  size_t rows = 0;  // Those with a label.
  std::vector<std::string> notes = {};
};

// EncodeTable, and then Fit.
absl::StatusOr<TableFit> FitTable(const Table& table, const EncodingOptions& columns = {},
                                  const FitOptions& options = {});

struct TablePredictions {
  std::vector<double> probabilities;  // One for each row of the table, in order.
  std::vector<std::string> notes = {};
};

// Predict, with its warnings.
absl::StatusOr<TablePredictions> PredictTable(const Model& model, const Table& table);

struct TableAudit {
  AuditReport report;
  Encoding encoding;  // Of the audited table. The report's distinguishers read its bits.
  size_t rows = 0;    // Those with a label.
  std::vector<std::string> notes = {};
};

// Audits a model on the labelled rows of a table. The label and its classes are the model's, unless
// `columns` names others. Groups are drawn from every column, whether the model reads it or not.
absl::StatusOr<TableAudit> AuditModel(const Model& model, const Table& table,
                                      const EncodingOptions& columns = {},
                                      const AuditOptions& options = {});

// Audits the probabilities in the column that `columns.scores` names.
absl::StatusOr<TableAudit> AuditScores(const Table& table, const EncodingOptions& columns,
                                       const AuditOptions& options = {});

}  // namespace regula::fn
