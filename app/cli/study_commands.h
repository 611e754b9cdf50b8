#pragma once

#include "app/cli/command.h"

namespace shockscope {

Command convergeCommand();
Command sweepCommand();

} // namespace shockscope
