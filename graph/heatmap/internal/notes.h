// What a picture says of a template in words.
#pragma once

#include <string>
#include <vector>

#include <regula/graph/heatmap/internal/picture.h>
#include <regula/graph/template.h>

namespace regula::internal {

// Such as "4 parts of 70,000 vertices".
std::string DescribeShape(const Template& shape);

// Whether the cell's interval reaches zero, or without intervals, whether the density is within
// twice its noise. A cell that is known to be exactly zero is not.
bool CannotBeToldFromZero(const Template& shape, int i, int j);

// Explains the marks that `cells` have, the template's error bars and its model.
std::vector<PanelNote> NotesOn(const Template& shape, const std::vector<PanelCell>& cells);

}  // namespace regula::internal
