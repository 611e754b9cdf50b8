#include "solver/errors.h"
