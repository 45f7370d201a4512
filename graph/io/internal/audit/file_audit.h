// The doubts about a whole file, in any format. Lemma 25 needs those about its format and text.
#pragma once

#include <string>
#include <string_view>

#include <absl/status/status.h>

#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/parsed_graph.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

bool IsXml(GraphFormat format);

// Whether a row could have chosen the format. `name` is the file's.
absl::Status DoubtFormat(std::string_view name, GraphFormat format, const ReadOptions& options);

// Whether one could have chosen how the bytes that were read so far became lines.
absl::Status DoubtText(const TextStream& text, GraphFormat format, const ReadOptions& options);

// Lemma 26: whether one could have chosen which vertex a name stands for.
absl::Status DoubtNames(const std::string& file, const ParsedGraph& parsed,
                        const ReadOptions& options);

}  // namespace regula::internal
