// A simulator together with the way to read a table for it, and its file format.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/table.h>
#include <regula/functions/simulator.h>

namespace regula::fn {

struct Model {
  Encoding encoding;
  Simulator simulator;
};

// The probability of the positive label at each row. The table needs no label column.
absl::StatusOr<std::vector<double>> Predict(const Model& model, const Table& table);

// Versioned JSON, from which the same predictions come back to the last bit. Fails if the
// simulator is malformed or holds a Predicate::Custom.
absl::StatusOr<std::string> ToJson(const Model& model);

// The file appears whole or not at all.
absl::Status WriteModel(const Model& model, const std::string& path);

absl::StatusOr<Model> ParseModel(std::string_view json);
absl::StatusOr<Model> ReadModel(const std::string& path);

}  // namespace regula::fn
