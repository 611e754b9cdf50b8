#pragma once
// Every command. command_line.cpp has a row for each.

#include "app/cli/command.h"

namespace shockscope::app {

Command listCommand();
Command showCommand();
Command schemesCommand();
Command runCommand();
Command figureCommand();

Command convergeCommand();
Command sweepCommand();
Command fitCommand();
Command reduceCommand();

Command tableCommand();
Command designCommand();
Command relationsCommand();

} // namespace shockscope::app
