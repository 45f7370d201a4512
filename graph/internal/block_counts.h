#pragma once

#include <regula/graph/blocks/internal/block_counts.h>
