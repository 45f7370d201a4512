#pragma once

#include <functional>

namespace regula {

// Told the share of the work that is done, from 0 to 1, by one thread at a time. May be empty.
using Progress = std::function<void(double share)>;

}  // namespace regula
