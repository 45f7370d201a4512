#include <algorithm>
#include <optional>
#include <utility>

#include <regula/functions/data/internal/encode.h>
#include <regula/functions/internal/basics.h>
#include <regula/functions/tabular.h>

namespace regula::fn {
namespace {

// The model's label in this table: by name, or where either lacks names, by place.
std::string LabelIn(const Table& table, const Encoding& trained) {
  if (table.outputs == 1) return "";
  const bool by_place = table.outputs == 0 && !(table.named && trained.named) &&
                        table.columns.size() == trained.layout.size();
  const auto place = std::ranges::find(trained.layout, trained.label);
  return by_place && place != trained.layout.end()
             ? table.columns[place - trained.layout.begin()].name
             : trained.label;
}

// An encoding of every column of the table, with the model's label unless `columns` has another.
absl::StatusOr<Encoding> ChooseAuditEncoding(const Table& table, const Encoding& trained,
                                             EncodingOptions columns) {
  if (columns.label.empty()) columns.label = LabelIn(table, trained);
  const bool same_classes =
      columns.positive.empty() && !(trained.positive.empty() && trained.negative.empty());
  if (same_classes) columns.positive = trained.positive;
  REGULA_ASSIGN_OR_RETURN(Encoding encoding, ChooseEncoding(table, columns));
  if (same_classes) {
    encoding.positive = trained.positive;
    encoding.negative = trained.negative;
  }
  return encoding;
}

}  // namespace

absl::StatusOr<TableFit> FitTable(const Table& table, const EncodingOptions& columns,
                                  const FitOptions& options) {
  REGULA_ASSIGN_OR_RETURN(EncodedTable encoded, EncodeTable(table, columns));
  REGULA_ASSIGN_OR_RETURN(Fitted fitted, Fit(encoded.domain, options));
  Model model{std::move(encoded.encoding), fitted.simulator};
  return TableFit{std::move(model), std::move(fitted), encoded.domain.rows(),
                  std::move(encoded.notes)};
}

absl::StatusOr<TablePredictions> PredictTable(const Model& model, const Table& table) {
  TablePredictions predicted;
  REGULA_ASSIGN_OR_RETURN(const Inputs inputs,
                          internal::EncodeInputs(table, model.encoding, predicted.notes));
  REGULA_ASSIGN_OR_RETURN(predicted.probabilities, Predict(model.simulator, inputs));
  return predicted;
}

absl::StatusOr<TableAudit> AuditModel(const Model& model, const Table& table,
                                      const EncodingOptions& columns, const AuditOptions& options) {
  const Encoding& trained = model.encoding;
  if (!table.named && trained.named && table.columns.size() == trained.layout.size()) {
    Table named = table;  // So that groups are described in the words of the training table.
    named.named = true;
    for (size_t c = 0; c < named.columns.size(); ++c) named.columns[c].name = trained.layout[c];
    return AuditModel(model, named, columns, options);
  }
  TableAudit audit;
  REGULA_ASSIGN_OR_RETURN(audit.encoding, ChooseAuditEncoding(table, trained, columns));
  REGULA_ASSIGN_OR_RETURN(const internal::LabelledRows labelled,
                          internal::FindLabelledRows(table, audit.encoding));
  std::optional<Table> fewer;
  if (labelled.rows.size() < table.rows()) fewer = internal::SelectRows(table, labelled.rows);
  REGULA_ASSIGN_OR_RETURN(TablePredictions predicted, PredictTable(model, fewer ? *fewer : table));
  REGULA_ASSIGN_OR_RETURN(const Domain domain, Encode(fewer ? *fewer : table, audit.encoding));
  REGULA_ASSIGN_OR_RETURN(audit.report, Audit(domain, predicted.probabilities, options));
  audit.rows = domain.rows();
  audit.notes = std::move(predicted.notes);
  internal::NoteUnlabelledRows(table, audit.rows, audit.notes);
  if (columns.weights.empty() && !trained.weights.empty() &&
      internal::FindSeries(table, trained.weights) != nullptr) {
    audit.notes.push_back(
        internal::Cat("the rows count equally; to weigh them as in training, use ",
                      internal::Option("weights", "--weights", internal::Quoted(trained.weights))));
  }
  return audit;
}

absl::StatusOr<TableAudit> AuditScores(const Table& table, const EncodingOptions& columns,
                                       const AuditOptions& options) {
  if (columns.scores.empty()) {
    return internal::Invalid("name the column to audit with ",
                             internal::Option("scores", "--scores"));
  }
  REGULA_ASSIGN_OR_RETURN(EncodedTable encoded, EncodeTable(table, columns));
  REGULA_ASSIGN_OR_RETURN(AuditReport report,
                          Audit(encoded.domain, encoded.domain.inputs.scores(), options));
  return TableAudit{std::move(report), std::move(encoded.encoding), encoded.domain.rows(),
                    std::move(encoded.notes)};
}

}  // namespace regula::fn
